//! Even's mean payoff: in every scope, her plan never passes the scope's end, and no edge that stays
//! inside costs more than the potential falls along it.
//!
//! A scope starts from the plan around it, so only its own entries and the edges into them are new.

use super::order::{Side, played_slots};
use super::{Subject, check_potential, excess, ties};
use crate::error::Result;
use crate::game::{Player, Value, Vertex};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use crate::strategy::{Choice, Plan, Role, Step};
use std::ops::Range;

struct Checker<'a> {
    subject: Subject<'a>,
    side: &'a Side<'a>,
    bound: Value,
    /// The move and the potential in force at each vertex.
    current: Table<(Option<Choice>, i128)>,
    /// What the open scopes' entries replaced.
    replaced: Vec<Plan>,
    /// The open scopes: where each ends, and the length of `replaced` before it.
    scopes: Vec<(u32, usize)>,
}

pub(super) fn check(subject: Subject, side: &Side, meter: &mut Meter) -> Result<()> {
    let current = Table::filled(subject.arena.len(), (None, 0))?;
    let mut checker =
        Checker { subject, side, bound: 0.into(), current, replaced: Vec::new(), scopes: Vec::new() };
    for (start, section) in side.placed_sections() {
        checker.bound = section.bound;
        section.steps.iter().for_each(|step| checker.current[step.vertex] = (step.choice, 0));
        for (index, step) in section.steps.iter().enumerate() {
            let place = start + index as u32;
            checker.close_scopes(place);
            if let Role::Head { span, plan } = &step.role {
                checker.open_scope(
                    place..place + span,
                    &section.steps[index..][..*span as usize],
                    plan,
                    meter,
                )?;
            }
            checker.check_stays(step.vertex)?;
        }
    }
    Ok(())
}

impl Checker<'_> {
    fn close_scopes(&mut self, place: u32) {
        while let Some((_, kept)) = self.scopes.pop_if(|&mut (end, _)| end <= place) {
            for entry in self.replaced.drain(kept..).rev() {
                self.current[entry.vertex] = (entry.choice, entry.potential);
            }
        }
    }

    fn open_scope(
        &mut self,
        scope: Range<u32>,
        steps: &[Step],
        plan: &[Plan],
        meter: &mut Meter,
    ) -> Result<()> {
        let (outermost, kept) = (self.scopes.is_empty(), self.replaced.len());
        if !plan.is_sorted_by(|a, b| a.vertex < b.vertex) {
            return Err(self.subject.breach(
                steps[0].vertex,
                "plan",
                "its plan does not list vertices once each, in ascending order",
            ));
        }
        for &Plan { vertex, choice, potential } in plan {
            if !self.side.place.get(vertex as usize).is_some_and(|place| scope.contains(place)) {
                let detail =
                    format_args!("its plan has an entry for vertex {vertex}, which is outside its scope");
                return Err(self.subject.breach(steps[0].vertex, "plan", detail));
            }
            check_potential(self.subject, vertex, potential)?;
            self.check_stays(vertex)?;
            let (choice, potential) = std::mem::replace(&mut self.current[vertex], (choice, potential));
            self.replaced.try_push(Plan { vertex, choice, potential })?;
        }
        self.scopes.try_push((scope.end, kept))?;
        let has_new_ties = self.subject.energy && self.bound == 0.into() && (outermost || !plan.is_empty());
        if outermost || has_new_ties || steps.len() <= 16 * plan.len() {
            steps.iter().try_for_each(|step| self.check_edges(step.vertex, &scope, meter))?;
            return if has_new_ties { self.check_ties(&scope, steps, meter) } else { Ok(()) };
        }
        for entry in plan {
            self.check_edges(entry.vertex, &scope, meter)?;
            for (source, weight) in self.subject.arena.incoming(meter)?.edges(entry.vertex) {
                meter.scan(1)?;
                match self.subject.arena.owner(source) {
                    _ if !scope.contains(&self.side.place[source]) => {}
                    Player::Even => self.check_edges(source, &scope, meter)?,
                    Player::Odd => self.check_edge(source, entry.vertex, weight)?,
                }
            }
        }
        Ok(())
    }

    /// The plan's moves are known to exist.
    fn check_ties(&self, scope: &Range<u32>, steps: &[Step], meter: &mut Meter) -> Result<()> {
        let arena = self.subject.arena;
        let ties = |vertex| {
            let (choice, from) = self.current[vertex];
            let slots = played_slots(self.subject, Player::Even, vertex, choice).unwrap_or_default();
            slots.filter_map(move |slot| {
                let (target, weight) = (arena.target(slot), arena.weight(slot));
                let place = self.side.place[target];
                let is_tie = scope.contains(&place)
                    && excess(self.bound, weight, from, self.current[target].1).is_eq();
                is_tie.then(|| place - scope.start)
            })
        };
        ties::check(
            self.subject,
            Player::Even,
            &memory::collect(steps.iter().map(|step| step.vertex))?,
            ties,
            meter,
        )
    }

    /// Even's move at `vertex` must not pass the end of the innermost scope in which it is in force.
    fn check_stays(&self, vertex: Vertex) -> Result<()> {
        let arena = self.subject.arena;
        if let (Some(&(end, _)), Player::Even) = (self.scopes.last(), arena.owner(vertex)) {
            let slot = played_slots(self.subject, Player::Even, vertex, self.current[vertex].0)?.start;
            if self.side.place[arena.target(slot)] >= end {
                let detail = format_args!(
                    "its planned move to {} leaves the scope",
                    self.subject.game.describe(arena.target(slot))
                );
                return Err(self.subject.breach(vertex, "plan", detail));
            }
        }
        Ok(())
    }

    fn check_edges(&self, vertex: Vertex, scope: &Range<u32>, meter: &mut Meter) -> Result<()> {
        let (arena, slots) =
            (self.subject.arena, played_slots(self.subject, Player::Even, vertex, self.current[vertex].0)?);
        meter.scan(slots.len())?;
        let mut inside = slots.filter(|&slot| scope.contains(&self.side.place[arena.target(slot)]));
        inside.try_for_each(|slot| self.check_edge(vertex, arena.target(slot), arena.weight(slot)))
    }

    #[inline]
    fn check_edge(&self, from: Vertex, to: Vertex, weight: i64) -> Result<()> {
        if excess(self.bound, weight, self.current[from].1, self.current[to].1).is_le() {
            return Ok(());
        }
        let (weight, bound) = (self.subject.shown(weight), self.subject.shown(self.bound));
        let to = self.subject.game.describe(to);
        Err(self.subject.breach(
            from,
            "potential",
            format_args!("its edge of weight {weight} to {to} earns too little for {bound}"),
        ))
    }
}
