//! Strategies as finite machines. Even's is her controller with rounds of one fixed length: the shortest with
//! which the machine itself is found to meet the aim.
//!
//! | File | Job |
//! |---|---|
//! | `rounds` | the controller with a counter |
//! | `unfolding` | listing the states that a strategy can reach |
//! | `merging` | merging those that behave alike |

mod merging;
mod rounds;
mod unfolding;

use super::energy::Credits;
use super::payoff::Decremental;
use super::threshold::winners;
use super::thrift::stages;
use super::tuning::{is_short_enough, longer_round, room_for_states};
use super::values::values;
use crate::error::Run;
use crate::game::{Arena, Line, NONE, Player, Threshold, Value, Vertex};
use crate::memory::{Grow, Table};
use crate::meter::Meter;
use crate::strategy::{Pace, States, Tactics};
use rounds::{Lengths, Rounds};
use unfolding::{Positional, unfold};

/// Why there is no machine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Refusal {
    InfiniteMemory,
    TooLarge,
}

pub(crate) type Built = Result<States, Refusal>;

/// Builds machines that start at one vertex.
#[derive(Clone, Copy)]
pub(crate) struct Workshop<'a> {
    pub arena: &'a Arena<'a>,
    pub start: Vertex,
    pub most_states: u32,
}

impl Workshop<'_> {
    /// `moves` has a slot for each of the player's vertices, or `NONE` where any will do.
    pub fn positional(self, player: Player, moves: &Table<u32>, meter: &mut Meter) -> Run<Built> {
        let mut strategy = Positional { arena: self.arena, moves };
        let states = unfold(self.arena, player, &mut strategy, self.start, self.most_states, meter)?;
        Ok(states.ok_or(Refusal::TooLarge))
    }

    /// Even's machine for a mean payoff of at least `aim`, which is at most the start's value.
    pub fn for_mean(self, values: &[Value], aim: Value, meter: &mut Meter) -> Run<Built> {
        let aims = self.aims(|vertex| values[vertex as usize] >= aim, aim, meter)?;
        let staged = stages(self.arena, &aims, Some(self.start), meter)?;
        let tactics = Tactics::new(self.arena, &staged.sections, staged.paces)?;
        if tactics.stage(self.start).is_some_and(|stage| stage.pace == Pace::Slowing) {
            return Ok(Err(Refusal::InfiniteMemory));
        }
        let mut rounds = Rounds::new(self.arena, &tactics, &staged.sections, meter)?;
        let meets = |states: &States, meter: &mut Meter| self.earns(states, aim, meter);
        let found = self.shortest(&mut rounds, |round| Lengths { opening: 0, round }, meets, meter)?;
        Ok(self.smallest([found]))
    }

    /// Even's machine for an initial credit, which `is_enough` for the least one. Unless her strategy for the long run gets by with that,
    /// she first plays the moves of the least credits, until they have gained what it needs.
    pub fn for_credit(
        self,
        credits: &Credits,
        is_enough: impl Fn(Value) -> bool,
        meter: &mut Meter,
    ) -> Run<Built> {
        let aims = self.aims(|vertex| credits.least[vertex].is_finite(), 0.into(), meter)?;
        let staged = stages(self.arena, &aims, Some(self.start), meter)?;
        let tactics = Tactics::new(self.arena, &staged.sections, staged.paces)?;
        let mut rounds = Rounds::new(self.arena, &tactics, &staged.sections, meter)?;
        let meets = |states: &States, meter: &mut Meter| {
            Ok(is_enough(self.credit(states, meter)?) && self.earns(states, 0.into(), meter)?)
        };
        rounds.open_with(credits, meter)?;
        let alike = |length| Lengths { opening: length, round: length };
        let Some(first) = self.shortest(&mut rounds, alike, meets, meter)? else {
            return Ok(Err(Refusal::TooLarge));
        };
        let Lengths { round, .. } = first.0;
        let second =
            self.shortest(&mut rounds, |length| Lengths { opening: length - 1, round }, meets, meter)?;
        let Lengths { opening, .. } = second.as_ref().unwrap_or(&first).0;
        let third = self.shortest(&mut rounds, |round| Lengths { opening, round }, meets, meter)?;
        Ok(self.smallest([Some(first), second, third]))
    }

    fn smallest(self, found: impl IntoIterator<Item = Option<(Lengths, States)>>) -> Built {
        let states = found.into_iter().flatten().map(|(_, states)| states).min_by_key(States::len);
        states.filter(|states| states.len() <= self.most_states).ok_or(Refusal::TooLarge)
    }

    /// `aim` for the vertices that the play can reach through those that are `inside`.
    fn aims(self, inside: impl Fn(Vertex) -> bool, aim: Value, meter: &mut Meter) -> Run<Table<Value>> {
        let (mut aims, mut open) = (Table::filled(self.arena.len(), Value::NEG_INFINITY)?, vec![self.start]);
        while let Some(vertex) = open.pop() {
            if inside(vertex) && std::mem::replace(&mut aims[vertex], aim) != aim {
                meter.scan(self.arena.successors(vertex).len())?;
                open.try_extend(self.arena.successors(vertex).iter().copied())?;
            }
        }
        Ok(aims)
    }

    /// Raises the number that gives the `lengths` until the machine `meets` the aim, and then bisects.
    fn shortest(
        self,
        rounds: &mut Rounds,
        lengths: impl Fn(u32) -> Lengths,
        meets: impl Fn(&States, &mut Meter) -> Run<bool>,
        meter: &mut Meter,
    ) -> Run<Option<(Lengths, States)>> {
        let room = room_for_states(self.most_states);
        // The greatest length that has failed, and the least that has not, with its machine's size.
        let (mut too_short, mut too_long, mut size) = (0, NONE, 0);
        let (mut length, mut best) = (1, None);
        while too_short < length && length < too_long && !is_short_enough(too_short..too_long, size) {
            let mut next = NONE;
            match rounds.unfold(self.start, lengths(length), room, meter)? {
                None => (too_long, size) = (length, room),
                Some(states) if meets(&states, meter)? => {
                    (too_long, size) = (length, states.len());
                    best = Some((lengths(length), states));
                }
                Some(_) if best.is_some() => too_short = length,
                Some(states) => (too_short, next) = (length, longer_round(length, states.len(), room)),
            }
            length = next.min(too_short.midpoint(too_long));
        }
        best.map(|(lengths, states)| Ok((lengths, merging::merge(&states, meter)?))).transpose()
    }

    /// The game that is left to the opponent.
    fn product(self, states: &States, meter: &mut Meter) -> Run<Arena<'static>> {
        self.arena.derive(
            &states.vertices,
            states.next.len(),
            |state, _| states.moves(self.arena, state),
            meter,
        )
    }

    /// Whether Even's machine guarantees `aim`. One threshold costs far less than the exact worst case.
    fn earns(self, states: &States, aim: Value, meter: &mut Meter) -> Run<bool> {
        if !aim.is_finite() {
            return Ok(true);
        }
        let winners = winners(&self.product(states, meter)?, Threshold::at_least(aim), meter)?;
        Ok(winners[states.start as usize] == Player::Even)
    }

    /// The machine's worst case.
    pub fn guarantee(self, states: &States, meter: &mut Meter) -> Run<Value> {
        Ok(values(&self.product(states, meter)?, None, meter)?[states.start as usize])
    }

    /// The least credit with which Even's machine never falls below 0.
    pub fn credit(self, states: &States, meter: &mut Meter) -> Run<Value> {
        let solver = Decremental::new(&self.product(states, meter)?, Line::new(0.into()), meter)?;
        Ok(solver.credit(states.start).map_or(Value::INFINITY, |credit| Value::lowest(credit, 1)))
    }
}
