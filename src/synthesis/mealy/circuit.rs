//! A Mealy machine as a circuit, with one latch for each state.

use super::gates::Gates;
use super::table::Table;
use crate::error::Result;
use crate::memory::{self, Grow};
use crate::synthesis::aiger::{Circuit, Latch, Literal, TRUE};
use crate::synthesis::budget::Map;
use crate::synthesis::diagrams::{Diagrams, Set};
use crate::synthesis::file;

/// `places` has the place among the inputs for each of their variables.
pub fn circuit(
    table: &Table,
    names: &[Vec<String>; 2],
    places: &[u32],
    diagrams: &mut Diagrams,
) -> Result<Circuit> {
    let mut circuit = Circuit::default();
    for name in &names[0] {
        circuit.inputs.try_push(Some(file::owned(name)?))?;
    }
    let latches = if table.len() > 1 { table.len() } else { 0 };
    circuit.latches = memory::filled(latches, Latch { next: 0, reset: Some(false) })?;
    let first = circuit.latch(0);
    let is_in = |state: u32| if latches == 0 { TRUE } else { first + 2 * state + Literal::from(state == 0) };
    let mut signals = memory::filled(names[1].len() + latches, Vec::new())?;
    for (state, row) in (0..).zip(table) {
        let moves = row.moves.iter().map(|&(target, inputs)| (names[1].len() + target as usize, inputs));
        for (signal, inputs) in row.outputs.iter().copied().enumerate().chain(moves) {
            if inputs != Set::EMPTY && signal < signals.len() {
                signals[signal].try_push((inputs, state))?;
            }
        }
    }
    let (mut gates, mut known) = (Gates::new(circuit.gate(0), diagrams.budget), Map::default());
    let mut literals = Vec::new();
    for signal in &mut signals {
        signal.sort_unstable();
        let mut terms = Vec::new();
        for alike in signal.chunk_by(|a, b| a.0 == b.0) {
            let set = alike[0].0;
            if !known.contains_key(&set) {
                let literal =
                    gates.diagram(diagrams.get(set), |variable| 2 + 2 * places[usize::from(variable)])?;
                diagrams.budget.insert(&mut known, set, literal)?;
            }
            let states = gates.any(alike.iter().map(|&(_, state)| is_in(state)))?;
            terms.try_push(gates.and(states, known[&set])?)?;
        }
        literals.try_push(gates.any(terms)?)?;
    }
    for (name, &literal) in names[1].iter().zip(&literals) {
        circuit.outputs.try_push((literal, Some(file::owned(name)?)))?;
    }
    for (state, latch) in circuit.latches.iter_mut().enumerate() {
        latch.next = literals[names[1].len() + state] ^ Literal::from(state == 0);
    }
    circuit.gates = memory::collect(gates.operands)?;
    Ok(circuit)
}
