//! A table with a row for each edge, which also describes the edge's source: CSV as programs and spreadsheets
//! save it, or a plain edge list.

mod cell;
mod columns;
mod header;
mod marks;
mod row;
pub mod search;
mod table;
mod write;

pub use row::{BLANKS, Row, after_comment_mark};
pub use write::write;

use crate::error::Result;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::formats::io::warnings::Doubt;
use crate::game::Game;
use crate::memory::Grow;
use columns::Column;
use header::Header;
use table::Table;

/// `comment` stood at the top of the file, and names columns.
pub fn read(scanner: &mut Scanner, comment: Option<Row>) -> Result<Game> {
    let header = Header::read(scanner, comment)?;
    let (mut table, mut row, mut marked) = (Table::new(&header), Row::default(), Vec::new());
    let mut has_row_names = None;
    while skip_comments(scanner, header.separator)? {
        let has_mark = after_comment_mark(scanner.buffered()).is_some();
        row.read(scanner, header.separator)?;
        if row.filled() == 0 {
            continue;
        } else if has_mark && may_be_comment(scanner, &header, &row) {
            marked.try_push(std::mem::take(&mut row))?;
            continue;
        } else if *has_row_names.get_or_insert_with(|| starts_with_row_name(scanner, &header, &row)) {
            row.drop_first();
        }
        table.add(scanner, &row)?;
    }
    for row in marked {
        if header.index(Column::From) == Some(0) && table.has_vertex(text::trim(row.cell(0))) {
            table.add(scanner, &row)?;
        } else if row.len() == header.names.len() {
            let message =
                "this row starts like a comment, and is skipped; quote its first cell if it is an edge";
            scanner.warn(Doubt::SkippedRow, row.line, message);
        }
    }
    table.finish(scanner)
}

/// Passes blank lines, and those that can only be comments. Returns whether another line follows.
fn skip_comments(scanner: &mut Scanner, separator: u8) -> Result<bool> {
    loop {
        match scanner.rest()?.first() {
            None => return Ok(false),
            Some(b'\n' | b'\r') => scanner.consume(1),
            Some(b'#' | b'/' | b' ' | b'\t') => {
                let line = scanner.rest_of_line();
                let is_comment = after_comment_mark(line).is_some_and(|rest| {
                    let unpaired_quote = memchr::memchr_iter(b'"', rest).count() % 2 == 1;
                    let has_cells =
                        rest.contains(&separator) || (separator == BLANKS && rest.contains(&b'\t'));
                    rest.starts_with(b" ") || !has_cells || unpaired_quote
                });
                if !is_comment && !line.trim_ascii().is_empty() {
                    return Ok(true);
                }
                scanner.skip(line.len());
            }
            Some(_) => return Ok(true),
        }
    }
}

/// Whether a row like `#20,20,9` may have been commented out. If it names a vertex, other rows will show that.
fn may_be_comment(scanner: &Scanner, header: &Header, row: &Row) -> bool {
    if header.index(Column::Label) == Some(0) || header.unknown.first() == Some(&0) {
        let message =
            "this row starts like a comment, but is read as an edge; put a blank after the `#` if it is one";
        scanner.warn(Doubt::MarkedRow, row.line, message);
        return false;
    }
    let target = header.index(Column::To).map_or("", |index| text::trim(row.cell(index)));
    let both_named_so =
        target.starts_with('#') && !row.cell(0).starts_with("##") && row.filled() <= header.names.len();
    !(header.index(Column::From) == Some(0) && both_named_so)
}

/// Whether the first row has a cell more than the header, for the number that R's `write.table` gives it, or
/// pandas between blanks.
fn starts_with_row_name(scanner: &Scanner, header: &Header, row: &Row) -> bool {
    let from_r = header.is_quoted() && row.is_quoted(0) && row.cell(0) == "1";
    let named = (from_r || (header.indented && row.cell(0) == "0")) && row.filled() == header.names.len() + 1;
    if named {
        let message = "the rows have a cell more than the header, so the first is taken for the row's number";
        scanner.warn(Doubt::RowNames, row.line, message);
    }
    named
}
