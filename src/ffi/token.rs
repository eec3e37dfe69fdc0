//! Cancellation.

use super::boundary::{create, free, guard, shared};
use super::status::mppg_status;
use crate::meter::CancelToken;

/// A flag that stops the calls whose options hold it. Any thread may trigger it at any time.
pub struct mppg_cancel_token(pub(super) CancelToken);

/// Creates a token that is not triggered. Free it with mppg_cancel_token_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_cancel_token_create(out: *mut *mut mppg_cancel_token) -> mppg_status {
    guard(|| unsafe { create(out, || Ok(mppg_cancel_token(CancelToken::new()))) })
}

/// Makes running and later calls with this token fail with MPPG_ERROR_CANCELLED, within a fraction of a second.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_cancel_token_cancel(token: *const mppg_cancel_token) -> mppg_status {
    guard(|| unsafe { shared(token, "token") }.map(|token| token.0.cancel()))
}

/// Makes a triggered token usable again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_cancel_token_reset(token: *const mppg_cancel_token) -> mppg_status {
    guard(|| unsafe { shared(token, "token") }.map(|token| token.0.reset()))
}

/// Releases a token. NULL is fine. Options that hold it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_cancel_token_free(token: *mut mppg_cancel_token) {
    unsafe { free(token) }
}
