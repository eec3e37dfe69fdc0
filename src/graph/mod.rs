//! Subgames, attractors and strongly connected components.

mod attractor;
mod components;
pub(crate) mod prefetch;
mod pushing;
mod subgame;

pub(crate) use components::{Components, Tarjan};
pub(crate) use subgame::Subgame;
