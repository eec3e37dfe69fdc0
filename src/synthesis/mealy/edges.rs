//! A Mealy machine as edges with conditions on the inputs, in HOA and as a picture.

use super::table::Table;
use crate::error::Result;
use crate::memory::{self, Grow};
use crate::synthesis::budget::Map;
use crate::synthesis::diagrams::{Diagrams, Set};
use crate::synthesis::names::Shown;
use std::fmt::{self, Write as _};
use std::io::{self, Write};

/// Inputs by their place, with their values.
type Cube = Vec<(u32, bool)>;

struct Edge {
    inputs: Set,
    outputs: Vec<bool>,
    target: u32,
}

pub struct Edges<'a> {
    /// Of the inputs and of the outputs.
    names: &'a [Vec<String>; 2],
    by_state: Vec<Vec<Edge>>,
    covers: Map<Set, Vec<Cube>>,
}

impl<'a> Edges<'a> {
    /// `places` has the place among the inputs for each of their variables.
    pub fn new(
        table: &Table,
        names: &'a [Vec<String>; 2],
        places: &[u32],
        diagrams: &mut Diagrams,
    ) -> Result<Self> {
        let (budget, mut by_state, mut covers) = (diagrams.budget, Vec::new(), Map::default());
        for row in table {
            let moves =
                row.moves.iter().rev().map(|&(target, inputs)| Edge { inputs, outputs: Vec::new(), target });
            let (mut pending, mut edges) = (memory::collect(moves)?, Vec::new());
            while let Some(edge) = pending.pop() {
                let Some(&on) = row.outputs.get(edge.outputs.len()) else {
                    if !covers.contains_key(&edge.inputs) {
                        budget.insert(&mut covers, edge.inputs, cover(edge.inputs, places, diagrams)?)?;
                    }
                    budget.spend(edge.outputs.len()).and(budget.push(&mut edges, edge))?;
                    continue;
                };
                for (value, inputs) in
                    [(true, diagrams.and(edge.inputs, on)?), (false, diagrams.minus(edge.inputs, on)?)]
                {
                    if inputs != Set::EMPTY {
                        let outputs = memory::collect(edge.outputs.iter().copied().chain([value]))?;
                        pending.try_push(Edge { inputs, outputs, target: edge.target })?;
                    }
                }
            }
            by_state.try_push(edges)?;
        }
        Ok(Edges { names, by_state, covers })
    }

    /// As Spot writes a Mealy machine: each label is a sum of products that fixes the outputs.
    pub fn write_hoa(&self, out: &mut dyn Write) -> io::Result<()> {
        let [inputs, outputs] = self.names.each_ref().map(Vec::len);
        write!(out, "HOA: v1\nStates: {}\nStart: 0\nAP: {}", self.by_state.len(), inputs + outputs)?;
        for name in self.names.iter().flatten() {
            write!(out, " \"{}\"", Escaped(name, false))?;
        }
        write!(out, "\nacc-name: all\nAcceptance: 0 t\n")?;
        write!(out, "properties: trans-labels explicit-labels state-acc deterministic\ncontrollable-AP:")?;
        (inputs..inputs + outputs).try_for_each(|output| write!(out, " {output}"))?;
        writeln!(out, "\n--BODY--")?;
        for (state, edges) in self.by_state.iter().enumerate() {
            writeln!(out, "State: {state}")?;
            for edge in edges {
                for (place, cube) in self.covers[&edge.inputs].iter().enumerate() {
                    write!(out, "{}", if place == 0 { "[" } else { " | " })?;
                    let literals =
                        cube.iter().copied().chain((inputs as u32..).zip(edge.outputs.iter().copied()));
                    write_product(literals, ["&", "t"], out)?;
                }
                writeln!(out, "] {}", edge.target)?;
            }
        }
        writeln!(out, "--END--")
    }

    /// One arrow for each pair of states. Each line of its label has a condition, and the outputs that are on.
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        let name = |side: usize, place: u32| Escaped(Shown(&self.names[side][place as usize]), true);
        writeln!(out, "digraph controller {{\n  rankdir=LR;")?;
        writeln!(out, "  node [fontname=Helvetica, shape=circle, style=filled, fillcolor=\"#92c5de\"];")?;
        writeln!(out, "  edge [fontname=Helvetica, fontsize=11, color=gray50];")?;
        writeln!(out, "  start [shape=point, fillcolor=gray50, color=gray50];\n  start -> 0;")?;
        for (state, edges) in self.by_state.iter().enumerate() {
            for alike in edges.chunk_by(|first, second| first.target == second.target) {
                write!(out, "  {state} -> {} [label=\"", alike[0].target)?;
                for edge in alike {
                    for (place, cube) in self.covers[&edge.inputs].iter().enumerate() {
                        write!(out, "{}", if place == 0 { "" } else { " | " })?;
                        let literals = cube.iter().map(|&(input, value)| (name(0, input), value));
                        write_product(literals, [" &amp; ", "true"], out)?;
                    }
                    write!(out, " / ")?;
                    let on = (0..)
                        .zip(&edge.outputs)
                        .filter(|(_, on)| **on)
                        .map(|(output, _)| (name(1, output), true));
                    write_product(on, [" ", "-"], out)?;
                    write!(out, "\\n")?;
                }
                writeln!(out, "\"];")?;
            }
        }
        writeln!(out, "}}")
    }
}

fn write_product(
    literals: impl Iterator<Item = (impl fmt::Display, bool)>,
    [separator, if_none]: [&str; 2],
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut before = None;
    for (name, value) in literals {
        write!(out, "{}{}{name}", before.replace(separator).unwrap_or(""), if value { "" } else { "!" })?;
    }
    if before.is_none() { write!(out, "{if_none}") } else { Ok(()) }
}

/// Products whose sum is the set. No literal can be left out of any.
fn cover(set: Set, places: &[u32], diagrams: &mut Diagrams) -> Result<Vec<Cube>> {
    let (mut rest, mut cubes) = (set, Vec::new());
    while rest != Set::EMPTY {
        let mut literals = memory::collect(diagrams.get(rest).first_path())?;
        for place in (0..literals.len()).rev() {
            let wider = diagrams.cube(literals[..place].iter().chain(&literals[place + 1..]).copied())?;
            if diagrams.minus(wider, set)? == Set::EMPTY {
                literals.remove(place);
            }
        }
        rest = diagrams.cube(literals.iter().copied()).and_then(|cube| diagrams.minus(rest, cube))?;
        let mut cube = memory::collect(
            literals.iter().map(|&(variable, value)| (places[usize::from(variable)], value)),
        )?;
        cube.sort_unstable();
        diagrams.budget.push(&mut cubes, cube)?;
    }
    Ok(cubes)
}

/// Text for a quoted string, and whether that is Graphviz's, which expands entities too.
struct Escaped<T>(T, bool);

impl<T: fmt::Display> fmt::Display for Escaped<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Escaped(f, self.1), "{}", self.0)
    }
}

impl fmt::Write for Escaped<&mut fmt::Formatter<'_>> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| match character {
            '\\' | '"' => write!(self.0, "\\{character}"),
            '&' if self.1 => self.0.write_str("&amp;"),
            _ => self.0.write_char(character),
        })
    }
}
