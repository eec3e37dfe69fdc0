//! Finding the deciding priority of a subgame without scanning it.
//!
//! The vertices are sorted by rank and cut into *levels*: runs of priorities of one parity. A recursion
//! passes a cursor into that order down, so a whole descent reads it once.

use crate::error::Run;
use crate::game::{Arena, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;

pub(super) struct Levels {
    sorted: Table<Vertex>,
    /// Where each level starts in `sorted`, followed by the number of vertices.
    starts: Table<u32>,
}

/// A place in the sorted order before which the subgame has no vertex.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    index: u32,
    level: u32,
}

impl Levels {
    pub fn new(arena: &Arena, meter: &mut Meter) -> Run<Levels> {
        let ranks = || arena.vertices().map(|vertex| arena.rank(vertex));
        let (least, greatest) = ranks().fold((u32::MAX, 0), |(lo, hi), rank| (lo.min(rank), hi.max(rank)));
        let spread = greatest.saturating_sub(least);
        let mut sorted = Table::from_fn(arena.len(), |vertex| vertex)?;
        // A radix sort on as many digits as the ranks differ in: one, for most games.
        let digit_bits = (arena.len() | 16).ilog2().min(11);
        let mut shift = 0;
        while spread.checked_shr(shift).is_some_and(|rest| rest > 0) {
            meter.charge(arena.len().into())?;
            let digit = |rank: u32| ((rank - least) >> shift) & ((1 << digit_bits) - 1);
            let mut next = Table::filled((1 << digit_bits) + 1, 0)?;
            ranks().for_each(|rank| next[digit(rank) + 1] += 1);
            (1..=1 << digit_bits).for_each(|digit| next[digit] += next[digit - 1]);
            let mut resorted = Table::filled(arena.len(), 0)?;
            for &vertex in sorted.iter() {
                let place = &mut next[digit(arena.rank(vertex))];
                resorted[*place] = vertex;
                *place += 1;
            }
            (sorted, shift) = (resorted, shift + digit_bits);
        }
        let mut starts = Table(memory::filled(1, 0)?);
        let mut end = 0;
        for level in sorted.chunk_by(|&a, &b| arena.parity(a) == arena.parity(b)) {
            end += level.len() as u32;
            starts.try_push(end)?;
        }
        Ok(Levels { sorted, starts })
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Moves the cursor to the subgame's first vertex in the sorted order, and returns it. There must be one.
    #[inline]
    pub fn first(
        &self,
        arena: &Arena,
        subgame: &Subgame,
        cursor: &mut Cursor,
        meter: &mut Meter,
    ) -> Run<Vertex> {
        let start = cursor.index;
        while !subgame.contains(self.sorted[cursor.index]) {
            cursor.index += 1;
            if cursor.index - start > 4 * subgame.len() {
                return self.search_first(arena, subgame, cursor, meter);
            }
        }
        meter.charge(u64::from(cursor.index - start) / 2)?;
        Ok(self.sorted[cursor.index])
    }

    /// For a subgame so sparse in the order that reading all of it is cheaper.
    #[cold]
    fn search_first(
        &self,
        arena: &Arena,
        subgame: &Subgame,
        cursor: &mut Cursor,
        meter: &mut Meter,
    ) -> Run<Vertex> {
        meter.charge(3 * u64::from(subgame.len()))?;
        let key = |&vertex: &Vertex| (arena.rank(vertex), vertex);
        let least = subgame.vertices().iter().map(key).min();
        cursor.index = self.sorted.partition_point(|vertex| Some(key(vertex)) < least) as u32;
        Ok(self.sorted[cursor.index])
    }

    /// Moves the cursor to the first level that meets the subgame, which must not be empty,
    /// and returns the player whom it favours.
    pub fn seek(
        &self,
        arena: &Arena,
        subgame: &Subgame,
        cursor: &mut Cursor,
        meter: &mut Meter,
    ) -> Run<Player> {
        let first = self.first(arena, subgame, cursor, meter)?;
        if self.starts[cursor.level + 1] <= cursor.index {
            cursor.level = self.starts.partition_point(|&start| start <= cursor.index) as u32 - 1;
        }
        Ok(arena.parity(first))
    }

    /// Lets the cursor's player take the subgame's vertices on its level, and moves it to the next level.
    pub fn take_level(
        &self,
        arena: &Arena,
        subgame: &mut Subgame,
        cursor: &mut Cursor,
        meter: &mut Meter,
    ) -> Run {
        let end = self.starts[cursor.level + 1];
        let level = &self.sorted[cursor.index..end];
        let (player, last_rank) = (arena.parity(level[0]), arena.rank(self.sorted[end - 1]));
        meter.charge(level.len().min(subgame.len() as usize) as u64)?;
        if level.len() < subgame.len() as usize {
            for &vertex in level {
                if subgame.contains(vertex) {
                    subgame.take(player, vertex);
                }
            }
        } else {
            subgame.take_all(player, |vertex| arena.rank(vertex) <= last_rank);
        }
        *cursor = Cursor { index: end, level: cursor.level + 1 };
        Ok(())
    }
}
