//! Values, by splitting the game at thresholds until each part has a single one.
//!
//! The vertices on either side of a threshold form a subgame with the same values, so the parts are
//! independent and may go to different threads. Pivots are guessed cycle means, with bisection as a guard.

mod guesses;

use super::one_player;
use super::proof::Naming;
use super::threshold::Solver;
use super::tuning::{BISECTION_PERIOD, PARALLEL_SIZE};
use crate::error::{Halt, Run};
use crate::game::{Arena, Bracket, NONE, Threshold, Value, Vertex};
use crate::graph::Subgame;
use crate::memory::{self, Grow, Table};
use crate::meter::{Control, Meter, Statistics};
use crate::strategy::Proof;
use guesses::Guess;
use std::ops::Range;
use std::sync::Mutex;

/// A subgame whose values are finite and lie from `least` to `greatest`.
struct Part {
    arena: Arena<'static>,
    original: Table<Vertex>,
    least: Value,
    greatest: Value,
    /// Cycle means that may be its values, in ascending order.
    guesses: Vec<Guess>,
}

/// What became of a part.
enum Outcome {
    Solved(Value, Table<Vertex>),
    Split(Vec<Part>),
}

pub(crate) fn values(arena: &Arena, pool: Option<&rayon::ThreadPool>, meter: &mut Meter) -> Run<Vec<Value>> {
    if let Some(values) = one_player::values(arena, meter)? {
        return Ok(values);
    }
    let mut solver = Solver::new(arena, None, meter)?;
    solver.remove_dead_ends(meter)?;
    solver.remove_parity_losers(meter)?;
    let subgame = solver.subgame;
    let infinite =
        |&position: &u32| if position < subgame.lo { Value::INFINITY } else { Value::NEG_INFINITY };
    let mut values = Table(memory::collect(subgame.position.iter().map(infinite))?);
    if subgame.is_empty() {
        return Ok(values.0);
    }
    let (finite, original) = subgame.extract(arena, subgame.range(), meter)?;
    drop(subgame);
    let (least, greatest) = (Value::NEG_INFINITY, Value::INFINITY);
    let whole = Part { arena: finite, original, least, greatest, guesses: Vec::new() };
    match pool {
        None => finish(whole, meter, |value, vertices| {
            vertices.iter().for_each(|&vertex| values[vertex] = value)
        })?,
        Some(pool) => {
            let shared = Shared {
                control: meter.control,
                state: Mutex::new((&mut values, Statistics::default(), Ok(()))),
            };
            pool.scope(|scope| shared.spawn(scope, whole));
            let (_, statistics, result) =
                shared.state.into_inner().unwrap_or_else(|poison| poison.into_inner());
            meter.statistics.add(statistics);
            result?;
        }
    }
    Ok(values.0)
}

fn finish(part: Part, meter: &mut Meter, mut assign: impl FnMut(Value, &[Vertex])) -> Run {
    let mut parts = vec![part];
    while let Some(part) = parts.pop() {
        match part.refine(false, meter)? {
            Outcome::Solved(value, vertices) => assign(value, &vertices),
            Outcome::Split(halves) => parts.try_extend(halves)?,
        }
    }
    Ok(())
}

/// What the threads share: the values, the work done, and the first failure.
struct Shared<'a> {
    control: &'a Control,
    state: Mutex<(&'a mut Table<Value>, Statistics, Result<(), Halt>)>,
}

impl Shared<'_> {
    fn spawn<'s>(&'s self, scope: &rayon::Scope<'s>, part: Part) {
        scope.spawn(move |scope| {
            let lock = || self.state.lock().unwrap_or_else(|poison| poison.into_inner());
            let assign = |value, vertices: &[Vertex]| {
                let mut state = lock();
                vertices.iter().for_each(|&vertex| state.0[vertex] = value);
            };
            let mut meter = Meter::new(self.control);
            let result = if part.arena.len() < PARALLEL_SIZE {
                finish(part, &mut meter, assign)
            } else {
                part.refine(true, &mut meter).map(|outcome| match outcome {
                    Outcome::Solved(value, vertices) => assign(value, &vertices),
                    Outcome::Split(halves) => halves.into_iter().for_each(|half| self.spawn(scope, half)),
                })
            };
            let mut state = lock();
            state.1.add(meter.statistics);
            state.2 = state.2.and(result);
        });
    }
}

/// Runs two jobs, side by side if `parallel`.
fn both<A: Send, B: Send>(
    parallel: bool,
    meter: &mut Meter,
    first: impl FnOnce(&mut Meter) -> Run<A> + Send,
    second: impl FnOnce(&mut Meter) -> Run<B> + Send,
) -> Run<(A, B)> {
    if !parallel {
        return Ok((first(meter)?, second(meter)?));
    }
    let mut other = Meter::new(meter.control);
    let (a, b) = rayon::join(|| first(meter), || second(&mut other));
    meter.statistics.add(other.statistics);
    Ok((a?, b?))
}

impl Part {
    /// Solves thresholds until the part has one value or falls in two.
    fn refine(mut self, parallel: bool, meter: &mut Meter) -> Run<Outcome> {
        let size = self.arena.len();
        self.least = self.bracket(Threshold::at_least(self.least)).at;
        self.greatest = self.bracket(Threshold::above(self.greatest)).below;
        if self.least < self.greatest
            && let Some(halves) = self.narrow(parallel, meter)?
        {
            return Ok(Outcome::Split(halves));
        }
        meter.control.report_solved(size);
        Ok(Outcome::Solved(self.least, self.original))
    }

    fn narrow(&mut self, parallel: bool, meter: &mut Meter) -> Run<Option<Vec<Part>>> {
        let (arena, size, inherited) = (&self.arena, self.arena.len(), self.possible(&self.guesses)?);
        let (mut solver, guesses) = both(
            parallel,
            meter,
            |meter| arena.incoming(meter).map(drop).and_then(|()| Solver::new(arena, None, meter)),
            |meter| if inherited.is_empty() { guesses::first(arena, meter) } else { Ok(inherited) },
        )?;
        self.guesses = guesses;
        for attempt in 1.. {
            self.guesses = self.possible(&self.guesses)?;
            let higher = &self.guesses[self.guesses.partition_point(|guess| guess.mean == self.least)..];
            let pivot = match guesses::median(higher) {
                Some(value) if attempt % BISECTION_PERIOD != 0 => Threshold::at_least(value),
                None if !self.guesses.is_empty() && attempt % BISECTION_PERIOD != 0 => {
                    Threshold::above(self.least)
                }
                _ => Threshold::above(self.least.midpoint(self.greatest)),
            };
            let bracket = self.bracket(pivot);
            solver.subgame.set_range(0..size);
            let trapped = solver.solve_payoff(pivot, true, meter)?;
            let split = solver.subgame.lo;
            if split == size {
                self.least = bracket.at;
            } else if split == 0 {
                self.greatest = bracket.below;
            } else {
                let half = |positions, meter: &mut Meter| self.half(&solver.subgame, positions, meter);
                let (mut above, mut below) =
                    both(parallel, meter, |meter| half(0..split, meter), |meter| half(split..size, meter))?;
                (above.least, below.greatest) = (bracket.at, bracket.below);
                return Ok(Some(vec![above, below]));
            }
            if self.least == self.greatest {
                break;
            } else if split == 0 {
                self.guesses = guesses::from_traps(&self.arena, &trapped, meter)?;
            }
        }
        Ok(None)
    }

    fn possible(&self, guesses: &[Guess]) -> Run<Vec<Guess>> {
        memory::collect(
            guesses.iter().copied().filter(|guess| (self.least..=self.greatest).contains(&guess.mean)),
        )
    }

    fn bracket(&self, threshold: Threshold) -> Bracket {
        threshold.bracket(self.arena.len(), &self.arena.weight_range)
    }

    fn half(&self, subgame: &Subgame, positions: Range<u32>, meter: &mut Meter) -> Run<Part> {
        let (arena, mut original) = subgame.extract(&self.arena, positions, meter)?;
        original.iter_mut().for_each(|vertex| *vertex = self.original[*vertex]);
        Ok(Part { arena, original, guesses: memory::copied(&self.guesses)?, ..*self })
    }
}

/// Proves `values` class by class: Even's side at each value, and Odd's just above it.
pub(crate) fn prove_values(arena: &Arena, values: &[Value], meter: &mut Meter) -> Run<Proof> {
    let mut solver = Solver::new(arena, Some(Naming { game: arena, original: None }), meter)?;
    solver.remove_dead_ends(meter)?;
    solver.remove_parity_losers(meter)?;
    let mut finite = memory::collect(arena.vertices().filter(|&vertex| values[vertex as usize].is_finite()))?;
    let [mut even, mut odd] = solver.proof;
    finite.sort_unstable_by_key(|&vertex| (values[vertex as usize], vertex));
    let first_finite = even.len();
    let mut index = Table::filled(arena.len(), NONE)?;
    for class in finite.chunk_by(|&a, &b| values[a as usize] == values[b as usize]) {
        let value = values[class[0] as usize];
        (0..).zip(class).for_each(|(local, &vertex)| index[vertex] = local);
        let part =
            arena.restrict(class, |_, target| Some(index[target]).filter(|&local| local != NONE), meter)?;
        class.iter().for_each(|&vertex| index[vertex] = NONE);
        if part.has_dead_ends {
            // Only wrong values can do this. Their vertices stay without a proof, which the checker reports.
            continue;
        }
        let original = Table(memory::copied(class)?);
        let mut solver = Solver::new(&part, Some(Naming { game: arena, original: Some(&original) }), meter)?;
        if value == Value::from(*part.weight_range.start()) {
            solver.solve_parity(Some(value), meter)?;
        } else {
            solver.solve_payoff(Threshold::at_least(value), false, meter)?;
        }
        solver.subgame.set_range(part.vertices());
        solver.solve_payoff(Threshold::above(value), false, meter)?;
        let [at_least, at_most] = solver.proof;
        even.try_extend(at_least)?;
        odd.try_extend(at_most)?;
    }
    even[first_finite..].reverse();
    Ok([even, odd])
}
