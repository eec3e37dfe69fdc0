//! The exact worst case of a given controller.
//!
//! It shares the readers and the decision diagrams with synthesis, and nothing of the game: it runs the controller
//! against the automata, looks for a rejected cycle, and asks the solver for the least cycle mean.

mod candidate;
mod lasso;
mod moves;
mod product;
mod simulation;
mod violation;

pub use violation::{Step, Violation};

use super::budget::Budget;
use super::diagrams::Set;
use super::file;
use super::specification::Specification;
use super::symbolic::Symbolic;
use crate::error::Result;
use crate::game::{Game, Player, Value, Warning};
use crate::memory::{self, Grow};
use crate::solve::Options;
use candidate::Wired;
use moves::Moves;
use product::{Arc, Product, Stop};
use std::io::Read;
use std::path::Path;

/// How a controller fares against the worst environment.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evaluation {
    /// The least mean weight per step, or minus infinity if the controller is incorrect.
    pub value: Value,
    /// What shows that it is incorrect.
    pub violation: Option<Violation>,
    /// What in its file may not have been read as its author meant it. Show these to the user.
    pub warnings: Vec<Warning>,
}

impl Specification {
    /// Evaluates the controller in a file: a circuit in AIGER, ASCII or binary, or a Mealy machine in HOA, with
    /// or without a first line `REALIZABLE`. Its inputs and outputs are matched by name.
    pub fn evaluate(&self, path: impl AsRef<Path>, options: &Options) -> Result<Evaluation> {
        self.judge(options, |options| file::read(path.as_ref(), options, |file| candidate::read(file, self)))
    }

    /// As [`Specification::evaluate`], from a stream. Messages call it `name`.
    pub fn evaluate_reader(&self, reader: impl Read, name: &str, options: &Options) -> Result<Evaluation> {
        self.judge(options, |options| {
            file::read_stream(reader, name, options, |file| candidate::read(file, self))
        })
    }

    fn judge(&self, options: &Options, read: impl FnOnce(&Options) -> Result<Wired>) -> Result<Evaluation> {
        Budget::run(options, self.mebibytes, |budget| {
            let wired = read(options)?;
            let mut symbolic = Symbolic::new(self, &wired.spare, budget)?;
            let mut moves = Moves::new(&wired, &symbolic.variables, &mut symbolic.diagrams)?;
            let product = product::explore(&mut symbolic, &mut moves)?;
            let violation = self.violation(&product, &symbolic)?;
            let value = match violation {
                Some(_) => Value::NEG_INFINITY,
                None => least_mean(&product, &symbolic, &budget.rest_of(options))?,
            };
            Ok(Evaluation { value, violation, warnings: wired.warnings })
        })
    }

    fn violation(&self, product: &Product, symbolic: &Symbolic) -> Result<Option<Violation>> {
        let budget = symbolic.diagrams.budget;
        let steps = |arcs: &[Arc]| {
            let mut steps = memory::with_capacity(arcs.len() + 1)?;
            arcs.iter().try_for_each(|arc| self.step(arc.letters, symbolic).map(|step| steps.push(step)))?;
            Result::<_>::Ok(steps)
        };
        let path_to =
            |goal| steps(&lasso::shortest_path(product, 0..product.starts, goal, |_| true, budget)?);
        let (prefix, cycle, cause) = if let Some(Stop { vertex, letters, automaton }) = product.stop {
            let (mut prefix, mut last) = (path_to(vertex)?, self.step(letters, symbolic)?);
            let cause = match automaton.and_then(|place| self.automata().nth(place)) {
                Some(automaton) => {
                    format!("{} has no transition for the last of these steps", automaton.file)
                }
                None => {
                    last.outputs.clear();
                    "the controller has no answer to the last of these inputs".into()
                }
            };
            prefix.try_push(last)?;
            (prefix, Vec::new(), cause)
        } else if let Some(cycle) = lasso::rejected_cycle(product, self.automaton.acceptance, budget)? {
            (
                path_to(cycle[0].from)?,
                steps(&cycle)?,
                format!("{} does not accept this run", self.automaton.file),
            )
        } else {
            return Ok(None);
        };
        Ok(Some(Violation { prefix, cycle, cause, names: self.owned_names()? }))
    }

    /// One of the letters.
    fn step(&self, letters: Set, symbolic: &Symbolic) -> Result<Step> {
        let values = symbolic.diagrams.member(letters)?;
        symbolic.diagrams.budget.spend(values.len())?;
        let roles = self.roles()?;
        let of = |outputs| {
            let variables = symbolic.variables.iter().zip(roles).filter(|(_, role)| **role == outputs);
            memory::collect(variables.map(|(&variable, _)| values[usize::from(variable)]))
        };
        Ok(Step { inputs: of(false)?, outputs: of(true)? })
    }
}

fn least_mean(product: &Product, symbolic: &Symbolic, options: &Options) -> Result<Value> {
    let mut graph = Game::new();
    (0..product.vertex_count).try_for_each(|_| graph.add_vertex(Player::Odd, 0).map(drop))?;
    for arc in &product.arcs {
        graph.add_fractional_edge(arc.from, arc.to, symbolic.amount(arc.weight))?;
    }
    let solution = graph.compute_values(options)?;
    let starts = solution.values().into_iter().flatten().take(product.starts as usize);
    Ok(starts.fold(Value::INFINITY, |least, &value| least.min(value)))
}
