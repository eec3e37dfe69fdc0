//! The rules that both sides share: edges exist, regions are traps, ranks decrease, scopes nest.
//!
//! Together they show that a play ends in the opponent's dead end, or stays for good in the scope of the
//! earliest vertex that it sees infinitely often. If that is a head, the parity is the player's.

use super::{Subject, check_size, reject};
use crate::error::Result;
use crate::game::{NONE, Player, Value, Vertex};
use crate::memory::{Grow, Table};
use crate::meter::Meter;
use crate::strategy::{Choice, Role, Section, Step};
use std::ops::Range;

/// One player's side, found to keep the shared rules.
pub(super) struct Side<'p> {
    pub sections: &'p [Section],
    /// Each vertex's place in the order, or `NONE`, which comes after every place.
    pub place: Table<u32>,
    section: Table<u32>,
}

impl Side<'_> {
    pub fn bound(&self, vertex: Vertex) -> Option<Value> {
        self.sections.get(self.section[vertex] as usize).map(|section| section.bound)
    }

    /// Each section with the place of its first step.
    pub fn placed_sections(&self) -> impl Iterator<Item = (u32, &Section)> {
        self.sections.iter().filter_map(|section| Some((self.place[section.steps.first()?.vertex], section)))
    }
}

pub(super) fn check<'p>(
    subject: Subject,
    player: Player,
    sections: &'p [Section],
    meter: &mut Meter,
) -> Result<Side<'p>> {
    let side = number_steps(subject, player, sections)?;
    for (start, section) in side.placed_sections() {
        // The open scopes: where each ends, and the greatest rank among the heads so far.
        let mut scopes = vec![(start + section.steps.len() as u32, None)];
        for (place, step) in (start..).zip(&section.steps) {
            while scopes[scopes.len() - 1].0 <= place {
                scopes.pop();
            }
            let ((end, head_rank), rank) = (scopes[scopes.len() - 1], subject.arena.rank(step.vertex));
            let favoured = subject.arena.parity(step.vertex) == player;
            let breach = |rule, detail| Err(subject.breach(step.vertex, rule, detail));
            if !favoured && Some(rank) < head_rank {
                return breach("priority", "its priority outweighs that of a head whose scope holds it");
            }
            let needs_bound = match &step.role {
                Role::Attracted => false,
                Role::Head { .. } if !favoured => {
                    return breach("priority", "it is a head, but its priority is the opponent's");
                }
                Role::Head { plan, .. } if player == Player::Odd && !plan.is_empty() => {
                    return breach("role", "only Even has plans");
                }
                Role::Head { .. } => player == Player::Even,
                Role::Drain { .. } if player == Player::Even => return breach("role", "only Odd has drains"),
                Role::Drain { .. } => true,
            };
            if needs_bound && !section.bound.is_finite() {
                return breach("role", "its role needs a finite bound");
            }
            let reach = match step.role {
                Role::Attracted => place,
                Role::Head { span, .. } | Role::Drain { span, .. } if (1..=end - place).contains(&span) => {
                    place + span
                }
                _ => return breach("scope", "its scope is empty, or ends after the one around it"),
            };
            if matches!(step.role, Role::Head { .. }) {
                scopes.try_push((reach, head_rank.max(Some(rank))))?;
            }
            check_moves(subject, player, &side, step, reach, meter)?;
        }
    }
    Ok(side)
}

fn number_steps<'p>(subject: Subject, player: Player, sections: &'p [Section]) -> Result<Side<'p>> {
    let (vertices, name) = (subject.arena.len(), player.name());
    let mut side =
        Side { sections, place: Table::filled(vertices, NONE)?, section: Table::filled(vertices, NONE)? };
    let mut places = 0;
    for (index, section) in (0..).zip(sections) {
        check_size(section.bound).and(check_size(section.line))?;
        let former = sections[(index as usize).saturating_sub(1)].bound;
        if if player == Player::Even { section.bound > former } else { section.bound < former } {
            return Err(reject(format_args!(
                "{name}'s section for {} is out of order: it follows {}",
                subject.shown(section.bound),
                subject.shown(former)
            )));
        }
        for step in &section.steps {
            if step.vertex >= vertices {
                return Err(reject(format_args!(
                    "{name}'s side lists vertex {}, which does not exist",
                    step.vertex
                )));
            } else if side.place[step.vertex] != NONE {
                return Err(subject.breach(
                    step.vertex,
                    "order",
                    format_args!("{name}'s side lists it twice"),
                ));
            }
            (side.place[step.vertex], side.section[step.vertex]) = (places, index);
            places += 1;
        }
    }
    Ok(side)
}

/// The player's move, or all of the opponent's, must lead before the place `reach`.
fn check_moves(
    subject: Subject,
    player: Player,
    side: &Side,
    step: &Step,
    reach: u32,
    meter: &mut Meter,
) -> Result<()> {
    let slots = played_slots(subject, player, step.vertex, step.choice)?;
    meter.scan(slots.len())?;
    let Some(target) =
        slots.map(|slot| subject.arena.target(slot)).find(|&target| side.place[target] >= reach)
    else {
        return Ok(());
    };
    let (mover, name) = (subject.arena.owner(step.vertex).name(), subject.game.describe(target));
    Err(if side.place[target] == NONE {
        subject.breach(
            step.vertex,
            "trap",
            format_args!("{mover} can leave {}'s region for {name}", player.name()),
        )
    } else {
        subject.breach(
            step.vertex,
            "rank",
            format_args!("{mover} can move to {name}, which comes too late on {}'s side", player.name()),
        )
    })
}

/// The slots that a play may take from `vertex` when `player` keeps to `choice`.
pub(super) fn played_slots(
    subject: Subject,
    player: Player,
    vertex: Vertex,
    choice: Option<Choice>,
) -> Result<Range<u32>> {
    let slots = subject.arena.slots(vertex);
    match (subject.arena.owner(vertex) == player, choice) {
        (false, None) => Ok(slots),
        (true, Some(choice)) if (choice as usize) < slots.len() => {
            Ok(slots.start + choice..slots.start + choice + 1)
        }
        (true, Some(choice)) => {
            Err(subject.breach(vertex, "edge", format_args!("it has no edge number {choice}")))
        }
        (true, None) => Err(subject.breach(
            vertex,
            "edge",
            format_args!("{} owns it, but has no move there", player.name()),
        )),
        (false, Some(_)) => Err(subject.breach(
            vertex,
            "edge",
            format_args!("{} does not own it, but has a move there", player.name()),
        )),
    }
}
