//! Edges whose weights need not be integers.

use super::boundary::{array, exclusive, guard, invalid, room, shared, store, text};
use super::game::{mppg_game, write_edges};
use super::solution::mppg_value;
use super::status::mppg_status;
use crate::game::{Game, Value};
use libc::{c_char, size_t};

/// A weight's terms fit, since it is a 64-bit integer over another.
fn weight_of(game: &Game, integer: i64) -> mppg_value {
    let weight = game.scale.to_user(integer.into());
    mppg_value { num: weight.numerator() as i64, den: weight.denominator() as i64 }
}

/// As mppg_game_add_edge, for an exact weight like "3", "-7/2", "0.25" or "1e-3". Also fails on other text, and
/// with MPPG_ERROR_OVERFLOW unless the weights' common denominator, and each weight times it, fit 64 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_add_edge_text(
    game: *mut mppg_game,
    from: u32,
    to: u32,
    weight: *const c_char,
) -> mppg_status {
    guard(|| unsafe {
        let game = &mut exclusive(game, "game")?.0;
        Ok(game.add_fractional_edge(from, to, text(weight, "weight")?.parse()?).map(drop)?)
    })
}

/// As mppg_game_add_edges, for fractions, which need not be in lowest terms. Also fails if a `den` is 0, and
/// with MPPG_ERROR_OVERFLOW as mppg_game_add_edge_text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_add_fractional_edges(
    game: *mut mppg_game,
    from: *const u32,
    to: *const u32,
    weights: *const mppg_value,
    count: size_t,
) -> mppg_status {
    guard(|| unsafe {
        let game = &mut exclusive(game, "game")?.0;
        game.reserve_edges(count)?;
        let (from, to, weights) =
            (array(from, count, "from")?, array(to, count, "to")?, array(weights, count, "weights")?);
        if let Some(index) = weights.iter().position(|weight| weight.den == 0) {
            return Err(invalid(format!("entry {index}: the weight has a zero denominator")));
        }
        let weight = |index: usize| Value::fraction(weights[index].num.into(), weights[index].den.into());
        let edges = (0..count).map(|index| (from[index], to[index], weight(index)));
        Ok(game.add_edges(edges, |error, index| error.at(format_args!("entry {index}")))?)
    })
}

/// Stores the common denominator of the weights, which is 1 if all are integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_denominator(game: *const mppg_game, out: *mut i64) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(game, "game")?.0.denominator())) })
}

/// As mppg_game_edges, for any weights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_fractional_edges(
    game: *const mppg_game,
    from: *mut u32,
    to: *mut u32,
    weights: *mut mppg_value,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        let game = &shared(game, "game")?.0;
        write_edges(game, (from, to, weights), len, |integer| weight_of(game, integer))
    })
}

/// Stores one edge's ends and its weight. Fails on an edge that does not exist.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_edge(
    game: *const mppg_game,
    edge: u32,
    from: *mut u32,
    to: *mut u32,
    weight: *mut mppg_value,
) -> mppg_status {
    guard(|| unsafe {
        let game = &shared(game, "game")?.0;
        let (from, to, weight) =
            (room(from, 1, 1, "from")?, room(to, 1, 1, "to")?, room(weight, 1, 1, "weight")?);
        let missing = || {
            invalid(format!(
                "edge {edge} does not exist; the game has {} edges, numbered from 0",
                game.edge_count()
            ))
        };
        let found = game.edge(edge).ok_or_else(missing)?;
        from[0].write(found.from);
        to[0].write(found.to);
        weight[0].write(weight_of(game, found.weight));
        Ok(())
    })
}
