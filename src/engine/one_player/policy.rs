//! The best cycle mean of a strongly connected graph, by policy iteration.
//!
//! This is Howard's algorithm, where the player may also stop. Let λ be the best mean of a cycle found so far,
//! and let an edge *gain* what its weight is better than λ. A vertex's potential is what the policy gains from
//! there until it stops. Vertices switch to edges that gain more. If that closes a cycle, the cycle gains
//! something, so it is better than λ. If nobody can switch, no cycle gains anything, and λ is the best.
//!
//! Once λ is good, most vertices do best to stop at once, so changes spread only a short way.

use crate::engine::payoff::Number;
use crate::error::Run;
use crate::game::{Arena, Line, NONE, Player, Value, Vertex};
use crate::memory::{Grow, Table};
use crate::meter::Meter;

/// Why policy iteration has no answer.
pub(super) enum Refusal {
    /// The numbers do not fit.
    TooWide,
    /// The work has passed its limit.
    TooSlow,
}

#[derive(Clone, Copy)]
struct Move {
    /// `NONE` to stop.
    target: Vertex,
    /// The last walk along the policy that passed here.
    walk: u32,
    weight: i64,
}

pub(super) struct PolicyIteration<'a, N> {
    arena: &'a Arena<'a>,
    player: Player,
    /// Far below zero outside the component, so that no edge out of it is ever chosen.
    potentials: Table<N>,
    moves: Table<Move>,
    /// The vertices that move, each after its target.
    order: Vec<Vertex>,
}

impl<'a, N: Number> PolicyIteration<'a, N> {
    pub fn new(arena: &'a Arena<'a>, player: Player) -> Run<Self> {
        Ok(PolicyIteration {
            arena,
            player,
            potentials: Table::filled(arena.len(), N::FAR_BELOW)?,
            moves: Table::filled(arena.len(), Move { target: NONE, walk: 0, weight: 0 })?,
            order: Vec::new(),
        })
    }

    /// The component must have a cycle. It is best listed in the order of a depth-first search.
    pub fn best_mean(
        &mut self,
        component: &[Vertex],
        work_limit: u64,
        meter: &mut Meter,
    ) -> Run<Result<Value, Refusal>> {
        component.iter().for_each(|&vertex| self.potentials[vertex] = N::ZERO);
        self.choose_best_edges(component, meter)?;
        let mut mean = if self.player == Player::Even { Value::NEG_INFINITY } else { Value::INFINITY };
        loop {
            self.open_cycles(component, &mut mean, meter)?;
            let line = Line::new(mean);
            if !N::has_room(self.arena, line) {
                return Ok(Err(Refusal::TooWide));
            }
            self.evaluate(line);
            if !self.improve(component, line, meter)? {
                break;
            } else if meter.work() > work_limit {
                return Ok(Err(Refusal::TooSlow));
            }
        }
        component.iter().for_each(|&vertex| self.potentials[vertex] = N::FAR_BELOW);
        Ok(Ok(mean))
    }

    fn choose_best_edges(&mut self, component: &[Vertex], meter: &mut Meter) -> Run {
        let turned = if self.player == Player::Even { 0 } else { -1 };
        for &vertex in component {
            meter.scan(self.arena.successors(vertex).len())?;
            let inside = self.arena.edges(vertex).filter(|&(target, _)| self.potentials[target] == N::ZERO);
            let (target, weight) = inside.max_by_key(|&(_, weight)| weight ^ turned).unwrap_or((NONE, 0));
            self.moves[vertex] = Move { target, walk: 0, weight };
        }
        Ok(())
    }

    /// Lets one vertex on each of the policy's cycles stop, improves `best` by their means, and lists `order`.
    fn open_cycles(&mut self, component: &[Vertex], best: &mut Value, meter: &mut Meter) -> Run {
        meter.charge(component.len() as u64)?;
        self.order.clear();
        for (walk, &start) in (1..).zip(component) {
            let (first, mut vertex) = (self.order.len(), start);
            while self.moves[vertex].walk == 0 && self.moves[vertex].target != NONE {
                self.moves[vertex].walk = walk;
                self.order.try_push(vertex)?;
                vertex = self.moves[vertex].target;
            }
            if self.moves[vertex].walk == walk {
                let entry = self.order.iter().rposition(|&member| member == vertex).unwrap_or(first);
                let cycle = &mut self.order[entry..];
                let total = cycle.iter().map(|&member| i128::from(self.moves[member].weight)).sum();
                *best = better(self.player, *best, Value::fraction(total, cycle.len() as i128));
                // The walk's last vertex stops, since it is evaluated first.
                self.moves[cycle[cycle.len() - 1]].target = NONE;
            }
            self.order[first..].reverse();
        }
        Ok(())
    }

    /// Computes the policy's potentials. A vertex whose move loses stops instead.
    fn evaluate(&mut self, line: Line) {
        for &vertex in &self.order {
            let Move { target, weight, .. } = self.moves[vertex];
            let gain =
                if target == NONE { N::ZERO } else { self.gain(line, weight) + self.potentials[target] };
            self.moves[vertex] = Move { target: if gain > N::ZERO { target } else { NONE }, walk: 0, weight };
            self.potentials[vertex] = gain.max(N::ZERO);
        }
    }

    /// Switches to better edges, successors first, so that one sweep carries a gain along a whole path.
    /// Returns whether there were any.
    fn improve(&mut self, component: &[Vertex], line: Line, meter: &mut Meter) -> Run<bool> {
        let mut improved = false;
        for &vertex in component.iter().rev() {
            meter.scan(self.arena.successors(vertex).len())?;
            for (target, weight) in self.arena.edges(vertex) {
                let offer = self.gain(line, weight) + self.potentials[target];
                if offer > self.potentials[vertex] {
                    (self.potentials[vertex], self.moves[vertex]) = (offer, Move { target, walk: 0, weight });
                    improved = true;
                }
            }
        }
        Ok(improved)
    }

    #[inline]
    fn gain(&self, line: Line, weight: i64) -> N {
        if self.player == Player::Even { N::ZERO - N::cost(line, weight) } else { N::cost(line, weight) }
    }
}

/// The value that `player` prefers.
pub(super) fn better(player: Player, a: Value, b: Value) -> Value {
    if player == Player::Even { a.max(b) } else { a.min(b) }
}
