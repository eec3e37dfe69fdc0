//! Even's strategy in play.
//!
//! Where she needs memory, she walks down the order until she meets a head, whose priority is good for her. From
//! there she plays that scope's mean-payoff plan for one *round*, until it has made up for the walk, and walks down
//! again. If the play leaves the scope, the round ends early.

use super::tactics::Stage;
use super::{Answer, Pace, Playbook, Tactics};
use crate::error::{Error, Result};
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
    tactics: Arc<Tactics>,
    state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct State {
    vertex: Vertex,
    /// The place of the head whose plan is being played.
    round: Option<u32>,
    account: Account,
    /// How often a debt was forgiven in a stage that slows down.
    pardons: u64,
    /// What she may lose in each step, in the solvers' unit, unless she must be optimal.
    epsilon: Option<Value>,
}

/// The steps since Even was last on course, and what they have cost at the stage's line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Account {
    steps: u64,
    debt: i128,
}

impl Controller {
    pub(crate) fn new(
        book: Arc<Playbook>,
        tactics: Arc<Tactics>,
        start: Vertex,
        epsilon: Option<Value>,
    ) -> Result<Controller> {
        check_vertex(start, book.arena.len())?;
        if let Answer::Winners(threshold, winners) = &*book.proved.answer
            && winners[start as usize] == Player::Odd
        {
            let message = format!("Even has no strategy from vertex {start}: its value is not {threshold}");
            return Err(Error::invalid(message));
        }
        if let Some(epsilon) = epsilon.filter(|&epsilon| !epsilon.is_finite() || epsilon <= 0.into()) {
            return Err(Error::invalid(format!("epsilon must be a positive fraction, not {epsilon}")));
        }
        // One that does not fit stays as it is, which is smaller.
        let epsilon = epsilon.map(|epsilon| book.proved.binding.scale.to_solver(epsilon).unwrap_or(epsilon));
        let state = State { vertex: start, round: None, account: Account::default(), pardons: 0, epsilon };
        let mut controller = Controller { book, tactics, state };
        controller.begin_round();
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
        let (arena, vertex) = (&self.book.arena, self.vertex());
        let slot = match self.state.round {
            Some(head) => self.tactics.index.planned_move(vertex, head),
            None => self.tactics.walking_move(arena, vertex),
        };
        let edge = arena.edge_id(slot).unwrap_or(NONE);
        self.follow(slot);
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
        self.follow(slot);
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

    fn follow(&mut self, slot: u32) {
        let (arena, tactics, state) = (&self.book.arena, &self.tactics, &mut self.state);
        let source = std::mem::replace(&mut state.vertex, arena.target(slot));
        let stage = tactics.stage(state.vertex).filter(|stage| tactics.index.position[source] < stage.end);
        let is_on_course = stage.filter(|stage| stage.pace != Pace::Positional).is_none_or(|stage| {
            state.pay(
                stage,
                stage.line.cost(arena.weight(slot)),
                stage.line.cost(*arena.weight_range.start()),
            )
        });
        if is_on_course {
            state.account = Account::default();
        }
        state.round =
            state.round.filter(|&head| !is_on_course && tactics.index.position[state.vertex] >= head);
        self.begin_round();
    }

    fn begin_round(&mut self) {
        let (index, vertex) = (&self.tactics.index, self.vertex());
        let has_rounds = self.tactics.stage(vertex).is_some_and(|stage| stage.pace != Pace::Positional);
        if self.state.round.is_none() && has_rounds && index.span[vertex] > 0 {
            self.state.round = Some(index.position[vertex]);
        }
    }
}

impl State {
    /// Enters a step in the account. Returns whether the debt is then within what the stage allows.
    fn pay(&mut self, stage: &Stage, cost: i128, greatest_cost: i128) -> bool {
        let z = i128::from(stage.line.z);
        let allowance = match (stage.pace, self.epsilon) {
            (Pace::Within(allowance), epsilon) => epsilon.map_or(allowance, |epsilon| epsilon.max(allowance)),
            (_, Some(epsilon)) => epsilon,
            (_, None) => Value::lowest(greatest_cost, z * (i128::from(self.pardons) + 1)),
        };
        // Where time forgives nothing, counting it would only add states.
        self.account.steps += u64::from(allowance.numerator() > 0);
        self.account.debt += cost;
        let Account { steps, debt } = self.account;
        let is_forgiven = debt > 0 && steps > 0 && Value::lowest(debt, z * i128::from(steps)) < allowance;
        self.pardons += u64::from(is_forgiven && stage.pace == Pace::Slowing && self.epsilon.is_none());
        debt <= 0 || is_forgiven
    }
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
