//! The safe entry points: options in, solution out.

mod credits;
mod decremental;
mod machine;
mod options;
mod solution;
mod tactics;
mod verify;

pub use decremental::Decremental;
pub use options::{Algorithm, Options};
pub use solution::Solution;

use crate::eager::tuned;
use crate::error::{Error, ErrorKind, Result};
use crate::game::{Arena, Game, Line, Player, Threshold, Vertex};
use crate::meter::Meter;
use crate::strategy::{Answer, Binding, Choice, Proof, Proved};
use crate::{engine, exhaustive, memory, paper};
use decremental::PayoffSolver;
use std::sync::Arc;

/// Below this many vertices, starting threads costs more than it saves.
const LEAST_PARALLEL_GAME: u32 = tuned(1024, 8);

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
            self.solution(arena, answer, proof.map(|proof| (proof, Vec::new())), options, meter)
        })
    }

    fn solution(
        &self,
        arena: Arena,
        answer: Answer,
        proof: Option<(Proof, Vec<Option<Choice>>)>,
        options: &Options,
        meter: &Meter,
    ) -> Result<Solution> {
        let answer = Arc::new(answer);
        let Some((proof, moves)) = proof else { return Ok(Solution::unproved(answer, meter.statistics)) };
        let binding = Binding::new(&arena, self.scale, options.policy());
        Ok(Solution::proved(Arc::new(Proved { binding, answer, proof, moves }), arena, meter.statistics)?)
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
