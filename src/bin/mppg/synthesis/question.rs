//! The arguments that make up a specification.

use crate::arguments::Timing;
use crate::failure::{Failure, Outcome};
use crate::notes::warn;
use crate::output;
use crate::reading::open;
use clap::Args;
use mppg::Value;
use mppg::synthesis::Specification;
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(next_help_heading = "Specifying")]
pub struct Question {
    /// A deterministic automaton in extended HOA, plain or compressed, or - for standard input
    #[arg(value_name = "SPEC", help_heading = None::<&str>)]
    file: PathBuf,
    /// The outputs, with commas between them [default: the file's controllable-AP]
    #[arg(long, value_name = "NAMES")]
    outputs: Vec<String>,
    /// Add W to each step in which the expression holds, like 'g1 & !r1=-0.5'. The controller maximises, so
    /// costs are negative
    #[arg(long, value_name = "EXPRESSION=W", value_parser = weight)]
    weight: Vec<(String, Value)>,
    /// Add the weights of a deterministic automaton in HOA that runs alongside
    #[arg(long, value_name = "FILE")]
    monitor: Vec<PathBuf>,
    /// The most memory for decision diagrams and their tables [default: 1024]
    #[arg(long, value_name = "MIB", help_heading = "Running")]
    max_memory: Option<u32>,
    #[command(flatten)]
    pub timing: Timing,
}

fn weight(text: &str) -> Result<(String, Value), String> {
    let (expression, weight) =
        text.rsplit_once('=').ok_or("write an expression, = and a number, like grant=-1")?;
    Ok((expression.into(), weight.parse().map_err(|error: mppg::Error| error.to_string())?))
}

impl Question {
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        [&self.file].into_iter().chain(&self.monitor).map(PathBuf::as_path)
    }

    /// Starts the timeout's clock and reads the files. The command reads `other` afterwards.
    pub fn read(&self, other: Option<&Path>) -> Outcome<Specification> {
        if self.files().chain(other).filter(|&path| output::file(Some(path)).is_none()).count() > 1 {
            return Err(Failure::usage("only one file can come from standard input; name the others"));
        }
        self.timing.begin(|| {
            let ((stream, name), options) = (open(Some(&self.file))?, self.timing.options());
            let mut specification = Specification::from_reader(stream, &name, &options)?;
            for path in &self.monitor {
                let (stream, name) = open(Some(path))?;
                specification.add_monitor_from_reader(stream, &name, &options)?;
            }
            specification.warnings().iter().for_each(warn);
            if !self.outputs.is_empty() {
                specification.set_outputs(self.output_names(&specification))?;
            }
            for (expression, weight) in &self.weight {
                specification.add_weight(expression, *weight)?;
            }
            self.max_memory.into_iter().for_each(|mebibytes| specification.set_max_memory(mebibytes));
            Ok(specification)
        })
    }

    /// An argument that is a proposition's name stays whole, commas and blanks included.
    fn output_names(&self, specification: &Specification) -> Vec<&str> {
        let is_name =
            |text: &str| specification.inputs().chain(specification.outputs()).any(|name| name == text);
        let (names, lists): (Vec<_>, Vec<_>) =
            self.outputs.iter().map(String::as_str).partition(|text| is_name(text));
        let listed =
            lists.into_iter().flat_map(|list| list.split(',')).map(str::trim).filter(|name| !name.is_empty());
        names.into_iter().chain(listed).collect()
    }
}
