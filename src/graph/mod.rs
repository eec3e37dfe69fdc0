//! Subgames, attractors and connected components.

mod attractor;
mod batch;
mod components;
mod deciding;
mod locality;
mod pieces;
pub(crate) mod prefetch;
mod steps;
mod subgame;
mod taker;
mod waiting;
mod walk;

pub(crate) use components::{Components, Tarjan};
pub(crate) use deciding::{decided_by, decided_where};
pub(crate) use pieces::Pieces;
pub(crate) use subgame::Subgame;
