//! Between the user's unit and the solvers' integers.
//!
//! A game keeps its weights as integers over one common denominator. Solvers and proofs see only those
//! integers, and every number that enters or leaves them passes through here.

use super::{MAX_VERTICES, Threshold, Value};
use std::fmt;
use std::ops::RangeInclusive;

/// The common denominator of a game's weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scale(i64);

/// Decimals of up to so many places fit the integers here.
const MOST_PLACES: u32 = 18;

impl Default for Scale {
    fn default() -> Scale {
        Scale::ONE
    }
}

impl Scale {
    pub const ONE: Scale = Scale(1);

    pub fn new(denominator: i128) -> Option<Scale> {
        i64::try_from(denominator).ok().filter(|&denominator| denominator > 0).map(Scale)
    }

    pub fn denominator(self) -> i64 {
        self.0
    }

    /// The least multiple of this scale at which a finite `weight` is an integer, if that fits.
    #[inline]
    pub fn including(self, weight: Value) -> Option<Scale> {
        let denominator = i64::try_from(weight.denominator()).ok()?;
        if denominator == 1 || self.0 % denominator == 0 {
            return Some(self);
        }
        let missing = Value::fraction(self.0.into(), denominator.into()).denominator();
        Scale::new(missing * i128::from(self.0))
    }

    /// The integer for a weight that this scale includes, if it fits.
    #[inline]
    pub fn integer(self, weight: Value) -> Option<i64> {
        let factor = if weight.denominator() == 1 { self.0 } else { self.0 / weight.denominator() as i64 };
        i64::try_from(weight.numerator()).ok()?.checked_mul(factor)
    }

    /// A weight, or a number that a solver found, in the user's unit.
    #[inline]
    pub fn to_user(self, number: Value) -> Value {
        if self == Scale::ONE || !number.is_finite() {
            return number;
        }
        Value::fraction(number.numerator(), number.denominator() * i128::from(self.0))
    }

    /// The reverse, if it fits. It does for whatever [`Scale::to_user`] gave.
    pub fn to_solver(self, number: Value) -> Option<Value> {
        if self == Scale::ONE || !number.is_finite() {
            return Some(number);
        }
        let factor = Value::fraction(self.0.into(), number.denominator());
        Value::new(number.numerator().checked_mul(factor.numerator())?, factor.denominator()).ok()
    }

    /// A threshold for the solvers that parts the possible values of `vertices` vertices as the user's finite
    /// one does. The plain product may need 190 bits, so its whole part and its rest are found apart.
    pub fn threshold(self, threshold: Threshold, vertices: u32) -> Threshold {
        /// More than any weight.
        const FAR: i128 = 1 << 64;
        if self == Scale::ONE {
            return threshold;
        }
        let (numerator, denominator) = (threshold.bound().numerator(), threshold.bound().denominator());
        let (carry, rest) = multiply_below_one(numerator.rem_euclid(denominator), denominator, self.0);
        let whole = numerator.div_euclid(denominator).saturating_mul(self.0.into()).saturating_add(carry);
        let rest = Threshold::new(Value::fraction(rest, denominator), threshold.is_strict());
        let at = rest.bracket(vertices, &(-1..=2)).at;
        Threshold::at_least(Value::lowest(
            whole.clamp(-FAR, FAR) * at.denominator() + at.numerator(),
            at.denominator(),
        ))
    }

    /// The least mean that meets the user's finite threshold, among those that a cycle of any machine can have.
    pub fn aim(self, threshold: Threshold, weights: &RangeInclusive<i64>) -> Value {
        self.threshold(threshold, MAX_VERTICES).bracket(MAX_VERTICES, weights).at
    }

    /// A weight as files have it: an integer, a decimal where that is exact, or else a fraction.
    #[inline]
    pub fn display(self, weight: i64) -> impl fmt::Display {
        Written(self, weight)
    }
}

/// `factor` times a fraction from 0 up to 1, as a whole part and a numerator, by doubling and adding.
fn multiply_below_one(numerator: i128, denominator: i128, factor: i64) -> (i128, i128) {
    let add = |(whole, rest): (i128, i128), more: i128| match more - (denominator - rest) {
        over @ 0.. => (whole + 1, over),
        _ => (whole, rest + more),
    };
    (0..i64::BITS).rev().fold((0, 0), |(whole, rest), bit| {
        add(add((2 * whole, rest), rest), if factor >> bit & 1 == 1 { numerator } else { 0 })
    })
}

struct Written(Scale, i64);

impl fmt::Display for Written {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Written(scale, integer) = *self;
        if scale == Scale::ONE {
            return integer.fmt(f);
        }
        let weight = scale.to_user(integer.into());
        let (magnitude, denominator) = (weight.numerator().abs(), weight.denominator());
        match (0..=MOST_PLACES).find(|&places| 10i64.pow(places) % denominator as i64 == 0) {
            None | Some(0) => weight.fmt(f),
            Some(places) => {
                let (sign, width) = (if integer < 0 { "-" } else { "" }, places as usize);
                let decimals = magnitude % denominator * (10i128.pow(places) / denominator);
                write!(f, "{sign}{}.{decimals:0width$}", magnitude / denominator)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scaled_threshold_parts_the_possible_values_as_the_users_does() {
        let small = (-40..=40).flat_map(|y| [1, 6, 7, 35].map(|z| Value::fraction(y, z)));
        let huge =
            [(i128::MAX, 1), (-i128::MAX, 3), (1, i128::MAX), (-1, i128::MAX), (i128::MAX / 2, i128::MAX)];
        for bound in small.chain(huge.map(|(y, z)| Value::fraction(y, z))) {
            for (scale, strict) in
                [2, 10, i64::MAX].into_iter().flat_map(|d| [(Scale(d), false), (Scale(d), true)])
            {
                let users = Threshold::new(bound, strict);
                let scaled = scale.threshold(users, 4);
                for value in (-30..=30).flat_map(|y| (1..=4).map(move |z| Value::fraction(y, z))) {
                    assert_eq!(
                        scaled.admits(value),
                        users.admits(scale.to_user(value)),
                        "{users}, {scale:?}, {value}"
                    );
                }
            }
        }
    }
}
