//! Credits. The two sides show where some credit is enough, and the moves show how much.
//!
//! Even's moves never run the credit down, and a play along them satisfies parity or gains whatever her side
//! needs. With less than the credit, Odd's moves keep her short: she runs out, or stays on ties and loses parity.

use super::order::{Side, played_slots};
use super::{Subject, excess, reject, ties};
use crate::error::Result;
use crate::game::{Player, Value, Vertex};
use crate::memory::{self, Table};
use crate::meter::Meter;
use crate::strategy::{Choice, Section};
use std::cmp::Ordering;

/// No credit reaches this, and sums of it do not overflow.
const MOST_CREDIT: i128 = 1 << 100;

pub(super) fn check(
    subject: Subject,
    claim: &[Value],
    moves: &[Option<Choice>],
    sides: [&Side; 2],
    meter: &mut Meter,
) -> Result<()> {
    let (arena, zero) = (subject.arena, Value::from(0));
    let is_lost = |section: &&Section| section.bound < zero || (section.bound, section.line) == (zero, zero);
    let mut weak = sides[0].sections.iter().filter(|section| section.bound < zero);
    if let Some(section) = weak.next().or(sides[1].sections.iter().find(|section| !is_lost(section))) {
        let bound = subject.shown(section.bound);
        return Err(reject(format_args!("the section for {bound} says nothing about credits")));
    }
    let mut credits = Table::filled(arena.len(), None)?;
    for (vertex, &claimed) in arena.vertices().zip(claim) {
        let winner = if claimed == Value::INFINITY { Player::Odd } else { Player::Even };
        if sides[winner as usize].bound(vertex).is_none() {
            let detail =
                format_args!("its credit is said to be {claimed}, but {}'s side lacks it", winner.name());
            return Err(subject.breach(vertex, "claim", detail));
        } else if winner == Player::Even {
            let whole = subject.game.scale.to_solver(claimed).filter(|credit| credit.denominator() == 1);
            let credit = whole.map(Value::numerator).filter(|credit| (0..MOST_CREDIT).contains(credit));
            let detail = format_args!("{claimed} cannot be a least credit with these weights");
            credits[vertex] = Some(credit.ok_or_else(|| subject.breach(vertex, "claim", detail))?);
        }
    }
    let checker = Checker { subject, credits, moves };
    checker.check(Player::Even, meter)?;
    checker.check(Player::Odd, meter)
}

struct Checker<'a> {
    subject: Subject<'a>,
    credits: Table<Option<i128>>,
    moves: &'a [Option<Choice>],
}

impl Checker<'_> {
    /// Even must show that each finite credit is enough, and Odd that each positive one is needed.
    fn is_burden(&self, player: Player, vertex: Vertex) -> bool {
        self.credits[vertex].is_some_and(|credit| player == Player::Even || credit > 0)
    }

    /// How what the edge asks for compares with the credit at `vertex`.
    fn demand(&self, vertex: Vertex, slot: u32) -> Ordering {
        let arena = self.subject.arena;
        let ends = self.credits[vertex].zip(self.credits[arena.target(slot)]);
        ends.map_or(Ordering::Greater, |(from, to)| excess(0.into(), arena.weight(slot), from, to))
    }

    fn check(&self, player: Player, meter: &mut Meter) -> Result<()> {
        let (subject, arena) = (self.subject, self.subject.arena);
        let (wrong, rule, fault) = match player {
            Player::Even => (Ordering::Greater, "enough", "needs more than its credit"),
            Player::Odd => (Ordering::Less, "needed", "gets by with less than its credit"),
        };
        let mut played = Table::filled(arena.len(), 0..0)?;
        for vertex in arena.vertices().filter(|&vertex| self.is_burden(player, vertex)) {
            let choice = self.moves[vertex as usize].filter(|_| arena.owner(vertex) == player);
            played[vertex] = played_slots(subject, player, vertex, choice)?;
            meter.scan(played[vertex].len())?;
            if let Some(slot) = played[vertex].clone().find(|&slot| self.demand(vertex, slot) == wrong) {
                let (weight, target) =
                    (subject.shown(arena.weight(slot)), subject.game.describe(arena.target(slot)));
                let detail = format_args!("its edge of weight {weight} to {target} {fault}");
                return Err(subject.breach(vertex, rule, detail));
            }
        }
        let ties = |vertex: Vertex| {
            let tied = played[vertex].clone().filter(move |&slot| self.demand(vertex, slot).is_eq());
            tied.map(|slot| arena.target(slot))
        };
        ties::check(subject, player, &memory::collect(arena.vertices())?, ties, meter)
    }
}
