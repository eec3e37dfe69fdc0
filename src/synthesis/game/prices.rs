//! The best weight that the outputs can get from the weighted expressions, as a function of the inputs.
//!
//! Each expression has a variable that says whether it holds. So a letter's weight is the length of its path
//! through a diagram, and the heaviest letters are the longest paths.

use crate::error::Result;
use crate::memory::{self, Grow};
use crate::synthesis::budget::Map;
use crate::synthesis::diagrams::{Diagrams, Set};
use crate::synthesis::symbolic::Term;

/// The inputs with one best weight, and the letters that get it.
#[derive(Clone, Copy)]
pub struct Tier {
    pub weight: i128,
    pub inputs: Set,
    pub letters: Set,
}

pub struct Prices {
    /// The letters in which each expression's variable tells the truth.
    definitions: Set,
    /// What each variable adds if it is true.
    weights: Vec<i64>,
    known: Map<Set, Vec<Tier>>,
}

impl Prices {
    pub fn new(terms: &[Term], diagrams: &mut Diagrams) -> Result<Prices> {
        let (mut weights, mut definitions) = (memory::filled(diagrams.variable_count(), 0)?, Vec::new());
        for term in terms.iter().filter(|term| term.weight != 0) {
            weights[usize::from(term.variable)] = term.weight;
            definitions.try_push(diagrams.define(term.variable, term.letters)?)?;
        }
        Ok(Prices { definitions: diagrams.intersection(definitions)?, weights, known: Map::default() })
    }

    /// Parts the inputs of a label's letters by their best weight, from the highest down.
    pub fn tiers(&mut self, label: Set, diagrams: &mut Diagrams) -> Result<&[Tier]> {
        if !self.known.contains_key(&label) {
            let (mut rest, mut tiers) = (diagrams.and(label, self.definitions)?, Vec::new());
            while rest != Set::EMPTY {
                let (weight, letters) = self.heaviest(rest, diagrams)?;
                let inputs = diagrams.inputs_of(letters, Set::ALL)?;
                diagrams.budget.push(&mut tiers, Tier { weight, inputs, letters })?;
                rest = if letters == rest { Set::EMPTY } else { diagrams.minus(rest, inputs)? };
            }
            diagrams.budget.insert(&mut self.known, label, tiers)?;
        }
        Ok(&self.known[&label])
    }

    /// The greatest weight in a set that is not empty, and the letters that have it.
    fn heaviest(&self, letters: Set, diagrams: &mut Diagrams) -> Result<(i128, Set)> {
        let nodes = diagrams.get(letters).tests();
        diagrams.budget.charge(nodes.len())?;
        let (mut longest, mut is_worse) =
            (memory::with_capacity(2 + nodes.len())?, memory::with_capacity(nodes.len())?);
        longest.extend([None, Some(0)]);
        for node in nodes {
            let [low, high]: [Option<i128>; 2] = node.children.map(|child| longest[child as usize]);
            let high = high.map(|length| length + i128::from(self.weights[usize::from(node.variable)]));
            longest.push(low.max(high));
            is_worse.push([low.is_some() && low < high, high.is_some() && high < low]);
        }
        let weight = longest[longest.len() - 1].unwrap_or(0);
        if !is_worse.as_flattened().contains(&true) {
            return Ok((weight, letters));
        }
        Ok((
            weight,
            diagrams.prune(letters, |place, value| !is_worse[place as usize - 2][usize::from(value)])?,
        ))
    }
}
