//! Certificates and the checker.

use super::boundary::{array, create, file_path, free, guard, shared, store, text};
use super::buffer::mppg_buffer;
use super::game::mppg_game;
use super::options::{MPPG_DEAD_ENDS_UNSTATED, mppg_options};
use super::solution::mppg_solution;
use super::status::mppg_status;
use crate::strategy::Certificate;
use libc::{c_char, c_void, size_t};
use std::ptr::null;

/// The winners, values or credits of one game, with a proof of both players' sides. It never changes, so threads may share it.
pub struct mppg_certificate(Certificate);

/// Stores a solution's certificate. Free it with mppg_certificate_free. Fails on a solution without strategies.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_solution_certificate(
    solution: *const mppg_solution,
    out: *mut *mut mppg_certificate,
) -> mppg_status {
    guard(|| unsafe { create(out, || Ok(mppg_certificate(shared(solution, "solution")?.0.certificate()?))) })
}

/// Reads a certificate or a paritysol file, without checking its proof. Free it with mppg_certificate_free.
/// Fails with MPPG_ERROR_IO or MPPG_ERROR_LIMIT, and with MPPG_ERROR_REJECTED if it is malformed or truncated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_certificate_read_file(
    path: *const c_char,
    out: *mut *mut mppg_certificate,
) -> mppg_status {
    unsafe { mppg_certificate_read_file_with(path, null(), out) }
}

/// As mppg_certificate_read_file, under the timeout and the token of the options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_certificate_read_file_with(
    path: *const c_char,
    options: *const mppg_options,
    out: *mut *mut mppg_certificate,
) -> mppg_status {
    guard(|| unsafe {
        let options = mppg_options::or_default(options)?.reading;
        create(out, || Ok(mppg_certificate(Certificate::read_with(file_path(path)?, &options)?)))
    })
}

/// As mppg_certificate_read_file, from `len` bytes that need no NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_certificate_read_memory(
    data: *const c_void,
    len: size_t,
    out: *mut *mut mppg_certificate,
) -> mppg_status {
    unsafe { mppg_certificate_read_memory_with(data, len, null(), out) }
}

/// As mppg_certificate_read_memory, under the timeout and the token of the options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_certificate_read_memory_with(
    data: *const c_void,
    len: size_t,
    options: *const mppg_options,
    out: *mut *mut mppg_certificate,
) -> mppg_status {
    guard(|| unsafe {
        let (data, options) =
            (array(data.cast::<u8>(), len, "data")?, mppg_options::or_default(options)?.reading);
        create(out, || Ok(mppg_certificate(Certificate::from_reader_with(data, "<memory>", &options)?)))
    })
}

/// Stores the policy for dead ends under which the claim is made: one of MPPG_DEAD_ENDS_*.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_certificate_dead_ends(
    certificate: *const mppg_certificate,
    out: *mut i32,
) -> mppg_status {
    guard(|| unsafe {
        store(out, || {
            Ok(shared(certificate, "certificate")?
                .0
                .dead_ends()
                .map_or(MPPG_DEAD_ENDS_UNSTATED, |policy| policy as i32))
        })
    })
}

/// Writes a certificate to a file, whole or not at all. The endings .gz, .bz2 and .xz compress it. Fails
/// with MPPG_ERROR_IO.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_certificate_write_file(
    certificate: *const mppg_certificate,
    path: *const c_char,
) -> mppg_status {
    guard(|| unsafe { Ok(shared(certificate, "certificate")?.0.save(file_path(path)?)?) })
}

/// Writes a certificate into a buffer. Free it with mppg_buffer_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_certificate_write_memory(
    certificate: *const mppg_certificate,
    out: *mut *mut mppg_buffer,
) -> mppg_status {
    guard(|| unsafe {
        let certificate = shared(certificate, "certificate")?;
        create(out, || mppg_buffer::filled_by(|buffer| certificate.0.write(buffer)))
    })
}

/// Checks a certificate against a game. Unless `out` is NULL, it stores the answer that is proved, with the
/// proof's strategies if the options ask for them; free it with mppg_solution_free. Fails with
/// MPPG_ERROR_REJECTED and a message that names the vertex and the rule, and as mppg_game_solve_threshold.
/// If the options state a policy for dead ends and the game has any, the certificate must be for that policy.
/// Otherwise its own applies, and so does its threshold, which the solution tells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_certificate_verify(
    certificate: *const mppg_certificate,
    game: *const mppg_game,
    options: *const mppg_options,
    out: *mut *mut mppg_solution,
) -> mppg_status {
    unsafe { verify(certificate, game, None, options, out) }
}

/// As mppg_certificate_verify, but the certificate must prove the winners at this threshold, which is like
/// "3", "-7/2" or "0.25", and strict if the options say so.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_certificate_verify_threshold(
    certificate: *const mppg_certificate,
    game: *const mppg_game,
    threshold: *const c_char,
    options: *const mppg_options,
    out: *mut *mut mppg_solution,
) -> mppg_status {
    unsafe { verify(certificate, game, Some(threshold), options, out) }
}

unsafe fn verify(
    certificate: *const mppg_certificate,
    game: *const mppg_game,
    threshold: Option<*const c_char>,
    options: *const mppg_options,
    out: *mut *mut mppg_solution,
) -> mppg_status {
    guard(|| unsafe {
        let (certificate, game) = (&shared(certificate, "certificate")?.0, &shared(game, "game")?.0);
        let options = mppg_options::or_default(options)?;
        let verify = || {
            Ok(mppg_solution(match threshold {
                Some(bound) => certificate.verify_threshold(
                    game,
                    options.threshold(text(bound, "threshold")?.parse()?),
                    &options.solving,
                )?,
                None => certificate.verify(game, &options.solving)?,
            }))
        };
        if out.is_null() { verify().map(drop) } else { create(out, verify) }
    })
}

/// Releases a certificate. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mppg_certificate_free(certificate: *mut mppg_certificate) {
    unsafe { free(certificate) }
}
