//! Even's strategy in play.

use super::boundary::{create, exclusive, free, guard, shared, store};
use super::solution::mppg_solution;
use super::solve::fraction;
use super::status::mppg_status;
use crate::strategy::Controller;

/// Whose turn it is at a dead end.
pub const MPPG_NOBODY: u8 = 2;

/// Even's strategy in play: ask it for her moves, and tell it Odd's. It outlives its solution.
/// Only one thread may drive it at a time.
pub struct mppg_controller(Controller);

/// Starts Even's optimal strategy at `start`. Its counters only grow without bound where no finite
/// memory will do. Free it with mppg_controller_free.
/// Fails on a solution without strategies, on a vertex that does not exist, and
/// after a threshold problem on a vertex that Odd wins.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_controller_create(
    solution: *const mppg_solution,
    start: u32,
    out: *mut *mut mppg_controller,
) -> mppg_status {
    guard(|| unsafe {
        create(out, || Ok(mppg_controller(shared(solution, "solution")?.0.controller(start)?)))
    })
}

/// As mppg_controller_create, but with finite memory, for a mean payoff that is lower by at most
/// `num` / `den`. Also fails unless that is positive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_controller_create_finite(
    solution: *const mppg_solution,
    start: u32,
    num: i64,
    den: i64,
    out: *mut *mut mppg_controller,
) -> mppg_status {
    guard(|| unsafe {
        create(out, || {
            Ok(mppg_controller(
                shared(solution, "solution")?.0.finite_controller(start, fraction(num, den)?)?,
            ))
        })
    })
}

/// Stores a controller in the same state, which plays on by itself. Free it with mppg_controller_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_controller_copy(
    controller: *const mppg_controller,
    out: *mut *mut mppg_controller,
) -> mppg_status {
    guard(|| unsafe { create(out, || Ok(mppg_controller(shared(controller, "controller")?.0.clone()))) })
}

/// Stores the vertex where the play is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_controller_vertex(
    controller: *const mppg_controller,
    out: *mut u32,
) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(controller, "controller")?.0.vertex())) })
}

/// Stores who moves next: MPPG_EVEN, MPPG_ODD, or MPPG_NOBODY at a dead end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_controller_turn(
    controller: *const mppg_controller,
    out: *mut u8,
) -> mppg_status {
    guard(|| unsafe {
        store(out, || {
            Ok(shared(controller, "controller")?.0.turn().map_or(MPPG_NOBODY, |player| player as u8))
        })
    })
}

/// Makes Even's move and stores its edge. Fails unless it is her turn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_controller_choose(
    controller: *mut mppg_controller,
    out: *mut u32,
) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(exclusive(controller, "controller")?.0.choose()?)) })
}

/// Follows Odd's move. Fails unless it is his turn and the edge leaves the vertex where the play is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_controller_observe(controller: *mut mppg_controller, edge: u32) -> mppg_status {
    guard(|| Ok(unsafe { exclusive(controller, "controller") }?.0.observe(edge)?))
}

/// Releases a controller. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_controller_free(controller: *mut mppg_controller) {
    unsafe { free(controller) }
}
