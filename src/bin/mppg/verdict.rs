//! A solution's result for one vertex.

use mppg::{Player, Solution, Value, Vertex};
use std::fmt;

/// What a solution says about one vertex. Better for Even is greater, except for credits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Odd,
    Even,
    Number(Value),
}

impl Verdict {
    pub fn of(solution: &Solution, vertex: Vertex) -> Verdict {
        match solution.values().or(solution.credits()) {
            Some(numbers) => Verdict::Number(numbers[vertex as usize]),
            None if solution.winners().is_some_and(|winners| winners[vertex as usize] == Player::Even) => {
                Verdict::Even
            }
            None => Verdict::Odd,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Verdict::Odd => Player::Odd.fmt(f),
            Verdict::Even => Player::Even.fmt(f),
            Verdict::Number(number) => number.fmt(f),
        }
    }
}

/// What the verdicts of a solution are called.
pub fn heading(solution: &Solution) -> &'static str {
    match (solution.winners(), solution.values()) {
        (Some(_), _) => "winner",
        (_, Some(_)) => "value",
        _ => "credit",
    }
}
