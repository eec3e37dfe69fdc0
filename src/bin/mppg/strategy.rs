//! `mppg strategy`.

use crate::arguments::{Question, Running};
use crate::failure::Outcome;
use crate::notes::{note, warn};
use crate::reading::Reading;
use crate::{ending, moves, output, vertex};
use clap::{Args, ValueEnum};
use mppg::{Goal, MachineFormat, Player, Value};
use std::path::PathBuf;

/// Build a player's strategy as a finite machine
///
/// It is optimal whenever a finite machine can be. Otherwise --epsilon says how much it may lose. It states its exact
/// guarantee, which `mppg verify` checks.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  mppg strategy examples/arbiter.mppg --epsilon 1/10 -o arbiter.json\n  mppg strategy examples/arbiter.mppg idle --threshold -3 --format dot | dot -Tsvg > arbiter.svg\n  mppg strategy examples/rover.mppg --credit least --format c -o machine.h",
    mut_arg("threshold", |arg| arg.help("Only reach this mean payoff, like 3, -7/2 or 0.25 [default: the value]"))
)]
pub struct Strategy {
    /// The game, plain or compressed, or - for standard input
    file: PathBuf,
    /// The id or label of the vertex at which the play starts [default: the game's start, or else its first vertex]
    vertex: Option<String>,
    /// How far the guarantee may fall short of the value, if no finite machine is optimal
    #[arg(long, short, value_name = "E", allow_hyphen_values = true, conflicts_with_all = ["threshold", "strict"])]
    epsilon: Option<Value>,
    #[command(flatten)]
    question: Question,
    /// Never fall below 0 from this initial credit: a number, or `least`
    #[arg(long, value_name = "C", allow_hyphen_values = true, value_parser = credit, conflicts_with_all = ["epsilon", "threshold", "strict"])]
    credit: Option<Goal>,
    /// Whose strategy it is
    #[arg(long, default_value = "even")]
    player: Side,
    /// Ignore the priorities
    #[arg(long)]
    no_parity: bool,
    /// Refuse a machine with more states
    #[arg(long, value_name = "N", default_value_t = Goal::DEFAULT_MAX_STATES)]
    max_states: u32,
    /// Check the machine as `mppg verify` does
    #[arg(long)]
    verify: bool,
    /// How to print the machine [default: by the file's ending, summary on a terminal, and json otherwise]
    #[arg(long, short)]
    format: Option<Format>,
    /// Write the machine to a file, whole or not at all
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    running: Running,
}

#[derive(Clone, Copy, ValueEnum)]
enum Side {
    Even,
    Odd,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// The guarantee, and the moves at each vertex
    Summary,
    /// The states, for programs and for `mppg verify`
    Json,
    /// A picture for Graphviz
    Dot,
    /// Constant tables for a C or C++ program
    C,
}

fn credit(text: &str) -> mppg::Result<Goal> {
    if text == "least" { Ok(Goal::least_credit()) } else { text.parse().map(Goal::credit) }
}

impl Strategy {
    pub fn run(self) -> Outcome {
        let (timing, options) = (&self.running.timing, self.running.options());
        let game = timing.begin(|| self.reading.read(Some(&self.file)))?;
        let start = if self.vertex.is_none() && game.start().is_none() && game.vertex_count() > 0 {
            warn(format_args!(
                "the game marks no start, so the machine starts at {}",
                output::name(&game, 0)
            ));
            0
        } else {
            vertex::find(&game, self.vertex.as_deref())?
        };
        let machine = timing.timed("solve", || Ok(game.machine(start, self.goal(), &options)?))?;
        if self.verify {
            timing.timed("verify", || Ok(machine.verify(&game, &options)?))?;
            note("verified: the machine keeps its guarantee");
        }
        if machine.guarantee() == [Value::NEG_INFINITY, Value::INFINITY][machine.player() as usize] {
            warn(format_args!(
                "{} is worth {}, so no machine is of any use",
                output::name(&game, start),
                machine.guarantee()
            ));
        }
        let format = self.format();
        output::write(self.output.as_deref(), |out| {
            Ok(match format {
                Format::Summary => return Ok(moves::write(&game, &machine, out)?),
                Format::Json => machine.write(&game, out, MachineFormat::Json),
                Format::Dot => machine.write(&game, out, MachineFormat::Dot),
                Format::C => machine.write(&game, out, MachineFormat::C),
            }?)
        })
    }

    fn goal(&self) -> Goal {
        let threshold = self.question.is_asked().then(|| Goal::threshold(self.question.threshold()));
        let goal = self.epsilon.map(Goal::within).or(threshold).or(self.credit).unwrap_or_default();
        let player = [Player::Even, Player::Odd][self.player as usize];
        goal.player(player).parity(!self.no_parity).max_states(self.max_states)
    }

    fn format(&self) -> Format {
        let file = output::file(self.output.as_deref());
        self.format.unwrap_or_else(|| match file.map(ending::of).as_deref() {
            None if output::is_terminal(None) => Format::Summary,
            Some("dot" | "gv") => Format::Dot,
            Some("c" | "h" | "hpp") => Format::C,
            _ => {
                ending::check(file, &["json"], "JSON; pass --format to choose");
                Format::Json
            }
        })
    }
}
