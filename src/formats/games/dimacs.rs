//! DIMACS arc lists: `p NAME VERTICES ARCS`, then `a FROM TO WEIGHT [TRANSIT]`, with vertices from 1.

use super::draft::{self, Draft};
use crate::error::Result;
use crate::formats::ReadOptions;
use crate::formats::io::number::Field;
use crate::formats::io::scanner::Scanner;
use crate::game::{Convention, Game, MAX_EDGES, Player};

/// A vertex needs no line of its own, so this bounds what a short file can make us allocate.
const MOST_ISOLATED_VERTICES: u64 = 1 << 20;

pub fn read(scanner: &mut Scanner, options: &ReadOptions) -> Result<Game> {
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
    let mut draft = Draft::default();
    while skip_comments(scanner)? {
        if !scanner.accept_word("a")? {
            return Err(scanner.unexpected("an arc `a FROM TO WEIGHT` or a comment `c`"));
        }
        let (from, to) = (scanner.integer_in_line(end)? as u32, scanner.integer_in_line(end)? as u32);
        let weight = scanner.integer_in_line(Field::WEIGHT)? as i64;
        if !matches!(scanner.peek_in_line()?, None | Some(b'\n' | b';')) {
            let transit = scanner.integer(Field { name: "transit time", ..Field::WEIGHT })?;
            if transit != 1 && !options.ignore_transit_times {
                return Err(scanner.error(format_args!(
                    "the fourth number is a transit time ({transit}), but mppg finds cycle means, not ratios; \
                     pass --ignore-transit-times to count every arc as one step"
                )));
            }
        }
        scanner.finish_line()?;
        draft.add_edge(scanner, from - 1, to, Some(weight))?;
    }
    if i128::from(draft.edge_count()) != arcs {
        let message = format_args!(
            "the header says {arcs} arcs, but the file has {}; it is truncated, or the header needs correcting",
            draft.edge_count()
        );
        return Err(scanner.error_at(header_line, message));
    }
    for id in 1..=vertices {
        draft.add_vertex(scanner, id, header_line, options.owner.unwrap_or(Player::Even), 0)?;
    }
    draft.finish(scanner, Convention::MinEven)
}

/// Returns whether another line follows.
fn skip_comments(scanner: &mut Scanner) -> Result<bool> {
    while matches!(scanner.peek()?, Some(b'c' | b'C')) {
        scanner.skip(scanner.rest_of_line().len());
    }
    Ok(scanner.peek()?.is_some())
}
