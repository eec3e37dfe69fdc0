//! What a machine is asked to do.

use super::boundary::{Attempt, choice, create, exclusive, free, guard, text};
use super::game::player;
use super::status::mppg_status;
use crate::game::{Threshold, Value};
use crate::strategy::Goal;
use libc::c_char;

/// The start's value, or at most the amount less if no finite machine is optimal. NULL is 0.
pub const MPPG_GOAL_OPTIMAL: i32 = 0;
/// Winning at a mean payoff of at least the amount. NULL is 0.
pub const MPPG_GOAL_AT_LEAST: i32 = 1;
/// Winning at a mean payoff above the amount. NULL is 0.
pub const MPPG_GOAL_ABOVE: i32 = 2;
/// Never falling below 0 with the amount as initial credit. NULL is the least one that is enough.
pub const MPPG_GOAL_CREDIT: i32 = 3;

/// What a machine is built for. Threads may share it while nobody changes it.
pub struct mppg_goal(pub(super) Goal);

/// Creates a goal for Even, with parity and at most a million states. `aim` is one of MPPG_GOAL_*, and `amount`
/// is NULL or like "3", "-7/2" or "0.25". Free it with mppg_goal_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_goal_create(
    aim: i32,
    amount: *const c_char,
    out: *mut *mut mppg_goal,
) -> mppg_status {
    let aims: [fn(Option<Value>) -> Goal; 4] = [
        |amount| amount.map_or(Goal::optimal(), Goal::within),
        |amount| Goal::threshold(Threshold::at_least(amount.unwrap_or(0.into()))),
        |amount| Goal::threshold(Threshold::above(amount.unwrap_or(0.into()))),
        |amount| amount.map_or(Goal::least_credit(), Goal::credit),
    ];
    guard(|| unsafe {
        let amount = if amount.is_null() { None } else { Some(text(amount, "amount")?.parse()?) };
        create(out, || Ok(mppg_goal(choice(aim, "aim", &aims)?(amount))))
    })
}

unsafe fn change(goal: *mut mppg_goal, edit: impl FnOnce(Goal) -> Attempt<Goal>) -> mppg_status {
    guard(|| {
        let goal = unsafe { exclusive(goal, "goal") }?;
        edit(goal.0).map(|edited| goal.0 = edited)
    })
}

/// Chooses whose strategy the machine is: MPPG_EVEN or MPPG_ODD.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_goal_set_player(goal: *mut mppg_goal, owner: u8) -> mppg_status {
    unsafe { change(goal, |goal| Ok(goal.player(player(owner, "player")?))) }
}

/// If `required` is 0, priorities are ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_goal_set_parity(goal: *mut mppg_goal, required: i32) -> mppg_status {
    unsafe { change(goal, |goal| Ok(goal.parity(required != 0))) }
}

/// Sets the number of states past which building fails with MPPG_ERROR_LIMIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_goal_set_max_states(goal: *mut mppg_goal, max_states: u32) -> mppg_status {
    unsafe { change(goal, |goal| Ok(goal.max_states(max_states))) }
}

/// Releases a goal. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_goal_free(goal: *mut mppg_goal) {
    unsafe { free(goal) }
}
