//! A Mealy machine as a circuit, with a latch for each state but the start, in which none is set.
//!
//! An output or a latch is the sum, over the sets of inputs that turn it on, of that set and the states in which
//! it does.

use super::gates::Gates;
use super::table::Table;
use crate::error::Result;
use crate::memory::{self, Grow};
use crate::synthesis::aiger::{Circuit, Latch, Literal};
use crate::synthesis::budget::Map;
use crate::synthesis::diagrams::{Diagrams, Set};
use crate::synthesis::file;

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
    let (budget, mut circuit) = (diagrams.budget, Circuit::default());
    for name in &names[0] {
        circuit.inputs.try_push(Some(file::owned(name)?))?;
    }
    circuit.latches = memory::filled(table.len() - 1, Latch { next: 0, reset: Some(false) })?;
    let (mut outputs, mut arrivals) =
        (memory::filled(names[1].len(), Vec::new())?, memory::filled(table.len(), Vec::new())?);
    for (state, row) in (0..).zip(table) {
        for (causes, &inputs) in
            outputs.iter_mut().zip(&row.outputs).filter(|(_, inputs)| **inputs != Set::EMPTY)
        {
            budget.push(causes, (inputs, state))?;
        }
        row.moves
            .iter()
            .try_for_each(|&(target, inputs)| budget.push(&mut arrivals[target as usize], (inputs, state)))?;
    }

    let mut gates = Gates::new(circuit.gate(0), budget);
    let latches = (0..circuit.latches.len()).map(|latch| circuit.latch(latch));
    let at_start = gates.any((1..).zip(latches.clone()))? ^ 1;
    let is_in = memory::collect([at_start].into_iter().chain(latches))?;
    let mut builder = Builder { diagrams, places, gates, is_in, built: Map::default() };
    for (name, causes) in names[1].iter().zip(&mut outputs) {
        circuit.outputs.try_push((builder.sum(causes)?, Some(file::owned(name)?)))?;
    }
    for (latch, causes) in circuit.latches.iter_mut().zip(&mut arrivals[1..]) {
        latch.next = builder.sum(causes)?;
    }
    circuit.gates = memory::collect(builder.gates.operands)?;
    circuit.tidy(budget).map(|_| circuit)
}

impl Builder<'_> {
    fn sum(&mut self, causes: &mut [(Set, u32)]) -> Result<Literal> {
        causes.sort_unstable();
        let mut terms = Vec::new();
        for alike in causes.chunk_by(|first, second| first.0 == second.0) {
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
