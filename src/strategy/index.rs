//! A proof indexed for play: each vertex's move, and Even's mean-payoff move in each scope.

use super::{Role, Section};
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::memory::{Grow, Table};

#[derive(Debug)]
pub(crate) struct Index {
    /// The slot that the owner's side of the proof plays, or `NONE`.
    pub moves: Table<u32>,
    /// Each vertex's place on Even's side, or `NONE`.
    pub position: Table<u32>,
    /// The size of the scope that a vertex heads on Even's side, or 0.
    pub span: Table<u32>,
    /// A vertex, the place of a head, and the slot played from that scope inward. Sorted.
    plans: Vec<(Vertex, u32, u32)>,
}

impl Index {
    pub fn new(arena: &Arena, sides: [&[Section]; 2]) -> Run<Index> {
        let mut moves = Table::filled(arena.len(), NONE)?;
        let mut position = Table::filled(arena.len(), NONE)?;
        let mut spans = Table::filled(arena.len(), 0)?;
        let mut plans = Vec::new();
        let slot = |vertex, choice: Option<u32>| choice.map(|choice| arena.offsets[vertex] + choice);
        for step in sides.into_iter().flatten().flat_map(|section| &section.steps) {
            moves[step.vertex] = slot(step.vertex, step.choice).unwrap_or(moves[step.vertex]);
        }
        for (place, step) in (0..).zip(sides[Player::Even as usize].iter().flat_map(|section| &section.steps))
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
        Ok(Index { moves, position, span: spans, plans })
    }

    /// Even's mean-payoff move at `vertex`, inside the scope of the head at the place `head`.
    pub fn planned_move(&self, vertex: Vertex, head: u32) -> u32 {
        let end = self.plans.partition_point(|&(other, place, _)| (other, place) <= (vertex, head));
        match self.plans[..end].last() {
            Some(&(other, _, slot)) if other == vertex => slot,
            _ => self.moves[vertex],
        }
    }

    /// The slots that plans play at `vertex`.
    pub fn planned_moves(&self, vertex: Vertex) -> impl Iterator<Item = u32> {
        let own = self.plans[self.plans.partition_point(|plan| plan.0 < vertex)..].iter();
        own.take_while(move |plan| plan.0 == vertex).map(|plan| plan.2)
    }

    /// Whether every plan agrees with the moves, so that Even needs no memory.
    pub fn even_is_positional(&self) -> bool {
        self.plans.iter().all(|&(vertex, _, slot)| slot == self.moves[vertex])
    }
}
