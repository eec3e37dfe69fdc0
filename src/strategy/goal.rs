//! What a machine is asked to do.

use super::Parity;
use crate::game::{Player, Threshold, Value};

/// What [`Game::machine`](crate::Game::machine) builds a machine for. Start from one aim, and chain the setters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Goal {
    pub(crate) aim: Aim,
    pub(crate) player: Player,
    pub(crate) parity: Parity,
    pub(crate) max_states: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Aim {
    /// The value if that can be, and otherwise within this much of it.
    Value(Value),
    Threshold(Threshold),
    /// This credit, or the least.
    Credit(Option<Value>),
}

impl Goal {
    /// The limit on states, unless another is set.
    pub const DEFAULT_MAX_STATES: u32 = 1_000_000;

    fn new(aim: Aim) -> Goal {
        Goal { aim, player: Player::Even, parity: Parity::Required, max_states: Goal::DEFAULT_MAX_STATES }
    }

    /// The value of the start vertex. Where no finite machine reaches that, building one fails with
    /// [`InfiniteMemory`](crate::ErrorKind::InfiniteMemory).
    pub fn optimal() -> Goal {
        Goal::within(0.into())
    }

    /// The value if a machine within the limit on states is found for that, and otherwise at most `epsilon` less.
    pub fn within(epsilon: Value) -> Goal {
        Goal::new(Aim::Value(epsilon))
    }

    /// Winning at a threshold.
    pub fn threshold(threshold: Threshold) -> Goal {
        Goal::new(Aim::Threshold(threshold))
    }

    /// Never falling below 0 from this initial credit. Only Even can have this goal.
    pub fn credit(credit: Value) -> Goal {
        Goal::new(Aim::Credit(Some(credit)))
    }

    /// The same for the least credit that is enough.
    pub fn least_credit() -> Goal {
        Goal::new(Aim::Credit(None))
    }

    /// Chooses whose strategy it is. By default it is Even's.
    #[must_use]
    pub fn player(self, player: Player) -> Goal {
        Goal { player, ..self }
    }

    /// Whether Even must satisfy parity, as she must by default. If not, priorities are ignored.
    #[must_use]
    pub fn parity(self, required: bool) -> Goal {
        Goal { parity: if required { Parity::Required } else { Parity::Ignored }, ..self }
    }

    /// Makes building fail with [`Limit`](crate::ErrorKind::Limit) if it finds no machine with so few states.
    #[must_use]
    pub fn max_states(self, max_states: u32) -> Goal {
        Goal { max_states, ..self }
    }
}

/// [`Goal::optimal`].
impl Default for Goal {
    fn default() -> Goal {
        Goal::optimal()
    }
}
