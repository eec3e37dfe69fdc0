//! The game of a specification, in which the controller is Even. No letter is ever enumerated.
//!
//! A step takes three edges. At a state, Odd picks a menu: what the controller can choose from after some input.
//! Even picks an entry of it, and arrives at a vertex with the step's priority, which leads to the next state.
//! Her edge has three times the step's weight, so the game's values are means per step.

mod menus;
mod prices;

pub use menus::{Entry, Offer};

use super::automaton::Acceptance;
use super::budget::Numbering;
use super::diagrams::Set;
use super::specification::Specification;
use super::symbolic::{Symbolic, Transition};
use crate::error::Result;
use crate::game::{Game, Player, Vertex};
use crate::memory::{self, Grow};
use prices::Prices;
use std::fmt::Write;

const EDGES_PER_STEP: i128 = 3;
/// What the game's own tables take.
const BYTES_PER_EDGE: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    State(u32),
    Menu(u32),
    Arrival { target: u32, priority: u32 },
}

pub struct Board<'b> {
    pub symbolic: Symbolic<'b>,
    pub game: Game,
    acceptance: Acceptance,
    prices: Prices,
    /// The state of each automaton, and then the Büchi set that is due.
    states: Numbering<Vec<u32>>,
    /// By state, once it has a vertex.
    offers: Vec<Vec<Offer>>,
    entries: Numbering<Entry>,
    menus: Numbering<Vec<u32>>,
    /// By vertex. The start is first.
    places: Numbering<Place>,
}

impl<'b> Board<'b> {
    pub fn new(specification: &Specification, mut symbolic: Symbolic<'b>) -> Result<Board<'b>> {
        let prices = Prices::new(&symbolic.terms, &mut symbolic.diagrams)?;
        let (game, states, offers, entries, menus, places) = Default::default();
        let acceptance = specification.automaton.acceptance;
        let mut board = Board { symbolic, game, acceptance, prices, states, offers, entries, menus, places };
        let start = memory::filled(board.symbolic.automata.len() + 1, 0)?;
        board.symbolic.diagrams.budget.number_list(&mut board.states, &start)?;
        let start = board.vertex(Place::State(0))?;
        board.game.set_start(start)?;
        for vertex in 0.. {
            match board.places.get_index(vertex as usize) {
                Some(&Place::State(state)) => board.add_menus(vertex, state)?,
                Some(&Place::Menu(menu)) => board.add_entries(vertex, menu)?,
                Some(&Place::Arrival { target, .. }) => board.add_edge(vertex, Place::State(target), 0)?,
                None => break,
            }
        }
        Ok(board)
    }

    /// All that a state offers, sorted by rank.
    pub fn offers(&self, vertex: Vertex) -> &[Offer] {
        let Place::State(state) = self.places[vertex as usize] else { unreachable!("the vertex is a state") };
        &self.offers[state as usize]
    }

    /// What an edge of a menu stands for.
    pub fn entry(&self, vertex: Vertex, edge: u32) -> Entry {
        let Place::Menu(menu) = self.places[vertex as usize] else { unreachable!("the vertex is a menu") };
        self.entries[self.menus[menu as usize][edge as usize] as usize]
    }

    /// The difference between the greatest and the least weight of a step.
    pub fn spread(&self) -> i128 {
        let weights = self.entries.iter().map(|entry| entry.weight);
        weights.clone().max().unwrap_or(0) - weights.min().unwrap_or(0)
    }

    /// The game, with the states called as their files call them.
    pub fn into_labelled(mut self, specification: &Specification) -> Result<Game> {
        for (vertex, place) in (0..).zip(&self.places) {
            let &Place::State(state) = place else { continue };
            let (state, mut label) = (&self.states[state as usize], String::from("state"));
            for (automaton, &at) in specification.automata().zip(state) {
                let _ = write!(label, " {}", automaton.states[at as usize].number);
            }
            if let Acceptance::GeneralizedBuchi(_) = self.acceptance {
                let _ = write!(label, " stage {}", state[state.len() - 1]);
            }
            self.game.set_label(vertex, &label)?;
        }
        Ok(self.game)
    }

    fn vertex(&mut self, place: Place) -> Result<Vertex> {
        let vertex = self.symbolic.diagrams.budget.number(&mut self.places, place)?;
        if vertex < self.game.vertex_count() {
            return Ok(vertex);
        }
        let neutral = match self.acceptance {
            Acceptance::All => 0,
            Acceptance::Parity(greatest) => greatest,
            Acceptance::GeneralizedBuchi(_) => 1,
        };
        match place {
            Place::State(_) => self.game.add_vertex(Player::Odd, neutral),
            Place::Menu(menu) if self.menus[menu as usize].is_empty() => {
                self.game.add_vertex(Player::Even, 1)
            }
            Place::Menu(_) => self.game.add_vertex(Player::Even, neutral),
            Place::Arrival { priority, .. } => self.game.add_vertex(Player::Odd, priority),
        }
    }

    fn add_edge(&mut self, from: Vertex, to: Place, weight: i128) -> Result<()> {
        self.symbolic.diagrams.budget.spend(BYTES_PER_EDGE)?;
        let to = self.vertex(to)?;
        let weight = self.symbolic.amount(EDGES_PER_STEP * weight);
        self.game
            .add_fractional_edge(from, to, weight)
            .map(drop)
            .map_err(|error| error.at("the game's weights"))
    }

    fn add_entries(&mut self, vertex: Vertex, menu: u32) -> Result<()> {
        let len = self.menus[menu as usize].len() as u32;
        if len == 0 {
            return self.add_edge(vertex, Place::Menu(menu), 0);
        }
        (0..len).try_for_each(|edge| {
            let Entry { target, priority, weight } = self.entry(vertex, edge);
            self.add_edge(vertex, Place::Arrival { target, priority }, weight)
        })
    }

    fn add_menus(&mut self, vertex: Vertex, state: u32) -> Result<()> {
        let (budget, offers) = (self.symbolic.diagrams.budget, self.make_offers(state)?);
        for mut menu in menus::menus(&offers, &self.symbolic.diagrams)? {
            for place in &mut menu {
                *place = budget.number(&mut self.entries, offers[*place as usize].entry)?;
            }
            let menu = budget.number_list(&mut self.menus, &menu)?;
            self.add_edge(vertex, Place::Menu(menu), 0)?;
        }
        self.offers.try_extend((self.offers.len()..self.states.len()).map(|_| Vec::new()))?;
        self.offers[state as usize] = offers;
        Ok(())
    }

    fn make_offers(&mut self, state: u32) -> Result<Vec<Offer>> {
        let Symbolic { diagrams, automata, .. } = &mut self.symbolic;
        let from = memory::copied(&self.states[state as usize])?;
        let (mut to, mut offers) = (memory::copied(&from)?, Vec::new());
        // The transitions to try, each after those of the automata before it: its automaton, and their sums.
        let mut pending = Vec::new();
        let first = automata[0][from[0] as usize].iter().rev();
        pending.try_extend(first.map(|&transition| (0, transition, i128::from(transition.weight))))?;
        while let Some((automaton, Transition { letters, target, mark, .. }, weight)) = pending.pop() {
            to[automaton] = target;
            if let Some(monitor) = automata.get(automaton + 1) {
                for next in &monitor[from[automaton + 1] as usize] {
                    let letters = diagrams.and(letters, next.letters)?;
                    let joint = (
                        automaton + 1,
                        Transition { letters, mark, ..*next },
                        weight + i128::from(next.weight),
                    );
                    pending.try_extend((letters != Set::EMPTY).then_some(joint))?;
                }
                continue;
            }
            let priority;
            (priority, to[automata.len()]) = priority_and_stage(self.acceptance, mark, from[automata.len()]);
            let target = diagrams.budget.number_list(&mut self.states, &to)?;
            for tier in self.prices.tiers(letters, diagrams)? {
                let entry = Entry { target, priority, weight: weight + tier.weight };
                diagrams
                    .budget
                    .push(&mut offers, Offer { entry, inputs: tier.inputs, letters: tier.letters })?;
            }
        }
        offers.sort_unstable_by_key(|offer| (offer.entry.rank(), offer.letters));
        Ok(offers)
    }
}

/// Büchi sets are awaited in turn, and a step that completes the round has priority 0.
fn priority_and_stage(acceptance: Acceptance, mark: u64, stage: u32) -> (u32, u32) {
    let Acceptance::GeneralizedBuchi(sets) = acceptance else { return (mark as u32, 0) };
    let reached = stage + (mark >> stage).trailing_ones();
    if reached == sets { (0, 0) } else { (1, reached) }
}
