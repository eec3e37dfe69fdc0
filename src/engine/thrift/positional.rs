//! Where Even reaches an aim without memory. That is NP-complete, so this finds much, but not always all.
//!
//! Each objective has a certificate that allows many edges: a potential, or an order. Any strategy that wins the
//! other objective on those edges wins both. What she wins that way is removed, and the rest tried again.

use super::search::{self, Dominion};
use crate::engine::energy::GoodCredits;
use crate::engine::proof::Recorder;
use crate::engine::threshold::prove_threshold;
use crate::engine::tuning::POSITIONAL_TRIES;
use crate::error::Run;
use crate::game::{Arena, Line, NONE, Player, Threshold, Value, Vertex};
use crate::graph::Subgame;
use crate::memory::{self, Table};
use crate::meter::Meter;
use crate::strategy::Role;

/// A subgame from which she has taken what was found. Her moves are its `via`.
pub(super) fn region(
    arena: &Arena,
    aim: Value,
    start: Option<Vertex>,
    search_budget: &mut u64,
    meter: &mut Meter,
) -> Run<Subgame> {
    let mut subgame = Subgame::whole(arena)?;
    for _ in 0..POSITIONAL_TRIES {
        if subgame.is_empty() {
            break;
        }
        let (rest, names) = subgame.extract(arena, subgame.range(), meter)?;
        let line = Threshold::at_least(aim).bracket(rest.len(), &rest.weight_range).at;
        let mut found = on_paid_edges(&rest, line, meter)?;
        if found.is_empty() {
            found = on_ordered_edges(&rest, line, meter)?;
        }
        if found.is_empty() {
            let first = names.iter().position(|&name| Some(name) == start).map(|local| local as Vertex);
            found = search::dominion(&rest, line, first, search_budget, meter)?;
        }
        if found.is_empty() {
            break;
        }
        let base = subgame.lo;
        for (vertex, target) in found {
            subgame.take(Player::Even, names[vertex]);
            if rest.owner(vertex) == Player::Even {
                subgame.via[names[vertex]] = names[target];
            }
        }
        subgame.attract(arena, Player::Even, base, meter)?;
    }
    Ok(subgame)
}

/// Wins parity on the edges that her good credits pay for.
fn on_paid_edges(arena: &Arena, line: Value, meter: &mut Meter) -> Run<Dominion> {
    let (mut good, mut subgame) = (GoodCredits::<i128>::new(arena, Line::new(line))?, Subgame::whole(arena)?);
    good.solve(&mut subgame, &mut Recorder::new(arena, None)?, meter)?;
    let steps = good.prefer_parity(&subgame, meter)?;
    memory::collect(steps.iter().map(|step| (step.vertex, good.moves[step.vertex])))
}

/// Wins the mean payoff on the edges that the order of a proof allows.
fn on_ordered_edges(arena: &Arena, line: Value, meter: &mut Meter) -> Run<Dominion> {
    let (_, [even, _]) = prove_threshold(arena, Threshold::at_least(line), meter)?;
    // Each vertex's place, and the one before which its moves must stay.
    let mut places = Table::filled(arena.len(), (NONE, 0))?;
    for (place, step) in (0..).zip(even.iter().flat_map(|section| &section.steps)) {
        places[step.vertex] = (place, place + if let Role::Head { span, .. } = step.role { span } else { 0 });
    }
    let places = &places;
    let allowed =
        |_, vertex| arena.edges(vertex).filter(move |&(target, _)| places[target].0 < places[vertex].1);
    let ordered = arena.derive(&memory::collect(arena.vertices())?, arena.len() as usize, allowed, meter)?;
    on_paid_edges(&ordered, line, meter)
}
