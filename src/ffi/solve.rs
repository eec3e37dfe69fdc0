//! Solving.

use super::boundary::{Attempt, copy, create, guard, room, shared, text};
use super::game::mppg_game;
use super::options::mppg_options;
use super::solution::mppg_solution;
use super::status::mppg_status;
use crate::game::{Game, Value};
use crate::solve::Solution;
use libc::{c_char, size_t};

pub(super) fn fraction(num: i64, den: i64) -> Attempt<Value> {
    Ok(Value::new(num.into(), den.into())?)
}

unsafe fn solve(
    game: *const mppg_game,
    options: *const mppg_options,
    out: *mut *mut mppg_solution,
    call: impl FnOnce(&Game, &mppg_options) -> Attempt<Solution>,
) -> mppg_status {
    guard(|| unsafe {
        create(out, || call(&shared(game, "game")?.0, &mppg_options::or_default(options)?).map(mppg_solution))
    })
}

/// Finds where Even can satisfy parity with a mean payoff of at least `num` / `den`. Free the solution with
/// mppg_solution_free. Fails if `den` is 0, and with MPPG_ERROR_DEAD_END, MPPG_ERROR_TIMEOUT,
/// MPPG_ERROR_CANCELLED or MPPG_ERROR_LIMIT, after any of which the game can be solved again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_solve_threshold(
    game: *const mppg_game,
    num: i64,
    den: i64,
    options: *const mppg_options,
    out: *mut *mut mppg_solution,
) -> mppg_status {
    unsafe {
        solve(game, options, out, |game, options| {
            Ok(game.solve_threshold(options.threshold(fraction(num, den)?), &options.solving)?)
        })
    }
}

/// As mppg_game_solve_threshold, for a threshold like "3", "-7/2" or "0.25". Also fails on other text,
/// and with MPPG_ERROR_OVERFLOW on terms of over 127 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_solve_threshold_text(
    game: *const mppg_game,
    threshold: *const c_char,
    options: *const mppg_options,
    out: *mut *mut mppg_solution,
) -> mppg_status {
    unsafe {
        solve(game, options, out, |game, options| {
            Ok(game.solve_threshold(
                options.threshold(text(threshold, "threshold")?.parse()?),
                &options.solving,
            )?)
        })
    }
}

/// Computes every vertex's value. Free the solution with mppg_solution_free. Fails as mppg_game_solve_threshold.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_compute_values(
    game: *const mppg_game,
    options: *const mppg_options,
    out: *mut *mut mppg_solution,
) -> mppg_status {
    unsafe { solve(game, options, out, |game, options| Ok(game.compute_values(&options.solving)?)) }
}

/// Computes every vertex's least initial credit in the energy game, ignoring priorities. Free the solution with
/// mppg_solution_free. If the options ask for strategies, it has a certificate; mppg_game_machine gives a
/// strategy. Fails as mppg_game_solve_threshold.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_compute_credits(
    game: *const mppg_game,
    options: *const mppg_options,
    out: *mut *mut mppg_solution,
) -> mppg_status {
    unsafe { solve(game, options, out, |game, options| Ok(game.compute_credits(&options.solving)?)) }
}

/// As mppg_game_compute_credits, but Even must satisfy parity too. Also fails under the paper's algorithm.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_compute_parity_credits(
    game: *const mppg_game,
    options: *const mppg_options,
    out: *mut *mut mppg_solution,
) -> mppg_status {
    unsafe { solve(game, options, out, |game, options| Ok(game.compute_parity_credits(&options.solving)?)) }
}

/// Writes 1 for each vertex of a set in which Even can keep the play with a mean payoff of at least
/// `num` / `den`, ignoring priorities, and 0 for the others. The set is empty only if there is none. The fast
/// engine finds her whole region, and the paper's algorithm stops at its first set. Fails as
/// mppg_game_solve_threshold, under the exhaustive algorithm, and with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_game_winning_subset(
    game: *const mppg_game,
    num: i64,
    den: i64,
    options: *const mppg_options,
    out: *mut u8,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        let (game, options) = (&shared(game, "game")?.0, mppg_options::or_default(options)?);
        let out = room(out, len, game.vertex_count() as usize, "out")?;
        let mut subset = game
            .winning_subset(options.threshold(fraction(num, den)?), &options.solving)?
            .into_iter()
            .peekable();
        copy(out, (0..).map(|vertex| subset.next_if_eq(&vertex).is_some().into()));
        Ok(())
    })
}
