//! Exact values: fractions in lowest terms, and the two infinities.

use super::Numeral;
use crate::error::{Error, ErrorKind, Result};
use crate::printable::quote;
use num_rational::Ratio;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

/// An exact number: a fraction in lowest terms, or minus or plus infinity.
///
/// It prints and parses as `3`, `-7/2`, `-inf` or `inf`, and also parses decimals like `0.25` and `1e-3`.
///
/// ```
/// use mppg::Value;
///
/// assert_eq!("0.25".parse::<Value>()?, Value::new(2, 8)?);
/// assert_eq!(Value::new(7, -2)?.to_string(), "-7/2");
/// assert!(Value::NEG_INFINITY < Value::from(i64::MIN));
/// # Ok::<(), mppg::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Value {
    numerator: i128,
    denominator: i128,
}

impl Value {
    /// The value of a vertex from which Odd can break the parity condition.
    pub const NEG_INFINITY: Value = Value { numerator: -1, denominator: 0 };
    /// The value of a vertex from which Even can leave Odd without a move.
    pub const INFINITY: Value = Value { numerator: 1, denominator: 0 };

    /// The fraction `numerator / denominator`. Fails on a zero denominator and on `i128::MIN`.
    pub fn new(numerator: i128, denominator: i128) -> Result<Value> {
        if denominator == 0 {
            return Err(Error::invalid(format!("the fraction {numerator}/0 has a zero denominator")));
        }
        if numerator == i128::MIN || denominator == i128::MIN {
            return Err(Error::new(ErrorKind::Overflow, "a fraction's terms must fit 127 bits"));
        }
        Ok(Self::fraction(numerator, denominator))
    }

    /// As [`Value::new`], for terms known to be valid.
    pub(crate) fn fraction(numerator: i128, denominator: i128) -> Value {
        let (numerator, denominator) = Ratio::new(numerator, denominator).into_raw();
        Value { numerator, denominator }
    }

    /// For terms known to be lowest, with a positive denominator.
    pub(crate) const fn lowest(numerator: i128, denominator: i128) -> Value {
        Value { numerator, denominator }
    }

    /// The numerator, which carries the sign. It is -1 or 1 for the infinities.
    pub fn numerator(self) -> i128 {
        self.numerator
    }

    /// The denominator: positive, or 0 for the infinities.
    pub fn denominator(self) -> i128 {
        self.denominator
    }

    /// Whether this is a fraction.
    pub fn is_finite(self) -> bool {
        self.denominator != 0
    }

    /// The difference of two game values or lines, whose terms are small enough for it to fit.
    pub(crate) fn minus(self, other: Value) -> Value {
        let difference = self.numerator * other.denominator - other.numerator * self.denominator;
        Value::fraction(difference, self.denominator * other.denominator)
    }

    /// The mean of two game values, whose terms are small enough for it to fit.
    pub(crate) fn midpoint(self, other: Value) -> Value {
        let sum = self.numerator * other.denominator + other.numerator * self.denominator;
        Value::fraction(sum, 2 * self.denominator * other.denominator)
    }
}

impl From<i64> for Value {
    fn from(integer: i64) -> Value {
        Value::lowest(integer.into(), 1)
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Value) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        if !self.is_finite() {
            return self.numerator.cmp(&0);
        }
        if !other.is_finite() {
            return 0.cmp(&other.numerator);
        }
        match (self.numerator.checked_mul(other.denominator), other.numerator.checked_mul(self.denominator)) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ => Ratio::new_raw(self.numerator, self.denominator)
                .cmp(&Ratio::new_raw(other.numerator, other.denominator)),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Value) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            0 => f.pad(if self.numerator < 0 { "-inf" } else { "inf" }),
            1 => self.numerator.fmt(f),
            _ => f.pad(&format!("{}/{}", self.numerator, self.denominator)),
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Value> {
        let malformed =
            || Error::invalid(format!("{} is not a number; write it like 3, -7/2 or 0.25", quote(text)));
        let too_long = || Error::new(ErrorKind::Overflow, format!("{} has more than 38 digits", quote(text)));
        let terms =
            |part: &str| Numeral::parse(part.trim()).ok_or_else(malformed)?.terms(None).ok_or_else(too_long);
        let is = |words: &[&str]| words.iter().any(|word| text.trim().eq_ignore_ascii_case(word));
        if is(&["-inf", "\u{2212}inf"]) {
            return Ok(Value::NEG_INFINITY);
        } else if is(&["inf", "+inf"]) {
            return Ok(Value::INFINITY);
        }
        let (numerator, denominator) = match text.split_once('/') {
            None => terms(text)?,
            Some((above, below)) => match (terms(above)?, terms(below)?) {
                ((numerator, 1), (denominator, 1)) => (numerator, denominator),
                _ => return Err(malformed()),
            },
        };
        Value::new(numerator, denominator)
    }
}
