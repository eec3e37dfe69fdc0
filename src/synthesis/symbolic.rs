//! A specification whose formulas have become sets of letters, and whose weights have become integers.

use super::automaton::{Automaton, Edge};
use super::budget::Budget;
use super::diagrams::{Diagrams, Set, Variable};
use super::order::Order;
use super::specification::Specification;
use crate::error::{Error, ErrorKind, Result};
use crate::game::{Scale, Value};
use crate::memory::{self, Grow};
use crate::printable::quote;

/// All edges of a state that have the same effect.
#[derive(Clone, Copy)]
pub struct Transition {
    pub letters: Set,
    pub target: u32,
    pub mark: u64,
    pub weight: i64,
}

/// A weighted expression.
#[derive(Clone, Copy)]
pub struct Term {
    pub letters: Set,
    pub weight: i64,
    /// No label mentions it, so it is free to stand for the expression.
    pub variable: Variable,
}

pub struct Symbolic<'b> {
    pub diagrams: Diagrams<'b>,
    /// The variable of each proposition, and then the spare ones.
    pub variables: Vec<Variable>,
    /// The transitions of each state, which share no letter: the specification's, and then each monitor's.
    pub automata: Vec<Vec<Vec<Transition>>>,
    pub terms: Vec<Term>,
    scale: Scale,
}

impl<'b> Symbolic<'b> {
    /// The `spare` variables come last, which the specification does not mention. Each says if it is an input.
    pub fn new(
        specification: &Specification,
        spare: &[bool],
        budget: &'b Budget<'b>,
    ) -> Result<Symbolic<'b>> {
        let is_output = specification.roles()?;
        let Order { propositions: mut variables, expressions } = Order::new(specification, budget)?;
        let known = variables.len() + expressions.len();
        let mut is_input = memory::collect(std::iter::repeat_n(false, known).chain(spare.iter().copied()))?;
        variables
            .iter()
            .zip(is_output)
            .for_each(|(&variable, &output)| is_input[usize::from(variable)] = !output);
        let (mut diagrams, scale) = (Diagrams::new(budget, is_input)?, scale(specification)?);

        let mut automata = memory::with_capacity(1 + specification.monitors.len())?;
        automata.push(load(&specification.automaton, &variables, scale, &mut diagrams)?);
        for monitor in &specification.monitors {
            let renamed = memory::collect(monitor.propositions.iter().map(|&at| variables[at as usize]))?;
            automata.push(load(&monitor.automaton, &renamed, scale, &mut diagrams)?);
        }
        let mut terms = memory::with_capacity(expressions.len())?;
        for ((expression, weight), variable) in specification.weights.iter().zip(expressions) {
            let letters = diagrams.compile(expression, &variables, &[])?;
            terms.push(Term { letters, weight: integer(scale, *weight)?, variable });
        }
        variables.try_extend((known..known + spare.len()).map(|variable| variable as Variable))?;
        Ok(Symbolic { diagrams, variables, automata, terms, scale })
    }

    /// A sum of weights, in the user's unit.
    pub fn amount(&self, sum: i128) -> Value {
        Value::fraction(sum, self.scale.denominator().into())
    }
}

fn scale(specification: &Specification) -> Result<Scale> {
    let expressions = specification.weights.iter().map(|(_, weight)| weight);
    let mut weights = specification.automata().flat_map(|automaton| &automaton.weights).chain(expressions);
    weights.try_fold(Scale::ONE, |scale, &weight| scale.including(weight).ok_or_else(|| too_fine(weight)))
}

fn integer(scale: Scale, weight: Value) -> Result<i64> {
    scale.integer(weight).ok_or_else(|| too_fine(weight))
}

fn too_fine(weight: Value) -> Error {
    let message =
        format!("with {weight}, the weights pass 64 bits over their common denominator; round them");
    Error::new(ErrorKind::Overflow, message)
}

fn load(
    automaton: &Automaton,
    variables: &[Variable],
    scale: Scale,
    diagrams: &mut Diagrams,
) -> Result<Vec<Vec<Transition>>> {
    let labels = diagrams.compile_all(&automaton.formulas, variables)?;
    let mut states = memory::with_capacity(automaton.states.len())?;
    for state in &automaton.states {
        let Some(joined) = joined(&state.edges, &labels, diagrams)? else {
            let (first, second, shared) = overlap(&state.edges, &labels, diagrams)?;
            let literals = diagrams.get(shared).first_path().take(20).filter_map(|(variable, value)| {
                let name = &automaton.propositions[variables.iter().position(|&known| known == variable)?];
                Some(format!("{}{}", if value { "" } else { "!" }, quote(name)))
            });
            let letters =
                literals.reduce(|all, literal| all + " & " + &literal).unwrap_or("every letter".into());
            let message = format!(
                "{}:{}: state {} is nondeterministic: this edge and one on line {} both take {letters}; \
                 Spot's `autfilt --deterministic --parity` converts the automaton",
                automaton.file, second.line, state.number, first.line
            );
            return Err(Error::new(ErrorKind::Parse, message));
        };
        let mut transitions = Vec::new();
        for (Edge { target, mark, weight, line, .. }, letters) in joined {
            let weight = integer(scale, automaton.weights[weight as usize])
                .map_err(|error| error.at(format_args!("{}:{line}", automaton.file)))?;
            diagrams.budget.push(&mut transitions, Transition { letters, target, mark, weight })?;
        }
        states.push(transitions);
    }
    Ok(states)
}

fn effect(edge: &Edge) -> (u32, u64, u32) {
    (edge.target, edge.mark, edge.weight)
}

/// One edge for each effect, with the letters of all that have it, unless a letter has two effects.
fn joined(edges: &[Edge], labels: &[Set], diagrams: &mut Diagrams) -> Result<Option<Vec<(Edge, Set)>>> {
    let (mut edges, mut joined) = (memory::copied(edges)?, Vec::new());
    edges.sort_unstable_by_key(|edge| (effect(edge), edge.label));
    for alike in edges.chunk_by(|first, second| effect(first) == effect(second)) {
        let letters = memory::collect(alike.iter().map(|edge| labels[edge.label as usize]))?;
        joined.try_push((alike[0], diagrams.union(letters)?))?;
    }
    Ok(diagrams.are_disjoint(memory::collect(joined.iter().map(|&(_, letters)| letters))?)?.then_some(joined))
}

/// The first edge that gives letters a second effect, after an earlier edge that takes them too, and those letters.
fn overlap(edges: &[Edge], labels: &[Set], diagrams: &mut Diagrams) -> Result<(Edge, Edge, Set)> {
    let (mut fine, mut faulty) = (1, edges.len());
    while fine + 1 < faulty {
        let middle = fine.midpoint(faulty);
        *if joined(&edges[..middle], labels, diagrams)?.is_some() { &mut fine } else { &mut faulty } = middle;
    }
    let second = edges[fine];
    for &first in edges[..fine].iter().filter(|first| effect(first) != effect(&second)) {
        let shared = diagrams.and(labels[first.label as usize], labels[second.label as usize])?;
        if shared != Set::EMPTY {
            return Ok((first, second, shared));
        }
    }
    unreachable!("two of the edges share a letter")
}
