//! What one threshold leaves for the next, in a search for values.

use super::potential::Potential;
use super::traps::Traps;
use super::width::Number;
use crate::error::Run;
use crate::game::{Arena, Line};
use crate::memory::{Grow, Table};

/// By default nobody wants them, and they stay empty.
#[derive(Default)]
pub(crate) struct Clues {
    /// Odd's traps at the last threshold.
    pub traps: Traps,
    /// Where the last threshold's potential ended, in units of weight. It is empty before the first.
    pub head_start: Table<f64>,
}

impl Clues {
    pub fn wanted(head_start: Table<f64>) -> Self {
        Clues { traps: Traps { wanted: true, members: Vec::new() }, head_start }
    }

    /// Makes the potential the next head start.
    pub fn keep<N: Number>(&mut self, potential: Option<Potential<N>>) -> Run {
        let Some(potential) = potential.filter(|_| self.traps.wanted) else { return Ok(()) };
        let unit = 1.0 / potential.line.z as f64;
        self.head_start.clear();
        self.head_start.try_extend(potential.nodes.iter().map(|node| node.potential.approximate() * unit))
    }
}

impl<N: Number> Potential<N> {
    /// Any start is correct, so rounding does no harm.
    pub fn with_head_start(arena: &Arena, line: Line, head_start: &[f64]) -> Run<Self> {
        let mut potential = Potential::new(arena, line)?;
        for (node, start) in potential.nodes.iter_mut().zip(head_start) {
            node.potential = N::nearest(start * line.z as f64);
        }
        Ok(potential)
    }
}
