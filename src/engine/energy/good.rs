//! *Good credits*: the least with which Even never falls below 0, and satisfies parity or gains without bound.
//!
//! This is strategy improvement for Odd. Wherever the credit is positive he has a move, no move or edge of Even's
//! gains on the credits, and each cycle that just keeps them is odd. So no smaller credit is enough. Each round
//! ends with the exact credits against his moves, so no strategy comes twice, however large the weights are.

use crate::engine::payoff::{Number, Potential};
use crate::engine::proof::Recorder;
use crate::engine::threshold::Solver;
use crate::error::Run;
use crate::game::{Arena, Line, NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use crate::strategy::Step;
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

pub(crate) struct GoodCredits<'a, N> {
    arena: &'a Arena<'a>,
    potential: Potential<N>,
    /// Even's moves make every cycle gain or be even. Odd's hold where the credit is positive.
    pub moves: Table<Vertex>,
    /// The credits from which the next lifting starts, or `N::MAX` while one is being sought.
    raised: Table<N>,
}

impl<'a, N: Number> GoodCredits<'a, N> {
    pub fn new(arena: &'a Arena<'a>, line: Line) -> Run<Self> {
        Ok(GoodCredits {
            arena,
            potential: Potential::new(arena, line)?,
            moves: Table::filled(arena.len(), NONE)?,
            raised: Table::filled(arena.len(), N::ZERO)?,
        })
    }

    pub fn line(&self) -> Line {
        self.potential.line
    }

    pub fn credit(&self, vertex: Vertex) -> i128 {
        self.potential.nodes[vertex].potential.into()
    }

    /// Lets Odd take the vertices of the subgame that have no good credit, and finds those of the others.
    pub fn solve(&mut self, subgame: &mut Subgame, recorder: &mut Recorder, meter: &mut Meter) -> Run {
        subgame.vertices().iter().for_each(|&vertex| self.raised[vertex] = N::ZERO);
        loop {
            self.lift(subgame, recorder, meter)?;
            let stuck = self.solve_ties(subgame, meter)?;
            if stuck.is_empty() {
                return Ok(());
            }
            self.raise(subgame, &stuck, meter)?;
            self.surrender(subgame, recorder, meter)?;
        }
    }

    /// The least energy measure at or above the raised credits.
    fn lift(&mut self, subgame: &mut Subgame, recorder: &mut Recorder, meter: &mut Meter) -> Run {
        self.potential.restart(subgame, |vertex, _| self.raised[vertex], meter)?;
        while let Some(trap) = self.potential.next_trap(self.arena, subgame, meter)? {
            recorder.mark_loss(&self.potential, subgame, trap);
        }
        for &vertex in subgame.vertices() {
            let node = &self.potential.nodes[vertex];
            self.raised[vertex] = node.potential;
            if node.lifted {
                self.moves[vertex] = node.choice;
            }
        }
        Ok(())
    }

    /// How what an edge asks of its source compares with the credit there.
    fn demand(&self, source: Vertex, (target, weight): (Vertex, i64)) -> Ordering {
        self.potential.offer(target, weight).cmp(&self.potential.nodes[source].potential)
    }

    /// The subgame with the edges whose demand is `kept`, numbered by position.
    fn keeping(
        &self,
        subgame: &Subgame,
        kept: fn(Ordering) -> bool,
        meter: &mut Meter,
    ) -> Run<Arena<'static>> {
        let edges = |_, source| {
            let is_kept =
                move |&edge: &(Vertex, i64)| subgame.contains(edge.0) && kept(self.demand(source, edge));
            self.arena
                .edges(source)
                .filter(is_kept)
                .map(|(target, _)| (subgame.position[target] - subgame.lo, 0))
        };
        self.arena.derive(subgame.vertices(), subgame.len() as usize, edges, meter)
    }

    /// Solves the parity game on the edges that just keep the credits, in which one that gains wins for Even.
    /// Returns Odd's region.
    fn solve_ties(&mut self, subgame: &Subgame, meter: &mut Meter) -> Run<Vec<Vertex>> {
        let gaining = |vertex| {
            let mut edges = self.arena.edges(vertex).filter(|edge| subgame.contains(edge.0));
            edges.find(|&edge| self.demand(vertex, edge).is_lt()).map(|(target, _)| target)
        };
        let gains =
            memory::collect(subgame.vertices().iter().map(|&vertex| {
                (self.arena.owner(vertex) == Player::Even).then(|| gaining(vertex)).flatten()
            }))?;
        let ties = self.keeping(subgame, Ordering::is_eq, meter)?;
        let ties = ties.conceding(|local| gains[local as usize].is_some(), meter)?;
        let solved = Solver::of_parity(&ties, meter)?.into_subgame();
        let mut stuck = Vec::new();
        for ((local, &vertex), gain) in (0..).zip(subgame.vertices()).zip(gains) {
            let winner = if solved.position[local] < solved.lo { Player::Even } else { Player::Odd };
            if self.arena.owner(vertex) == winner {
                self.moves[vertex] = gain.unwrap_or_else(|| subgame.vertices()[solved.via[local] as usize]);
            }
            if winner == Player::Odd {
                stuck.try_push(vertex)?;
            }
        }
        Ok(stuck)
    }

    /// Against Odd's moves, Even must get from where she is `stuck`, or needs credit, to a vertex that is
    /// neither. Dijkstra's search finds how much more each way out costs than the credits say.
    fn raise(&mut self, subgame: &Subgame, stuck: &[Vertex], meter: &mut Meter) -> Run {
        meter.statistics.rounds += 1;
        let (arena, potential) = (self.arena, &self.potential);
        let in_debt =
            subgame.vertices().iter().filter(|&&vertex| potential.nodes[vertex].potential > N::ZERO);
        in_debt.chain(stuck).for_each(|&vertex| self.raised[vertex] = N::MAX);
        let mut settled =
            memory::collect(subgame.vertices().iter().copied().filter(|&v| self.raised[v] < N::MAX))?;
        let (incoming, mut heap) = (arena.incoming(meter)?, BinaryHeap::new());
        loop {
            while let Some(target) = settled.pop() {
                meter.scan(incoming.sources(target).len())?;
                let rise = self.raised[target] - potential.nodes[target].potential;
                for (source, weight) in incoming.edges(target) {
                    if self.raised[source] < N::MAX || !subgame.contains(source) {
                        continue;
                    }
                    let credit = potential.nodes[source].potential;
                    let excess = potential.offer(target, weight) - credit;
                    if arena.owner(source) == Player::Odd && self.moves[source] != target {
                        continue;
                    } else if excess == N::ZERO {
                        self.raised[source] = credit + rise;
                        settled.try_push(source)?;
                    } else if excess > N::ZERO {
                        heap.try_reserve(1)?;
                        heap.push(Reverse((rise + excess, source)));
                    }
                }
            }
            let Some(Reverse((rise, vertex))) = heap.pop() else { return Ok(()) };
            if self.raised[vertex] == N::MAX {
                self.raised[vertex] = potential.nodes[vertex].potential + rise;
                settled.try_push(vertex)?;
            }
        }
    }

    /// Lets Odd take the vertices without a way out, and their attractor.
    fn surrender(&mut self, subgame: &mut Subgame, recorder: &mut Recorder, meter: &mut Meter) -> Run {
        let end = subgame.hi;
        subgame.take_all(Player::Odd, |vertex| self.raised[vertex] == N::MAX);
        let trap = subgame.hi..end;
        subgame.order[trap.clone()].iter().for_each(|&vertex| subgame.via[vertex] = self.moves[vertex]);
        subgame.attract(self.arena, Player::Odd, end, meter)?;
        recorder.mark_loss(&self.potential, subgame, trap);
        Ok(())
    }

    /// Solves the parity game on the edges that the credits pay for. Where Even wins that, she needs no memory,
    /// and those moves become hers. Returns the proof of it, whose steps hold no choices.
    pub fn prefer_parity(&mut self, subgame: &Subgame, meter: &mut Meter) -> Run<Vec<Step>> {
        let paid = self.keeping(subgame, Ordering::is_le, meter)?;
        let Solver { subgame: solved, proof: [even, _], .. } = Solver::of_parity(&paid, meter)?;
        let name = |local: Vertex| subgame.vertices()[local as usize];
        memory::collect(even.into_iter().flat_map(|section| section.steps).map(|step| {
            if step.choice.is_some() {
                self.moves[name(step.vertex)] = name(solved.via[step.vertex]);
            }
            Step { vertex: name(step.vertex), choice: None, role: step.role }
        }))
    }
}
