//! Attractors, in time proportional to the edges around them.
//!
//! An attractor grows by *pushing* from each taken vertex to its predecessors, or by *sweeping* over
//! the remaining vertices and looking at their successors. A sweep is cheaper when few vertices remain,
//! and a game that a few sweeps solve never needs its predecessors listed. Nor does one that a few long
//! attractors solve against the owner of nearly all edges, since those grow by [*waiting*](super::waiting).

use super::Subgame;
use super::steps::Walk;
use crate::eager::tuned;
use crate::error::Run;
use crate::game::{Arena, Player, Vertex};
use crate::meter::Meter;
use std::ops::Range;

/// Sweeps promise to take much once one vertex in this many has just been taken.
const PROMISING_SHARE: usize = tuned(1024, 3);
/// What a waiting vertex or edge takes from the budget. It is dear, because most games list their predecessors
/// in the end.
const WAITING_PRICE: u64 = tuned(8, 1);

impl Subgame {
    /// Lets `player` take the attractor of what he or she has taken since the front was at `base`.
    pub fn attract(&mut self, arena: &Arena, player: Player, base: u32, meter: &mut Meter) -> Run {
        self.attract_from(arena, player, base, base, meter)
    }

    /// Lets `player` take those of `targets` that are in the subgame, and their attractor.
    pub fn remove_attractor(
        &mut self,
        arena: &Arena,
        player: Player,
        targets: &[Vertex],
        meter: &mut Meter,
    ) -> Run {
        let base = self.front(player);
        for &vertex in targets {
            if self.contains(vertex) {
                self.take(player, vertex);
            }
        }
        self.attract(arena, player, base, meter)
    }

    /// Lets `player` take the vertices that are `wanted`, and their attractor.
    pub fn remove_attractor_of(
        &mut self,
        arena: &Arena,
        player: Player,
        wanted: impl FnMut(Vertex) -> bool,
        meter: &mut Meter,
    ) -> Run {
        let base = self.front(player);
        meter.charge(self.len().into())?;
        self.take_all(player, wanted);
        self.attract(arena, player, base, meter)
    }

    /// Lets `loser`'s opponent take `loser`'s dead ends and their attractor.
    pub fn remove_dead_ends(&mut self, arena: &Arena, loser: Player, meter: &mut Meter) -> Run {
        if !arena.has_dead_ends {
            return Ok(());
        }
        let stuck = |vertex| arena.owner(vertex) == loser && arena.successors(vertex).is_empty();
        self.remove_attractor_of(arena, loser.opponent(), stuck, meter)
    }

    /// As [`Subgame::attract`], where only the vertices at the positions `suspects` can have been
    /// affected by what was taken. Its size then does not count.
    pub fn attract_through(
        &mut self,
        arena: &Arena,
        player: Player,
        base: u32,
        suspects: Range<u32>,
        meter: &mut Meter,
    ) -> Run {
        let pending = self.front(player);
        self.sweep(arena, player, base, Walk::Positions, suspects, meter)?;
        self.attract_from(arena, player, base, pending, meter)
    }

    /// Whether a sweep is better than pushing from the vertices at the positions `pending`.
    fn should_sweep(&self, arena: &Arena, pending: Range<u32>) -> bool {
        let spare_predecessors =
            arena.listed_incoming().is_none() && u64::from(self.len()) * 4 < self.forward_budget;
        // A vertex with very many successors tends to have as many predecessors.
        let is_hub = |&vertex: &Vertex| arena.successors(vertex).len() > self.len() as usize / 4;
        let promising = || {
            pending.len() > self.len() as usize / PROMISING_SHARE
                || self.order[pending.clone()].iter().any(is_hub)
        };
        pending.len() > self.len() as usize || (spare_predecessors && promising())
    }

    /// What is left of the budget after an attractor by waiting, if it allows one.
    fn budget_after_waiting(&self, arena: &Arena, player: Player) -> Option<u64> {
        if arena.listed_incoming().is_some() {
            return None;
        }
        let budget = self.forward_budget.checked_sub(WAITING_PRICE * u64::from(arena.len()))?;
        let mut own = self.vertices().iter().filter(|&&vertex| arena.owner(vertex) == player);
        own.try_fold(budget, |left, &vertex| {
            left.checked_sub(WAITING_PRICE * arena.slots(vertex).len() as u64)
        })
    }

    /// The vertices taken from `pending` on have not yet been followed back to their predecessors.
    fn attract_from(
        &mut self,
        arena: &Arena,
        player: Player,
        base: u32,
        mut pending: u32,
        meter: &mut Meter,
    ) -> Run {
        while pending != self.front(player) && !self.is_empty() {
            if self.should_sweep(arena, self.taken(player, pending)) {
                let before = meter.work();
                pending = self.front(player);
                let (walk, range) = if self.len() > arena.len() / 4 {
                    (Walk::Vertices, arena.vertices())
                } else {
                    (Walk::Positions, self.range())
                };
                self.sweep(arena, player, base, walk, range, meter)?;
                self.forward_budget = self.forward_budget.saturating_sub(meter.work() - before);
            } else if let Some(budget) = self.budget_after_waiting(arena, player) {
                self.forward_budget = budget;
                return self.attract_by_waiting(arena, player, base, meter);
            } else {
                self.push(arena, player, &mut pending, |_| false, meter)?;
            }
        }
        Ok(())
    }
}
