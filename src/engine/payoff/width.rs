//! The integer type of potentials: 64 bits where they are safe, and 128 otherwise.

use crate::engine::tuning::NARROW_CEILING;
use crate::game::{Arena, Line};
use std::ops::{Add, Sub};

pub(crate) trait Number: Copy + Ord + Add<Output = Self> + Sub<Output = Self> + Into<i128> {
    const ZERO: Self;
    const ONE: Self;
    const MAX: Self;
    /// Potentials above this are reset before a repair, which adds less than as much again.
    const CEILING: Self;
    /// Adding the cost of a path to this leaves it negative.
    const FAR_BELOW: Self;

    /// Whether a repair, which adds at most a simple path's cost to any potential, has room.
    fn has_room(arena: &Arena, line: Line) -> bool;

    fn cost(line: Line, weight: i64) -> Self;

    /// The nearest potential from 0 to the ceiling.
    fn nearest(estimate: f64) -> Self;

    fn approximate(self) -> f64;

    /// One more than the index of the highest bit in which the two differ, or 0 if they are equal.
    fn differing_bits(self, other: Self) -> usize;
}

impl Number for i64 {
    const ZERO: i64 = 0;
    const ONE: i64 = 1;
    const MAX: i64 = i64::MAX;
    const CEILING: i64 = NARROW_CEILING;
    const FAR_BELOW: i64 = -(1 << 62);

    fn has_room(arena: &Arena, line: Line) -> bool {
        line.largest_cost(&arena.weight_range) * (i128::from(arena.len()) + 2) < 1 << 60
    }

    /// The terms may wrap, but their difference fits.
    #[inline]
    fn cost(line: Line, weight: i64) -> i64 {
        (line.y as i64).wrapping_sub(line.z.wrapping_mul(weight))
    }

    fn nearest(estimate: f64) -> i64 {
        (estimate.round() as i64).clamp(0, Self::CEILING)
    }

    fn approximate(self) -> f64 {
        self as f64
    }

    #[inline]
    fn differing_bits(self, other: i64) -> usize {
        (i64::BITS - (self ^ other).leading_zeros()) as usize
    }
}

impl Number for i128 {
    const ZERO: i128 = 0;
    const ONE: i128 = 1;
    const MAX: i128 = i128::MAX;
    const CEILING: i128 = 1 << 125;
    const FAR_BELOW: i128 = -(1 << 126);

    /// A path has at most 2^30 edges that cost at most 2^94 each.
    fn has_room(_: &Arena, _: Line) -> bool {
        true
    }

    #[inline]
    fn cost(line: Line, weight: i64) -> i128 {
        line.cost(weight)
    }

    fn nearest(estimate: f64) -> i128 {
        (estimate.round() as i128).clamp(0, Self::CEILING)
    }

    fn approximate(self) -> f64 {
        self as f64
    }

    #[inline]
    fn differing_bits(self, other: i128) -> usize {
        (i128::BITS - (self ^ other).leading_zeros()) as usize
    }
}
