//! Finding the deciding priority of a subgame without scanning it.
//!
//! The vertices are sorted by rank and cut into *levels*: runs of priorities of one parity. A recursion
//! passes a cursor into that order down, so a whole descent reads it once.

use crate::error::Run;
use crate::game::{Arena, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{Grow, Table};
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
        // A radix sort on as many digits as the ranks differ in: one, for most games.
        let digit_bits = (arena.len() | 16).ilog2().min(11).min((spread | 1).ilog2() + 1);
        let digit =
            |shift: u32| move |vertex| ((arena.rank(vertex) - least) >> shift) & ((1 << digit_bits) - 1);
        let mut sorted = sort_by_digit(arena, arena.vertices(), 1 << digit_bits, digit(0))?;
        for shift in (digit_bits..u32::BITS - spread.leading_zeros()).step_by(digit_bits as usize) {
            meter.charge(arena.len().into())?;
            sorted = sort_by_digit(arena, sorted.iter().copied(), 1 << digit_bits, digit(shift))?;
        }
        let mut starts = Table::filled(1, 0)?;
        let mut rest = sorted.as_slice();
        while let Some(&first) = rest.first() {
            // Few ranks make long runs, whose ends are best found by bisection.
            let run = if spread < 64 {
                rest.partition_point(|&other| arena.rank(other) == arena.rank(first))
            } else {
                1
            };
            rest = &rest[run..];
            if rest.first().is_none_or(|&next| arena.parity(next) != arena.parity(first)) {
                starts.try_push(arena.len() - rest.len() as u32)?;
            }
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

/// A stable counting sort of all the arena's vertices.
fn sort_by_digit(
    arena: &Arena,
    vertices: impl Iterator<Item = Vertex>,
    digits: u32,
    digit: impl Fn(Vertex) -> u32,
) -> Run<Table<Vertex>> {
    let mut next = Table::filled(digits + 1, 0)?;
    arena.vertices().for_each(|vertex| next[digit(vertex) + 1] += 1);
    (1..=digits).for_each(|digit| next[digit] += next[digit - 1]);
    let mut sorted = Table::zeroed(arena.len())?;
    for vertex in vertices {
        let place = &mut next[digit(vertex)];
        sorted[*place] = vertex;
        *place += 1;
    }
    Ok(sorted)
}
