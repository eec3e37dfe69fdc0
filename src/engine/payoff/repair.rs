//! Making the potential valid on a subgame, round by round, while Odd takes what he wins.

use super::potential::Potential;
use super::width::Number;
use super::{estimate, fetching};
use crate::engine::tuning::CHECKED_SIZE;
use crate::error::Run;
use crate::game::{Arena, NONE, Player};
use crate::graph::Subgame;
use crate::meter::Meter;
use std::ops::Range;

impl<N: Number> Potential<N> {
    /// Starts to make the potential valid on the subgame. It was when that ended at `valid_to`, or never.
    /// Then call [`Potential::next_trap`] until there is none.
    pub fn begin_repair(
        &mut self,
        arena: &Arena,
        subgame: &Subgame,
        valid_to: Option<u32>,
        meter: &mut Meter,
    ) -> Run {
        self.may_estimate = !self.keep_least;
        match valid_to {
            Some(end) if self.peak <= N::CEILING => self.suspect_orphans(arena, subgame, end, meter),
            None if self.may_estimate && estimate::pays_at_once(arena, subgame) => {
                self.may_estimate = false;
                self.estimate(arena, subgame, meter)
            }
            None if !self.keep_least => self.begin_afresh(subgame, meter),
            _ => self.restart(subgame, |_, _| N::ZERO, meter),
        }
    }

    /// As [`Potential::begin_repair`], on a subgame that has nothing to do with the last one. Its vertices
    /// start from the potentials that they have, unless those have drifted too high.
    pub fn begin_afresh(&mut self, subgame: &Subgame, meter: &mut Meter) -> Run {
        self.may_estimate = true;
        self.restart(subgame, |_, present| present, meter)?;
        if self.peak > N::CEILING { self.restart(subgame, |_, _| N::ZERO, meter) } else { Ok(()) }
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
            if self.may_estimate && fetching::is_crowd(arena, &self.rising) {
                self.may_estimate = false;
                self.rising.drain(..).for_each(|vertex| self.nodes[vertex].set_rising(false));
                self.estimate(arena, subgame, meter)?;
                continue;
            }
            self.run_round(arena, subgame, meter)?;
            if subgame.hi < end {
                let trap = subgame.hi..end;
                subgame.attract(arena, Player::Odd, end, meter)?;
                self.suspect_orphans(arena, subgame, end, meter)?;
                return Ok(Some(trap));
            }
        }
        self.close_log_entry();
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
}
