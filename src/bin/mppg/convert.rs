//! `mppg convert`.

use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::output;
use clap::{Args, ValueEnum};
use mppg::{Format, Game};
use std::path::{Path, PathBuf};

/// Write a game in another format
#[derive(Args)]
#[command(
    after_help = "Examples:\n  mppg convert game.dot game.mppg\n  mppg convert game.mppg --to csv\n  mppg convert edges.csv game.mppg.gz"
)]
pub struct Convert {
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
    /// The same as --output
    #[arg(conflicts_with = "output", help_heading = None::<&str>)]
    target: Option<PathBuf>,
}

/// Where a game is written, and how.
#[derive(Args)]
pub struct Destination {
    /// The format to write [default: from the file's ending, or mppg]
    #[arg(long, visible_alias = "format", value_name = "FORMAT")]
    to: Option<Writable>,
    /// The file to write, whole or not at all. The endings .gz, .bz2 and .xz compress it
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Writable {
    Mppg,
    Pgsolver,
    Energy,
    Csv,
}

impl Convert {
    pub fn run(mut self) -> Outcome {
        self.destination.output = self.destination.output.or(self.target);
        self.destination.write(&self.input.read()?)
    }
}

impl Destination {
    pub fn write(&self, game: &Game) -> Outcome {
        let format = match self.to {
            Some(format) => [Format::Mppg, Format::PgSolver, Format::Energy, Format::Csv][format as usize],
            None => self.output.as_deref().map_or(Ok(Format::Mppg), format_by_ending)?,
        };
        output::write(self.output.as_deref(), |out| Ok(game.write(out, format)?))
    }
}

fn format_by_ending(path: &Path) -> Outcome<Format> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    match name.rsplit('.').find(|ending| !matches!(*ending, "gz" | "bz2" | "xz")) {
        Some("pg" | "gm" | "pgsolver") => Ok(Format::PgSolver),
        Some("energy" | "nrg") => Ok(Format::Energy),
        Some("csv") => Ok(Format::Csv),
        Some("dot" | "gv" | "dimacs" | "gr") => {
            Err(Failure::usage("DOT and DIMACS files are only read; `mppg draw` writes a picture"))
        }
        _ => Ok(Format::Mppg),
    }
}
