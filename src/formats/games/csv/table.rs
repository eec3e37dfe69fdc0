//! The game that a table's rows describe.

use super::cell::NEEDS_APOSTROPHE;
use super::columns::Column;
use super::header::Header;
use super::marks::{self, Marks};
use super::row::Row;
use crate::error::{Error, Result};
use crate::formats::games::choices;
use crate::formats::games::directory::{Directory, is_number};
use crate::formats::games::draft::Draft;
use crate::formats::games::unused::Unused;
use crate::formats::io::number::Field;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::game::{Convention, Game, Numeral, Player};
use crate::memory::{self, Grow};
use crate::printable::quote;

/// What R, NumPy, pandas and spreadsheets write where they have no number.
const MISSING: [&str; 7] = ["NA", "NaN", "N/A", "#N/A", "<NA>", "null", "None"];

#[derive(Default)]
struct Node {
    /// The line that first mentions it, and the first that has it as the source.
    line: u64,
    first_row: Option<u64>,
    /// Each attribute with the line that gave it.
    owner: Option<(Player, u64)>,
    priority: Option<(u32, u64)>,
    label_line: u64,
}

/// Until the end, vertices go by the places of their names, also in the draft.
pub struct Table<'h> {
    header: &'h Header,
    names: Directory,
    nodes: memory::Table<Node>,
    draft: Draft,
    start: Option<(u32, u64)>,
    marks: Marks,
    unused: Unused,
}

fn is_missing(cell: &str) -> bool {
    !cell.starts_with(|c: char| c.is_ascii_digit())
        && MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

impl<'h> Table<'h> {
    pub fn new(header: &'h Header) -> Table<'h> {
        let (names, nodes, draft, start, unused) = Default::default();
        Table { header, names, nodes, draft, start, marks: Marks::new(header.separator), unused }
    }

    pub fn has_vertex(&self, name: &str) -> bool {
        self.names.find(name).is_some()
    }

    /// The cell without its blanks, unless that leaves nothing.
    #[inline]
    fn cell<'r>(&self, row: &'r Row, column: Column) -> Option<&'r str> {
        Some(text::trim(row.cell(self.header.index(column)?))).filter(|cell| !cell.is_empty())
    }

    #[inline]
    fn number<'r>(&self, row: &'r Row, column: Column) -> Option<&'r str> {
        self.cell(row, column).filter(|cell| !is_missing(cell))
    }

    /// Whether the cell is R's `NA`, which differs from text by having no quotes.
    fn is_r_missing(&self, row: &Row, column: Column) -> bool {
        self.header.is_quoted()
            && self.header.index(column).is_some_and(|index| row.cell(index) == "NA" && !row.is_quoted(index))
    }

    pub fn add(&mut self, scanner: &Scanner, row: &Row) -> Result<()> {
        if row.len() > self.header.names.len() && row.filled() > self.header.names.len() {
            let message = "the row has more cells than the header or the first row; quote cells that hold the separator";
            return Err(scanner.error_at(row.line, message));
        }
        let name = self.cell(row, Column::From);
        let name = name.ok_or_else(|| {
            scanner.error_at(row.line, "the row has no source vertex; fill in its `from` cell")
        })?;
        let from = self.mention(scanner, name, row.line)?;
        self.nodes[from].first_row.get_or_insert(row.line);
        self.add_edge(scanner, row, from)?;
        self.describe(scanner, row, from)?;
        self.label(scanner, row, from)?;
        for &index in &self.header.unknown {
            self.unused.note(
                text::trim(self.header.names.cell(index)),
                self.header.names.line,
                row.cell(index),
            );
        }
        Ok(())
    }

    /// `7`, `7.0` and `7e+00` name one vertex, since programs write a column with gaps as floats. `07` and `7e0`
    /// may be codes, and keep their spelling.
    fn mention(&mut self, scanner: &Scanner, name: &str, line: u64) -> Result<u32> {
        let mut integer = None;
        if !is_number(name) && !name.starts_with(char::is_alphabetic) && !self.marks.may_be_grouped(name) {
            let plain = if self.header.separator == b',' { name.into() } else { marks::with_point(name) };
            let like_a_code = |numeral: &Numeral| {
                (numeral.whole.len() > 1 && numeral.whole.starts_with('0'))
                    || (numeral.exponent.is_some() && !plain.contains(['+', '.']))
            };
            integer = Numeral::parse(&plain)
                .filter(|numeral| numeral.is_integer() && !like_a_code(numeral))
                .and_then(|numeral| numeral.terms(None));
            integer.inspect(|_| scanner.check_digits(line, &plain));
        }
        let place = self
            .names
            .place(scanner, integer.map(|(integer, _)| integer.to_string()).as_deref().unwrap_or(name))?;
        if place as usize == self.nodes.len() {
            self.nodes.try_push(Node { line, ..Node::default() })?;
        }
        Ok(place)
    }

    fn add_edge(&mut self, scanner: &Scanner, row: &Row, from: u32) -> Result<()> {
        let (line, weight, weighted) =
            (row.line, self.number(row, Column::Weight), self.header.index(Column::Weight).is_some());
        // A vertex may be called NA, but then the edge to it has a weight.
        let absent = |target: &&str| {
            weight.is_none() && if weighted { is_missing(target) } else { self.is_r_missing(row, Column::To) }
        };
        let message = match self.cell(row, Column::To).filter(|target| !absent(target)) {
            None if weight.is_none() && self.header.index(Column::To) < Some(row.len()) => return Ok(()),
            None => {
                "the row has no target vertex; fill in its `to` cell, or check whether the file is truncated"
            }
            Some(_) if weighted && weight.is_none() => {
                "the edge has no weight; write 0 if it has none, or check whether the file is truncated"
            }
            Some(target) => {
                let to = self.mention(scanner, target, line)?;
                self.draft.add_edge(scanner, from, to)?;
                let Some(weight) = weight else { return Ok(()) };
                let weight = scanner.weight_at(line, &self.marks.plain(scanner, line, "weight", weight))?;
                return self.draft.add_weight(scanner, line, weight);
            }
        };
        Err(scanner.error_at(line, message))
    }

    fn conflict(&self, scanner: &Scanner, row: &Row, vertex: u32, what: &str, first: u64) -> Error {
        let name = quote(self.names.name(vertex));
        scanner.error_at(
            row.line,
            format_args!("vertex {name} has another {what} on line {first}; make them agree"),
        )
    }

    fn describe(&mut self, scanner: &Scanner, row: &Row, vertex: u32) -> Result<()> {
        let line = row.line;
        if let Some(owner) = self.number(row, Column::Owner) {
            let owner = scanner.owner_at(line, &self.marks.plain(scanner, line, "owner", owner))?;
            settle(&mut self.nodes[vertex].owner, owner, line)
                .map_err(|first| self.conflict(scanner, row, vertex, "owner", first))?;
        }
        if let Some(priority) = self.number(row, Column::Priority) {
            let priority = scanner.integer_at(
                line,
                Field::PRIORITY,
                &self.marks.plain(scanner, line, "priority", priority),
            )?;
            settle(&mut self.nodes[vertex].priority, priority as u32, line)
                .map_err(|first| self.conflict(scanner, row, vertex, "priority", first))?;
        }
        let Some(mark) = self.number(row, Column::Start) else { return Ok(()) };
        let is = |number, words: &[&str]| {
            words.iter().any(|word| word.eq_ignore_ascii_case(mark))
                || Field::OWNER.parse(&marks::with_point(mark)) == Ok(number)
        };
        if is(1, &["true", "yes", "x"]) {
            let another = |first| {
                scanner
                    .error_at(line, format_args!("line {first} marks another vertex as the start; keep one"))
            };
            settle(&mut self.start, vertex, line).map_err(another)
        } else if is(0, &["false", "no"]) {
            Ok(())
        } else {
            Err(scanner
                .error_at(line, "the `start` cell must be 1 at the start vertex, and empty or 0 elsewhere"))
        }
    }

    fn label(&mut self, scanner: &Scanner, row: &Row, vertex: u32) -> Result<()> {
        let Some(index) = self.header.index(Column::Label).filter(|_| !self.is_r_missing(row, Column::Label))
        else {
            return Ok(());
        };
        let label = if self.header.is_padded() { text::trim(row.cell(index)) } else { row.cell(index) };
        let label =
            label.strip_prefix('\'').filter(|rest| rest.starts_with(NEEDS_APOSTROPHE)).unwrap_or(label);
        self.unused.note_text("label", row.line, label);
        match self.draft.names.label(vertex) {
            _ if label.is_empty() => {}
            Some(known) if text::trim(known) == text::trim(label) => {}
            Some(_) => {
                return Err(self.conflict(scanner, row, vertex, "label", self.nodes[vertex].label_line));
            }
            None => {
                self.nodes[vertex].label_line = row.line;
                self.draft.names.set_label(vertex, label)?;
            }
        }
        Ok(())
    }

    /// If every name is a number, those are the ids. Otherwise vertices are numbered by their first rows.
    pub fn finish(self, scanner: &Scanner) -> Result<Game> {
        let Table { header, names, nodes, mut draft, start, marks, unused } = self;
        marks.check()?;
        let has_priorities = header.index(Column::Priority).is_some();
        unused.report(scanner, "column", has_priorities || header.index(Column::Weight).is_some())?;
        let keep_ids = scanner.options.keep_ids || (0..names.len()).all(|place| is_number(names.name(place)));
        let mut order = memory::collect(0..names.len())?;
        order.sort_unstable_by_key(|&place| (nodes[place].first_row.unwrap_or(u64::MAX), place));
        let ids = names.ids(scanner, &order, keep_ids, |place| nodes[place].line)?;

        for (place, &Node { line, owner, priority, .. }) in (0..).zip(nodes.iter()) {
            let lacks = |what, advice| {
                let name = quote(names.name(place));
                scanner.error_at(
                    line,
                    format_args!(
                        "vertex {name} has no {what}; give it in a row that has this vertex as `from`{advice}"
                    ),
                )
            };
            let owner = owner.map(|(owner, _)| owner).or(scanner.options.owner);
            let owner = owner.ok_or_else(|| lacks("owner", ", or pass --owner or --owner-from"))?;
            let priority = priority.map(|(priority, _)| priority).or((!has_priorities).then_some(0));
            draft.add_vertex(
                scanner,
                ids[place],
                line,
                owner,
                priority.ok_or_else(|| lacks("priority", ""))?,
            )?;
            if draft.names.label(place).is_none() && !(keep_ids && names.number(place) == Some(ids[place])) {
                draft.names.set_label(place, names.name(place))?;
            }
        }
        draft.targets.iter_mut().for_each(|target| *target = ids[*target]);
        draft.start = start.map(|(place, line)| (ids[place], line));
        drop((names, nodes, order, ids));
        draft.finish(scanner, choices::convention(scanner, header.convention, Convention::MinEven))
    }
}

/// Sets an attribute, or returns the line on which it was set to something else.
fn settle<T: PartialEq>(slot: &mut Option<(T, u64)>, value: T, line: u64) -> Result<(), u64> {
    match slot {
        Some((known, first)) if *known != value => return Err(*first),
        Some(_) => {}
        None => *slot = Some((value, line)),
    }
    Ok(())
}
