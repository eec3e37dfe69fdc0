//! The tangles that have been learned.
//!
//! A tangle can only be attracted once all its escapes have left the subgame, so it *watches* one of them:
//! one in the subgame if there is any, and otherwise one in the latest region. Giving regions back keeps
//! that true, so it costs nothing here.

use crate::error::Run;
use crate::game::{NONE, Player, Vertex};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;

pub(crate) type TangleId = u32;

/// How a vertex came to be in a tangle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Attracted,
    /// Its priority decides among the members from it on.
    Head,
    /// Odd wins the tangle by the mean payoff.
    Drained,
    /// It was attracted as a member of this tangle.
    Tangle(TangleId),
}

/// A member's part in the proof that a tangle is won.
#[derive(Clone, Copy)]
pub(crate) struct Reason {
    pub origin: Origin,
    /// Even's move for the mean payoff.
    pub planned: Vertex,
    pub potential: i128,
}

/// A set of vertices in which `player` wins every play that stays inside.
pub(crate) struct Tangle {
    pub player: Player,
    /// Whether Odd wins it by the mean payoff.
    pub drains: bool,
    /// The members, a move for each, and then the escapes.
    lists: Box<[Vertex]>,
    size: u32,
    /// One for each member, if a proof is wanted. The members then stand in the order of attraction.
    pub reasons: Box<[Reason]>,
    /// The index of the watched escape, or `None` if it is not to be attracted any more.
    pub(super) watch: Option<u32>,
    /// The next tangle that watches the same vertex.
    pub(super) next: TangleId,
    /// The member that last kept it from being attracted.
    pub(super) blocker: Vertex,
    /// Whether it has been learned or attracted since tangles were last forgotten.
    pub(super) recent: bool,
}

impl Tangle {
    pub(super) fn new(
        player: Player,
        members: &[Vertex],
        moves: &Table<Vertex>,
        escapes: &[Vertex],
    ) -> Run<Tangle> {
        let mut lists = memory::with_capacity(2 * members.len() + escapes.len())?;
        lists.extend_from_slice(members);
        lists.extend(members.iter().map(|&vertex| moves[vertex]));
        lists.extend_from_slice(escapes);
        Ok(Tangle {
            player,
            drains: false,
            lists: lists.into_boxed_slice(),
            size: members.len() as u32,
            reasons: Box::default(),
            watch: None,
            next: NONE,
            blocker: members[0],
            recent: true,
        })
    }

    pub(super) fn explain(&mut self, reason: impl Fn(Vertex) -> Reason) -> Run {
        let mut reasons = memory::with_capacity(self.members().len())?;
        reasons.extend(self.members().iter().copied().map(reason));
        self.reasons = reasons.into_boxed_slice();
        Ok(())
    }

    pub fn members(&self) -> &[Vertex] {
        &self.lists[..self.size as usize]
    }

    /// Each member with the player's move, which only means something where he or she owns it.
    pub fn moves(&self) -> impl Iterator<Item = (Vertex, Vertex)> {
        self.members().iter().copied().zip(self.lists[self.size as usize..].iter().copied())
    }

    /// The vertices outside to which the opponent can move, apart from those solved before it was learned.
    pub(super) fn escapes(&self) -> &[Vertex] {
        &self.lists[2 * self.size as usize..]
    }
}

pub(crate) struct Store {
    pub tangles: Table<Tangle>,
    /// The first tangle that watches each vertex.
    pub(super) watchers: Table<TangleId>,
    /// The ids of forgotten tangles, which have no members.
    vacant: Vec<TangleId>,
    /// How many tangles may be learned between two rounds of forgetting, and how many have been.
    allowance: u32,
    learned: u32,
}

impl Store {
    /// It has room for the `expected` number of tangles.
    pub(super) fn new(vertices: u32, expected: usize, allowance: u32) -> Run<Store> {
        Ok(Store {
            tangles: Table(memory::with_capacity(expected)?),
            watchers: Table::filled(vertices, NONE)?,
            vacant: Vec::new(),
            allowance,
            learned: 0,
        })
    }

    pub(super) fn add(&mut self, tangle: Tangle) -> Run<TangleId> {
        self.learned += 1;
        if let Some(id) = self.vacant.pop() {
            self.tangles[id] = tangle;
            return Ok(id);
        }
        self.tangles.try_push(tangle)?;
        Ok(self.tangles.len() as TangleId - 1)
    }

    /// The tangle must be in no list of watchers.
    #[inline]
    pub(super) fn watch(&mut self, id: TangleId, escape: u32) {
        let tangle = &mut self.tangles[id];
        let vertex = tangle.escapes()[escape as usize];
        (tangle.watch, tangle.next) = (Some(escape), std::mem::replace(&mut self.watchers[vertex], id));
    }

    /// Forgetting reads every tangle, so it also waits until the new ones pay for that.
    pub(super) fn is_full(&self) -> bool {
        self.learned > self.allowance.max(self.tangles.len() as u32 / 4)
    }

    /// Stops watching the tangles that are not recent, and frees those that are not `needed` either,
    /// nor part of the proof of one that stays. The allowance grows, so that in the end all is remembered.
    pub(super) fn forget(&mut self, needed: impl Iterator<Item = TangleId>, meter: &mut Meter) -> Run {
        meter.charge(self.tangles.len() as u64)?;
        (self.learned, self.allowance) = (0, self.allowance.saturating_add(1));
        for tangle in self.tangles.iter() {
            if let Some(escape) = tangle.watch {
                self.watchers[tangle.escapes()[escape as usize]] = NONE;
            }
        }
        let mut staying = memory::collect(needed)?;
        for id in 0..self.tangles.len() as TangleId {
            let tangle = &mut self.tangles[id];
            if let (Some(escape), true) = (tangle.watch.take(), std::mem::take(&mut tangle.recent)) {
                self.watch(id, escape);
                staying.try_push(id)?;
            }
        }
        let stays = self.with_inner_tangles(staying, meter)?;
        self.vacant.clear();
        for (id, tangle) in (0..).zip(self.tangles.iter_mut()).filter(|&(id, _)| !stays[id]) {
            (tangle.lists, tangle.size, tangle.reasons, tangle.drains) = Default::default();
            self.vacant.try_push(id)?;
        }
        Ok(())
    }

    fn with_inner_tangles(&self, mut pending: Vec<TangleId>, meter: &mut Meter) -> Run<Table<bool>> {
        let mut reached = Table::filled(self.tangles.len() as u32, false)?;
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut reached[id], true) {
                meter.charge(self.tangles[id].reasons.len() as u64)?;
                for run in self.tangles[id].reasons.chunk_by(|a, b| a.origin == b.origin) {
                    if let Origin::Tangle(inner) = run[0].origin {
                        pending.try_push(inner)?;
                    }
                }
            }
        }
        Ok(reached)
    }
}
