//! Even's strategy, with no more memory than its aim needs.
//!
//! It has the shape of her side of a proof. Each section is a *stage*, and the play only moves on to earlier ones.

use super::{Index, Section};
use crate::error::Run;
use crate::game::{Arena, Line, Value, Vertex};
use crate::memory::Grow;

/// How often Even breaks off a plan to walk to a head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    /// Her moves alone reach the aim.
    Positional,
    /// As often as she can, if the mean weight may fall short of the bound by this. Where that is 0, every
    /// cycle of a plan gains or is even, so she may wait for as long as it takes.
    Within(Value),
    /// Ever more rarely.
    Slowing,
}

#[derive(Debug)]
pub(crate) struct Stage {
    /// The place after its last vertex.
    pub end: u32,
    pub line: Line,
    pub pace: Pace,
}

#[derive(Debug)]
pub(crate) struct Tactics {
    pub index: Index,
    stages: Vec<Stage>,
}

impl Tactics {
    pub fn new(arena: &Arena, sections: &[Section], paces: impl IntoIterator<Item = Pace>) -> Run<Tactics> {
        let (index, mut stages, mut end) = (Index::new(arena, [sections, &[]])?, Vec::new(), 0);
        for (section, pace) in sections.iter().zip(paces) {
            end += section.steps.len() as u32;
            let agrees = |vertex| index.planned_moves(vertex).all(|slot| slot == index.moves[vertex]);
            let needs_memory = section.steps.iter().any(|step| !agrees(step.vertex));
            let line = Line::new(if section.bound.is_finite() { section.bound } else { 0.into() });
            stages.try_push(Stage { end, line, pace: if needs_memory { pace } else { Pace::Positional } })?;
        }
        Ok(Tactics { index, stages })
    }

    /// The stage of a vertex, unless Even has no aim there.
    pub fn stage(&self, vertex: Vertex) -> Option<&Stage> {
        self.stages.get(self.stages.partition_point(|stage| stage.end <= self.index.position[vertex]))
    }

    /// Her move at `vertex` between two rounds. Where she has no aim, every move is as good as any.
    pub fn walking_move(&self, arena: &Arena, vertex: Vertex) -> u32 {
        self.stage(vertex).map_or(arena.offsets[vertex], |_| self.index.moves[vertex])
    }
}
