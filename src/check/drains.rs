//! Odd's mean payoff: inside a drain, no edge costs less than the potential falls along it, and one that
//! costs just as much leads to an earlier vertex. So every cycle's mean is below the line, and as no mean
//! fits between the two, at most the bound. For credits, a section right on the line instead has odd ties.

use super::order::{Side, played_slots};
use super::{Subject, check_potential, excess, ties};
use crate::error::Result;
use crate::game::{NONE, Player};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use crate::strategy::{Role, Section};

pub(super) fn check(subject: Subject, side: &Side, meter: &mut Meter) -> Result<()> {
    // Each vertex's drain, named by where it ends, and its potential.
    let mut drains = Table::filled(subject.arena.len(), (NONE, 0))?;
    for (start, section) in side.placed_sections() {
        let mut expected = None;
        for (place, step) in (start..).zip(&section.steps) {
            if let Role::Drain { span, potential } = step.role {
                check_potential(subject, step.vertex, potential)?;
                drains[step.vertex] = (place + span, potential);
            }
            let end = Some(drains[step.vertex].0).filter(|&end| end != NONE);
            if expected.is_some() && expected != end {
                return Err(subject.breach(
                    step.vertex,
                    "scope",
                    "it lies inside a drain without being part of it",
                ));
            }
            expected = end.filter(|&end| end > place + 1);
        }
        let mut members = section.steps.iter().filter(|step| drains[step.vertex].0 != NONE).peekable();
        let on_line = subject.energy && section.bound == section.line && section.line == 0.into();
        if let Some(first) = members.peek()
            && !on_line
            && !leaves_no_gap(section)
        {
            let (bound, line) = (subject.shown(section.bound), subject.shown(section.line));
            let detail = format_args!("a cycle's mean could lie between {bound} and {line}");
            return Err(subject.breach(first.vertex, "gap", detail));
        }
        let mut tied = Vec::new();
        for step in members {
            let (end, potential) = drains[step.vertex];
            let slots = played_slots(subject, Player::Odd, step.vertex, step.choice)?;
            meter.scan(slots.len())?;
            for slot in slots {
                let (target, weight) = (subject.arena.target(slot), subject.arena.weight(slot));
                if drains[target].0 != end {
                    continue;
                }
                let excess = excess(section.line, weight, potential, drains[target].1);
                if on_line && excess.is_eq() {
                    tied.try_push((side.place[step.vertex], side.place[target] - start))?;
                } else if excess.then(side.place[step.vertex].cmp(&side.place[target])).is_le() {
                    let (weight, bound) = (subject.shown(weight), subject.shown(section.bound));
                    let target = subject.game.describe(target);
                    let detail =
                        format_args!("its edge of weight {weight} to {target} earns too much for {bound}");
                    return Err(subject.breach(step.vertex, "potential", detail));
                }
            }
        }
        if !tied.is_empty() {
            let ties = |vertex| {
                let place = side.place[vertex];
                let own = tied[tied.partition_point(|tie| tie.0 < place)..].iter();
                own.take_while(move |tie| tie.0 == place).map(|tie| tie.1)
            };
            let vertices = memory::collect(section.steps.iter().map(|step| step.vertex))?;
            ties::check(subject, Player::Odd, &vertices, ties, meter)?;
        }
    }
    Ok(())
}

/// If y·q − p·z = 1, every fraction between p/q and y/z has a denominator of at least q + z.
fn leaves_no_gap(Section { bound, line, steps }: &Section) -> bool {
    line.is_finite()
        && line.numerator() * bound.denominator() - bound.numerator() * line.denominator() == 1
        && bound.denominator() + line.denominator() > steps.len() as i128
}
