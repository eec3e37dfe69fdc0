//! What a controller must do, and what its steps weigh.

use super::automaton::{Acceptance, Automaton};
use super::formula::Op;
use super::{expression, file, hoa, names};
use crate::error::{Error, ErrorKind, Result};
use crate::game::{Value, Warning};
use crate::memory::{self, Grow};
use crate::printable::quote;
use crate::solve::Options;
use crate::strategy::Goal;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

const MOST_WEIGHTS: usize = 1 << 14;
const DEFAULT_MEBIBYTES: u32 = 1024;

/// A deterministic automaton over inputs and outputs, with the weights of its steps.
///
/// In each step the environment sets the inputs, and then the controller sets the outputs. The controller must
/// get the word accepted, and then wants the highest mean weight per step. A missing transition rejects.
///
/// A call that fails leaves the specification as it was. Several threads may use it at once.
#[derive(Debug)]
pub struct Specification {
    pub(super) automaton: Automaton,
    pub(super) monitors: Vec<Monitor>,
    pub(super) weights: Vec<(Vec<Op>, Value)>,
    pub(super) mebibytes: u32,
    pub(super) max_states: u32,
    /// For each proposition, once the outputs are known.
    is_output: Option<Vec<bool>>,
}

#[derive(Debug)]
pub(super) struct Monitor {
    pub automaton: Automaton,
    /// The specification's number for each of its propositions.
    pub propositions: Vec<u32>,
}

impl Specification {
    /// Reads an automaton in the extended HOA format, under the timeout and the token of the options. Look at
    /// its [warnings](Specification::warnings) afterwards. Whether it is deterministic shows when it is used.
    pub fn read(path: impl AsRef<Path>, options: &Options) -> Result<Specification> {
        Specification::new(file::read(path.as_ref(), options, hoa::read)?)
    }

    /// As [`Specification::read`], from a stream. Messages call it `name`.
    pub fn from_reader(reader: impl Read, name: &str, options: &Options) -> Result<Specification> {
        Specification::new(file::read_stream(reader, name, options, hoa::read)?)
    }

    fn new(automaton: Automaton) -> Result<Specification> {
        let is_output = automaton.controllable.as_deref().map(|outputs| flags(&automaton, outputs));
        Ok(Specification {
            is_output: is_output.transpose()?,
            automaton,
            monitors: Vec::new(),
            weights: Vec::new(),
            mebibytes: DEFAULT_MEBIBYTES,
            max_states: Goal::DEFAULT_MAX_STATES,
        })
    }

    /// Names the outputs, in place of those that the file's `controllable-AP` lists.
    pub fn set_outputs(&mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<()> {
        let mut outputs = Vec::new();
        for name in names {
            outputs
                .try_push(self.automaton.proposition(name.as_ref()).map_err(|error| error.at("outputs"))?)?;
        }
        self.is_output = Some(flags(&self.automaton, &outputs)?);
        Ok(())
    }

    /// Adds `weight` to each step in which the expression holds. It is made of the propositions' names,
    /// `true`, `false`, `!`, `&`, `|` and parentheses. A name with blanks or such symbols goes in double quotes.
    pub fn add_weight(&mut self, expression: &str, weight: Value) -> Result<()> {
        let place = |error: Error| error.at(format_args!("the weight of {}", quote(expression)));
        if !weight.is_finite() {
            return Err(place(Error::invalid(format!("{weight} is not finite"))));
        }
        if self.weights.len() == MOST_WEIGHTS {
            let message = format!("a specification has at most {MOST_WEIGHTS} weighted expressions");
            return Err(place(Error::new(ErrorKind::Limit, message)));
        }
        let formula = expression::parse(expression, &self.automaton).map_err(place)?;
        Ok(self.weights.try_push((formula, weight))?)
    }

    /// Adds a monitor: a deterministic automaton in HOA with `Acceptance: 0 t`, which runs alongside and adds
    /// the weights on its edges. Its propositions are matched by name.
    pub fn add_monitor(&mut self, path: impl AsRef<Path>, options: &Options) -> Result<()> {
        self.attach(file::read(path.as_ref(), options, hoa::read)?)
    }

    /// As [`Specification::add_monitor`], from a stream. Messages call it `name`.
    pub fn add_monitor_from_reader(
        &mut self,
        reader: impl Read,
        name: &str,
        options: &Options,
    ) -> Result<()> {
        self.attach(file::read_stream(reader, name, options, hoa::read)?)
    }

    fn attach(&mut self, mut monitor: Automaton) -> Result<()> {
        if monitor.acceptance != Acceptance::All {
            let message = "a monitor only weighs steps, so it must accept every run; write `Acceptance: 0 t`, \
                           and put what must hold into the specification";
            return Err(Error::new(ErrorKind::Parse, message).at(&monitor.file));
        }
        let mut propositions = memory::with_capacity(monitor.propositions.len())?;
        for name in &monitor.propositions {
            propositions.push(self.automaton.proposition(name).map_err(|error| error.at(&monitor.file))?);
        }
        if monitor.weights.iter().all(|&weight| weight == 0.into()) {
            let message = "the monitor has no weights; write them after the edges' targets, as in [0] 1 <-2>";
            monitor.warnings.try_push(Warning::new(&format!("{}: {message}", monitor.file)))?;
        }
        memory::reserve(&mut self.monitors, 1)?;
        self.automaton.warnings.try_extend(monitor.warnings.drain(..))?;
        self.monitors.push(Monitor { automaton: monitor, propositions });
        Ok(())
    }

    /// Makes calls fail with [`Limit`](ErrorKind::Limit) once the decision diagrams and the tables built from
    /// them need more than so many MiB. The default is 1024. Reading files and solving the game come on top.
    pub fn set_max_memory(&mut self, mebibytes: u32) {
        self.mebibytes = mebibytes;
    }

    /// Limits the strategy from which a controller is made, as [`Goal::max_states`] does.
    pub fn set_max_states(&mut self, states: u32) {
        self.max_states = states;
    }

    /// The names of the inputs, in the file's order. Until outputs are named, all propositions are among them.
    pub fn inputs(&self) -> impl Iterator<Item = &str> {
        self.names(false)
    }

    /// The names of the outputs, in the file's order.
    pub fn outputs(&self) -> impl Iterator<Item = &str> {
        self.names(true)
    }

    pub(crate) fn names(&self, outputs: bool) -> impl Iterator<Item = &str> {
        let is_output = |number: usize| self.is_output.as_ref().is_some_and(|is_output| is_output[number]);
        let names = self.automaton.propositions.iter().enumerate();
        names.filter(move |&(number, _)| is_output(number) == outputs).map(|(_, name)| name.as_str())
    }

    /// What in the files may not have been read as their authors meant it. Show these to the user.
    pub fn warnings(&self) -> &[Warning] {
        &self.automaton.warnings
    }

    /// The specification's own, and then the monitors'.
    pub(super) fn automata(&self) -> impl Iterator<Item = &Automaton> {
        [&self.automaton].into_iter().chain(self.monitors.iter().map(|monitor| &monitor.automaton))
    }

    /// The names of the inputs and of the outputs.
    pub(super) fn owned_names(&self) -> Result<[Vec<String>; 2]> {
        let mut lists = [Vec::new(), Vec::new()];
        for (name, &is_output) in self.automaton.propositions.iter().zip(self.roles()?) {
            lists[usize::from(is_output)].try_push(names::owned(name)?)?;
        }
        Ok(lists)
    }

    /// For each proposition, whether it is an output.
    pub(super) fn roles(&self) -> Result<&[bool]> {
        let without_propositions = self.automaton.propositions.is_empty().then_some(&[][..]);
        self.is_output.as_deref().or(without_propositions).ok_or_else(|| {
            let message = "it does not say which propositions are outputs; add `controllable-AP:` to its header, \
                           or pass --outputs NAMES (in the library: the specification's outputs)";
            Error::invalid(message).at(&self.automaton.file)
        })
    }
}

/// Reads a specification from text.
impl FromStr for Specification {
    type Err = Error;

    fn from_str(text: &str) -> Result<Specification> {
        Specification::from_reader(text.as_bytes(), "<text>", &Options::new())
    }
}

fn flags(automaton: &Automaton, propositions: &[u32]) -> Result<Vec<bool>> {
    let mut flags = memory::filled(automaton.propositions.len(), false)?;
    propositions.iter().for_each(|&proposition| flags[proposition as usize] = true);
    Ok(flags)
}
