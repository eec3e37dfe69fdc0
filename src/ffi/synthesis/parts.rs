//! What the handles share: numbers, warnings, and the two sides of a step.

use crate::error::Halt;
use crate::ffi::boundary::{Attempt, Failure, choice, invalid};
use crate::ffi::buffer::mppg_buffer;
use crate::ffi::solution::mppg_value;
use crate::ffi::status::MPPG_ERROR_OVERFLOW;
use crate::game::Value;
use std::fmt::Display;
use std::io::Write;

/// The propositions that the environment sets.
pub const MPPG_INPUTS: i32 = 0;
/// The propositions that the controller sets.
pub const MPPG_OUTPUTS: i32 = 1;

pub(super) fn is_outputs(side: i32) -> Attempt<bool> {
    choice(side, "side", &[false, true])
}

pub(super) fn narrow(value: Value) -> Attempt<mppg_value> {
    match (value.numerator().try_into(), value.denominator().try_into()) {
        (Ok(num), Ok(den)) => Ok(mppg_value { num, den }),
        _ => Err(Failure(
            MPPG_ERROR_OVERFLOW,
            format!("a term of {value} needs more than 64 bits; ask for its text"),
        )),
    }
}

pub(super) fn printed(item: impl Display) -> Attempt<mppg_buffer> {
    mppg_buffer::filled_by(|buffer| write!(buffer, "{item}").map_err(|_| Halt::OutOfMemory.into()))
}

/// The text of an item of a list, if it has one at this index.
pub(super) fn item(found: Option<impl Display>, what: &str, index: usize) -> Attempt<mppg_buffer> {
    printed(found.ok_or_else(|| invalid(format!("{what} {index} does not exist")))?)
}
