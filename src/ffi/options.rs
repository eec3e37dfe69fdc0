//! The settings of solving and of reading.

use super::boundary::{Attempt, choice, create, exclusive, free, guard, invalid, optional, text};
use super::format::file_format;
use super::game::{parity_convention, player};
use super::status::mppg_status;
use super::token::mppg_cancel_token;
use crate::formats::ReadOptions;
use crate::game::{DeadEnds, Threshold, Value};
use crate::solve::{Algorithm, Options};
use libc::{c_char, c_void};
use std::sync::Arc;
use std::time::Duration;

/// The default engine.
pub const MPPG_ALGORITHM_FAST: i32 = 0;
/// The algorithms of Chatterjee, Henzinger and Svozil, whose time is proportional to the weights' size.
pub const MPPG_ALGORITHM_PAPER: i32 = 1;
/// Tries every strategy of Odd. It fails with MPPG_ERROR_LIMIT beyond 32 vertices, or if he has many choices.
pub const MPPG_ALGORITHM_EXHAUSTIVE: i32 = 2;
/// A vertex without successors is an error. This is the default.
pub const MPPG_DEAD_ENDS_ERROR: i32 = 0;
/// It has a loop of weight 0.
pub const MPPG_DEAD_ENDS_LOOP: i32 = 1;
/// Its owner loses, so plus infinity becomes a value.
pub const MPPG_DEAD_ENDS_LOSE: i32 = 2;
/// The policy of a paritysol file, which states none. It cannot be chosen.
pub const MPPG_DEAD_ENDS_UNSTATED: i32 = -1;

/// Settings for solving, reading and checking. Wherever a function takes them, NULL means the defaults.
#[derive(Clone, Default)]
pub struct mppg_options {
    pub(super) solving: Options,
    pub(super) reading: ReadOptions,
    strict: bool,
}

/// Told how many of a game's vertices have their answer, which may be 0 until the end. It must not throw,
/// jump out, or change a handle that the call uses. It may trigger a cancellation token.
pub type mppg_progress_callback =
    Option<unsafe extern "C" fn(user_data: *mut c_void, solved: u32, total: u32)>;

impl mppg_options {
    pub(super) unsafe fn or_default(options: *const mppg_options) -> Attempt<mppg_options> {
        Ok(unsafe { optional(options, "options") }?.cloned().unwrap_or_default())
    }

    pub(super) fn threshold(&self, bound: Value) -> Threshold {
        Threshold::new(bound, self.strict)
    }
}

unsafe fn set<T>(
    options: *mut mppg_options,
    value: impl FnOnce() -> Attempt<T>,
    apply: impl FnOnce(&mut mppg_options, T),
) -> mppg_status {
    guard(|| {
        let options = unsafe { exclusive(options, "options") }?;
        value().map(|value| apply(options, value))
    })
}

fn flag(number: i32) -> Attempt<bool> {
    choice(number, "flag", &[false, true])
}

unsafe fn optional_name(name: *const c_char) -> Attempt<Option<String>> {
    (!name.is_null()).then(|| unsafe { text(name, "name") }.map(str::to_owned)).transpose()
}

/// Creates options with the defaults. Free them with mppg_options_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_create(out: *mut *mut mppg_options) -> mppg_status {
    guard(|| unsafe { create(out, || Ok(mppg_options::default())) })
}

/// Releases options. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_free(options: *mut mppg_options) {
    unsafe { free(options) }
}

/// Chooses one of MPPG_ALGORITHM_*. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_algorithm(
    options: *mut mppg_options,
    algorithm: i32,
) -> mppg_status {
    let value =
        || choice(algorithm, "algorithm", &[Algorithm::Fast, Algorithm::Paper, Algorithm::Exhaustive]);
    unsafe { set(options, value, |options, value| options.solving.algorithm = value) }
}

/// Chooses one of MPPG_DEAD_ENDS_*. A certificate must then be for this policy. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_dead_ends(options: *mut mppg_options, policy: i32) -> mppg_status {
    let value = || choice(policy, "policy for dead ends", &[DeadEnds::Error, DeadEnds::Loop, DeadEnds::Lose]);
    unsafe { set(options, value, |options, value| options.solving.dead_ends = Some(value)) }
}

/// With 1, Even needs more than the threshold. With 0, the default, she needs at least it. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_strict(options: *mut mppg_options, strict: i32) -> mppg_status {
    unsafe { set(options, || flag(strict), |options, value| options.strict = value) }
}

/// With 1, solutions carry strategies and a certificate. The default is 0. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_strategies(
    options: *mut mppg_options,
    strategies: i32,
) -> mppg_status {
    unsafe { set(options, || flag(strategies), |options, value| options.solving.strategies = value) }
}

/// How many threads the fast engine may start for values, or 0 for one per core. With 1, the default, it starts none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_threads(options: *mut mppg_options, threads: u32) -> mppg_status {
    unsafe { set(options, || Ok(threads as usize), |options, value| options.solving.threads = value) }
}

/// Makes each reading, solving or checking call fail with MPPG_ERROR_TIMEOUT once it has run this long. INFINITY,
/// the default, means never. Fails on a negative number and on NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_timeout(options: *mut mppg_options, seconds: f64) -> mppg_status {
    let value = || {
        if seconds >= 0.0 {
            Ok(Duration::try_from_secs_f64(seconds).ok())
        } else {
            Err(invalid(format!("the timeout {seconds} is not 0 or more")))
        }
    };
    unsafe {
        set(options, value, |options, value| {
            (options.solving.timeout, options.reading.timeout) = (value, value)
        })
    }
}

/// Lets `token` stop reading, solving and checking calls, or none if it is NULL. The options share the token's flag,
/// so either may be freed first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_cancel_token(
    options: *mut mppg_options,
    token: *const mppg_cancel_token,
) -> mppg_status {
    unsafe {
        set(
            options,
            || optional(token, "token"),
            |options, token| {
                options.solving.token = token.map(|token| token.0.clone());
                options.reading.token = options.solving.token.clone();
            },
        )
    }
}

/// Calls `callback`, unless it is NULL, when a solving call starts, about 20 times a second, and when it
/// succeeds. It runs on one of the solving threads, never twice at once for one call. `user_data` may be NULL,
/// and must stay valid while these options, or a decremental handle made with them, are in use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_progress(
    options: *mut mppg_options,
    callback: mppg_progress_callback,
    user_data: *mut c_void,
) -> mppg_status {
    let address = user_data.expose_provenance();
    let report = callback.map(|callback| {
        Arc::new(move |progress: crate::Progress| unsafe {
            callback(std::ptr::with_exposed_provenance_mut(address), progress.solved, progress.total)
        }) as _
    });
    unsafe { set(options, || Ok(report), |options, report| options.solving.callback = report) }
}

/// For reading: one of MPPG_FORMAT_*. The default is MPPG_FORMAT_DETECT. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_format(options: *mut mppg_options, format: i32) -> mppg_status {
    unsafe { set(options, || file_format(format), |options, value| options.reading.format = value) }
}

/// For reading: the owner of vertices for which the file names none. Without it, those of a DIMACS file
/// are Even's, and those of a DOT or CSV file are an error. Fails on an owner other than 0 or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_owner(options: *mut mppg_options, owner: u8) -> mppg_status {
    unsafe { set(options, || player(owner, "owner"), |options, value| options.reading.owner = Some(value)) }
}

/// For reading: with 1, each DIMACS arc counts as one step. With 0, the default, a transit time other
/// than 1 is an error. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_ignore_transit_times(
    options: *mut mppg_options,
    ignore: i32,
) -> mppg_status {
    unsafe { set(options, || flag(ignore), |options, value| options.reading.ignore_transit_times = value) }
}

/// For reading: the CSV column or DOT attribute that holds the weights, or NULL for the usual one. Columns
/// without a header are called "1", "2" and so on. In a PGSolver file, "priority" takes each vertex's priority
/// for its weight. Fails on text that is not UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_weight_from(
    options: *mut mppg_options,
    name: *const c_char,
) -> mppg_status {
    unsafe { set(options, || optional_name(name), |options, value| options.reading.weight_from = value) }
}

/// As mppg_options_set_weight_from, for the priorities.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_priority_from(
    options: *mut mppg_options,
    name: *const c_char,
) -> mppg_status {
    unsafe { set(options, || optional_name(name), |options, value| options.reading.priority_from = value) }
}

/// As mppg_options_set_weight_from, for the owners.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_owner_from(
    options: *mut mppg_options,
    name: *const c_char,
) -> mppg_status {
    unsafe { set(options, || optional_name(name), |options, value| options.reading.owner_from = value) }
}

/// For reading: MPPG_MIN_EVEN or MPPG_MAX_EVEN, for a file that does not state its own. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_convention(
    options: *mut mppg_options,
    convention: i32,
) -> mppg_status {
    unsafe {
        set(
            options,
            || parity_convention(convention),
            |options, value| options.reading.convention = Some(value),
        )
    }
}

/// For reading: with 1, the vertices of a DOT or CSV file that have numbers for names get those as their ids.
/// The default is 0. Fails on another number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_keep_ids(options: *mut mppg_options, keep: i32) -> mppg_status {
    unsafe { set(options, || flag(keep), |options, value| options.reading.keep_ids = value) }
}

/// For reading: rounds each weight to so many decimal places, halves away from zero. Without it, weights are exact.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_options_set_round(options: *mut mppg_options, digits: u32) -> mppg_status {
    unsafe { set(options, || Ok(digits), |options, value| options.reading.round = Some(value)) }
}
