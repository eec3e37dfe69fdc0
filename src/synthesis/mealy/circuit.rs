//! A Mealy machine as a circuit, with a latch for each state.
//!
//! Latches start at 0, so the start's latch is inverted. Where that saves gates, it has none, and is the state in
//! which no latch is set.
//!
//! An output or a latch is the sum, over the sets of inputs that turn it on, of that set and the states in which
//! it does.

use super::gates::Gates;
use super::table::Table;
use crate::error::{Error, Result};
use crate::memory::{self, Grow};
use crate::printable::quote;
use crate::synthesis::aiger::{Circuit, FALSE, Latch, Literal};
use crate::synthesis::budget::{Budget, Map, Numbering};
use crate::synthesis::diagrams::{Diagrams, Set};
use crate::synthesis::names::symbol;

struct Builder<'a> {
    diagrams: &'a Diagrams<'a>,
    places: &'a [u32],
    gates: Gates<'a>,
    /// Whether the machine is in each state.
    is_in: Vec<Literal>,
    built: Map<Set, Literal>,
}

/// `places` has the place among the inputs for each of their variables.
pub fn circuit(
    table: &Table,
    names: &[Vec<String>; 2],
    places: &[u32],
    diagrams: &Diagrams,
) -> Result<Circuit> {
    let budget = diagrams.budget;
    let mut signals = memory::filled(names[1].len() + table.len(), Vec::new())?;
    for (state, row) in (0..).zip(table) {
        let moves = row.moves.iter().map(|&(target, inputs)| (names[1].len() + target as usize, inputs));
        for (signal, inputs) in row.outputs.iter().copied().enumerate().chain(moves) {
            budget.push(&mut signals[signal], (inputs, state))?;
        }
    }
    signals.iter_mut().for_each(|causes| causes.sort_unstable());
    let (outputs, arrivals) = signals.split_at(names[1].len());

    let build = |start_has_latch: bool| {
        let latched = &arrivals[usize::from(!start_has_latch)..];
        let mut circuit = unwired(names, latched.len(), budget)?;
        let mut gates = Gates::new(circuit.gate(0), budget);
        let mut latches = (0..latched.len()).map(|latch| circuit.latch(latch));
        let has_left = if start_has_latch { latches.next() } else { None };
        let has_left = has_left.map_or_else(|| gates.any((1..).zip(latches.clone())), Ok)?;
        let is_in = memory::collect([has_left ^ 1].into_iter().chain(latches))?;
        let mut builder = Builder { diagrams, places, gates, is_in, built: Map::default() };
        for (root, causes) in circuit.roots().zip(outputs.iter().chain(latched)) {
            *root = builder.sum(causes)?;
        }
        if start_has_latch {
            circuit.latches[0].next ^= 1;
        }
        circuit.gates = memory::collect(builder.gates.operands)?;
        circuit.tidy(budget).map(|_| circuit)
    };
    let (lean, full) = (budget.scratch(|| build(false))?, build(true)?);
    Ok(if full.gates.len() < lean.gates.len() { full } else { lean })
}

/// A circuit with its names and latches, in which all is false.
fn unwired(names: &[Vec<String>; 2], latches: usize, budget: &Budget) -> Result<Circuit> {
    let mut symbols = Numbering::default();
    for (place, name) in (0..).zip(names.iter().flatten()) {
        if budget.number(&mut symbols, symbol(name)?)? != place {
            let message =
                format!("AIGER cannot tell the name {} from another; write HOA instead", quote(name));
            return Err(Error::invalid(message));
        }
    }
    let mut symbols = symbols.into_iter().map(Some);
    Ok(Circuit {
        inputs: memory::collect(symbols.by_ref().take(names[0].len()))?,
        outputs: memory::collect(symbols.map(|symbol| (FALSE, symbol)))?,
        latches: memory::filled(latches, Latch { next: FALSE, reset: Some(false) })?,
        gates: Vec::new(),
    })
}

impl Builder<'_> {
    fn sum(&mut self, causes: &[(Set, u32)]) -> Result<Literal> {
        let mut terms = Vec::new();
        for alike in
            causes.chunk_by(|first, second| first.0 == second.0).filter(|alike| alike[0].0 != Set::EMPTY)
        {
            let (inputs, states) = (self.inputs(alike[0].0)?, self.states(alike)?);
            terms.try_push(self.gates.and(inputs, states)?)?;
        }
        self.gates.any((0..).zip(terms))
    }

    fn inputs(&mut self, set: Set) -> Result<Literal> {
        if !self.built.contains_key(&set) {
            let literal = self
                .gates
                .diagram(self.diagrams.get(set), |variable| 2 + 2 * self.places[usize::from(variable)])?;
            self.diagrams.budget.insert(&mut self.built, set, literal)?;
        }
        Ok(self.built[&set])
    }

    /// Whether the machine is in one of these states, or else in none of the others if those are fewer.
    fn states(&mut self, causes: &[(Set, u32)]) -> Result<Literal> {
        let keyed = |state: u32| (state, self.is_in[state as usize]);
        if 2 * causes.len() <= self.is_in.len() {
            return self.gates.any(causes.iter().map(|&(_, state)| keyed(state)));
        }
        let is_other = |state: &u32| causes.binary_search_by_key(state, |&(_, state)| state).is_err();
        Ok(self.gates.any((0..self.is_in.len() as u32).filter(is_other).map(keyed))? ^ 1)
    }
}
