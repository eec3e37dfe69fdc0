//! Even's strategy as a machine.
//!
//! It walks down the proof's order until it meets a head, whose priority is good for Even. From there it
//! plays that scope's mean-payoff plan for one *round*, and walks down again. Each round is one step longer
//! than the last, so the walks weigh ever less. If the play leaves the scope, the round ends early.

use super::{Answer, Playbook};
use crate::error::{Error, ErrorKind, Result};
use crate::game::{EdgeId, NONE, Player, Value, Vertex, check_vertex};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// Even's strategy in play. Ask it for her moves, and tell it Odd's.
///
/// Two controllers of one solution are equal when they are in the same state, so a
/// finite-memory controller can be unfolded into an automaton. Clones are cheap.
///
/// ```
/// use mppg::{Game, Options, Player};
///
/// let game: Game = "mppg 2 min-even; 0 1 0 0:1,1:0; 1 0 0 0:0;".parse()?;
/// let solution = game.compute_values(&Options::new().strategies(true))?;
/// let mut controller = solution.controller(0)?;
/// let mut earned = 0;
/// for _ in 0..10_000 {
///     assert_eq!(controller.turn(), Some(Player::Even));
///     earned += game.edge(controller.choose()?).unwrap().weight;
/// }
/// assert!(earned > 9_500);
/// # Ok::<(), mppg::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Controller {
    book: Arc<Playbook>,
    state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct State {
    vertex: Vertex,
    /// The place of the head whose plan is being played, and the steps left in the round.
    round: Option<(u32, u128)>,
    round_length: u128,
    longest_round: u128,
}

impl Controller {
    pub(crate) fn new(book: Arc<Playbook>, start: Vertex, epsilon: Option<Value>) -> Result<Controller> {
        check_vertex(start, book.arena.len())?;
        if let Answer::Winners(threshold, winners) = &*book.proved.answer
            && winners[start as usize] == Player::Odd
        {
            let message = format!("Even has no strategy from vertex {start}: its value is not {threshold}");
            return Err(Error::invalid(message));
        }
        let longest_round = epsilon.map_or(Ok(u128::MAX), |epsilon| longest_round(&book, epsilon))?;
        let state = State { vertex: start, round: None, round_length: 1, longest_round };
        let mut controller = Controller { book, state };
        controller.arrive(start);
        Ok(controller)
    }

    /// Where the play is.
    pub fn vertex(&self) -> Vertex {
        self.state.vertex
    }

    /// Who moves next, or `None` at a dead end, where no edge can be taken.
    pub fn turn(&self) -> Option<Player> {
        let arena = &self.book.arena;
        arena
            .slots(self.vertex())
            .next()
            .and_then(|slot| arena.edge_id(slot))
            .map(|_| arena.owner(self.vertex()))
    }

    /// Makes Even's move and returns its edge. Fails unless it is her turn.
    pub fn choose(&mut self) -> Result<EdgeId> {
        self.expect_turn(Player::Even)?;
        let (book, vertex) = (&self.book, self.vertex());
        let slot = match self.state.round {
            Some((head, _)) => book.planned_move(vertex, head),
            // Where the value is minus infinity, every move is optimal.
            None if book.moves[vertex] == NONE => book.arena.offsets[vertex],
            None => book.moves[vertex],
        };
        let edge = book.arena.edge_id(slot).unwrap_or(NONE);
        self.arrive(self.book.arena.target(slot));
        Ok(edge)
    }

    /// Follows Odd's move. Fails unless it is his turn and the edge leaves the current vertex.
    pub fn observe(&mut self, edge: EdgeId) -> Result<()> {
        self.expect_turn(Player::Odd)?;
        let (arena, vertex) = (&self.book.arena, self.vertex());
        let slot = arena.slots(vertex).find(|&slot| arena.edge_id(slot) == Some(edge));
        let slot = slot.ok_or_else(|| {
            Error::invalid(format!("edge {edge} does not leave vertex {vertex}, where the play is"))
        })?;
        self.arrive(arena.target(slot));
        Ok(())
    }

    fn expect_turn(&self, player: Player) -> Result<()> {
        let vertex = self.vertex();
        match self.turn() {
            Some(mover) if mover == player => Ok(()),
            Some(Player::Even) => {
                Err(Error::invalid(format!("Even moves at vertex {vertex}; ask the controller to choose")))
            }
            Some(Player::Odd) => Err(Error::invalid(format!(
                "Odd moves at vertex {vertex}; let the controller observe his edge"
            ))),
            None => Err(Error::invalid(format!("the play has reached vertex {vertex}, a dead end"))),
        }
    }

    fn arrive(&mut self, vertex: Vertex) {
        let (state, place) = (&mut self.state, self.book.position[vertex]);
        state.vertex = vertex;
        state.round = match state.round {
            Some((head, _)) if place < head => None,
            Some((_, 1)) => {
                state.round_length = (state.round_length + 1).min(state.longest_round);
                None
            }
            round => round.map(|(head, left)| (head, left - 1)),
        };
        if state.round.is_none() && self.book.span[vertex] > 0 {
            state.round = Some((place, state.round_length));
        }
    }
}

/// The length at which a round's share of the loss is at most `epsilon` per step.
fn longest_round(book: &Playbook, epsilon: Value) -> Result<u128> {
    if !epsilon.is_finite() || epsilon <= Value::from(0) {
        return Err(Error::invalid(format!("epsilon must be a positive fraction, not {epsilon}")));
    }
    if book.even_is_positional() {
        return Ok(1);
    }
    let scaled = book.loss_per_round().and_then(|loss| loss.checked_mul(epsilon.denominator() as u128));
    let too_small = || {
        Error::new(
            ErrorKind::Overflow,
            format!("epsilon {epsilon} needs a counter of over 128 bits; choose a larger one"),
        )
    };
    let unit = book.proved.binding.scale.denominator() as u128;
    Ok(scaled.ok_or_else(too_small)?.div_ceil(epsilon.numerator() as u128).div_ceil(unit).max(1))
}

impl PartialEq for Controller {
    fn eq(&self, other: &Controller) -> bool {
        Arc::ptr_eq(&self.book, &other.book) && self.state == other.state
    }
}

impl Eq for Controller {}

impl Hash for Controller {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.state.hash(hasher);
    }
}
