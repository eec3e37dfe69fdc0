//! One potential for the whole recursion, with a log that takes a subgame's changes back.
//!
//! The *excess* of an edge u → v is cost + f(v) − f(u). The potential f is *valid* on a subgame if each
//! of Even's vertices has an edge without excess, her `choice`, and none of Odd's edges has any: then
//! Even wins the mean payoff everywhere in it. Removing an attractor of Even keeps f valid. Removing one of
//! Odd only disturbs the vertices whose choice it held, and a repair works outward from there.

use super::heap::RadixHeap;
use super::width::Number;
use super::{estimate, fetching};
use crate::engine::tuning::CHECKED_SIZE;
use crate::error::Run;
use crate::game::{Arena, Line, NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::{Grow, Table};
use crate::meter::Meter;
use std::ops::Range;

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
    may_estimate: bool,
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

    /// Starts to make the potential valid on the subgame. It was when that ended at `valid_to`, or never.
    /// Then call [`Potential::next_trap`] until there is none.
    pub fn begin_repair(
        &mut self,
        arena: &Arena,
        subgame: &Subgame,
        valid_to: Option<u32>,
        meter: &mut Meter,
    ) -> Run {
        (self.repair_start, self.may_estimate) = (self.log.len(), !self.keep_least);
        match valid_to {
            Some(end) if self.peak <= N::CEILING => self.suspect_orphans(arena, subgame, end, meter),
            None if self.may_estimate && estimate::pays_at_once(arena, subgame) => {
                self.may_estimate = false;
                self.estimate(arena, subgame, meter)
            }
            _ => self.restart(subgame, |_| N::ZERO, meter),
        }
    }

    /// As [`Potential::begin_repair`], on a subgame that has nothing to do with the last one. Its vertices
    /// start from the potentials that they had when they were last solved.
    pub fn begin_afresh(&mut self, subgame: &Subgame, meter: &mut Meter) -> Run {
        debug_assert!(!self.logging);
        self.may_estimate = true;
        self.peak =
            subgame.vertices().iter().map(|&vertex| self.nodes[vertex].potential).fold(N::ZERO, N::max);
        if self.peak > N::CEILING {
            return self.restart(subgame, |_| N::ZERO, meter);
        }
        meter.charge(subgame.len().into())?;
        for &vertex in subgame.vertices() {
            self.nodes[vertex].lifted = false;
            self.suspect(vertex)?;
        }
        Ok(())
    }

    /// Lets Odd take a trap that he wins by the mean payoff, and its attractor, and returns the trap's
    /// positions. If there is none, the potential is valid.
    pub fn next_trap(
        &mut self,
        arena: &Arena,
        subgame: &mut Subgame,
        meter: &mut Meter,
    ) -> Run<Option<Range<u32>>> {
        let end = subgame.hi;
        while self.lift_suspects(arena, subgame, meter)? {
            let crowded = fetching::is_crowd(arena, &self.rising);
            self.run_round(arena, subgame, meter)?;
            if subgame.hi < end {
                let trap = subgame.hi..end;
                subgame.attract(arena, Player::Odd, end, meter)?;
                self.suspect_orphans(arena, subgame, end, meter)?;
                return Ok(Some(trap));
            } else if crowded && std::mem::take(&mut self.may_estimate) {
                self.estimate(arena, subgame, meter)?;
            }
        }
        self.log[self.repair_start..].iter().for_each(|saved| self.nodes[saved.vertex].logged = false);
        debug_assert!(subgame.len() > CHECKED_SIZE || self.is_valid(arena, subgame));
        Ok(None)
    }

    fn is_valid(&self, arena: &Arena, subgame: &Subgame) -> bool {
        subgame.vertices().iter().all(|&vertex| {
            let node = &self.nodes[vertex];
            let mut inside = arena.edges(vertex).filter(|&(target, _)| subgame.contains(target));
            let is_paid = |(target, weight)| self.offer(target, weight) <= node.potential;
            match node.owner {
                Player::Even => inside.any(|edge| edge.0 == node.choice && is_paid(edge)),
                Player::Odd => inside.all(is_paid),
            }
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

    /// Any potential is a correct start, so this is also the remedy against drifting upward.
    pub fn restart(&mut self, subgame: &Subgame, start: impl Fn(Vertex) -> N, meter: &mut Meter) -> Run {
        self.peak = N::ZERO;
        for &vertex in subgame.vertices() {
            meter.charge(1)?;
            let node = self.edit(vertex)?;
            (node.potential, node.choice, node.lifted) = (start(vertex), NONE, false);
            self.peak = self.nodes[vertex].potential.max(self.peak);
            self.suspect(vertex)?;
        }
        Ok(())
    }

    /// Finds the vertices whose choice has left the subgame since it ended at `end`, from the smaller side.
    fn suspect_orphans(&mut self, arena: &Arena, subgame: &Subgame, end: u32, meter: &mut Meter) -> Run {
        if subgame.len() < end - subgame.hi {
            meter.charge(subgame.len().into())?;
            for &vertex in subgame.vertices() {
                let node = &self.nodes[vertex];
                if node.owner == Player::Even && (node.choice == NONE || !subgame.contains(node.choice)) {
                    self.suspect(vertex)?;
                }
            }
            return Ok(());
        }
        for &removed in &subgame.order[subgame.hi..end] {
            let sources = arena.incoming(meter)?.sources(removed);
            meter.scan(sources.len())?;
            for &source in sources {
                if subgame.contains(source) && self.nodes[source].choice == removed {
                    self.suspect(source)?;
                }
            }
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

    pub fn checkpoint(&self) -> Checkpoint<N> {
        Checkpoint { log_len: self.log.len(), peak: self.peak }
    }

    pub fn restore(&mut self, checkpoint: Checkpoint<N>) {
        for saved in self.log.drain(checkpoint.log_len..).rev() {
            let node = &mut self.nodes[saved.vertex];
            (node.potential, node.choice, node.lifted) = (saved.potential, saved.choice, saved.lifted);
        }
        self.peak = checkpoint.peak;
    }

    /// The vertices changed since the log had this length, some of them more than once.
    pub fn changed_since(&self, log_len: usize) -> impl Iterator<Item = Vertex> {
        self.log[log_len..].iter().map(|saved| saved.vertex)
    }
}
