//! The safe entry points: options in, solution out.

mod decremental;
mod options;
mod solution;
mod verify;

pub use decremental::Decremental;
pub use options::{Algorithm, Options};
pub use solution::Solution;

use crate::error::{Error, ErrorKind, Result};
use crate::game::{Arena, Game, Line, Player, Threshold, Value, Vertex};
use crate::meter::Meter;
use crate::strategy::{Answer, Binding, Playbook, Proof, Proved};
use crate::{engine, exhaustive, memory, paper};
use decremental::PayoffSolver;
use std::sync::Arc;

/// Below this many vertices, starting threads costs more than it saves. The fuzzer must reach them too.
const LEAST_PARALLEL_GAME: u32 = if cfg!(any(fuzzing, test)) { 8 } else { 1024 };

pub(crate) const WORKER_NAME: &str = "mppg";

impl Game {
    /// Finds the vertices from which Even can satisfy parity with a mean payoff that meets `threshold`.
    pub fn solve_threshold(&self, threshold: Threshold, options: &Options) -> Result<Solution> {
        let threshold = threshold.finite()?;
        let scaled = self.scale.threshold(threshold, self.vertex_count());
        self.answer(options, |arena, meter| {
            let mut proved =
                options.strategies.then(|| engine::prove_threshold(arena, scaled, meter)).transpose()?;
            let winners = match (options.algorithm, &mut proved) {
                (Algorithm::Fast, Some((winners, _))) => std::mem::take(winners),
                (Algorithm::Fast, None) => engine::winners(arena, scaled, meter)?,
                (Algorithm::Paper, _) => paper::winners(arena, scaled, meter)?,
                (Algorithm::Exhaustive, _) => {
                    let winner = |value| if scaled.admits(value) { Player::Even } else { Player::Odd };
                    exhaustive::values(arena, meter)?.into_iter().map(winner).collect()
                }
            };
            Ok((Answer::Winners(threshold, winners), proved.map(|(_, proof)| proof)))
        })
    }

    /// Computes the exact value of every vertex.
    pub fn compute_values(&self, options: &Options) -> Result<Solution> {
        self.answer(options, |arena, meter| {
            let mut values = match options.algorithm {
                Algorithm::Fast => engine::values(arena, thread_pool(arena, options)?.as_ref(), meter)?,
                Algorithm::Paper => paper::values(arena, meter)?,
                Algorithm::Exhaustive => exhaustive::values(arena, meter)?,
            };
            let proof =
                options.strategies.then(|| engine::prove_values(arena, &values, meter)).transpose()?;
            values.iter_mut().for_each(|value| *value = self.scale.to_user(*value));
            Ok((Answer::Values(values), proof))
        })
    }

    /// Computes each vertex's least initial credit in the energy game: the least amount with which Even can
    /// keep the sum of the weights from ever falling below 0. Priorities are ignored.
    ///
    /// Credits come without strategies.
    pub fn compute_credits(&self, options: &Options) -> Result<Solution> {
        self.answer(options, |arena, meter| {
            let solver = PayoffSolver::new(arena, Line::new(0.into()), options.algorithm, meter)?;
            let credit = |vertex| {
                solver
                    .credit(vertex)
                    .map_or(Value::INFINITY, |credit| self.scale.to_user(Value::lowest(credit, 1)))
            };
            Ok((Answer::Credits(memory::collect(arena.vertices().map(credit))?), None))
        })
    }

    /// Finds a set of vertices, in ascending order, in which Even can keep the play with a mean payoff that
    /// meets `threshold`. It is empty only if there is none. Priorities are ignored.
    ///
    /// The fast engine returns her whole region. The paper's algorithm stops at the first set that it finds.
    pub fn winning_subset(&self, threshold: Threshold, options: &Options) -> Result<Vec<Vertex>> {
        let arena = Arena::new(self, options.policy())?;
        let line = payoff_line(self, &arena, threshold)?;
        options.run(arena.len(), |meter| {
            if options.algorithm == Algorithm::Paper {
                return Ok(paper::winning_subset(&arena, line, meter)?);
            }
            let solver = PayoffSolver::new(&arena, line, options.algorithm, meter)?;
            Ok(memory::collect(arena.vertices().filter(|&vertex| solver.credit(vertex).is_some()))?)
        })
    }

    fn answer(
        &self,
        options: &Options,
        solve: impl FnOnce(&Arena, &mut Meter) -> Result<(Answer, Option<Proof>)>,
    ) -> Result<Solution> {
        options.run(self.vertex_count(), |meter| {
            let arena = Arena::new(self, options.policy())?;
            let (answer, proof) = solve(&arena, meter)?;
            let mut solution =
                Solution { answer: Arc::new(answer), statistics: meter.statistics, book: None };
            if let Some(proof) = proof {
                let proved = Proved {
                    binding: Binding::new(&arena, self.scale, options.policy()),
                    answer: solution.answer.clone(),
                    proof,
                };
                solution.book = Some(Arc::new(Playbook::new(arena.into_owned()?, Arc::new(proved))?));
            }
            Ok(solution)
        })
    }
}

fn payoff_line(game: &Game, arena: &Arena, threshold: Threshold) -> Result<Line> {
    let scaled = game.scale.threshold(threshold.finite()?, arena.len());
    Ok(Line::new(scaled.bracket(arena.len(), &arena.weight_range).at))
}

fn thread_pool(arena: &Arena, options: &Options) -> Result<Option<rayon::ThreadPool>> {
    if options.threads == 1 || arena.len() < LEAST_PARALLEL_GAME {
        return Ok(None);
    }
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = if options.threads == 0 { cores } else { options.threads.min(4 * cores) };
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(threads).thread_name(|_| WORKER_NAME.into()).build();
    pool.map(Some)
        .map_err(|error| Error::new(ErrorKind::Limit, format!("cannot start {threads} threads: {error}")))
}
