//! The compact graph that solvers read: each vertex's edges side by side, in *slots*.
//!
//! It borrows the game's arrays where the edges are already grouped by source, as they are in
//! most files. Predecessors are listed only when an algorithm first asks for them.

use super::{Convention, DeadEnds, EdgeId, Game, MAX_EDGES, NONE, Player, Vertex};
use crate::error::{Error, ErrorKind, Result, Run};
use crate::memory::{self, Table};
use crate::meter::Meter;
use std::borrow::Cow;
use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, OnceLock};

#[derive(Debug)]
pub(crate) struct Arena<'g> {
    pub(super) owners: Cow<'g, [Player]>,
    pub(super) priorities: Cow<'g, [u32]>,
    pub convention: Convention,
    /// The first slot of each vertex, followed by the number of slots.
    pub offsets: Table<u32>,
    pub(super) targets: Cow<'g, [Vertex]>,
    pub(super) weights: Cow<'g, [i64]>,
    /// The game's edge in each slot, or `NONE` for a dead end's loop. Empty if slots are edge ids.
    pub(super) edge_ids: Table<EdgeId>,
    pub weight_range: RangeInclusive<i64>,
    pub has_dead_ends: bool,
    pub(super) incoming: OnceLock<Arc<Incoming>>,
}

/// The edges grouped by target.
#[derive(Debug)]
pub(crate) struct Incoming {
    offsets: Table<u32>,
    sources: Table<Vertex>,
    /// Empty if all weights are equal, which spares plain parity games the space.
    weights: Table<i64>,
    only_weight: i64,
}

impl Incoming {
    #[inline]
    pub fn sources(&self, vertex: Vertex) -> &[Vertex] {
        &self.sources[self.offsets[vertex]..self.offsets[vertex + 1]]
    }

    /// The number of edges into `vertex`, and the sources of those and of all later edges.
    #[inline]
    pub fn sources_onward(&self, vertex: Vertex) -> (usize, &[Vertex]) {
        let start = self.offsets[vertex];
        ((self.offsets[vertex + 1] - start) as usize, &self.sources.0[start as usize..])
    }

    /// A meaningless number, read from where the edges into `vertex` start.
    #[inline]
    pub fn first_edge(&self, vertex: Vertex) -> u32 {
        let slot = self.offsets[vertex] as usize;
        self.sources.get(slot).copied().unwrap_or(0) ^ self.weights.get(slot).copied().unwrap_or(0) as u32
    }

    /// The source and the weight of each edge into `vertex`.
    #[inline]
    pub fn edges(&self, vertex: Vertex) -> impl ExactSizeIterator<Item = (Vertex, i64)> {
        let slots = self.offsets[vertex] as usize..self.offsets[vertex + 1] as usize;
        let weights = self.weights.get(slots.clone()).unwrap_or(&[]);
        let sources = self.sources.0[slots].iter().enumerate();
        sources.map(move |(index, &source)| (source, weights.get(index).copied().unwrap_or(self.only_weight)))
    }
}

impl<'g> Arena<'g> {
    /// Under [`DeadEnds::Lose`], dead ends stay without edges.
    pub fn new(game: &'g Game, policy: DeadEnds) -> Result<Arena<'g>> {
        let dead_ends = game.degrees.iter().filter(|&&degree| degree == 0).count() as u32;
        if dead_ends > 0
            && policy == DeadEnds::Error
            && let Some(vertex) = game.dead_ends().next()
        {
            return Err(game.dead_end_error(vertex));
        }
        let loops = if policy == DeadEnds::Loop { dead_ends } else { 0 };
        let slots = game.edge_count().checked_add(loops).ok_or_else(|| {
            Error::new(
                ErrorKind::Limit,
                format!("with its dead ends' loops, the game passes {MAX_EDGES} edges"),
            )
        })?;
        let mut offsets = Table(memory::with_capacity(game.degrees.len() + 1)?);
        let mut total = 0;
        offsets.push(0);
        offsets.extend(game.degrees.iter().map(|&degree| {
            total += degree.max(loops.min(1));
            total
        }));
        let (least, greatest) = game.weight_range.clone().map_or((0, 0), RangeInclusive::into_inner);
        let mut arena = Arena {
            owners: Cow::Borrowed(&game.owners),
            priorities: Cow::Borrowed(&game.priorities),
            convention: game.convention(),
            offsets,
            targets: Cow::Borrowed(&game.targets),
            weights: Cow::Borrowed(&game.weights),
            edge_ids: Table::default(),
            weight_range: if loops > 0 { least.min(0)..=greatest.max(0) } else { least..=greatest },
            has_dead_ends: dead_ends > loops,
            incoming: OnceLock::new(),
        };
        if !game.grouped || loops > 0 {
            arena.group_edges(game, slots)?;
        }
        Ok(arena)
    }

    fn group_edges(&mut self, game: &Game, slots: u32) -> Run {
        let (mut targets, mut weights) = (Table::filled(slots, 0)?, Table::filled(slots, 0)?);
        let mut next = Table(memory::copied(&self.offsets)?);
        self.edge_ids = Table::filled(slots, NONE)?;
        for (id, edge) in (0..).zip(game.edges()) {
            let slot = next[edge.from];
            next[edge.from] += 1;
            (targets[slot], weights[slot], self.edge_ids[slot]) = (edge.to, edge.weight, id);
        }
        for vertex in game.dead_ends() {
            self.slots(vertex).for_each(|slot| targets[slot] = vertex);
        }
        (self.targets, self.weights) = (Cow::Owned(targets.0), Cow::Owned(weights.0));
        Ok(())
    }

    /// An arena that outlives the game.
    pub fn into_owned(self) -> Run<Arena<'static>> {
        fn own<T: Copy>(items: Cow<'_, [T]>) -> Run<Cow<'static, [T]>> {
            Ok(Cow::Owned(match items {
                Cow::Borrowed(items) => memory::copied(items)?,
                Cow::Owned(items) => items,
            }))
        }
        Ok(Arena {
            owners: own(self.owners)?,
            priorities: own(self.priorities)?,
            convention: self.convention,
            offsets: self.offsets,
            targets: own(self.targets)?,
            weights: own(self.weights)?,
            edge_ids: self.edge_ids,
            weight_range: self.weight_range,
            has_dead_ends: self.has_dead_ends,
            incoming: OnceLock::new(),
        })
    }

    #[inline]
    pub fn len(&self) -> u32 {
        self.owners.len() as u32
    }

    pub fn vertices(&self) -> Range<Vertex> {
        0..self.len()
    }

    /// The work of one pass over all vertices and edges.
    pub fn size(&self) -> u64 {
        u64::from(self.len()) + u64::from(self.slot_count())
    }

    pub fn slot_count(&self) -> u32 {
        self.targets.len() as u32
    }

    #[inline]
    pub fn owners(&self) -> &[Player] {
        &self.owners
    }

    #[inline]
    pub fn owner(&self, vertex: Vertex) -> Player {
        self.owners[vertex as usize]
    }

    #[inline]
    pub fn priority(&self, vertex: Vertex) -> u32 {
        self.priorities[vertex as usize]
    }

    /// Of the vertices seen infinitely often, the one with the least rank decides.
    #[inline]
    pub fn rank(&self, vertex: Vertex) -> u32 {
        self.convention.rank(self.priority(vertex))
    }

    /// The player whom the vertex's priority favours.
    #[inline]
    pub fn parity(&self, vertex: Vertex) -> Player {
        Player::of_priority(self.priority(vertex))
    }

    #[inline]
    pub fn slots(&self, vertex: Vertex) -> Range<u32> {
        self.offsets[vertex]..self.offsets[vertex + 1]
    }

    pub fn targets(&self) -> &[Vertex] {
        &self.targets
    }

    #[inline]
    pub fn target(&self, slot: u32) -> Vertex {
        self.targets[slot as usize]
    }

    #[inline]
    pub fn weight(&self, slot: u32) -> i64 {
        self.weights[slot as usize]
    }

    /// The game's edge in this slot. The loop that a dead end was given has none.
    pub fn edge_id(&self, slot: u32) -> Option<EdgeId> {
        Some(self.edge_ids.get(slot as usize).copied().unwrap_or(slot)).filter(|&id| id != NONE)
    }

    #[inline]
    pub fn successors(&self, vertex: Vertex) -> &[Vertex] {
        &self.targets[self.offsets[vertex] as usize..self.offsets[vertex + 1] as usize]
    }

    /// The target and the weight of each edge out of `vertex`.
    #[inline]
    pub fn edges(&self, vertex: Vertex) -> impl ExactSizeIterator<Item = (Vertex, i64)> + Clone {
        let slots = self.offsets[vertex] as usize..self.offsets[vertex + 1] as usize;
        self.targets[slots.clone()].iter().copied().zip(self.weights[slots].iter().copied())
    }

    pub fn listed_incoming(&self) -> Option<&Incoming> {
        self.incoming.get().map(Arc::as_ref)
    }

    #[inline]
    pub fn incoming(&self, meter: &mut Meter) -> Run<&Incoming> {
        match self.incoming.get() {
            Some(incoming) => Ok(incoming),
            None => self.transpose(meter).map(|incoming| &**self.incoming.get_or_init(|| incoming.into())),
        }
    }

    #[cold]
    fn transpose(&self, meter: &mut Meter) -> Run<Incoming> {
        let weighted = self.weight_range.start() < self.weight_range.end();
        let mut sources = Table::zeroed(self.slot_count())?;
        let mut weights = Table::zeroed(if weighted { self.slot_count() } else { 0 })?;
        // Shifted by one, each vertex's cursor ends up as the offset of the next vertex.
        let mut offsets = Table::filled(self.len() + 2, 0)?;
        for targets in self.targets.chunks(1 << 16) {
            meter.scan(targets.len())?;
            targets.iter().for_each(|&target| offsets[target + 2] += 1);
        }
        let mut total = 0;
        for offset in offsets.iter_mut() {
            total += *offset;
            *offset = total;
        }
        let (cursors, targets, all_weights) = (&mut offsets.0[1..], &*self.targets, &*self.weights);
        for (vertex, slots) in (0..).zip(self.offsets.windows(2)) {
            let slots = slots[0] as usize..slots[1] as usize;
            meter.scan(slots.len())?;
            for (outgoing, &target) in slots.clone().zip(&targets[slots]) {
                let slot = cursors[target as usize];
                cursors[target as usize] += 1;
                sources[slot] = vertex;
                if weighted {
                    weights[slot] = all_weights[outgoing];
                }
            }
        }
        Ok(Incoming { offsets, sources, weights, only_weight: *self.weight_range.start() })
    }
}
