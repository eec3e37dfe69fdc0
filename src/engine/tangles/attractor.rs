//! Attractors that take tangles whole. The opponent loses a play that stays in a tangle, so a tangle is as
//! good as attracted once all its escapes lead to the player's regions.

use super::store::{Store, TangleId};
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::Grow;
use crate::meter::Meter;
use std::ops::Range;

/// The members that a tangle brought into a region.
pub(crate) struct Block {
    pub tangle: TangleId,
    pub positions: Range<u32>,
}

pub(crate) struct Attractor {
    pub subgame: Subgame,
    pub store: Store,
    /// Those of the solved vertices, and then those of each region in turn.
    pub blocks: Vec<Block>,
}

impl Attractor {
    /// Attracts vertices and tangles to `player`'s region, which began when the subgame was `outer`.
    /// The vertices from `pending` on have not been followed back yet.
    #[inline(always)]
    pub(super) fn attract(
        &mut self,
        arena: &Arena,
        player: Player,
        outer: &Range<u32>,
        mut pending: u32,
        meter: &mut Meter,
    ) -> Run {
        while pending != self.subgame.front(player) && !self.subgame.is_empty() {
            let watched = |vertex| self.store.watchers[vertex] != NONE;
            if let Some(vertex) = self.subgame.push(arena, player, &mut pending, watched, meter)? {
                self.wake_watchers(player, outer, vertex, meter)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn wake_watchers(
        &mut self,
        player: Player,
        outer: &Range<u32>,
        vertex: Vertex,
        meter: &mut Meter,
    ) -> Run {
        let mut next = std::mem::replace(&mut self.store.watchers[vertex], NONE);
        while next != NONE {
            let (id, tangle) = (next, &self.store.tangles[next]);
            next = tangle.next;
            meter.charge(2)?;
            let mut watch = tangle.watch.unwrap_or_default();
            let blocked = !outer.contains(&self.subgame.position[tangle.blocker]);
            if tangle.player == player && !blocked {
                match self.open_escape(id, watch as usize, meter)? {
                    Some(open) => watch = open as u32,
                    None => self.take_if_inside(id, outer, meter)?,
                }
            }
            self.store.watch(id, watch);
        }
        Ok(())
    }

    /// The index of an escape in the subgame, searching on from `start`.
    fn open_escape(&self, id: TangleId, start: usize, meter: &mut Meter) -> Run<Option<usize>> {
        let escapes = self.store.tangles[id].escapes();
        let mut indices = (start..escapes.len()).chain(0..start);
        let distance = indices.position(|index| self.subgame.contains(escapes[index]));
        meter.charge(distance.unwrap_or(escapes.len()) as u64)?;
        Ok(distance.map(|distance| {
            if start + distance < escapes.len() { start + distance } else { start + distance - escapes.len() }
        }))
    }

    /// Takes the tangle, unless an earlier region holds a part of it.
    fn take_if_inside(&mut self, id: TangleId, outer: &Range<u32>, meter: &mut Meter) -> Run {
        let tangle = &mut self.store.tangles[id];
        meter.charge(tangle.members().len() as u64)?;
        match tangle.members().iter().find(|&&vertex| !outer.contains(&self.subgame.position[vertex])) {
            Some(&stray) => {
                tangle.blocker = stray;
                Ok(())
            }
            None => self.take(id, meter),
        }
    }

    /// Lets the tangle's player take those of its members that are in the subgame.
    pub(super) fn take(&mut self, id: TangleId, meter: &mut Meter) -> Run {
        let (tangle, subgame) = (&mut self.store.tangles[id], &mut self.subgame);
        let base = subgame.front(tangle.player);
        meter.charge(tangle.members().len() as u64)?;
        for (vertex, via) in tangle.moves() {
            if subgame.contains(vertex) {
                subgame.via[vertex] = via;
                subgame.take(tangle.player, vertex);
            }
        }
        let positions = subgame.taken(tangle.player, base);
        if positions.is_empty() {
            return Ok(());
        }
        tangle.recent = true;
        self.blocks.try_push(Block { tangle: id, positions })
    }
}
