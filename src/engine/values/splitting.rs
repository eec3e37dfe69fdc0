//! Solving one part of the game, or splitting it into smaller ones.

use super::guesses::{self, Guess};
use super::pivots::Pivots;
use crate::engine::one_player;
use crate::engine::payoff::Clues;
use crate::engine::threshold::Solver;
use crate::error::Run;
use crate::game::{Arena, Threshold, Value, Vertex};
use crate::graph::{Pieces, Subgame};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use std::ops::{Range, RangeInclusive};

/// A subgame with the same values as in the whole game.
pub(super) struct Part {
    pub arena: Arena<'static>,
    /// What its vertices are called in the whole game.
    pub original: Table<Vertex>,
    pub known: Knowledge,
}

/// What is known of a part's values.
#[derive(Default)]
pub(super) struct Knowledge {
    /// Where they lie, once they are known to be finite.
    range: Option<RangeInclusive<Value>>,
    /// In ascending order.
    guesses: Vec<Guess>,
    /// As in [`Clues`].
    head_start: Table<f64>,
}

/// Where the results of a step go.
pub(super) trait Outlet {
    /// Takes values of the arena's own vertices.
    fn assign(&mut self, values: impl ExactSizeIterator<Item = (Vertex, Value)>);

    /// Takes a piece that is still to be solved.
    fn defer(&mut self, arena: Arena<'static>, vertices: Table<Vertex>, known: Knowledge) -> Run;
}

/// One step on a connected arena: it assigns values, or defers smaller pieces, or both.
pub(super) fn refine(arena: &Arena, known: Knowledge, outlet: &mut impl Outlet, meter: &mut Meter) -> Run {
    let Some(range) = &known.range else { return split_off_infinite_values(arena, outlet, meter) };
    let mut pivots = Pivots::new(arena, range, known.guesses);
    if pivots.only_value().is_none() {
        if let Some(values) = one_player::values(arena, meter)? {
            outlet.assign(arena.vertices().zip(values));
            return Ok(());
        }
        search(arena, &mut pivots, known.head_start, outlet, meter)?;
    }
    if let Some(value) = pivots.only_value() {
        outlet.assign(arena.vertices().map(|vertex| (vertex, value)));
    }
    Ok(())
}

/// Defers the pieces of an arena of which nothing is known, or refines it if it is connected.
pub(super) fn begin(arena: &Arena, outlet: &mut impl Outlet, meter: &mut Meter) -> Run {
    match Pieces::if_several(arena, meter)? {
        Some(pieces) => defer_pieces(arena, &pieces, &Knowledge::default(), outlet, meter),
        None => split_off_infinite_values(arena, outlet, meter),
    }
}

fn split_off_infinite_values(arena: &Arena, outlet: &mut impl Outlet, meter: &mut Meter) -> Run {
    let mut solver = Solver::new(arena, None)?;
    solver.remove_dead_ends(meter)?;
    solver.remove_parity_losers(meter)?;
    let subgame = solver.into_subgame();
    outlet.assign(subgame.order[0..subgame.lo].iter().map(|&vertex| (vertex, Value::INFINITY)));
    outlet.assign(subgame.order[subgame.hi..arena.len()].iter().map(|&vertex| (vertex, Value::NEG_INFINITY)));
    if subgame.is_empty() {
        return Ok(());
    }
    let finite = Knowledge { range: Some(Value::NEG_INFINITY..=Value::INFINITY), ..Knowledge::default() };
    defer_side(arena, &subgame, subgame.range(), &finite, outlet, meter)
}

/// Solves thresholds until only one value is possible, or one threshold splits the arena.
fn search(
    arena: &Arena,
    pivots: &mut Pivots,
    head_start: Table<f64>,
    outlet: &mut impl Outlet,
    meter: &mut Meter,
) -> Run {
    pivots.prepare(meter)?;
    let mut solver = Solver::new(arena, None)?;
    solver.clues = Clues::wanted(head_start);
    while pivots.only_value().is_none() {
        let pivot = pivots.choose();
        solver.subgame.set_range(arena.vertices());
        solver.solve_payoff(pivot, meter)?;
        match solver.subgame.lo {
            0 => pivots.odd_won_all(pivot, &solver.clues.traps.members, meter)?,
            split if split == arena.len() => pivots.even_won_all(pivot),
            _ => return defer_both_sides(solver, pivots, pivot, outlet, meter),
        }
    }
    Ok(())
}

/// If Odd's side inherits no guess, his traps give it some.
fn defer_both_sides(
    solver: Solver,
    pivots: &Pivots,
    pivot: Threshold,
    outlet: &mut impl Outlet,
    meter: &mut Meter,
) -> Run {
    let (arena, (subgame, clues)) = (solver.arena, solver.into_subgame_and_clues());
    let [above, below] = pivots.sides(pivot);
    let mut known = Knowledge {
        range: Some(above),
        guesses: memory::copied(pivots.guesses())?,
        head_start: clues.head_start,
    };
    defer_side(arena, &subgame, 0..subgame.lo, &known, outlet, meter)?;
    let is_odds = |guess: &Guess| below.contains(&guess.mean) && subgame.position[guess.vertex] >= subgame.lo;
    if !known.guesses.iter().any(is_odds) {
        known.guesses = guesses::from_traps(arena, &clues.traps.members, meter)?;
    }
    known.range = Some(below);
    defer_side(arena, &subgame, subgame.lo..arena.len(), &known, outlet, meter)
}

/// Defers the vertices at `positions`.
fn defer_side(
    arena: &Arena,
    subgame: &Subgame,
    positions: Range<u32>,
    known: &Knowledge,
    outlet: &mut impl Outlet,
    meter: &mut Meter,
) -> Run {
    let pieces = Pieces::new(arena, |vertex| positions.contains(&subgame.position[vertex]), meter)?;
    defer_pieces(arena, &pieces, known, outlet, meter)
}

/// Each piece inherits the head start of its own vertices, and the guesses that come from its own cycles.
fn defer_pieces(
    arena: &Arena,
    pieces: &Pieces,
    known: &Knowledge,
    outlet: &mut impl Outlet,
    meter: &mut Meter,
) -> Run {
    let mut inherited = Table::filled(pieces.count(), Vec::new())?;
    for guess in &known.guesses {
        if let Some((piece, vertex)) = pieces.locate(guess.vertex) {
            inherited[piece].try_push(Guess { vertex, ..*guess })?;
        }
    }
    for (piece, guesses) in (0..).zip(inherited.0) {
        let vertices = Table(memory::copied(pieces.members(piece))?);
        let members = if known.head_start.is_empty() { &[] } else { pieces.members(piece) };
        let head_start = Table(memory::collect(members.iter().map(|&vertex| known.head_start[vertex]))?);
        outlet.defer(
            pieces.extract(arena, piece, meter)?,
            vertices,
            Knowledge { range: known.range.clone(), guesses, head_start },
        )?;
    }
    Ok(())
}
