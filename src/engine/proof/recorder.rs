//! Turning a run of the recursion into a proof.
//!
//! The subgame's order already is the order that a proof needs, and its `via` table has the moves.
//! The recorder adds each vertex's role. A vertex that is taken again simply gets a new one.

use crate::engine::payoff::potential::Potential;
use crate::engine::payoff::width::Number;
use crate::error::Run;
use crate::game::{Arena, Line, NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use crate::strategy::{Choice, Plan, Role, Step};
use std::ops::Range;

/// Translates from the arena being solved to the whole game.
#[derive(Clone, Copy)]
pub(crate) struct Naming<'a> {
    pub game: &'a Arena<'a>,
    /// The game's vertex for each of the arena's, unless they are the same.
    pub original: Option<&'a Table<Vertex>>,
}

impl Naming<'_> {
    fn vertex(self, vertex: Vertex) -> Vertex {
        self.original.map_or(vertex, |original| original[vertex])
    }

    /// The best of the parallel edges to `target`, if `player` owns the vertex.
    fn choice(self, player: Player, vertex: Vertex, target: Vertex) -> Option<Choice> {
        let vertex = self.vertex(vertex);
        if self.game.owner(vertex) != player {
            return None;
        }
        let target = self.vertex(target);
        let parallel = (0..).zip(self.game.edges(vertex)).filter(|&(_, (to, _))| to == target);
        let best =
            parallel.min_by_key(|&(_, (_, weight))| if player == Player::Even { !weight } else { weight });
        best.map(|(choice, _)| choice)
    }
}

pub(crate) struct Recorder<'a> {
    naming: Naming<'a>,
    roles: Table<Role>,
}

impl<'a> Recorder<'a> {
    pub fn new(arena: &Arena, naming: Naming<'a>) -> Run<Self> {
        Ok(Recorder { naming, roles: Table::filled(arena.len(), Role::Attracted)? })
    }

    pub fn mark_attracted(&mut self, subgame: &Subgame, positions: Range<u32>) {
        subgame.order[positions].iter().for_each(|&vertex| self.roles[vertex] = Role::Attracted);
    }

    /// Their spans are only known once [`Recorder::close_level`] is called.
    pub fn mark_heads(&mut self, subgame: &Subgame, positions: Range<u32>) {
        for &vertex in &subgame.order[positions] {
            self.roles[vertex] = Role::Head { span: 0, plan: Vec::new() };
        }
    }

    pub fn mark_loss<N: Number>(&mut self, potential: &Potential<N>, subgame: &Subgame, trap: Range<u32>) {
        self.mark_attracted(subgame, subgame.hi..trap.start);
        for (span, &vertex) in (1..).zip(&subgame.order[trap]) {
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
        for position in attractor {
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
        vertices.sort_unstable_by_key(|&vertex| self.naming.vertex(vertex));
        vertices.dedup();
        let entries = memory::collect(vertices.into_iter().map(|vertex| Plan {
            vertex: self.naming.vertex(vertex),
            choice: self.naming.choice(Player::Even, vertex, potential.nodes[vertex].choice),
            potential: potential.nodes[vertex].potential.into(),
        }))?;
        if let Role::Head { plan, .. } = &mut self.roles[subgame.order[subgame.lo]] {
            *plan = entries;
        }
        Ok(())
    }

    /// Orders each of Odd's drains among `positions` so that its edges without excess lead to earlier
    /// vertices, which shows that every cycle has some.
    pub fn sort_drains(
        &mut self,
        arena: &Arena,
        subgame: &mut Subgame,
        line: Line,
        positions: Range<u32>,
        meter: &mut Meter,
    ) -> Run {
        let mut waiting = Table::filled(arena.len(), 0u32)?;
        let mut end = positions.end;
        while end > positions.start {
            let Role::Drain { span, .. } = self.roles[subgame.order[end - 1]] else {
                end -= 1;
                continue;
            };
            let block = end - span..end;
            let potential = |vertex| match self.roles[vertex] {
                Role::Drain { potential, .. } if block.contains(&subgame.position[vertex]) => Some(potential),
                _ => None,
            };
            let (via, even) = (&subgame.via, |vertex| arena.owner(vertex) == Player::Even);
            let tight_targets = |vertex: Vertex| {
                // Of parallel edges, Odd plays the lightest.
                let odd_move = arena.edges(vertex).filter(|&(target, _)| target == via[vertex]).min();
                let played = arena.edges(vertex).filter(move |&edge| even(vertex) || Some(edge) == odd_move);
                let tight = move |&(target, weight): &(Vertex, i64)| {
                    potential(target).map(|ahead| ahead + line.cost(weight)) == potential(vertex)
                };
                played.filter(tight).map(|(target, _)| target)
            };
            let members = &subgame.order[block.clone()];
            members.iter().flat_map(|&vertex| tight_targets(vertex)).for_each(|target| waiting[target] += 1);
            let mut sorted = memory::collect(members.iter().copied().filter(|&vertex| waiting[vertex] == 0))?;
            let mut next = 0;
            while let Some(&vertex) = sorted.get(next) {
                next += 1;
                meter.scan(2 * arena.successors(vertex).len())?;
                for target in tight_targets(vertex) {
                    waiting[target] -= 1;
                    if waiting[target] == 0 {
                        sorted.try_push(target)?;
                    }
                }
            }
            for (offset, vertex) in (0..).zip(sorted) {
                subgame.place(vertex, block.start + offset);
                if let Role::Drain { span, .. } = &mut self.roles[vertex] {
                    *span = offset + 1;
                }
            }
            end = block.start;
        }
        Ok(())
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
