//! Numbers as people and programs write them: `+5`, `5.0`, `.25`, `1e+05`, or with a typographic minus.

/// A decimal number, taken apart but not yet evaluated.
#[derive(Clone, Copy)]
pub(crate) struct Numeral<'a> {
    pub negative: bool,
    pub whole: &'a str,
    pub decimals: &'a str,
    pub exponent: Option<i32>,
}

impl<'a> Numeral<'a> {
    pub fn parse(text: &'a str) -> Option<Numeral<'a>> {
        fn digits(text: &str) -> (&str, &str) {
            text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
        }
        let negated = text.strip_prefix(['-', '\u{2212}', '\u{2013}']);
        let (whole, rest) = digits(negated.or(text.strip_prefix('+')).unwrap_or(text));
        let (decimals, rest) = rest.strip_prefix('.').map_or(("", rest), digits);
        let exponent =
            if rest.is_empty() { None } else { Some(rest.strip_prefix(['e', 'E'])?.parse().ok()?) };
        (whole.len() + decimals.len() > 0).then_some(Numeral {
            negative: negated.is_some(),
            whole,
            decimals,
            exponent,
        })
    }

    fn digits(self) -> impl DoubleEndedIterator<Item = i128> {
        self.whole.bytes().chain(self.decimals.bytes()).map(|digit| i128::from(digit - b'0'))
    }

    /// The number of digits without the zeros at the end, and the power of ten that the last of them counts.
    fn significant(self) -> (i64, i64) {
        let zeros = self.digits().rev().take_while(|&digit| digit == 0).count() as i64;
        let len = (self.whole.len() + self.decimals.len()) as i64 - zeros;
        let power = i64::from(self.exponent.unwrap_or(0)) - self.decimals.len() as i64 + zeros;
        (len, if len == 0 { 0 } else { power })
    }

    pub fn is_integer(self) -> bool {
        self.significant().1 >= 0
    }

    /// The numerator, and a power of ten as the denominator, unless they pass 127 bits.
    /// With `places`, it is rounded to so many decimals, halves away from zero.
    pub fn terms(self, places: Option<u32>) -> Option<(i128, i128)> {
        let (len, power) = self.significant();
        let dropped = places.map_or(0, |places| (-power - i64::from(places)).max(0));
        let mut digits = self.digits();
        let mut kept = digits.by_ref().take((len - dropped).max(0) as usize);
        let mut magnitude = kept.try_fold(0i128, |sum, digit| sum.checked_mul(10)?.checked_add(digit))?;
        if dropped <= len && digits.next() >= Some(5) {
            magnitude = magnitude.checked_add(1)?;
        }
        if magnitude == 0 {
            return Some((0, 1));
        }
        let numerator = if self.negative { -magnitude } else { magnitude };
        let scale = 10i128.checked_pow((power + dropped).unsigned_abs().try_into().ok()?)?;
        if power >= 0 { Some((numerator.checked_mul(scale)?, 1)) } else { Some((numerator, scale)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numerals_are_exact_or_rounded_as_asked() {
        let long = format!("0.{}", "6".repeat(80));
        for (text, places, terms) in [
            ("+5", None, Some((5, 1))),
            ("\u{2212}.250", None, Some((-25, 100))),
            ("1.25E+03", None, Some((1250, 1))),
            ("120e-3", None, Some((12, 100))),
            ("0e999999", None, Some((0, 1))),
            ("1e39", None, None),
            ("1e-39", None, None),
            (&long, None, None),
            (&long, Some(2), Some((67, 100))),
            ("-2.5", Some(0), Some((-3, 1))),
            ("0.005", Some(2), Some((1, 100))),
            ("9e-4", Some(2), Some((0, 1))),
            ("1e-400", Some(99), Some((0, 1))),
            ("1500", Some(0), Some((1500, 1))),
        ] {
            assert_eq!(Numeral::parse(text).unwrap().terms(places), terms, "{text}");
        }
        for text in ["", "-", ".", "e5", "1e", "1.2.3", "1 000", "--1", "0x10", "1e1.5"] {
            assert!(Numeral::parse(text).is_none(), "{text}");
        }
    }
}
