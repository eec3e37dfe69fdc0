//! Controllers as minimal Mealy machines, and their files.

mod circuit;
mod edges;
mod extract;
mod gates;
mod table;

use super::budget::{Budget, Numbering};
use super::diagrams::{Diagram, Diagrams, Set};
use super::game::Board;
use super::specification::Specification;
use super::symbolic::Symbolic;
use crate::error::{Error, Result};
use crate::formats::io::sink;
use crate::game::{Game, Player, Value};
use crate::memory;
use crate::solve::Options;
use crate::strategy::Machine;
use edges::Edges;
use extract::Taken;
use std::io::{self, Write};
use std::path::Path;
use table::Table;

/// A file format for controllers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MealyFormat {
    /// A circuit in ASCII AIGER, with every input and output named, as SYNTCOMP wants it.
    #[default]
    Aiger,
    /// The same circuit in binary AIGER, as ABC reads it.
    BinaryAiger,
    /// A Mealy machine in HOA, as Spot writes them.
    Hoa,
    /// A picture in Graphviz's DOT.
    Dot,
}

/// A correct controller, as a Mealy machine in which no two states behave alike. It starts in state 0, and does
/// not borrow its specification.
#[derive(Debug)]
pub struct Mealy {
    value: Value,
    guarantee: Value,
    /// Of the inputs and of the outputs.
    names: [Vec<String>; 2],
    /// For the variable of each input, its place among the inputs.
    places: Vec<u32>,
    table: Table,
    /// The table's sets, by their numbers.
    sets: Vec<Diagram>,
    mebibytes: u32,
}

type Writer<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

impl Mealy {
    pub(super) fn new(
        specification: &Specification,
        mut board: Board,
        strategy: &Machine,
        value: Value,
        options: &Options,
    ) -> Result<Mealy> {
        let (roles, symbolic) = (specification.roles()?, &board.symbolic);
        let variables =
            |outputs| symbolic.variables.iter().zip(roles).filter(move |(_, role)| **role == outputs);
        let mut places = memory::filled(symbolic.diagrams.variable_count(), 0)?;
        variables(false).zip(0..).for_each(|((&variable, _), place)| places[usize::from(variable)] = place);
        let outputs = memory::collect(variables(true).map(|(&variable, _)| variable))?;

        let (table, taken) = extract::extract(&mut board, strategy, &outputs)?;
        let mut guarantee = strategy.guarantee();
        if guarantee < value {
            guarantee = least_mean(table.len(), &taken, &board.symbolic, options)?;
        }
        let diagrams = &mut board.symbolic.diagrams;
        let mut table = table::minimise(table, diagrams)?;
        let mut used = Numbering::from_iter([Set::EMPTY, Set::ALL]);
        for row in &mut table {
            for set in row.outputs.iter_mut().chain(row.moves.iter_mut().map(|(_, inputs)| inputs)) {
                *set = Set::numbered(diagrams.budget.number(&mut used, *set)?);
            }
        }
        let mut sets = memory::with_capacity(used.len())?;
        used.into_iter().try_for_each(|set| diagrams.export(set).map(|diagram| sets.push(diagram)))?;
        let (names, mebibytes) = (specification.owned_names()?, specification.mebibytes);
        Ok(Mealy { value, guarantee, names, places, table, sets, mebibytes })
    }

    /// The best mean weight per step that any controller can ensure, or approach.
    pub fn value(&self) -> Value {
        self.value
    }

    /// This controller's exact worst mean weight per step.
    pub fn guarantee(&self) -> Value {
        self.guarantee
    }

    /// The number of states.
    pub fn state_count(&self) -> u32 {
        self.table.len() as u32
    }

    /// The names of the inputs, in the specification's order.
    pub fn inputs(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names[0].iter().map(String::as_str)
    }

    /// The names of the outputs, in the specification's order.
    pub fn outputs(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names[1].iter().map(String::as_str)
    }

    /// Answers the inputs in a state. Returns the next state and the outputs.
    pub fn step(&self, state: u32, inputs: &[bool]) -> Result<(u32, Vec<bool>)> {
        let (states, wanted) = (self.state_count(), self.names[0].len());
        let row = self.table.get(state as usize).ok_or_else(|| {
            Error::invalid(format!(
                "state {state} does not exist; the controller has {states}, numbered from 0"
            ))
        })?;
        if inputs.len() != wanted {
            return Err(Error::invalid(format!("the controller has {wanted} inputs, not {}", inputs.len())));
        }
        let holds =
            |set: Set| self.sets[set.number()].contains(|at| inputs[self.places[usize::from(at)] as usize]);
        let (next, _) = row.moves.iter().find(|(_, set)| holds(*set)).expect("every input has a move");
        Ok((*next, memory::collect(row.outputs.iter().map(|&set| holds(set)))?))
    }

    /// Writes the controller to a stream. The timeout, the token and the specification's memory limit apply to
    /// the conversion, which comes before any writing.
    pub fn write(&self, writer: impl Write, format: MealyFormat, options: &Options) -> Result<()> {
        self.convert(format, options, |write| sink::stream(writer, write))
    }

    /// As [`Mealy::write`], to a file, whole or not at all. The endings `.gz`, `.bz2` and `.xz` compress it.
    pub fn save(&self, path: impl AsRef<Path>, format: MealyFormat, options: &Options) -> Result<()> {
        self.convert(format, options, |write| sink::file(path.as_ref(), write))
    }

    fn convert(
        &self,
        format: MealyFormat,
        options: &Options,
        deliver: impl FnOnce(Writer) -> Result<()>,
    ) -> Result<()> {
        Budget::run(options, self.mebibytes, |budget| {
            let diagrams = &mut Diagrams::new(budget, memory::filled(self.places.len(), true)?)?;
            // They are distinct and come in order, so they keep their numbers.
            self.sets.iter().try_for_each(|set| diagrams.import(set).map(drop))?;
            if let MealyFormat::Hoa | MealyFormat::Dot = format {
                let edges = Edges::new(&self.table, &self.names, &self.places, diagrams)?;
                return deliver(&|out| {
                    if format == MealyFormat::Hoa { edges.write_hoa(out) } else { edges.write_dot(out) }
                });
            }
            let circuit = circuit::circuit(&self.table, &self.names, &self.places, diagrams)?;
            deliver(&|out| {
                if format == MealyFormat::Aiger {
                    circuit.write_ascii(out)
                } else {
                    circuit.write_binary(out)
                }
            })
        })
    }
}

/// The worst case over the steps that the controller takes, which may be fewer than its strategy allows.
fn least_mean(states: usize, taken: &[Taken], symbolic: &Symbolic, options: &Options) -> Result<Value> {
    let mut graph = Game::new();
    (0..states).try_for_each(|_| graph.add_vertex(Player::Odd, 0).map(drop))?;
    for &(from, to, weight) in taken {
        graph.add_fractional_edge(from, to, symbolic.amount(weight))?;
    }
    let solution = graph.compute_values(&symbolic.diagrams.budget.rest_of(options))?;
    Ok(solution.values().expect("values were asked for")[0])
}
