//! Subgames, attractors and connected components.

mod attractor;
mod components;
mod pieces;
pub(crate) mod prefetch;
mod steps;
mod subgame;

pub(crate) use components::{Components, Tarjan};
pub(crate) use pieces::Pieces;
pub(crate) use subgame::Subgame;
