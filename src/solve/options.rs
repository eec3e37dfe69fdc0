//! How to solve.

use crate::error::Result;
use crate::game::DeadEnds;
use crate::meter::{CancelToken, Control, Meter, Progress, ProgressCallback};
use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Which solver answers. All give the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Strategy improvement inside a recursion on priorities. Its time hardly depends on the weights' size.
    #[default]
    Fast,
    /// The algorithms of Chatterjee, Henzinger and Svozil. Their time is proportional to the weights' size.
    Paper,
    /// Tries every strategy of Odd. It takes at most 32 vertices, and few choices for him.
    Exhaustive,
}

/// The settings of a call. Start from [`Options::new`] and chain the setters.
#[derive(Clone)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) dead_ends: Option<DeadEnds>,
    pub(crate) strategies: bool,
    pub(crate) threads: usize,
    pub(crate) timeout: Option<Duration>,
    pub(crate) token: Option<CancelToken>,
    pub(crate) callback: Option<ProgressCallback>,
}

impl Options {
    /// The fast engine on one thread, dead ends as errors, no strategies and no timeout.
    pub fn new() -> Options {
        Options {
            algorithm: Algorithm::Fast,
            dead_ends: None,
            strategies: false,
            threads: 1,
            timeout: None,
            token: None,
            callback: None,
        }
    }

    /// Chooses the solver.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Options {
        Options { algorithm, ..self }
    }

    /// Chooses what a vertex without successors means. A certificate must then be for this policy.
    #[must_use]
    pub fn dead_ends(self, dead_ends: DeadEnds) -> Options {
        Options { dead_ends: Some(dead_ends), ..self }
    }

    /// Whether solutions carry strategies and a certificate. The fast engine finds these under any algorithm.
    #[must_use]
    pub fn strategies(self, strategies: bool) -> Options {
        Options { strategies, ..self }
    }

    /// How many threads the fast engine may use for values, or 0 for one per core. The answer is the same.
    #[must_use]
    pub fn threads(self, threads: usize) -> Options {
        Options { threads, ..self }
    }

    /// Makes each call fail with [`Timeout`](crate::ErrorKind::Timeout) once it has run this long.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Options {
        Options { timeout: Some(timeout), ..self }
    }

    /// Makes each call fail with [`Cancelled`](crate::ErrorKind::Cancelled) once the token is cancelled.
    #[must_use]
    pub fn cancel_token(self, token: CancelToken) -> Options {
        Options { token: Some(token), ..self }
    }

    /// Calls `callback` when a call starts, about 20 times a second while it runs, and when it succeeds.
    /// It runs on one of the solving threads, and never twice at once for one call.
    #[must_use]
    pub fn progress(self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Options {
        Options { callback: Some(Arc::new(callback)), ..self }
    }

    pub(super) fn policy(&self) -> DeadEnds {
        self.dead_ends.unwrap_or_default()
    }

    /// Runs one call on a game of `total` vertices under the timeout, the token and the callback.
    pub(super) fn run<T>(&self, total: u32, call: impl FnOnce(&mut Meter) -> Result<T>) -> Result<T> {
        let control = Control {
            deadline: self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            token: self.token.clone(),
            callback: self.callback.clone(),
            total,
            ..Control::default()
        };
        let mut meter = Meter::new(&control);
        meter.charge(0)?;
        call(&mut meter).inspect(|_| control.report_done())
    }
}

impl Default for Options {
    fn default() -> Options {
        Options::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("dead_ends", &self.dead_ends)
            .field("strategies", &self.strategies)
            .field("threads", &self.threads)
            .field("timeout", &self.timeout)
            .finish_non_exhaustive()
    }
}
