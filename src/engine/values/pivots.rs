//! Choosing the thresholds for one part: guessed cycle means, with bisection as a guard.

use super::guesses::{self, Guess};
use crate::engine::payoff::Trapped;
use crate::engine::tuning::{self, BISECTION_PERIOD};
use crate::error::Run;
use crate::game::{Arena, Bracket, Threshold, Value};
use crate::meter::Meter;
use std::ops::RangeInclusive;

pub(super) struct Pivots<'a> {
    arena: &'a Arena<'a>,
    /// Every value of the part lies between these two, which are possible values.
    least: Value,
    greatest: Value,
    /// Cycle means between them, in ascending order.
    guesses: Vec<Guess>,
    tried: u32,
    /// The middle of the range when the current period of pivots began.
    middle: Value,
    /// How many thresholds Odd has won everywhere.
    odds_wins: u64,
}

impl<'a> Pivots<'a> {
    pub fn new(arena: &'a Arena<'a>, values: &RangeInclusive<Value>, guesses: Vec<Guess>) -> Self {
        let mut pivots = Pivots {
            arena,
            least: *values.start(),
            greatest: *values.end(),
            guesses,
            tried: 0,
            middle: *values.start(),
            odds_wins: 0,
        };
        pivots.least = pivots.bracket(Threshold::at_least(pivots.least)).at;
        pivots.greatest = pivots.bracket(Threshold::above(pivots.greatest)).below;
        pivots.drop_wrong_guesses();
        pivots
    }

    /// The value of the whole part, once only one is possible.
    pub fn only_value(&self) -> Option<Value> {
        debug_assert!(self.least <= self.greatest);
        (self.least == self.greatest).then_some(self.least)
    }

    /// Makes guesses, unless the part has inherited some.
    pub fn prepare(&mut self, meter: &mut Meter) -> Run {
        if self.guesses.is_empty() {
            self.guesses = guesses::first(self.arena, meter)?;
            self.drop_wrong_guesses();
        }
        Ok(())
    }

    /// A threshold that `least` does not meet and `greatest` does.
    pub fn choose(&mut self) -> Threshold {
        if self.tried.is_multiple_of(BISECTION_PERIOD) {
            self.middle = self.least.midpoint(self.greatest);
        }
        self.tried += 1;
        let is_halved = !(self.least..self.greatest).contains(&self.middle);
        if self.guesses.is_empty() || (self.tried.is_multiple_of(BISECTION_PERIOD) && !is_halved) {
            return Threshold::above(self.least.midpoint(self.greatest));
        }
        // A value takes a win of Even's at it, and one of Odd's just above. Hers is the cheaper and comes first.
        // But among the cycles of his traps, one without a majority is probably too low, and his test rules it out.
        let (low, has_majority) = low_guess(&self.guesses, tuning::skew(self.odds_wins));
        let is_doubtful = self.odds_wins > 0 && !has_majority && low < self.greatest;
        if low == self.least || is_doubtful { Threshold::above(low) } else { Threshold::at_least(low) }
    }

    pub fn even_won_all(&mut self, pivot: Threshold) {
        self.least = self.bracket(pivot).at;
        self.drop_wrong_guesses();
    }

    pub fn odd_won_all(&mut self, pivot: Threshold, trapped: &[Trapped], meter: &mut Meter) -> Run {
        self.greatest = self.bracket(pivot).below;
        self.odds_wins += 1;
        if self.least < self.greatest {
            self.guesses = guesses::from_traps(self.arena, trapped, meter)?;
            self.drop_wrong_guesses();
        }
        Ok(())
    }

    /// The ranges of values on Even's side of `pivot` and on Odd's.
    pub fn sides(&self, pivot: Threshold) -> [RangeInclusive<Value>; 2] {
        let Bracket { below, at } = self.bracket(pivot);
        [at..=self.greatest, self.least..=below]
    }

    pub fn guesses(&self) -> &[Guess] {
        &self.guesses
    }

    fn drop_wrong_guesses(&mut self) {
        self.guesses.retain(|guess| (self.least..=self.greatest).contains(&guess.mean));
    }

    fn bracket(&self, threshold: Threshold) -> Bracket {
        threshold.bracket(self.arena.len(), &self.arena.weight_range)
    }
}

/// Of some guesses in ascending order, the mean that has one vertex in `skew` below it, and whether half of
/// all vertices lead to that mean.
fn low_guess(guesses: &[Guess], skew: u64) -> (Value, bool) {
    let total = |guesses: &[Guess]| guesses.iter().map(|guess| u64::from(guess.basin)).sum::<u64>();
    let (all, mut so_far, mut found) = (total(guesses), 0, guesses);
    for equal in guesses.chunk_by(|a, b| a.mean == b.mean) {
        (so_far, found) = (so_far + total(equal), equal);
        if so_far * skew > all {
            break;
        }
    }
    (found[0].mean, 2 * total(found) >= all)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn low(guesses: &[(i64, u32)]) -> (Value, bool) {
        let guess = |&(mean, basin): &(i64, u32)| Guess { mean: mean.into(), basin, vertex: 0 };
        low_guess(&guesses.iter().map(guess).collect::<Vec<_>>(), 4)
    }

    #[test]
    fn guesses_count_by_their_basins() {
        assert_eq!(low(&[(-9, 3), (-8, 3), (-7, 3), (5, 90)]), (5.into(), true));
        assert_eq!(low(&[(-9, 20), (-8, 20), (-7, 20), (5, 40)]), ((-8).into(), false));
        assert_eq!(low(&[(1, 30), (1, 30), (2, 40)]), (1.into(), true));
    }
}
