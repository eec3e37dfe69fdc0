//! The inner loops of every attractor: pushing from taken vertices, and sweeping over the others.

use super::taker::{STRETCH, Taker};
use super::{Subgame, prefetch};
use crate::error::Run;
use crate::game::{Arena, Incoming, Player, Vertex};
use crate::meter::Meter;
use std::ops::Range;

impl<const EVEN: bool> Taker<'_, EVEN> {
    #[inline(always)]
    fn push(
        mut self,
        arena: &Arena,
        incoming: &Incoming,
        pending: &mut u32,
        stretch: u32,
        notable: impl Fn(Vertex) -> bool,
    ) -> (Range<u32>, usize, Option<Vertex>) {
        let (mut next, mut found) = (*pending, None);
        let limit = if EVEN { next + stretch } else { next.saturating_sub(stretch) };
        while next != (if EVEN { self.lo } else { self.hi }) && next != limit && self.lo != self.hi {
            let vertex = self.order[if EVEN { next } else { next - 1 } as usize];
            next = if EVEN { next + 1 } else { next - 1 };
            let sources = incoming.sources(vertex);
            self.edges += sources.len();
            for &source in sources {
                if self.contains(source) && (self.owns(source) || !self.can_escape(arena, source)) {
                    self.take(source, vertex);
                }
            }
            if notable(vertex) {
                found = Some(vertex);
                break;
            }
        }
        *pending = next;
        (self.lo..self.hi, self.edges, found)
    }

    #[inline(always)]
    fn sweep(mut self, arena: &Arena, base: u32, walk: Walk, stretch: Range<u32>) -> (Range<u32>, usize) {
        for step in stretch.clone() {
            let vertex = match walk {
                Walk::Positions if EVEN => self.order[step as usize],
                Walk::Positions => self.order[(stretch.end - 1 - (step - stretch.start)) as usize],
                Walk::Vertices => stretch.end - 1 - (step - stretch.start),
            };
            if !self.contains(vertex) {
                continue;
            }
            let successors = arena.successors(vertex);
            if self.owns(vertex) {
                let (start, len) = if EVEN { (base, self.lo - base) } else { (self.hi, base - self.hi) };
                let is_taken = |&target: &Vertex| self.position[target as usize].wrapping_sub(start) < len;
                let found = successors.iter().position(is_taken);
                self.edges += found.unwrap_or(successors.len());
                if let Some(index) = found {
                    self.take(vertex, successors[index]);
                }
            } else {
                let found = successors.iter().rev().position(|&target| self.contains(target));
                self.edges += found.unwrap_or(successors.len());
                if found.is_none() && !successors.is_empty() {
                    self.take(vertex, vertex);
                }
            }
        }
        (self.lo..self.hi, self.edges)
    }
}

/// The order of a sweep.
#[derive(Clone, Copy)]
pub(super) enum Walk {
    /// Away from the player's front, so that a swap only displaces a vertex already seen.
    Positions,
    /// From the last vertex to the first. That reads the arena in sequence, and as most games are numbered
    /// in the order of a search, it meets successors first.
    Vertices,
}

impl Subgame {
    /// Lets `player` take what the vertices from `pending` on attract, for a stretch, and moves `pending` on.
    /// Stops early after a vertex that is `notable`, and returns that.
    #[inline(always)]
    pub fn push(
        &mut self,
        arena: &Arena,
        player: Player,
        pending: &mut u32,
        notable: impl Fn(Vertex) -> bool,
        meter: &mut Meter,
    ) -> Run<Option<Vertex>> {
        self.make_room_for_watches()?;
        let (incoming, start) = (arena.incoming(meter)?, *pending);
        // An attractor reads fewer bytes per vertex than a potential does, and outgrows the cache later.
        let stretch = if prefetch::is_large(arena.len() / 4) {
            self.fetch_ahead(arena, player, start)
        } else {
            STRETCH
        };
        let (range, edges, found) = match player {
            Player::Even => Taker::<true>::new(self, arena).push(arena, incoming, pending, stretch, notable),
            Player::Odd => Taker::<false>::new(self, arena).push(arena, incoming, pending, stretch, notable),
        };
        self.set_range(range);
        meter.scan_many(start.abs_diff(*pending), edges)?;
        Ok(found)
    }

    /// Lets `player` take those of the positions or vertices in `range` that are attracted by what he or
    /// she has taken since the front was at `base`.
    pub(super) fn sweep(
        &mut self,
        arena: &Arena,
        player: Player,
        base: u32,
        walk: Walk,
        mut range: Range<u32>,
        meter: &mut Meter,
    ) -> Run {
        while !range.is_empty() {
            let len = STRETCH.min(range.end - range.start);
            let stretch;
            (stretch, range) = match (walk, player) {
                (Walk::Positions, Player::Even) => {
                    (range.start..range.start + len, range.start + len..range.end)
                }
                _ => (range.end - len..range.end, range.start..range.end - len),
            };
            let (left, edges) = match player {
                Player::Even => Taker::<true>::new(self, arena).sweep(arena, base, walk, stretch),
                Player::Odd => Taker::<false>::new(self, arena).sweep(arena, base, walk, stretch),
            };
            self.set_range(left);
            meter.scan_many(len, edges)?;
        }
        Ok(())
    }

    /// Loads what the next pushes need, and returns for how many.
    fn fetch_ahead(&self, arena: &Arena, player: Player, pending: u32) -> u32 {
        let queue = &self.order[self.taken(player, pending)];
        let queue =
            if player == Player::Odd { &queue[queue.len().saturating_sub(prefetch::BATCH)..] } else { queue };
        let Some(batch) = prefetch::next_batch(arena.len(), queue, 0, &mut 0) else {
            return prefetch::BATCH as u32;
        };
        prefetch::predecessors(arena, batch, |sources| {
            let own_tables = |source: Vertex| {
                let via = self.via.get(source as usize).unwrap_or(&0);
                self.position[source] ^ via ^ self.watch[source] ^ arena.offsets[source]
            };
            prefetch::touch(sources, |source| own_tables(source) ^ arena.owner(source) as u32);
            prefetch::touch(sources, |source| {
                arena.target(arena.offsets[source]) ^ self.order[self.position[source]]
            });
        });
        batch.len() as u32
    }
}
