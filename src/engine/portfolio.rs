//! Plain parity games. The recursion is the fastest on most, and tangle learning is the more robust,
//! so once the recursion proves slow they take turns, and the first to finish answers.

use super::levels::Priorities;
use super::proof::recorder::Recorder;
use super::tangles::TangleLearning;
use super::uncontested::remove_controlled_cycles;
use super::zielonka::Recursion;
use crate::error::Run;
use crate::game::{Arena, Player};
use crate::graph::Subgame;
use crate::memory;
use crate::meter::Meter;

/// The length of a turn, in passes over the whole arena. The recursion starts with several.
const TURN: u64 = if super::EAGER { 1 } else { 32 };

const HEAD_START: u64 = if super::EAGER { 1 } else { 6 };

const MANY_LEVELS: usize = if super::EAGER { 6 } else { 32 };

/// Lets each player take what he or she wins of the subgame when weights are ignored.
pub(super) fn solve(
    arena: &Arena,
    priorities: &Priorities,
    subgame: &mut Subgame,
    mut recorder: Option<&mut Recorder>,
    meter: &mut Meter,
) -> Run {
    let turn = TURN * (u64::from(arena.slot_count()) + u64::from(arena.len()));
    if priorities.levels() >= MANY_LEVELS {
        remove_controlled_cycles(arena, priorities, subgame, recorder.as_deref_mut(), turn, meter)?;
    }
    let whole = subgame.range();
    let mut recursion = Recursion::<i64>::new(arena, priorities, None, recorder.as_deref_mut(), meter)?;
    if recursion.run(subgame, meter.work() + turn, meter)? {
        return Ok(());
    }
    recursion.become_thorough(subgame, meter)?;
    if recursion.run(subgame, meter.work() + HEAD_START * turn, meter)? {
        return Ok(());
    }
    let mut fresh = subgame.try_clone()?;
    fresh.set_range(whole.clone());
    let mut learning = TangleLearning::new(arena, priorities, fresh)?;
    while !learning.run(meter.work() + turn, meter)? {
        if recursion.run(subgame, meter.work() + turn, meter)? {
            return Ok(());
        }
    }
    drop(recursion);
    *subgame = learning.subgame;
    let Some(recorder) = recorder else { return Ok(()) };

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
        Recursion::<i64>::new(&fixed, priorities, None, Some(recorder), meter)?.run(
            subgame,
            u64::MAX,
            meter,
        )?;
    }
    subgame.forget_edges();
    subgame.set_range(split..split);
    Ok(())
}
