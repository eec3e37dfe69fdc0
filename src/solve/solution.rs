//! What a solver found.

use super::tactics;
use crate::error::{Error, Result, Run};
use crate::game::{Arena, EdgeId, Player, Threshold, Value, Vertex, check_vertex};
use crate::meter::Statistics;
use crate::strategy::{
    Answer, Certificate, Contents, Controller, Parity, Playbook, Proved, Tactics, Witness,
};
use std::sync::Arc;

/// Winners, values or credits, by vertex. It does not borrow its game, and clones are cheap.
///
/// Strategies, witnesses and the certificate need [`Options::strategies`](crate::Options::strategies).
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) answer: Arc<Answer>,
    statistics: Statistics,
    proved: Option<Arc<Proved>>,
    book: Option<Arc<Playbook>>,
}

impl Solution {
    pub(super) fn unproved(answer: Arc<Answer>, statistics: Statistics) -> Solution {
        Solution { answer, statistics, proved: None, book: None }
    }

    pub(super) fn proved(proved: Arc<Proved>, arena: Arena, statistics: Statistics) -> Run<Solution> {
        let book = match *proved.answer {
            Answer::Credits(..) => None,
            _ => Some(Arc::new(Playbook::new(arena.into_owned()?, proved.clone())?)),
        };
        Ok(Solution { answer: proved.answer.clone(), statistics, proved: Some(proved), book })
    }

    /// The number of vertices that the game had.
    pub fn vertex_count(&self) -> u32 {
        match &*self.answer {
            Answer::Winners(_, winners) => winners.len() as u32,
            Answer::Values(numbers) | Answer::Credits(numbers, _) => numbers.len() as u32,
        }
    }

    /// The threshold, if this solves a threshold problem.
    pub fn threshold(&self) -> Option<Threshold> {
        if let Answer::Winners(threshold, _) = *self.answer { Some(threshold) } else { None }
    }

    /// The winners, if this solves a threshold problem.
    pub fn winners(&self) -> Option<&[Player]> {
        if let Answer::Winners(_, winners) = &*self.answer { Some(winners) } else { None }
    }

    /// The values, if they were computed.
    pub fn values(&self) -> Option<&[Value]> {
        if let Answer::Values(values) = &*self.answer { Some(values) } else { None }
    }

    /// The least initial credits, if they were computed, with plus infinity where none is enough.
    pub fn credits(&self) -> Option<&[Value]> {
        if let Answer::Credits(credits, _) = &*self.answer { Some(credits) } else { None }
    }

    /// Whether these are credits with which Even also satisfies parity.
    pub fn has_parity_credits(&self) -> bool {
        matches!(*self.answer, Answer::Credits(_, Parity::Required))
    }

    /// The work that it took.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// A player's optimal strategy as one edge per vertex.
    ///
    /// An entry is `None` at the opponent's vertices, at dead ends, and where no move can help: the player
    /// loses the threshold problem, or the value is infinite in the opponent's favour.
    ///
    /// Odd always has such a strategy. Even has one if all weights are equal or all priorities are even, and often
    /// otherwise. Where none is found this fails for her, and [`Solution::controller`] plays instead.
    pub fn strategy(&self, player: Player) -> Result<Vec<Option<EdgeId>>> {
        let book = self.book()?;
        if player == Player::Odd || book.index.even_is_positional() {
            return Ok(book.positional(&book.index, player)?);
        }
        let index = &self.tactics()?.index;
        if !index.even_is_positional() {
            return Err(Error::invalid(
                "Even's strategy for this game uses memory; play it with a controller",
            ));
        }
        Ok(book.positional(index, player)?)
    }

    /// Even's optimal strategy, started at `start`. It uses no memory where it finds that none is needed, and its
    /// counters grow without bound only where no finite memory reaches the threshold or the value.
    ///
    /// After a threshold problem, Even must win `start`. The first call may take as long as some dozen solves.
    pub fn controller(&self, start: Vertex) -> Result<Controller> {
        Controller::new(self.book()?.clone(), self.tactics()?.clone(), start, None)
    }

    /// As [`Solution::controller`], but with finite memory, for a mean payoff that is lower by at most `epsilon`.
    pub fn finite_controller(&self, start: Vertex, epsilon: Value) -> Result<Controller> {
        Controller::new(self.book()?.clone(), self.tactics()?.clone(), start, Some(epsilon))
    }

    pub(crate) fn tactics(&self) -> Result<&Arc<Tactics>> {
        Ok(tactics::of(self.book()?, self.statistics)?)
    }

    /// The path and the cycles that explain a vertex's value. The solution must hold values.
    pub fn witness(&self, vertex: Vertex) -> Result<Witness> {
        let values = self
            .values()
            .ok_or_else(|| Error::invalid("a witness explains a value; compute values first"))?;
        check_vertex(vertex, self.vertex_count())?;
        Ok(self.book()?.witness(vertex, values[vertex as usize])?)
    }

    /// The answer with its proof.
    pub fn certificate(&self) -> Result<Certificate> {
        let proved = self.proved.clone().ok_or_else(|| {
            Error::invalid("this solution has no certificate; solve with the strategies option on")
        })?;
        Ok(Certificate(Contents::Proved(proved)))
    }

    pub(crate) fn book(&self) -> Result<&Arc<Playbook>> {
        self.book.as_ref().ok_or_else(|| {
            Error::invalid(match self.credits() {
                Some(_) => {
                    "credits come without strategies; ask the game for a machine with a credit as its goal"
                }
                None => "this solution has no strategies; solve with the strategies option on",
            })
        })
    }
}
