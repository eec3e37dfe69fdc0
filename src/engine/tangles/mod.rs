//! Tangle learning (van Dijk, "Attracting Tangles to Solve Parity Games"), extended to the mean payoff.
//!
//! A *tangle* is a set of vertices in which one player wins every play that stays inside. A *pass* cuts the
//! unsolved game into *regions* by priority, attracting known tangles whole, and learns new ones from each
//! region that the play cannot leave for a later one. Those can only be left for earlier regions, so one of
//! these grows, and the next pass starts there. A tangle that cannot be left at all is won.
//!
//! | File | Job |
//! |---|---|
//! | this one | passes and regions |
//! | `learning` | finding the tangles in a closed region |
//! | `attractor` | attracting vertices and tangles |
//! | `store` | keeping and forgetting tangles |

mod attractor;
mod learning;
mod store;

pub(super) use attractor::{Attractor, Block};
pub(super) use store::{Origin, Tangle};

use super::levels::{Cursor, Levels};
use super::payoff::{Number, Potential, Traps};
use super::tuning::{TANGLE_ALLOWANCE, WEIGHTED_TANGLE_ALLOWANCE};
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use learning::{ClosedRegion, Learner};
use std::ops::Range;
use store::{Store, TangleId};

/// A region, as the state of things when it began.
struct Region {
    player: Player,
    outer: Range<u32>,
    cursor: Cursor,
    heads: u32,
    blocks: u32,
    /// For each player, whether he or she has an earlier region that is not known to be won.
    contested: [bool; 2],
}

pub(super) struct TangleLearning<'a, N> {
    arena: &'a Arena<'a>,
    levels: &'a Levels,
    attractor: Attractor,
    learner: Learner<'a, N>,
    regions: Vec<Region>,
    /// The vertices that began the regions, or joined them by their priority.
    heads: Vec<Vertex>,
    cursor: Cursor,
    contested: [bool; 2],
    /// The tangles of this pass that earlier regions attract, each with the position of its latest escape.
    promoted: Vec<(TangleId, u32)>,
    /// The tangles of this pass that are won.
    dominions: Vec<TangleId>,
    /// Room for the tangles of the next region.
    learned: Vec<TangleId>,
    pub passes: u64,
}

impl<'a, N: Number> TangleLearning<'a, N> {
    /// Without a potential it solves the plain parity game. If `proving`, tangles keep their reasons.
    pub fn new(
        arena: &'a Arena<'a>,
        levels: &'a Levels,
        subgame: Subgame,
        potential: Option<Potential<N>>,
        proving: bool,
    ) -> Run<Self> {
        let allowance = if potential.is_some() { WEIGHTED_TANGLE_ALLOWANCE } else { TANGLE_ALLOWANCE };
        // A pass may give each level a region and a tangle. Unused room is never touched, while lists that grow
        // touch twice their memory, and fresh memory is half the cost of a short solve.
        let expected = levels.count();
        Ok(TangleLearning {
            arena,
            levels,
            attractor: Attractor {
                subgame,
                store: Store::new(arena.len(), expected, allowance)?,
                blocks: memory::with_capacity(expected)?,
            },
            learner: Learner::new(arena, potential, proving)?,
            regions: memory::with_capacity(expected)?,
            heads: memory::with_capacity(expected)?,
            cursor: Cursor::default(),
            contested: [false; 2],
            promoted: Vec::new(),
            dominions: Vec::new(),
            learned: Vec::new(),
            passes: 0,
        })
    }

    /// Goes on until the subgame is solved, which it returns, or the meter passes `work_limit`.
    pub fn run(&mut self, work_limit: u64, meter: &mut Meter) -> Run<bool> {
        while meter.work() <= work_limit {
            if !self.attractor.subgame.is_empty() {
                self.open_region(meter)?;
            } else if self.regions.is_empty() {
                return Ok(true);
            } else {
                self.end_pass(meter)?;
            }
        }
        Ok(false)
    }

    /// The solved subgame, with the tangles that explain it.
    pub fn into_solution(self) -> Attractor {
        self.attractor
    }

    /// Replaces the list by disjoint tangles that Odd wins by the mean payoff.
    pub fn list_traps(&self, traps: &mut Traps) -> Run {
        traps.members.clear();
        let mut moves = Table::filled(self.arena.len(), (NONE, NONE))?;
        for (id, tangle) in (0..).zip(self.attractor.store.tangles.iter()).filter(|(_, tangle)| tangle.drains)
        {
            if tangle.members().iter().all(|&vertex| moves[vertex].0 == NONE) {
                tangle.moves().for_each(|(vertex, successor)| moves[vertex] = (id, successor));
                // Even's best move may be an escape, but she has another.
                let inside = |vertex: Vertex| {
                    let mut successors =
                        [moves[vertex].1].into_iter().chain(self.arena.successors(vertex).iter().copied());
                    successors.find(|&target| moves[target].0 == id).unwrap_or(vertex)
                };
                traps.add(tangle.members(), inside)?;
            }
        }
        Ok(())
    }

    fn open_region(&mut self, meter: &mut Meter) -> Run {
        let subgame = &self.attractor.subgame;
        let player = self.arena.parity(self.levels.first(self.arena, subgame, &mut self.cursor, meter)?);
        self.regions.try_push(Region {
            player,
            outer: subgame.range(),
            cursor: self.cursor,
            heads: self.heads.len() as u32,
            blocks: self.attractor.blocks.len() as u32,
            contested: self.contested,
        })?;
        self.grow_region(meter)
    }

    /// Adds heads with their attractors to the last region, for as long as the deciding priority favours its
    /// player. Then learns from it, if it is closed.
    #[inline]
    fn grow_region(&mut self, meter: &mut Meter) -> Run {
        let region = &self.regions[self.regions.len() - 1];
        while !self.attractor.subgame.is_empty() {
            let subgame = &mut self.attractor.subgame;
            let head = self.levels.first(self.arena, subgame, &mut self.cursor, meter)?;
            if self.arena.parity(head) != region.player {
                break;
            }
            let pending = subgame.front(region.player);
            subgame.take(region.player, head);
            self.heads.try_push(head)?;
            self.attractor.attract(self.arena, region.player, &region.outer, pending, meter)?;
        }
        let player = region.player;
        let won = self.is_closed(meter)? && self.learn(meter)?;
        self.contested[player as usize] |= !won;
        Ok(())
    }

    /// Whether the play cannot leave the last region for a later one. Gives the player's heads their moves.
    #[inline]
    fn is_closed(&mut self, meter: &mut Meter) -> Run<bool> {
        let (region, subgame) = (&self.regions[self.regions.len() - 1], &mut self.attractor.subgame);
        for &head in self.heads[region.heads as usize..].iter().rev() {
            if self.arena.owner(head) != region.player {
                if subgame.escape(self.arena, head, meter)?.is_some() {
                    return Ok(false);
                }
                continue;
            }
            meter.scan(self.arena.successors(head).len())?;
            let stays =
                |target| region.outer.contains(&subgame.position[target]) && !subgame.contains(target);
            match self.arena.successors(head).iter().find(|&&target| stays(target)) {
                Some(&target) => subgame.via[head] = target,
                None => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Learns the tangles of the last region, which is closed. Returns whether all of it is won.
    fn learn(&mut self, meter: &mut Meter) -> Run<bool> {
        let region = &self.regions[self.regions.len() - 1];
        let closed = ClosedRegion {
            player: region.player,
            outer: region.outer.clone(),
            unsolved: self.regions[0].outer.clone(),
            heads: &self.heads[region.heads as usize..],
            first_block: region.blocks as usize,
            contested: self.contested[region.player as usize],
        };
        let mut tangles = std::mem::take(&mut self.learned);
        let all_won = self.learner.learn(&closed, &mut self.attractor, &mut tangles, meter)?;
        tangles.drain(..).try_for_each(|id| self.watch_latest_escape(id))?;
        self.learned = tangles;
        Ok(all_won)
    }

    fn watch_latest_escape(&mut self, id: TangleId) -> Run {
        let Attractor { subgame, store, .. } = &mut self.attractor;
        let tangle = &store.tangles[id];
        let escapes = (0..).zip(tangle.escapes()).map(|(index, &escape)| (subgame.position[escape], index));
        // Even's regions follow each other upward, and Odd's downward.
        let latest = if tangle.player == Player::Even { escapes.max() } else { escapes.min() };
        let Some((position, index)) = latest else { return self.dominions.try_push(id) };
        store.watch(id, index);
        if self.regions[self.regions.len() - 1].outer.contains(&position) {
            return Ok(());
        }
        self.promoted.try_push((id, position))
    }

    /// Finds the earliest region that attracts a promoted tangle, and keeps only its tangles promoted.
    fn choose_growing_region(&mut self) -> Option<usize> {
        // The regions are nested, so it holds the least position or the greatest.
        let positions = self.promoted.iter().map(|&(_, position)| position);
        let extremes = [positions.clone().min()?, positions.max()?];
        let holds_both = |region: &Region| extremes.iter().all(|position| region.outer.contains(position));
        let next = self.regions.partition_point(holds_both);
        self.promoted.retain(|(_, position)| !self.regions[next].outer.contains(position));
        Some(next - 1)
    }

    /// Solves the dominions, or else lets a region grow.
    fn end_pass(&mut self, meter: &mut Meter) -> Run {
        meter.statistics.rounds += 1;
        self.passes += 1;
        let growing = self.choose_growing_region().filter(|_| self.dominions.is_empty());
        if self.attractor.store.is_full() {
            let attracted = self.attractor.blocks.iter().map(|block| block.tangle);
            let promoted = self.promoted.iter().map(|&(id, _)| id);
            let needed = attracted.chain(promoted).chain(self.dominions.iter().copied());
            self.attractor.store.forget(needed, meter)?;
        }
        if let Some(growing) = growing {
            self.undo_regions(growing + 1);
            let Region { player, ref outer, .. } = self.regions[growing];
            let pending = self.attractor.subgame.front(player);
            self.promoted.drain(..).try_for_each(|(id, _)| self.attractor.take(id, meter))?;
            self.attractor.attract(self.arena, player, outer, pending, meter)?;
            self.contested = self.regions[growing].contested;
            return self.grow_region(meter);
        }
        debug_assert!(!self.dominions.is_empty(), "the last region of a pass always teaches something");
        self.undo_regions(0);
        self.promoted.clear();
        for id in self.dominions.drain(..) {
            let (player, outer) = (self.attractor.store.tangles[id].player, self.attractor.subgame.range());
            let pending = self.attractor.subgame.front(player);
            self.attractor.take(id, meter)?;
            self.attractor.attract(self.arena, player, &outer, pending, meter)?;
        }
        Ok(())
    }

    /// Gives back the regions from `first` on.
    fn undo_regions(&mut self, first: usize) {
        let region = &self.regions[first];
        self.attractor.subgame.set_range(region.outer.clone());
        self.attractor.blocks.truncate(region.blocks as usize);
        self.heads.truncate(region.heads as usize);
        (self.cursor, self.contested) = (region.cursor, region.contested);
        self.regions.truncate(first);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::{DeadEnds, Game};
    use crate::meter::Control;

    #[test]
    fn one_pass_wins_a_whole_chain_of_components() {
        // Odd's first region is open, so his last is not won as a whole. In it, each loop leads to the one before.
        let text = "mppg 6 min-even; 0 1 1 1; 1 2 0 1; 2 3 0 2; 3 3 0 3,2; 4 3 0 4,3; 5 3 0 5,4;";
        let (game, control) = (text.parse::<Game>().unwrap(), Control::default());
        let (arena, mut meter) = (Arena::new(&game, DeadEnds::Error).unwrap(), Meter::new(&control));
        let (levels, subgame) = (Levels::new(&arena, &mut meter).unwrap(), Subgame::whole(&arena).unwrap());
        let mut learning = TangleLearning::<i64>::new(&arena, &levels, subgame, None, false).unwrap();
        assert!(learning.run(u64::MAX, &mut meter).unwrap());
        assert_eq!(learning.passes, 1);
        let subgame = learning.into_solution().subgame;
        assert_eq!(subgame.order[0..subgame.lo], [1, 0]);
    }
}
