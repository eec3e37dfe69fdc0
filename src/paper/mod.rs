//! The algorithms of "Faster Algorithms for Mean-Payoff Parity Games" by Chatterjee, Henzinger and
//! Svozil, one to a file. `docs/algorithms.md` lists where they depart from its text.
//!
//! W is the greatest magnitude of a cost, that is, of a weight after the threshold is taken off.
//! A threshold solver ends with its subgame empty: Even's region lies below `subgame.lo`.

#[cfg(test)]
mod bounds;
mod buchi;
mod cobuchi;
mod decremental;
mod measure;
mod parity;
mod subset;
mod values;

pub(crate) use decremental::Decremental;
pub(crate) use parity::winners;
pub(crate) use subset::winning_subset;
pub(crate) use values::values;
