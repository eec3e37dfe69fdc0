//! `mppg draw`.

use crate::arguments::{Question, Solving};
use crate::ending;
use crate::failure::Outcome;
use crate::output;
use crate::reading::Input;
use clap::Args;
use std::path::PathBuf;

/// Draw a game with its solution, as Graphviz DOT
///
/// Even's vertices are round and Odd's are boxes. Colours show the values, from orange (low) to blue (high),
/// or with --threshold the winners. Both strategies' usual moves are bold, and Even's detours dashed.
#[derive(Args)]
#[command(after_help = "Example:\n  mppg draw examples/arbiter.mppg | dot -Tsvg > arbiter.svg", mut_arg("threshold", |arg| arg.help("Show the winners at this threshold, like 3, -7/2 or 0.25 [default: show the values]")))]
pub struct Draw {
    #[command(flatten)]
    question: Question,
    /// Write the picture to a file, whole or not at all
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    solving: Solving,
}

impl Draw {
    pub fn run(self) -> Outcome {
        let game = self.solving.running.timing.begin(|| self.input.read())?;
        let solution = self.solving.solve(&game, true, |options| {
            if self.question.is_asked() {
                game.solve_threshold(self.question.threshold(), options)
            } else {
                game.compute_values(options)
            }
        })?;
        ending::check(
            self.output.as_deref(),
            &["dot", "gv"],
            "DOT; Graphviz's `dot -Tsvg` or `dot -Tpng` makes an image of it",
        );
        output::write(self.output.as_deref(), |out| Ok(game.draw(Some(&solution), out)?))
    }
}
