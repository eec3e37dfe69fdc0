//! Subgames, attractors and strongly connected components.

mod attractor;
mod components;
mod subgame;

pub(crate) use components::{Components, Tarjan};
pub(crate) use subgame::Subgame;
