//! A radix heap: a priority queue for Dijkstra's search, where no key is below the last one popped.

use super::number::Number;
use crate::error::Run;
use crate::game::Vertex;
use crate::memory::Grow;

pub(super) struct RadixHeap<N> {
    /// Bucket i holds the keys whose highest bit that differs from `floor` is bit i − 1.
    buckets: Vec<Vec<(N, Vertex)>>,
    /// One bit for each bucket that is not empty. Keys are not negative, so 128 bits are enough.
    occupied: u128,
    floor: N,
}

impl<N: Number> RadixHeap<N> {
    pub fn new() -> Self {
        RadixHeap { buckets: Vec::new(), occupied: 0, floor: N::ZERO }
    }

    #[inline]
    pub fn push(&mut self, key: N, vertex: Vertex) -> Run {
        debug_assert!(key >= self.floor);
        let bucket = key.differing_bits(self.floor);
        if bucket >= self.buckets.len() {
            self.buckets.resize_with(bucket + 1, Vec::new);
        }
        self.occupied |= 1 << bucket;
        self.buckets[bucket].try_push((key, vertex))
    }

    /// The vertex with the least key. Once the heap is empty, it takes any key again.
    #[inline]
    pub fn pop(&mut self) -> Run<Option<Vertex>> {
        if self.occupied == 0 {
            self.floor = N::ZERO;
            return Ok(None);
        }
        let first = self.occupied.trailing_zeros() as usize;
        if first > 0 {
            let mut entries = std::mem::take(&mut self.buckets[first]);
            self.occupied &= !(1 << first);
            self.floor = entries.iter().map(|&(key, _)| key).min().unwrap_or(self.floor);
            entries.drain(..).try_for_each(|(key, vertex)| self.push(key, vertex))?;
            self.buckets[first] = entries;
        }
        let least = self.buckets[0].pop();
        if self.buckets[0].is_empty() {
            self.occupied &= !1;
        }
        Ok(least.map(|(_, vertex)| vertex))
    }

    pub fn clear(&mut self) {
        while self.occupied != 0 {
            self.buckets[self.occupied.trailing_zeros() as usize].clear();
            self.occupied &= self.occupied - 1;
        }
        self.floor = N::ZERO;
    }
}
