//! Tiny specifications as tables with a row for every letter, their HOA, and their games letter by letter.

use arbitrary::{Result, Unstructured};
use mppg::synthesis::Specification;
use mppg::{DeadEnds, Game, Options, Player, Value, Vertex};
use std::collections::HashMap;
use std::fmt::Write;

/// Weights are whole numbers of this part.
const PARTS: i64 = 2;

#[derive(Clone, Copy, PartialEq)]
pub struct Transition {
    pub target: usize,
    /// A bit for each acceptance set.
    pub sets: u32,
    pub weight: i64,
}

/// By state and letter.
pub type Table = Vec<Vec<Option<Transition>>>;

/// By state and input: the whole letter, and the next state. The inputs are a letter without outputs.
pub type Controller = Vec<HashMap<usize, (usize, usize)>>;

#[derive(Clone, Copy)]
pub enum Condition {
    Parity { max: bool, odd: bool },
    GeneralizedBuchi,
}

pub struct Model {
    pub propositions: usize,
    /// A bit for each proposition.
    pub outputs: usize,
    sets: u32,
    condition: Condition,
    /// The specification, and then the monitors.
    automata: Vec<Table>,
    /// For each expression, a bit for each letter in which it holds, and its weight.
    expressions: Vec<(u16, i64)>,
}

impl Model {
    pub fn new(input: &mut Unstructured) -> Result<Model> {
        let (propositions, sets) = (input.int_in_range(0..=4)?, input.int_in_range(0..=4)?);
        let condition = match input.int_in_range(0..=4)? {
            4 => Condition::GeneralizedBuchi,
            kind => Condition::Parity { max: kind & 1 == 1, odd: kind & 2 == 2 },
        };
        let outputs = input.int_in_range(0..=(1 << propositions) - 1)?;
        let mut expressions = Vec::new();
        for _ in 0..input.int_in_range(0..=3)? {
            let letters = if input.arbitrary()? {
                input.arbitrary()?
            } else {
                *input.choose(&[0xaaaa, 0xcccc, 0xf0f0])?
            };
            expressions.push((letters, input.int_in_range(-6..=6)?));
        }
        let mut automata = vec![table(input, 4, propositions, sets)?];
        for _ in 0..input.int_in_range(0..=3)? / 2 + input.int_in_range(0..=7)? / 7 {
            automata.push(table(input, 2, propositions, 0)?);
        }
        Ok(Model { propositions, outputs, sets, condition, automata, expressions })
    }

    pub fn letters(&self) -> std::ops::Range<usize> {
        0..1 << self.propositions
    }

    pub fn inputs(&self) -> impl Iterator<Item = usize> {
        self.letters().filter(|letter| letter & self.outputs == 0)
    }

    /// The numbers of the outputs or of the inputs.
    pub fn side(&self, outputs: bool) -> Vec<usize> {
        (0..self.propositions).filter(|bit| (self.outputs >> bit & 1 == 1) == outputs).collect()
    }

    pub fn specification(&self, input: &mut Unstructured) -> Result<Specification> {
        let outputs: Vec<_> = self.side(true).iter().map(usize::to_string).collect();
        let header =
            format!("controllable-AP: {} Acceptance: {} {}", outputs.join(" "), self.sets, self.formula());
        let text = self.hoa(&self.automata[0], &header, input)?;
        let mut specification: Specification = text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"));
        for monitor in &self.automata[1..] {
            let text = self.hoa(monitor, "Acceptance: 0 t", input)?;
            specification.add_monitor_from_reader(text.as_bytes(), "monitor", &Options::new()).unwrap();
        }
        for &(letters, weight) in &self.expressions {
            let holding = self.letters().filter(|letter| letters >> letter & 1 == 1);
            let expression = self.label(holding, |bit| format!("p{bit}"), input.arbitrary()?);
            specification.add_weight(&expression, amount(weight)).unwrap();
        }
        Ok(specification)
    }

    fn formula(&self) -> String {
        let Condition::Parity { max, odd } = self.condition else {
            return (0..self.sets).fold("t".into(), |formula, set| format!("Inf({set}) & {formula}"));
        };
        let accepts = |set: u32| (set % 2 == 1) == odd;
        let last = if accepts(if max { 1 } else { self.sets }) { "t" } else { "f" };
        (0..self.sets).map(|set| if max { set } else { self.sets - 1 - set }).fold(
            last.into(),
            |rest, set| {
                if accepts(set) { format!("Inf({set}) | ({rest})") } else { format!("({rest}) & Fin({set})") }
            },
        )
    }

    /// The sum of the letters, or the negated sum of the others.
    fn label(
        &self,
        letters: impl Iterator<Item = usize>,
        name: impl Fn(usize) -> String,
        negated: bool,
    ) -> String {
        let letters: Vec<_> = letters.collect();
        let product = |letter: usize| {
            let literal = |bit| format!("&{}{}", if letter >> bit & 1 == 1 { "" } else { "!" }, name(bit));
            format!("|t{}", (0..self.propositions).map(literal).collect::<String>())
        };
        let sum: String =
            self.letters().filter(|letter| letters.contains(letter) != negated).map(product).collect();
        format!("{}(f{sum})", if negated { "!" } else { "" })
    }

    /// An automaton's text, in one of several spellings.
    pub fn hoa(&self, table: &Table, header: &str, input: &mut Unstructured) -> Result<String> {
        let names: String = (0..self.propositions).map(|bit| format!(" \"p{bit}\"")).collect();
        let aliases: String =
            (0..self.propositions).map(|bit| format!("Alias: @{bit} !(!{bit})\n")).collect();
        let mut text =
            format!("HOA: v1 {aliases}Start: 0 {header} AP: {}{names} --BODY--\n", self.propositions);
        for (state, row) in table.iter().enumerate().rev() {
            let shared =
                row.iter().flatten().fold(u32::from(input.arbitrary::<u8>()?), |all, edge| all & edge.sets);
            let list = |sets: u32| {
                (0..self.sets)
                    .filter(|set| sets >> set & 1 == 1)
                    .map(|set| format!(" {set}"))
                    .collect::<String>()
            };
            let shared = if row.iter().any(Option::is_some) { shared } else { 0 };
            writeln!(text, "State: {state} {{{}}}", list(shared)).unwrap();
            let is_implicit = !row.contains(&None) && input.arbitrary()?;
            for (letter, edge) in row.iter().enumerate().filter_map(|(letter, edge)| Some((letter, (*edge)?)))
            {
                if !is_implicit && row[..letter].contains(&Some(edge)) && input.ratio(7, 8)? {
                    continue;
                } else if !is_implicit {
                    let (letters, prefix) = (
                        self.letters().filter(|&other| row[other] == Some(edge)),
                        *input.choose(&["", "@"])?,
                    );
                    write!(
                        text,
                        "[{}] ",
                        self.label(letters, |bit| format!("{prefix}{bit}"), input.arbitrary()?)
                    )
                    .unwrap();
                }
                writeln!(text, "{} <{}> {{{}}}", edge.target, amount(edge.weight), list(edge.sets & !shared))
                    .unwrap();
            }
        }
        Ok(text + "--END--")
    }

    /// The states of the automata after a letter, with its acceptance sets and its weight.
    pub fn step(&self, states: &[usize], letter: usize) -> Option<(Vec<usize>, u32, i64)> {
        let edges = self.automata.iter().zip(states).map(|(table, &state)| table[state][letter]);
        let edges: Vec<_> = edges.collect::<Option<_>>()?;
        let expressions =
            self.expressions.iter().map(|&(letters, weight)| i64::from(letters >> letter & 1) * weight);
        let weight = edges.iter().map(|edge| edge.weight).chain(expressions).sum();
        Some((edges.iter().map(|edge| edge.target).collect(), edges[0].sets, weight))
    }

    pub fn start(&self) -> Vec<usize> {
        vec![0; self.automata.len()]
    }

    /// Whether a run is accepted in which exactly these sets recur.
    pub fn accepts(&self, sets: u32) -> bool {
        match self.condition {
            Condition::GeneralizedBuchi => sets.trailing_ones() == self.sets,
            Condition::Parity { .. } => self.priority(sets, 0).0.is_multiple_of(2),
        }
    }

    /// A step's min-even priority, and the Büchi set that is due after it.
    fn priority(&self, sets: u32, due: u32) -> (u32, u32) {
        match self.condition {
            Condition::GeneralizedBuchi if due == self.sets => (0, 0),
            Condition::GeneralizedBuchi => (1, due + (sets >> due & 1)),
            Condition::Parity { max: false, odd } => {
                (sets.trailing_zeros().min(self.sets) + u32::from(odd), 0)
            }
            Condition::Parity { max: true, odd } => (sets.leading_zeros() + 1 + u32::from(odd), 0),
        }
    }

    /// The specification's value, or a controller's worst case.
    pub fn value(&self, controller: Option<&Controller>) -> Value {
        const NEUTRAL: u32 = 99;
        let mut game = Game::new();
        let first = (self.start(), 0, 0);
        let mut vertices: HashMap<_, Vertex> =
            [(first.clone(), game.add_vertex(Player::Odd, NEUTRAL).unwrap())].into();
        let mut pending = vec![first];
        while let Some(key) = pending.pop() {
            let (from, (states, due, own)) = (vertices[&key], key);
            for inputs in self.inputs() {
                let choice = game.add_vertex(Player::Even, NEUTRAL).unwrap();
                game.add_edge(from, choice, 0).unwrap();
                let answers: Vec<_> = match controller {
                    Some(controller) => controller[own].get(&inputs).copied().into_iter().collect(),
                    None => self
                        .letters()
                        .filter(|letter| letter & !self.outputs == inputs)
                        .map(|letter| (letter, 0))
                        .collect(),
                };
                for (letter, own) in answers {
                    let Some((states, sets, weight)) = self.step(&states, letter) else { continue };
                    let (priority, due) = self.priority(sets, due);
                    let to = *vertices.entry((states, due, own)).or_insert_with_key(|key| {
                        pending.push(key.clone());
                        game.add_vertex(Player::Odd, NEUTRAL).unwrap()
                    });
                    let coloured = game.add_vertex(Player::Even, priority).unwrap();
                    game.add_fractional_edge(choice, coloured, amount(2 * weight)).unwrap();
                    game.add_fractional_edge(coloured, to, amount(weight)).unwrap();
                }
            }
        }
        game.compute_values(&Options::new().dead_ends(DeadEnds::Lose)).unwrap().values().unwrap()[0]
    }
}

fn amount(weight: i64) -> Value {
    Value::new(weight.into(), PARTS.into()).unwrap()
}

fn table(input: &mut Unstructured, most_states: usize, propositions: usize, sets: u32) -> Result<Table> {
    let (states, has_gaps, most_weight) =
        (input.int_in_range(1..=most_states)?, input.ratio(1, 3)?, *input.choose(&[0, 2, 7])?);
    let mut table = Table::new();
    for _ in 0..states {
        let mut edges = Vec::new();
        for _ in 0..input.int_in_range(1..=5)? {
            let target = input.choose_index(states)?;
            let sets = input.int_in_range(0..=(1 << sets) - 1)?;
            edges.push(Some(Transition {
                target,
                sets,
                weight: input.int_in_range(-most_weight..=most_weight)?,
            }));
        }
        edges.extend(has_gaps.then_some(None));
        table.push((0..1 << propositions).map(|_| input.choose(&edges).copied()).collect::<Result<_>>()?);
    }
    Ok(table)
}
