//! What each column of a table means.

use super::columns::{self, Column};
use super::row::{BLANKS, Row, after_comment_mark};
use super::search;
use crate::error::Result;
use crate::formats::games::choices::Part;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::formats::io::warnings::Doubt;
use crate::game::Convention;
use crate::memory::Grow;
use crate::printable::quote;

pub struct Header {
    pub names: Row,
    pub separator: u8,
    /// Whether blanks stand where the name of a first column would.
    pub indented: bool,
    /// The convention that the file states, and where.
    pub convention: Option<(Convention, u64)>,
    /// The columns that mean nothing to a game.
    pub unknown: Vec<usize>,
    indices: [Option<usize>; 7],
}

impl Header {
    /// Reads up to the first edge. `comment` names columns, and stands above all else.
    pub fn read(scanner: &mut Scanner, comment: Option<Row>) -> Result<Header> {
        scanner.fetch_lines(search::SEARCHED_LINES, |line| after_comment_mark(line).is_none())?;
        let edge = search::edge(scanner.buffered())?;
        if let Some((offset, separator)) = search::header_row(scanner.buffered())? {
            if offset > 0 && edge.is_some_and(|(other, _)| other == separator) {
                let message =
                    "this line looks like an edge, but stands above the header and is taken for a title";
                scanner.warn(Doubt::SwallowedLines, scanner.line, message);
            }
            scanner.consume(offset);
            let (indented, mut names) =
                (separator == BLANKS && scanner.buffered().starts_with(b" "), Row::default());
            names.read(scanner, separator)?;
            return Header::new(scanner, names, separator, false).map(|header| Header { indented, ..header });
        } else if let Some(names) = comment
            && let Some(separator) = search::fitting_separator(&names, scanner.buffered())?
        {
            return Header::new(scanner, names, separator, false);
        }
        let Some((separator, width)) = edge else {
            return Err(scanner.error(
                "no header row names the columns `from` and `to`; start with `from,to,weight,owner,priority`",
            ));
        };
        if separator == BLANKS && scanner.rest_of_line().trim_ascii_end().ends_with(b"}") {
            return Err(scanner.error(
                "this edge has a dictionary of attributes; save it with NetworkX's write_weighted_edgelist",
            ));
        }
        let mut names = Row::default();
        (1..=width).try_for_each(|number| names.push(&number.to_string()))?;
        names.line = scanner.line;
        let header = Header::new(scanner, names, separator, true)?;
        if !header.unknown.is_empty() && scanner.options.weight_from.is_none() {
            return Err(scanner.error(format_args!(
                "there are {width} columns and no header; start with one like `from,to,weight,owner`, or name \
                 columns by number, as in --weight-from 3 --owner-from 4"
            )));
        }
        Ok(header)
    }

    /// Columns that are only `numbered` are the source, the target and the weight.
    fn new(scanner: &Scanner, names: Row, separator: u8, numbered: bool) -> Result<Header> {
        let (mut indices, mut unknown, line) = ([None; 7], Vec::new(), names.line);
        let parts = || Part::ALL.into_iter().zip([Column::Weight, Column::Priority, Column::Owner]);
        for (index, name) in (0..names.len()).map(|index| (index, names.cell(index))) {
            let chosen =
                parts().filter(|(part, _)| part.is_called(scanner.options, name)).map(|(_, column)| column);
            let usual = if numbered {
                [Column::From, Column::To, Column::Weight].get(index).copied()
            } else {
                Column::named(name.as_bytes())
            };
            let displaced = |usual: &Column| {
                parts().any(|(part, column)| column == *usual && part.chosen(scanner.options).is_some())
            };
            let is_end = |usual: &Column| matches!(usual, Column::From | Column::To);
            let usual =
                usual.filter(|usual| is_end(usual) || (chosen.clone().next().is_none() && !displaced(usual)));
            let mut meanings = chosen.chain(usual).peekable();
            if meanings.peek().is_none() && !is_index(index, name) {
                unknown.try_push(index)?;
            }
            if meanings.any(|column| indices[column as usize].replace(index).is_some()) {
                let message =
                    format_args!("the column {} means the same as an earlier one; keep one", quote(name));
                return Err(scanner.error_at(line, message));
            }
        }
        if let Some((part, _)) = parts().find(|&(part, column)| {
            part.chosen(scanner.options).is_some() && indices[column as usize].is_none()
        }) {
            return Err(part.absent(scanner, line, "column"));
        } else if indices[..2].contains(&None) {
            return Err(scanner.error_at(
                line,
                "the header's quotes hide its columns `from` and `to`; quote each name alone",
            ));
        }
        let stated = indices[Column::Priority as usize]
            .and_then(|index| columns::convention(names.cell(index).as_bytes()));
        Ok(Header {
            names,
            separator,
            indented: false,
            convention: stated.map(|stated| (stated, line)),
            unknown,
            indices,
        })
    }

    #[inline]
    pub fn index(&self, column: Column) -> Option<usize> {
        self.indices[column as usize]
    }

    /// Whether blanks follow the separators, and so are no part of a label.
    pub fn is_padded(&self) -> bool {
        self.names.cell(1).starts_with(' ')
    }

    /// Whether the names are in quotes, as R has all text.
    pub fn is_quoted(&self) -> bool {
        self.names.is_quoted(0)
    }
}

/// Whether this is the column in which pandas and R number the rows.
fn is_index(index: usize, name: &str) -> bool {
    (index == 0 && matches!(text::trim(name), "" | "X" | "...1" | "index"))
        || text::trim(name) == "Unnamed: 0"
}
