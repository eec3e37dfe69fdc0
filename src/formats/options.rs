//! How to read a file.

use super::Format;
use crate::game::{Convention, Player};
use crate::meter::CancelToken;
use std::time::Duration;

/// How to read a game. Start from [`ReadOptions::new`] and chain the setters.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) format: Option<Format>,
    pub(crate) owner: Option<Player>,
    pub(crate) ignore_transit_times: bool,
    pub(crate) weight_from: Option<String>,
    pub(crate) priority_from: Option<String>,
    pub(crate) owner_from: Option<String>,
    pub(crate) convention: Option<Convention>,
    pub(crate) keep_ids: bool,
    pub(crate) round: Option<u32>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) token: Option<CancelToken>,
}

impl ReadOptions {
    /// Detects the format from the content.
    pub fn new() -> ReadOptions {
        ReadOptions::default()
    }

    /// Reads this format, whatever the content looks like.
    #[must_use]
    pub fn format(self, format: Format) -> ReadOptions {
        ReadOptions { format: Some(format), ..self }
    }

    /// The owner of vertices for which the file names none. Without it, those of a DIMACS file are Even's,
    /// and those of a DOT or CSV file are an error.
    #[must_use]
    pub fn owner(self, owner: Player) -> ReadOptions {
        ReadOptions { owner: Some(owner), ..self }
    }

    /// Whether to accept DIMACS arcs with transit times other than 1, and count each arc as one step.
    #[must_use]
    pub fn ignore_transit_times(self, ignore_transit_times: bool) -> ReadOptions {
        ReadOptions { ignore_transit_times, ..self }
    }

    /// The CSV column or DOT attribute that holds the weights. Columns without a header are called `1`, `2`
    /// and so on. In a PGSolver file, `priority` takes each vertex's priority for its weight.
    #[must_use]
    pub fn weight_from(self, name: impl Into<String>) -> ReadOptions {
        ReadOptions { weight_from: Some(name.into()), ..self }
    }

    /// The CSV column or DOT attribute that holds the priorities.
    #[must_use]
    pub fn priority_from(self, name: impl Into<String>) -> ReadOptions {
        ReadOptions { priority_from: Some(name.into()), ..self }
    }

    /// The CSV column or DOT attribute that holds the owners.
    #[must_use]
    pub fn owner_from(self, name: impl Into<String>) -> ReadOptions {
        ReadOptions { owner_from: Some(name.into()), ..self }
    }

    /// The convention of a file that does not state its own.
    #[must_use]
    pub fn convention(self, convention: Convention) -> ReadOptions {
        ReadOptions { convention: Some(convention), ..self }
    }

    /// Whether the vertices of a DOT or CSV file that have numbers for names get those as their ids.
    #[must_use]
    pub fn keep_ids(self, keep_ids: bool) -> ReadOptions {
        ReadOptions { keep_ids, ..self }
    }

    /// Rounds each weight to so many decimal places, halves away from zero. Without it, weights are exact.
    #[must_use]
    pub fn round(self, digits: u32) -> ReadOptions {
        ReadOptions { round: Some(digits), ..self }
    }

    /// Makes reading fail with [`Timeout`](crate::ErrorKind::Timeout) once it has run this long. A stream of
    /// the caller's is not interrupted while it blocks.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> ReadOptions {
        ReadOptions { timeout: Some(timeout), ..self }
    }

    /// Makes reading fail with [`Cancelled`](crate::ErrorKind::Cancelled) once the token is cancelled.
    #[must_use]
    pub fn cancel_token(self, token: CancelToken) -> ReadOptions {
        ReadOptions { token: Some(token), ..self }
    }
}
