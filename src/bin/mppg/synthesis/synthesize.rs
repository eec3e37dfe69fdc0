//! `mppg synthesize`.

use super::question::Question;
use crate::failure::{Failure, Outcome};
use crate::notes::{note, warn};
use crate::{ending, output};
use clap::{Args, ValueEnum};
use mppg::synthesis::{Mealy, MealyFormat, Specification};
use mppg::{Format, Goal, Value};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Build the correct controller with the best mean weight per step
///
/// It prints REALIZABLE and the controller, or UNREALIZABLE. The value, and the controller's exact guarantee, go
/// to standard error.
#[derive(Args)]
#[command(after_help = "\
Examples:
  mppg synthesize spec.ehoa --weight wait=-1 --epsilon 1/10 -o server.aag
  ltl2tgba --deterministic --parity 'G(r -> F g)' | mppg synthesize - --outputs g")]
pub struct Synthesize {
    /// How far below the value the guarantee may be [default: 0 if a finite controller can be optimal, and
    /// otherwise a hundredth of the spread of the steps' weights]
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    epsilon: Option<Value>,
    /// The controller's format
    #[arg(long, default_value = "aiger")]
    format: Shape,
    /// Write the controller alone to a file, whole or not at all
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Stop after the first line and the value
    #[arg(long, conflicts_with_all = ["output", "verify"])]
    realizability: bool,
    /// Evaluate the controller as it is written, and compare that with its guarantee
    #[arg(long)]
    verify: bool,
    /// Save the game, for the other commands
    #[arg(long, value_name = "PATH")]
    write_game: Option<PathBuf>,
    /// The most states of the game's strategy from which the controller is made
    #[arg(long, value_name = "N", default_value_t = Goal::DEFAULT_MAX_STATES)]
    max_states: u32,
    #[command(flatten)]
    question: Question,
}

#[derive(Clone, Copy, ValueEnum)]
enum Shape {
    /// A circuit in ASCII AIGER, as SYNTCOMP wants it
    #[value(alias = "aag")]
    Aiger,
    /// The same in binary AIGER, as ABC reads it
    Aig,
    /// A Mealy machine, as Spot writes them
    Hoa,
    /// A picture for Graphviz
    Dot,
}

impl Synthesize {
    pub fn run(self) -> Outcome {
        self.check_paths()?;
        let (mut specification, timing) = (self.question.read(None)?, &self.question.timing);
        specification.set_max_states(self.max_states);
        if let Some(path) = &self.write_game {
            ending::check(Some(path), &[], "a game in the mppg format; `mppg convert` makes others of it");
            let game = timing.timed("game", || Ok(specification.game(&timing.options())?))?;
            output::write_meanwhile(Some(path), |out| Ok(game.write(out, Format::Mppg)?))?;
        }
        if self.realizability {
            return announce(timing.timed("solve", || Ok(specification.value(&timing.options())?))?);
        }
        match timing.timed("solve", || Ok(specification.synthesize(self.epsilon, &timing.options())?))? {
            Some(controller) => self.deliver(&controller, &specification),
            None => {
                if let Some(path) = output::file(self.output.as_deref()).filter(|path| path.is_file()) {
                    warn(format_args!("there is no controller, so {} stays as it was", path.display()));
                }
                announce(Value::NEG_INFINITY)
            }
        }
    }

    /// No file that is written may be one that is read, or the other one.
    fn check_paths(&self) -> Outcome {
        if self.write_game.as_deref().is_some_and(|path| output::file(Some(path)).is_none()) {
            return Err(Failure::usage("the game and the answer would go to the same place; name a file"));
        }
        let same = |first: &Path, second: &Path| {
            first == second || (first.is_file() && first.canonicalize().ok() == second.canonicalize().ok())
        };
        let mut taken: Vec<_> = self.question.files().collect();
        for path in
            [&self.write_game, &self.output].into_iter().filter_map(|path| output::file(path.as_deref()))
        {
            if taken.iter().any(|other| same(path, other)) {
                return Err(Failure::usage(format!(
                    "{} is named twice, and would be lost; name another file",
                    path.display()
                )));
            }
            taken.push(path);
        }
        Ok(())
    }

    fn deliver(&self, controller: &Mealy, specification: &Specification) -> Outcome {
        let (format, endings, contents): (_, &[_], _) = match self.format {
            Shape::Aiger => (MealyFormat::Aiger, &[], "AIGER; see --format"),
            Shape::Aig => (MealyFormat::BinaryAiger, &[], "AIGER; see --format"),
            Shape::Hoa => (MealyFormat::Hoa, &[], "HOA; see --format"),
            Shape::Dot => {
                (MealyFormat::Dot, &["dot", "gv"], "DOT; Graphviz's `dot -Tsvg` makes an image of it")
            }
        };
        let timing = &self.question.timing;
        let written = timing.timed("encode", || self.encode(controller, format))?;
        if self.verify {
            let circuit = (format == MealyFormat::Dot)
                .then(|| self.encode(controller, MealyFormat::Aiger))
                .transpose()?;
            timing.timed("verify", || {
                self.verify(circuit.as_ref().unwrap_or(&written), controller, specification)
            })?;
        }
        announce(controller.value())?;
        note(format_args!("guarantee: {}", controller.guarantee()));
        if self.epsilon.is_none() && controller.guarantee() < controller.value() {
            note(
                "no finite controller is optimal, so this one is within the default epsilon; choose with --epsilon",
            );
        }
        if self.verify {
            note("verified: the controller is correct, and its worst case is the guarantee");
        }
        ending::check(self.output.as_deref(), endings, contents);
        self.check_ending();
        output::write(self.output.as_deref(), |out| Ok(out.write_all(&written)?))
    }

    /// Warns if the file's ending is that of another format for controllers.
    fn check_ending(&self) {
        let Some(path) = output::file(self.output.as_deref()).filter(|path| path.extension().is_some())
        else {
            return;
        };
        let (ending, endings) = (ending::of(path), ["aag", "aig", "hoa"]);
        if endings
            .iter()
            .position(|known| *known == ending)
            .is_some_and(|meant| meant != self.format as usize)
        {
            warn(format_args!(
                "{} ends in .{ending}, but gets another format; pass --format {ending}",
                path.display()
            ));
        }
    }

    fn encode(&self, controller: &Mealy, format: MealyFormat) -> Outcome<Vec<u8>> {
        let mut bytes = Bytes(Vec::new());
        controller.write(&mut bytes, format, &self.question.timing.options())?;
        Ok(bytes.0)
    }

    fn verify(&self, written: &[u8], controller: &Mealy, specification: &Specification) -> Outcome {
        let found =
            specification.evaluate_reader(written, "the controller", &self.question.timing.options())?;
        if found.value == controller.guarantee() {
            return Ok(());
        }
        found.violation.iter().for_each(note);
        Err(Failure::rejected(format!(
            "the controller's worst case is {}, not {}; please report it with the specification",
            found.value,
            controller.guarantee()
        )))
    }
}

fn announce(value: Value) -> Outcome {
    output::write(None, |out| {
        Ok(writeln!(out, "{}", if value.is_finite() { "REALIZABLE" } else { "UNREALIZABLE" })?)
    })?;
    note(format_args!("value: {value}"));
    Ok(())
}

/// A file in memory, which reports a lack of that.
struct Bytes(Vec<u8>);

impl Write for Bytes {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
