//! Pointer handling and the panic guard, written once.

use super::status::{self, mppg_status};
use crate::error::{Error, ErrorKind};
use libc::{c_char, size_t};
use std::cell::Cell;
use std::ffi::CStr;
use std::mem::MaybeUninit;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::Once;

pub(super) struct Failure(pub mppg_status, pub String);

pub(super) type Attempt<T = ()> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure(status::of(error.kind()), error.to_string())
    }
}

impl Failure {
    pub fn at(self, place: impl std::fmt::Display) -> Failure {
        Failure(self.0, format!("{place}: {}", self.1))
    }
}

pub(super) fn invalid(message: impl Into<String>) -> Failure {
    Error::invalid(message).into()
}

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs an export's body, and turns a failure or a panic into a status and a message.
pub(super) fn guard(body: impl FnOnce() -> Attempt) -> mppg_status {
    static SILENCE: Once = Once::new();
    if !std::thread::panicking() {
        // Only a hook can keep a panic from printing. Panics outside the library reach the former hook.
        SILENCE.call_once(|| {
            let former = panic::take_hook();
            panic::set_hook(Box::new(move |info| {
                if !GUARDED.get() && std::thread::current().name() != Some(crate::solve::WORKER_NAME) {
                    former(info);
                }
            }));
        });
    }
    let outer = GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    GUARDED.set(outer);
    let Failure(status, message) = match outcome {
        Ok(Ok(())) => return status::MPPG_OK,
        Ok(Err(failure)) => failure,
        Err(payload) => {
            let cause = payload
                .downcast_ref::<String>()
                .map(String::as_str)
                .or(payload.downcast_ref::<&str>().copied());
            let message = format!(
                "internal error: {}; please report it with the game",
                cause.unwrap_or("unknown cause")
            );
            Error::new(ErrorKind::Internal, message).into()
        }
    };
    status::remember(message);
    status
}

fn check<T>(pointer: *const T, name: &str) -> Attempt {
    if pointer.is_null() {
        return Err(Failure(status::MPPG_ERROR_NULL_POINTER, format!("the argument `{name}` is NULL")));
    }
    if pointer.is_aligned() {
        Ok(())
    } else {
        Err(invalid(format!("the argument `{name}` is not aligned for its type")))
    }
}

pub(super) unsafe fn shared<'a, T>(pointer: *const T, name: &str) -> Attempt<&'a T> {
    check(pointer, name).map(|()| unsafe { &*pointer })
}

pub(super) unsafe fn optional<'a, T>(pointer: *const T, name: &str) -> Attempt<Option<&'a T>> {
    (!pointer.is_null()).then(|| unsafe { shared(pointer, name) }).transpose()
}

pub(super) unsafe fn exclusive<'a, T>(pointer: *mut T, name: &str) -> Attempt<&'a mut T> {
    check(pointer, name).map(|()| unsafe { &mut *pointer })
}

pub(super) unsafe fn array<'a, T>(pointer: *const T, len: size_t, name: &str) -> Attempt<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check(pointer, name)?;
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(invalid(format!("the length {len} of `{name}` is more than memory can hold")));
    }
    Ok(unsafe { std::slice::from_raw_parts(pointer, len) })
}

pub(super) unsafe fn text<'a>(pointer: *const c_char, name: &str) -> Attempt<&'a str> {
    check(pointer, name)?;
    unsafe { CStr::from_ptr(pointer) }
        .to_str()
        .map_err(|_| invalid(format!("the argument `{name}` is not UTF-8")))
}

pub(super) unsafe fn file_path<'a>(pointer: *const c_char) -> Attempt<&'a Path> {
    #[cfg(unix)]
    return check(pointer, "path").map(|()| {
        Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(
            unsafe { CStr::from_ptr(pointer) }.to_bytes(),
        ))
    });
    #[cfg(not(unix))]
    return unsafe { text(pointer, "path") }.map(Path::new);
}

/// The choice that an integer stands for.
pub(super) fn choice<T: Copy>(number: impl Into<i64>, name: &str, choices: &[T]) -> Attempt<T> {
    let number = number.into();
    let found = usize::try_from(number).ok().and_then(|index| choices.get(index));
    found.copied().ok_or_else(|| {
        invalid(format!("{number} is not a valid {name}; use one from 0 to {}", choices.len() - 1))
    })
}

/// Checks `out` first, so that no work is lost to it, and then stores what `compute` gives.
pub(super) unsafe fn store<T>(out: *mut T, compute: impl FnOnce() -> Attempt<T>) -> Attempt {
    check(out, "out")?;
    compute().map(|value| unsafe { out.write(value) })
}

/// As [`store`], for a new handle.
pub(super) unsafe fn create<T>(out: *mut *mut T, compute: impl FnOnce() -> Attempt<T>) -> Attempt {
    unsafe { store(out, || compute().map(|value| Box::into_raw(Box::new(value)))) }
}

pub(super) unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        drop(unsafe { Box::from_raw(handle) });
    }
}

/// The first `needed` entries of an output array with room for `len`.
pub(super) unsafe fn room<'a, T>(
    out: *mut T,
    len: size_t,
    needed: usize,
    name: &str,
) -> Attempt<&'a mut [MaybeUninit<T>]> {
    if len > 0 {
        check(out, name)?;
    }
    if len < needed {
        let message = format!("`{name}` has room for {len} entries, but {needed} are needed");
        return Err(Failure(status::MPPG_ERROR_BUFFER_TOO_SMALL, message));
    }
    Ok(if needed == 0 { &mut [] } else { unsafe { std::slice::from_raw_parts_mut(out.cast(), needed) } })
}

pub(super) fn copy<T>(room: &mut [MaybeUninit<T>], items: impl Iterator<Item = T>) {
    for (slot, item) in room.iter_mut().zip(items) {
        slot.write(item);
    }
}

pub(super) unsafe fn fill<T>(out: *mut T, len: size_t, items: impl ExactSizeIterator<Item = T>) -> Attempt {
    unsafe { room(out, len, items.len(), "out") }.map(|room| copy(room, items))
}

pub(super) unsafe fn fill_text(out: *mut c_char, len: size_t, text: &str) -> Attempt {
    unsafe { room(out.cast(), len, text.len() + 1, "out") }.map(|room| copy(room, text.bytes().chain([0])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        assert_eq!(guard(|| panic!("planted {}", 7)), status::MPPG_ERROR_INTERNAL);
        let message = unsafe { CStr::from_ptr(status::mppg_last_error()) };
        assert!(message.to_str().unwrap().contains("planted 7"));
    }
}
