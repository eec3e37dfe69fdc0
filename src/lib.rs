//! Exact solving of mean-payoff parity games: who wins at a threshold, what each vertex is worth, and
//! how to play, with a checkable proof of each answer.
//!
//! Two players move a token along a graph forever. [`Even`](Player::Even) wants the least priority seen
//! infinitely often to be even, and then the highest mean weight. [`Odd`](Player::Odd) wants the opposite.
//!
//! ```
//! use mppg::{Game, Options, Player, Threshold, Value};
//!
//! let mut game = Game::new();
//! let work = game.add_vertex(Player::Even, 1)?;
//! let report = game.add_vertex(Player::Odd, 0)?;
//! game.add_edge(work, report, 3)?;
//! game.add_edge(report, work, -2)?;
//! game.add_edge(report, report, 4)?;
//!
//! let options = Options::new().strategies(true);
//! let solution = game.compute_values(&options)?;
//! assert_eq!(solution.values(), Some(&[Value::new(1, 2)?; 2][..]));
//! solution.certificate()?.verify(&game, &options)?;
//!
//! let solution = game.solve_threshold(Threshold::at_least(1), &options)?;
//! assert_eq!(solution.winners(), Some(&[Player::Odd; 2][..]));
//! # Ok::<(), mppg::Error>(())
//! ```
//!
//! [`Game`] is where to start. The same library has a C ABI, declared in `include/mppg.h`.

mod eager;
mod error;
mod memory;
mod meter;
mod printable;

mod game;
mod graph;
mod strategy;

mod check;
mod engine;
mod exhaustive;
mod paper;

mod ffi;
mod formats;
mod solve;
#[cfg(feature = "synthesis")]
pub mod synthesis;

#[cfg(test)]
extern crate self as mppg;
#[cfg(test)]
mod replay;

pub use error::{Error, ErrorKind, Result};
pub use formats::{Format, MachineFormat, ReadOptions};
pub use game::{
    Convention, DeadEnds, Edge, EdgeId, Game, MAX_EDGES, MAX_VERTICES, Player, Threshold, Value, Vertex,
    Warning,
};
pub use meter::{CancelToken, Progress, Statistics};
pub use solve::{Algorithm, Decremental, Options, Solution};
pub use strategy::{Certificate, Controller, Goal, Machine, State, Witness};

/// Runs the README's Rust code as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
