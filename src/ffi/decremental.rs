//! The mean-payoff game under deletions.

use super::boundary::{array, create, exclusive, fill, free, guard, shared, store};
use super::game::mppg_game;
use super::options::mppg_options;
use super::solution::counter;
use super::solve::fraction;
use super::status::mppg_status;
use crate::solve::Decremental;
use libc::size_t;

/// The winners of a mean-payoff game, kept up to date as vertices are deleted. Priorities are ignored.
/// It holds its own copy of the game and of the options. Only one thread may delete at a time.
pub struct mppg_decremental {
    solver: Decremental,
    removed: Vec<u32>,
}

/// Solves the mean-payoff game at the threshold `num` / `den`. The options also apply to each deletion. Free
/// the handle with mppg_decremental_free. Fails as mppg_game_compute_credits, and if `den` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_decremental_create(
    game: *const mppg_game,
    num: i64,
    den: i64,
    options: *const mppg_options,
    out: *mut *mut mppg_decremental,
) -> mppg_status {
    guard(|| unsafe {
        create(out, || {
            let (game, options) = (shared(game, "game")?, mppg_options::or_default(options)?);
            let solver = Decremental::new(&game.0, options.threshold(fraction(num, den)?), &options.solving)?;
            Ok(mppg_decremental { solver, removed: Vec::new() })
        })
    })
}

/// Deletes `count` vertices and every vertex from which Odd can force the play to them, and stores how many
/// went. Vertices that are already deleted are skipped. Fails on a vertex that does not exist, and with
/// MPPG_ERROR_TIMEOUT or MPPG_ERROR_CANCELLED; then nothing is deleted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_decremental_delete(
    decremental: *mut mppg_decremental,
    vertices: *const u32,
    count: size_t,
    out: *mut size_t,
) -> mppg_status {
    guard(|| unsafe {
        store(out, || {
            let handle = exclusive(decremental, "decremental")?;
            handle.removed = handle.solver.delete(array(vertices, count, "vertices")?)?;
            Ok(handle.removed.len())
        })
    })
}

/// Writes the vertices that went in the last deletion, in ascending order. Fails with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_decremental_removed(
    decremental: *const mppg_decremental,
    out: *mut u32,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe { fill(out, len, shared(decremental, "decremental")?.removed.iter().copied()) })
}

/// Writes each vertex's winner in the game that is left. A deleted vertex counts as Odd's. Fails with
/// MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_decremental_winners(
    decremental: *const mppg_decremental,
    out: *mut u8,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        fill(
            out,
            len,
            shared(decremental, "decremental")?.solver.winners().iter().map(|&winner| winner as u8),
        )
    })
}

/// As mppg_solution_statistic, for the first solve and all deletions so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_decremental_statistic(
    decremental: *const mppg_decremental,
    statistic: i32,
    out: *mut u64,
) -> mppg_status {
    guard(|| unsafe {
        store(out, || counter(shared(decremental, "decremental")?.solver.statistics(), statistic))
    })
}

/// Releases the handle. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_decremental_free(decremental: *mut mppg_decremental) {
    unsafe { free(decremental) }
}
