//! Thresholds, and their reduction to the fractions that a game can tell apart.
//!
//! Every finite value lies within the weights' range and has a denominator of at most n. So any
//! threshold asks the same question as the next such fraction, whose terms are small.

use super::Value;
use crate::error::{Error, Result};
use std::fmt;
use std::ops::RangeInclusive;

/// The question "is the value at least this?" or, strictly, "is it above this?".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Threshold {
    bound: Value,
    strict: bool,
}

impl Threshold {
    /// Even wins where the value is `bound` or more.
    pub fn at_least(bound: impl Into<Value>) -> Threshold {
        Threshold { bound: bound.into(), strict: false }
    }

    /// Even wins where the value is more than `bound`.
    pub fn above(bound: impl Into<Value>) -> Threshold {
        Threshold { bound: bound.into(), strict: true }
    }

    /// The number that values are compared with. Solving needs it to be finite.
    pub fn bound(self) -> Value {
        self.bound
    }

    /// Whether a value equal to the bound loses.
    pub fn is_strict(self) -> bool {
        self.strict
    }

    /// Whether Even wins a vertex of this value.
    pub fn admits(self, value: Value) -> bool {
        if self.strict { value > self.bound } else { value >= self.bound }
    }

    pub(crate) fn new(bound: Value, strict: bool) -> Threshold {
        Threshold { bound, strict }
    }

    pub(crate) fn finite(self) -> Result<Threshold> {
        if self.bound.is_finite() {
            return Ok(self);
        }
        Err(Error::invalid(format!(
            "the threshold {} is not finite; to ask about parity alone, use the least weight",
            self.bound
        )))
    }

    /// The neighbours on either side of this threshold among the values that are possible with
    /// `vertices` vertices and these weights.
    pub(crate) fn bracket(self, vertices: u32, weights: &RangeInclusive<i64>) -> Bracket {
        let (least, greatest) = (Value::from(*weights.start()), Value::from(*weights.end()));
        let clamped = if self.admits(least) {
            Threshold::at_least(least)
        } else if !self.admits(greatest) {
            Threshold::above(greatest)
        } else {
            self
        };
        clamped.farey_neighbours(vertices.max(1).into())
    }

    /// Descends the Stern-Brocot tree by Euclid's algorithm, which never multiplies the bound's terms.
    fn farey_neighbours(self, order: i128) -> Bracket {
        let (numerator, denominator) = (self.bound.numerator(), self.bound.denominator());
        let (mut floor, mut rest) = (numerator.div_euclid(denominator), numerator.rem_euclid(denominator));
        if rest == 0 && !self.strict {
            (floor, rest) = (floor - 1, denominator);
        }
        // Each end keeps its scaled distance to the bound. Only the end that may equal the bound
        // can have distance 0.
        let mut ends = [(floor, 1, rest), (floor + 1, 1, denominator - rest)];
        let least_distance = [i128::from(!self.strict), i128::from(self.strict)];
        while ends[0].1 + ends[1].1 <= order {
            for side in 0..2 {
                let (end, other) = (ends[side], ends[1 - side]);
                let room = (end.2 - least_distance[side]).checked_div(other.2).unwrap_or(order);
                let steps = room.min((order - end.1) / other.1);
                ends[side] = (end.0 + steps * other.0, end.1 + steps * other.1, end.2 - steps * other.2);
            }
        }
        let [below, at] = ends.map(|(numerator, denominator, _)| Value::lowest(numerator, denominator));
        Bracket { below, at }
    }
}

/// At least 0.
impl Default for Threshold {
    fn default() -> Threshold {
        Threshold::at_least(0)
    }
}

/// Prints `at least 3` or `above -7/2`.
impl fmt::Display for Threshold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.strict { "above" } else { "at least" }, self.bound)
    }
}

/// Two possible values with none between them. Even wins from `at` on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bracket {
    pub below: Value,
    pub at: Value,
}

/// A reduced threshold y/z as a change of weights: an edge of weight w costs y − z·w, and Even
/// needs a mean cost of at most 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub y: i128,
    pub z: i64,
}

impl Line {
    pub fn new(at: Value) -> Line {
        Line { y: at.numerator(), z: at.denominator() as i64 }
    }

    #[inline]
    pub fn cost(self, weight: i64) -> i128 {
        self.y - i128::from(self.z) * i128::from(weight)
    }

    /// The greatest magnitude of a cost: the paper's W.
    pub fn largest_cost(self, weights: &RangeInclusive<i64>) -> i128 {
        self.cost(*weights.start()).abs().max(self.cost(*weights.end()).abs())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_are_the_nearest_possible_values_on_each_side() {
        for order in 1..8 {
            let possible = || (1..=order).flat_map(|z| (-4 * z..=4 * z).map(move |y| Value::fraction(y, z)));
            for (y, z, strict) in
                (-25..=25).flat_map(|y| (9..20).flat_map(move |z| [(y, z, false), (y, z, true)]))
            {
                let threshold = Threshold::new(Value::fraction(y, z), strict);
                let below = possible().filter(|&value| !threshold.admits(value)).max().unwrap();
                let at = possible().filter(|&value| threshold.admits(value)).min().unwrap();
                assert_eq!(threshold.bracket(order as u32, &(-3..=3)), Bracket { below, at }, "{threshold}");
            }
        }
    }

    #[test]
    fn huge_terms_do_not_overflow() {
        let almost_one = Threshold::at_least(Value::fraction(i128::MAX - 1, i128::MAX));
        let bracket = almost_one.bracket(1 << 30, &(i64::MIN..=i64::MAX));
        assert_eq!(bracket, Bracket { below: Value::fraction((1 << 30) - 1, 1 << 30), at: 1.into() });
    }
}
