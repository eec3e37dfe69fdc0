//! The model: games as users build them, the compact arena that solvers read, values and thresholds.

mod arena;
mod builder;
mod derived;
mod names;
mod numeral;
mod scale;
mod threshold;
mod value;
mod warning;

pub(crate) use arena::{Arena, Incoming};
pub(crate) use builder::check_vertex;
pub use builder::{Edge, Game};
pub(crate) use names::{Names, Origin};
pub(crate) use numeral::Numeral;
pub(crate) use scale::Scale;
pub use threshold::Threshold;
pub(crate) use threshold::{Bracket, Line};
pub use value::Value;
pub use warning::Warning;

use std::fmt;

/// A vertex: its index, from 0 to one less than [`Game::vertex_count`].
pub type Vertex = u32;

/// An edge: its index in the order in which the edges were added.
pub type EdgeId = u32;

/// The most vertices that a game can have.
pub const MAX_VERTICES: u32 = 1 << 30;

/// The most edges that a game can have.
pub const MAX_EDGES: u32 = u32::MAX;

/// Stands for "no vertex", "no edge" or "no position" in tables. It is never a valid index.
pub(crate) const NONE: u32 = u32::MAX;

/// One of the two players.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Player {
    /// Owner 0. She wants an even deciding priority and a high mean payoff.
    Even = 0,
    /// Owner 1. He wants an odd deciding priority or a low mean payoff.
    Odd = 1,
}

impl Player {
    /// The other player.
    pub fn opponent(self) -> Player {
        match self {
            Player::Even => Player::Odd,
            Player::Odd => Player::Even,
        }
    }

    /// The player whom a priority favours.
    pub(crate) fn of_priority(priority: u32) -> Player {
        if priority.is_multiple_of(2) { Player::Even } else { Player::Odd }
    }

    /// The name as a sentence has it.
    pub(crate) fn name(self) -> &'static str {
        ["Even", "Odd"][self as usize]
    }
}

/// Prints `even` or `odd`.
impl fmt::Display for Player {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["even", "odd"][*self as usize])
    }
}

/// Which of the priorities seen infinitely often decides a play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Convention {
    /// The least one must be even, as in the paper.
    #[default]
    MinEven,
    /// The greatest one must be even, as in PGSolver and Oink.
    MaxEven,
}

impl Convention {
    /// Orders priorities so that the one with the least rank decides.
    pub(crate) fn rank(self, priority: u32) -> u32 {
        match self {
            Convention::MinEven => priority,
            Convention::MaxEven => !priority,
        }
    }
}

/// Prints `min-even` or `max-even`.
impl fmt::Display for Convention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["min-even", "max-even"][*self as usize])
    }
}

/// What a vertex without successors means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DeadEnds {
    /// It is an error.
    #[default]
    Error,
    /// It has a loop of weight 0.
    Loop,
    /// Its owner loses, so plus infinity becomes a value.
    Lose,
}

/// Prints `error`, `loop` or `lose`.
impl fmt::Display for DeadEnds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["error", "loop", "lose"][*self as usize])
    }
}
