//! Fetching memory ahead of a traversal.
//!
//! On a large graph, following an edge waits for several cache misses in a row. The same loads for a
//! batch of vertices, issued stage by stage and without branches, overlap. They change no result.

use crate::eager::tuned;
use crate::game::{Arena, Vertex};
use std::hint::black_box;

/// How many vertices to fetch at once.
pub(crate) const BATCH: usize = 32;

/// A smaller arena stays in the cache.
const LEAST_VERTICES: u32 = tuned(1 << 16, 8);
const LEAST_BATCH: usize = 4;
const MOST_NEIGHBOURS: usize = 8 * BATCH;

#[inline]
pub(crate) fn is_large(vertices: u32) -> bool {
    vertices >= LEAST_VERTICES
}

/// The part of a queue that is worth fetching before its entry `next` is handled. `fetched` says how far
/// earlier calls have come.
#[inline]
pub(crate) fn next_batch<'q>(
    vertices: u32,
    queue: &'q [Vertex],
    next: usize,
    fetched: &mut usize,
) -> Option<&'q [Vertex]> {
    if !is_large(vertices) || next < *fetched || queue.len() < next + LEAST_BATCH {
        return None;
    }
    *fetched = queue.len().min(next + BATCH);
    Some(&queue[next..*fetched])
}

/// Loads what `read` reads for each vertex.
#[inline]
pub(crate) fn touch(vertices: &[Vertex], read: impl Fn(Vertex) -> u32) {
    black_box(vertices.iter().fold(0, |sum, &vertex| sum ^ read(vertex)));
}

/// Loads the edges out of `batch`, and passes their targets on.
pub(crate) fn successors(arena: &Arena, batch: &[Vertex], then: impl FnOnce(&[Vertex])) {
    touch(batch, |vertex| arena.offsets[vertex]);
    touch(batch, |vertex| arena.edges(vertex).next().map_or(0, |(target, weight)| target ^ weight as u32));
    gather(batch, |vertex| arena.successors(vertex), then);
}

/// Loads the edges into `batch`, and passes their sources on, if the arena has listed them.
pub(crate) fn predecessors(arena: &Arena, batch: &[Vertex], then: impl FnOnce(&[Vertex])) {
    let Some(incoming) = arena.listed_incoming() else { return };
    touch(batch, |vertex| incoming.sources(vertex).len() as u32);
    touch(batch, |vertex| incoming.first_edge(vertex));
    gather(batch, |vertex| incoming.sources(vertex), then);
}

fn gather<'a>(batch: &[Vertex], neighbours: impl Fn(Vertex) -> &'a [Vertex], then: impl FnOnce(&[Vertex])) {
    let (mut found, mut len) = ([0; MOST_NEIGHBOURS], 0);
    for &vertex in batch {
        for (slot, &neighbour) in found[len..].iter_mut().zip(neighbours(vertex)) {
            *slot = neighbour;
            len += 1;
        }
    }
    then(&found[..len]);
}
