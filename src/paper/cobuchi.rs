//! Result 5: mean-payoff coBüchi games in O(nmW).
//!
//! Even wins where she wins the mean payoff while avoiding Odd's attractor of the odd priority. That
//! subgame both gains and loses vertices between iterations, so no measure can be kept. Instead each
//! iteration settles for a winning subset, whose vertices pay for finding it.

use super::subset::winning_subset;
use crate::error::Run;
use crate::game::{Arena, Line, Player, Vertex};
use crate::graph::Subgame;
use crate::meter::Meter;

pub(super) fn solve(arena: &Arena, subgame: &mut Subgame, line: Line, meter: &mut Meter) -> Run {
    solve_with(arena, subgame, meter, |safe, meter| winning_subset(safe, line, meter))
}

pub(super) fn solve_with(
    arena: &Arena,
    subgame: &mut Subgame,
    meter: &mut Meter,
    payoff_winners: impl Fn(&Arena, &mut Meter) -> Run<Vec<Vertex>>,
) -> Run {
    loop {
        meter.statistics.rounds += 1;
        let unsolved = subgame.range();
        subgame.remove_attractor_of(
            arena,
            Player::Odd,
            |vertex| arena.parity(vertex) == Player::Odd,
            meter,
        )?;
        let (safe, original) = subgame.extract(arena, subgame.range(), meter)?;
        subgame.set_range(unsolved);
        let mut won = payoff_winners(&safe, meter)?;
        if won.is_empty() {
            subgame.concede(Player::Odd);
            return Ok(());
        }
        won.iter_mut().for_each(|vertex| *vertex = original[*vertex]);
        subgame.remove_attractor(arena, Player::Even, &won, meter)?;
    }
}
