//! Finding what names a table's columns: a row below any titles, a comment as NumPy writes it, or nothing.

use super::columns::Column;
use super::row::{BLANKS, Row, after_comment_mark};
use crate::error::{Result, Run};
use crate::formats::io::number;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::game::Numeral;

/// The header must be among this many first lines, not counting comments.
pub const SEARCHED_LINES: usize = 30;
/// A longer line is not taken for a header or a first edge, so that looking at it costs little.
const LONGEST_LINE: usize = 1 << 20;
const SEPARATORS: [u8; 5] = [b',', b';', b'\t', b'|', BLANKS];

/// The lines that are not blank, with where each starts.
pub fn lines(text: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let mut offset = 0;
    let lines = text.split(|byte| matches!(byte, b'\n' | b'\r')).map(move |line| {
        offset += line.len() + 1;
        (offset - line.len() - 1, line)
    });
    lines.filter(|(_, line)| !line.trim_ascii().is_empty())
}

/// Whether the line names the columns `from` and `to`. Between blanks they must be neighbours, unlike in prose.
fn is_header(line: &[u8], separator: u8) -> bool {
    let cells =
        || line.split(move |&byte| byte == separator).filter(|cell| !cell.is_empty()).map(Column::named);
    line.len() <= LONGEST_LINE
        && if separator == BLANKS {
            cells().zip(cells().skip(1)).any(|pair| pair == (Some(Column::From), Some(Column::To)))
        } else {
            cells().any(|column| column == Some(Column::From))
                && cells().any(|column| column == Some(Column::To))
        }
}

/// Where the header row starts in `text`, and its separator.
pub fn header_row(text: &[u8]) -> Run<Option<(usize, u8)>> {
    let is_comment = |line| after_comment_mark(line).is_some_and(|rest| !matches!(rest, [b',' | b';', ..]));
    let candidates = || lines(text).filter(|&(_, line)| !is_comment(line)).take(SEARCHED_LINES);
    let among = |separators: &[u8]| {
        candidates().find_map(|(offset, line)| {
            separators
                .iter()
                .find(|&&separator| is_header(line, separator))
                .map(|&separator| (offset, line, separator))
        })
    };
    let Some((offset, line, separator)) = among(&SEPARATORS[..4]).or_else(|| among(&[BLANKS])) else {
        return Ok(None);
    };
    // An edge list may have vertices called `source` and `target`.
    let is_an_edge = (offset > 0 || separator == BLANKS) && edge(line)?.is_some() && edge(text)?.is_some();
    Ok((!is_an_edge).then_some((offset, separator)))
}

fn first_line(text: &[u8]) -> Option<&[u8]> {
    lines(text).next().map(|(_, line)| line).filter(|line| line.len() <= LONGEST_LINE)
}

/// The separator and the number of cells, if the first line of `text` looks like an edge: it has two numbers,
/// or two names and a number.
pub fn edge(text: &[u8]) -> Run<Option<(u8, usize)>> {
    let Some(line) = first_line(text) else { return Ok(None) };
    for separator in SEPARATORS {
        let Some(row) = Row::of(line, separator)? else { continue };
        let is_number = |index| {
            let cell = text::trim(row.cell(index));
            let whole = cell.split_once(',').map_or(cell, |(whole, _)| whole);
            Numeral::parse(whole).is_some() || number::weight(whole, None).is_ok()
        };
        // People mix tabs with blanks, so tabs only count alone where a name has a blank.
        let distinct =
            separator != b'\t' || [0, 1].into_iter().any(|index| text::trim(row.cell(index)).contains(' '));
        if distinct && ((is_number(0) && is_number(1)) || (is_number(2) && !row.cell(1).is_empty())) {
            return Ok(Some((separator, row.filled())));
        }
    }
    Ok(None)
}

/// The separator at which the first line of `text` has a cell for each name in a `comment`.
pub fn fitting_separator(comment: &Row, text: &[u8]) -> Run<Option<u8>> {
    let Some(line) = first_line(text) else { return Ok(None) };
    for separator in SEPARATORS {
        if Row::of(line, separator)?.is_some_and(|row| row.len() == comment.len()) {
            return Ok(Some(separator));
        }
    }
    Ok(None)
}

/// Passes blank lines and comments, but not the blanks before the first cell, which may be separators.
/// Returns the last comment that names columns.
pub fn skip_leading_comments(scanner: &mut Scanner) -> Result<Option<Row>> {
    let mut names = None;
    while !scanner.rest()?.is_empty() {
        let line = scanner.rest_of_line();
        let content = line.trim_ascii_start();
        if let Some(len) = text::odd_blank(content) {
            scanner.skip(line.len() - content.len() + len);
        } else if content.starts_with(b"/*") {
            scanner.skip(line.len() - content.len());
            scanner.skip_block_comment()?;
        } else if let Some(comment) = after_comment_mark(content).or(content.is_empty().then_some(content)) {
            if let Some(separator) = SEPARATORS.into_iter().find(|&separator| is_header(comment, separator)) {
                names = Row::of(comment, separator)?;
                names.iter_mut().for_each(|row| row.line = scanner.line);
            }
            scanner.consume(line.len() + 1);
        } else {
            break;
        }
    }
    Ok(names)
}
