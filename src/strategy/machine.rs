//! A strategy as an explicit finite machine.

use super::Parity;
use crate::error::Run;
use crate::game::{Arena, DeadEnds, NONE, Player, Value, Vertex};
use crate::memory::{Grow, Table};
use std::sync::Arc;

/// A player's strategy as a table, with what it guarantees. Each state stands for one vertex.
///
/// Get one from [`Game::machine`](crate::Game::machine) or from a file. Clones are cheap.
///
/// ```
/// use mppg::{Game, Goal, Options, Value};
///
/// let game: Game = "mppg 2 min-even; 0 1 0 0:1,1:0; 1 0 0 0:0;".parse()?;
/// let machine = game.machine(0, Goal::within(Value::new(1, 2)?), &Options::new())?;
/// assert_eq!(machine.guarantee(), Value::new(1, 2)?);
///
/// let (mut state, mut visited) = (machine.start(), Vec::new());
/// for _ in 0..8 {
///     let now = machine.state(state).unwrap();
///     visited.push(now.vertex);
///     state = now.next[0];
/// }
/// assert_eq!(visited, [0, 1, 0, 0, 0, 1, 0, 0]);
/// machine.verify(&game, &Options::new())?;
/// # Ok::<(), mppg::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Machine {
    pub(crate) states: Arc<States>,
    pub(crate) claim: Claim,
}

/// One state of a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State<'m> {
    /// Where the play is.
    pub vertex: Vertex,
    /// The machine's move, as a place among the vertex's edges. `None` at the opponent's vertices and at dead ends.
    pub edge: Option<u32>,
    /// The state after the machine's move, or after each of the opponent's edges, in order.
    pub next: &'m [u32],
}

/// What a machine says about itself, in the user's unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Claim {
    pub player: Player,
    pub parity: Parity,
    /// `Error` unless the game has dead ends.
    pub dead_ends: DeadEnds,
    pub value: Option<Value>,
    pub guarantee: Value,
    pub credit: Option<Value>,
}

impl Machine {
    /// Whose strategy it is.
    pub fn player(&self) -> Player {
        self.claim.player
    }

    /// The value of its start vertex. A file may leave that out, and [`Machine::verify`] does not prove it.
    pub fn value(&self) -> Option<Value> {
        self.claim.value
    }

    /// Its exact worst case: the least mean payoff of any play for Even's machine, and the greatest for Odd's.
    /// A play that breaks parity is worth minus infinity.
    pub fn guarantee(&self) -> Value {
        self.claim.guarantee
    }

    /// If it was built for a credit: the least one with which it never falls below 0.
    pub fn credit(&self) -> Option<Value> {
        self.claim.credit
    }

    /// Whether its guarantee takes priorities into account.
    pub fn has_parity(&self) -> bool {
        self.claim.parity == Parity::Required
    }

    /// The policy for dead ends that it was built for. It is [`DeadEnds::Error`] if the game has none.
    pub fn dead_ends(&self) -> DeadEnds {
        self.claim.dead_ends
    }

    /// The state in which it starts.
    pub fn start(&self) -> u32 {
        self.states.start
    }

    /// The number of states.
    pub fn state_count(&self) -> u32 {
        self.states.len()
    }

    /// The state with this index, if there is one.
    pub fn state(&self, index: u32) -> Option<State<'_>> {
        (index < self.state_count()).then(|| self.states.get(index))
    }

    /// All states, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State<'_>> + Clone {
        (0..self.state_count()).map(|index| self.states.get(index))
    }
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct States {
    pub start: u32,
    pub vertices: Table<Vertex>,
    edges: Table<u32>,
    /// Where each state's part of `next` ends.
    ends: Table<u32>,
    pub next: Table<u32>,
}

impl States {
    pub fn len(&self) -> u32 {
        self.vertices.len() as u32
    }

    pub fn get(&self, index: u32) -> State<'_> {
        let first = if index == 0 { 0 } else { self.ends[index - 1] };
        let edge = Some(self.edges[index]).filter(|&edge| edge != NONE);
        State { vertex: self.vertices[index], edge, next: &self.next[first..self.ends[index]] }
    }

    /// Adds a state, whose successors are those added to `next` since the last one.
    pub fn push(&mut self, vertex: Vertex, edge: Option<u32>) -> Run {
        self.vertices.try_push(vertex)?;
        self.edges.try_push(edge.unwrap_or(NONE))?;
        self.ends.try_push(self.next.len() as u32)
    }

    /// The next state and the weight of each move from a state, which must fit the arena.
    pub fn moves(&self, arena: &Arena, index: u32) -> impl Iterator<Item = (u32, i64)> {
        let State { vertex, edge, next } = self.get(index);
        let slots = arena.offsets[vertex] + edge.unwrap_or(0)..;
        next.iter().zip(slots).map(move |(&next, slot)| (next, arena.weight(slot)))
    }
}
