//! From a specification to its game, its value and a controller.

use super::budget::Budget;
use super::game::Board;
use super::mealy::Mealy;
use super::specification::Specification;
use super::symbolic::Symbolic;
use crate::error::{Error, ErrorKind, Result};
use crate::game::{Game, Value};
use crate::solve::Options;
use crate::strategy::{Goal, Machine};

/// By default, a controller that cannot be optimal gives up this part of the spread of the steps' weights.
const DEFAULT_PARTS: i128 = 100;

impl Specification {
    /// The game in which Even is the controller. The value of its start is the specification's.
    pub fn game(&self, options: &Options) -> Result<Game> {
        self.with_board(options, |board| board.into_labelled(self))
    }

    /// The best mean weight per step that a correct controller can ensure or approach, or minus infinity if
    /// the specification is unrealizable.
    pub fn value(&self, options: &Options) -> Result<Value> {
        self.with_board(options, |board| value(&board, options))
    }

    /// A correct controller whose guarantee is at most `epsilon` below the value, or nothing if the
    /// specification is unrealizable.
    ///
    /// Without `epsilon` it is optimal if a finite controller can be. If none can, `epsilon` is a hundredth of
    /// the difference between the greatest and the least weight of a step in the [game](Specification::game).
    /// With an `epsilon` of 0, that case fails with [`InfiniteMemory`](ErrorKind::InfiniteMemory).
    pub fn synthesize(&self, epsilon: Option<Value>, options: &Options) -> Result<Option<Mealy>> {
        if let Some(epsilon) = epsilon.filter(|&epsilon| !epsilon.is_finite() || epsilon < 0.into()) {
            return Err(Error::invalid(format!("epsilon is {epsilon}, but must be finite and at least 0")));
        }
        self.with_board(options, |board| {
            let value = value(&board, options)?;
            if !value.is_finite() {
                return Ok(None);
            }
            let strategy = match (self.strategy(&board, epsilon.unwrap_or(0.into()), options), epsilon) {
                (Err(error), None) if error.kind() == ErrorKind::InfiniteMemory => {
                    let spread = board.symbolic.amount(board.spread());
                    let epsilon = Value::new(spread.numerator(), DEFAULT_PARTS * spread.denominator())?;
                    self.strategy(&board, epsilon, options)?
                }
                (Err(error), _) if error.kind() == ErrorKind::InfiniteMemory => {
                    let message = format!(
                        "no finite controller earns the value {value}: the steps that acceptance needs cost more, \
                         unless they become ever rarer; allow a small loss with an epsilon above 0"
                    );
                    return Err(Error::new(ErrorKind::InfiniteMemory, message));
                }
                (strategy, _) => strategy?,
            };
            Mealy::new(self, board, &strategy, value, options).map(Some)
        })
    }

    fn strategy(&self, board: &Board, epsilon: Value, options: &Options) -> Result<Machine> {
        let goal = Goal::within(epsilon).max_states(self.max_states);
        board.game.machine(0, goal, &board.symbolic.diagrams.budget.rest_of(options))
    }

    fn with_board<T>(&self, options: &Options, call: impl FnOnce(Board) -> Result<T>) -> Result<T> {
        Budget::run(options, self.mebibytes, |budget| {
            call(Board::new(self, Symbolic::new(self, &[], budget)?)?)
        })
    }
}

fn value(board: &Board, options: &Options) -> Result<Value> {
    let solution = board.game.compute_values(&board.symbolic.diagrams.budget.rest_of(options))?;
    Ok(solution.values().expect("values were asked for")[0])
}
