//! Statuses, messages and the version.

use crate::error::ErrorKind;
use libc::c_char;
use std::cell::RefCell;
use std::ffi::CString;

/// How a call ended. The numbers never change, and later releases may add more.
pub type mppg_status = i32;

/// Success.
pub const MPPG_OK: mppg_status = 0;
/// A pointer is NULL.
pub const MPPG_ERROR_NULL_POINTER: mppg_status = 1;
/// An argument is out of range, or the call does not apply to its handle.
pub const MPPG_ERROR_INVALID_ARGUMENT: mppg_status = 2;
/// An output array is too short. The message says how long it must be.
pub const MPPG_ERROR_BUFFER_TOO_SMALL: mppg_status = 3;
/// A vertex has no successor, and no policy for dead ends is set.
pub const MPPG_ERROR_DEAD_END: mppg_status = 4;
/// A file is malformed or truncated.
pub const MPPG_ERROR_PARSE: mppg_status = 5;
/// A file could not be opened, read or written.
pub const MPPG_ERROR_IO: mppg_status = 6;
/// The input passes a documented limit.
pub const MPPG_ERROR_LIMIT: mppg_status = 7;
/// A number does not fit its type.
pub const MPPG_ERROR_OVERFLOW: mppg_status = 8;
/// An allocation failed.
pub const MPPG_ERROR_OUT_OF_MEMORY: mppg_status = 9;
/// The timeout passed.
pub const MPPG_ERROR_TIMEOUT: mppg_status = 10;
/// The cancellation token was triggered.
pub const MPPG_ERROR_CANCELLED: mppg_status = 11;
/// A certificate or a machine is malformed, or does not prove its claim.
pub const MPPG_ERROR_REJECTED: mppg_status = 12;
/// A fault in mppg itself.
pub const MPPG_ERROR_INTERNAL: mppg_status = 13;
/// Only a strategy with infinite memory reaches the goal, so no machine does.
pub const MPPG_ERROR_INFINITE_MEMORY: mppg_status = 14;

thread_local! {
    static LAST_ERROR: RefCell<Option<CString>> = const { RefCell::new(None) };
}

pub(super) fn of(kind: ErrorKind) -> mppg_status {
    match kind {
        ErrorKind::InvalidArgument => MPPG_ERROR_INVALID_ARGUMENT,
        ErrorKind::DeadEnd => MPPG_ERROR_DEAD_END,
        ErrorKind::Parse => MPPG_ERROR_PARSE,
        ErrorKind::Io => MPPG_ERROR_IO,
        ErrorKind::Limit => MPPG_ERROR_LIMIT,
        ErrorKind::Overflow => MPPG_ERROR_OVERFLOW,
        ErrorKind::OutOfMemory => MPPG_ERROR_OUT_OF_MEMORY,
        ErrorKind::Timeout => MPPG_ERROR_TIMEOUT,
        ErrorKind::Cancelled => MPPG_ERROR_CANCELLED,
        ErrorKind::Rejected => MPPG_ERROR_REJECTED,
        ErrorKind::Internal => MPPG_ERROR_INTERNAL,
        ErrorKind::InfiniteMemory => MPPG_ERROR_INFINITE_MEMORY,
    }
}

/// While a thread is exiting it has nowhere to keep the message, and the status has to do.
pub(super) fn remember(message: String) {
    let _ = LAST_ERROR.try_with(|last| last.replace(CString::new(message.replace('\0', " ")).ok()));
}

/// The message of this thread's last failure, in UTF-8, or "" if it had none. Never NULL. The library
/// owns it, and it lasts until this thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn mppg_last_error() -> *const c_char {
    LAST_ERROR
        .try_with(|last| last.borrow().as_ref().map(|message| message.as_ptr()))
        .ok()
        .flatten()
        .unwrap_or(c"".as_ptr())
}

/// The name of a status, like "MPPG_OK", or "MPPG_UNKNOWN_STATUS". A static string. Cannot fail.
#[unsafe(no_mangle)]
pub extern "C" fn mppg_status_name(status: mppg_status) -> *const c_char {
    let name = match status {
        MPPG_OK => c"MPPG_OK",
        MPPG_ERROR_NULL_POINTER => c"MPPG_ERROR_NULL_POINTER",
        MPPG_ERROR_INVALID_ARGUMENT => c"MPPG_ERROR_INVALID_ARGUMENT",
        MPPG_ERROR_BUFFER_TOO_SMALL => c"MPPG_ERROR_BUFFER_TOO_SMALL",
        MPPG_ERROR_DEAD_END => c"MPPG_ERROR_DEAD_END",
        MPPG_ERROR_PARSE => c"MPPG_ERROR_PARSE",
        MPPG_ERROR_IO => c"MPPG_ERROR_IO",
        MPPG_ERROR_LIMIT => c"MPPG_ERROR_LIMIT",
        MPPG_ERROR_OVERFLOW => c"MPPG_ERROR_OVERFLOW",
        MPPG_ERROR_OUT_OF_MEMORY => c"MPPG_ERROR_OUT_OF_MEMORY",
        MPPG_ERROR_TIMEOUT => c"MPPG_ERROR_TIMEOUT",
        MPPG_ERROR_CANCELLED => c"MPPG_ERROR_CANCELLED",
        MPPG_ERROR_REJECTED => c"MPPG_ERROR_REJECTED",
        MPPG_ERROR_INTERNAL => c"MPPG_ERROR_INTERNAL",
        MPPG_ERROR_INFINITE_MEMORY => c"MPPG_ERROR_INFINITE_MEMORY",
        _ => c"MPPG_UNKNOWN_STATUS",
    };
    name.as_ptr()
}

/// The library's version, like "0.1.0". A static string. Cannot fail.
#[unsafe(no_mangle)]
pub extern "C" fn mppg_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
