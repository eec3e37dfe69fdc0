//! DIMACS arc lists: `p NAME VERTICES ARCS`, then `a FROM TO WEIGHT [TRANSIT]`, with vertices from 1.

use super::choices;
use super::draft::{self, Draft};
use crate::error::Result;
use crate::formats::io::number::Field;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::warnings::Doubt;
use crate::game::{Convention, Game, MAX_EDGES, Player};

/// A vertex needs no line of its own, so this bounds what a short file can make us allocate.
const MOST_ISOLATED_VERTICES: u64 = 1 << 20;

pub fn read(scanner: &mut Scanner) -> Result<Game> {
    skip_comments(scanner)?;
    if !scanner.accept_word("p")? {
        return Err(
            scanner.unexpected("a problem line like `p sp 2 3`, with the numbers of vertices and arcs")
        );
    }
    let header_line = scanner.line;
    if [b"min", b"max"].iter().any(|flow| {
        scanner.rest_of_line().trim_ascii_start().get(..4).is_some_and(|word| word.trim_ascii_end() == *flow)
    }) {
        return Err(scanner.error(
            "this is a flow problem, whose arcs carry capacities; give each arc one weight, under `p sp`",
        ));
    }
    scanner.token()?;
    let (vertices, arcs) = (draft::vertex_count(scanner)?, scanner.integer_in_line(Field::COUNT)?);
    if arcs > MAX_EDGES.into() {
        return Err(scanner.limit_error(format_args!(
            "the header claims {arcs} arcs, which passes the limit of {MAX_EDGES}"
        )));
    } else if u64::from(vertices) > 2 * arcs as u64 + MOST_ISOLATED_VERTICES {
        let message = format_args!(
            "{vertices} vertices with {arcs} arcs pass the limit of {MOST_ISOLATED_VERTICES} isolated ones; renumber them"
        );
        return Err(scanner.limit_error(message));
    }
    scanner.finish_line()?;

    let end = Field { name: "vertex id", least: 1, greatest: vertices.into() };
    let (mut draft, mut marks) = (Draft::default(), 0);
    while skip_comments(scanner)? {
        if scanner.accept_word("a")? {
            read_arc(scanner, &mut draft, end)?;
        } else if scanner.accept_word("n")? || scanner.accept_word("s")? {
            read_mark(scanner, &mut draft, end, &mut marks)?;
        } else if scanner.accept_word("e")? {
            return Err(
                scanner.error("an `e` line is an undirected edge; a game needs arcs, as `a FROM TO WEIGHT`")
            );
        } else if scanner.accept_word("v")? || scanner.accept_word("d")? || scanner.accept_word("x")? {
            // Coordinates, their dimension, and a generator's parameters.
            scanner.skip(scanner.rest_of_line().len());
        } else {
            return Err(scanner.unexpected("an arc `a FROM TO WEIGHT` or a comment `c`"));
        }
    }
    if i128::from(draft.edge_count()) != arcs {
        let message = format_args!(
            "the header says {arcs} arcs, but the file has {}; it is truncated, or the header needs correcting",
            draft.edge_count()
        );
        return Err(scanner.error_at(header_line, message));
    }
    for id in 1..=vertices {
        draft.add_vertex(scanner, id, header_line, scanner.options.owner.unwrap_or(Player::Even), 0)?;
    }
    draft.finish(scanner, choices::convention(scanner, None, Convention::MinEven))
}

fn read_arc(scanner: &mut Scanner, draft: &mut Draft, end: Field) -> Result<()> {
    let (from, to) = (scanner.integer_in_line(end)? as u32, scanner.integer_in_line(end)? as u32);
    let weight = scanner.weight_in_line()?;
    if !matches!(scanner.peek_in_line()?, None | Some(b'\n' | b';')) {
        let transit = scanner.weight()?;
        if transit != 1.into() && !scanner.options.ignore_transit_times {
            return Err(scanner.error(format_args!(
                "the fourth number is a transit time ({transit}), but mppg finds cycle means, not ratios; \
                 pass --ignore-transit-times to count every arc as one step"
            )));
        }
    }
    scanner.finish_line()?;
    draft.add_edge(scanner, from - 1, to)?;
    draft.add_weight(scanner, scanner.line, weight)
}

/// `n VERTEX` marks a source, which is the start if it is the only one. `n VERTEX VALUE` is no part of a game.
fn read_mark(scanner: &mut Scanner, draft: &mut Draft, end: Field, marks: &mut u64) -> Result<()> {
    let id = scanner.integer_in_line(end)? as u32;
    if scanner.at_line_end()? {
        *marks += 1;
        draft.start = (*marks == 1).then_some((id, scanner.line));
    } else {
        let message = format_args!("the value of vertex {id} is not used; only arcs have weights here");
        scanner.warn(Doubt::UnusedNumbers, scanner.line, message);
        scanner.skip(scanner.rest_of_line().len());
    }
    Ok(())
}

/// Whether a line is a comment or a title, which may stand anywhere.
pub fn is_comment(line: &[u8]) -> bool {
    matches!(line, [b'c' | b'C', ..] | [b't' | b'T'] | [b't' | b'T', 0..=b' ', ..])
}

/// Returns whether another line follows.
fn skip_comments(scanner: &mut Scanner) -> Result<bool> {
    while scanner.peek()?.is_some() {
        if !is_comment(scanner.buffered()) {
            return Ok(true);
        }
        scanner.skip(scanner.rest_of_line().len());
    }
    Ok(false)
}
