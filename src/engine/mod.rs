//! The fast solver. `docs/algorithms.md` describes how its parts work together.

mod cycles;
mod decremental;
mod guess;
mod improvement;
mod number;
mod parity;
mod potential;
mod priorities;
mod queue;
mod recorder;
mod recursion;
mod tangles;
mod threshold;
mod values;

/// Fuzzing builds switch to every fallback early, so that small games reach those too.
const EAGER: bool = cfg!(fuzzing);

pub(crate) use decremental::Decremental;
pub(crate) use threshold::{prove_threshold, winners};
pub(crate) use values::{prove_values, values};
