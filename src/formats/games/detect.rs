//! Telling the formats apart by their first lines, without their comments.
//!
//! Most formats start with a keyword. But a table may start with any title, and an edge list with any name, so
//! a keyword only settles it as part of a complete header.

use super::csv::{self, Row, search};
use super::dimacs;
use crate::error::{Result, Run};
use crate::formats::Format;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::formats::io::warnings::Doubt;
use crate::game::Numeral;
use crate::memory::Grow;

const LONGEST_SAMPLE: usize = 1 << 20;

/// The scanner is past the first comments, of which `comment` names a table's columns.
pub fn format(scanner: &mut Scanner, comment: Option<&Row>) -> Result<Format> {
    if scanner.rest()?.is_empty() {
        return Err(scanner.error_at(1, "the file holds no game; it is empty or has only comments"));
    }
    scanner.fetch_lines(search::SEARCHED_LINES, |line| !is_dimacs_comment(line))?;
    let (start, sample) = (scanner.buffered(), sample(scanner.buffered())?);
    let head = text::decode(&sample[..sample.len().min(200)])?.to_ascii_lowercase();
    if let Some(format) = by_header(&head, start)? {
        return Ok(format);
    }
    let first = words(&head).next().unwrap_or("");
    let guess = match first {
        "mppg" => Some(Format::Mppg),
        "parity" | "start" => Some(Format::PgSolver),
        "energy" => Some(Format::Energy),
        "digraph" | "strict" | "graph" => Some(Format::Dot),
        "p" | "c" | "a" | "t" => Some(Format::Dimacs),
        _ => is_numeric(first).then_some(Format::PgSolver),
    };
    if guess == Some(Format::PgSolver) && is_headerless_game(scanner, &text::decode(&sample)?, comment) {
        return Ok(Format::PgSolver);
    }
    // What would be a comment in the guessed format cannot make it a table.
    let has_header =
        search::header_row(start)?.is_some() && (guess.is_none() || search::header_row(&sample)?.is_some());
    if has_header || is_edge_list(start, &sample, guess, comment)? {
        return Ok(Format::Csv);
    }
    guess.ok_or_else(|| match first {
        "paritysol" | "mppg-certificate" => {
            scanner.error("this is a solution, not a game; `mppg verify GAME FILE` checks it")
        }
        _ => scanner.error(format_args!(
            "no known format starts with {}; a game starts like `mppg 2 min-even;`, `parity 2;`, `energy 2`, \
             `digraph {{`, `p sp 2 3`, the edge `0 1 -3` or the CSV header `from,to,weight,owner,priority`",
            text::quote(scanner.rest_of_line())
        )),
    })
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || matches!(c, ';' | '{' | '"' | '<'))
        .filter(|word| !word.is_empty())
}

fn is_numeric(word: &str) -> bool {
    word.trim_start_matches('+').starts_with(|c: char| c.is_ascii_digit())
}

fn is_dimacs_comment(line: &[u8]) -> bool {
    dimacs::is_comment(line.trim_ascii_start()) || csv::after_comment_mark(line).is_some()
}

/// The format whose whole header the file has. `head` is the `start` of the file in lower case, without comments.
fn by_header(head: &str, start: &[u8]) -> Run<Option<Format>> {
    let problem =
        search::lines(start).map(|(_, line)| line).find(|line| !is_dimacs_comment(line)).unwrap_or(b"");
    let problem = text::decode(&problem[..problem.len().min(200)])?;
    let is_count = |word: &str| Numeral::parse(word).is_some();
    if matches!(words(&problem).take(4).collect::<Vec<_>>()[..], ["p" | "P", _, vertices, arcs] if is_count(vertices) && is_count(arcs))
    {
        return Ok(Some(Format::Dimacs));
    }
    let declaration = head.split([';', '\n']).next().unwrap_or("");
    Ok(match words(declaration).collect::<Vec<_>>()[..] {
        ["digraph", ..] | ["strict", "digraph", ..] if head.contains('{') => Some(Format::Dot),
        ["mppg", count, "min-even" | "max-even"] if is_count(count) => Some(Format::Mppg),
        ["parity", count] if is_count(count) => Some(Format::PgSolver),
        _ => None,
    })
}

/// Whether the file starts with PGSolver's vertices, whose successors and labels may look like a table's cells.
fn is_headerless_game(scanner: &Scanner, sample: &str, comment: Option<&Row>) -> bool {
    if sample.contains(';') {
        let says_little = |statement: &str| match first_words(statement)[..] {
            [keyword, _] => keyword.eq_ignore_ascii_case("start"),
            [_, _, owner] => matches!(owner, "0" | "1"),
            _ => false,
        };
        return sample.split(';').find(|statement| !says_little(statement)).is_some_and(is_vertex);
    }
    let ends_with_label = sample.matches('"').count() == 2 && sample.trim_end().ends_with('"');
    if comment.is_some() || !is_vertex(sample) || (sample.contains('"') && !ends_with_label) {
        return false;
    }
    match sample.lines().take(3).map(first_words).collect::<Vec<_>>()[..] {
        // Two edges without weights, or a vertex with a loop. Only the edges need an owner.
        [ref first, ref second] if first.len() == 2 && second.len() == 2 && !sample.contains([',', '"']) => {
            let is_game = first[0] == second[1] && scanner.options.owner.is_none();
            if is_game {
                let message = "this is read as one PGSolver vertex; if it is two edges, pass --input-format csv and --owner";
                scanner.warn(Doubt::Format, scanner.line, message);
            }
            is_game
        }
        _ => true,
    }
}

/// Enough words to tell whether there are more than a vertex has before its first comma.
fn first_words(text: &str) -> Vec<&str> {
    text.split_whitespace().take(5).collect()
}

/// Whether this is a PGSolver vertex with successors or a label. It may be cut short after a comma or a quote.
fn is_vertex(statement: &str) -> bool {
    let numbers = statement.split('"').next().unwrap_or("");
    let mut pieces = numbers.split(',').map(str::trim);
    let is_number = |word: &str| Numeral::parse(word).is_some();
    match first_words(pieces.next().unwrap_or(""))[..] {
        [id, priority, "0" | "1"] => {
            [id, priority].into_iter().all(is_number) && statement.contains('"') && pieces.next().is_none()
        }
        [id, priority, "0" | "1", successor] => [id, priority, successor]
            .into_iter()
            .chain(pieces.filter(|piece| !piece.is_empty()))
            .all(is_number),
        _ => false,
    }
}

/// Whether the file is a table without a header row.
fn is_edge_list(start: &[u8], sample: &[u8], guess: Option<Format>, comment: Option<&Row>) -> Run<bool> {
    let named = comment.map(|names| search::fitting_separator(names, start)).transpose()?.flatten();
    let (separator, width) = match (search::edge(start)?, named) {
        (Some(shape), _) => shape,
        (None, Some(_)) => return Ok(guess.is_none()),
        (None, None) => return Ok(false),
    };
    Ok(match guess {
        _ if separator != csv::BLANKS => true,
        // Each vertex ends in a semicolon, but the last need not.
        Some(Format::PgSolver) => {
            !sample.contains(&b';') && (width <= 3 || named.is_some() || search::lines(sample).count() > 1)
        }
        Some(_) => width <= 3,
        None => true,
    })
}

/// The first lines of `text` that have more than comments, without those.
fn sample(text: &[u8]) -> Run<Vec<u8>> {
    let (mut sample, mut lines, mut rest, mut quoted) = (Vec::new(), 0, text, false);
    while lines < search::SEARCHED_LINES && sample.len() < LONGEST_SAMPLE && !rest.is_empty() {
        let (byte, len) = match *rest {
            [b'#', ..] | [b'/', b'/', ..] if !quoted => {
                (b' ', memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()))
            }
            [b'/', b'*', ..] if !quoted => {
                (b' ', memchr::memmem::find(&rest[2..], b"*/").map_or(rest.len(), |len| len + 4))
            }
            [b'\r', ..] => (b'\n', 1),
            _ => (rest[0], 1),
        };
        rest = &rest[len..];
        quoted = (quoted != (byte == b'"')) && byte != b'\n';
        if !(matches!(byte, b'\n' | b' ' | b'\t') && matches!(sample.last(), None | Some(b'\n'))) {
            lines += usize::from(byte == b'\n');
            sample.try_push(byte)?;
        }
    }
    Ok(sample)
}
