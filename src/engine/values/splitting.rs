//! Solving one part of the game, or splitting it into smaller ones.

use super::guesses::Guess;
use super::pivots::Pivots;
use crate::engine::one_player;
use crate::engine::threshold::Solver;
use crate::error::Run;
use crate::game::{Arena, Value, Vertex};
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
        search(arena, &mut pivots, outlet, meter)?;
    }
    if let Some(value) = pivots.only_value() {
        outlet.assign(arena.vertices().map(|vertex| (vertex, value)));
    }
    Ok(())
}

/// Defers the pieces of an arena of which nothing is known, or refines it if it is connected.
pub(super) fn begin(arena: &Arena, outlet: &mut impl Outlet, meter: &mut Meter) -> Run {
    match Pieces::if_several(arena, meter)? {
        Some(pieces) => defer_pieces(arena, &pieces, None, &[], outlet, meter),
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
    let finite = Value::NEG_INFINITY..=Value::INFINITY;
    defer_side(arena, &subgame, subgame.range(), finite, &[], outlet, meter)
}

/// Solves thresholds until only one value is possible, or one threshold splits the arena.
fn search(arena: &Arena, pivots: &mut Pivots, outlet: &mut impl Outlet, meter: &mut Meter) -> Run {
    pivots.prepare(meter)?;
    let mut solver = Solver::new(arena, None)?;
    while pivots.only_value().is_none() {
        let pivot = pivots.choose();
        solver.subgame.set_range(arena.vertices());
        let trapped = solver.solve_payoff(pivot, true, meter)?;
        match solver.subgame.lo {
            0 => pivots.odd_won_all(pivot, &trapped, meter)?,
            split if split == arena.len() => pivots.even_won_all(pivot),
            split => {
                let ([above, below], subgame) = (pivots.sides(pivot), solver.into_subgame());
                defer_side(arena, &subgame, 0..split, above, pivots.guesses(), outlet, meter)?;
                return defer_side(
                    arena,
                    &subgame,
                    split..arena.len(),
                    below,
                    pivots.guesses(),
                    outlet,
                    meter,
                );
            }
        }
    }
    Ok(())
}

/// Defers the vertices at `positions`, whose values are finite and lie in `range`.
fn defer_side(
    arena: &Arena,
    subgame: &Subgame,
    positions: Range<u32>,
    range: RangeInclusive<Value>,
    guesses: &[Guess],
    outlet: &mut impl Outlet,
    meter: &mut Meter,
) -> Run {
    let pieces = Pieces::new(arena, |vertex| positions.contains(&subgame.position[vertex]), meter)?;
    defer_pieces(arena, &pieces, Some(range), guesses, outlet, meter)
}

/// Each piece inherits the guesses that come from its own cycles.
fn defer_pieces(
    arena: &Arena,
    pieces: &Pieces,
    range: Option<RangeInclusive<Value>>,
    guesses: &[Guess],
    outlet: &mut impl Outlet,
    meter: &mut Meter,
) -> Run {
    let mut inherited = Table::filled(pieces.count(), Vec::new())?;
    for guess in guesses {
        if let Some((piece, vertex)) = pieces.locate(guess.vertex) {
            inherited[piece].try_push(Guess { vertex, ..*guess })?;
        }
    }
    for (piece, guesses) in (0..).zip(inherited.0) {
        let vertices = Table(memory::copied(pieces.members(piece))?);
        outlet.defer(
            pieces.extract(arena, piece, meter)?,
            vertices,
            Knowledge { range: range.clone(), guesses },
        )?;
    }
    Ok(())
}
