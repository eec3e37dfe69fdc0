//! What the numbers in a file mean, and why one will not do.

use super::text;
use crate::game::{Numeral, Player, Value};
use crate::printable::quote;

/// What an integer means, and so its range.
#[derive(Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub least: i128,
    pub greatest: i128,
}

impl Field {
    pub const ID: Field = Field::unsigned("vertex id");
    pub const PRIORITY: Field = Field::unsigned("priority");
    pub const OWNER: Field = Field { name: "owner", least: 0, greatest: 1 };
    pub const WEIGHT: Field = Field { name: "weight", least: i64::MIN as i128, greatest: i64::MAX as i128 };
    /// Any size parses, so that one past a limit is reported as such.
    pub const COUNT: Field = Field { name: "count", least: 0, greatest: i128::MAX };

    pub const fn unsigned(name: &'static str) -> Field {
        Field { name, least: 0, greatest: u32::MAX as i128 }
    }

    /// The integer, or the cause and the way out.
    pub fn parse(self, token: &str) -> Result<i128, String> {
        let token = text::trim(token);
        match Numeral::parse(token) {
            Some(numeral) if numeral.is_integer() => {
                let integer = numeral.terms(None).map(|(integer, _)| integer);
                integer.filter(|integer| self.holds(*integer)).ok_or_else(|| self.out_of_range(token))
            }
            Some(_) => Err(format!("the {} {} is not an integer", self.name, quote(token))),
            None => Err(format!("expected the {} as an integer, but found {}", self.name, quote(token))),
        }
    }

    #[inline]
    pub fn holds(self, integer: i128) -> bool {
        (self.least..=self.greatest).contains(&integer)
    }

    fn out_of_range(self, token: &str) -> String {
        let (Field { name, least, greatest }, shown) = (self, quote(token));
        match name {
            "owner" => {
                format!("the owner {shown} is neither 0 (Even, who maximises) nor 1 (Odd, who minimises)")
            }
            _ => format!("the {name} {shown} is out of range; the limits are {least} and {greatest}"),
        }
    }
}

/// An integer, a decimal or a fraction, rounded to `places` if that is given.
pub fn weight(token: &str, places: Option<u32>) -> Result<Value, String> {
    let malformed = || format!("the weight {} is not a number; write it like 3, -7/2 or 0.25", quote(token));
    let terms = match token.split_once('/') {
        None => {
            let numeral = Numeral::parse(token).ok_or_else(malformed)?;
            if numeral.is_integer() {
                return Field::WEIGHT.parse(token).map(|integer| Value::lowest(integer, 1));
            }
            numeral.terms(places)
        }
        Some(_) => {
            let fraction: Value = token.parse().map_err(|_| malformed())?;
            let exact = (fraction.numerator(), fraction.denominator());
            places.map_or(Some(exact), |places| rounded(exact, places))
        }
    };
    terms
        .map(|(numerator, denominator)| Value::fraction(numerator, denominator))
        .ok_or_else(|| too_fine(&quote(token)))
}

fn rounded((numerator, denominator): (i128, i128), places: u32) -> Option<(i128, i128)> {
    let unit = 10i128.checked_pow(places)?;
    let magnitude = numerator.abs().checked_mul(unit)?.checked_add(denominator / 2)? / denominator;
    Some((magnitude * numerator.signum(), unit))
}

pub fn too_fine(weight: &dyn std::fmt::Display) -> String {
    format!(
        "with the weight {weight}, the weights pass 64 bits over their common denominator; \
         pass --round DIGITS to keep fewer decimals"
    )
}

/// Whether the exponent hides digits, as in the `1.23457E+15` that a spreadsheet saves for a long number.
/// Round numbers like R's `1e+05` are taken to be meant.
pub fn looks_rounded(token: &str) -> bool {
    Numeral::parse(token).is_some_and(|Numeral { decimals, exponent, .. }| {
        let exponent = i64::from(exponent.unwrap_or(0));
        exponent > decimals.len() as i64 && (decimals.len() >= 2 || (exponent >= 11 && token.contains('E')))
    })
}

/// NumPy saves 0.1 as `1.000000000000000056e-01`. For such a spelling of a double, this is its shortest
/// decimal, if that is another number.
pub fn shorter_double(token: &str) -> Option<String> {
    let numeral = Numeral::parse(token).filter(|numeral| {
        numeral.decimals.len() == 18 && numeral.exponent.is_some() && !numeral.is_integer()
    })?;
    let double: f64 = token.parse().ok()?;
    let (spelled, shortest) = (format!("{double:.18e}"), format!("{double:e}"));
    let digits =
        |text| Numeral::parse(text).map(|numeral| (numeral.whole, numeral.decimals.trim_end_matches('0')));
    let own = Some((numeral.whole, numeral.decimals.trim_end_matches('0')));
    let shorter = digits(&spelled) == own && digits(&shortest) != own;
    shorter.then(|| double.to_string())
}

pub fn player(owner: i128) -> Player {
    if owner == 0 { Player::Even } else { Player::Odd }
}

/// The player whom a word stands for. A truth value counts as its number.
pub fn named_player(word: &str) -> Option<Player> {
    let words = ["even", "odd", "max", "min", "false", "true"];
    words.iter().position(|known| known.eq_ignore_ascii_case(word)).map(|index| player(index as i128 % 2))
}
