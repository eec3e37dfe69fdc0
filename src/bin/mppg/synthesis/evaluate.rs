//! `mppg evaluate`.

use super::question::Question;
use crate::failure::Outcome;
use crate::notes::{note, warn};
use crate::output;
use crate::reading::open;
use clap::Args;
use std::io::Write;
use std::path::PathBuf;

/// Compute a controller's exact worst mean weight per step, or -inf if it is incorrect
///
/// For an incorrect controller, a run that the specification rejects goes to standard error.
#[derive(Args)]
#[command(after_help = "Example:\n  mppg evaluate spec.ehoa server.aag --weight wait=-1")]
pub struct Evaluate {
    #[command(flatten)]
    question: Question,
    /// Any tool's circuit in AIGER, ASCII or binary, or Mealy machine in HOA, or - for standard input
    #[arg(help_heading = None::<&str>)]
    controller: PathBuf,
}

impl Evaluate {
    pub fn run(self) -> Outcome {
        let (specification, timing) = (self.question.read(Some(&self.controller))?, &self.question.timing);
        let evaluation = timing.timed("evaluate", || {
            let (stream, name) = open(Some(&self.controller))?;
            Ok(specification.evaluate_reader(stream, &name, &timing.options())?)
        })?;
        evaluation.warnings.iter().for_each(warn);
        output::write(None, |out| Ok(writeln!(out, "{}", evaluation.value)?))?;
        evaluation.violation.iter().for_each(note);
        Ok(())
    }
}
