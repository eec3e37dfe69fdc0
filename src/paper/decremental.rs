//! Result 2: the mean-payoff game under deletions of Odd's attractors, in O(nmW) for all of them.
//!
//! Such a deletion only takes edges from Even, so the least progress measure can only rise, and lifting
//! goes on from where it stood. To Even, an edge to a deleted vertex is as good as one to a lost vertex,
//! so deleting is lifting to the top.

use super::measure::ProgressMeasure;
use crate::error::Run;
use crate::game::{Arena, Line, Vertex};
use crate::graph::Subgame;
use crate::memory::{self, Table};
use crate::meter::Meter;
use std::ops::Range;

/// Even's region in the mean-payoff game. Priorities are ignored.
pub(crate) struct Decremental(ProgressMeasure);

impl Decremental {
    pub fn new(arena: &Arena, line: Line, meter: &mut Meter) -> Run<Self> {
        ProgressMeasure::least(arena, line, arena.len(), meter).map(Decremental)
    }

    /// Deletes an attractor of Odd. Returns the vertices that Even no longer wins.
    pub fn delete(&mut self, arena: &Arena, vertices: &[Vertex], meter: &mut Meter) -> Run<&[Vertex]> {
        let known = self.0.losers.len();
        vertices.iter().try_for_each(|&vertex| self.0.lift_to_top(arena, vertex, meter))?;
        self.0.stabilise(arena, meter)?;
        Ok(&self.0.losers[known..])
    }

    /// The least initial credit, if Even wins.
    pub fn credit(&self, vertex: Vertex) -> Option<i128> {
        self.0.credit(vertex)
    }
}

/// A decremental solver that follows a subgame as Odd takes attractors from it.
pub(super) struct Follower {
    arena: Arena<'static>,
    original: Table<Vertex>,
    /// The inverse of `original`, sorted.
    local: Vec<(Vertex, Vertex)>,
    solver: Decremental,
    /// Where the subgame ended when the solver last saw it.
    end: u32,
    reported: usize,
}

impl Follower {
    /// The vertices of the subgame from which Odd wins the mean payoff. The first call fills `slot`.
    pub fn losers(
        slot: &mut Option<Follower>,
        arena: &Arena,
        subgame: &Subgame,
        line: Line,
        meter: &mut Meter,
    ) -> Run<Vec<Vertex>> {
        let this = match slot {
            Some(this) => this,
            None => slot.insert(Follower::new(arena, subgame, line, meter)?),
        };
        this.follow(subgame, subgame.hi..this.end, meter)?;
        let losers = &this.solver.0.losers;
        let fresh = losers[this.reported..].iter().map(|&vertex| this.original[vertex]);
        this.reported = losers.len();
        memory::collect(fresh.filter(|&vertex| subgame.contains(vertex)))
    }

    fn new(arena: &Arena, subgame: &Subgame, line: Line, meter: &mut Meter) -> Run<Follower> {
        let (arena, original) = subgame.extract(arena, subgame.range(), meter)?;
        let mut local = memory::collect(original.iter().copied().zip(0..))?;
        local.sort_unstable();
        let solver = Decremental::new(&arena, line, meter)?;
        Ok(Follower { arena, original, local, solver, end: subgame.hi, reported: 0 })
    }

    fn follow(&mut self, subgame: &Subgame, removed: Range<u32>, meter: &mut Meter) -> Run {
        let local = |&vertex: &Vertex| self.local[self.local.partition_point(|&(other, _)| other < vertex)].1;
        let removed = memory::collect(subgame.order[removed].iter().map(local))?;
        self.end = subgame.hi;
        self.solver.delete(&self.arena, &removed, meter).map(drop)
    }
}
