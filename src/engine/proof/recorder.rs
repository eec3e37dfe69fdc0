//! Turning a run of the recursion into a proof.
//!
//! The subgame's order already is the order that a proof needs, and its `via` table has the moves.
//! The recorder adds each vertex's role. A vertex that is taken again simply gets a new one.

use super::naming::Naming;
use crate::engine::payoff::{Number, Potential};
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{self, Table};
use crate::meter::Meter;
use crate::strategy::{Plan, Role, Step};
use std::ops::Range;

pub(crate) struct Recorder<'a> {
    naming: Naming<'a>,
    /// Empty if nobody wants a proof. Then the recorder does nothing.
    pub(super) roles: Table<Role>,
}

impl<'a> Recorder<'a> {
    pub fn new(arena: &'a Arena<'a>, naming: Option<Naming<'a>>) -> Run<Self> {
        Ok(Recorder {
            roles: Table::filled(if naming.is_some() { arena.len() } else { 0 }, Role::Attracted)?,
            naming: naming.unwrap_or(Naming { game: arena, original: None }),
        })
    }

    pub fn is_on(&self) -> bool {
        !self.roles.is_empty()
    }

    pub fn is_attracted(&self, vertex: Vertex) -> bool {
        matches!(self.roles.get(vertex as usize), Some(Role::Attracted))
    }

    /// Those of the positions that need a role.
    fn recorded(&self, positions: Range<u32>) -> Range<u32> {
        if self.is_on() { positions } else { 0..0 }
    }

    pub fn mark_attracted(&mut self, subgame: &Subgame, positions: Range<u32>) {
        subgame.order[self.recorded(positions)]
            .iter()
            .for_each(|&vertex| self.roles[vertex] = Role::Attracted);
    }

    /// Their spans are only known once [`Recorder::close_level`] is called.
    pub fn mark_heads(&mut self, subgame: &Subgame, positions: Range<u32>) {
        for &vertex in &subgame.order[self.recorded(positions)] {
            self.roles[vertex] = Role::Head { span: 0, plan: Vec::new() };
        }
    }

    pub fn mark(&mut self, vertex: Vertex, role: Role) {
        if self.is_on() {
            self.roles[vertex] = role;
        }
    }

    /// The cycle is a scope of its own, and its first vertex the head.
    pub fn mark_cycle(&mut self, cycle: &[Vertex]) {
        self.mark(cycle[0], Role::Head { span: cycle.len() as u32, plan: Vec::new() });
        cycle[1..].iter().for_each(|&vertex| self.mark(vertex, Role::Attracted));
    }

    pub fn mark_loss<N: Number>(&mut self, potential: &Potential<N>, subgame: &Subgame, trap: Range<u32>) {
        self.mark_attracted(subgame, subgame.hi..trap.start);
        for (span, &vertex) in (1..).zip(&subgame.order[self.recorded(trap)]) {
            self.roles[vertex] = Role::Drain { span, potential: potential.nodes[vertex].potential.into() };
        }
    }

    /// `player` wins the whole subgame, whose heads lie among the positions `attractor`.
    pub fn close_level(
        &mut self,
        arena: &Arena,
        subgame: &mut Subgame,
        player: Player,
        attractor: Range<u32>,
        meter: &mut Meter,
    ) -> Run {
        for position in self.recorded(attractor) {
            let vertex = subgame.order[position];
            if let Role::Head { span, .. } = &mut self.roles[vertex] {
                *span =
                    if player == Player::Even { subgame.hi - position } else { position + 1 - subgame.lo };
                subgame.via[vertex] = subgame.escape(arena, vertex, meter)?.unwrap_or(NONE);
            }
        }
        Ok(())
    }

    /// Gives Even's first head her mean-payoff strategy: all of it, or what has changed since the log
    /// had the length `outer_scope`. Her heads then move as that strategy does.
    pub fn attach_plan<N: Number>(
        &mut self,
        potential: &Potential<N>,
        subgame: &mut Subgame,
        attractor: Range<u32>,
        outer_scope: Option<usize>,
    ) -> Run {
        if !self.is_on() {
            return Ok(());
        }
        for &vertex in &subgame.order[attractor] {
            if matches!(self.roles[vertex], Role::Head { .. }) {
                subgame.via[vertex] = potential.nodes[vertex].choice;
            }
        }
        let mut vertices = match outer_scope {
            None => memory::copied(subgame.vertices())?,
            Some(log_len) => {
                memory::collect(potential.changed_since(log_len).filter(|&vertex| subgame.contains(vertex)))?
            }
        };
        vertices.sort_unstable();
        vertices.dedup();
        let entry = |vertex| {
            let node = &potential.nodes[vertex];
            self.plan_entry(vertex, node.choice, node.potential.into())
        };
        let entries = memory::collect(vertices.into_iter().map(entry))?;
        self.set_plan(subgame.order[subgame.lo], entries);
        Ok(())
    }

    pub fn plan_entry(&self, vertex: Vertex, planned: Vertex, potential: i128) -> Plan {
        Plan {
            vertex: self.naming.vertex(vertex),
            choice: self.naming.choice(Player::Even, vertex, planned),
            potential,
        }
    }

    pub fn set_plan(&mut self, head: Vertex, mut entries: Vec<Plan>) {
        entries.sort_unstable_by_key(|entry| entry.vertex);
        if let Some(Role::Head { plan, .. }) = self.roles.get_mut(head as usize) {
            *plan = entries;
        }
    }

    /// The steps for the vertices that `player` has taken at `positions`.
    pub fn steps(&mut self, subgame: &Subgame, player: Player, positions: Range<u32>) -> Run<Vec<Step>> {
        let mut steps = memory::collect(subgame.order[positions].iter().map(|&vertex| Step {
            vertex: self.naming.vertex(vertex),
            choice: self.naming.choice(player, vertex, subgame.via[vertex]),
            role: std::mem::take(&mut self.roles[vertex]),
        }))?;
        if player == Player::Odd {
            steps.reverse();
        }
        Ok(steps)
    }
}
