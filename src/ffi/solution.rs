//! Reading a solution.

use super::boundary::{Attempt, Failure, choice, fill, fill_text, free, guard, invalid, shared, store};
use super::game::{MPPG_NONE, player};
use super::status::{MPPG_ERROR_OVERFLOW, mppg_status};
use crate::game::{Value, check_vertex};
use crate::meter::Statistics;
use crate::solve::Solution;
use libc::{c_char, size_t};

/// A solution with the winners at a threshold.
pub const MPPG_KIND_WINNERS: i32 = 0;
/// A solution with the winners at a strict threshold.
pub const MPPG_KIND_STRICT_WINNERS: i32 = 1;
/// A solution with values.
pub const MPPG_KIND_VALUES: i32 = 2;
/// A solution with least initial credits.
pub const MPPG_KIND_CREDITS: i32 = 3;
/// A solution with least initial credits with which Even also satisfies parity.
pub const MPPG_KIND_PARITY_CREDITS: i32 = 4;
/// How often a vertex's progress measure or potential was raised.
pub const MPPG_STATISTIC_LIFTS: i32 = 0;
/// How often an edge was looked at.
pub const MPPG_STATISTIC_EDGES_SCANNED: i32 = 1;
/// Rounds of strategy improvement or tangle learning, or iterations of the paper's loops.
pub const MPPG_STATISTIC_ROUNDS: i32 = 2;
/// Subgames that the recursion on priorities entered.
pub const MPPG_STATISTIC_RECURSIVE_CALLS: i32 = 3;
/// Threshold problems solved.
pub const MPPG_STATISTIC_THRESHOLD_SOLVES: i32 = 4;
/// Enough bytes for any value, credit or threshold as text, with its NUL.
pub const MPPG_VALUE_TEXT_SIZE: usize = 96;

/// A fraction in lowest terms with `den` > 0. {-1, 0} is minus infinity and {1, 0} is plus infinity.
#[repr(C)]
pub struct mppg_value {
    pub num: i64,
    pub den: i64,
}

/// Winners, values or credits, by vertex. It outlives its game and never changes, so threads may share it.
pub struct mppg_solution(pub(super) Solution);

pub(super) fn counter(statistics: Statistics, statistic: i32) -> Attempt<u64> {
    let Statistics { lifts, edges_scanned, rounds, recursive_calls, threshold_solves } = statistics;
    choice(statistic, "statistic", &[lifts, edges_scanned, rounds, recursive_calls, threshold_solves])
}

fn held<T>(part: Option<T>, name: &str, source: &str) -> Attempt<T> {
    part.ok_or_else(|| invalid(format!("this solution holds no {name}; {source} gives one that does")))
}

/// The number in 64 bits, or a failure that names the function which gives it as text.
pub(super) fn narrow(number: Value, as_text: &str) -> Attempt<mppg_value> {
    match (number.numerator().try_into(), number.denominator().try_into()) {
        (Ok(num), Ok(den)) => Ok(mppg_value { num, den }),
        _ => Err(Failure(
            MPPG_ERROR_OVERFLOW,
            format!("a term of {number} needs more than 64 bits; use {as_text}"),
        )),
    }
}

unsafe fn fill_numbers(out: *mut mppg_value, len: size_t, numbers: &[Value]) -> Attempt {
    for (vertex, &number) in numbers.iter().enumerate() {
        narrow(number, "mppg_solution_value_text")
            .map_err(|failure| failure.at(format_args!("vertex {vertex}")))?;
    }
    let terms =
        |number: &Value| mppg_value { num: number.numerator() as i64, den: number.denominator() as i64 };
    unsafe { fill(out, len, numbers.iter().map(terms)) }
}

/// Releases a solution. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_free(solution: *mut mppg_solution) {
    unsafe { free(solution) }
}

/// Stores one of MPPG_KIND_*.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_kind(solution: *const mppg_solution, out: *mut i32) -> mppg_status {
    let kind = |solution: &Solution| match solution.threshold() {
        Some(threshold) if threshold.is_strict() => MPPG_KIND_STRICT_WINNERS,
        Some(_) => MPPG_KIND_WINNERS,
        None if solution.values().is_some() => MPPG_KIND_VALUES,
        None if solution.has_parity_credits() => MPPG_KIND_PARITY_CREDITS,
        None => MPPG_KIND_CREDITS,
    };
    guard(|| unsafe { store(out, || Ok(kind(&shared(solution, "solution")?.0))) })
}

/// Stores the number of vertices that the game had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_vertex_count(
    solution: *const mppg_solution,
    out: *mut u32,
) -> mppg_status {
    guard(|| unsafe { store(out, || Ok(shared(solution, "solution")?.0.vertex_count())) })
}

/// Writes each vertex's winner, MPPG_EVEN or MPPG_ODD. Fails unless the solution holds winners, and with
/// MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_winners(
    solution: *const mppg_solution,
    out: *mut u8,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        let winners =
            held(shared(solution, "solution")?.0.winners(), "winners", "mppg_game_solve_threshold")?;
        fill(out, len, winners.iter().map(|&winner| winner as u8))
    })
}

/// Writes each vertex's value. Fails unless the solution holds values, with MPPG_ERROR_BUFFER_TOO_SMALL,
/// and with MPPG_ERROR_OVERFLOW if a numerator or a denominator needs more than 64 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_values(
    solution: *const mppg_solution,
    out: *mut mppg_value,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        fill_numbers(
            out,
            len,
            held(shared(solution, "solution")?.0.values(), "values", "mppg_game_compute_values")?,
        )
    })
}

/// Writes each vertex's least initial credit, with plus infinity where none is enough. Fails unless
/// the solution holds credits, and otherwise as mppg_solution_values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_credits(
    solution: *const mppg_solution,
    out: *mut mppg_value,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        fill_numbers(
            out,
            len,
            held(shared(solution, "solution")?.0.credits(), "credits", "mppg_game_compute_credits")?,
        )
    })
}

/// Writes a vertex's value or credit exactly, as "3", "-7/2", "-inf" or "inf" with a NUL. Fails on a solution
/// with winners, on a vertex that does not exist, and with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_value_text(
    solution: *const mppg_solution,
    vertex: u32,
    out: *mut c_char,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        let solution = &shared(solution, "solution")?.0;
        let numbers = held(solution.values().or(solution.credits()), "values", "mppg_game_compute_values")?;
        check_vertex(vertex, solution.vertex_count())?;
        fill_text(out, len, &numbers[vertex as usize].to_string())
    })
}

/// Writes the threshold as text with a NUL. Fails unless the solution holds winners, and with
/// MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_threshold_text(
    solution: *const mppg_solution,
    out: *mut c_char,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        let threshold =
            held(shared(solution, "solution")?.0.threshold(), "threshold", "mppg_game_solve_threshold")?;
        fill_text(out, len, &threshold.bound().to_string())
    })
}

/// Stores the count for one of MPPG_STATISTIC_*. Counts may change between releases. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_statistic(
    solution: *const mppg_solution,
    statistic: i32,
    out: *mut u64,
) -> mppg_status {
    guard(|| unsafe { store(out, || counter(shared(solution, "solution")?.0.statistics(), statistic)) })
}

/// Writes a player's optimal strategy as one edge per vertex, with MPPG_NONE at the opponent's vertices,
/// at dead ends, and where no move can help. Odd always has one. Even has one if all weights are equal or all
/// priorities are even; otherwise this may fail, and a controller plays for her. Also fails on a solution
/// without strategies, and with MPPG_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_strategy(
    solution: *const mppg_solution,
    owner: u8,
    out: *mut u32,
    len: size_t,
) -> mppg_status {
    guard(|| unsafe {
        let strategy = shared(solution, "solution")?.0.strategy(player(owner, "player")?)?;
        fill(out, len, strategy.into_iter().map(|edge| edge.unwrap_or(MPPG_NONE)))
    })
}
