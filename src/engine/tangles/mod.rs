//! Tangle learning for plain parity games (van Dijk, "Attracting Tangles to Solve Parity Games").
//!
//! A *tangle* is a strongly connected set with a strategy for one player under which he or she wins every
//! cycle in it, so the opponent must leave. Each pass cuts the game into regions by priority, attracting
//! known tangles whole, and learns the tangles at the bottom of each closed region. A tangle that
//! cannot be left is won. It solves in polynomial time many games on which the recursion explodes.

use super::levels::{Cursor, Levels};
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::graph::{Subgame, Tarjan};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use std::ops::Range;

struct Tangle {
    player: Player,
    /// Each vertex with the player's move. Empty once a member is solved.
    members: Vec<(Vertex, Vertex)>,
    escapes: Vec<Vertex>,
    /// An escape that was in the subgame when last tried.
    watch: usize,
}

pub(super) struct TangleLearning<'a> {
    arena: &'a Arena<'a>,
    levels: &'a Levels,
    /// The unsolved vertices. Its `via` table ends up as both players' winning strategies.
    pub subgame: Subgame,
    tangles: Table<Tangle>,
    /// For each vertex, the tangles that can be left for it.
    entrances: Table<Vec<u32>>,
    tarjan: Tarjan,
    marked: Table<bool>,
}

impl<'a> TangleLearning<'a> {
    pub fn new(arena: &'a Arena<'a>, levels: &'a Levels, subgame: Subgame) -> Run<Self> {
        Ok(TangleLearning {
            arena,
            levels,
            subgame,
            tangles: Table::default(),
            entrances: Table::filled(arena.len(), Vec::new())?,
            tarjan: Tarjan::new(arena.len())?,
            marked: Table::filled(arena.len(), false)?,
        })
    }

    /// Goes on until the subgame is solved, which it returns, or the meter passes `work_limit`.
    pub fn run(&mut self, work_limit: u64, meter: &mut Meter) -> Run<bool> {
        while !self.subgame.is_empty() && meter.work() <= work_limit {
            meter.statistics.rounds += 1;
            let unsolved = self.subgame.range();
            let dominions = self.learn(meter)?;
            self.subgame.set_range(unsolved.clone());
            for dominion in dominions {
                let base = self.subgame.front(dominion.player);
                self.take_members(dominion.player, &dominion.members);
                self.attract(dominion.player, base, base, &unsolved, meter)?;
            }
        }
        Ok(self.subgame.is_empty())
    }

    /// One pass. Returns the tangles without escapes.
    fn learn(&mut self, meter: &mut Meter) -> Run<Vec<Tangle>> {
        let (unsolved, mut cursor) = (self.subgame.range(), Cursor::default());
        let (mut dominions, mut heads) = (Vec::new(), Vec::new());
        while !self.subgame.is_empty() {
            let player = self.levels.seek(self.arena, &self.subgame, &mut cursor, meter)?;
            let base = self.subgame.front(player);
            heads.clear();
            while !self.subgame.is_empty()
                && self.levels.seek(self.arena, &self.subgame, &mut cursor, meter)? == player
            {
                let pending = self.subgame.front(player);
                self.levels.take_level(self.arena, &mut self.subgame, &mut cursor, meter)?;
                heads.try_extend(self.subgame.order[self.subgame.taken(player, pending)].iter().copied())?;
                self.attract(player, base, pending, &unsolved, meter)?;
            }
            let region = self.subgame.taken(player, base);
            if self.close(player, &region, &heads, meter)? {
                for tangle in self.bottom_tangles(player, &region, &heads, &unsolved, meter)? {
                    if tangle.escapes.is_empty() {
                        dominions.try_push(tangle)?;
                    } else {
                        tangle.escapes.iter().try_for_each(|&escape| {
                            self.entrances[escape].try_push(self.tangles.len() as u32)
                        })?;
                        self.tangles.try_push(tangle)?;
                    }
                }
            }
        }
        Ok(dominions)
    }

    /// Attracts vertices and tangles to the region from `base`, following back from `pending` on.
    fn attract(
        &mut self,
        player: Player,
        base: u32,
        mut pending: u32,
        unsolved: &Range<u32>,
        meter: &mut Meter,
    ) -> Run {
        let mut fetched = 0;
        while pending != self.subgame.front(player) && !self.subgame.is_empty() {
            self.subgame.fetch_ahead(self.arena, player, pending, &mut fetched);
            let vertex = self.subgame.advance(player, &mut pending);
            self.subgame.push(self.arena, player, vertex, meter)?;
            for index in 0..self.entrances[vertex].len() {
                let id = self.entrances[vertex][index];
                if self.is_attracted(id, player, base, unsolved, meter)? {
                    let members = std::mem::take(&mut self.tangles[id].members);
                    self.take_members(player, &members);
                    self.tangles[id].members = members;
                }
            }
        }
        Ok(())
    }

    fn is_attracted(
        &mut self,
        id: u32,
        player: Player,
        base: u32,
        unsolved: &Range<u32>,
        meter: &mut Meter,
    ) -> Run<bool> {
        let (tangle, subgame) = (&mut self.tangles[id], &self.subgame);
        meter.charge(1)?;
        if tangle.player != player || tangle.members.is_empty() {
            return Ok(false);
        }
        let mut escapes = (tangle.watch..tangle.escapes.len()).chain(0..tangle.watch);
        if let Some(open) = escapes.find(|&index| subgame.contains(tangle.escapes[index])) {
            tangle.watch = open;
            return Ok(false);
        }
        meter.charge((tangle.escapes.len() + tangle.members.len()) as u64)?;
        let region = subgame.taken(player, base);
        let mut positions = tangle.members.iter().map(|&(vertex, _)| subgame.position[vertex]);
        let stray =
            positions.find(|position| !subgame.range().contains(position) && !region.contains(position));
        if stray.is_some_and(|position| !unsolved.contains(&position)) {
            tangle.members = Vec::new();
        }
        Ok(stray.is_none())
    }

    fn take_members(&mut self, player: Player, members: &[(Vertex, Vertex)]) {
        for &(vertex, via) in members {
            if self.subgame.contains(vertex) {
                self.subgame.via[vertex] = via;
                self.subgame.take(player, vertex);
            }
        }
    }

    /// Whether the play cannot leave the region for a later one. Gives the player's heads their moves.
    fn close(
        &mut self,
        player: Player,
        region: &Range<u32>,
        heads: &[Vertex],
        meter: &mut Meter,
    ) -> Run<bool> {
        for &head in heads {
            let successors = self.arena.successors(head);
            meter.scan(successors.len())?;
            if self.arena.owner(head) == player {
                match successors.iter().find(|&&target| region.contains(&self.subgame.position[target])) {
                    Some(&target) => self.subgame.via[head] = target,
                    None => return Ok(false),
                }
            } else if successors.iter().any(|&target| self.subgame.contains(target)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The components of a closed region, under the player's strategy, that lead to no other.
    fn bottom_tangles(
        &mut self,
        player: Player,
        region: &Range<u32>,
        heads: &[Vertex],
        unsolved: &Range<u32>,
        meter: &mut Meter,
    ) -> Run<Vec<Tangle>> {
        let (arena, subgame) = (self.arena, &self.subgame);
        let moves = |vertex| {
            if arena.owner(vertex) == player {
                std::slice::from_ref(&subgame.via[vertex])
            } else {
                arena.successors(vertex)
            }
        };
        let inside = |vertex| region.contains(&subgame.position[vertex]);
        let mut found = Vec::new();
        for component in self.tarjan.components(heads, moves, inside, meter)?.iter() {
            component.iter().for_each(|&vertex| self.marked[vertex] = true);
            let exits = component
                .iter()
                .flat_map(|&vertex| moves(vertex))
                .copied()
                .filter(|&target| !self.marked[target]);
            if !exits.clone().any(inside) {
                let mut escapes =
                    memory::collect(exits.filter(|&target| unsolved.contains(&subgame.position[target])))?;
                escapes.sort_unstable();
                escapes.dedup();
                let member = |&vertex: &Vertex| {
                    (vertex, if arena.owner(vertex) == player { subgame.via[vertex] } else { NONE })
                };
                found.try_push(Tangle {
                    player,
                    members: memory::collect(component.iter().map(member))?,
                    escapes,
                    watch: 0,
                })?;
            }
            component.iter().for_each(|&vertex| self.marked[vertex] = false);
        }
        Ok(found)
    }
}
