//! A circuit in one of its states: with the latches fixed, each gate is a set of inputs.
//!
//! Only the gates that a change of state reaches are worked out again. With a latch for each state, those are few.

use crate::error::Result;
use crate::memory;
use crate::synthesis::aiger::{Circuit, Literal, TRUE};
use crate::synthesis::budget::Numbering;
use crate::synthesis::diagrams::{Diagrams, Set, Variable};

pub struct Simulation<'a> {
    circuit: &'a Circuit,
    /// By the circuit's variables. One more for each latch follows them, with its next value.
    values: Vec<Set>,
    /// Pairs of a variable and a later one that reads it, in order.
    readers: Vec<(u32, u32)>,
    /// A bit for each variable whose operands have changed.
    stale: Vec<u64>,
    set_now: Vec<u32>,
    /// The latches that some input sets next.
    live: Numbering<u32>,
}

impl<'a> Simulation<'a> {
    /// It is in no state until it [enters](Simulation::enter) one.
    pub fn new(circuit: &'a Circuit, inputs: &[Variable], diagrams: &mut Diagrams) -> Result<Simulation<'a>> {
        let (first, computed) = (circuit.gate(0) / 2, circuit.gates.len() + circuit.latches.len());
        let len = first as usize + computed;
        diagrams.budget.spend(len * size_of::<(Set, [(u32, u32); 2])>())?;
        let (values, stale) = (memory::filled(len, Set::EMPTY)?, memory::filled(len.div_ceil(64), 0)?);
        let (readers, set_now, live) =
            (memory::with_capacity(2 * computed)?, Vec::new(), Numbering::default());
        let mut simulation = Simulation { circuit, values, readers, stale, set_now, live };
        for variable in first..len as u32 {
            let operands = simulation.operands(variable as usize);
            simulation.readers.extend(operands.map(|operand| (operand / 2, variable)));
            simulation.stale[variable as usize / 64] |= 1 << (variable % 64);
        }
        simulation.readers.sort_unstable();
        for (value, &input) in simulation.values[1..].iter_mut().zip(inputs) {
            *value = diagrams.cube([(input, true)])?;
        }
        Ok(simulation)
    }

    /// Sets these latches, which are in order, and no others.
    pub fn enter(&mut self, latches: &[u32], diagrams: &mut Diagrams) -> Result<()> {
        let before = std::mem::replace(&mut self.set_now, memory::copied(latches)?);
        for &latch in before.iter().chain(latches) {
            let value = if latches.binary_search(&latch).is_ok() { Set::ALL } else { Set::EMPTY };
            self.assign(self.circuit.latch(latch as usize) as usize / 2, value);
        }
        diagrams.budget.charge(self.stale.len())?;
        for word in 0..self.stale.len() {
            while self.stale[word] != 0 {
                let variable = 64 * word + self.stale[word].trailing_zeros() as usize;
                self.stale[word] &= self.stale[word] - 1;
                self.update(variable, diagrams)?;
            }
        }
        Ok(())
    }

    /// The inputs after which the literal is true.
    pub fn value(&self, literal: Literal, diagrams: &mut Diagrams) -> Result<Set> {
        let set = self.values[literal as usize / 2];
        if literal.is_multiple_of(2) { Ok(set) } else { diagrams.not(set) }
    }

    /// The latches that some input sets next, in order, each with those inputs.
    pub fn live(&self) -> Result<Vec<(u32, Set)>> {
        let mut live = memory::collect(
            self.live.iter().map(|&latch| (latch, self.values[self.first_next() + latch as usize])),
        )?;
        live.sort_unstable();
        Ok(live)
    }

    fn first_next(&self) -> usize {
        self.values.len() - self.circuit.latches.len()
    }

    fn operands(&self, variable: usize) -> [Literal; 2] {
        match variable.checked_sub(self.first_next()) {
            Some(latch) => [self.circuit.latches[latch].next, TRUE],
            None => self.circuit.gates[variable - self.circuit.gate(0) as usize / 2],
        }
    }

    fn update(&mut self, variable: usize, diagrams: &mut Diagrams) -> Result<()> {
        diagrams.budget.charge(1)?;
        let [left, right] = self.operands(variable);
        let (first, second) = (self.values[left as usize / 2], self.values[right as usize / 2]);
        let value = match (left % 2, right % 2) {
            (0, 0) => diagrams.and(first, second)?,
            (0, _) => diagrams.minus(first, second)?,
            (_, 0) => diagrams.minus(second, first)?,
            _ => diagrams.or(first, second).and_then(|either| diagrams.not(either))?,
        };
        self.assign(variable, value);
        match variable.checked_sub(self.first_next()).map(|latch| latch as u32) {
            Some(latch) if value == Set::EMPTY => _ = self.live.swap_remove(&latch),
            Some(latch) => _ = diagrams.budget.scratch(|| diagrams.budget.number(&mut self.live, latch))?,
            None => {}
        }
        Ok(())
    }

    fn assign(&mut self, variable: usize, value: Set) {
        if std::mem::replace(&mut self.values[variable], value) != value {
            let from = self.readers.partition_point(|&(read, _)| (read as usize) < variable);
            for &(_, reader) in
                self.readers[from..].iter().take_while(|&&(read, _)| read as usize == variable)
            {
                self.stale[reader as usize / 64] |= 1 << (reader % 64);
            }
        }
    }
}
