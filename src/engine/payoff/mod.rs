//! The mean payoff alone, whatever the priorities.

pub(super) mod decremental;
mod heap;
mod improvement;
pub(super) mod potential;
pub(super) mod width;
