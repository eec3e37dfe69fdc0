//! The fast solver. `docs/algorithms.md` describes how its parts work together.

mod levels;
mod payoff;
mod portfolio;
mod proof;
mod tangles;
mod threshold;
mod uncontested;
mod values;
mod zielonka;

/// Fuzzing builds switch to every fallback early, so that small games reach those too.
const EAGER: bool = cfg!(fuzzing);

pub(crate) use payoff::decremental::Decremental;
pub(crate) use threshold::{prove_threshold, winners};
pub(crate) use values::{prove_values, values};
