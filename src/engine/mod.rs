//! The fast solver. `docs/algorithms.md` explains the algorithms and why they are right.
//!
//! Each part uses only those below it:
//!
//! | Part | Job |
//! |---|---|
//! | `machine` | strategies as finite machines |
//! | `thrift` | Even's strategy with the least memory |
//! | `energy` | least credits, with parity |
//! | `values` | splits the game at thresholds until each part has one value |
//! | `one_player` | values by policy iteration, where only one player has choices |
//! | `threshold` | the stages of one solve: dead ends, parity alone, both objectives |
//! | `portfolio` | lets the recursion and tangle learning take turns |
//! | `uncontested` | removes the cycles that one player owns and wins |
//! | `lost_loops` | hides the loops that their owner loses |
//! | `zielonka` | the recursion on priorities |
//! | `proof` | turns a solve into a proof |
//! | `tangles` | tangle learning |
//! | `payoff` | the mean payoff alone |
//! | `levels` | the vertices by priority |
//! | `tuning` | every limit and constant |

mod energy;
mod levels;
mod lost_loops;
mod machine;
mod one_player;
mod payoff;
mod portfolio;
mod proof;
mod tangles;
mod threshold;
mod thrift;
mod tuning;
mod uncontested;
mod values;
mod zielonka;

pub(crate) use energy::credits;
pub(crate) use machine::{Built, Refusal, Workshop};
pub(crate) use payoff::Decremental;
pub(crate) use threshold::{prove_threshold, winners};
pub(crate) use thrift::stages;
pub(crate) use values::{prove_values, values};
