//! Guessing a value. Any threshold is a correct pivot, so nothing here has to be right, only cheap.
//!
//! A guess is the mean of a cycle that plausible moves close. Before anything is known, those come from a
//! few sweeps of value iteration. Once Odd has won somewhere, they start from his winning moves,
//! which bound the values from above.

use crate::engine::payoff::Trapped;
use crate::engine::tuning::{FEW_TURNS, GUESSING_SWEEPS, GUESSING_TURNS};
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Value, Vertex};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;

/// A gain below this, in scaled weights, may be rounding.
const NOISE: i64 = 1 << 12;

/// A cycle's mean, and how many vertices lead to it.
#[derive(Clone, Copy)]
pub(super) struct Guess {
    pub mean: Value,
    pub basin: u32,
    /// A vertex on the cycle.
    pub vertex: Vertex,
}

/// One edge for each of some vertices, and what the play earns along them.
struct Play<'a> {
    arena: &'a Arena<'a>,
    moves: Table<u32>,
    /// The cycle that each vertex leads to, and what it earns on the way beyond that cycle's mean.
    outlook: Table<(u32, i64)>,
    cycles: Table<Cycle>,
}

struct Cycle {
    total: i128,
    len: u32,
    scaled_mean: i64,
    vertex: Vertex,
    basin: u32,
}

/// The offer with the greater worth, or the first on a tie.
fn better<T: Ord>(best: (T, u32), offer: (T, u32)) -> (T, u32) {
    if offer.0 > best.0 { offer } else { best }
}

/// Weights as 30 bits, so that sums fit and small weights keep their fractions.
fn scaling(arena: &Arena) -> impl Fn(i64) -> i64 + use<> {
    let (least, greatest) = (*arena.weight_range.start(), *arena.weight_range.end());
    let shift = greatest.abs_diff(least).leading_zeros().min(63);
    move |weight| ((weight.abs_diff(least) << shift) >> 34) as i64
}

/// A mask that reverses the order of numbers at Odd's vertices, so that either owner seeks the greatest.
#[inline]
fn turning(arena: &Arena, vertex: Vertex) -> i64 {
    -i64::from(arena.owner(vertex) == Player::Odd)
}

/// What each edge of the vertex earns, turned for its owner.
#[inline]
fn offers(
    arena: &Arena,
    weights: &Table<i32>,
    earned: &Table<i64>,
    vertex: Vertex,
) -> impl Iterator<Item = i64> {
    let (edges, turned) =
        (arena.successors(vertex).iter().zip(&weights[arena.slots(vertex)]), turning(arena, vertex));
    edges.map(move |(&target, &weight)| (i64::from(weight) + earned[target]) ^ turned)
}

/// The cycles after a few sweeps of value iteration.
pub(super) fn first(arena: &Arena, meter: &mut Meter) -> Run<Vec<Guess>> {
    let (mut play, scaled) = (Play::new(arena)?, scaling(arena));
    let weights = Table::from_fn(arena.slot_count(), |slot| scaled(arena.weight(slot)) as i32)?;
    let (mut earned, mut next) = (Table::filled(arena.len(), 0)?, Table::filled(arena.len(), 0)?);
    for _ in 1..GUESSING_SWEEPS.min(arena.len()) {
        for vertex in arena.vertices() {
            meter.scan(arena.successors(vertex).len())?;
            let best =
                offers(arena, &weights, &earned, vertex).fold(i64::MIN, i64::max) ^ turning(arena, vertex);
            // Keeping a part of the old estimate damps the oscillation on periodic graphs.
            next[vertex] = best + ((earned[vertex] - best) >> 2);
        }
        std::mem::swap(&mut earned, &mut next);
    }
    for vertex in arena.vertices() {
        meter.scan(arena.successors(vertex).len())?;
        play.moves[vertex] = offers(arena, &weights, &earned, vertex)
            .zip(arena.slots(vertex))
            .fold((i64::MIN, NONE), better)
            .1;
    }
    play.evaluate(arena.vertices(), meter)?;
    play.guesses()
}

/// The cycles in the traps after some policy iteration: Odd improves his moves whenever Even has replied.
pub(super) fn from_traps(arena: &Arena, trapped: &[Trapped], meter: &mut Meter) -> Run<Vec<Guess>> {
    let mut play = Play::new(arena)?;
    let mut traps = Table::filled(arena.len(), NONE)?;
    for &Trapped { vertex, successor, trap } in trapped {
        meter.scan(arena.successors(vertex).len())?;
        let parallel = arena.slots(vertex).filter(|&slot| arena.target(slot) == successor);
        (traps[vertex], play.moves[vertex]) =
            (trap, parallel.min_by_key(|&slot| arena.weight(slot)).unwrap_or(NONE));
    }
    let vertices = memory::collect(arena.vertices().filter(|&vertex| traps[vertex] != NONE))?;
    for turn in 1..=GUESSING_TURNS {
        play.evaluate(vertices.iter().copied(), meter)?;
        // Where there are many cycles to choose from, searching among them is cheaper than refining them.
        if turn >= FEW_TURNS && play.cycles.len() > GUESSING_TURNS {
            break;
        }
        let replied = !play.improve(Player::Even, &vertices, &traps, meter)?;
        if replied && (turn > GUESSING_TURNS / 2 || !play.improve(Player::Odd, &vertices, &traps, meter)?) {
            break;
        }
    }
    play.guesses()
}

impl<'a> Play<'a> {
    fn new(arena: &'a Arena<'a>) -> Run<Self> {
        Ok(Play {
            arena,
            moves: Table::zeroed(arena.len())?,
            outlook: Table::filled(arena.len(), (NONE, 0))?,
            cycles: Table::default(),
        })
    }

    /// In ascending order.
    fn guesses(&self) -> Run<Vec<Guess>> {
        let guess = |cycle: &Cycle| Guess {
            mean: Value::fraction(cycle.total, cycle.len.into()),
            basin: cycle.basin,
            vertex: cycle.vertex,
        };
        let mut guesses = memory::collect(self.cycles.iter().map(guess))?;
        guesses.sort_unstable_by_key(|guess| guess.mean);
        Ok(guesses)
    }

    /// Switches each of the player's moves to the best one in its trap. Returns whether any changed.
    fn improve(
        &mut self,
        player: Player,
        vertices: &[Vertex],
        traps: &Table<Vertex>,
        meter: &mut Meter,
    ) -> Run<bool> {
        let (arena, scaled, mut changed) = (self.arena, scaling(self.arena), false);
        let sign = if player == Player::Even { 1 } else { -1 };
        for &vertex in vertices.iter().filter(|&&vertex| arena.owner(vertex) == player) {
            meter.scan(arena.successors(vertex).len())?;
            let offer = |slot| {
                let (cycle, surplus) = self.outlook[arena.target(slot)];
                ((sign * self.cycles[cycle].scaled_mean, sign * (surplus + scaled(arena.weight(slot)))), slot)
            };
            let inside = arena.slots(vertex).filter(|&slot| traps[arena.target(slot)] == traps[vertex]);
            let ((mean, surplus), current) = offer(self.moves[vertex]);
            let best = inside.map(offer).fold(((mean, surplus + NOISE), current), better).1;
            changed |= std::mem::replace(&mut self.moves[vertex], best) != best;
        }
        Ok(changed)
    }

    /// The moves must stay among `vertices`.
    fn evaluate(&mut self, vertices: impl Iterator<Item = Vertex> + Clone, meter: &mut Meter) -> Run {
        let (arena, scaled, mut path) = (self.arena, scaling(self.arena), Vec::new());
        vertices.clone().for_each(|vertex| self.outlook[vertex].0 = NONE);
        self.cycles.clear();
        for mut vertex in vertices {
            let fresh = self.cycles.len() as u32;
            while self.outlook[vertex].0 == NONE {
                meter.scan(1)?;
                self.outlook[vertex].0 = fresh;
                path.try_push(vertex)?;
                vertex = arena.target(self.moves[vertex]);
            }
            // A new cycle builds on its vertex's former surplus, so that equal cycles do not swap places forever.
            let (index, mut surplus) = self.outlook[vertex];
            if index == fresh {
                let weights = path
                    .iter()
                    .skip_while(|&&member| member != vertex)
                    .map(|&member| arena.weight(self.moves[member]));
                let (total, len) = (weights.clone().map(i128::from).sum(), weights.clone().count() as u32);
                self.cycles.try_push(Cycle {
                    total,
                    len,
                    scaled_mean: weights.map(&scaled).sum::<i64>() / i64::from(len),
                    basin: 0,
                    vertex,
                })?;
            }
            let cycle = &mut self.cycles[index];
            cycle.basin += path.len() as u32;
            for member in path.drain(..).rev() {
                surplus += scaled(arena.weight(self.moves[member])) - cycle.scaled_mean;
                self.outlook[member] = (index, surplus);
            }
        }
        Ok(())
    }
}
