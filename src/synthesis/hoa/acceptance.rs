//! Recognising an acceptance condition by what it means, however it is written.
//!
//! A formula is a parity condition if it is a list of decisions: some set, if it recurs, decides the run
//! whatever the others do, and what is left without that set is such a list again.

use super::tokens::{Negation, Token, Tokens};
use crate::error::{ErrorKind, Result};
use crate::memory::{self, Grow};
use crate::synthesis::automaton::Acceptance;
use crate::synthesis::budget::Numbering;
use crate::synthesis::diagrams::{Diagrams, Set, Variable};
use crate::synthesis::formula::{Op, Parser};

const MOST_SETS: usize = 1024;
const MOST_BUCHI_SETS: usize = u64::BITS as usize;
/// A parity condition in any usual spelling takes a small part of this.
const MOST_MEBIBYTES: u32 = 256;

/// The edges in an acceptance set, or those outside it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Colour {
    set: u32,
    outside: bool,
}

/// Each colour that matters, with its priority or its bit.
type Marks = Vec<(Colour, u64)>;

pub struct Condition {
    pub declared_sets: u32,
    pub acceptance: Acceptance,
    marks: Marks,
}

impl Condition {
    /// Reads what follows `Acceptance:`.
    pub fn read(tokens: &mut Tokens) -> Result<Condition> {
        let (line, budget) = (tokens.line, tokens.file.budget);
        let declared_sets = tokens.integer("the number of acceptance sets")?;
        let (mut colours, mut parser) = (Numbering::default(), Parser::default());
        let formula = tokens.formula(&mut parser, Negation::Forbidden, |tokens| {
            let Token::Word(word @ (b"Inf" | b"Fin")) = tokens.next else {
                return Err(tokens.unexpected("Inf, Fin, t or f"));
            };
            tokens.advance()?;
            tokens.expect(b'(')?;
            let outside = tokens.accept(b'!')?;
            let set = tokens.index("acceptance set", declared_sets, "Acceptance")?;
            let colour = budget.number(&mut colours, Colour { set, outside })?;
            if colours.len() > MOST_SETS {
                return Err(
                    tokens.limit_error(format_args!("the condition passes the limit of {MOST_SETS} sets"))
                );
            }
            tokens.expect(b')').map(|()| Op::Literal(colour, word == b"Inf"))
        })?;

        let refuse = |kind, why: &str| {
            let message = format!("{why}; Spot's `autfilt --deterministic --parity` converts the automaton");
            tokens.file.error_at(line, kind, message)
        };
        let budget = budget.limited(MOST_MEBIBYTES);
        let recognised = Diagrams::new(&budget, memory::filled(colours.len(), false)?)
            .and_then(|mut diagrams| recognise(formula, &colours, &mut diagrams));
        match recognised {
            Ok(Some((Acceptance::GeneralizedBuchi(sets), _))) if sets as usize > MOST_BUCHI_SETS => {
                Err(refuse(
                    ErrorKind::Limit,
                    &format!("the condition passes the limit of {MOST_BUCHI_SETS} Büchi sets"),
                ))
            }
            Ok(Some((acceptance, marks))) => Ok(Condition { declared_sets, acceptance, marks }),
            Err(error) if error.kind() != ErrorKind::Limit => Err(error),
            Err(_) => {
                Err(refuse(ErrorKind::Limit, "the acceptance condition is too intricate to be recognised"))
            }
            Ok(None) => Err(refuse(
                ErrorKind::Parse,
                "the acceptance condition is neither a parity nor a generalised Büchi condition",
            )),
        }
    }

    /// The mark of an edge that is in the sets of either sorted list.
    pub fn mark(&self, lists: [&[u32]; 2]) -> u64 {
        let is_in = |set| lists.iter().any(|list| list.binary_search(&set).is_ok());
        let mut marks = self
            .marks
            .iter()
            .filter(|(colour, _)| is_in(colour.set) != colour.outside)
            .map(|&(_, mark)| mark);
        match self.acceptance {
            Acceptance::All => 0,
            Acceptance::Parity(greatest) => marks.next().unwrap_or(greatest.into()),
            Acceptance::GeneralizedBuchi(_) => marks.map(|bit| 1 << bit).sum(),
        }
    }

    /// What [`Condition::mark`] costs.
    pub fn work(&self) -> usize {
        self.marks.len()
    }
}

fn recognise(
    formula: &[Op],
    colours: &Numbering<Colour>,
    diagrams: &mut Diagrams,
) -> Result<Option<(Acceptance, Marks)>> {
    let mut open = memory::collect(0..colours.len() as Variable)?;
    let accepted = diagrams.compile(formula, &open, &[])?;
    if accepted == Set::ALL {
        return Ok(Some((Acceptance::All, Vec::new())));
    }
    let path = memory::collect(diagrams.get(accepted).first_path().map(|(colour, _)| (colour, true)))?;
    if path.len() > 1 && diagrams.cube(path.iter().copied())? == accepted {
        let bits = path.iter().zip(0..).map(|(&(colour, _), bit)| (colours[usize::from(colour)], bit));
        return Ok(Some((Acceptance::GeneralizedBuchi(path.len() as u32), memory::collect(bits)?)));
    }

    let rejected = diagrams.not(accepted)?;
    // The runs that the colours so far leave undecided, by their verdict.
    let (mut undecided, mut marks, mut priority) = ([accepted, rejected], Vec::new(), 0);
    loop {
        if let Some(missing) = undecided.iter().position(|&runs| runs == Set::EMPTY) {
            priority += u32::from(priority as usize % 2 == missing);
            return Ok(Some((Acceptance::Parity(priority), marks)));
        }
        let Some((place, verdict)) = deciding(&open, undecided, diagrams)? else { return Ok(None) };
        let colour = open.remove(place);
        priority += u32::from(priority as usize % 2 != verdict);
        marks.try_push((colours[usize::from(colour)], priority.into()))?;
        let absent = diagrams.cube([(colour, false)])?;
        undecided[verdict] = diagrams.and(undecided[verdict], absent)?;
    }
}

/// The place of a colour that only runs of one verdict have, and that verdict.
fn deciding(open: &[Variable], undecided: [Set; 2], diagrams: &Diagrams) -> Result<Option<(usize, usize)>> {
    for verdict in [0, 1] {
        let others = diagrams.get(undecided[1 - verdict]);
        // A colour is absent from all runs if every path tests it, and none with the outcome true.
        let mut occurs = memory::filled(diagrams.variable_count(), false)?;
        occurs[..usize::from(others.node(others.root()).variable)].fill(true);
        for node in others.tests() {
            diagrams.budget.charge(16)?;
            occurs[usize::from(node.variable)] |= node.children[1] != 0;
            for child in node.children.into_iter().filter(|&child| child != 0) {
                occurs[usize::from(node.variable) + 1..usize::from(others.node(child).variable)].fill(true);
            }
        }
        if let Some(place) = open.iter().position(|&colour| !occurs[usize::from(colour)]) {
            return Ok(Some((place, verdict)));
        }
    }
    Ok(None)
}
