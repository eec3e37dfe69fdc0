//! Even's controller with a counter in place of an account, so that its size does not depend on the weights' unit.
//!
//! Only a play that stays on a plan's odd cycles needs a walk to a head. So the counter is reset by each edge that
//! lies on none, and counts the others that gain. When it reaches the length of a round, she walks.

use super::unfolding::{Strategy, unfold};
use crate::engine::energy::Credits;
use crate::error::Run;
use crate::game::{Arena, Line, NONE, Player, Vertex};
use crate::graph::decided_by;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use crate::strategy::{Pace, Plan, Role, Section, States, Step, Tactics};
use std::ops::Range;

/// One plan on one scope. Its tables start at the scope's first place.
struct Level {
    first: u32,
    slots: Table<u32>,
    /// The strongly connected set with odd cycles in which each vertex lies, or `NONE`.
    trouble: Table<u32>,
    /// What tells the edges that gain. Without it, the plan earns more than the aim, and all count.
    potentials: Option<(Line, Table<i128>)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Counter {
    /// `NONE` during a walk.
    level: u32,
    count: u32,
}

pub(super) struct Rounds<'a> {
    arena: &'a Arena<'a>,
    tactics: &'a Tactics,
    steps: Table<&'a Step>,
    /// By place: the outermost head for whose scope a head's priority is as good as that head's own, or `NONE`.
    leaders: Table<u32>,
    /// By place: a leader's level, once the play has come there.
    level_at: Table<u32>,
    levels: Table<Level>,
    /// The level of the opening round.
    opening: u32,
    lengths: Lengths,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Lengths {
    /// That of the round with which the play begins, or 0 if it begins with a walk.
    pub opening: u32,
    pub round: u32,
}

impl<'a> Rounds<'a> {
    pub fn new(
        arena: &'a Arena,
        tactics: &'a Tactics,
        sections: &'a [Section],
        meter: &mut Meter,
    ) -> Run<Self> {
        let steps = Table(memory::collect(sections.iter().flat_map(|section| &section.steps))?);
        let mut leaders = Table::filled(steps.len() as u32, NONE)?;
        // For each open scope: where it ends, its leader, and the least odd rank in the leader's scope.
        let mut scopes: Vec<(u32, u32, Option<u32>)> = Vec::new();
        for (place, step) in (0..).zip(steps.iter()) {
            let Role::Head { span, .. } = step.role else { continue };
            if tactics.stage(step.vertex).is_none_or(|stage| stage.pace == Pace::Positional) {
                continue;
            }
            while scopes.pop_if(|scope| scope.0 <= place).is_some() {}
            let (leader, threat) = match scopes.last() {
                Some(&(_, leader, threat)) if threat.is_none_or(|rank| arena.rank(step.vertex) < rank) => {
                    (leader, threat)
                }
                _ => {
                    meter.charge(span.into())?;
                    let odd = steps[place..place + span]
                        .iter()
                        .filter(|step| arena.parity(step.vertex) == Player::Odd);
                    (place, odd.map(|step| arena.rank(step.vertex)).min())
                }
            };
            leaders[place] = leader;
            scopes.try_push((place + span, leader, threat))?;
        }
        let level_at = Table::filled(steps.len() as u32, NONE)?;
        Ok(Rounds {
            arena,
            tactics,
            steps,
            leaders,
            level_at,
            levels: Table::default(),
            opening: NONE,
            lengths: Lengths::default(),
        })
    }

    /// Prepares an opening round, of the moves that the least credits pay for.
    pub fn open_with(&mut self, credits: &Credits, meter: &mut Meter) -> Run {
        let (arena, everywhere) = (self.arena, 0..self.steps.len() as u32);
        let slot = |vertex: Vertex| {
            credits.moves[vertex as usize].map_or(NONE, |choice| arena.offsets[vertex] + choice)
        };
        let potentials =
            memory::collect(self.steps.iter().map(|step| credits.least[step.vertex].numerator()))?;
        self.opening =
            self.add_level(everywhere, slot, Some((Line::new(0.into()), Table(potentials))), meter)?;
        Ok(())
    }

    pub fn unfold(
        &mut self,
        start: Vertex,
        lengths: Lengths,
        room: u32,
        meter: &mut Meter,
    ) -> Run<Option<States>> {
        self.lengths = lengths;
        unfold(self.arena, Player::Even, self, start, room, meter)
    }

    fn add_level(
        &mut self,
        scope: Range<u32>,
        slot: impl Fn(Vertex) -> u32,
        potentials: Option<(Line, Table<i128>)>,
        meter: &mut Meter,
    ) -> Run<u32> {
        let (arena, position) = (self.arena, &self.tactics.index.position);
        let vertices = memory::collect(self.steps[scope.clone()].iter().map(|step| step.vertex))?;
        let slots = Table(memory::collect(vertices.iter().map(|&vertex| slot(vertex)))?);
        let edges = |local: u32, vertex| {
            let played = if arena.owner(vertex) == Player::Even {
                slots[local]..slots[local] + 1
            } else {
                arena.slots(vertex)
            };
            let places = played.map(|slot| position[arena.target(slot)]);
            places.filter(|place| scope.contains(place)).map(|place| (place - scope.start, 0))
        };
        let mut trouble = Table::filled(scope.len() as u32, NONE)?;
        for (index, members) in
            (0..).zip(decided_by(&arena.derive(&vertices, 0, edges, meter)?, Player::Odd, meter)?)
        {
            members.into_iter().for_each(|member| trouble[member] = index);
        }
        self.levels.try_push(Level { first: scope.start, slots, trouble, potentials })?;
        Ok(self.levels.len() as u32 - 1)
    }

    /// The counter at a vertex that is reached outside a round. At a head, one begins.
    fn arrive(&mut self, vertex: Vertex, meter: &mut Meter) -> Run<Counter> {
        let (tactics, place) = (self.tactics, self.tactics.index.position[vertex]);
        let leader = self.leaders.get(place as usize).copied().unwrap_or(NONE);
        let (Some(Step { role: Role::Head { span, plan }, .. }), Some(stage)) =
            (self.steps.get(leader as usize).copied(), tactics.stage(vertex))
        else {
            return Ok(Counter { level: NONE, count: 0 });
        };
        if self.level_at[leader] == NONE {
            let scope = leader..leader + span;
            let potential = |step: &&Step| potential_in(plan, step.vertex);
            let potentials = match stage.pace {
                Pace::Within(allowance) if allowance > 0.into() => None,
                _ => Some((
                    stage.line,
                    Table(memory::collect(self.steps[scope.clone()].iter().map(potential))?),
                )),
            };
            let slot = |vertex| tactics.index.planned_move(vertex, leader);
            self.level_at[leader] = self.add_level(scope, slot, potentials, meter)?;
        }
        Ok(Counter { level: self.level_at[leader], count: 0 })
    }
}

/// On the line, a plan that has odd cycles lists its whole scope.
fn potential_in(plan: &[Plan], vertex: Vertex) -> i128 {
    plan.binary_search_by_key(&vertex, |entry| entry.vertex).map_or(0, |index| plan[index].potential)
}

impl Strategy for Rounds<'_> {
    type Memory = Counter;

    fn begin(&mut self, vertex: Vertex, meter: &mut Meter) -> Run<Counter> {
        if self.lengths.opening > 0 {
            Ok(Counter { level: self.opening, count: 0 })
        } else {
            self.arrive(vertex, meter)
        }
    }

    fn choose(&self, vertex: Vertex, counter: Counter) -> u32 {
        match self.levels.get(counter.level as usize) {
            Some(level) => level.slots[self.tactics.index.position[vertex] - level.first],
            None => self.tactics.walking_move(self.arena, vertex),
        }
    }

    fn follow(&mut self, vertex: Vertex, counter: Counter, slot: u32, meter: &mut Meter) -> Run<Counter> {
        let (target, position) = (self.arena.target(slot), &self.tactics.index.position);
        let Some(level) =
            self.levels.get(counter.level as usize).filter(|level| position[target] >= level.first)
        else {
            return self.arrive(target, meter);
        };
        let [from, to] = [vertex, target].map(|end| position[end] - level.first);
        let gains = level.potentials.as_ref().is_none_or(|(line, potentials)| {
            line.cost(self.arena.weight(slot)) + potentials[to] < potentials[from]
        });
        let is_on_odd_cycle = level.trouble[from] != NONE && level.trouble[from] == level.trouble[to];
        let count = if is_on_odd_cycle { counter.count + u32::from(gains) } else { 0 };
        let length = if counter.level == self.opening { self.lengths.opening } else { self.lengths.round };
        if count < length { Ok(Counter { count, ..counter }) } else { self.arrive(target, meter) }
    }
}
