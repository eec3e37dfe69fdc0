//! A good start for strategy improvement, by value iteration in floating point.
//!
//! On a large arena, a round follows edges in an order that nothing can foresee, and waits for memory at each,
//! while a sweep reads it in sequence. On a dense one, sweeps need only each vertex's best few edges. Either
//! way a sweep costs a small fraction of a round. Any potential is a correct start, so rounding, missing edges
//! and stopping early can cost time, but cannot change an answer.

use super::potential::Potential;
use super::width::Number;
use crate::engine::tuning::{BEST_EDGES, DENSE, ESTIMATING_SWEEPS, UNDECIDED};
use crate::error::Run;
use crate::game::{Arena, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::Table;
use crate::meter::Meter;

/// Whether an estimate costs so little beside a round that a solve should start with one.
pub(super) fn pays_at_once(arena: &Arena, subgame: &Subgame) -> bool {
    is_dense(arena) && subgame.len() > arena.len() / 2
}

fn is_dense(arena: &Arena) -> bool {
    arena.slot_count() / DENSE >= arena.len()
}

impl<N: Number> Potential<N> {
    /// Starts over from an estimate of the potential on the subgame.
    pub(super) fn estimate(&mut self, arena: &Arena, subgame: &Subgame, meter: &mut Meter) -> Run {
        let (scale, threshold) = (self.line.z as f64, self.line.y as f64 / self.line.z as f64);
        // Outside the subgame it is not a number, which loses every comparison.
        let mut estimates = Table::from_fn(arena.len(), |vertex| {
            let potential: i128 = self.nodes[vertex].potential.into();
            if subgame.contains(vertex) { (potential as f64 / scale) as f32 } else { f32::NAN }
        })?;
        let best = if is_dense(arena) { Some(best_edges(arena, subgame, meter)?) } else { None };
        for _ in 0..ESTIMATING_SWEEPS {
            let risen = match &best {
                Some(best) => {
                    sweep(arena, |vertex| best[vertex].into_iter(), threshold, &mut estimates, meter)?
                }
                None => sweep(arena, |vertex| arena.edges(vertex), threshold, &mut estimates, meter)?,
            };
            if risen.min(subgame.len() - risen) <= subgame.len() / UNDECIDED {
                break;
            }
        }
        let least = estimates.iter().copied().fold(f32::INFINITY, f32::min);
        let potential = |vertex| N::nearest((f64::from(estimates[vertex]) - f64::from(least)) * scale);
        self.restart(subgame, potential, meter)
    }
}

/// For each vertex, the edges in the subgame whose weights its owner likes best. The last may repeat.
fn best_edges(
    arena: &Arena,
    subgame: &Subgame,
    meter: &mut Meter,
) -> Run<Table<[(Vertex, i64); BEST_EDGES]>> {
    let mut table = Table::filled(arena.len(), [(0, 0); BEST_EDGES])?;
    for &vertex in subgame.vertices() {
        meter.scan(arena.successors(vertex).len())?;
        let turned = if arena.owner(vertex) == Player::Even { 0 } else { -1 };
        let (best, mut found) = (&mut table[vertex], 0);
        for (target, weight) in arena.edges(vertex) {
            if (found < BEST_EDGES || weight ^ turned > best[BEST_EDGES - 1].1 ^ turned)
                && subgame.contains(target)
            {
                let mut place = found.min(BEST_EDGES - 1);
                while place > 0 && best[place - 1].1 ^ turned < weight ^ turned {
                    best[place] = best[place - 1];
                    place -= 1;
                }
                (best[place], found) = ((target, weight), BEST_EDGES.min(found + 1));
            }
        }
        let last = best[found.saturating_sub(1)];
        best[found..].fill(last);
    }
    Ok(table)
}

/// Moves each estimate towards what its best edge asks for. Returns how many have risen.
fn sweep<Edges: Iterator<Item = (Vertex, i64)>>(
    arena: &Arena,
    edges: impl Fn(Vertex) -> Edges,
    threshold: f64,
    estimates: &mut Table<f32>,
    meter: &mut Meter,
) -> Run<u32> {
    let mut risen = 0;
    for vertex in arena.vertices() {
        let former = estimates[vertex];
        if former.is_nan() {
            continue;
        }
        meter.charge(1)?;
        let sign = [1.0, -1.0][usize::from(arena.owner(vertex) == Player::Odd)];
        let offers = edges(vertex)
            .map(|(target, weight)| sign * ((threshold - weight as f64) as f32 + estimates[target]));
        let best = sign * offers.fold(f32::INFINITY, |best, offer| if offer < best { offer } else { best });
        // Keeping a part of the old estimate damps the oscillation on periodic graphs.
        estimates[vertex] = best + (former - best) / 8.0;
        risen += u32::from(best > former);
    }
    Ok(risen)
}
