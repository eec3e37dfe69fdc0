//! The arguments that several subcommands share, and the steps that they configure.

use crate::failure::{Failure, Outcome};
use crate::notes::note;
use crate::output;
use crate::progress::{Bar, Tracked};
use crate::stop::{self, Watched};
use clap::{Args, ValueEnum};
use mppg::{Algorithm, DeadEnds, Format, Game, Options, Player, ReadOptions, Solution, Threshold, Value};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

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

impl Reading {
    pub fn read(&self, path: Option<&Path>) -> Outcome<Game> {
        let mut options = ReadOptions::new().ignore_transit_times(self.ignore_transit_times);
        if let Some(owner) = self.owner {
            options = options.owner([Player::Even, Player::Odd][owner as usize]);
        }
        if let Some(format) = self.input_format {
            options = options.format(
                [Format::Mppg, Format::PgSolver, Format::Energy, Format::Dot, Format::Dimacs, Format::Csv]
                    [format as usize],
            );
        }
        let (stream, name) = open(path)?;
        Ok(Game::from_reader(stream, &name, &options)?)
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

/// The threshold problem's question.
#[derive(Args)]
pub struct Question {
    /// The mean payoff that Even needs, like 3, -7/2 or 0.25 [default: 0]
    #[arg(long, short, value_name = "T", allow_hyphen_values = true)]
    threshold: Option<Value>,
    /// Even needs more than the threshold
    #[arg(long)]
    strict: bool,
}

impl Question {
    pub fn is_asked(&self) -> bool {
        self.threshold.is_some() || self.strict
    }

    pub fn threshold(&self) -> Threshold {
        let bound = self.threshold.unwrap_or(0.into());
        if self.strict { Threshold::above(bound) } else { Threshold::at_least(bound) }
    }
}

/// What both solving and checking take.
#[derive(Args)]
#[command(next_help_heading = "Running")]
pub struct Running {
    /// What a vertex without successors means
    #[arg(long, default_value = "error", value_name = "POLICY")]
    dead_ends: Policy,
    /// Give up after this long, reading included
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Print times and counts of work to standard error
    #[arg(long)]
    stats: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Policy {
    /// It is an error
    Error,
    /// It has a loop of weight 0
    Loop,
    /// Its owner loses
    Lose,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or_else(|| "write a number of seconds, like 60 or 0.5".into())
}

impl Running {
    /// Starts the timeout's clock and reads the game.
    pub fn begin(&self, read: impl FnOnce() -> Outcome<Game>) -> Outcome<Game> {
        self.timeout
            .map(stop::start_clock)
            .transpose()
            .map_err(|error| Failure::limit(format!("cannot time the run: {error}")))?;
        self.timed("read", read)
    }

    pub fn timed<T>(&self, stage: &str, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        let start = Instant::now();
        let result = work()?;
        if self.stats {
            note(format_args!("{stage}: {:.6} s", start.elapsed().as_secs_f64()));
        }
        Ok(result)
    }

    pub fn options(&self) -> Options {
        let dead_ends = [DeadEnds::Error, DeadEnds::Loop, DeadEnds::Lose][self.dead_ends as usize];
        let options = Options::new().dead_ends(dead_ends).cancel_token(stop::TOKEN.clone());
        self.timeout.into_iter().fold(options, Options::timeout)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Solving")]
pub struct Solving {
    /// The solver. All give the same answers
    #[arg(long, default_value = "fast")]
    algorithm: Solver,
    /// Threads for values, or 0 for one per core
    #[arg(long, default_value_t = 1, value_name = "N")]
    threads: usize,
    #[command(flatten)]
    pub running: Running,
}

#[derive(Clone, Copy, ValueEnum)]
enum Solver {
    /// The default engine
    Fast,
    /// The algorithms of Chatterjee, Henzinger and Svozil; slow on large weights
    Paper,
    /// Tries every strategy; for a dozen vertices or so
    Exhaustive,
}

impl Solving {
    pub fn solve(
        &self,
        game: &Game,
        strategies: bool,
        call: impl FnOnce(&Options) -> mppg::Result<Solution>,
    ) -> Outcome<Solution> {
        let algorithm = [Algorithm::Fast, Algorithm::Paper, Algorithm::Exhaustive][self.algorithm as usize];
        let mut options =
            self.running.options().algorithm(algorithm).threads(self.threads).strategies(strategies);
        let template = "solving {spinner} {wide_bar} {human_pos}/{human_len} vertices, {elapsed}";
        if let Some(bar) = Bar::new(template, Some(game.vertex_count().into())) {
            options = options.progress(move |progress| bar.set(progress.solved.into()));
        }
        let solution = self.running.timed("solve", move || Ok(call(&options)?))?;
        if self.running.stats {
            let work = solution.statistics();
            note(format_args!(
                "lifts: {}\nedges scanned: {}\nrounds: {}\nrecursive calls: {}\nthreshold solves: {}",
                work.lifts, work.edges_scanned, work.rounds, work.recursive_calls, work.threshold_solves
            ));
        }
        Ok(solution)
    }
}
