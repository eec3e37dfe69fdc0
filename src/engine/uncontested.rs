//! Parity wins that need no contest: cycles on which the winner owns every vertex.
//!
//! With many priorities, the recursion meets such a cycle only at the bottom of a long descent, while
//! its attractor often is most of the game.

use super::levels::Levels;
use super::payoff::Traps;
use super::proof::Recorder;
use super::tuning::{MANY_LEVELS, UNCONTESTED_BUDGET, WALKS_PER_PASS};
use super::zielonka::Recursion;
use crate::error::Run;
use crate::game::{Arena, Player, Vertex};
use crate::graph::{Subgame, Tarjan};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;

/// Whether the vertex's only edge is a loop.
#[inline]
fn is_sink(arena: &Arena, vertex: Vertex) -> bool {
    let slots = arena.slots(vertex);
    // The test that rarely holds comes first, so that the processor predicts it.
    slots.start < arena.slot_count() && arena.target(slots.start) == vertex && slots.len() == 1
}

#[inline]
fn has_loop(arena: &Arena, vertex: Vertex) -> bool {
    arena.successors(vertex).iter().fold(false, |any, &target| any | (target == vertex))
}

/// Whether the ranks leave room for many levels. Counting those takes a sort.
fn may_have_many_levels(arena: &Arena) -> bool {
    let ranks = arena.vertices().map(|vertex| arena.rank(vertex));
    let (least, greatest) = ranks.fold((u32::MAX, 0), |(lo, hi), rank| (lo.min(rank), hi.max(rank)));
    greatest.saturating_sub(least) as usize + 1 >= MANY_LEVELS
}

/// Lets each player take the cycles that are found without a sort, and their attractor: sinks, a cycle from a short
/// walk, and loops. With few priorities it looks for sinks alone, since the others would cost more than they save.
/// Returns the vertices on which it has found a loop.
pub(super) fn remove_obvious_cycles(
    arena: &Arena,
    subgame: &mut Subgame,
    recorder: &mut Recorder,
    meter: &mut Meter,
) -> Run<Vec<Vertex>> {
    meter.charge(arena.len().into())?;
    let sinks = memory::collect(arena.vertices().filter(|&vertex| is_sink(arena, vertex)))?;
    take_cycles(arena, sinks.chunks(1), subgame, recorder, meter)?;
    if subgame.is_empty() || !may_have_many_levels(arena) {
        return Ok(Vec::new());
    }
    for player in [Player::Even, Player::Odd] {
        let cycle = subgame.walk_to_own_cycle(arena, player, arena.size() / WALKS_PER_PASS, meter)?;
        take_cycles(arena, cycle.as_deref().into_iter(), subgame, recorder, meter)?;
    }
    let mut loops = Vec::new();
    for &vertex in subgame.vertices() {
        meter.scan(arena.slots(vertex).len())?;
        if has_loop(arena, vertex) {
            loops.try_push(vertex)?;
        }
    }
    let own_loops = loops.chunks(1).filter(|cycle| arena.owner(cycle[0]) == arena.parity(cycle[0]));
    take_cycles(arena, own_loops, subgame, recorder, meter)?;
    Ok(loops)
}

/// Each cycle is listed backward from its deciding vertex, and the player whom that favours can keep the play on it.
fn take_cycles<'c>(
    arena: &Arena,
    cycles: impl Iterator<Item = &'c [Vertex]> + Clone,
    subgame: &mut Subgame,
    recorder: &mut Recorder,
    meter: &mut Meter,
) -> Run {
    for player in [Player::Even, Player::Odd] {
        let base = subgame.front(player);
        for cycle in cycles.clone().filter(|cycle| arena.parity(cycle[0]) == player) {
            if subgame.contains(cycle[0]) {
                let mut next = cycle[cycle.len() - 1];
                for &vertex in cycle {
                    if subgame.notes_moves {
                        subgame.via[vertex] = next;
                    }
                    subgame.take(player, vertex);
                    next = vertex;
                }
                recorder.mark_cycle(cycle);
            }
        }
        let cycles_end = subgame.front(player);
        subgame.attract(arena, player, base, meter)?;
        recorder.mark_attracted(subgame, subgame.taken(player, cycles_end));
    }
    Ok(())
}

/// Lets each player take all cycles that he or she owns and wins, and their attractor, unless that proves slow.
pub(super) fn remove_controlled_cycles(
    arena: &Arena,
    levels: &Levels,
    subgame: &mut Subgame,
    recorder: &mut Recorder,
    meter: &mut Meter,
) -> Run {
    let mut tarjan = Tarjan::new(arena.len())?;
    let (mut traps, budget) = (Traps::default(), UNCONTESTED_BUDGET * arena.size());
    let mut open = Table::filled(arena.len(), false)?;
    for player in [Player::Even, Player::Odd] {
        let (whole, base) = (subgame.range(), subgame.front(player));
        let candidates = keep_candidates(arena, subgame, player, &mut open, meter)?;
        let successors = |vertex| arena.successors(vertex);
        let components =
            tarjan.components(candidates.iter().copied(), successors, |vertex| open[vertex], meter)?;
        candidates.iter().for_each(|&vertex| open[vertex] = false);
        let cyclic = components
            .iter()
            .filter(|members| members.len() > 1 || arena.successors(members[0]).contains(&members[0]));
        cyclic.flatten().for_each(|&vertex| subgame.take(player, vertex));

        // The opponent has no move among these vertices, so what the player wins there is won for good.
        subgame.set_range(subgame.taken(player, base));
        let mut recursion = Recursion::<i64>::new(arena, levels, None, recorder, &mut traps, meter)?;
        let won_to = if recursion.run(subgame, meter.work() + budget, meter)? { subgame.lo } else { base };
        subgame.set_range(if player == Player::Even { won_to..whole.end } else { whole.start..won_to });
        subgame.attract(arena, player, base, meter)?;
        recorder.mark_attracted(subgame, subgame.taken(player, won_to));
    }
    Ok(())
}

/// Lists the player's vertices that may lie on a cycle of such, and marks them as `open`. Sweeps drop those
/// with no open successor, for as long as that is cheaper than a search for components.
fn keep_candidates(
    arena: &Arena,
    subgame: &Subgame,
    player: Player,
    open: &mut Table<bool>,
    meter: &mut Meter,
) -> Run<Vec<Vertex>> {
    arena
        .vertices()
        .for_each(|vertex| open[vertex] = (arena.owner(vertex) == player) & subgame.contains(vertex));
    let mut candidates = memory::collect(arena.vertices())?;
    retain(&mut candidates, |vertex| open[vertex]);
    loop {
        let before = candidates.len();
        meter.charge(before as u64)?;
        retain(&mut candidates, |vertex| {
            open[vertex] = arena.successors(vertex).iter().fold(false, |any, &target| any | open[target]);
            open[vertex]
        });
        if candidates.len() >= before - before / 8 {
            return Ok(candidates);
        }
    }
}

/// As [`Vec::retain`], without a branch on an answer that is a toss-up.
fn retain(vertices: &mut Vec<Vertex>, mut keep: impl FnMut(Vertex) -> bool) {
    let mut kept = 0;
    for index in 0..vertices.len() {
        vertices[kept] = vertices[index];
        kept += usize::from(keep(vertices[kept]));
    }
    vertices.truncate(kept);
}
