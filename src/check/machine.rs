//! Checking a machine: its table follows the game's edges, and its worst case is what it says.
//!
//! Against a machine only the opponent chooses, so the worst case is a matter of cycles in the graph of its states.

use super::{paths, reject};
use crate::error::Result;
use crate::game::{Arena, Game, NONE, Player, Value};
use crate::graph::decided_by;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use crate::strategy::{Claim, Machine, State, States};

pub(crate) fn check_machine(game: &Game, machine: &Machine, meter: &mut Meter) -> Result<()> {
    let Claim { player, parity, dead_ends, value, guarantee, credit } = machine.claim;
    let arena = parity.applied(Arena::new(game, dead_ends)?)?;
    if machine.states.vertices.iter().any(|&vertex| vertex >= arena.len()) {
        return Err(reject("the machine is for another game, which has more vertices"));
    }
    for (index, state) in machine.states().enumerate() {
        meter.scan(state.next.len())?;
        if let Some(fault) = fault(game, &arena, machine, state) {
            return Err(reject(format_args!("state {index}, at {}, {fault}", game.describe(state.vertex))));
        }
    }
    let (graph, names) = reachable(&arena, &machine.states, meter)?;
    let worst = match player {
        Player::Even => {
            let odd = decided_by(&graph, Player::Odd, meter)?.pop().map(|members| names[members[0] as usize]);
            if let Some(state) = odd.filter(|_| guarantee > Value::NEG_INFINITY) {
                let vertex = game.describe(machine.states.vertices[state]);
                return Err(reject(format_args!(
                    "state {state}, at {vertex}, lies on a cycle that its odd priority decides"
                )));
            }
            let is_lost = odd.is_some() || has_dead_end(&graph, Player::Even);
            if is_lost { Value::NEG_INFINITY } else { paths::least_mean(&graph, meter)? }
        }
        Player::Odd => best_for_even(&graph, meter)?,
    };
    let worst = game.scale.to_user(worst);
    let is_beyond = |value: &Value| if player == Player::Even { worst > *value } else { worst < *value };
    if worst != guarantee {
        return Err(reject(format_args!("the machine's worst case is {worst}, not {guarantee}")));
    } else if let Some(value) = value.filter(is_beyond) {
        return Err(reject(format_args!("the machine guarantees {worst}, so the value cannot be {value}")));
    }
    let Some(credit) = credit else { return Ok(()) };
    let sums = paths::lightest(&graph, 0.into(), meter)?.ok().filter(|_| !has_dead_end(&graph, Player::Even));
    match game.scale.to_user(sums.map_or(Value::INFINITY, |sums| Value::lowest(-sums[0], 1))) {
        needed if needed == credit => Ok(()),
        needed => Err(reject(format_args!("the machine needs a credit of {needed}, not {credit}"))),
    }
}

/// What is wrong with a state, if anything.
fn fault(game: &Game, arena: &Arena, machine: &Machine, state: State) -> Option<String> {
    let (targets, owner) = (arena.successors(state.vertex), arena.owner(state.vertex));
    let played = match state.edge {
        Some(_) if owner != machine.player() => {
            return Some(format!("has an edge, but {} moves there", owner.name()));
        }
        Some(edge) if edge as usize >= targets.len() => {
            return Some(format!(
                "has the edge {edge}, but the vertex has {}, counted from 0",
                targets.len()
            ));
        }
        Some(edge) => &targets[edge as usize..][..1],
        None if owner == machine.player() && !targets.is_empty() => {
            return Some(format!("has no edge, but {} moves there", owner.name()));
        }
        None => targets,
    };
    if state.next.len() != played.len() {
        return Some(format!("has {} next states, but needs {}", state.next.len(), played.len()));
    }
    let (&next, &target) =
        state.next.iter().zip(played).find(|&(&next, &target)| machine.states.vertices[next] != target)?;
    Some(format!("goes on to state {next}, but its edge leads to {}", game.describe(target)))
}

/// The graph of the states that the start reaches, from 0 on, and their numbers in the machine.
fn reachable(arena: &Arena, states: &States, meter: &mut Meter) -> Result<(Arena<'static>, Vec<u32>)> {
    let (mut local, mut names) = (Table::filled(states.len(), NONE)?, vec![states.start]);
    local[states.start] = 0;
    let mut done = 0;
    while let Some(&state) = names.get(done) {
        for &next in states.get(state).next {
            if local[next] == NONE {
                local[next] = names.len() as u32;
                names.try_push(next)?;
            }
        }
        done += 1;
    }
    let vertices = memory::collect(names.iter().map(|&state| states.vertices[state]))?;
    let moves = |index: u32, _| {
        states.moves(arena, names[index as usize]).map(|(next, weight)| (local[next], weight))
    };
    Ok((arena.derive(&vertices, states.next.len(), moves, meter)?, names))
}

fn has_dead_end(graph: &Arena, owner: Player) -> bool {
    graph.vertices().any(|vertex| graph.owner(vertex) == owner && graph.successors(vertex).is_empty())
}

/// She picks a strongly connected set that an even priority decides, visits that ever more rarely, and earns
/// the greatest mean in it. That is found as the least for the weights −1 − w, which always fit.
fn best_for_even(graph: &Arena, meter: &mut Meter) -> Result<Value> {
    if has_dead_end(graph, Player::Odd) {
        return Ok(Value::INFINITY);
    }
    let mut set_of = Table::filled(graph.len(), NONE)?;
    for (index, members) in (0..).zip(decided_by(graph, Player::Even, meter)?) {
        members.into_iter().for_each(|member| set_of[member] = index);
    }
    let set_of = &set_of;
    let inner = |vertex: u32, _| {
        let edges = graph
            .edges(vertex)
            .filter(move |&(target, _)| set_of[vertex] != NONE && set_of[target] == set_of[vertex]);
        edges.map(|(target, weight)| (target, !weight))
    };
    let least =
        paths::least_mean(&graph.derive(&memory::collect(graph.vertices())?, 0, inner, meter)?, meter)?;
    Ok(if least.is_finite() { Value::from(-1).minus(least) } else { Value::NEG_INFINITY })
}
