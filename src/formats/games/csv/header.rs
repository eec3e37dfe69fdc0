//! Finding a CSV file's header row, its separator and its columns.

use super::rows::{self, Rows};
use crate::error::Result;
use crate::formats::io::number::Field;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::game::Convention;

/// The header must be among this many first lines. Titles and notes may stand above it.
const SEARCHED_LINES: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    From,
    To,
    Weight,
    Owner,
    Priority,
    Label,
    Start,
}

pub(super) struct Header {
    pub separator: u8,
    pub width: usize,
    pub convention: Convention,
    /// Whether blanks follow the separators, and so are no part of a label.
    pub padded: bool,
    indices: [Option<usize>; 7],
}

/// A column's name, without case, blanks and punctuation.
fn key(cell: &[u8]) -> String {
    cell.iter()
        .take(64)
        .filter(|byte| byte.is_ascii_alphanumeric())
        .map(|byte| char::from(byte.to_ascii_lowercase()))
        .collect()
}

fn column(key: &str) -> Option<Column> {
    Some(match key {
        "from" | "source" | "src" => Column::From,
        "to" | "target" | "dst" => Column::To,
        "weight" => Column::Weight,
        "owner" | "player" => Column::Owner,
        "priority" | "minevenpriority" | "maxevenpriority" => Column::Priority,
        "label" => Column::Label,
        "start" => Column::Start,
        _ => return None,
    })
}

/// Where the header row starts in `text`, and its separator.
fn find(text: &[u8]) -> Option<(usize, u8)> {
    let mut offset = 0;
    let lines = text.split(|byte| matches!(byte, b'\n' | b'\r')).map(|line| {
        offset += line.len() + 1;
        (offset - line.len() - 1, line)
    });
    lines.filter(|(_, line)| !line.is_empty()).take(SEARCHED_LINES).find_map(|(offset, line)| {
        let separates = |separator: &u8| {
            let has =
                |wanted| line.split(|byte| byte == separator).any(|cell| column(&key(cell)) == Some(wanted));
            !rows::is_comment(line, *separator) && has(Column::From) && has(Column::To)
        };
        b",;\t|".iter().copied().find(separates).map(|separator| (offset, separator))
    })
}

pub(in crate::formats) fn has_header(text: &[u8]) -> bool {
    find(text).is_some()
}

impl Header {
    pub fn read(scanner: &mut Scanner) -> Result<Header> {
        scanner.peek()?;
        let Some((offset, separator)) = find(scanner.rest()?) else {
            return Err(scanner.error(
                "no header row names the columns `from` and `to`; start with `from,to,weight,owner,priority`",
            ));
        };
        scanner.consume(offset);
        let mut row = Rows::new(separator);
        row.advance(scanner)?;
        let padded = (1..row.len()).any(|index| row.cell(index).starts_with(b" "));
        let mut header = Header {
            separator,
            width: row.len(),
            convention: Convention::MinEven,
            padded,
            indices: [None; 7],
        };
        let mut unknown = None;
        for index in 0..row.len() {
            let (key, shown) = (key(row.cell(index)), text::quote(row.cell(index)));
            match column(&key) {
                Some(column) if header.indices[column as usize].replace(index).is_some() => {
                    return Err(scanner.error_at(
                        row.line,
                        format_args!("the column {shown} means the same as an earlier one; keep one"),
                    ));
                }
                Some(_) if key == "maxevenpriority" => header.convention = Convention::MaxEven,
                None if !key.is_empty() => unknown = unknown.or(Some(shown)),
                _ => {}
            }
        }
        // A column under another name would otherwise be read as all zeros.
        let absent = [Column::From, Column::To, Column::Weight, Column::Priority]
            .into_iter()
            .find(|&column| header.index(column).is_none());
        if let (Some(absent), Some(unknown)) = (absent, unknown) {
            let absent = format!("{absent:?}").to_lowercase();
            let message = format_args!(
                "there is no `{absent}` column, and {unknown} is not a known one; rename or remove it, or add `{absent}`"
            );
            return Err(scanner.error_at(row.line, message));
        }
        Ok(header)
    }

    pub fn index(&self, column: Column) -> Option<usize> {
        self.indices[column as usize]
    }

    /// Reads `5,0` as spreadsheets with a decimal comma write it, but not `5,000` or, there, `5.000`.
    pub fn integer(&self, cell: &str, field: Field) -> Result<i128, String> {
        let cell = text::trim(cell);
        let marks: &[char] = if self.separator == b',' { &[','] } else { &[',', '.'] };
        if cell
            .rsplit_once(marks)
            .is_some_and(|(_, group)| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()))
        {
            let (name, shown) = (field.name, text::quote(cell.as_bytes()));
            return Err(format!(
                "the {name} {shown} may have a thousands separator or decimals; write it as a plain integer"
            ));
        }
        field.parse(&cell.replace(',', "."))
    }
}
