//! Counting work, and stopping it. Every loop that can run long charges a [`Meter`], which
//! looks at the clock and the cancellation token once in a while.

use crate::error::{Halt, Run};
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Units of work between two looks at the clock: well under a millisecond.
const POLL_INTERVAL: u64 = 1 << 14;
const REPORT_INTERVAL: Duration = Duration::from_millis(50);

/// The work behind an answer, counted rather than timed. The counts may change between releases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// How often a vertex's progress measure or potential was raised.
    pub lifts: u64,
    /// How often an edge was looked at.
    pub edges_scanned: u64,
    /// Rounds of strategy improvement or tangle learning, or iterations of the paper's loops.
    pub rounds: u64,
    /// Subgames that the recursion on priorities entered.
    pub recursive_calls: u64,
    /// Threshold problems solved.
    pub threshold_solves: u64,
}

impl Statistics {
    pub(crate) fn add(&mut self, other: Statistics) {
        self.lifts += other.lifts;
        self.edges_scanned += other.edges_scanned;
        self.rounds += other.rounds;
        self.recursive_calls += other.recursive_calls;
        self.threshold_solves += other.threshold_solves;
    }
}

/// A flag that stops the calls that were given it. Clones share the flag, and any thread may set it.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes running and later calls with this token fail with [`Cancelled`](crate::ErrorKind::Cancelled).
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Makes the token usable again.
    pub fn reset(&self) {
        self.0.store(false, Relaxed);
    }

    /// Whether the token is cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// How far a call has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Vertices whose answer is known. It may stay at 0 until the end.
    pub solved: u32,
    /// Vertices in the game.
    pub total: u32,
}

pub(crate) type ProgressCallback = Arc<dyn Fn(Progress) + Send + Sync>;

/// What the threads of one call share.
#[derive(Default)]
pub(crate) struct Control {
    pub deadline: Option<Instant>,
    /// The work after which each thread stops, as if the deadline had passed.
    pub most_work: Option<u64>,
    pub token: Option<CancelToken>,
    pub callback: Option<ProgressCallback>,
    pub total: u32,
    pub solved: AtomicU32,
    /// Held during a report, so that the callback never runs on two threads at once.
    pub last_report: Mutex<Option<Instant>>,
}

impl Control {
    pub fn poll(&self) -> Run {
        if let Some(callback) = &self.callback
            && let Ok(mut last) = self.last_report.try_lock()
            && last.is_none_or(|last| last.elapsed() >= REPORT_INTERVAL)
        {
            callback(Progress { solved: self.solved.load(Relaxed).min(self.total), total: self.total });
            *last = Some(Instant::now());
        }
        if self.token.as_ref().is_some_and(CancelToken::is_cancelled) {
            return Err(Halt::Cancelled);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Halt::Timeout),
            _ => Ok(()),
        }
    }

    pub fn report_solved(&self, vertices: u32) {
        self.solved.fetch_add(vertices, Relaxed);
    }

    pub fn report_done(&self) {
        if let Some(callback) = &self.callback {
            callback(Progress { solved: self.total, total: self.total });
        }
    }
}

/// One thread's count of its work.
pub(crate) struct Meter<'c> {
    pub control: &'c Control,
    pub statistics: Statistics,
    work: u64,
    next_poll: u64,
}

impl<'c> Meter<'c> {
    pub fn new(control: &'c Control) -> Self {
        Self { control, statistics: Statistics::default(), work: 0, next_poll: 0 }
    }

    /// Vertices visited and edges scanned so far.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Charges the visit of one vertex with `edges` edges.
    #[inline]
    pub fn scan(&mut self, edges: usize) -> Run {
        self.statistics.edges_scanned += edges as u64;
        self.charge(edges as u64 + 1)
    }

    /// Charges the visits of several vertices with `edges` edges in all.
    #[inline]
    pub fn scan_many(&mut self, vertices: u32, edges: usize) -> Run {
        self.statistics.edges_scanned += edges as u64;
        self.charge(edges as u64 + u64::from(vertices))
    }

    /// Charges work that looks at no edge.
    #[inline]
    pub fn charge(&mut self, work: u64) -> Run {
        self.work += work;
        if self.work >= self.next_poll { self.poll() } else { Ok(()) }
    }

    #[cold]
    fn poll(&mut self) -> Run {
        self.next_poll = self.work + POLL_INTERVAL;
        if self.control.most_work.is_some_and(|most| self.work > most) {
            return Err(Halt::Timeout);
        }
        self.control.poll()
    }
}
