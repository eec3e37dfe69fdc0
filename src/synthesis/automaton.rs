//! An automaton as its file has it. Its labels are still formulas.

use super::budget::Numbering;
use super::formula::Op;
use crate::error::{Error, Result};
use crate::game::{Value, Warning};
use crate::printable::quote;

pub const MOST_PROPOSITIONS: usize = 4096;

#[derive(Debug)]
pub struct Automaton {
    /// What messages call the file.
    pub file: String,
    pub propositions: Numbering<String>,
    /// The propositions that `controllable-AP` lists, if the file has that line.
    pub controllable: Option<Vec<u32>>,
    /// Labels and aliases.
    pub formulas: Numbering<Vec<Op>>,
    pub weights: Numbering<Value>,
    pub acceptance: Acceptance,
    /// The first one is the start.
    pub states: Vec<State>,
    pub warnings: Vec<Warning>,
}

impl Automaton {
    /// The number of the proposition with this name.
    pub fn proposition(&self, name: &str) -> Result<u32> {
        const SHOWN: usize = 12;
        self.propositions.get_index_of(name).map(|number| number as u32).ok_or_else(|| {
            let mut known: Vec<_> = self.propositions.iter().take(SHOWN).map(|name| quote(name)).collect();
            known.extend((self.propositions.len() > SHOWN).then(|| "and more".into()));
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            Error::invalid(format!("{} has no proposition {}; it has {known}", self.file, quote(name)))
        })
    }
}

/// What the marks of the edges mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    /// Every run is accepted, and every mark is 0.
    All,
    /// A mark is a priority up to this one, and the least that recurs must be even.
    Parity(u32),
    /// A mark has so many bits, and each must be set again and again.
    GeneralizedBuchi(u32),
}

#[derive(Debug)]
pub struct State {
    /// As the file has it.
    pub number: u32,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// A place in the formulas.
    pub label: u32,
    /// A place in the states.
    pub target: u32,
    /// A place in the weights.
    pub weight: u32,
    pub mark: u64,
    pub line: u32,
}
