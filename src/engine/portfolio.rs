//! Choosing the algorithm. The recursion is the faster on most games, and tangle learning is the more
//! robust. So once the recursion proves slow they take turns, and the first to finish answers.

use super::levels::Levels;
use super::payoff::{Clues, Number, Potential};
use super::proof::{self, Recorder};
use super::tangles::TangleLearning;
use super::tuning::{
    self, FAVOUR, FEW_CALLS, HEAD_START, LEVELS_PER_DEPTH, LONG_HEAD_START, MANY_LEVELS, PASSES_PER_LEVEL,
    RECURSIONS_FAVOUR, SHORT_HEAD_START, TURN,
};
use super::zielonka::{Progress, Recursion};
use crate::error::Run;
use crate::game::{Arena, Line};
use crate::graph::Subgame;
use crate::meter::Meter;

/// Lets each player take what he or she wins of the subgame. Without a `line`, weights are ignored.
pub(super) fn solve<N: Number>(
    arena: &Arena,
    levels: &Levels,
    line: Option<Line>,
    subgame: &mut Subgame,
    recorder: &mut Recorder,
    clues: &mut Clues,
    meter: &mut Meter,
) -> Run {
    let (whole, proving) = (subgame.range(), recorder.is_on());
    let schedule = Schedule {
        pass: arena.size(),
        levels: levels.count() as u64,
        weighted: line.is_some(),
        start: meter.work(),
    };
    let potential =
        || line.map(|line| Potential::<N>::with_head_start(arena, line, &clues.head_start)).transpose();
    let mut recursion = Recursion::new(arena, levels, potential()?, recorder, &mut clues.traps, meter)?;
    while !schedule.wants_learning(recursion.progress, meter) {
        if recursion.run(subgame, meter.work() + schedule.pass / 16, meter)? {
            let potential = recursion.into_potential();
            return clues.keep(potential);
        }
    }
    let mut fresh = subgame.try_clone()?;
    fresh.set_range(whole.clone());
    let mut learning = TangleLearning::new(arena, levels, fresh, potential()?, proving)?;
    if take_turns(&schedule, &mut recursion, subgame, &mut learning, meter)? == Solver::Recursion {
        let potential = recursion.into_potential();
        return clues.keep(potential);
    }
    drop(recursion);
    learning.list_traps(&mut clues.traps)?;
    let mut solution = learning.into_solution();
    proof::unfold(&mut solution, whole, line.is_some(), recorder, meter)?;
    *subgame = solution.subgame;
    Ok(())
}

#[derive(PartialEq)]
enum Solver {
    Recursion,
    Learning,
}

/// Returns the solver that finishes first.
fn take_turns<N: Number>(
    schedule: &Schedule,
    recursion: &mut Recursion<N>,
    subgame: &mut Subgame,
    learning: &mut TangleLearning<N>,
    meter: &mut Meter,
) -> Run<Solver> {
    // A step may overrun its turn by far, and then the other solver gets as much more.
    let mut learnings_lead = 0;
    loop {
        let (start, [for_learning, for_recursion]) =
            (meter.work(), schedule.shares(recursion.progress, learning.passes));
        let end_of_turn =
            |share: i64| start + TURN * schedule.pass * share as u64 / for_learning.max(for_recursion) as u64;
        if learnings_lead <= 0 {
            if learning.run(end_of_turn(for_learning), meter)? {
                return Ok(Solver::Learning);
            }
            learnings_lead += (meter.work() - start) as i64 * for_recursion;
        } else {
            if recursion.run(subgame, end_of_turn(for_recursion), meter)? {
                return Ok(Solver::Recursion);
            }
            learnings_lead -= (meter.work() - start) as i64 * for_learning;
        }
    }
}

/// Guesses which solver will win, from counts of their steps.
struct Schedule {
    /// The work of one pass over the arena.
    pass: u64,
    levels: u64,
    weighted: bool,
    start: u64,
}

impl Schedule {
    fn has_many_levels(&self) -> bool {
        self.levels >= MANY_LEVELS as u64
    }

    /// Whether a step of either solver is worth about as much. With weights the recursion gets the benefit of the
    /// doubt, since it repairs one potential where tangle learning solves each region anew.
    fn is_even_match(&self) -> bool {
        !self.weighted && self.has_many_levels()
    }

    fn is_in_trouble(&self, Progress { opened, deepest }: Progress) -> bool {
        opened > tuning::most_openings(self.levels, self.pass)
            || (self.is_even_match() && deepest > self.levels / LEVELS_PER_DEPTH)
    }

    fn wants_learning(&self, progress: Progress, meter: &Meter) -> bool {
        let head_start = match (self.is_in_trouble(progress), self.has_many_levels()) {
            (true, true) => 0,
            (true, false) => HEAD_START,
            (false, _) if self.is_even_match() => SHORT_HEAD_START,
            (false, _) => LONG_HEAD_START,
        };
        // A single level is the mean payoff alone, to which tangles add nothing.
        self.levels > 1 && progress.opened >= FEW_CALLS && meter.work() - self.start >= head_start * self.pass
    }

    /// The shares of tangle learning and of the recursion.
    fn shares(&self, progress: Progress, passes: u64) -> [i64; 2] {
        match (self.is_in_trouble(progress), passes <= PASSES_PER_LEVEL * self.levels) {
            (true, true) => [FAVOUR, 1],
            (false, true) if self.is_even_match() => [1, 1],
            _ => [1, RECURSIONS_FAVOUR],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_deep_descent_favours_learning_but_many_short_ones_do_not() {
        let schedule = Schedule { pass: 60_000, levels: 8_000, weighted: false, start: 0 };
        let learnings_share = |opened, deepest| {
            let [learning, recursion] = schedule.shares(Progress { opened, deepest }, 0);
            100 * learning / (learning + recursion)
        };
        assert!(learnings_share(5_000, 5_000) > 90);
        assert_eq!(learnings_share(5_000, 100), 50);
        assert!(learnings_share(20_000, 100) > 90);
    }
}
