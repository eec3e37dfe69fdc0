//! Loading memory ahead of strategy improvement on a large arena. Nothing here changes a result.

use super::potential::{Node, Potential};
use super::width::Number;
use crate::engine::tuning::CROWD;
use crate::game::{Arena, Vertex};
use crate::graph::prefetch;
use crate::memory::Table;

/// Whether so many vertices are best handled in the order of the arena, which reads memory in sequence.
pub(super) fn is_crowd(arena: &Arena, vertices: &[Vertex]) -> bool {
    prefetch::is_large(arena.len()) && vertices.len() > arena.len() as usize / CROWD
}

/// A place in a queue that may grow while it is read.
#[derive(Default)]
pub(super) struct Reader {
    next: usize,
    fetched: usize,
}

impl From<usize> for Reader {
    fn from(next: usize) -> Reader {
        Reader { next, fetched: 0 }
    }
}

impl Reader {
    /// The next vertex. Now and then, `fetch` sees a batch of those that come soon.
    #[inline]
    pub fn next(&mut self, arena: &Arena, queue: &[Vertex], fetch: impl FnOnce(&[Vertex])) -> Option<Vertex> {
        let vertex = *queue.get(self.next)?;
        if let Some(batch) = prefetch::next_batch(arena.len(), queue, self.next, &mut self.fetched) {
            fetch(batch);
        }
        self.next += 1;
        Some(vertex)
    }
}

impl<N: Number> Potential<N> {
    pub(super) fn fetch_successors(&self, arena: &Arena, batch: &[Vertex]) {
        prefetch::successors(arena, batch, |targets| touch(&self.nodes, targets));
    }

    pub(super) fn fetch_predecessors(&self, arena: &Arena, batch: &[Vertex]) {
        prefetch::predecessors(arena, batch, |sources| touch(&self.nodes, sources));
    }

    /// Only a vertex that rests is lifted on the spot, and looks at its predecessors.
    pub(super) fn fetch_for_lifting(&self, arena: &Arena, batch: &[Vertex]) {
        self.fetch_successors(arena, batch);
        if !self.nodes[batch[0]].lifted {
            self.fetch_predecessors(arena, batch);
        }
    }
}

/// Settling a vertex tends to settle some of its predecessors at once, so this looks two edges back.
pub(super) fn for_settling<N>(arena: &Arena, nodes: &Table<Node<N>>, batch: &[Vertex]) {
    if let Some(batch) = prefetch::next_batch(arena.len(), batch, 0, &mut 0) {
        prefetch::predecessors(arena, batch, |sources| {
            touch(nodes, sources);
            prefetch::predecessors(arena, sources, |sources| touch(nodes, sources));
        });
    }
}

fn touch<N>(nodes: &Table<Node<N>>, vertices: &[Vertex]) {
    prefetch::touch(vertices, |vertex| nodes[vertex].choice);
}
