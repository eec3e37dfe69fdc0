//! The mean payoff alone, whatever the priorities.
//!
//! | File | Job |
//! |---|---|
//! | `potential` | the potential, and the log that takes changes back |
//! | `repair` | making it valid on a subgame |
//! | `suspects` | finding the vertices at which it is not valid |
//! | `improvement` | one round of strategy improvement, which raises them |
//! | `fetching` | loading memory ahead of those two |
//! | `estimate` | a better start, where rounds are costly |
//! | `decremental` | the game under deletions, and least credits |
//! | `traps` | the list of what Odd has won |
//! | `clues` | that list and the potential, handed from one threshold to the next |
//! | `heap`, `width` | the priority queue, and integers of 64 or 128 bits |

mod clues;
mod decremental;
mod estimate;
mod fetching;
mod heap;
mod improvement;
mod potential;
mod repair;
mod suspects;
mod traps;
mod width;

pub(super) use clues::Clues;
pub(crate) use decremental::Decremental;
pub(super) use potential::{Checkpoint, Potential};
pub(super) use traps::{Trapped, Traps};
pub(super) use width::Number;
