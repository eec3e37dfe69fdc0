//! The rows of a CSV file, with their line numbers.

use crate::error::{Halt, Result};
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

pub(super) struct Rows {
    parser: Reader,
    separator: u8,
    /// The current row's cells, end to end, and where each ends.
    bytes: Vec<u8>,
    ends: Vec<usize>,
    len: usize,
    pub line: u64,
}

/// A comment starts with `#` and a blank, or has no cells after it, since a vertex may be called `#1`.
pub(super) fn is_comment(line: &[u8], separator: u8) -> bool {
    line.starts_with(b"# ")
        || line.starts_with(b"// ")
        || (line.starts_with(b"#") && !line.contains(&separator))
}

impl Rows {
    pub fn new(separator: u8) -> Rows {
        let parser = ReaderBuilder::new().delimiter(separator).build();
        Rows { parser, separator, bytes: vec![0; 256], ends: vec![0; 16], len: 0, line: 0 }
    }

    /// Moves to the next row that has something in it. Returns whether there is one.
    pub fn advance(&mut self, scanner: &mut Scanner) -> Result<bool> {
        loop {
            match scanner.rest()?.first().copied() {
                None => return Ok(false),
                Some(b'\n' | b'\r') => scanner.consume(1),
                Some(b'#' | b'/') if is_comment(scanner.rest_of_line(), self.separator) => {
                    scanner.skip(scanner.rest_of_line().len())
                }
                Some(_) => {
                    self.parse(scanner)?;
                    if self.last_filled().is_some() {
                        return Ok(true);
                    }
                }
            }
        }
    }

    fn parse(&mut self, scanner: &mut Scanner) -> Result<()> {
        fn double<T: Clone + Default>(buffer: &mut Vec<T>) -> Result<()> {
            buffer.try_reserve(buffer.len()).map_err(Halt::from)?;
            buffer.resize(2 * buffer.len(), T::default());
            Ok(())
        }
        (self.line, self.len) = (scanner.line, 0);
        let mut filled = 0;
        loop {
            let input = scanner.rest()?;
            if input.is_empty() {
                return Err(scanner.error_at(
                    self.line,
                    "a quoted cell never ends; close it, or check whether the file is truncated",
                ));
            }
            let (result, read, written, ended) =
                self.parser.read_record(input, &mut self.bytes[filled..], &mut self.ends[self.len..]);
            scanner.consume(read);
            (filled, self.len) = (filled + written, self.len + ended);
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputFull => double(&mut self.bytes)?,
                ReadRecordResult::OutputEndsFull => double(&mut self.ends)?,
                ReadRecordResult::Record | ReadRecordResult::End => return Ok(()),
            }
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Empty beyond the row's end.
    pub fn cell(&self, index: usize) -> &[u8] {
        if index >= self.len {
            return &[];
        }
        &self.bytes[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    /// The last cell that is not blank.
    pub fn last_filled(&self) -> Option<usize> {
        (0..self.len)
            .rfind(|&index| !text::trim(&text::decode(self.cell(index)).unwrap_or_default()).is_empty())
    }
}
