//! Printing a solution.

use crate::ending;
use crate::failure::Outcome;
use crate::output::{self, Out};
use crate::summary;
use crate::verdict::{Verdict, heading};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, ValueEnum};
use mppg::{Game, Solution};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Results {
    /// How to print the results [default: summary on a terminal, and plain otherwise]
    #[arg(long, short)]
    format: Option<Format>,
    /// Write the results to a file, whole or not at all
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// A short overview
    Summary,
    /// `ID RESULT` for each vertex
    Plain,
    /// An object with a list of vertices; values are exact strings
    Json,
    /// Columns for the id, the label and the result
    Csv,
    /// A `paritysol` file with strategies, for plain parity games
    Pgsolver,
}

/// The `--format` of a command that finds no winners.
pub fn without_paritysol(format: Arg) -> Arg {
    let offered = Format::value_variants().iter().filter(|&&format| format != Format::Pgsolver);
    let names = PossibleValuesParser::new(offered.filter_map(ValueEnum::to_possible_value));
    format.value_parser(names.try_map(|name| Format::from_str(&name, false)))
}

impl Results {
    pub fn need_strategies(&self) -> bool {
        self.format == Some(Format::Pgsolver)
    }

    pub fn file(&self) -> Option<&Path> {
        output::file(self.output.as_deref())
    }

    pub fn write(&self, game: &Game, solution: &Solution) -> Outcome {
        let default = if output::is_terminal(self.file()) { Format::Summary } else { Format::Plain };
        if self.format.is_none() {
            ending::check(self.file(), &[], "plain `ID RESULT` lines; pass --format to choose");
        }
        output::write(self.file(), |out| match self.format.unwrap_or(default) {
            Format::Summary => Ok(summary::write(game, solution, out)?),
            Format::Plain => Ok(write_plain(game, solution, out)?),
            Format::Json => Ok(write_json(game, solution, out)?),
            Format::Csv => Ok(write_csv(game, solution, out)?),
            Format::Pgsolver => Ok(solution.write_paritysol(game, out)?),
        })
    }
}

/// Neighbours mostly share their verdict, so its text is kept from one line to the next.
fn write_plain(game: &Game, solution: &Solution, out: &mut Out) -> io::Result<()> {
    let (mut known, mut ending, mut digits) = (None, Vec::new(), itoa::Buffer::new());
    for vertex in 0..game.vertex_count() {
        let verdict = Verdict::of(solution, vertex);
        if known.replace(verdict) != Some(verdict) {
            ending.clear();
            writeln!(ending, " {verdict}")?;
        }
        out.write_all(digits.format(game.id(vertex)).as_bytes())?;
        out.write_all(&ending)?;
    }
    Ok(())
}

fn write_json(game: &Game, solution: &Solution, out: &mut Out) -> io::Result<()> {
    writeln!(out, "{{")?;
    if let Some(threshold) = solution.threshold() {
        writeln!(
            out,
            "  \"threshold\": \"{}\",\n  \"strict\": {},",
            threshold.bound(),
            threshold.is_strict()
        )?;
    }
    if let Some(start) = game.start() {
        writeln!(out, "  \"start\": {},", game.id(start))?;
    }
    write!(out, "  \"vertices\": [")?;
    for vertex in 0..game.vertex_count() {
        write!(
            out,
            "{}\n    {{\"id\": {}, \"label\": ",
            if vertex == 0 { "" } else { "," },
            game.id(vertex)
        )?;
        serde_json::to_writer(&mut *out, &game.label(vertex))?;
        write!(out, ", \"{}\": \"{}\"}}", heading(solution), Verdict::of(solution, vertex))?;
    }
    writeln!(out, "\n  ]\n}}")
}

fn write_csv(game: &Game, solution: &Solution, out: &mut Out) -> io::Result<()> {
    writeln!(out, "id,label,{}", heading(solution))?;
    for vertex in 0..game.vertex_count() {
        let label = crate::cell::Text(game.label(vertex).unwrap_or_default());
        writeln!(out, "{},{label},{}", game.id(vertex), Verdict::of(solution, vertex))?;
    }
    Ok(())
}
