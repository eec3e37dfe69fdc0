//! Arenas made from others: parts, games on chosen edges, and products.

use super::{Arena, NONE, Player, Vertex};
use crate::error::Run;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use std::sync::OnceLock;

impl Arena<'_> {
    /// The arena on `vertices`, renumbered in that order. `local` gives an edge's new target, or
    /// `None` to drop the edge.
    pub fn restrict(
        &self,
        vertices: &[Vertex],
        local: impl Fn(Vertex) -> Option<Vertex>,
        meter: &mut Meter,
    ) -> Run<Arena<'static>> {
        let most_edges = vertices.iter().map(|&vertex| self.successors(vertex).len()).sum();
        let edges =
            |_, vertex| self.edges(vertex).filter_map(|(target, weight)| Some((local(target)?, weight)));
        self.derive(vertices, most_edges, edges, meter)
    }

    /// The same with every edge among `vertices`. `local` is scratch space, all `NONE` before and after.
    pub fn induced(
        &self,
        vertices: &[Vertex],
        local: &mut Table<Vertex>,
        meter: &mut Meter,
    ) -> Run<Arena<'static>> {
        (0..).zip(vertices).for_each(|(index, &vertex)| local[vertex] = index);
        let part =
            self.restrict(vertices, |target| Some(local[target]).filter(|&index| index != NONE), meter);
        vertices.iter().for_each(|&vertex| local[vertex] = NONE);
        part
    }

    /// An arena with the owner and the priority of each of `vertices`, which may repeat. `edges` gets a vertex's
    /// new number and its old one, and gives the new targets and weights.
    pub fn derive<Edges: Iterator<Item = (Vertex, i64)>>(
        &self,
        vertices: &[Vertex],
        expected_edges: usize,
        mut edges: impl FnMut(Vertex, Vertex) -> Edges,
        meter: &mut Meter,
    ) -> Run<Arena<'static>> {
        let (mut targets, mut weights) =
            (memory::with_capacity(expected_edges)?, memory::with_capacity(expected_edges)?);
        let mut offsets = Table(memory::with_capacity(vertices.len() + 1)?);
        let (mut least, mut greatest) = (i64::MAX, i64::MIN);
        offsets.push(0);
        for (local, &vertex) in (0..).zip(vertices) {
            meter.scan(self.successors(vertex).len())?;
            for (target, weight) in edges(local, vertex) {
                targets.try_push(target)?;
                weights.try_push(weight)?;
                (least, greatest) = (least.min(weight), greatest.max(weight));
            }
            offsets.try_push(targets.len() as u32)?;
        }
        Ok(Arena {
            owners: memory::collect(vertices.iter().map(|&vertex| self.owner(vertex)))?.into(),
            priorities: memory::collect(vertices.iter().map(|&vertex| self.priority(vertex)))?.into(),
            convention: self.convention,
            has_dead_ends: offsets.windows(2).any(|pair| pair[0] == pair[1]),
            offsets,
            weight_range: if targets.is_empty() { 0..=0 } else { least..=greatest },
            targets: targets.into(),
            weights: weights.into(),
            edge_ids: Table::default(),
            incoming: OnceLock::new(),
        })
    }

    /// The same graph, on which every play satisfies parity.
    pub fn without_priorities(mut self) -> Run<Self> {
        self.priorities = memory::filled(self.priorities.len(), 0)?.into();
        Ok(self)
    }

    /// The same graph, in which the loops of each listed vertex lead to the listed successor instead. It only serves
    /// plain parity games: it keeps the loops' weights, and shares any list of predecessors that has them.
    pub fn with_loops_redirected(&self, detours: &[(Vertex, Vertex)], meter: &mut Meter) -> Run<Arena<'_>> {
        meter.charge(self.len().into())?;
        let mut targets = Table(memory::copied(&self.targets)?);
        for &(vertex, successor) in detours {
            for slot in self.slots(vertex).filter(|&slot| self.target(slot) == vertex) {
                targets[slot] = successor;
            }
        }
        Ok(Arena {
            owners: self.owners().into(),
            priorities: (*self.priorities).into(),
            offsets: Table(memory::copied(&self.offsets)?),
            targets: targets.0.into(),
            weights: (*self.weights).into(),
            edge_ids: Table::default(),
            weight_range: self.weight_range.clone(),
            incoming: self.incoming.clone(),
            ..*self
        })
    }

    /// The same game, in which Even wins at once where `won` says so: those vertices become dead ends of Odd.
    pub fn conceding(&self, won: impl Fn(Vertex) -> bool, meter: &mut Meter) -> Run<Arena<'static>> {
        let edges = |_, vertex| self.edges(vertex).take(if won(vertex) { 0 } else { usize::MAX });
        let mut arena = self.derive(&memory::collect(self.vertices())?, self.targets.len(), edges, meter)?;
        let owner = |vertex| if won(vertex) { Player::Odd } else { self.owner(vertex) };
        arena.owners = memory::collect(self.vertices().map(owner))?.into();
        Ok(arena)
    }
}
