//! Reading and writing files. `docs/formats.md` describes each format.

mod answers;
mod games;
mod io;

use crate::error::{Error, ErrorKind, Result};
use crate::game::{Arena, Convention, DeadEnds, Game, Player};
use games::{csv, detect, dimacs, dot, fvi, pgsolver};
use io::scanner::Scanner;
use io::sink;
use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;
use std::str::FromStr;

/// A file format for games. Each may be wrapped in gzip, bzip2 or xz.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// PGSolver's format with weights. It holds everything that a game has.
    Mppg,
    /// Max-even parity games without weights.
    PgSolver,
    /// Energy games as the FVI solver reads them, without priorities.
    Energy,
    /// Graphviz as Game Graph Gym writes it. It is only read.
    Dot,
    /// DIMACS arc lists, as one-player games. They are only read.
    Dimacs,
    /// An edge list with named columns.
    Csv,
}

/// How to read a game. Start from [`ReadOptions::new`] and chain the setters.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) format: Option<Format>,
    pub(crate) owner: Option<Player>,
    pub(crate) ignore_transit_times: bool,
}

impl ReadOptions {
    /// Detects the format from the content.
    pub fn new() -> ReadOptions {
        ReadOptions::default()
    }

    /// Reads this format, whatever the content looks like.
    #[must_use]
    pub fn format(self, format: Format) -> ReadOptions {
        ReadOptions { format: Some(format), ..self }
    }

    /// The owner of vertices for which the file names none. Without it, those of a DIMACS file are Even's,
    /// and those of a DOT or CSV file are an error.
    #[must_use]
    pub fn owner(self, owner: Player) -> ReadOptions {
        ReadOptions { owner: Some(owner), ..self }
    }

    /// Whether to accept DIMACS arcs with transit times other than 1, and count each arc as one step.
    #[must_use]
    pub fn ignore_transit_times(self, ignore_transit_times: bool) -> ReadOptions {
        ReadOptions { ignore_transit_times, ..self }
    }
}

impl Game {
    /// Reads a game from a file.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Game> {
        let (file, name) = open(path.as_ref())?;
        Game::from_reader(file, &name, options)
    }

    /// Reads a game from a stream. Messages call it `name`.
    pub fn from_reader(mut reader: impl Read, name: &str, options: &ReadOptions) -> Result<Game> {
        let scanner = &mut Scanner::new(&mut reader, name)?;
        let format = options.format.map_or_else(|| detect::format(scanner), Ok);
        let game = format.and_then(|format| match format {
            Format::Mppg | Format::PgSolver => pgsolver::read(scanner, format),
            Format::Energy => fvi::read(scanner),
            Format::Dot => dot::read(scanner, options),
            Format::Dimacs => dimacs::read(scanner, options),
            Format::Csv => csv::read(scanner, options),
        });
        game.map_err(|error| if error.kind() == ErrorKind::OutOfMemory { error.at(name) } else { error })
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
            Format::PgSolver
                if self.convention() == Convention::MinEven && self.priorities().contains(&u32::MAX) =>
            {
                return refuse(
                    "the PGSolver format is max-even, and the priority 4294967295 has no mirror image",
                );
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

fn open(path: &Path) -> Result<(File, String)> {
    let name = path.display().to_string();
    match File::open(path) {
        Ok(file) => Ok((file, name)),
        Err(error) => Err(Error::new(ErrorKind::Io, format!("{name}: cannot open it: {error}"))),
    }
}
