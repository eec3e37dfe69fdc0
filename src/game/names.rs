//! What people call vertices: the ids and labels of the file, and where in it they stand.

use super::{Vertex, Warning};
use crate::error::{Halt, Run};
use crate::memory::{self, Grow};

/// Ids and labels. A game without them pays nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    /// In ascending order. Empty if every id is the vertex's index.
    pub ids: Vec<u32>,
    /// The labels' text, end to end.
    text: String,
    /// Where each vertex's label starts and ends in `text`, for the vertices up to the last labelled one.
    spans: Vec<(usize, usize)>,
}

impl Names {
    pub fn id(&self, vertex: Vertex) -> u32 {
        self.ids.get(vertex as usize).copied().unwrap_or(vertex)
    }

    pub fn label(&self, vertex: Vertex) -> Option<&str> {
        let &(start, end) = self.spans.get(vertex as usize)?;
        (start < end).then(|| &self.text[start..end])
    }

    #[inline]
    pub fn set_label(&mut self, vertex: Vertex, label: &str) -> Run {
        self.text.try_reserve(label.len()).map_err(Halt::from)?;
        while self.spans.len() <= vertex as usize {
            self.spans.try_push((0, 0))?;
        }
        self.spans[vertex as usize] = (self.text.len(), self.text.len() + label.len());
        self.text.push_str(label);
        Ok(())
    }

    /// Gives each vertex the label that `former[vertex]` had.
    pub fn reorder(&mut self, former: &[Vertex]) -> Run {
        if !self.spans.is_empty() {
            let span = |&vertex: &Vertex| self.spans.get(vertex as usize).copied().unwrap_or((0, 0));
            self.spans = memory::collect(former.iter().map(span))?;
        }
        Ok(())
    }
}

/// Where a game was read from, so that a dead end found later can be reported with its line, and
/// what the reader doubted.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub file: String,
    pub warnings: Vec<Warning>,
    /// The vertices that the file left without successors, in order, with their lines.
    pub dead_ends: Vec<(Vertex, u64)>,
}
