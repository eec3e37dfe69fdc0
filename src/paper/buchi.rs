//! Result 3: mean-payoff Büchi games in O(nmW).
//!
//! Odd wins where Even cannot reach a Büchi vertex (one of even priority), and where she loses the mean
//! payoff. Only his attractors are removed, so one decremental solver serves every iteration.

use super::decremental::Follower;
use crate::error::Run;
use crate::game::{Arena, Line, Player, Vertex};
use crate::graph::Subgame;
use crate::memory;
use crate::meter::Meter;

pub(super) fn solve(arena: &Arena, subgame: &mut Subgame, line: Line, meter: &mut Meter) -> Run {
    let mut measure = None;
    solve_with(arena, subgame, meter, |subgame, meter| {
        Follower::losers(&mut measure, arena, subgame, line, meter)
    })
}

pub(super) fn solve_with(
    arena: &Arena,
    subgame: &mut Subgame,
    meter: &mut Meter,
    mut payoff_losers: impl FnMut(&Subgame, &mut Meter) -> Run<Vec<Vertex>>,
) -> Run {
    loop {
        meter.statistics.rounds += 1;
        let mut lost = cannot_reach_buchi(arena, subgame, meter)?;
        if lost.is_empty() {
            lost = payoff_losers(subgame, meter)?;
        }
        if lost.is_empty() {
            subgame.concede(Player::Even);
            return Ok(());
        }
        subgame.remove_attractor(arena, Player::Odd, &lost, meter)?;
    }
}

fn cannot_reach_buchi(arena: &Arena, subgame: &mut Subgame, meter: &mut Meter) -> Run<Vec<Vertex>> {
    let whole = subgame.range();
    subgame.remove_attractor_of(arena, Player::Even, |vertex| arena.parity(vertex) == Player::Even, meter)?;
    let rest = memory::copied(subgame.vertices());
    subgame.set_range(whole);
    rest
}
