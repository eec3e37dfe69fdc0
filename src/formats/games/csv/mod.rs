//! An edge list as a spreadsheet saves it. Each row is an edge, and also describes the edge's source.

mod cell;
mod header;
mod rows;

use super::draft::{Directory, Draft};
use crate::error::Result;
use crate::formats::ReadOptions;
use crate::formats::io::number::{self, Field};
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::game::{Arena, Convention, Game, Player};
use crate::memory::{self, Grow};
pub(super) use header::has_header;
use header::{Column, Header};
use rows::Rows;
use std::io::{self, Write};

#[derive(Default)]
struct Node {
    name: String,
    line: u64,
    /// Each attribute with the line that gave it.
    owner: Option<(Player, u64)>,
    priority: Option<(u32, u64)>,
    label: Option<(String, u64)>,
}

struct Reader {
    header: Header,
    nodes: Directory<Node>,
    edges: Vec<(u32, u32, i64)>,
    start: Option<(u32, u64)>,
    /// The vertices in the order of their first rows.
    sources: Vec<u32>,
}

pub fn read(scanner: &mut Scanner, options: &ReadOptions) -> Result<Game> {
    let header = Header::read(scanner)?;
    let mut rows = Rows::new(header.separator);
    let mut reader =
        Reader { header, nodes: Directory::new(), edges: Vec::new(), start: None, sources: Vec::new() };
    while rows.advance(scanner)? {
        reader.row(scanner, &rows)?;
    }
    reader.finish(scanner, options)
}

impl Reader {
    fn row(&mut self, scanner: &Scanner, rows: &Rows) -> Result<()> {
        let line = rows.line;
        let fail = |message: &str| scanner.error_at(line, message);
        let cell = |column| {
            self.header
                .index(column)
                .map(|index| text::decode(rows.cell(index)).unwrap_or_default())
                .filter(|cell| !text::trim(cell).is_empty())
        };
        let integer = |cell: &str, field| self.header.integer(cell, field).map_err(|message| fail(&message));
        if rows.last_filled() >= Some(self.header.width) {
            return Err(fail("the row has more cells than the header; quote cells that hold the separator"));
        }
        let name = cell(Column::From)
            .ok_or_else(|| fail("the row has no source vertex; fill in its `from` cell"))?;
        let from = mention(&mut self.nodes, scanner, &name, line)?;
        if self.sources.last() != Some(&from) {
            self.sources.try_push(from)?;
        }
        if let Some(target) = cell(Column::To) {
            let weight = match cell(Column::Weight) {
                Some(weight) => integer(&weight, Field::WEIGHT)? as i64,
                None if self.header.index(Column::Weight).is_none() => 0,
                None => {
                    return Err(fail(
                        "the edge has no weight; write 0 if it has none, or check whether the file is truncated",
                    ));
                }
            };
            self.edges.try_push((from, mention(&mut self.nodes, scanner, &target, line)?, weight))?;
        } else if cell(Column::Weight).is_some() || self.header.index(Column::To) >= Some(rows.len()) {
            return Err(fail(
                "the row has no target vertex; fill in its `to` cell, or check whether the file is truncated",
            ));
        }

        let node = &mut self.nodes.entries[from];
        let conflict = |what: &str, first| {
            fail(&format!("vertex {name:?} has another {what} on line {first}; make them agree"))
        };
        if let Some(owner) = cell(Column::Owner) {
            let owner = match text::trim(&owner).to_ascii_lowercase().as_str() {
                "even" | "max" => Player::Even,
                "odd" | "min" => Player::Odd,
                number => number::player(integer(number, Field::OWNER)?),
            };
            settle(&mut node.owner, owner, line).map_err(|first| conflict("owner", first))?;
        }
        if let Some(priority) = cell(Column::Priority) {
            settle(&mut node.priority, integer(&priority, Field::PRIORITY)? as u32, line)
                .map_err(|first| conflict("priority", first))?;
        }
        let label = self
            .header
            .index(Column::Label)
            .map(|index| text::decode(rows.cell(index)).unwrap_or_default())
            .unwrap_or_default();
        let label = if self.header.padded { text::trim(&label) } else { &label };
        let label =
            label.strip_prefix('\'').filter(|rest| rest.starts_with(cell::NEEDS_APOSTROPHE)).unwrap_or(label);
        if !label.is_empty()
            && node.label.as_ref().is_none_or(|(known, _)| text::trim(known) != text::trim(label))
        {
            settle(&mut node.label, label.to_owned(), line).map_err(|first| conflict("label", first))?;
        }
        match cell(Column::Start).map(|mark| text::trim(&mark).to_ascii_lowercase()).as_deref() {
            None | Some("0" | "0.0" | "false" | "no") => Ok(()),
            Some("1" | "1.0" | "true" | "yes" | "x") => settle(&mut self.start, from, line)
                .map_err(|first| fail(&format!("line {first} marks another vertex as the start; keep one"))),
            Some(_) => Err(fail("the `start` cell must be 1 at the start vertex, and empty or 0 elsewhere")),
        }
    }

    /// If every name is a number, those are the ids. Otherwise vertices are numbered by their first rows.
    fn finish(self, scanner: &Scanner, options: &ReadOptions) -> Result<Game> {
        let (nodes, mut draft) = (self.nodes.entries, Draft::default());
        let mut ids = memory::collect(nodes.iter().map(|node| node.name.parse::<u32>().ok()))?;
        let named = ids.contains(&None);
        if named {
            ids.fill(None);
            let mut next = 0..;
            for place in self.sources.into_iter().chain(0..nodes.len() as u32) {
                ids[place as usize] = ids[place as usize].or_else(|| next.next());
            }
        }
        let id = |place: u32| ids[place as usize].unwrap_or(0);
        for (place, Node { name, line, owner, priority, label }) in (0..).zip(nodes.iter()) {
            let lacks = |what, advice| {
                scanner.error_at(*line, format_args!("vertex {name:?} has no {what}; give it in a row that has this vertex as `from`{advice}"))
            };
            let owner = owner
                .map(|(owner, _)| owner)
                .or(options.owner)
                .ok_or_else(|| lacks("owner", ", or pass --owner"))?;
            if priority.is_none() && self.header.index(Column::Priority).is_some() {
                return Err(lacks("priority", ""));
            }
            draft.add_vertex(
                scanner,
                id(place),
                *line,
                owner,
                priority.map_or(0, |(priority, _)| priority),
            )?;
            if let Some(label) = label.as_ref().map(|(label, _)| label).or(named.then_some(name)) {
                draft.names.set_label(place, label)?;
            }
        }
        self.edges.into_iter().try_for_each(|(from, to, weight)| {
            draft.add_edge(scanner, from, id(to)).and_then(|()| draft.add_weight(scanner, 1, weight.into()))
        })?;
        draft.start = self.start.map(|(place, line)| (id(place), line));
        draft.finish(scanner, self.header.convention)
    }
}

/// `7`, `7.0` and `+7` name one vertex.
fn mention(nodes: &mut Directory<Node>, scanner: &Scanner, cell: &str, line: u64) -> Result<u32> {
    let name = text::trim(cell);
    let name =
        Field::ID.parse(&name.replace(",0", ".0")).map_or_else(|_| name.to_owned(), |id| id.to_string());
    nodes.place(scanner, &name, || Node { name: name.clone(), line, ..Node::default() })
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

pub fn write(game: &Game, arena: &Arena, out: &mut dyn Write) -> io::Result<()> {
    let labelled = arena.vertices().any(|vertex| game.label(vertex).is_some());
    let priority = if game.convention() == Convention::MaxEven { "max_even_priority" } else { "priority" };
    let (label, start) =
        (if labelled { ",label" } else { "" }, if game.start().is_some() { ",start" } else { "" });
    writeln!(out, "from,to,weight,owner,{priority}{label}{start}")?;
    for vertex in arena.vertices() {
        let mut description = format!("{},{}", arena.owner(vertex) as u8, arena.priority(vertex));
        match game.label(vertex) {
            Some(label) => description += &format!(",{}", cell::text(label)),
            None if labelled => description.push(','),
            None => {}
        }
        description += game.start().map_or("", |start| if start == vertex { ",1" } else { "," });
        if arena.successors(vertex).is_empty() {
            writeln!(out, "{},,,{description}", game.id(vertex))?;
        }
        for (target, weight) in arena.edges(vertex) {
            let weight = game.scale.display(weight);
            writeln!(out, "{},{},{weight},{description}", game.id(vertex), game.id(target))?;
        }
    }
    Ok(())
}
