//! Ordering Odd's drains. No edge in a drain has negative excess, and the *tight* ones, which have none,
//! form no cycle. A proof shows that by listing the vertices so that tight edges lead to earlier ones.

use super::recorder::Recorder;
use crate::error::Run;
use crate::game::{Arena, Line, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use crate::strategy::Role;
use std::ops::Range;

/// Sorts each drain among `positions`, which Odd has taken.
pub(crate) fn sort_drains(
    arena: &Arena,
    subgame: &mut Subgame,
    recorder: &mut Recorder,
    line: Line,
    positions: Range<u32>,
    meter: &mut Meter,
) -> Run {
    if !recorder.is_on() {
        return Ok(());
    }
    let mut sources = Table::zeroed(arena.len())?;
    let mut end = positions.end;
    while end > positions.start {
        let Role::Drain { span, .. } = recorder.roles[subgame.order[end - 1]] else {
            end -= 1;
            continue;
        };
        let drain = Drain { arena, subgame, roles: &recorder.roles, line, block: end - span..end };
        let sorted = drain.topological_order(&mut sources, meter)?;
        debug_assert_eq!(sorted.len(), span as usize, "tight edges form a cycle");
        end -= span;
        // Odd's side of a proof reads the positions backward.
        for (offset, vertex) in (0..).zip(sorted) {
            subgame.place(vertex, end + offset);
            if let Role::Drain { span, .. } = &mut recorder.roles[vertex] {
                *span = offset + 1;
            }
        }
    }
    Ok(())
}

struct Drain<'a> {
    arena: &'a Arena<'a>,
    subgame: &'a Subgame,
    roles: &'a Table<Role>,
    line: Line,
    block: Range<u32>,
}

impl Drain<'_> {
    /// Kahn's algorithm: each vertex comes before the targets of its tight edges. `sources` counts the
    /// tight edges into each vertex, and is all zeros before and after.
    fn topological_order(&self, sources: &mut Table<u32>, meter: &mut Meter) -> Run<Vec<Vertex>> {
        let members = &self.subgame.order[self.block.clone()];
        for &vertex in members {
            self.tight_targets(vertex).for_each(|target| sources[target] += 1);
        }
        let mut sorted = memory::collect(members.iter().copied().filter(|&vertex| sources[vertex] == 0))?;
        let mut next = 0;
        while let Some(&vertex) = sorted.get(next) {
            next += 1;
            meter.scan(2 * self.arena.successors(vertex).len())?;
            for target in self.tight_targets(vertex) {
                sources[target] -= 1;
                if sources[target] == 0 {
                    sorted.try_push(target)?;
                }
            }
        }
        Ok(sorted)
    }

    fn tight_targets(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> {
        let is_tight = move |&(target, weight): &(Vertex, i64)| {
            self.potential(target).map(|ahead| ahead + self.line.cost(weight)) == self.potential(vertex)
        };
        self.played_edges(vertex).filter(is_tight).map(|(target, _)| target)
    }

    /// All of Even's edges, or Odd's move. Of parallel edges, he plays the lightest.
    fn played_edges(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, i64)> {
        let (edges, even) = (self.arena.edges(vertex), self.arena.owner(vertex) == Player::Even);
        let odd_move = edges.clone().filter(|&(target, _)| target == self.subgame.via[vertex]).min();
        edges.filter(move |&edge| even || Some(edge) == odd_move)
    }

    fn potential(&self, vertex: Vertex) -> Option<i128> {
        match self.roles[vertex] {
            Role::Drain { potential, .. } if self.block.contains(&self.subgame.position[vertex]) => {
                Some(potential)
            }
            _ => None,
        }
    }
}
