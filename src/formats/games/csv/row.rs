//! One row of a table, split into cells.
//!
//! Quotes are as in RFC 4180, and may follow blanks. A parser that takes any input would let a forgotten quote
//! swallow the rows up to the next one, and would not tell R's `NA` from its `"NA"`.

use crate::error::{Result, Run};
use crate::formats::games::directory::Texts;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::formats::io::warnings::Doubt;
use crate::memory::Grow;

/// As a separator, it stands for any run of blanks and tabs.
pub const BLANKS: u8 = b' ';

#[derive(Default)]
pub struct Row {
    cells: Texts,
    quoted: Vec<bool>,
    /// The first cell that counts.
    first: usize,
    pub line: u64,
    /// For undoing doubled quotes.
    scratch: Vec<u8>,
}

pub enum Flaw {
    /// The input ends inside quotes.
    Unclosed,
    /// A quote ends in the middle of a cell, after passing a separator or a line break.
    Runaway,
}

/// What follows the `#` or `//` at the start of a line.
pub fn after_comment_mark(line: &[u8]) -> Option<&[u8]> {
    let line = line.trim_ascii_start();
    line.strip_prefix(b"#").or(line.strip_prefix(b"//"))
}

impl Row {
    /// The cells of one line, unless its quotes are flawed.
    pub fn of(line: &[u8], separator: u8) -> Run<Option<Row>> {
        let mut row = Row::default();
        Ok(row.split(line, separator)?.is_ok().then_some(row))
    }

    /// Takes the next row, which may span lines.
    pub fn read(&mut self, scanner: &mut Scanner, separator: u8) -> Result<()> {
        self.line = scanner.line;
        loop {
            let known = scanner.buffered().len();
            let message = match self.split(scanner.buffered(), separator)? {
                Ok(len) => {
                    scanner.consume(len);
                    self.check_swallowed(scanner, separator);
                    return Ok(());
                }
                Err(Flaw::Unclosed) if scanner.fetch_until(2 * known)? => continue,
                Err(Flaw::Unclosed) => {
                    "a quoted cell never ends; close its quote, or check whether the file is truncated"
                }
                Err(Flaw::Runaway) => {
                    "a quote here is not closed where its cell ends; close it, or double it inside quotes"
                }
            };
            return Err(scanner.error_at(self.line, message));
        }
    }

    /// Two forgotten quotes make one valid cell of the rows between them.
    fn check_swallowed(&self, scanner: &Scanner, separator: u8) {
        let like_a_row =
            |line: &str| line.bytes().filter(|&byte| byte == separator).count() + 1 >= self.len().max(3);
        if scanner.line > self.line
            && (0..self.len()).any(|index| self.cell(index).split(['\n', '\r']).skip(1).any(like_a_row))
        {
            let message = "a quoted cell holds lines that look like rows; check its quotes";
            scanner.warn(Doubt::SwallowedLines, self.line, message);
        }
    }

    /// Splits the row at the start of `input`, and returns its length without the line break.
    fn split(&mut self, input: &[u8], separator: u8) -> Run<Result<usize, Flaw>> {
        let is_blank = |byte: u8| byte == b' ' || (byte == b'\t' && separator != b'\t');
        let ends_cell = |byte: u8| {
            byte == separator || matches!(byte, b'\n' | b'\r') || (separator == BLANKS && byte == b'\t')
        };
        let until = |from: usize, stop: &dyn Fn(u8) -> bool| {
            input[from..].iter().position(|&byte| stop(byte)).map_or(input.len(), |len| from + len)
        };
        self.cells.clear();
        self.quoted.clear();
        self.first = 0;
        let mut at = 0;
        loop {
            let start = until(at, &|byte| !is_blank(byte));
            if separator == BLANKS {
                at = start;
                if self.rest_is_no_cell(&input[at..]) {
                    return Ok(Ok(until(at, &|byte| matches!(byte, b'\n' | b'\r'))));
                }
            }
            let mut closed = None;
            if input.get(start) == Some(&b'"') {
                let Some(len) = self.unquote(&input[start + 1..])? else { return Ok(Err(Flaw::Unclosed)) };
                closed = Some(start + 1 + len);
            }
            let end = until(closed.unwrap_or(at), &ends_cell);
            match closed {
                Some(closed) if text::trim(&text::decode(&input[closed..end])?).is_empty() => {
                    self.cells.push(&text::decode(&self.scratch)?)?;
                }
                Some(_) if self.scratch.iter().any(|&byte| ends_cell(byte)) => return Ok(Err(Flaw::Runaway)),
                _ => drop(self.cells.push(&text::decode(&input[at..end])?)?),
            }
            self.quoted.try_push(closed.is_some())?;
            if matches!(input.get(end), None | Some(b'\n' | b'\r')) {
                return Ok(Ok(end));
            }
            at = end + 1;
        }
    }

    /// Whether a line of cells between blanks ends here, or goes on with a comment. A vertex may be called `#1`.
    fn rest_is_no_cell(&self, rest: &[u8]) -> bool {
        match rest {
            [] | [b'\n' | b'\r', ..] | [b'#', 0..=b' ', ..] | [b'/', b'/', 0..=b' ', ..] => true,
            [b'#', ..] | [b'/', b'/', ..] => self.len() >= 3,
            _ => false,
        }
    }

    /// Copies what follows an opening quote, and returns its length with the closing one.
    fn unquote(&mut self, input: &[u8]) -> Run<Option<usize>> {
        self.scratch.clear();
        let mut at = 0;
        while let Some(len) = memchr::memchr(b'"', &input[at..]) {
            let doubled = input.get(at + len + 1) == Some(&b'"');
            self.scratch.try_extend(input[at..at + len + usize::from(doubled)].iter().copied())?;
            at += len + 1 + usize::from(doubled);
            if !doubled {
                return Ok(Some(at));
            }
        }
        Ok(None)
    }

    pub fn push(&mut self, cell: &str) -> Run {
        self.cells.push(cell)?;
        self.quoted.try_push(false)
    }

    pub fn drop_first(&mut self) {
        self.first = 1;
    }

    pub fn len(&self) -> usize {
        self.quoted.len().saturating_sub(self.first)
    }

    /// Empty beyond the row's end.
    #[inline]
    pub fn cell(&self, index: usize) -> &str {
        if index < self.len() { self.cells.get((self.first + index) as u32) } else { "" }
    }

    pub fn is_quoted(&self, index: usize) -> bool {
        self.quoted.get(self.first + index) == Some(&true)
    }

    /// The number of cells up to the last that is not blank.
    pub fn filled(&self) -> usize {
        (0..self.len()).rfind(|&index| !text::trim(self.cell(index)).is_empty()).map_or(0, |last| last + 1)
    }
}
