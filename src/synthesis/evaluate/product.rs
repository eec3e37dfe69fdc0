//! All that can happen when a controller, the specification and the monitors run together.

use super::moves::Moves;
use crate::error::Result;
use crate::memory::{self, Grow};
use crate::synthesis::budget::{Map, Numbering};
use crate::synthesis::diagrams::{Diagrams, Set, Variable};
use crate::synthesis::symbolic::{Symbolic, Term};

#[derive(Clone, Copy)]
pub struct Arc {
    pub from: u32,
    pub to: u32,
    pub letters: Set,
    pub mark: u64,
    /// The least that one of its letters has.
    pub weight: i128,
}

/// Letters with which a run ends.
#[derive(Clone, Copy)]
pub struct Stop {
    pub vertex: u32,
    pub letters: Set,
    /// The place of the automaton that has no transition, or nothing if the controller has no move.
    pub automaton: Option<usize>,
}

/// Its vertices are numbered breadth first, and its arcs are sorted by their source.
pub struct Product {
    pub vertex_count: u32,
    pub starts: u32,
    pub arcs: Vec<Arc>,
    /// With this, the rest is unexplored.
    pub stop: Option<Stop>,
}

pub fn explore(symbolic: &mut Symbolic, controller: &mut Moves) -> Result<Product> {
    let Symbolic { diagrams, automata, terms, .. } = symbolic;
    let (budget, scales) = (diagrams.budget, Scales::new(terms, diagrams)?);
    // The state of each automaton, and then the controller's.
    let (mut vertices, mut to) = (Numbering::default(), memory::filled(automata.len() + 1, 0)?);
    for start in 0..controller.starts {
        to[automata.len()] = start;
        budget.number_list(&mut vertices, &to)?;
    }
    let (mut arcs, mut stop) = (Vec::new(), None);
    'search: for vertex in 0.. {
        let Some(states) = vertices.get_index(vertex as usize) else { break };
        let states = memory::copied(states)?;
        let moves = controller.of(states[automata.len()], diagrams)?;
        let produced = diagrams.union(memory::collect(moves.iter().map(|&(letters, _)| letters))?)?;
        let answered = diagrams.inputs_of(produced, Set::ALL)?;
        if answered != Set::ALL {
            stop = Some(Stop { vertex, letters: diagrams.not(answered)?, automaton: None });
            break;
        }

        // The ways through the automata so far: letters, targets, mark and weight.
        let mut ways = vec![(produced, Vec::new(), 0, 0)];
        for (place, automaton) in automata.iter().enumerate() {
            let transitions = &automaton[states[place] as usize];
            for (letters, targets, mark, weight) in std::mem::take(&mut ways) {
                let mut taken = Vec::new();
                for transition in transitions {
                    let letters = diagrams.and(letters, transition.letters)?;
                    if letters != Set::EMPTY {
                        let targets = memory::collect(targets.iter().copied().chain([transition.target]))?;
                        let weight = weight + i128::from(transition.weight);
                        ways.try_push((letters, targets, mark | transition.mark, weight))?;
                        taken.try_push(letters)?;
                    }
                }
                let letters = diagrams.union(taken).and_then(|taken| diagrams.minus(letters, taken))?;
                if letters != Set::EMPTY {
                    stop = Some(Stop { vertex, letters, automaton: Some(place) });
                    break 'search;
                }
            }
        }
        for (letters, targets, mark, weight) in ways {
            for &(own, next) in moves {
                let letters = diagrams.and(letters, own)?;
                if letters != Set::EMPTY {
                    to[..automata.len()].copy_from_slice(&targets);
                    to[automata.len()] = next;
                    let (to, weight) =
                        (budget.number_list(&mut vertices, &to)?, weight + scales.least(letters, diagrams)?);
                    budget.push(&mut arcs, Arc { from: vertex, to, letters, mark, weight })?;
                }
            }
        }
    }
    Ok(Product { vertex_count: vertices.len() as u32, starts: controller.starts, arcs, stop })
}

/// Finds the least weight that the expressions give to any letter of a set.
struct Scales {
    /// The letters in which each expression holds exactly if its variable does.
    truthful: Set,
    by_variable: Map<Variable, i64>,
}

impl Scales {
    fn new(terms: &[Term], diagrams: &mut Diagrams) -> Result<Scales> {
        let (mut each, mut by_variable) = (memory::with_capacity(terms.len())?, Map::default());
        for &Term { letters, weight, variable } in terms {
            each.push(diagrams.define(variable, letters)?);
            diagrams.budget.insert(&mut by_variable, variable, weight)?;
        }
        Ok(Scales { truthful: diagrams.intersection(each)?, by_variable })
    }

    /// Pushes the least sum so far from the root down to true.
    fn least(&self, letters: Set, diagrams: &mut Diagrams) -> Result<i128> {
        let weighed = diagrams.and(letters, self.truthful)?;
        let diagram = diagrams.get(weighed);
        let mut least = memory::filled(diagram.root() as usize + 1, i128::MAX)?;
        least[diagram.root() as usize] = 0;
        diagrams.budget.charge(least.len())?;
        for place in (2..=diagram.root()).rev() {
            let node = diagram.node(place);
            let gains = [0, self.by_variable.get(&node.variable).copied().unwrap_or(0)];
            for (child, gain) in node.children.into_iter().zip(gains) {
                least[child as usize] = least[child as usize].min(least[place as usize] + i128::from(gain));
            }
        }
        Ok(least[1])
    }
}
