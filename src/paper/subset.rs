//! Result 4: a set X that Even wins by the mean payoff in O(|X|mW), or none in O(nmW).
//!
//! A trap of k vertices that Even wins needs no credit above kW. So the progress measure runs with
//! the top values W, 2W, 4W and so on up to nW, and the first that leaves a vertex below the top answers.

use super::measure::ProgressMeasure;
use crate::error::Run;
use crate::game::{Arena, Line, Vertex};
use crate::memory;
use crate::meter::Meter;

/// Empty only if Even wins nowhere.
pub(crate) fn winning_subset(arena: &Arena, line: Line, meter: &mut Meter) -> Run<Vec<Vertex>> {
    winning_subset_from(1, arena, line, meter)
}

pub(super) fn winning_subset_from(
    mut reach: u32,
    arena: &Arena,
    line: Line,
    meter: &mut Meter,
) -> Run<Vec<Vertex>> {
    loop {
        let measure = ProgressMeasure::least(arena, line, reach, meter)?;
        let won = memory::collect(arena.vertices().filter(|&vertex| measure.credit(vertex).is_some()))?;
        if !won.is_empty() || reach >= arena.len() {
            return Ok(won);
        }
        reach = (2 * reach).min(arena.len());
    }
}
