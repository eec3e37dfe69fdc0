//! Circuits of and gates and latches, and the AIGER format.

mod read;
mod write;

pub use read::read;

use super::budget::Budget;
use crate::error::Result;
use crate::memory::{self, Grow};

/// Twice a variable, plus 1 for its negation. The variables are false, the inputs, the latches and the gates.
pub type Literal = u32;

pub const FALSE: Literal = 0;
pub const TRUE: Literal = 1;

#[derive(Clone, Copy)]
pub struct Latch {
    pub next: Literal,
    /// Nothing if it may start with either value.
    pub reset: Option<bool>,
}

#[derive(Default)]
pub struct Circuit {
    pub inputs: Vec<Option<String>>,
    pub outputs: Vec<(Literal, Option<String>)>,
    pub latches: Vec<Latch>,
    /// Each comes after the gates that it reads.
    pub gates: Vec<[Literal; 2]>,
}

impl Circuit {
    pub fn latch(&self, place: usize) -> Literal {
        2 * (1 + self.inputs.len() + place) as Literal
    }

    pub fn gate(&self, place: usize) -> Literal {
        self.latch(self.latches.len() + place)
    }

    /// Keeps the gates that the outputs and the latches need, each after those that it reads. If one of them
    /// depends on its own value, nothing changes, and this is its place.
    pub fn tidy(&mut self, budget: &Budget) -> Result<Option<usize>> {
        const NEW: Literal = 0;
        const OPEN: Literal = 1;
        let first = self.gate(0);
        let place_of = |literal: Literal| literal.checked_sub(first).map(|above| above as usize / 2);
        let rename =
            |literal, renamed: &[Literal]| place_of(literal).map_or(literal, |at| renamed[at] + literal % 2);
        let (mut renamed, mut sorted) = (memory::filled(self.gates.len(), NEW)?, Vec::new());
        let mut path = Vec::new();
        for root in memory::collect(self.roots().filter_map(|root| place_of(*root)))? {
            path.try_extend((renamed[root] == NEW).then_some(root))?;
            while let Some(&gate) = path.last() {
                budget.charge(1)?;
                renamed[gate] = OPEN;
                match self.gates[gate].into_iter().filter_map(place_of).find(|&at| renamed[at] <= OPEN) {
                    Some(operand) if renamed[operand] == OPEN => return Ok(Some(gate)),
                    Some(operand) => path.try_push(operand)?,
                    None => {
                        renamed[gate] = self.gate(sorted.len());
                        sorted.try_push(self.gates[gate].map(|operand| rename(operand, &renamed)))?;
                        path.pop();
                    }
                }
            }
        }
        self.gates = sorted;
        self.roots().for_each(|root| *root = rename(*root, &renamed));
        Ok(None)
    }

    /// The outputs, and then the latches' next values.
    pub fn roots(&mut self) -> impl Iterator<Item = &mut Literal> {
        let outputs = self.outputs.iter_mut().map(|(output, _)| output);
        outputs.chain(self.latches.iter_mut().map(|latch| &mut latch.next))
    }
}
