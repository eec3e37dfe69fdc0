//! Finding the deciding priority of a subgame.
//!
//! A *level* is a run of priorities of one parity. Most real games have few, and are solved before scanning
//! their subgames has cost much. Otherwise the vertices are sorted by rank, and a recursion passes a cursor into
//! that order down, so that a whole descent reads it once.

use super::tuning::{DIGIT_BITS, SCANS_BEFORE_SORTING};
use crate::error::Run;
use crate::game::{Arena, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use std::cell::{Cell, OnceCell};
use std::ops::RangeInclusive;

pub(super) struct Levels {
    ranks: RangeInclusive<u32>,
    /// The last rank of each level.
    lasts: Table<u32>,
    /// The vertices by rank, and then by number.
    sorted: OnceCell<Table<Vertex>>,
    /// How many more vertices may be scanned before they are sorted.
    scans_left: Cell<u64>,
}

/// The subgame has no vertex before this place in the sorted order, nor on an earlier level.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    index: u32,
    level: u32,
}

impl Levels {
    pub fn new(arena: &Arena, meter: &mut Meter) -> Run<Levels> {
        let ranks = || arena.vertices().map(|vertex| arena.rank(vertex));
        let (least, greatest, present) = ranks().fold((u32::MAX, 0, 0u64), |(lo, hi, set), rank| {
            (lo.min(rank), hi.max(rank), set | 1 << (rank % 64))
        });
        let mut levels = Levels {
            ranks: least..=greatest,
            lasts: Table::default(),
            sorted: OnceCell::new(),
            scans_left: Cell::new(SCANS_BEFORE_SORTING * u64::from(arena.len())),
        };
        levels.lasts = if greatest.saturating_sub(least) < 64 {
            last_ranks((least..=greatest).filter(|rank| present >> (rank % 64) & 1 == 1))?
        } else {
            last_ranks(levels.sorted(arena, meter)?.iter().map(|&vertex| arena.rank(vertex)))?
        };
        Ok(levels)
    }

    /// The levels of a small part of the arena, which serve its subgames alone.
    pub fn of_part(arena: &Arena, vertices: &[Vertex], meter: &mut Meter) -> Run<Levels> {
        meter.charge(vertices.len() as u64)?;
        let mut sorted = Table(memory::copied(vertices)?);
        sorted.sort_unstable_by_key(|&vertex| (arena.rank(vertex), vertex));
        Ok(Levels {
            ranks: 0..=u32::MAX,
            lasts: last_ranks(sorted.iter().map(|&vertex| arena.rank(vertex)))?,
            sorted: sorted.into(),
            scans_left: Cell::new(0),
        })
    }

    pub fn count(&self) -> usize {
        self.lasts.len()
    }

    #[inline]
    fn sorted(&self, arena: &Arena, meter: &mut Meter) -> Run<&Table<Vertex>> {
        match self.sorted.get() {
            Some(sorted) => Ok(sorted),
            None => sort(arena, &self.ranks, meter).map(|sorted| self.sorted.get_or_init(|| sorted)),
        }
    }

    /// Whether to scan the subgame rather than use the sorted order.
    fn may_scan(&self, subgame: &Subgame) -> bool {
        self.scans_left.set(self.scans_left.get().saturating_sub(subgame.len().into()));
        self.sorted.get().is_none() && self.scans_left.get() > 0
    }

    /// Moves the cursor to the subgame's first vertex in the sorted order, and returns it. There must be one.
    #[inline(always)]
    pub fn first(
        &self,
        arena: &Arena,
        subgame: &Subgame,
        cursor: &mut Cursor,
        meter: &mut Meter,
    ) -> Run<Vertex> {
        let (sorted, start) = (self.sorted(arena, meter)?, cursor.index);
        while !subgame.contains(sorted[cursor.index]) {
            cursor.index += 1;
            if (cursor.index - start) / 4 > subgame.len() {
                cursor.index = search_first(arena, sorted, subgame);
                meter.charge(subgame.len().into())?;
                return Ok(sorted[cursor.index]);
            }
        }
        meter.charge(u64::from(cursor.index - start) / 2)?;
        Ok(sorted[cursor.index])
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
        let last = self.lasts[cursor.level];
        let first = if self.may_scan(subgame) {
            let vertices = subgame.vertices().iter().copied();
            let on_level = vertices.clone().find(|&vertex| arena.rank(vertex) <= last);
            on_level.or_else(|| vertices.min_by_key(|&vertex| arena.rank(vertex))).unwrap_or_default()
        } else {
            self.first(arena, subgame, cursor, meter)?
        };
        if arena.rank(first) > last {
            cursor.level = self.lasts.partition_point(|&last| last < arena.rank(first)) as u32;
        }
        Ok(arena.parity(first))
    }

    /// Lets `player`, whom the cursor's level favours, take the subgame's vertices on it.
    /// Moves the cursor to the next level.
    pub fn take_level(
        &self,
        arena: &Arena,
        subgame: &mut Subgame,
        player: Player,
        cursor: &mut Cursor,
        meter: &mut Meter,
    ) -> Run {
        let on_level = |vertex| arena.rank(vertex) <= self.lasts[cursor.level];
        let rest = self.sorted.get().map(|sorted| &sorted.0[cursor.index as usize..]);
        match rest.filter(|rest| rest.get(subgame.len() as usize).is_none_or(|&vertex| !on_level(vertex))) {
            Some(rest) => {
                for &vertex in rest.iter().take_while(|&&vertex| on_level(vertex)) {
                    cursor.index += 1;
                    meter.charge(1)?;
                    if subgame.contains(vertex) {
                        subgame.take(player, vertex);
                    }
                }
            }
            // The level is larger than the subgame, or not listed.
            None => {
                meter.charge(subgame.len().into())?;
                subgame.take_all(player, on_level);
                cursor.index +=
                    rest.map_or(0, |rest| rest.partition_point(|&vertex| on_level(vertex))) as u32;
            }
        }
        cursor.level += 1;
        Ok(())
    }
}

/// Of ranks in ascending order, those after which the parity changes, and the last.
fn last_ranks(ranks: impl Iterator<Item = u32>) -> Run<Table<u32>> {
    let mut lasts = Table::<u32>::default();
    for rank in ranks {
        lasts.pop_if(|last| *last % 2 == rank % 2);
        lasts.try_push(rank)?;
    }
    Ok(lasts)
}

/// The place of the subgame's first vertex, for one so sparse in the order that reading all of it is cheaper.
#[cold]
fn search_first(arena: &Arena, sorted: &[Vertex], subgame: &Subgame) -> u32 {
    let key = |&vertex: &Vertex| (arena.rank(vertex), vertex);
    let least = subgame.vertices().iter().map(key).min();
    sorted.partition_point(|vertex| Some(key(vertex)) < least) as u32
}

/// A radix sort on as many digits as the ranks differ in: one, for most games.
#[cold]
fn sort(arena: &Arena, ranks: &RangeInclusive<u32>, meter: &mut Meter) -> Run<Table<Vertex>> {
    let (least, spread) = (*ranks.start(), ranks.end() - ranks.start());
    let (bits, widest) = ((spread | 1).ilog2() + 1, ((arena.len() | 16).ilog2() + 1).min(DIGIT_BITS));
    let digit_bits = bits.div_ceil(bits.div_ceil(widest));
    let digit = |shift: u32| move |vertex| ((arena.rank(vertex) - least) >> shift) & ((1 << digit_bits) - 1);
    let mut sorted = sort_by_digit(arena, arena.vertices(), 1 << digit_bits, digit(0))?;
    for shift in (digit_bits..bits).step_by(digit_bits as usize) {
        meter.charge(arena.len().into())?;
        sorted = sort_by_digit(arena, sorted.iter().copied(), 1 << digit_bits, digit(shift))?;
    }
    Ok(sorted)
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
