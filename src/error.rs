//! Failures: the public [`Error`], and the cheap [`Halt`] that the solvers pass up.

use crate::printable;
use std::borrow::Cow;

/// The result of a fallible call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of failure an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is out of range, or the call does not apply to its object.
    InvalidArgument,
    /// A vertex has no successor, and the policy is [`DeadEnds::Error`](crate::DeadEnds::Error).
    DeadEnd,
    /// A file is malformed or truncated.
    Parse,
    /// A file could not be opened, read or written.
    Io,
    /// The input passes a documented limit.
    Limit,
    /// A number does not fit the type that was asked for.
    Overflow,
    /// An allocation failed.
    OutOfMemory,
    /// The timeout passed.
    Timeout,
    /// The cancellation token was triggered.
    Cancelled,
    /// A certificate or a machine does not prove its claim.
    Rejected,
    /// A fault in mppg itself.
    Internal,
    /// Only a strategy with infinite memory reaches the goal, so no machine does.
    InfiniteMemory,
}

/// A failure. Its message names the place, the cause and, where there is one, the way out.
/// It is one line of bounded length, without control characters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
}

impl Error {
    /// The kind of failure, for code that reacts to it.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: printable::line(&message.into()).into() }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    /// The same failure, with `place: ` in front of its message.
    pub(crate) fn at(self, place: impl std::fmt::Display) -> Self {
        Self::new(self.kind, format!("{place}: {}", self.message))
    }
}

/// Why a computation stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    OutOfMemory,
    Timeout,
    Cancelled,
}

/// The result of a computation that only a [`Halt`] can stop.
pub(crate) type Run<T = ()> = Result<T, Halt>;

impl From<std::collections::TryReserveError> for Halt {
    fn from(_: std::collections::TryReserveError) -> Self {
        Halt::OutOfMemory
    }
}

/// It allocates nothing, since memory may have run out.
impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        let (kind, message) = match halt {
            Halt::OutOfMemory => (ErrorKind::OutOfMemory, "out of memory; free some, or use a smaller game"),
            Halt::Timeout => (ErrorKind::Timeout, "the timeout passed before the answer was found"),
            Halt::Cancelled => (ErrorKind::Cancelled, "cancelled before the answer was found"),
        };
        Error { kind, message: Cow::Borrowed(message) }
    }
}
