//! The order of the variables, on which the size of every diagram depends.
//!
//! Propositions that are written side by side become neighbours. Each weighted expression has a variable too,
//! which says whether it holds, right after the last of its propositions.

use super::automaton::Automaton;
use super::budget::Budget;
use super::diagrams::Variable;
use super::formula::{self, Op};
use super::specification::Specification;
use crate::error::Result;
use crate::memory;
use std::cmp::Reverse;

pub struct Order {
    /// The variable of each proposition.
    pub propositions: Vec<Variable>,
    /// The variable of each weighted expression.
    pub expressions: Vec<Variable>,
}

impl Order {
    pub fn new(specification: &Specification, budget: &Budget) -> Result<Order> {
        let count = specification.automaton.propositions.len();
        let mut row = Row { placed: memory::with_capacity(count)?, is_placed: memory::filled(count, false)? };
        let expressions = specification.weights.iter().map(|(expression, _)| expression);
        for formula in expressions.clone() {
            row.add(formula, |proposition| proposition, budget)?;
        }
        for formula in longest_first(&specification.automaton)? {
            row.add(formula, |proposition| proposition, budget)?;
        }
        for monitor in &specification.monitors {
            for formula in longest_first(&monitor.automaton)? {
                row.add(formula, |proposition| monitor.propositions[proposition as usize], budget)?;
            }
        }
        row.placed.extend((0..count as u32).filter(|&proposition| !row.is_placed[proposition as usize]));

        let mut ranks = memory::filled(count, 0)?;
        row.placed.iter().zip(0u32..).for_each(|(&proposition, rank)| ranks[proposition as usize] = rank);
        let last =
            |expression: &Vec<Op>| formula::propositions(expression).map(|at| ranks[at as usize]).max();
        let ranks_of_all = ranks.iter().copied().map(Some).chain(expressions.map(last));
        let mut sorted = memory::collect(ranks_of_all.zip(0usize..))?;
        sorted.sort_unstable();
        let mut variables = memory::filled(sorted.len(), 0)?;
        sorted.iter().zip(0..).for_each(|(&(_, item), variable)| variables[item] = variable);
        let expressions = memory::copied(&variables[count..])?;
        variables.truncate(count);
        Ok(Order { propositions: variables, expressions })
    }
}

/// The longest formulas have the most to lose from a bad order.
fn longest_first(automaton: &Automaton) -> Result<impl Iterator<Item = &Vec<Op>>> {
    let mut order =
        memory::collect(automaton.formulas.iter().map(|formula| Reverse(formula.len())).zip(0..))?;
    order.sort_unstable();
    Ok(order.into_iter().map(|(_, place): (_, usize)| &automaton.formulas[place]))
}

struct Row {
    placed: Vec<u32>,
    is_placed: Vec<bool>,
}

impl Row {
    /// Puts each new proposition after the one that is written before it. If none is, in its run of literals,
    /// it goes before the first known one of that run.
    fn add(&mut self, formula: &[Op], rename: impl Fn(u32) -> u32, budget: &Budget) -> Result<()> {
        let mut previous = None;
        for run in formula.split(|op| !matches!(op, Op::Literal(..))) {
            if formula.len() == 1 || self.placed.len() == self.is_placed.len() {
                break;
            }
            budget.charge(run.len())?;
            let run = || formula::propositions(run).map(&rename);
            let mut following = run().find(|&proposition| self.is_placed[proposition as usize]);
            for proposition in run() {
                if std::mem::replace(&mut self.is_placed[proposition as usize], true) {
                    following = None;
                } else {
                    let place_of = |known| self.placed.iter().position(|&placed| placed == known);
                    let place = following.and_then(place_of).or_else(|| Some(place_of(previous?)? + 1));
                    self.placed.insert(place.unwrap_or(self.placed.len()), proposition);
                }
                previous = Some(proposition);
            }
        }
        Ok(())
    }
}
