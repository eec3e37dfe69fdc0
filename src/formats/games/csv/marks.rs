//! Points and commas in a table's numbers. Either may mark the decimals, or group the thousands.

use super::row::BLANKS;
use crate::error::{Error, Result};
use crate::formats::games::directory::is_number;
use crate::formats::io::scanner::Scanner;
use crate::printable::quote;
use std::borrow::Cow;

/// No number that can be used is longer.
const LONGEST_NUMBER: usize = 400;

/// Both are read as decimal marks. `1,000` is refused in the end, unless a number like `2,5` shows that too.
pub struct Marks {
    /// Whether the separator shows that a point marks decimals.
    trusts_points: bool,
    /// For the point and for the comma.
    doubts: [Option<Error>; 2],
    shown: [bool; 2],
}

impl Marks {
    pub fn new(separator: u8) -> Marks {
        Marks { trusts_points: matches!(separator, b',' | BLANKS), doubts: [None, None], shown: [false; 2] }
    }

    pub fn may_be_grouped(&self, cell: &str) -> bool {
        let marks: &[char] = if self.trusts_points { &[','] } else { &[',', '.'] };
        cell.trim_start_matches(['+', '-', '\u{2212}', '\u{2013}']).split_once(marks).is_some_and(
            |(head, tail)| {
                is_number(head)
                    && head.len() <= 3
                    && !head.starts_with('0')
                    && is_number(tail)
                    && tail.len() == 3
            },
        )
    }

    /// The number in a `cell` of this column, with a point for its decimal mark.
    #[inline]
    pub fn plain<'c>(&mut self, scanner: &Scanner, line: u64, column: &str, cell: &'c str) -> Cow<'c, str> {
        let Some(mark) = cell.bytes().find(|byte| matches!(byte, b'.' | b',')) else { return cell.into() };
        let mark = usize::from(mark == b',');
        if self.may_be_grouped(cell) {
            self.doubts[mark].get_or_insert_with(|| {
                let message = format_args!(
                    "the {column} {} may have a thousands separator or decimals; remove the separator, or add a \
                     fourth decimal",
                    quote(cell)
                );
                scanner.error_at(line, message)
            });
        } else {
            self.shown[mark] = true;
        }
        with_point(cell)
    }

    pub fn check(self) -> Result<()> {
        self.doubts
            .into_iter()
            .zip(self.shown)
            .find_map(|(doubt, shown)| doubt.filter(|_| !shown))
            .map_or(Ok(()), Err)
    }
}

/// The cell with a point for its comma, if that is its only mark.
pub fn with_point(cell: &str) -> Cow<'_, str> {
    let lone_comma = cell.len() <= LONGEST_NUMBER && cell.matches([',', '.']).eq([","]);
    if lone_comma { cell.replace(',', ".").into() } else { cell.into() }
}
