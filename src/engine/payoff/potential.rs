//! One potential for the whole recursion, with a log that takes a subgame's changes back.
//!
//! The *excess* of an edge u → v is cost + f(v) − f(u). The potential f is *valid* on a subgame if each
//! of Even's vertices has an edge without excess, her `choice`, and none of Odd's edges has any: then
//! Even wins the mean payoff everywhere in it. Removing an attractor of Even keeps f valid. Removing one of
//! Odd only disturbs the vertices whose choice it held, and a repair works outward from there.

use super::heap::RadixHeap;
use super::width::Number;
use crate::error::Run;
use crate::game::{Arena, Line, NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{Grow, Table};
use crate::meter::Meter;

/// With 64-bit numbers it fills half a cache line, and never straddles two.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(crate) struct Node<N> {
    pub potential: N,
    pub choice: Vertex,
    pub owner: Player,
    /// It has left rest.
    pub lifted: bool,
    /// It is in the `suspects` list.
    pub suspect: bool,
    /// The current repair has logged its former state.
    pub logged: bool,
    /// While rising: the best potential found so far, and the successor that gives it, or `NONE`.
    /// Otherwise that is `SETTLED`.
    pub next: N,
    pub next_choice: Vertex,
    /// While rising: its usable edges to vertices that are not settled yet.
    pub unsettled: u32,
}

const SETTLED: Vertex = NONE - 1;
const _: () = assert!(size_of::<Node<i64>>() == 32);

impl<N> Node<N> {
    /// Whether it takes part in the current round and is not settled yet.
    #[inline]
    pub fn is_rising(&self) -> bool {
        self.next_choice != SETTLED
    }

    #[inline]
    pub fn set_rising(&mut self, rising: bool) {
        self.next_choice = if rising { NONE } else { SETTLED };
    }
}

struct Saved<N> {
    potential: N,
    vertex: Vertex,
    choice: Vertex,
    lifted: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Checkpoint<N> {
    pub log_len: usize,
    peak: N,
}

pub(crate) struct Potential<N> {
    pub line: Line,
    pub nodes: Table<Node<N>>,
    /// Every vertex at which the potential may be invalid.
    pub suspects: Vec<Vertex>,
    /// A stack of suspects along forced moves.
    pub forced: Vec<Vertex>,
    /// The vertices that take part in the current round.
    pub rising: Vec<Vertex>,
    /// A queue of rising vertices whose new potential is known.
    pub ready: Vec<Vertex>,
    /// The other rising vertices of Even's, by how far they rise at most.
    pub heap: RadixHeap<N>,
    /// No potential in the subgame is greater.
    pub peak: N,
    /// Whether it must be the least valid potential, which rules out a start from an estimate.
    pub keep_least: bool,
    /// Whether the current repair may still start over from one.
    pub may_estimate: bool,
    /// Whether changes go to the log.
    pub logging: bool,
    log: Vec<Saved<N>>,
    /// The length of the log when the current repair began.
    repair_start: usize,
}

impl<N: Number> Potential<N> {
    pub fn new(arena: &Arena, line: Line) -> Run<Self> {
        let node = |vertex| Node {
            potential: N::ZERO,
            choice: NONE,
            owner: arena.owner(vertex),
            lifted: false,
            suspect: false,
            logged: false,
            next: N::ZERO,
            next_choice: SETTLED,
            unsettled: 0,
        };
        Ok(Potential {
            line,
            nodes: Table::from_fn(arena.len(), node)?,
            suspects: Vec::new(),
            rising: Vec::new(),
            ready: Vec::new(),
            heap: RadixHeap::new(),
            peak: N::ZERO,
            keep_least: false,
            may_estimate: false,
            logging: false,
            log: Vec::new(),
            repair_start: 0,
            forced: Vec::new(),
        })
    }

    /// The potential that an edge asks of its source.
    #[inline]
    pub fn offer(&self, target: Vertex, weight: i64) -> N {
        N::cost(self.line, weight) + self.nodes[target].potential
    }

    #[inline]
    pub fn raise(&mut self, vertex: Vertex, potential: N, choice: Vertex, meter: &mut Meter) -> Run {
        debug_assert!(potential >= self.nodes[vertex].potential);
        meter.statistics.lifts += 1;
        self.peak = self.peak.max(potential);
        let node = self.edit(vertex)?;
        (node.potential, node.choice, node.lifted) = (potential, choice, true);
        Ok(())
    }

    /// Puts each vertex to rest at the potential that `start` makes of its present one. Any is correct.
    pub fn restart(&mut self, subgame: &Subgame, start: impl Fn(Vertex, N) -> N, meter: &mut Meter) -> Run {
        self.peak = N::ZERO;
        for &vertex in subgame.vertices() {
            meter.charge(1)?;
            let node = self.edit(vertex)?;
            (node.potential, node.choice, node.lifted) = (start(vertex, node.potential), NONE, false);
            self.peak = self.nodes[vertex].potential.max(self.peak);
            self.suspect(vertex)?;
        }
        Ok(())
    }

    #[inline]
    pub fn suspect(&mut self, vertex: Vertex) -> Run {
        if std::mem::replace(&mut self.nodes[vertex].suspect, true) {
            return Ok(());
        }
        self.suspects.try_push(vertex)
    }

    /// The only way to change a vertex's potential, choice or rest.
    #[inline]
    pub fn edit(&mut self, vertex: Vertex) -> Run<&mut Node<N>> {
        let node = &mut self.nodes[vertex];
        if self.logging && !node.logged {
            node.logged = true;
            self.log.try_push(Saved {
                potential: node.potential,
                vertex,
                choice: node.choice,
                lifted: node.lifted,
            })?;
        }
        Ok(node)
    }

    /// Ends a repair: the next change to any vertex is logged again.
    pub fn close_log_entry(&mut self) {
        self.log[self.repair_start..].iter().for_each(|saved| self.nodes[saved.vertex].logged = false);
        self.repair_start = self.log.len();
    }

    pub fn checkpoint(&self) -> Checkpoint<N> {
        Checkpoint { log_len: self.log.len(), peak: self.peak }
    }

    pub fn restore(&mut self, checkpoint: Checkpoint<N>) {
        for saved in self.log.drain(checkpoint.log_len..).rev() {
            let node = &mut self.nodes[saved.vertex];
            (node.potential, node.choice, node.lifted) = (saved.potential, saved.choice, saved.lifted);
        }
        (self.peak, self.repair_start) = (checkpoint.peak, checkpoint.log_len);
    }

    /// The vertices changed since the log had this length, some of them more than once.
    pub fn changed_since(&self, log_len: usize) -> impl Iterator<Item = Vertex> {
        self.log[log_len..].iter().map(|saved| saved.vertex)
    }
}
