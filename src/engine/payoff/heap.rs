//! A priority queue for Dijkstra's search, where no key is below the last one popped: a radix heap
//! that hands its least keys, a batch at a time, to a small binary heap.

use super::width::Number;
use crate::error::Run;
use crate::game::Vertex;
use crate::graph::prefetch::BATCH;
use crate::memory::Grow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(crate) struct RadixHeap<N> {
    /// Holds every key below `horizon`, and perhaps some equal to it.
    near: BinaryHeap<Reverse<(N, Vertex)>>,
    horizon: N,
    /// Bucket i holds the keys whose highest bit that differs from `floor` is bit i − 1.
    buckets: Vec<Vec<(N, Vertex)>>,
    /// One bit for each bucket that is not empty. Keys are not negative, so 128 bits are enough.
    occupied: u128,
    floor: N,
}

impl<N: Number> RadixHeap<N> {
    pub fn new() -> Self {
        RadixHeap {
            near: BinaryHeap::new(),
            horizon: N::ZERO,
            buckets: Vec::new(),
            occupied: 0,
            floor: N::ZERO,
        }
    }

    #[inline]
    pub fn push(&mut self, key: N, vertex: Vertex) -> Run {
        if key < self.horizon {
            self.near.try_reserve(1)?;
            self.near.push(Reverse((key, vertex)));
            return Ok(());
        }
        self.file(key, vertex)
    }

    #[inline]
    fn file(&mut self, key: N, vertex: Vertex) -> Run {
        let bucket = key.differing_bits(self.floor);
        if bucket >= self.buckets.len() {
            self.buckets.try_reserve(bucket + 1)?;
            self.buckets.resize_with(bucket + 1, Vec::new);
        }
        self.occupied |= 1 << bucket;
        self.buckets[bucket].try_push((key, vertex))
    }

    /// The vertex with the least key. `on_batch` sees the vertices that will come soon, and entries that
    /// are not `live` may be dropped.
    #[inline]
    pub fn pop(
        &mut self,
        live: impl Fn(Vertex) -> bool,
        on_batch: impl FnOnce(&[Vertex]),
    ) -> Run<Option<Vertex>> {
        if self.near.is_empty() {
            self.refill(live, on_batch)?;
        }
        Ok(self.near.pop().map(|Reverse((_, vertex))| vertex))
    }

    fn refill(&mut self, live: impl Fn(Vertex) -> bool, on_batch: impl FnOnce(&[Vertex])) -> Run {
        let (mut batch, mut len) = ([0; BATCH], 0);
        self.near.try_reserve(BATCH)?;
        while self.near.is_empty() && self.occupied != 0 {
            let first = self.occupied.trailing_zeros() as usize;
            let mut entries = std::mem::take(&mut self.buckets[first]);
            if first == 0 || entries.len() <= BATCH {
                for (key, vertex) in
                    entries.drain(entries.len().saturating_sub(BATCH)..).filter(|&(_, vertex)| live(vertex))
                {
                    self.horizon = self.horizon.max(key);
                    self.near.push(Reverse((key, vertex)));
                    (batch[len], len) = (vertex, len + 1);
                }
            } else {
                self.floor = entries.iter().map(|&(key, _)| key).min().unwrap_or(self.floor);
                entries.drain(..).try_for_each(|(key, vertex)| self.file(key, vertex))?;
            }
            self.occupied &= !(u128::from(entries.is_empty()) << first);
            self.buckets[first] = entries;
        }
        on_batch(&batch[..len]);
        Ok(())
    }

    pub fn clear(&mut self) {
        while self.occupied != 0 {
            self.buckets[self.occupied.trailing_zeros() as usize].clear();
            self.occupied &= self.occupied - 1;
        }
        self.near.clear();
        (self.floor, self.horizon) = (N::ZERO, N::ZERO);
    }
}
