//! The inner loops of every attractor: pushing from taken vertices, and sweeping over the others.

use super::Subgame;
use super::batch::LEAST_BATCH;
use super::taker::{Pushed, STRETCH, Taker};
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
        batched: bool,
        notable: impl Fn(Vertex) -> bool,
    ) -> Pushed {
        let (mut next, mut found) = (*pending, None);
        for pushed in 0..STRETCH {
            if self.queued(next) == 0 || self.must_stop() {
                break;
            }
            // An attractor that ends or is interrupted this early would not repay the setting up of a batch.
            if batched && pushed >= LEAST_BATCH && self.queued(next) >= LEAST_BATCH {
                *pending = next;
                return self.push_batches(arena, incoming, pending, notable);
            }
            let vertex = self.dequeue(&mut next);
            self.push_from(arena, vertex, incoming.sources(vertex));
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
        let (incoming, start, batched) = (arena.incoming(meter)?, *pending, self.batched);
        let (range, edges, found) = match player {
            Player::Even => Taker::<true>::new(self, arena).push(arena, incoming, pending, batched, notable),
            Player::Odd => Taker::<false>::new(self, arena).push(arena, incoming, pending, batched, notable),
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
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::{DeadEnds, Game};
    use crate::meter::Control;

    #[test]
    fn a_stretch_of_pushes_ends_after_one_vertex_with_many_predecessors() {
        let (mut game, control) = (Game::new(), Control::default());
        for _ in 0..64 {
            game.add_vertex(Player::Odd, 0).unwrap();
        }
        for edge in 0..64 * 64 {
            game.add_edge(edge / 64, edge % 64, 0).unwrap();
        }
        let arena = Arena::new(&game, DeadEnds::Error).unwrap();
        let (mut subgame, mut pending) = (Subgame::whole(&arena).unwrap(), 0);
        (0..10).for_each(|vertex| subgame.take(Player::Even, vertex));
        subgame.push(&arena, Player::Even, &mut pending, |_| false, &mut Meter::new(&control)).unwrap();
        assert_eq!((pending, subgame.lo), (1, 10));
    }
}
