//! A subgame as the inner loops of attractors see it.

use super::Subgame;
use super::subgame::{Members, Watch};
use crate::eager::tuned;
use crate::game::{Arena, Player, Vertex};
use std::ops::Range;

/// The most vertices that are handled between two charges of the meter.
pub(super) const STRETCH: u32 = 1024;
/// A stretch of pushes also ends after so many edges, so that a dense game changes to sweeps in time.
const STRETCH_EDGES: usize = tuned(8 * STRETCH as usize, 24);

/// What is left of the subgame, how many edges were scanned, and the notable vertex that ended the pushes.
pub(super) type Pushed = (Range<u32>, usize, Option<Vertex>);

/// A subgame from which Even takes vertices, or else Odd. All of it fits in registers, as a `Subgame` would not.
pub(super) struct Taker<'s, const EVEN: bool> {
    pub order: &'s mut [Vertex],
    pub position: &'s mut [u32],
    /// Empty if nobody will read the moves.
    via: &'s mut [Vertex],
    watch: &'s mut [Watch],
    owners: &'s [Player],
    pub lo: u32,
    pub hi: u32,
    pub edges: usize,
}

impl<'s, const EVEN: bool> Taker<'s, EVEN> {
    #[inline(always)]
    pub fn new(subgame: &'s mut Subgame, arena: &'s Arena) -> Self {
        // Equal lengths let one check of an index serve all tables.
        let len = subgame.order.len();
        Taker {
            order: &mut subgame.order.0[..len],
            position: &mut subgame.position.0[..len],
            via: if subgame.notes_moves { &mut subgame.via.0 } else { &mut [] },
            watch: &mut subgame.watch.0,
            owners: &arena.owners()[..len],
            lo: subgame.lo,
            hi: subgame.hi,
            edges: 0,
        }
    }

    #[inline(always)]
    pub fn contains(&self, vertex: Vertex) -> bool {
        self.position[vertex as usize].wrapping_sub(self.lo) < self.hi - self.lo
    }

    #[inline(always)]
    pub fn owns(&self, vertex: Vertex) -> bool {
        (self.owners[vertex as usize] == Player::Even) == EVEN
    }

    #[inline(always)]
    pub fn can_escape(&mut self, arena: &Arena, vertex: Vertex) -> bool {
        let members = Members { position: self.position, lo: self.lo, len: self.hi - self.lo };
        members.find_escape(arena, vertex, &mut self.watch[vertex as usize], &mut self.edges).is_some()
    }

    #[inline(always)]
    pub fn take(&mut self, vertex: Vertex, via: Vertex) {
        let front = if EVEN { self.lo } else { self.hi - 1 };
        (self.lo, self.hi) = if EVEN { (self.lo + 1, self.hi) } else { (self.lo, self.hi - 1) };
        let former = std::mem::replace(&mut self.position[vertex as usize], front);
        if former != front {
            let displaced = std::mem::replace(&mut self.order[front as usize], vertex);
            (self.order[former as usize], self.position[displaced as usize]) = (displaced, former);
        }
        if let Some(slot) = self.via.get_mut(vertex as usize) {
            *slot = via;
        }
    }

    /// Whether nothing is left to take, or the stretch has had its share of edges.
    #[inline(always)]
    pub fn must_stop(&self) -> bool {
        self.lo == self.hi || self.edges >= STRETCH_EDGES
    }

    /// How many vertices have been taken from the boundary `next` on.
    #[inline(always)]
    pub fn queued(&self, next: u32) -> u32 {
        if EVEN { self.lo - next } else { next - self.hi }
    }

    /// The first of those. Moves the boundary past it.
    #[inline(always)]
    pub fn dequeue(&self, next: &mut u32) -> Vertex {
        let position = if EVEN { *next } else { *next - 1 };
        *next = if EVEN { *next + 1 } else { *next - 1 };
        self.order[position as usize]
    }

    /// Takes those of the `sources` of edges into `vertex` that it attracts.
    #[inline(always)]
    pub fn push_from(&mut self, arena: &Arena, vertex: Vertex, sources: &[Vertex]) {
        self.edges += sources.len();
        for &source in sources {
            if self.contains(source) && (self.owns(source) || !self.can_escape(arena, source)) {
                self.take(source, vertex);
            }
        }
    }
}
