//! From Even's strategy in the game to a Mealy machine.
//!
//! In each of its states the strategy answers every menu with an entry. The controller need not work out which
//! menu its input gives: whenever it can take one of those entries, or a better one, it may go on as if Odd had
//! picked the menu that the entry answers. It uses that freedom to need few states and few gates.

use super::table::{self, Row, Table};
use crate::error::Result;
use crate::memory::{self, Grow};
use crate::strategy::Machine;
use crate::synthesis::budget::Numbering;
use crate::synthesis::diagrams::{Diagrams, Set, Variable};
use crate::synthesis::game::{Board, Offer};
use std::cmp::Reverse;

/// A step that the controller takes after some input: from a state, to a state, with a weight.
pub type Taken = (u32, u32, i128);

pub fn extract(board: &mut Board, strategy: &Machine, outputs: &[Variable]) -> Result<(Table, Vec<Taken>)> {
    let budget = board.symbolic.diagrams.budget;
    let (mut reached, mut table, mut taken) = (Numbering::default(), Table::new(), Vec::new());
    budget.number(&mut reached, strategy.start())?;
    while let Some(&state) = reached.get_index(table.len()) {
        let mut options = options(board, strategy, state)?;
        let preference = |&(next, offer): &(u32, Offer)| {
            (Reverse(offer.entry.weight), reached.get_index_of(&next).unwrap_or(usize::MAX), next)
        };
        options.sort_unstable_by_key(|option| (preference(option), option.1.letters));

        let diagrams = &mut board.symbolic.diagrams;
        let (mut open, mut letters, mut moves) = (Set::ALL, Vec::new(), Vec::new());
        for alike in options
            .chunk_by(|first, second| (first.0, first.1.entry.weight) == (second.0, second.1.entry.weight))
        {
            let offered = diagrams.union(memory::collect(alike.iter().map(|(_, offer)| offer.inputs))?)?;
            let inputs = diagrams.and(offered, open)?;
            if inputs != Set::EMPTY {
                let next = budget.number(&mut reached, alike[0].0)?;
                budget.push(&mut taken, (table.len() as u32, next, alike[0].1.entry.weight))?;
                budget.push(&mut moves, (next, inputs))?;
                let allowed =
                    diagrams.union(memory::collect(alike.iter().map(|(_, offer)| offer.letters))?)?;
                letters.try_push(if inputs == offered {
                    allowed
                } else {
                    diagrams.and(allowed, inputs)?
                })?;
                open = diagrams.minus(open, inputs)?;
            }
        }
        assert!(open == Set::EMPTY, "every input offers as much as some menu");
        let outputs = functions(diagrams.union(letters)?, outputs, diagrams)?;
        budget.spend(size_of_val(&outputs[..]))?;
        budget.push(&mut table, Row { outputs, moves: table::joined(moves, diagrams)? })?;
    }
    Ok((table, taken))
}

/// The offers that a state of the strategy may take, each with the state that follows.
fn options(board: &Board, strategy: &Machine, state: u32) -> Result<Vec<(u32, Offer)>> {
    let at = |state| strategy.state(state).expect("the strategy's states lead to its states");
    let (offers, mut answers) = (board.offers(at(state).vertex), Numbering::default());
    let budget = board.symbolic.diagrams.budget;
    budget.scratch(|| {
        for menu in at(state).next.iter().map(|&menu| at(menu)) {
            let entry = board.entry(menu.vertex, menu.edge.expect("Even moves at a menu"));
            budget.number(&mut answers, (entry, at(menu.next[0]).next[0]))?;
        }
        let mut options = Vec::new();
        for (entry, next) in answers {
            let first = offers.partition_point(|offer| offer.entry.target < entry.target);
            let same_target = offers[first..].iter().take_while(|offer| offer.entry.target == entry.target);
            for &offer in same_target.filter(|offer| offer.entry.matches(entry)) {
                budget.push(&mut options, (next, offer))?;
            }
        }
        Ok(options)
    })
}

/// Fixes the outputs one by one, each off wherever the letters allow. Those have an answer to every input.
fn functions(mut letters: Set, outputs: &[Variable], diagrams: &mut Diagrams) -> Result<Vec<Set>> {
    let mut functions = memory::with_capacity(outputs.len())?;
    for &output in outputs {
        let off = diagrams.cube([(output, false)])?;
        let on = diagrams.inputs_of(letters, off).and_then(|may_be_off| diagrams.not(may_be_off))?;
        letters = diagrams.define(output, on).and_then(|chosen| diagrams.and(letters, chosen))?;
        functions.push(on);
    }
    Ok(functions)
}
