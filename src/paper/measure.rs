//! Result 1: the least progress measure of Brim, Chaloupka, Doyen, Gentilini and Raskin, in O(nmW).
//!
//! The measure of a vertex is the credit that Even needs there, or `TOP`. An edge is *consistent* if
//! the measure at its source covers its cost plus the measure at its target. Even needs one such edge,
//! and Odd's must all be. Each of Even's vertices counts its consistent edges, so that a vertex is only
//! queued when it will really rise: at most `limit` + 1 times, for the price of its edges each time.
//!
//! One shortcut is added. If Even wins anywhere, the least measure is 0 somewhere, or it could be lowered.
//! So once every vertex has been lifted, all go to `TOP` without climbing there.

use crate::error::Run;
use crate::game::{Arena, Line, Player, Vertex};
use crate::memory::{self, Table};
use crate::meter::Meter;
use std::collections::VecDeque;

const TOP: i128 = i128::MAX;

pub(super) struct ProgressMeasure {
    line: Line,
    /// The greatest measure below `TOP`.
    limit: i128,
    measure: Table<i128>,
    /// How many vertices are still at 0.
    unlifted: u32,
    consistent_edges: Table<u32>,
    /// The inconsistent vertices, each once.
    queue: VecDeque<Vertex>,
    queued: Table<bool>,
    /// The vertices at `TOP`, in the order in which they got there.
    pub losers: Vec<Vertex>,
}

impl ProgressMeasure {
    /// With `reach` = n, Even wins exactly the vertices below `TOP`. With less, she wins at least those.
    pub fn least(arena: &Arena, line: Line, reach: u32, meter: &mut Meter) -> Run<Self> {
        let mut this = ProgressMeasure {
            line,
            limit: i128::from(reach) * line.largest_cost(&arena.weight_range),
            measure: Table::filled(arena.len(), 0)?,
            unlifted: arena.len(),
            consistent_edges: Table::filled(arena.len(), 0)?,
            queue: memory::with_capacity(arena.len() as usize)?.into(),
            queued: Table::filled(arena.len(), false)?,
            losers: memory::with_capacity(arena.len() as usize)?,
        };
        for vertex in arena.vertices() {
            let consistent = this.count_consistent_edges(arena, vertex, meter)?;
            let needed = if arena.owner(vertex) == Player::Even { 1 } else { arena.successors(vertex).len() };
            if (consistent as usize) < needed {
                this.enqueue(vertex);
            }
        }
        this.stabilise(arena, meter)?;
        Ok(this)
    }

    pub fn credit(&self, vertex: Vertex) -> Option<i128> {
        Some(self.measure[vertex]).filter(|&measure| measure != TOP)
    }

    /// Lifts until every vertex is consistent.
    pub fn stabilise(&mut self, arena: &Arena, meter: &mut Meter) -> Run {
        while let Some(vertex) = self.queue.pop_front() {
            self.queued[vertex] = false;
            meter.scan(arena.successors(vertex).len())?;
            let demands =
                arena.edges(vertex).map(|(target, weight)| self.demand(self.measure[target], weight));
            let lifted = match arena.owner(vertex) {
                Player::Even => demands.min().unwrap_or(TOP),
                Player::Odd => demands.max().unwrap_or(0),
            };
            self.lift(arena, vertex, lifted, meter)?;
            if self.unlifted == 0 && self.losers.len() < arena.len() as usize {
                arena.vertices().try_for_each(|vertex| self.lift_to_top(arena, vertex, meter))?;
            }
        }
        Ok(())
    }

    pub fn lift_to_top(&mut self, arena: &Arena, vertex: Vertex, meter: &mut Meter) -> Run {
        self.lift(arena, vertex, TOP, meter)
    }

    fn lift(&mut self, arena: &Arena, vertex: Vertex, lifted: i128, meter: &mut Meter) -> Run {
        let former = self.measure[vertex];
        if lifted <= former {
            return Ok(());
        }
        meter.statistics.lifts += 1;
        self.unlifted -= u32::from(former == 0);
        self.measure[vertex] = lifted;
        if lifted == TOP {
            self.losers.push(vertex);
        }
        let edges = arena.incoming(meter)?.edges(vertex);
        meter.scan(edges.len())?;
        for (source, weight) in edges {
            let has = self.measure[source];
            if has >= self.demand(lifted, weight) {
                continue;
            }
            if arena.owner(source) == Player::Odd {
                self.enqueue(source);
            } else if source != vertex && has >= self.demand(former, weight) {
                self.consistent_edges[source] -= 1;
                if self.consistent_edges[source] == 0 {
                    self.enqueue(source);
                }
            }
        }
        if arena.owner(vertex) == Player::Even
            && lifted != TOP
            && self.count_consistent_edges(arena, vertex, meter)? == 0
        {
            self.enqueue(vertex);
        }
        Ok(())
    }

    /// The paper's ⊖: the credit needed before an edge, for `after` to be left behind it.
    fn demand(&self, after: i128, weight: i64) -> i128 {
        if after == TOP {
            return TOP;
        }
        let before = (after + self.line.cost(weight)).max(0);
        if before > self.limit { TOP } else { before }
    }

    fn count_consistent_edges(&mut self, arena: &Arena, vertex: Vertex, meter: &mut Meter) -> Run<u32> {
        meter.scan(arena.successors(vertex).len())?;
        let consistent = |&(target, weight): &(Vertex, i64)| {
            self.measure[vertex] >= self.demand(self.measure[target], weight)
        };
        self.consistent_edges[vertex] = arena.edges(vertex).filter(consistent).count() as u32;
        Ok(self.consistent_edges[vertex])
    }

    fn enqueue(&mut self, vertex: Vertex) {
        if !std::mem::replace(&mut self.queued[vertex], true) {
            self.queue.push_back(vertex);
        }
    }
}
