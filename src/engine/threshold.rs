//! The threshold problem: dead ends first, then parity alone, then both objectives on what Even has left.

use super::levels::Levels;
use super::lost_loops::LostLoops;
use super::payoff::{Clues, Number};
use super::portfolio;
use super::proof::{self, Naming, Recorder};
use super::tuning::{MANY_LEVELS, SMALL_PART};
use super::uncontested::{remove_controlled_cycles, remove_obvious_cycles};
use crate::error::Run;
use crate::game::{Arena, Line, Player, Threshold, Value};
use crate::graph::Subgame;
use crate::memory::Grow;
use crate::meter::Meter;
use crate::strategy::{Proof, Section};
use std::ops::Range;

pub(crate) fn winners(arena: &Arena, threshold: Threshold, meter: &mut Meter) -> Run<Vec<Player>> {
    let mut solver = Solver::new(arena, None)?;
    solver.solve(threshold, meter)?;
    solver.subgame.winners()
}

pub(crate) fn prove_threshold(
    arena: &Arena,
    threshold: Threshold,
    meter: &mut Meter,
) -> Run<(Vec<Player>, Proof)> {
    let mut solver = Solver::new(arena, Some(Naming { game: arena, original: None }))?;
    solver.solve(threshold, meter)?;
    Ok((solver.subgame.winners()?, solver.proof))
}

/// The stages of a solve. After the last one, Even's region lies below `subgame.lo`.
pub(super) struct Solver<'a> {
    pub arena: &'a Arena<'a>,
    /// Found when first needed, since cycles and their attractors solve some games whole.
    levels: Option<Levels>,
    pub subgame: Subgame,
    pub recorder: Recorder<'a>,
    /// Stays empty without a naming.
    pub proof: Proof,
    pub clues: Clues,
}

impl<'a> Solver<'a> {
    pub fn new(arena: &'a Arena<'a>, naming: Option<Naming<'a>>) -> Run<Self> {
        let subgame = if naming.is_some() { Subgame::whole(arena) } else { Subgame::without_moves(arena) }?;
        Ok(Solver {
            arena,
            levels: None,
            subgame,
            recorder: Recorder::new(arena, naming)?,
            proof: Proof::default(),
            clues: Clues::default(),
        })
    }

    /// Solves the plain parity game, with both players' moves and proofs.
    pub fn of_parity(arena: &'a Arena<'a>, meter: &mut Meter) -> Run<Self> {
        let mut solver = Solver::new(arena, Some(Naming { game: arena, original: None }))?;
        solver.remove_dead_ends(meter)?;
        solver.solve_parity(Some(Value::from(*arena.weight_range.start())), meter)?;
        Ok(solver)
    }

    pub fn into_subgame(self) -> Subgame {
        self.subgame
    }

    pub fn into_subgame_and_clues(self) -> (Subgame, Clues) {
        (self.subgame, self.clues)
    }

    fn solve(&mut self, threshold: Threshold, meter: &mut Meter) -> Run {
        self.remove_dead_ends(meter)?;
        let least_weight = Value::from(*self.arena.weight_range.start());
        if threshold.admits(least_weight) {
            return self.solve_parity(Some(least_weight), meter);
        }
        self.remove_parity_losers(meter)?;
        meter.control.report_solved(self.arena.len() - self.subgame.len());
        self.solve_payoff(threshold, meter)
    }

    pub fn remove_dead_ends(&mut self, meter: &mut Meter) -> Run {
        for (winner, bound) in [(Player::Even, Value::INFINITY), (Player::Odd, Value::NEG_INFINITY)] {
            let base = self.subgame.front(winner);
            self.subgame.remove_dead_ends(self.arena, winner.opponent(), meter)?;
            self.record(winner, self.subgame.taken(winner, base), bound, bound)?;
        }
        Ok(())
    }

    /// Leaves the vertices of finite value in the subgame.
    pub fn remove_parity_losers(&mut self, meter: &mut Meter) -> Run {
        let start = self.subgame.lo;
        if self.subgame.vertices().iter().any(|&vertex| self.arena.parity(vertex) == Player::Odd) {
            self.solve_parity(None, meter)?;
            self.subgame.lo = start;
        }
        Ok(())
    }

    /// Even's side is recorded if there is a `bound` that no weight is below.
    pub fn solve_parity(&mut self, bound: Option<Value>, meter: &mut Meter) -> Run {
        let whole = self.subgame.range();
        meter.statistics.threshold_solves += u64::from(bound.is_some());
        let Solver { arena, levels, subgame, recorder, .. } = self;
        let loops = remove_obvious_cycles(arena, subgame, recorder, meter)?;
        if !subgame.is_empty() {
            let is_small = subgame.len() < arena.len() / SMALL_PART;
            let part = is_small.then(|| Levels::of_part(arena, subgame.vertices(), meter)).transpose()?;
            let levels = part.as_ref().map_or_else(|| levels_of(levels, arena, meter), Ok)?;
            if levels.count() >= MANY_LEVELS {
                remove_controlled_cycles(arena, levels, subgame, recorder, meter)?;
            }
            let lost_loops = LostLoops::among(&loops, arena, subgame, meter)?;
            let avoided = lost_loops.avoided(arena, meter)?;
            let contested = avoided.as_ref().unwrap_or(arena);
            portfolio::solve::<i64>(
                contested,
                levels,
                None,
                subgame,
                recorder,
                &mut Clues::default(),
                meter,
            )?;
            lost_loops.complete_proof(arena, subgame, recorder);
        }
        let split = self.subgame.lo;
        if let Some(bound) = bound {
            self.record(Player::Even, whole.start..split, bound, bound)?;
        }
        self.record(Player::Odd, split..whole.end, Value::NEG_INFINITY, Value::NEG_INFINITY)
    }

    pub fn solve_payoff(&mut self, threshold: Threshold, meter: &mut Meter) -> Run {
        meter.statistics.threshold_solves += 1;
        let whole = self.subgame.range();
        if whole.is_empty() {
            return Ok(());
        }
        self.subgame.make_room_for_moves()?;
        let bracket = threshold.bracket(self.subgame.len(), &self.arena.weight_range);
        let line = Line::new(bracket.at);
        self.clues.traps.members.clear();
        let solve =
            if i64::has_room(self.arena, line) { portfolio::solve::<i64> } else { portfolio::solve::<i128> };
        solve(
            self.arena,
            levels_of(&mut self.levels, self.arena, meter)?,
            Some(line),
            &mut self.subgame,
            &mut self.recorder,
            &mut self.clues,
            meter,
        )?;
        let split = self.subgame.lo;
        proof::sort_drains(self.arena, &mut self.subgame, &mut self.recorder, line, split..whole.end, meter)?;
        self.record(Player::Even, whole.start..split, bracket.at, bracket.at)?;
        self.record(Player::Odd, split..whole.end, bracket.below, bracket.at)
    }

    /// Lets `player` take his or her region at `threshold`. The opponent's stays in the subgame, without a proof.
    pub fn remove_region(&mut self, player: Player, threshold: Threshold, meter: &mut Meter) -> Run {
        let (whole, opponent) = (self.subgame.range(), player.opponent());
        let sections = self.proof[opponent as usize].len();
        self.solve_payoff(threshold, meter)?;
        self.proof[opponent as usize].truncate(sections);
        self.subgame.widen(opponent, whole);
        Ok(())
    }

    /// Lets `player` take the attractor of what he or she has taken since the front was at `base`.
    pub fn attract(&mut self, player: Player, base: u32, meter: &mut Meter) -> Run {
        let front = self.subgame.front(player);
        self.subgame.attract(self.arena, player, base, meter)?;
        self.recorder.mark_attracted(&self.subgame, self.subgame.taken(player, front));
        Ok(())
    }

    pub fn record(&mut self, player: Player, positions: Range<u32>, bound: Value, line: Value) -> Run {
        if !self.recorder.is_on() || positions.is_empty() {
            return Ok(());
        }
        let steps = self.recorder.steps(&self.subgame, player, positions)?;
        self.proof[player as usize].try_push(Section { bound, line, steps })
    }
}

fn levels_of<'l>(levels: &'l mut Option<Levels>, arena: &Arena, meter: &mut Meter) -> Run<&'l Levels> {
    Ok(match levels {
        Some(levels) => levels,
        none => none.insert(Levels::new(arena, meter)?),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::{DeadEnds, Game};
    use crate::memory::Table;
    use crate::meter::Control;

    #[test]
    fn a_threshold_below_one_that_even_has_won_needs_no_lift() {
        let game: Game = "mppg 3 min-even; 0 0 0 1:-8; 1 0 1 2:-4,0:20; 2 0 0 0:24;".parse().unwrap();
        let (arena, control) = (Arena::new(&game, DeadEnds::Error).unwrap(), Control::default());
        let mut solver = Solver::new(&arena, None).unwrap();
        solver.clues = Clues::wanted(Table::default());
        let lifts = [Value::from(4), Value::fraction(7, 2)].map(|bound| {
            let mut meter = Meter::new(&control);
            solver.subgame.set_range(arena.vertices());
            solver.solve_payoff(Threshold::at_least(bound), &mut meter).unwrap();
            assert_eq!(solver.subgame.lo, 3);
            meter.statistics.lifts
        });
        assert!(lifts[0] > 0 && lifts[1] == 0, "{lifts:?}");
    }
}
