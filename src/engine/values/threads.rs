//! Working through the parts. With a pool, each large one is a task of its own.

use super::splitting::{self, Knowledge, Outlet, Part};
use crate::engine::one_player;
use crate::engine::tuning::PARALLEL_SIZE;
use crate::error::{Halt, Run};
use crate::game::{Arena, Player, Value, Vertex};
use crate::memory::{Grow, Table};
use crate::meter::{Control, Meter, Statistics};
use rayon::{Scope, ThreadPool};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

pub(crate) fn values(arena: &Arena, pool: Option<&ThreadPool>, meter: &mut Meter) -> Run<Vec<Value>> {
    let all_even = arena.vertices().all(|vertex| arena.parity(vertex) == Player::Even);
    if all_even && let Some(values) = one_player::values(arena, meter)? {
        return Ok(values);
    }
    let results = Results {
        control: meter.control,
        values: Mutex::new(Table::filled(arena.len(), Value::INFINITY)?),
        statistics: Mutex::default(),
        failure: OnceLock::new(),
    };
    match pool {
        None => Worker::new(&results, None).solve_whole(arena, meter)?,
        Some(pool) => pool.scope(|scope| Worker::new(&results, Some(scope)).solve_whole(arena, meter))?,
    }
    meter.statistics.add(*lock(&results.statistics));
    results.failure.get().map_or(Ok(()), |&halt| Err(halt))?;
    Ok(std::mem::take(&mut lock(&results.values).0))
}

/// What all threads write to.
struct Results<'a> {
    control: &'a Control,
    values: Mutex<Table<Value>>,
    statistics: Mutex<Statistics>,
    failure: OnceLock<Halt>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// One task: a stack of parts.
struct Worker<'w, 's> {
    results: &'s Results<'s>,
    scope: Option<&'w Scope<'s>>,
    parts: Vec<Part>,
    /// What the current arena's vertices are called in the whole game, unless it is that.
    original: Option<Table<Vertex>>,
}

impl<'w, 's> Worker<'w, 's> {
    fn new(results: &'s Results<'s>, scope: Option<&'w Scope<'s>>) -> Self {
        Worker { results, scope, parts: Vec::new(), original: None }
    }

    fn solve_whole(mut self, arena: &Arena, meter: &mut Meter) -> Run {
        splitting::begin(arena, &mut self, meter)?;
        self.solve_parts(meter)
    }

    fn solve_parts(&mut self, meter: &mut Meter) -> Run {
        while let Some(Part { arena, original, known }) = self.parts.pop() {
            self.original = Some(original);
            splitting::refine(&arena, known, self, meter)?;
        }
        Ok(())
    }

    fn spawn(results: &'s Results<'s>, scope: &Scope<'s>, part: Part) {
        scope.spawn(move |scope| {
            let (mut worker, mut meter) = (Worker::new(results, Some(scope)), Meter::new(results.control));
            if results.failure.get().is_none()
                && let Err(halt) = worker.parts.try_push(part).and_then(|()| worker.solve_parts(&mut meter))
            {
                results.failure.get_or_init(|| halt);
            }
            lock(&results.statistics).add(meter.statistics);
        });
    }

    fn name(&self, vertex: Vertex) -> Vertex {
        self.original.as_ref().map_or(vertex, |original| original[vertex])
    }
}

impl Outlet for Worker<'_, '_> {
    fn assign(&mut self, values: impl ExactSizeIterator<Item = (Vertex, Value)>) {
        let mut all = lock(&self.results.values);
        self.results.control.report_solved(values.len() as u32);
        values.for_each(|(vertex, value)| all[self.name(vertex)] = value);
    }

    fn defer(&mut self, arena: Arena<'static>, mut vertices: Table<Vertex>, known: Knowledge) -> Run {
        vertices.iter_mut().for_each(|vertex| *vertex = self.name(*vertex));
        let part = Part { arena, original: vertices, known };
        match self.scope {
            Some(scope) if part.arena.len() >= PARALLEL_SIZE => Self::spawn(self.results, scope, part),
            _ => self.parts.try_push(part)?,
        }
        Ok(())
    }
}
