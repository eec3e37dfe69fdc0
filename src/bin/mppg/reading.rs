//! The arguments that say which game to read and how, and the reading itself.

use crate::failure::{Failure, Outcome};
use crate::notes::warn;
use crate::output;
use crate::progress::{Bar, Tracked};
use crate::stop::Watched;
use clap::{Args, ValueEnum};
use mppg::{Convention, Format, Game, Player, ReadOptions};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

/// The game to read.
#[derive(Args)]
pub struct Input {
    /// The game, plain or compressed, or - for standard input
    file: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

impl Input {
    pub fn read(&self) -> Outcome<Game> {
        if self.file.is_none() && io::stdin().is_terminal() {
            return Err(Failure::usage("no game was given; name a file, or pipe one in"));
        }
        self.reading.read(self.file.as_deref())
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// The game's format [default: detected from the content]
    #[arg(long, value_name = "FORMAT")]
    input_format: Option<InputFormat>,
    /// The owner of vertices for which the file names none. For DIMACS, even gives maximum cycle means and
    /// is the default, and odd gives minimum ones
    #[arg(long)]
    owner: Option<Owner>,
    /// The column or attribute that holds the weights. Columns without a header are called 1, 2 and so on.
    /// In a PGSolver file, `priority` takes each vertex's priority for its weight
    #[arg(long, value_name = "NAME")]
    weight_from: Option<String>,
    /// The column or attribute that holds the priorities
    #[arg(long, value_name = "NAME")]
    priority_from: Option<String>,
    /// The column or attribute that holds the owners
    #[arg(long, value_name = "NAME")]
    owner_from: Option<String>,
    /// Which priority decides, for a file that does not say [default: max-even for PGSolver and DOT, and
    /// min-even for CSV]
    #[arg(long)]
    convention: Option<Decider>,
    /// Vertices of a DOT or CSV file that have numbers for names get those as their ids
    #[arg(long)]
    keep_ids: bool,
    /// Round each weight to so many decimals [default: weights are exact]
    #[arg(long, value_name = "DIGITS")]
    round: Option<u32>,
    /// Count each DIMACS arc as one step, whatever its transit time
    #[arg(long)]
    ignore_transit_times: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum InputFormat {
    Mppg,
    Pgsolver,
    Energy,
    Dot,
    Dimacs,
    Csv,
}

#[derive(Clone, Copy, ValueEnum)]
enum Owner {
    #[value(aliases = ["0", "max"])]
    Even,
    #[value(aliases = ["1", "min"])]
    Odd,
}

#[derive(Clone, Copy, ValueEnum)]
enum Decider {
    MinEven,
    MaxEven,
}

impl Reading {
    pub fn read(&self, path: Option<&Path>) -> Outcome<Game> {
        let (stream, name) = open(path)?;
        let game = Game::from_reader(stream, &name, &self.options())?;
        game.warnings().iter().for_each(warn);
        Ok(game)
    }

    fn options(&self) -> ReadOptions {
        use Format::{Csv, Dimacs, Dot, Energy, Mppg, PgSolver};
        let format =
            self.input_format.map(|format| [Mppg, PgSolver, Energy, Dot, Dimacs, Csv][format as usize]);
        let owner = self.owner.map(|owner| [Player::Even, Player::Odd][owner as usize]);
        let convention =
            self.convention.map(|decider| [Convention::MinEven, Convention::MaxEven][decider as usize]);
        let mut options =
            ReadOptions::new().ignore_transit_times(self.ignore_transit_times).keep_ids(self.keep_ids);
        options = format.into_iter().fold(options, ReadOptions::format);
        options = owner.into_iter().fold(options, ReadOptions::owner);
        options = convention.into_iter().fold(options, ReadOptions::convention);
        options = self.weight_from.iter().fold(options, ReadOptions::weight_from);
        options = self.priority_from.iter().fold(options, ReadOptions::priority_from);
        options = self.owner_from.iter().fold(options, ReadOptions::owner_from);
        self.round.into_iter().fold(options, ReadOptions::round)
    }
}

/// A file or standard input, with a progress bar, and its name for messages.
pub fn open(path: Option<&Path>) -> Outcome<(impl Read + use<>, String)> {
    let (stream, name, size): (Box<dyn Read>, _, _) = match output::file(path) {
        None => (Box::new(io::stdin().lock()), "<stdin>".to_owned(), None),
        Some(path) => {
            let file = File::open(path)
                .map_err(|error| Failure::usage(format!("{}: cannot open it: {error}", path.display())))?;
            let size = file.metadata().ok().map(|metadata| metadata.len()).filter(|&size| size > 0);
            (Box::new(file), path.display().to_string(), size)
        }
    };
    let template =
        if size.is_some() { "reading {wide_bar} {bytes}/{total_bytes}" } else { "reading {spinner} {bytes}" };
    Ok((Watched::new(Tracked(stream, Bar::new(template, size))), name))
}
