//! Pushing from many taken vertices at once.
//!
//! On an irregular graph, each test of a predecessor is a toss-up for the processor, and on a large one it also
//! waits for memory. A batch of predecessors passes the tests one after the other, in loops that do not branch on
//! the answers. So few guesses fail, and the loads overlap.

use super::taker::{Pushed, STRETCH, Taker};
use crate::eager::tuned;
use crate::game::{Arena, Incoming, Vertex};

/// Fewer vertices are pushed from one by one.
pub(super) const LEAST_BATCH: u32 = tuned(4, 2);
/// The predecessors of a vertex are copied as this many, which takes no loop. One with more is pushed from alone.
const WIDTH: usize = tuned(8, 2);
const ROOM: usize = tuned(128, 4);

/// Edges into taken vertices.
struct Batch {
    sources: [Vertex; ROOM],
    targets: [Vertex; ROOM],
    len: usize,
}

impl Batch {
    #[inline(always)]
    fn has_room(&self) -> bool {
        self.len <= ROOM - WIDTH
    }

    /// Adds the edges from the first `count` of the `sources`.
    #[inline(always)]
    fn add(&mut self, sources: &[Vertex; WIDTH], count: usize, target: Vertex) {
        self.sources[self.len..][..WIDTH].copy_from_slice(sources);
        self.targets[self.len..][..WIDTH].fill(target);
        self.len += count;
    }

    #[inline(always)]
    fn retain_sources(&mut self, keep: impl Fn(Vertex) -> bool) {
        // The minimum and the remainders change nothing, but spare the checks of the indices.
        let mut kept = 0;
        for index in 0..self.len.min(ROOM) {
            let source = self.sources[index];
            (self.sources[kept % ROOM], self.targets[kept % ROOM]) = (source, self.targets[index]);
            kept += usize::from(keep(source));
        }
        self.len = kept;
    }
}

impl<const EVEN: bool> Taker<'_, EVEN> {
    /// Pushes from the vertices from `pending` on, for a stretch, until few are left or one is `notable`.
    #[inline(never)]
    pub fn push_batches(
        mut self,
        arena: &Arena,
        incoming: &Incoming,
        pending: &mut u32,
        notable: impl Fn(Vertex) -> bool,
    ) -> Pushed {
        let (mut next, mut found) = (*pending, None);
        let mut batch = Batch { sources: [0; ROOM], targets: [0; ROOM], len: 0 };
        let in_stretch = |next: u32| next.abs_diff(*pending) < STRETCH;
        while found.is_none() && self.queued(next) >= LEAST_BATCH && in_stretch(next) && !self.must_stop() {
            for _ in 0..self.queued(next).min(STRETCH) {
                let vertex = self.dequeue(&mut next);
                let (count, sources) = incoming.sources_onward(vertex);
                match sources.first_chunk() {
                    Some(chunk) if count <= WIDTH => batch.add(chunk, count, vertex),
                    _ => self.push_from(arena, vertex, &sources[..count]),
                }
                found = Some(vertex).filter(|&vertex| notable(vertex));
                if found.is_some() || !batch.has_room() || self.must_stop() {
                    break;
                }
            }
            self.take_attracted(arena, &mut batch);
        }
        *pending = next;
        (self.lo..self.hi, self.edges, found)
    }

    /// Empties the batch. A source that is dropped for an escape comes up again once that is taken.
    #[inline(always)]
    fn take_attracted(&mut self, arena: &Arena, batch: &mut Batch) {
        self.edges += batch.len;
        batch.retain_sources(|source| self.contains(source));
        self.edges += batch.len;
        batch.retain_sources(|source| {
            let successors = arena.successors(source);
            let (first, last) = (successors[0], successors[successors.len() - 1]);
            self.owns(source) | !(self.contains(first) | self.contains(last))
        });
        for (&source, &target) in
            batch.sources.iter().zip(&batch.targets).take(std::mem::take(&mut batch.len))
        {
            let tested_whole = arena.slots(source).len() <= 2;
            if self.contains(source) && (tested_whole || self.owns(source) || !self.can_escape(arena, source))
            {
                self.take(source, target);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::game::{Arena, DeadEnds, Game, Player};
    use crate::graph::Subgame;
    use crate::meter::{Control, Meter};

    fn random_game(vertices: u32, seed: u64) -> Game {
        let (mut game, mut random) = (Game::new(), fastrand::Rng::with_seed(seed));
        for _ in 0..vertices {
            game.add_vertex(if random.bool() { Player::Even } else { Player::Odd }, 0).unwrap();
        }
        for vertex in 0..vertices {
            for _ in 0..random.u32(1..5) {
                game.add_edge(vertex, random.u32(..vertices), 0).unwrap();
            }
        }
        game
    }

    #[test]
    fn batches_attract_what_single_pushes_do() {
        let control = Control::default();
        for (seed, player) in (0..200).zip([Player::Even, Player::Odd].into_iter().cycle()) {
            let game = random_game(200, seed);
            let arena = Arena::new(&game, DeadEnds::Error).unwrap();
            let [single, batched] = [false, true].map(|batched| {
                let (mut subgame, mut meter) = (Subgame::whole(&arena).unwrap(), Meter::new(&control));
                subgame.batched = batched;
                let mut pending = subgame.front(player);
                (0..10).for_each(|vertex| subgame.take(player, vertex));
                while pending != subgame.front(player) && !subgame.is_empty() {
                    subgame.push(&arena, player, &mut pending, |vertex| vertex % 7 == 0, &mut meter).unwrap();
                }
                arena.vertices().filter(|&vertex| subgame.contains(vertex)).collect::<Vec<_>>()
            });
            assert_eq!(single, batched, "seed {seed}");
        }
    }
}
