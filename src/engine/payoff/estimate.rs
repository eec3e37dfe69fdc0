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
use crate::game::{Arena, NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use std::borrow::Cow;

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
            let potential = self.nodes[vertex].potential.approximate();
            if subgame.contains(vertex) { (potential / scale) as f32 } else { f32::NAN }
        })?;
        let (edges, undecided) = if is_dense(arena) {
            (Edges::best(arena, subgame, threshold, meter)?, 0)
        } else {
            (Edges::all(arena, threshold)?, subgame.len() / UNDECIDED)
        };
        let mut risen = 0;
        for _ in 0..ESTIMATING_SWEEPS {
            risen = edges.sweep(arena, &mut estimates, meter)?;
            if risen.min(subgame.len() - risen) <= undecided {
                break;
            }
        }
        let least = estimates.iter().copied().fold(f32::INFINITY, f32::min);
        let unrounded = |vertex: Vertex| (f64::from(estimates[vertex]) - f64::from(least)) * scale;
        self.restart(subgame, |vertex, _| N::nearest(unrounded(vertex)), meter)?;
        if risen == subgame.len() {
            self.lift_all(arena, subgame, |vertex| unrounded(vertex) - unrounded(vertex).round(), meter)?;
        }
        Ok(())
    }

    /// Lets the whole subgame rise in the next round, which gives it to Odd, if all of Even's edges and one at each
    /// of his vertices *climb*: they have some excess, or none and lead to a greater `rank`. Whatever the ranks
    /// are, a cycle of such edges has some excess.
    fn lift_all(
        &mut self,
        arena: &Arena,
        subgame: &Subgame,
        rank: impl Fn(Vertex) -> f64,
        meter: &mut Meter,
    ) -> Run {
        let mut choices = memory::with_capacity(subgame.vertices().len())?;
        for &vertex in subgame.vertices() {
            meter.scan(arena.successors(vertex).len())?;
            let node = &self.nodes[vertex];
            let climbs = |&(target, weight): &(Vertex, i64)| {
                let offer = self.offer(target, weight);
                offer > node.potential || (offer == node.potential && rank(target) > rank(vertex))
            };
            let mut inside = arena.edges(vertex).filter(|&(target, _)| subgame.contains(target));
            match inside.clone().find(climbs) {
                Some((choice, _)) if node.owner == Player::Odd || inside.all(|edge| climbs(&edge)) => {
                    choices.push(choice);
                }
                _ => return Ok(()),
            }
        }
        for (&vertex, choice) in subgame.vertices().iter().zip(choices) {
            let node = self.edit(vertex)?;
            (node.choice, node.lifted) = (choice, true);
            node.set_rising(true);
            self.rising.try_push(vertex)?;
        }
        Ok(())
    }
}

/// The edges that sweeps read, laid out as in an arena.
struct Edges<'a> {
    offsets: Cow<'a, [u32]>,
    targets: Cow<'a, [Vertex]>,
    costs: Vec<f32>,
}

impl<'a> Edges<'a> {
    fn all(arena: &'a Arena, threshold: f64) -> Run<Self> {
        let costs = memory::collect(
            (0..arena.slot_count()).map(|slot| (threshold - arena.weight(slot) as f64) as f32),
        )?;
        Ok(Edges { offsets: arena.offsets.as_slice().into(), targets: arena.targets().into(), costs })
    }

    /// For each vertex, the edges in the subgame whose weights its owner likes best.
    fn best(arena: &Arena, subgame: &Subgame, threshold: f64, meter: &mut Meter) -> Run<Self> {
        let (mut offsets, mut targets, mut costs) = (memory::filled(1, 0)?, Vec::new(), Vec::new());
        for vertex in arena.vertices() {
            meter.scan(arena.successors(vertex).len())?;
            let turned = if arena.owner(vertex) == Player::Even { 0 } else { -1 };
            // In descending order of liking.
            let mut best = [(i64::MIN, NONE); BEST_EDGES];
            for (target, liking) in arena.edges(vertex).map(|(target, weight)| (target, weight ^ turned)) {
                if liking >= best[BEST_EDGES - 1].0 && subgame.contains(target) {
                    let place = best.partition_point(|&(other, _)| other > liking);
                    best.copy_within(place..BEST_EDGES - 1, place + 1);
                    best[place] = (liking, target);
                }
            }
            for (liking, target) in best.into_iter().filter(|&(_, target)| target != NONE) {
                targets.try_push(target)?;
                costs.try_push((threshold - (liking ^ turned) as f64) as f32)?;
            }
            offsets.try_push(targets.len() as u32)?;
        }
        Ok(Edges { offsets: offsets.into(), targets: targets.into(), costs })
    }

    /// Moves each estimate towards what its best edge asks for. Returns how many have risen.
    fn sweep(&self, arena: &Arena, estimates: &mut [f32], meter: &mut Meter) -> Run<u32> {
        let (mut risen, targets, costs) = (0, &*self.targets, &self.costs[..self.targets.len()]);
        for (vertex, (slots, &owner)) in self.offsets.windows(2).zip(arena.owners()).enumerate() {
            if vertex % 1024 == 0 {
                meter.charge(1024.min(estimates.len() - vertex) as u64)?;
            }
            let (slots, former) = (slots[0] as usize..slots[1] as usize, estimates[vertex]);
            if former.is_nan() {
                continue;
            }
            let sign = [1.0, -1.0][usize::from(owner == Player::Odd)];
            let edges = targets[slots.clone()].iter().zip(&costs[slots]);
            let offers = edges.map(|(&target, cost)| sign * (cost + estimates[target as usize]));
            let best =
                sign * offers.fold(f32::INFINITY, |best, offer| if offer < best { offer } else { best });
            // Keeping a part of the old estimate damps the oscillation on periodic graphs.
            estimates[vertex] = best + (former - best) / 8.0;
            risen += u32::from(best > former);
        }
        Ok(risen)
    }
}
