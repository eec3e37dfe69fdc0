//! Plain parity games. The recursion is the fastest on most, and tangle learning is the more robust,
//! so once the recursion proves slow they take turns, and the first to finish answers.

use super::levels::Levels;
use super::proof::Recorder;
use super::tangles::TangleLearning;
use super::tuning::{HEAD_START, MANY_LEVELS, TURN};
use super::uncontested::remove_controlled_cycles;
use super::zielonka::Recursion;
use crate::error::Run;
use crate::game::{Arena, Player};
use crate::graph::Subgame;
use crate::memory;
use crate::meter::Meter;

/// Lets each player take what he or she wins of the subgame when weights are ignored.
pub(super) fn solve(
    arena: &Arena,
    levels: &Levels,
    subgame: &mut Subgame,
    recorder: &mut Recorder,
    meter: &mut Meter,
) -> Run {
    let turn = TURN * (u64::from(arena.slot_count()) + u64::from(arena.len()));
    if levels.count() >= MANY_LEVELS {
        remove_controlled_cycles(arena, levels, subgame, recorder, turn, meter)?;
    }
    let whole = subgame.range();
    let mut recursion = Recursion::<i64>::new(arena, levels, None, recorder, meter)?;
    if recursion.run(subgame, meter.work() + turn, meter)? {
        return Ok(());
    }
    recursion.become_thorough(subgame, meter)?;
    if recursion.run(subgame, meter.work() + HEAD_START * turn, meter)? {
        return Ok(());
    }
    let mut fresh = subgame.try_clone()?;
    fresh.set_range(whole.clone());
    let mut learning = TangleLearning::new(arena, levels, fresh)?;
    while !learning.run(meter.work() + turn, meter)? {
        if recursion.run(subgame, meter.work() + turn, meter)? {
            return Ok(());
        }
    }
    drop(recursion);
    *subgame = learning.subgame;
    if !recorder.is_on() {
        return Ok(());
    }

    // With the winners' moves fixed, the recursion never has to solve a part twice, and it yields the proof.
    let split = subgame.lo;
    let winner = |vertex| if subgame.position[vertex] < split { Player::Even } else { Player::Odd };
    let played = |vertex, target| {
        (arena.owner(vertex) != winner(vertex) || subgame.via[vertex] == target).then_some(target)
    };
    let fixed = arena.restrict(&memory::collect(arena.vertices())?, played, meter)?;
    subgame.forget_edges();
    for region in [whole.start..split, split..whole.end] {
        subgame.set_range(region);
        Recursion::<i64>::new(&fixed, levels, None, recorder, meter)?.run(subgame, u64::MAX, meter)?;
    }
    subgame.forget_edges();
    subgame.set_range(split..split);
    Ok(())
}
