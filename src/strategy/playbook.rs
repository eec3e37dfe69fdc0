//! A proof indexed for play: each vertex's move, and Even's mean-payoff move in each scope.

use super::{Proved, Role, Section};
use crate::error::Run;
use crate::game::{Arena, EdgeId, Line, NONE, Player, Vertex};
use crate::memory::{self, Grow, Table};
use std::sync::Arc;

#[derive(Debug)]
pub(crate) struct Playbook {
    pub arena: Arena<'static>,
    pub proved: Arc<Proved>,
    /// The slot that the owner's side of the proof plays, or `NONE`.
    pub moves: Table<u32>,
    /// Each vertex's place on Even's side, or `NONE`.
    pub position: Table<u32>,
    /// The size of the scope that a vertex heads on Even's side, or 0.
    pub span: Table<u32>,
    /// A vertex, the place of a head, and the slot played from that scope inward. Sorted.
    plans: Vec<(Vertex, u32, u32)>,
}

impl Playbook {
    pub fn new(arena: Arena<'static>, proved: Arc<Proved>) -> Run<Playbook> {
        let mut moves = Table::filled(arena.len(), NONE)?;
        let mut position = Table::filled(arena.len(), NONE)?;
        let mut spans = Table::filled(arena.len(), 0)?;
        let mut plans = Vec::new();
        let slot = |vertex, choice: Option<u32>| choice.map(|choice| arena.offsets[vertex] + choice);
        for step in proved.proof.iter().flatten().flat_map(|section| &section.steps) {
            moves[step.vertex] = slot(step.vertex, step.choice).unwrap_or(moves[step.vertex]);
        }
        for (place, step) in
            (0..).zip(proved.proof[Player::Even as usize].iter().flat_map(|section| &section.steps))
        {
            position[step.vertex] = place;
            if let Role::Head { span, plan } = &step.role {
                spans[step.vertex] = *span;
                plans
                    .try_extend(plan.iter().filter_map(|entry| {
                        Some((entry.vertex, place, slot(entry.vertex, entry.choice)?))
                    }))?;
            }
        }
        plans.sort_unstable();
        Ok(Playbook { arena, proved, moves, position, span: spans, plans })
    }

    /// Even's mean-payoff move at `vertex`, inside the scope of the head at the place `head`.
    pub fn planned_move(&self, vertex: Vertex, head: u32) -> u32 {
        let end = self.plans.partition_point(|&(other, place, _)| (other, place) <= (vertex, head));
        match self.plans[..end].last() {
            Some(&(other, _, slot)) if other == vertex => slot,
            _ => self.moves[vertex],
        }
    }

    /// Whether every plan agrees with the moves, so that Even needs no memory.
    pub fn even_is_positional(&self) -> bool {
        self.plans.iter().all(|&(vertex, _, slot)| slot == self.moves[vertex])
    }

    pub fn positional(&self, player: Player) -> Run<Vec<Option<EdgeId>>> {
        memory::collect(self.arena.vertices().map(|vertex| {
            let plays = self.arena.owner(vertex) == player && self.moves[vertex] != NONE;
            plays.then(|| self.arena.edge_id(self.moves[vertex])).flatten()
        }))
    }

    /// Every edge that either strategy is built from, in ascending order.
    pub fn played_edges(&self) -> Run<Vec<EdgeId>> {
        let slots = self
            .moves
            .iter()
            .copied()
            .filter(|&slot| slot != NONE)
            .chain(self.plans.iter().map(|&(.., slot)| slot));
        let mut edges = memory::collect(slots.filter_map(|slot| self.arena.edge_id(slot)))?;
        edges.sort_unstable();
        edges.dedup();
        Ok(edges)
    }

    /// A bound on the weight that Even falls short by from the start of one full round of a plan to the
    /// start of the next. In between, the play descends through a section, and at each vertex loses at most
    /// one edge's cost and one potential. `None` if it does not fit.
    pub fn loss_per_round(&self) -> Option<u128> {
        let loss = |section: &Section| {
            let line = Line::new(section.bound);
            let plans = section.steps.iter().flat_map(|step| match &step.role {
                Role::Head { plan, .. } => plan.as_slice(),
                _ => &[],
            });
            let (least, greatest) =
                plans.fold((0, 0), |(lo, hi), entry| (entry.potential.min(lo), entry.potential.max(hi)));
            let per_vertex =
                greatest.abs_diff(least) + line.cost(*self.arena.weight_range.start()).max(0).unsigned_abs();
            per_vertex.div_ceil(line.z as u128).checked_mul(section.steps.len() as u128 + 1)
        };
        let mut finite =
            self.proved.proof[Player::Even as usize].iter().filter(|section| section.bound.is_finite());
        finite.try_fold(0, |worst: u128, section| Some(worst.max(loss(section)?)))
    }
}
