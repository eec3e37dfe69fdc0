//! PGSolver's format, and `.mppg`, which adds weights, escapes in labels and a choice of convention.

use super::clean;
use super::draft::{self, Draft};
use crate::error::Result;
use crate::formats::Format;
use crate::formats::io::number::{self, Field};
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::game::{Arena, Convention, Game};
use std::io::{self, Write};

pub fn read(scanner: &mut Scanner, format: Format) -> Result<Game> {
    let weighted = format == Format::Mppg;
    let has_header = scanner.accept_word(if weighted { "mppg" } else { "parity" })?;
    if weighted && !has_header {
        return Err(scanner.unexpected("a header like `mppg 2 min-even;`"));
    }
    let header_line = scanner.line;
    let stated = match (has_header, weighted) {
        (false, _) => None,
        (true, true) => Some(draft::vertex_count(scanner)?),
        (true, false) => Some(highest_id_or_count(scanner)?),
    };
    let convention = if !weighted || scanner.accept_word("max-even")? {
        Convention::MaxEven
    } else if scanner.accept_word("min-even")? {
        Convention::MinEven
    } else {
        return Err(scanner.unexpected("min-even or max-even after the number of vertices"));
    };
    if has_header {
        end_declaration(scanner)?;
    }
    let mut draft = Draft::default();
    if scanner.accept_word("start")? {
        draft.start = Some((scanner.integer(Field::ID)? as u32, scanner.line));
        end_declaration(scanner)?;
    }
    while scanner.peek()?.is_some() {
        if !clean::read_vertices(scanner, &mut draft, format)? {
            read_vertex(scanner, &mut draft, weighted)?;
        }
    }
    match stated {
        Some(highest) if !weighted && draft.greatest_id() == Some(highest) => {}
        Some(count) => draft.check_count(scanner, count, header_line)?,
        None if draft.len() == 0 => return Err(scanner.unexpected("a vertex")),
        None => {}
    }
    draft.finish(scanner, convention)
}

/// With gaps between the ids, the highest may pass the limit on vertices.
fn highest_id_or_count(scanner: &mut Scanner) -> Result<u32> {
    let number = scanner.integer(Field::COUNT)?;
    u32::try_from(number).map_err(|_| {
        scanner
            .limit_error(format_args!("the header's {number} passes the limit on vertex ids, {}", u32::MAX))
    })
}

fn end_declaration(scanner: &mut Scanner) -> Result<()> {
    let alone = scanner.at_line_end()?;
    if scanner.accept(b';')? || alone { Ok(()) } else { Err(scanner.unexpected("`;`")) }
}

fn read_vertex(scanner: &mut Scanner, draft: &mut Draft, weighted: bool) -> Result<()> {
    let line = scanner.line;
    let id = scanner.integer(Field::ID)? as u32;
    let priority = scanner.integer(Field::PRIORITY)? as u32;
    let owner = number::player(scanner.integer(Field::OWNER)?);
    let vertex = draft.add_vertex(scanner, id, line, owner, priority)?;
    let mut more = !matches!(scanner.peek()?, Some(b';' | b'"'));
    while more {
        let target = scanner.integer(Field::ID)? as u32;
        let mut weight = 0;
        if scanner.accept(b':')? {
            if !weighted {
                return Err(scanner.error("the PGSolver format has no weights; start the file with a header like `mppg 2 max-even;`"));
            }
            weight = scanner.integer(Field::WEIGHT)? as i64;
        }
        draft.add_edge(scanner, vertex, target, weighted.then_some(weight))?;
        more = scanner.accept(b',')?;
    }
    if scanner.accept(b'"')? {
        let line = scanner.buffered();
        let unclosed = || {
            scanner.error(format_args!("the label of vertex {id} has no closing quote on its line; add one"))
        };
        let mut end = memchr::memchr3(b'"', b'\n', b'\r', line)
            .filter(|&end| line[end] == b'"')
            .ok_or_else(unclosed)?;
        if weighted && line[..end].contains(&b'\\') {
            let label;
            (label, end) = unescape(line).ok_or_else(unclosed)?;
            draft.names.set_label(vertex, &text::decode(&label))?;
        } else {
            draft.names.set_label(vertex, &text::decode(&line[..end]))?;
        }
        scanner.skip(end + 1);
    }
    if scanner.accept(b';')? || scanner.peek()?.is_none() {
        return Ok(());
    }
    Err(scanner.unexpected(format_args!(
        "`,` between the successors of vertex {id} (from line {line}) or `;` after them"
    )))
}

const ESCAPES: [(u8, u8); 4] = [(b'"', b'"'), (b'\\', b'\\'), (b'n', b'\n'), (b'r', b'\r')];

/// The label up to its closing quote, and where that stands. A backslash that starts no escape is kept.
fn unescape(line: &[u8]) -> Option<(Vec<u8>, usize)> {
    let (mut label, mut index) = (Vec::new(), 0);
    while *line.get(index).filter(|byte| !matches!(byte, b'\n' | b'\r'))? != b'"' {
        let escape = ESCAPES.iter().find(|&&(letter, _)| line[index..].starts_with(&[b'\\', letter]));
        label.push(escape.map_or(line[index], |&(_, byte)| byte));
        index += 1 + usize::from(escape.is_some());
    }
    Some((label, index))
}

pub fn write_mppg(game: &Game, arena: &Arena, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "mppg {} {};", game.vertex_count(), game.convention())?;
    write_vertices(game, arena, true, |priority| priority, out)
}

/// The header has the highest id, as PGSolver defines it. Oink reads that too.
pub fn write_pgsolver(game: &Game, arena: &Arena, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "parity {};", arena.vertices().last().map_or(0, |vertex| game.id(vertex)))?;
    if game.convention() == Convention::MaxEven {
        return write_vertices(game, arena, false, |priority| priority, out);
    }
    let mirror = game.priorities().iter().max().map_or(0, |greatest| greatest.next_multiple_of(2));
    write_vertices(game, arena, false, |priority| mirror - priority, out)
}

fn write_vertices(
    game: &Game,
    arena: &Arena,
    weighted: bool,
    priority: impl Fn(u32) -> u32,
    out: &mut dyn Write,
) -> io::Result<()> {
    if let Some(start) = game.start() {
        writeln!(out, "start {};", game.id(start))?;
    }
    for vertex in arena.vertices() {
        write!(
            out,
            "{} {} {}",
            game.id(vertex),
            priority(arena.priority(vertex)),
            arena.owner(vertex) as u8
        )?;
        for (index, (target, weight)) in arena.edges(vertex).enumerate() {
            write!(out, "{}{}", if index == 0 { ' ' } else { ',' }, game.id(target))?;
            if weighted {
                write!(out, ":{}", game.scale.display(weight))?;
            }
        }
        if let Some(label) = game.label(vertex) {
            out.write_all(b" \"")?;
            for byte in label.bytes() {
                match ESCAPES.iter().find(|&&(_, special)| special == byte) {
                    Some(&(letter, _)) if weighted => out.write_all(&[b'\\', letter])?,
                    Some((b'"', _)) => out.write_all(b"'")?,
                    Some((b'n' | b'r', _)) => out.write_all(b" ")?,
                    _ => out.write_all(&[byte])?,
                }
            }
            out.write_all(b"\"")?;
        }
        out.write_all(b";\n")?;
    }
    Ok(())
}
