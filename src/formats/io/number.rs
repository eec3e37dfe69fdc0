//! Integers as people write them: `+5`, `5.0`, or with a typographic minus.

use super::text;
use crate::game::Player;

/// What a number means, and so its range.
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
    pub fn parse(self, token: &[u8]) -> Result<i128, String> {
        let decoded = text::decode(token);
        let (name, trimmed) = (self.name, text::trim(&decoded));
        if let Some(value) = trimmed.parse().ok().filter(|value| (self.least..=self.greatest).contains(value))
        {
            return Ok(value);
        }
        let shown = text::quote(token);
        let unsigned = trimmed.strip_prefix(['-', '\u{2212}', '\u{2013}', '+']).unwrap_or(trimmed);
        let expanded = expand_exponent(unsigned);
        let plain = expanded.as_deref().unwrap_or(unsigned);
        let (whole, decimals) = plain.split_once('.').unwrap_or((plain, ""));
        let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let fraction = unsigned.split_once('/').is_some_and(|(a, b)| !a.is_empty() && digits(a) && digits(b));
        if fraction || (digits(whole) && digits(decimals) && decimals.bytes().any(|byte| byte != b'0')) {
            let advice = if name == "weight" {
                "; scale all weights by a common factor, which scales the values alike"
            } else {
                ""
            };
            return Err(format!("the {name} {shown} is not an integer{advice}"));
        }
        if whole.is_empty() || !digits(whole) || !digits(decimals) {
            return Err(if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
                format!(
                    "the {name} {shown} is not a plain integer; write all its digits, without exponent or separators"
                )
            } else {
                format!("expected the {name} as an integer, but found {shown}")
            });
        }
        let negative = unsigned.len() < trimmed.len() && !trimmed.starts_with('+');
        let value = whole.parse::<i128>().ok().map(|value| if negative { -value } else { value });
        value.filter(|value| (self.least..=self.greatest).contains(value)).ok_or_else(|| match name {
            "owner" => {
                format!("the owner {shown} is neither 0 (Even, who maximises) nor 1 (Odd, who minimises)")
            }
            _ => format!(
                "the {name} {shown} is out of range; the limits are {} and {}",
                self.least, self.greatest
            ),
        })
    }
}

/// `1.25E+02` as `125.`. Where the exponent goes beyond the digits shown, a spreadsheet may have rounded.
fn expand_exponent(text: &str) -> Option<String> {
    let (mantissa, exponent) = text.split_once(['e', 'E'])?;
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (moved, rest) = decimals.split_at_checked(exponent.parse().ok()?)?;
    Some(format!("{whole}{moved}.{rest}"))
}

pub fn player(owner: i128) -> Player {
    if owner == 0 { Player::Even } else { Player::Odd }
}
