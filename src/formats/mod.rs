//! Reading and writing files. `docs/formats.md` describes each format.

mod answers;
mod games;
pub(crate) mod io;
mod options;

pub use answers::MachineFormat;
pub use options::ReadOptions;

use crate::error::{Error, Result};
use crate::game::{Arena, DeadEnds, Game};
use games::{choices, csv, detect, dimacs, dot, fvi, pgsolver};
use io::scanner::Scanner;
use io::{sink, source};
use std::io::{Read, Write};
use std::path::Path;
use std::str::FromStr;

/// A file format for games. Each may be wrapped in gzip, bzip2 or xz.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// PGSolver's format with weights. It holds everything that a game has.
    Mppg,
    /// Parity games without weights, as PGSolver, Oink and Spot write them.
    PgSolver,
    /// Energy games as the FVI solver reads them, without priorities.
    Energy,
    /// Graphviz's language. It is only read.
    Dot,
    /// DIMACS arc lists, as one-player games. They are only read.
    Dimacs,
    /// A table with a row for each edge, or a plain edge list.
    Csv,
}

impl Game {
    /// Reads a game from a file. Look at its [warnings](Game::warnings) afterwards.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Game> {
        source::file(path.as_ref(), options, read)
    }

    /// Reads a game from a stream. Messages call it `name`.
    pub fn from_reader(reader: impl Read, name: &str, options: &ReadOptions) -> Result<Game> {
        source::stream(reader, name, options, read)
    }

    /// Writes the game to a stream. Fails, before writing, if the format cannot hold what decides its values.
    pub fn write(&self, writer: impl Write, format: Format) -> Result<()> {
        let write = self.writer(format)?;
        sink::stream(writer, write)
    }

    /// Writes the game to a file, whole or not at all. The endings `.gz`, `.bz2` and `.xz` compress it.
    pub fn save(&self, path: impl AsRef<Path>, format: Format) -> Result<()> {
        sink::file(path.as_ref(), self.writer(format)?)
    }

    fn writer(&self, format: Format) -> Result<impl FnOnce(&mut dyn Write) -> std::io::Result<()>> {
        let arena = Arena::new(self, DeadEnds::Lose)?;
        let refuse = |why: &str| Err(Error::invalid(format!("{why}; write the mppg or csv format instead")));
        let odd_priority = self.priorities().iter().any(|priority| priority % 2 == 1);
        let write = match format {
            Format::Mppg => pgsolver::write_mppg,
            Format::Csv => csv::write,
            Format::PgSolver if arena.weight_range != (0..=0) => {
                return refuse("the PGSolver format has no weights, and this game has");
            }
            Format::PgSolver => pgsolver::write_pgsolver,
            Format::Energy if odd_priority => {
                return refuse("the energy format has no priorities, and this game has odd ones");
            }
            Format::Energy => fvi::write,
            Format::Dot | Format::Dimacs => return refuse("DOT and DIMACS files are only read"),
        };
        Ok(move |out: &mut dyn Write| write(self, &arena, out))
    }
}

/// Reads a game from text, in any format.
impl FromStr for Game {
    type Err = Error;

    fn from_str(text: &str) -> Result<Game> {
        Game::from_reader(text.as_bytes(), "<text>", &ReadOptions::new())
    }
}

fn read(scanner: &mut Scanner) -> Result<Game> {
    let comment = csv::search::skip_leading_comments(scanner)?;
    let format = scanner.options.format.map_or_else(|| detect::format(scanner, comment.as_ref()), Ok)?;
    choices::check_use(scanner, format);
    match format {
        Format::Mppg => pgsolver::read_mppg(scanner),
        Format::PgSolver => pgsolver::read_pgsolver(scanner),
        Format::Energy => fvi::read(scanner),
        Format::Dot => dot::read(scanner),
        Format::Dimacs => dimacs::read(scanner),
        Format::Csv => csv::read(scanner, comment),
    }
}
