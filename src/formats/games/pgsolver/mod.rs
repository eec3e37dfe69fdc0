//! PGSolver's format, and `.mppg`, which adds weights, escapes in labels and a choice of convention.

mod label;
mod vertex_weights;
mod write;

pub use write::{write_mppg, write_pgsolver};

use super::choices;
use super::clean;
use super::draft::{self, Draft};
use crate::error::Result;
use crate::formats::Format;
use crate::formats::io::number::{self, Field};
use crate::formats::io::scanner::Scanner;
use crate::formats::io::warnings::Doubt;
use crate::game::{Convention, Game};
use vertex_weights::VertexWeights;

pub fn read_mppg(scanner: &mut Scanner) -> Result<Game> {
    if !scanner.accept_word("mppg")? {
        return Err(scanner.unexpected("a header like `mppg 2 min-even;`"));
    }
    let (header_line, count) = (scanner.line, draft::vertex_count(scanner)?);
    let stated = if scanner.accept_word("max-even")? {
        Convention::MaxEven
    } else if scanner.accept_word("min-even")? {
        Convention::MinEven
    } else {
        return Err(scanner.unexpected("min-even or max-even after the number of vertices"));
    };
    end_declaration(scanner)?;
    let (draft, _) = read_vertices(scanner, None)?;
    draft.check_count(scanner, count, header_line)?;
    draft.finish(scanner, choices::convention(scanner, Some((stated, header_line)), stated))
}

pub fn read_pgsolver(scanner: &mut Scanner) -> Result<Game> {
    let mut header = None;
    if scanner.accept_word("parity")? {
        header = Some((scanner.line, highest_id_or_count(scanner)?));
        end_declaration(scanner)?;
    }
    let mut weights = VertexWeights::default();
    let (mut draft, terminated) = read_vertices(scanner, Some(&mut weights))?;
    weights.apply(scanner, &mut draft)?;
    draft.keep_last_definitions(scanner)?;
    match (header, draft.greatest_id()) {
        (Some((_, stated)), Some(highest)) if stated == highest || stated == draft.len() => {}
        // Spot leaves out what cannot be reached. An edge to a missing vertex is still an error.
        (Some((line, stated)), Some(highest)) if stated > highest && terminated => {
            let message = format_args!(
                "the header says {stated}, but the highest id is {highest}; check that the file is not truncated"
            );
            scanner.warn(Doubt::Header, line, message);
        }
        (Some((line, stated)), _) => draft.check_count(scanner, stated, line)?,
        (None, None) => return Err(scanner.unexpected("a vertex")),
        (None, Some(_)) => {}
    }
    draft.finish(scanner, choices::convention(scanner, None, Convention::MaxEven))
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

/// Reads all after the header, and tells whether the last vertex has its semicolon.
/// A file either may have weights on its vertices, or is `.mppg` and has them on its edges.
fn read_vertices(scanner: &mut Scanner, mut weights: Option<&mut VertexWeights>) -> Result<(Draft, bool)> {
    let (mut draft, mut terminated) = (Draft::default(), true);
    if scanner.accept_word("start")? {
        draft.start = Some((scanner.integer(Field::ID)? as u32, scanner.line));
        end_declaration(scanner)?;
    }
    while scanner.peek()?.is_some() {
        let any_clean = match &mut weights {
            Some(weights) => {
                clean::read_vertices(scanner, &mut draft, Format::PgSolver, |place, line, weight| {
                    weights.note(place, line, weight.into(), true)
                })
            }
            None => clean::read_vertices(scanner, &mut draft, Format::Mppg, |_, _, _| Ok(())),
        };
        if !any_clean? {
            terminated = read_vertex(scanner, &mut draft, weights.as_deref_mut())?;
        }
    }
    Ok((draft, terminated))
}

/// Returns whether a semicolon ends it, and not the end of the file.
fn read_vertex(
    scanner: &mut Scanner,
    draft: &mut Draft,
    weights: Option<&mut VertexWeights>,
) -> Result<bool> {
    let (line, is_mppg) = (scanner.line, weights.is_none());
    let id = scanner.integer(Field::ID)? as u32;
    let priority = match weights {
        Some(weights) => weights.read_priority(scanner, draft.len())?,
        None => scanner.integer(Field::PRIORITY)? as u32,
    };
    let owner = number::player(scanner.integer(Field::OWNER)?);
    let vertex = draft.add_vertex(scanner, id, line, owner, priority)?;
    let mut more = !matches!(scanner.peek()?, Some(b';' | b'"'));
    while more {
        let target = scanner.integer(Field::ID)? as u32;
        draft.add_edge(scanner, vertex, target)?;
        if scanner.accept(b':')? {
            if !is_mppg {
                return Err(scanner.error("the PGSolver format has no weights; start the file with a header like `mppg 2 max-even;`"));
            }
            let weight = scanner.weight()?;
            draft.add_weight(scanner, scanner.line, weight)?;
        } else if is_mppg {
            draft.add_weight(scanner, scanner.line, 0.into())?;
        }
        more = scanner.accept(b',')?;
    }
    if scanner.accept(b'"')? {
        label::read(scanner, id, is_mppg, |label| draft.names.set_label(vertex, label))?;
    }
    match scanner.peek()? {
        None => Ok(false),
        Some(b';') => scanner.accept(b';'),
        Some(_) => Err(scanner.unexpected(format_args!(
            "`,` between the successors of vertex {id} (from line {line}) or `;` after them"
        ))),
    }
}
