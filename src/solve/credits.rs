//! Least initial credits, with and without parity.

use super::decremental::PayoffSolver;
use super::{Algorithm, Options, Solution};
use crate::error::{Error, Result};
use crate::game::{Arena, Game, Line, Value};
use crate::strategy::{Answer, Parity};
use crate::{engine, exhaustive, memory};

impl Game {
    /// Computes each vertex's least initial credit in the energy game: the least amount with which Even can
    /// keep the sum of the weights from ever falling below 0. Priorities are ignored.
    ///
    /// With [`Options::strategies`], credits come with a certificate. [`Game::machine`] gives a strategy.
    pub fn compute_credits(&self, options: &Options) -> Result<Solution> {
        self.credits(Parity::Ignored, options)
    }

    /// As [`Game::compute_credits`], but Even must satisfy parity too. The paper has no algorithm for this.
    ///
    /// ```
    /// use mppg::{Game, Options, Value};
    ///
    /// // Waiting at vertex 0 is free, but Even must go and charge at vertex 1 again and again.
    /// let game: Game = "mppg 2 min-even; 0 1 0 0:0,1:-3; 1 0 0 0:3;".parse()?;
    /// assert_eq!(game.compute_credits(&Options::new())?.credits().unwrap()[0], Value::from(0));
    /// assert_eq!(game.compute_parity_credits(&Options::new())?.credits().unwrap()[0], Value::from(3));
    /// # Ok::<(), mppg::Error>(())
    /// ```
    pub fn compute_parity_credits(&self, options: &Options) -> Result<Solution> {
        if options.algorithm == Algorithm::Paper {
            return Err(Error::invalid(
                "the paper has no algorithm for credits with parity; choose fast or exhaustive",
            ));
        }
        self.credits(Parity::Required, options)
    }

    fn credits(&self, parity: Parity, options: &Options) -> Result<Solution> {
        options.run(self.vertex_count(), |meter| {
            let arena = || Arena::new(self, options.policy());
            let asked = parity.applied(arena()?)?;
            let mut proved = options.strategies.then(|| engine::credits(&asked, true, meter)).transpose()?;
            let mut credits = match (options.algorithm, parity, &mut proved) {
                (Algorithm::Exhaustive, ..) => exhaustive::credits(&asked, meter)?,
                (Algorithm::Fast, _, Some(proved)) => std::mem::take(&mut proved.least.0),
                (_, Parity::Required, _) => engine::credits(&asked, false, meter)?.least.0,
                (algorithm, Parity::Ignored, _) => {
                    let solver = PayoffSolver::new(&asked, Line::new(0.into()), algorithm, meter)?;
                    let credit = |vertex| solver.credit(vertex).map(|credit| Value::lowest(credit, 1));
                    memory::collect(asked.vertices().map(|vertex| credit(vertex).unwrap_or(Value::INFINITY)))?
                }
            };
            credits.iter_mut().for_each(|credit| *credit = self.scale.to_user(*credit));
            let bound_to = if proved.is_some() { arena()? } else { asked };
            let proof = proved.map(|proved| (proved.proof, proved.moves));
            self.solution(bound_to, Answer::Credits(credits, parity), proof, options, meter)
        })
    }
}
