//! Telling the formats apart by their first lines.

use super::csv;
use crate::error::Result;
use crate::formats::Format;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;

pub fn format(scanner: &mut Scanner) -> Result<Format> {
    if scanner.peek()?.is_none() {
        return Err(scanner.error_at(1, "the file holds no game; it is empty or has only comments"));
    }
    let line = scanner.rest_of_line();
    let line = text::decode(&line[..line.len().min(200)])?.to_ascii_lowercase();
    let mut words = line
        .split(|c: char| c.is_whitespace() || matches!(c, ';' | '{' | '"'))
        .filter(|word| !word.is_empty());
    let first = words.next().unwrap_or("");
    let numeric = |word: &str| word.trim_start_matches('+').starts_with(|c: char| c.is_ascii_digit());
    let guess = match first {
        "mppg" => Some(Format::Mppg),
        "parity" | "start" => Some(Format::PgSolver),
        "energy" => Some(Format::Energy),
        "digraph" | "strict" | "graph" => Some(Format::Dot),
        "p" | "c" | "a" => Some(Format::Dimacs),
        _ => numeric(first).then_some(Format::PgSolver),
    };
    // A spreadsheet's title row can start like anything, but is no complete header.
    let certain =
        matches!(first, "mppg" | "parity") && words.next().is_some_and(numeric) && !line.contains(',');
    if !certain && csv::has_header(scanner.rest()?) {
        return Ok(Format::Csv);
    }
    guess.ok_or_else(|| match first {
        "paritysol" | "mppg-certificate" => {
            scanner.error("this is a solution, not a game; `mppg verify GAME FILE` checks it")
        }
        _ => scanner.error(format_args!(
            "no known format starts with {}; a game starts like `mppg 2 min-even;`, `parity 2;`, `energy 2`, \
             `digraph {{`, `p sp 2 3` or the CSV header `from,to,weight,owner,priority`",
            text::quote(scanner.rest_of_line())
        )),
    })
}
