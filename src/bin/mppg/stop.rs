//! Ctrl-C and `--timeout`.
//!
//! Either cancels one token, which solving, reading and writing all watch, so the program unwinds and
//! removes any half-written file. If it is stuck in a read or a write instead, it is ended a moment later.

use crate::failure::Failure;
use crate::neighbour;
use mppg::CancelToken;
use std::io::{self, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{LazyLock, OnceLock};
use std::thread;
use std::time::Duration;

const GRACE: Duration = Duration::from_millis(300);

pub static TOKEN: LazyLock<CancelToken> = LazyLock::new(CancelToken::new);
static CAUSE: OnceLock<Failure> = OnceLock::new();
static ANSWER_FOUND: AtomicBool = AtomicBool::new(false);

pub fn cause() -> Option<Failure> {
    CAUSE.get().cloned()
}

fn stop(cause: Failure) {
    let cause = CAUSE.get_or_init(|| cause);
    TOKEN.cancel();
    thread::sleep(GRACE);
    neighbour::remove_and(|| std::process::exit(cause.report().into()));
}

pub fn listen_for_interrupts() {
    // If this fails, Ctrl-C keeps its usual effect, which also ends the program.
    let _ = ctrlc::set_handler(|| stop(Failure::interrupted()));
}

pub fn start_clock(timeout: Duration) -> io::Result<()> {
    let watch = move || {
        thread::sleep(timeout);
        if !ANSWER_FOUND.load(Relaxed) {
            stop(Failure::limit(format!(
                "the timeout of {} s passed before the answer was found",
                timeout.as_secs_f64()
            )));
        }
    };
    thread::Builder::new().spawn(watch).map(drop)
}

/// An answer that was found in time is written whole, however long that takes.
pub fn stop_clock() {
    ANSWER_FOUND.store(true, Relaxed);
}

/// A stream that fails once the program is told to stop, and notes whether its reader went away.
pub struct Watched<S> {
    stream: S,
    pub broken_pipe: bool,
}

impl<S> Watched<S> {
    pub fn new(stream: S) -> Self {
        Watched { stream, broken_pipe: false }
    }

    fn attempt<T>(&mut self, action: impl FnOnce(&mut S) -> io::Result<T>) -> io::Result<T> {
        if TOKEN.is_cancelled() {
            return Err(io::Error::other("stopped"));
        }
        action(&mut self.stream)
            .inspect_err(|error| self.broken_pipe |= error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl<S: Read> Read for Watched<S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.attempt(|stream| stream.read(buffer))
    }
}

impl<S: Write> Write for Watched<S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|stream| stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(Write::flush)
    }
}
