//! The decremental handle.

use super::{Algorithm, Options, payoff_line};
use crate::error::{Error, Result, Run};
use crate::game::{Arena, Game, Line, Player, Threshold, Vertex, check_vertex};
use crate::graph::Subgame;
use crate::memory::{self, Table};
use crate::meter::{Meter, Statistics};
use crate::{engine, paper};
use std::fmt;

/// A solver of the mean-payoff game, by either algorithm.
pub(super) enum PayoffSolver {
    Fast(Box<engine::Decremental>),
    Paper(Box<paper::Decremental>),
}

impl PayoffSolver {
    pub fn new(arena: &Arena, line: Line, algorithm: Algorithm, meter: &mut Meter) -> Result<Self> {
        meter.statistics.threshold_solves += 1;
        match algorithm {
            Algorithm::Fast => Ok(Self::Fast(Box::new(engine::Decremental::new(arena, line, meter)?))),
            Algorithm::Paper => Ok(Self::Paper(Box::new(paper::Decremental::new(arena, line, meter)?))),
            Algorithm::Exhaustive => Err(Error::invalid(
                "the exhaustive algorithm only finds winners, values and credits; choose fast or paper",
            )),
        }
    }

    pub fn credit(&self, vertex: Vertex) -> Option<i128> {
        match self {
            Self::Fast(solver) => solver.credit(vertex),
            Self::Paper(solver) => solver.credit(vertex),
        }
    }

    fn delete(&mut self, arena: &Arena, vertices: &[Vertex], meter: &mut Meter) -> Run<&[Vertex]> {
        match self {
            Self::Fast(solver) => solver.delete(arena, vertices, meter),
            Self::Paper(solver) => solver.delete(arena, vertices, meter),
        }
    }
}

/// The winners of a mean-payoff game, kept up to date as vertices are deleted. Priorities are ignored.
///
/// It holds its own copy of the game.
///
/// ```
/// use mppg::{Decremental, Game, Options, Player, Threshold};
///
/// let game: Game = "mppg 2 min-even; 0 0 0 0:-1,1:0; 1 0 0 1:1;".parse()?;
/// let mut solver = Decremental::new(&game, Threshold::at_least(0), &Options::new())?;
/// assert_eq!(solver.winners(), [Player::Even, Player::Even]);
/// assert_eq!(solver.delete(&[1])?, [1]);
/// assert_eq!(solver.winners()[0], Player::Odd);
/// # Ok::<(), mppg::Error>(())
/// ```
pub struct Decremental {
    arena: Arena<'static>,
    line: Line,
    options: Options,
    /// The vertices that are not deleted.
    present: Subgame,
    /// Gone after a deletion was cut short. The next one starts afresh.
    solver: Option<PayoffSolver>,
    winners: Table<Player>,
    statistics: Statistics,
}

impl Decremental {
    /// Solves the game. The options also apply to each deletion.
    pub fn new(game: &Game, threshold: Threshold, options: &Options) -> Result<Decremental> {
        let arena = Arena::new(game, options.policy())?.into_owned()?;
        let line = payoff_line(game, &arena, threshold)?;
        let (solver, statistics) = options.run(arena.len(), |meter| {
            Ok((PayoffSolver::new(&arena, line, options.algorithm, meter)?, meter.statistics))
        })?;
        let winner = |vertex| if solver.credit(vertex).is_some() { Player::Even } else { Player::Odd };
        Ok(Decremental {
            winners: Table::from_fn(arena.len(), winner)?,
            present: Subgame::whole(&arena)?,
            solver: Some(solver),
            options: options.clone(),
            arena,
            line,
            statistics,
        })
    }

    /// Deletes `vertices` and every vertex from which Odd can force the play to them. Returns all that went,
    /// in ascending order. Vertices that are already deleted are skipped. On failure, nothing is deleted.
    pub fn delete(&mut self, vertices: &[Vertex]) -> Result<Vec<Vertex>> {
        vertices.iter().try_for_each(|&vertex| check_vertex(vertex, self.arena.len()))?;
        let end = self.present.hi;
        let options = self.options.clone();
        options
            .run(self.arena.len(), |meter| self.try_delete(vertices, meter))
            .inspect_err(|_| self.present.hi = end)
    }

    fn try_delete(&mut self, vertices: &[Vertex], meter: &mut Meter) -> Result<Vec<Vertex>> {
        let end = self.present.hi;
        self.present.remove_attractor(&self.arena, Player::Odd, vertices, meter)?;
        let mut removed = memory::copied(&self.present.order[self.present.hi..end])?;
        let (mut solver, known) = match self.solver.take() {
            Some(solver) => (solver, end),
            None => {
                (PayoffSolver::new(&self.arena, self.line, self.options.algorithm, meter)?, self.arena.len())
            }
        };
        for &vertex in solver.delete(&self.arena, &self.present.order[self.present.hi..known], meter)? {
            self.winners[vertex] = Player::Odd;
        }
        self.solver = Some(solver);
        self.statistics.add(meter.statistics);
        removed.sort_unstable();
        Ok(removed)
    }

    /// The winner of each vertex in the game that is left. A deleted vertex counts as Odd's.
    pub fn winners(&self) -> &[Player] {
        &self.winners
    }

    /// Whether the vertex exists and is not deleted.
    pub fn contains(&self, vertex: Vertex) -> bool {
        vertex < self.arena.len() && self.present.contains(vertex)
    }

    /// The work of the first solve and all deletions so far.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }
}

impl fmt::Debug for Decremental {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decremental").field("vertices_left", &self.present.len()).finish_non_exhaustive()
    }
}
