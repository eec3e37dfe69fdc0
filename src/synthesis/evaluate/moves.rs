//! What a controller does in each of its states, for all inputs at once.

use super::candidate::{Candidate, Wired};
use super::simulation::Simulation;
use crate::error::{Error, ErrorKind, Result};
use crate::memory::{self, Grow};
use crate::synthesis::aiger::{Circuit, Literal};
use crate::synthesis::automaton::Automaton;
use crate::synthesis::budget::{Budget, Map, Numbering};
use crate::synthesis::diagrams::{Diagrams, Set, Variable};

const MOST_UNSET_LATCHES: usize = 16;

/// The letters that a controller can produce in a state, and the state that it then enters.
pub type Move = (Set, u32);

pub struct Moves<'a> {
    source: Source<'a>,
    known: Map<u32, Vec<Move>>,
    /// The states in which it may start are those below this number.
    pub starts: u32,
}

enum Source<'a> {
    /// With the set of each of its formulas.
    Automaton(&'a Automaton, Vec<Set>),
    Circuit(Box<Running<'a>>),
}

struct Running<'a> {
    simulation: Simulation<'a>,
    outputs: Vec<(Variable, Literal)>,
    /// The latches that are set in each state.
    states: Numbering<Vec<u32>>,
}

impl<'a> Moves<'a> {
    pub fn new(wired: &'a Wired, variables: &[Variable], diagrams: &mut Diagrams) -> Result<Moves<'a>> {
        let variables = memory::collect(wired.wires.iter().map(|&wire| variables[wire as usize]))?;
        let (starts, source) = match &wired.candidate {
            Candidate::Automaton(automaton) => {
                (1, Source::Automaton(automaton, diagrams.compile_all(&automaton.formulas, &variables)?))
            }
            Candidate::Circuit(circuit) => {
                let (inputs, outputs) = variables.split_at(circuit.inputs.len());
                let literals = circuit.outputs.iter().map(|&(literal, _)| literal);
                let running = Running {
                    simulation: Simulation::new(circuit, inputs, diagrams)?,
                    outputs: memory::collect(outputs.iter().copied().zip(literals))?,
                    states: resets(circuit, &wired.file, diagrams.budget)?,
                };
                (running.states.len() as u32, Source::Circuit(running.into()))
            }
        };
        Ok(Moves { source, known: Map::default(), starts })
    }

    pub fn of(&mut self, state: u32, diagrams: &mut Diagrams) -> Result<&[Move]> {
        if !self.known.contains_key(&state) {
            let moves = match &mut self.source {
                Source::Circuit(running) => running.moves(state, diagrams)?,
                Source::Automaton(automaton, labels) => {
                    let edges = automaton.states[state as usize].edges.iter();
                    memory::collect(edges.map(|edge| (labels[edge.label as usize], edge.target)))?
                }
            };
            diagrams.budget.spend(size_of_val(&moves[..]))?;
            diagrams.budget.insert(&mut self.known, state, moves)?;
        }
        Ok(&self.known[&state])
    }
}

impl Running<'_> {
    fn moves(&mut self, state: u32, diagrams: &mut Diagrams) -> Result<Vec<Move>> {
        self.simulation.enter(&self.states[state as usize], diagrams)?;
        let mut definitions = memory::with_capacity(self.outputs.len())?;
        for &(output, literal) in &self.outputs {
            definitions
                .push(self.simulation.value(literal, diagrams).and_then(|set| diagrams.define(output, set))?);
        }
        let (letters, live) = (diagrams.intersection(definitions)?, self.simulation.live()?);

        // Each round takes one input, and then all that set the same latches.
        let (mut rest, mut moves) = (Set::ALL, Vec::new());
        while rest != Set::EMPTY {
            let input = diagrams.member(rest)?;
            let (mut set, mut unset, mut latches) = (Vec::new(), Vec::new(), Vec::new());
            diagrams.budget.charge(live.len())?;
            for &(latch, next) in &live {
                if diagrams.get(next).contains(|variable| input[usize::from(variable)]) {
                    set.try_push(next).and(latches.try_push(latch))?;
                } else {
                    unset.try_push(next)?;
                }
            }
            let (set, unset) = (diagrams.intersection(set)?, diagrams.union(unset)?);
            let alike = diagrams.minus(set, unset)?;
            let next = diagrams.budget.number_list(&mut self.states, &latches)?;
            moves.try_push((diagrams.and(letters, alike)?, next))?;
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
