//! Building machines, and checking them.

use super::Options;
use crate::check;
use crate::engine::{self, Built, Refusal, Workshop};
use crate::error::{Error, ErrorKind, Result};
use crate::game::{Arena, DeadEnds, Game, MAX_VERTICES, Player, Threshold, Value, Vertex};
use crate::meter::Meter;
use crate::strategy::{Aim, Claim, Goal, Index, Machine, States};
use std::sync::Arc;

impl Game {
    /// Builds a player's strategy from `start` as a minimised finite machine. The fast engine does, whatever the
    /// algorithm of `options`.
    ///
    /// It has one state per vertex where such a machine is found. Fails with
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) if the player cannot reach the goal at all.
    pub fn machine(&self, start: Vertex, goal: Goal, options: &Options) -> Result<Machine> {
        self.check_vertex(start)?;
        options.run(self.vertex_count(), |meter| {
            let arena = &goal.parity.applied(Arena::new(self, options.policy())?)?;
            let values = engine::values(arena, super::thread_pool(arena, options)?.as_ref(), meter)?;
            let workshop = Workshop { arena, start, most_states: goal.max_states.min(MAX_VERTICES) };
            let order = Order { game: self, goal, workshop, values };
            let states = order.fill(meter)?;
            let has_credit = matches!(goal.aim, Aim::Credit(_));
            let credit = has_credit.then(|| workshop.credit(&states, meter)).transpose()?;
            let claim = Claim {
                player: goal.player,
                parity: goal.parity,
                dead_ends: self.dead_ends().next().map_or(DeadEnds::Error, |_| options.policy()),
                value: Some(order.users_value()),
                guarantee: self.scale.to_user(workshop.guarantee(&states, meter)?),
                credit: credit.map(|credit| self.scale.to_user(credit)),
            };
            Ok(Machine { states: Arc::new(states), claim })
        })
    }
}

/// A machine that has been asked for.
struct Order<'a> {
    game: &'a Game,
    goal: Goal,
    workshop: Workshop<'a>,
    values: Vec<Value>,
}

impl Order<'_> {
    fn value(&self) -> Value {
        self.values[self.workshop.start as usize]
    }

    fn users_value(&self) -> Value {
        self.game.scale.to_user(self.value())
    }

    fn start(&self) -> String {
        self.game.describe(self.workshop.start)
    }

    fn fill(&self, meter: &mut Meter) -> Result<States> {
        let (arena, player) = (self.workshop.arena, self.goal.player);
        let built = match (self.goal.aim, player) {
            (Aim::Value(epsilon), _) if !epsilon.is_finite() || epsilon < 0.into() => {
                return Err(Error::invalid(format!(
                    "epsilon must be a fraction of at least 0, not {epsilon}"
                )));
            }
            (Aim::Threshold(threshold), _)
                if threshold.finite()?.admits(self.users_value()) != (player == Player::Even) =>
            {
                let (name, start, value) = (player.name(), self.start(), self.users_value());
                return Err(Error::invalid(format!(
                    "{name} does not win {start} at the threshold \"{threshold}\", since its value is {value}"
                )));
            }
            (Aim::Credit(_), Player::Odd) => {
                return Err(Error::invalid(
                    "only Even's machine can be for a credit; ask for Odd's optimal one",
                ));
            }
            (_, Player::Odd) => {
                let [_, side] = engine::prove_values(arena, &self.values, meter)?;
                self.workshop.positional(Player::Odd, &Index::new(arena, [&[], &side])?.moves, meter)?
            }
            (Aim::Value(epsilon), _) => self.within(epsilon, meter)?,
            (Aim::Threshold(threshold), _) => self.workshop.for_mean(
                &self.values,
                self.game.scale.aim(threshold, &arena.weight_range),
                meter,
            )?,
            (Aim::Credit(credit), _) => self.for_credit(credit, meter)?,
        };
        built.map_err(|refusal| self.explain(refusal))
    }

    fn within(&self, epsilon: Value, meter: &mut Meter) -> Result<Built> {
        let optimal = self.workshop.for_mean(&self.values, self.value(), meter)?;
        if optimal.is_ok() || epsilon == 0.into() || !self.value().is_finite() {
            return Ok(optimal);
        }
        // Epsilon is rounded down, and the aim up, to terms that keep the solvers' sums within their integers.
        let epsilon = self.game.scale.threshold(Threshold::above(epsilon), MAX_VERTICES);
        let lowest = self.value().minus(epsilon.bracket(MAX_VERTICES, &(0..=i64::MAX)).below);
        let aim = Threshold::at_least(lowest).bracket(MAX_VERTICES, &self.workshop.arena.weight_range).at;
        Ok(self.workshop.for_mean(&self.values, aim, meter)?.map_err(|_| Refusal::TooLarge))
    }

    fn for_credit(&self, credit: Option<Value>, meter: &mut Meter) -> Result<Built> {
        let (credits, scale) = (engine::credits(self.workshop.arena, true, meter)?, self.game.scale);
        let least = scale.to_user(credits.least[self.workshop.start]);
        let credit = credit.unwrap_or(least);
        if !least.is_finite() {
            return Err(Error::invalid(format!("no credit is enough at {}", self.start())));
        } else if credit < least {
            return Err(Error::invalid(format!("{} needs a credit of {least}, not {credit}", self.start())));
        }
        let is_enough = |needed| needed < Value::INFINITY && scale.to_user(needed) <= credit;
        Ok(self.workshop.for_credit(&credits, is_enough, meter)?)
    }

    fn explain(&self, refusal: Refusal) -> Error {
        let advice = match (self.goal.aim, self.goal.player, refusal) {
            (Aim::Threshold(_), Player::Even, _) => "lower the threshold",
            (Aim::Value(_), _, Refusal::InfiniteMemory) => {
                "allow a small loss with --epsilon (in the library: a goal within epsilon)"
            }
            (Aim::Value(_), Player::Even, _) => "choose a larger epsilon",
            (Aim::Credit(_), ..) => "allow more credit",
            _ => "start elsewhere",
        };
        let (start, value, most) = (self.start(), self.users_value(), self.workshop.most_states);
        match refusal {
            Refusal::InfiniteMemory => Error::new(
                ErrorKind::InfiniteMemory,
                format!(
                    "no finite machine earns {value} from {start}: Even must make detours for parity, which cost her \
                     unless they become ever rarer; {advice}"
                ),
            ),
            Refusal::TooLarge => Error::new(
                ErrorKind::Limit,
                format!(
                    "the machine for {start} would pass the limit of {most} states; {advice}, or raise --max-states"
                ),
            ),
        }
    }
}

impl Machine {
    /// Checks, without any solver, that the table follows the edges of `game`, and that the guarantee and the credit
    /// are exactly what it says. A rejection has the kind [`Rejected`](ErrorKind::Rejected).
    ///
    /// If `options` state a policy for dead ends and the game has any, the machine must be for that policy.
    pub fn verify(&self, game: &Game, options: &Options) -> Result<()> {
        let stated = self.dead_ends();
        let is_other = options.dead_ends.is_some_and(|wanted| wanted != stated) || stated == DeadEnds::Error;
        if let Some(vertex) = game.dead_ends().next().filter(|_| is_other) {
            let vertex = game.describe(vertex);
            let message =
                format!("{vertex} has no successor, and the machine's policy for dead ends is {stated}");
            return Err(Error::new(ErrorKind::Rejected, message));
        }
        options.run(game.vertex_count(), |meter| check::check_machine(game, self, meter))
    }
}
