//! Result 6: mean-payoff parity games with d priorities in O(n^(d−1) mW).
//!
//! A level removes its player's attractor of the least priority, solves the rest, and gives the opponent
//! the attractor of what he or she won there, until that is nothing. Even's levels also give Odd what he
//! wins by the mean payoff, from one decremental solver each. Two priorities are the base cases.

use super::decremental::Follower;
use super::{buchi, cobuchi};
use crate::error::Run;
use crate::game::{Arena, Line, Player, Threshold};
use crate::graph::Subgame;
use crate::memory::{self, Grow};
use crate::meter::Meter;
use std::ops::Range;

/// A call of the recursion, kept on the heap.
struct Level {
    player: Player,
    /// Ranks below this count as the least priority: none of the other parity lies among them.
    next_rank: u32,
    unsolved: Range<u32>,
    measure: Option<Follower>,
}

pub(crate) fn winners(arena: &Arena, threshold: Threshold, meter: &mut Meter) -> Run<Vec<Player>> {
    let mut subgame = without_dead_ends(arena, meter)?;
    solve(arena, &mut subgame, threshold, meter)?;
    subgame.winners()
}

pub(super) fn without_dead_ends(arena: &Arena, meter: &mut Meter) -> Run<Subgame> {
    let mut subgame = Subgame::whole(arena)?;
    subgame.remove_dead_ends(arena, Player::Odd, meter)?;
    subgame.remove_dead_ends(arena, Player::Even, meter)?;
    Ok(subgame)
}

pub(super) fn solve(arena: &Arena, subgame: &mut Subgame, threshold: Threshold, meter: &mut Meter) -> Run {
    meter.statistics.threshold_solves += 1;
    let line = Line::new(threshold.bracket(subgame.len(), &arena.weight_range).at);
    let mut levels = Vec::new();
    descend(arena, subgame, line, &mut levels, meter)?;
    while let Some(mut level) = levels.pop() {
        meter.statistics.rounds += 1;
        let (split, opponent) = (subgame.lo, level.player.opponent());
        let conceded =
            if opponent == Player::Odd { split..level.unsolved.end } else { level.unsolved.start..split };
        let mut lost = memory::copied(&subgame.order[conceded])?;
        subgame.set_range(level.unsolved);
        if lost.is_empty() && level.player == Player::Even {
            lost = Follower::losers(&mut level.measure, arena, subgame, line, meter)?;
        }
        if lost.is_empty() {
            subgame.concede(level.player);
            continue;
        }
        subgame.remove_attractor(arena, opponent, &lost, meter)?;
        level.unsolved = subgame.range();
        open(arena, subgame, level, &mut levels, meter)?;
        descend(arena, subgame, line, &mut levels, meter)?;
    }
    Ok(())
}

/// Opens levels until a base case is left, and solves that.
fn descend(
    arena: &Arena,
    subgame: &mut Subgame,
    line: Line,
    levels: &mut Vec<Level>,
    meter: &mut Meter,
) -> Run {
    loop {
        meter.statistics.recursive_calls += 1;
        meter.charge(3 * u64::from(subgame.len()))?;
        let vertices = || subgame.vertices().iter().copied();
        let Some(least) = vertices().min_by_key(|&vertex| arena.rank(vertex)) else { return Ok(()) };
        let player = arena.parity(least);
        let ranks_of = |player| {
            vertices().filter(move |&vertex| arena.parity(vertex) == player).map(|vertex| arena.rank(vertex))
        };
        let next_rank =
            ranks_of(player.opponent()).min().filter(|&next| ranks_of(player).any(|rank| rank > next));
        match (next_rank, player) {
            (None, Player::Even) => return buchi::solve(arena, subgame, line, meter),
            (None, Player::Odd) => return cobuchi::solve(arena, subgame, line, meter),
            (Some(next_rank), _) => {
                let level = Level { player, next_rank, unsolved: subgame.range(), measure: None };
                open(arena, subgame, level, levels, meter)?;
            }
        }
    }
}

fn open(
    arena: &Arena,
    subgame: &mut Subgame,
    level: Level,
    levels: &mut Vec<Level>,
    meter: &mut Meter,
) -> Run {
    subgame.remove_attractor_of(arena, level.player, |vertex| arena.rank(vertex) < level.next_rank, meter)?;
    levels.try_push(level)
}
