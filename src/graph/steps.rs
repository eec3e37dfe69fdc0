//! The inner loop of every attractor: following taken vertices back to their predecessors.

use super::subgame::find_escape;
use super::{Subgame, prefetch};
use crate::error::Run;
use crate::game::{Arena, Incoming, Player, Vertex};
use crate::meter::Meter;

/// The most vertices that are followed back between two charges of the meter.
const STRETCH: u32 = 1024;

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
        let incoming = arena.incoming(meter)?;
        // An attractor reads fewer bytes per vertex than a potential does, and outgrows the cache later.
        let stretch = if prefetch::is_large(arena.len() / 4) {
            self.fetch_ahead(arena, player, *pending)
        } else {
            STRETCH
        };
        let start = *pending;
        let (found, edges) = match player {
            Player::Even => self.push_for::<true>(arena, incoming, pending, stretch, notable),
            Player::Odd => self.push_for::<false>(arena, incoming, pending, stretch, notable),
        };
        meter.scan_many(start.abs_diff(*pending), edges)?;
        Ok(found)
    }

    /// This is [`Subgame::take`] and [`Subgame::escape`] in a loop, with all that they read in registers.
    /// Also returns the number of edges that it has looked at.
    #[inline(always)]
    fn push_for<const EVEN: bool>(
        &mut self,
        arena: &Arena,
        incoming: &Incoming,
        pending: &mut u32,
        stretch: u32,
        notable: impl Fn(Vertex) -> bool,
    ) -> (Option<Vertex>, usize) {
        let (player, len) = (if EVEN { Player::Even } else { Player::Odd }, self.order.len());
        let (order, position) = (&mut self.order.0[..len], &mut self.position.0[..len]);
        let (via, watch, owners) = (&mut self.via.0[..len], &mut self.watch.0[..len], &arena.owners()[..len]);
        let (mut lo, mut hi, mut next, mut edges, mut found) = (self.lo, self.hi, *pending, 0, None);
        let limit = if EVEN { next + stretch } else { next.saturating_sub(stretch) };
        while next != (if EVEN { lo } else { hi }) && next != limit && lo != hi {
            let vertex = order[if EVEN { next } else { next - 1 } as usize];
            next = if EVEN { next + 1 } else { next - 1 };
            let sources = incoming.sources(vertex);
            edges += sources.len();
            for &source in sources {
                let (index, inside) = (source as usize, |position: u32| position.wrapping_sub(lo) < hi - lo);
                let former = position[index];
                if !inside(former) {
                    continue;
                }
                let contains = |target: Vertex| inside(position[target as usize]);
                if owners[index] != player
                    && find_escape(arena, source, &mut watch[index], contains, &mut edges)
                {
                    continue;
                }
                let front = if EVEN { lo } else { hi - 1 };
                (lo, hi) = if EVEN { (lo + 1, hi) } else { (lo, hi - 1) };
                let displaced = std::mem::replace(&mut order[front as usize], source);
                if displaced != source {
                    (order[former as usize], position[displaced as usize], position[index]) =
                        (displaced, former, front);
                }
                via[index] = vertex;
            }
            if notable(vertex) {
                found = Some(vertex);
                break;
            }
        }
        (self.lo, self.hi, *pending) = (lo, hi, next);
        (found, edges)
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
                self.position[source] ^ self.via[source] ^ self.watch[source][0] ^ arena.offsets[source]
            };
            prefetch::touch(sources, |source| own_tables(source) ^ arena.owner(source) as u32);
            prefetch::touch(sources, |source| {
                arena.target(arena.offsets[source]) ^ self.order[self.position[source]]
            });
        });
        batch.len() as u32
    }
}
