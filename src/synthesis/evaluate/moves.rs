//! What a controller does in each of its states, for all inputs at once.

use super::candidate::{Candidate, Wired};
use crate::error::{Error, ErrorKind, Result};
use crate::memory::{self, Grow};
use crate::synthesis::aiger::{Circuit, Literal};
use crate::synthesis::budget::{Budget, Map, Numbering};
use crate::synthesis::diagrams::{Diagrams, Set, Variable};

const MOST_UNSET_LATCHES: usize = 16;

/// The letters that a controller can produce in a state, and the state that it then enters.
pub type Move = (Set, u32);

pub struct Moves<'a> {
    wired: &'a Wired,
    /// The variable of each port.
    variables: Vec<Variable>,
    labels: Vec<Set>,
    /// A circuit's states: the latches that are set.
    states: Numbering<Vec<u32>>,
    known: Map<u32, Vec<Move>>,
    /// The states in which it may start are those below this number.
    pub starts: u32,
}

impl<'a> Moves<'a> {
    pub fn new(wired: &'a Wired, variables: &[Variable], diagrams: &mut Diagrams) -> Result<Moves<'a>> {
        let variables = memory::collect(wired.wires.iter().map(|&wire| variables[wire as usize]))?;
        let (labels, states) = match &wired.candidate {
            Candidate::Automaton(automaton) => {
                (diagrams.compile_all(&automaton.formulas, &variables)?, Numbering::default())
            }
            Candidate::Circuit(circuit) => (Vec::new(), resets(circuit, &wired.file, diagrams.budget)?),
        };
        Ok(Moves {
            wired,
            variables,
            labels,
            starts: states.len().max(1) as u32,
            states,
            known: Map::default(),
        })
    }

    pub fn of(&mut self, state: u32, diagrams: &mut Diagrams) -> Result<&[Move]> {
        if !self.known.contains_key(&state) {
            let moves = match &self.wired.candidate {
                Candidate::Circuit(circuit) => self.simulate(circuit, state, diagrams)?,
                Candidate::Automaton(automaton) => {
                    let edges = automaton.states[state as usize].edges.iter();
                    memory::collect(edges.map(|edge| (self.labels[edge.label as usize], edge.target)))?
                }
            };
            diagrams.budget.spend(size_of_val(&moves[..]))?;
            diagrams.budget.insert(&mut self.known, state, moves)?;
        }
        Ok(&self.known[&state])
    }

    /// With the latches fixed, each gate is a set of inputs.
    fn simulate(&mut self, circuit: &Circuit, state: u32, diagrams: &mut Diagrams) -> Result<Vec<Move>> {
        let (inputs, outputs) = self.variables.split_at(circuit.inputs.len());
        let mut values = memory::with_capacity(circuit.gate(circuit.gates.len()) as usize / 2)?;
        values.push(Set::EMPTY);
        for &input in inputs {
            values.push(diagrams.cube([(input, true)])?);
        }
        values.extend(circuit.latches.iter().map(|_| Set::EMPTY));
        for &latch in &self.states[state as usize] {
            values[circuit.latch(latch as usize) as usize / 2] = Set::ALL;
        }
        for &[left, right] in &circuit.gates {
            diagrams.budget.charge(1)?;
            let (first, second) = (values[left as usize / 2], values[right as usize / 2]);
            values.push(match (left % 2, right % 2) {
                (0, 0) => diagrams.and(first, second)?,
                (0, _) => diagrams.minus(first, second)?,
                (_, 0) => diagrams.minus(second, first)?,
                _ => diagrams.or(first, second).and_then(|either| diagrams.not(either))?,
            });
        }
        let value = |literal: Literal, diagrams: &mut Diagrams| match values[literal as usize / 2] {
            set if literal.is_multiple_of(2) => Ok(set),
            set => diagrams.not(set),
        };

        let mut definitions = memory::with_capacity(outputs.len())?;
        for (&(literal, _), &output) in circuit.outputs.iter().zip(outputs) {
            definitions.push(value(literal, diagrams).and_then(|set| diagrams.define(output, set))?);
        }
        let letters = diagrams.intersection(definitions)?;
        let mut live = Vec::new();
        for (number, latch) in (0..).zip(&circuit.latches) {
            let next = value(latch.next, diagrams)?;
            live.try_extend((next != Set::EMPTY).then_some((number, next)))?;
        }

        // Each round takes one input, and then all that set the same latches.
        let (mut rest, mut moves) = (Set::ALL, Vec::new());
        while rest != Set::EMPTY {
            let mut input = memory::filled(diagrams.variable_count(), false)?;
            diagrams
                .get(rest)
                .first_path()
                .for_each(|(variable, value)| input[usize::from(variable)] = value);
            let (mut set, mut unset, mut latches) = (Vec::new(), Vec::new(), Vec::new());
            for &(latch, next) in &live {
                if diagrams.get(next).contains(|variable| input[usize::from(variable)]) {
                    set.try_push(next).and(latches.try_push(latch))?;
                } else {
                    unset.try_push(next)?;
                }
            }
            let (set, unset) = (diagrams.intersection(set)?, diagrams.union(unset)?);
            let alike = diagrams.minus(set, unset)?;
            moves.try_push((
                diagrams.and(letters, alike)?,
                diagrams.budget.number_list(&mut self.states, &latches)?,
            ))?;
            rest = diagrams.minus(rest, alike)?;
        }
        Ok(moves)
    }
}

/// The states in which a circuit may start.
fn resets(circuit: &Circuit, file: &str, budget: &Budget) -> Result<Numbering<Vec<u32>>> {
    let unset = circuit.latches.iter().filter(|latch| latch.reset.is_none()).count();
    if unset > MOST_UNSET_LATCHES {
        let message = format!("at most {MOST_UNSET_LATCHES} latches may start with either value; reset them");
        return Err(Error::new(ErrorKind::Limit, message).at(file));
    }
    let mut states = Numbering::default();
    for choice in 0..1u32 << unset {
        let mut bits = (0..unset).map(|bit| choice >> bit & 1 == 1);
        let set = (0..)
            .zip(&circuit.latches)
            .filter(|(_, latch)| latch.reset.or_else(|| bits.next()) == Some(true));
        budget.charge(circuit.latches.len())?;
        budget.number_list(&mut states, &memory::collect(set.map(|(number, _)| number))?)?;
    }
    Ok(states)
}
