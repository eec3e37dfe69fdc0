//! The arguments that several subcommands share, and the steps that they configure.

use crate::failure::{Failure, Outcome};
use crate::notes::note;
use crate::progress::Bar;
use crate::stop;
use clap::{Args, ValueEnum};
use mppg::{Algorithm, DeadEnds, Game, Options, Solution, Threshold, Value};
use std::time::{Duration, Instant};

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
    /// What a vertex without successors means [default: error]
    #[arg(long, value_name = "POLICY")]
    dead_ends: Option<Policy>,
    #[command(flatten)]
    pub timing: Timing,
}

#[derive(Args)]
#[command(next_help_heading = "Running")]
pub struct Timing {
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

impl Timing {
    /// Starts the timeout's clock and reads the input.
    pub fn begin<T>(&self, read: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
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
        self.timeout.into_iter().fold(Options::new().cancel_token(stop::TOKEN.clone()), Options::timeout)
    }
}

impl Running {
    pub fn options(&self) -> Options {
        let dead_ends =
            self.dead_ends.map(|policy| [DeadEnds::Error, DeadEnds::Loop, DeadEnds::Lose][policy as usize]);
        dead_ends.into_iter().fold(self.timing.options(), Options::dead_ends)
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
    /// Tries every strategy; for at most 32 vertices, and few choices for Odd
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
        let solution = self.running.timing.timed("solve", move || Ok(call(&options)?))?;
        if self.running.timing.stats {
            let work = solution.statistics();
            note(format_args!(
                "lifts: {}\nedges scanned: {}\nrounds: {}\nrecursive calls: {}\nthreshold solves: {}",
                work.lifts, work.edges_scanned, work.rounds, work.recursive_calls, work.threshold_solves
            ));
        }
        Ok(solution)
    }
}
