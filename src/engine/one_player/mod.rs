//! Values where only one player has choices, with no thresholds.
//!
//! All vertices of a strongly connected component have one value: the best of what the player gets by staying
//! in it and by leaving it. Components come from the bottom up, so the second is known.

mod policy;

use super::payoff::Number;
use super::tuning::POLICY_BUDGET;
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Value, Vertex};
use crate::graph::{Components, Tarjan};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use policy::{PolicyIteration, Refusal, better};

/// The values, unless both players have choices or this proves slow. Odd must not win by parity anywhere.
pub(super) fn values(arena: &Arena, meter: &mut Meter) -> Run<Option<Vec<Value>>> {
    let mut choosers = arena
        .vertices()
        .filter(|&vertex| arena.successors(vertex).len() > 1)
        .map(|vertex| arena.owner(vertex));
    let player = choosers.next().unwrap_or(Player::Odd);
    if choosers.any(|other| other != player) {
        return Ok(None);
    }
    let mut outcome = OnePlayer::<i64>::new(arena, player, meter)?.values(meter)?;
    if let Err(Refusal::TooWide) = outcome {
        outcome = OnePlayer::<i128>::new(arena, player, meter)?.values(meter)?;
    }
    Ok(outcome.ok())
}

struct OnePlayer<'a, N> {
    arena: &'a Arena<'a>,
    player: Player,
    policy: Option<PolicyIteration<'a, N>>,
    tarjan: Tarjan,
    /// All false between two searches.
    searched: Table<bool>,
    work_limit: u64,
}

impl<'a, N: Number> OnePlayer<'a, N> {
    fn new(arena: &'a Arena<'a>, player: Player, meter: &Meter) -> Run<Self> {
        Ok(OnePlayer {
            arena,
            player,
            policy: None,
            tarjan: Tarjan::new(arena.len())?,
            searched: Table::filled(arena.len(), false)?,
            work_limit: meter.work() + POLICY_BUDGET * arena.size(),
        })
    }

    fn values(mut self, meter: &mut Meter) -> Run<Result<Vec<Value>, Refusal>> {
        let (arena, player) = (self.arena, self.player);
        let components =
            self.tarjan.components(arena.vertices(), |vertex| arena.successors(vertex), |_| true, meter)?;
        // Few values are distinct, so each vertex has only an index into their list.
        let (mut distinct, mut index) = (Table::<Value>::default(), Table::filled(arena.len(), NONE)?);
        for component in components.iter() {
            let (mut best, mut inner_edges, mut inner_weight) = (NONE, 0, 0);
            for (target, weight) in component.iter().flat_map(|&vertex| arena.edges(vertex)) {
                match index[target] {
                    NONE => {
                        (inner_edges, inner_weight) = (inner_edges + 1, inner_weight + i128::from(weight))
                    }
                    exit if exit == best => {}
                    exit if best == NONE
                        || better(player, distinct[best], distinct[exit]) != distinct[best] =>
                    {
                        best = exit
                    }
                    _ => {}
                }
            }
            let staying = match inner_edges {
                0 => (best == NONE).then(|| lost_by(arena.owner(component[0]))),
                _ if inner_edges == component.len() => Some(worth_of_cycle(arena, component, inner_weight)),
                _ => match self.stay_in(component, meter)? {
                    Ok(value) => Some(value),
                    Err(refusal) => return Ok(Err(refusal)),
                },
            };
            if let Some(staying) = staying {
                let value = if best == NONE { staying } else { better(player, staying, distinct[best]) };
                distinct.try_push(value)?;
                best = distinct.len() as u32 - 1;
            }
            component.iter().for_each(|&vertex| index[vertex] = best);
        }
        Ok(Ok(memory::collect(index.iter().map(|&index| distinct[index]))?))
    }

    fn best_mean(&mut self, component: &[Vertex], meter: &mut Meter) -> Run<Result<Value, Refusal>> {
        let policy = match &mut self.policy {
            Some(policy) => policy,
            none => none.insert(PolicyIteration::new(self.arena, self.player)?),
        };
        policy.best_mean(component, self.work_limit, meter)
    }

    /// The worth of a component that has several cycles. Even needs a part of it in which her priority decides.
    /// She then visits that ever more rarely, and earns the part's best mean.
    fn stay_in(&mut self, component: &[Vertex], meter: &mut Meter) -> Run<Result<Value, Refusal>> {
        if self.player == Player::Odd {
            return self.best_mean(component, meter);
        }
        let (mut parts, mut best) = (Vec::new(), Value::NEG_INFINITY);
        parts.try_push(memory::copied(component)?)?;
        while let Some(part) = parts.pop() {
            if meter.work() > self.work_limit {
                return Ok(Err(Refusal::TooSlow));
            }
            let Some(inner) = self.without_odd_priorities(&part, meter)? else {
                match self.best_mean(&part, meter)? {
                    Ok(mean) => best = best.max(mean),
                    refusal => return Ok(refusal),
                }
                continue;
            };
            for members in inner.iter() {
                if members.len() > 1 || self.arena.successors(members[0]).contains(&members[0]) {
                    parts.try_push(memory::copied(members)?)?;
                }
            }
        }
        Ok(Ok(best))
    }

    /// The components without the odd priorities that outweigh all even ones, if there are any such.
    fn without_odd_priorities(&mut self, part: &[Vertex], meter: &mut Meter) -> Run<Option<Components>> {
        let arena = self.arena;
        meter.charge(part.len() as u64)?;
        let even = part.iter().filter(|&&vertex| arena.parity(vertex) == Player::Even);
        let least = even.map(|&vertex| arena.rank(vertex)).min();
        let kept =
            part.iter().copied().filter(|&vertex| least.is_some_and(|least| arena.rank(vertex) >= least));
        if kept.clone().count() == part.len() {
            return Ok(None);
        }
        kept.clone().for_each(|vertex| self.searched[vertex] = true);
        let inside = |vertex| self.searched[vertex];
        let components =
            self.tarjan.components(kept.clone(), |vertex| arena.successors(vertex), inside, meter)?;
        kept.for_each(|vertex| self.searched[vertex] = false);
        Ok(Some(components))
    }
}

/// The worth of a component that is a single cycle.
fn worth_of_cycle(arena: &Arena, cycle: &[Vertex], weight: i128) -> Value {
    let deciding = cycle.iter().min_by_key(|&&vertex| arena.rank(vertex));
    match deciding.map(|&vertex| arena.parity(vertex)) {
        Some(Player::Even) => Value::fraction(weight, cycle.len() as i128),
        _ => Value::NEG_INFINITY,
    }
}

/// The value of a dead end.
fn lost_by(owner: Player) -> Value {
    if owner == Player::Even { Value::NEG_INFINITY } else { Value::INFINITY }
}
