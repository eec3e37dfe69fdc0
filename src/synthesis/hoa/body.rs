//! From `--BODY--` to `--END--`. Labels and acceptance sets of states move to their edges.

use super::acceptance::Condition;
use super::header::{Header, Items, refuse_alternation};
use super::tokens::{Token, Tokens};
use crate::error::{ErrorKind, Result};
use crate::formats::io::text;
use crate::game::{Value, Warning};
use crate::memory::{self, Grow};
use crate::synthesis::automaton::{Automaton, Edge, State};
use crate::synthesis::budget::{Map, Numbering};
use crate::synthesis::formula::Op;
use crate::synthesis::names;

/// Stands in for the start of an automaton that has none. No state has this number.
const NO_STATE: u32 = u32::MAX;

struct Body<'a> {
    items: Items<'a>,
    condition: Condition,
    /// The states' numbers in the order in which they are first named, so that gaps cost nothing.
    named: Numbering<u32>,
    listed: Map<u32, Vec<Edge>>,
    weights: Numbering<Value>,
}

pub fn read<'a>(Header { items, condition }: Header<'a>, tokens: &mut Tokens<'a>) -> Result<Automaton> {
    let (named, listed, weights) = Default::default();
    let mut body = Body { items, condition, named, listed, weights };
    tokens.file.budget.number(&mut body.named, body.items.start.unwrap_or(NO_STATE))?;
    while tokens.next == Token::Header(b"State") {
        body.read_state(tokens)?;
    }
    if tokens.next != Token::End {
        return Err(tokens.unexpected(if body.listed.is_empty() {
            "`State:` or --END--"
        } else {
            "an edge, `State:` or --END--"
        }));
    }
    tokens.advance()?;
    body.finish(tokens.file.name)
}

impl<'a> Body<'a> {
    fn read_state(&mut self, tokens: &mut Tokens<'a>) -> Result<()> {
        let (line, budget, propositions) =
            (tokens.line, tokens.file.budget, self.items.propositions.len() as u32);
        tokens.advance()?;
        let state_label = self.items.labels.label(tokens, propositions)?;
        let number = self.state(tokens)?;
        let refuse = |tokens: &Tokens, line, what: &str| {
            Err(tokens.file.error_at(line, ErrorKind::Parse, format_args!("state {number} {what}")))
        };
        if self.listed.contains_key(&number) {
            return refuse(tokens, line, "is listed twice");
        }
        budget.number(&mut self.named, number)?;
        tokens.text()?;
        let (mut state_sets, mut edge_sets) = (Vec::new(), Vec::new());
        self.read_sets(tokens, &mut state_sets)?;

        let (mut edges, mut implicit) = (Vec::new(), 0);
        while let Token::Symbol(b'[') | Token::Integer(_) = tokens.next {
            let line = tokens.line;
            let label = match (state_label, self.items.labels.label(tokens, propositions)?) {
                (Some(_), Some(_)) => return refuse(tokens, line, "has a label, so its edges can have none"),
                (Some(label), None) | (None, Some(label)) => label,
                (None, None) => {
                    implicit += 1;
                    budget.number_list(&mut self.items.labels.formulas, &[Op::Letter(implicit - 1)])?
                }
            };
            if implicit != 0 && implicit as usize != edges.len() + 1 {
                return refuse(tokens, line, "has edges with and without labels; label all of them");
            }
            let target = self.state(tokens)?;
            refuse_alternation(tokens)?;
            let weight = budget.number(&mut self.weights, weight(tokens)?)?;
            self.read_sets(tokens, &mut edge_sets)?;
            budget.charge(self.condition.work())?;
            let mark = self.condition.mark([&state_sets, &edge_sets]);
            edges.try_push(Edge {
                label,
                target: budget.number(&mut self.named, target)?,
                weight,
                mark,
                line,
            })?;
        }
        let ends_well = matches!(tokens.next, Token::Header(_) | Token::End);
        if ends_well && implicit != 0 && 1u32.checked_shl(propositions) != Some(implicit) {
            let what = format!(
                "has {implicit} edges without labels, but needs one for each of the 2^{propositions} letters"
            );
            return refuse(tokens, line, &what);
        }
        budget.insert(&mut self.listed, number, edges)
    }

    fn state(&self, tokens: &mut Tokens) -> Result<u32> {
        tokens.index("state", self.items.states.unwrap_or(u32::MAX), "States")
    }

    /// Takes the acceptance sets that come next, if any, and sorts them.
    fn read_sets(&self, tokens: &mut Tokens, sets: &mut Vec<u32>) -> Result<()> {
        sets.clear();
        if tokens.accept(b'{')? {
            while let Token::Integer(_) = tokens.next {
                sets.try_push(tokens.index("acceptance set", self.condition.declared_sets, "Acceptance")?)?;
            }
            tokens.expect(b'}')?;
            sets.sort_unstable();
        }
        if let Token::Weight(_) = tokens.next {
            return Err(
                tokens.error("a weight belongs on an edge, right after its target, as in [0] 1 <-2> {0}")
            );
        }
        Ok(())
    }

    fn finish(mut self, name: &str) -> Result<Automaton> {
        let mut warnings = memory::collect(self.items.unknown)?;
        let mut warn = |message: &str| warnings.try_push(Warning::new(&format!("{name}: {message}")));
        if self.items.start.is_none() {
            warn("the automaton has no `Start:`, so it accepts nothing")?;
        }
        let named = self.named.iter().copied().filter(|&number| number != NO_STATE);
        let mut expected = named.chain(0..self.items.states.unwrap_or(0));
        if let Some(number) = expected.find(|number| !self.listed.contains_key(number)) {
            warn(&format!("state {number} is not listed, so it has no edges"))?;
        }
        let states = self.named.iter().map(|&number| State {
            number,
            edges: self.listed.get_mut(&number).map(std::mem::take).unwrap_or_default(),
        });
        Ok(Automaton {
            file: names::owned(name)?,
            states: memory::collect(states)?,
            propositions: self.items.propositions,
            controllable: self.items.controllable,
            formulas: self.items.labels.formulas,
            weights: self.weights,
            acceptance: self.condition.acceptance,
            warnings,
        })
    }
}

/// Takes the weight that comes next. Without one, it is 0.
fn weight(tokens: &mut Tokens) -> Result<Value> {
    let Token::Weight(written) = tokens.next else { return Ok(0.into()) };
    let weight = text::decode(written)?.parse::<Value>().map_err(|error| tokens.error(error))?;
    if !weight.is_finite() {
        return Err(tokens
            .error(format_args!("the weight {weight} is not finite; to forbid a step, leave its edge out")));
    }
    tokens.advance().map(|()| weight)
}
