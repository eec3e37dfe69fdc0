//! Who wins the energy parity game where the value lies right on the line.
//!
//! It is Zielonka's recursion, in which each level first gives Odd the vertices without a good credit. If Even
//! then wins what her least priority does not attract, she wins all: she plays her good moves, which satisfy
//! parity or gain, and spends the gains on visits to that priority. What she wins without memory is taken out
//! by a plain parity solve, so the recursion only goes where gains matter.

use super::good::GoodCredits;
use crate::engine::payoff::Number;
use crate::engine::threshold::Solver;
use crate::error::Run;
use crate::game::{Player, Value, Vertex};
use crate::memory::{self, Grow};
use crate::meter::Meter;
use crate::strategy::{Plan, Role};
use std::ops::Range;

/// A subgame whose least priority has been attracted.
struct Level {
    whole: Range<u32>,
    player: Player,
    attractor: Range<u32>,
    /// Even's good strategy on the whole, if this is her level and a proof is wanted.
    plan: Vec<Plan>,
}

/// Lets each player take what he or she wins of the solver's subgame, and records both sides.
pub(crate) fn solve_on_line<N: Number>(
    solver: &mut Solver,
    good: &mut GoodCredits<N>,
    meter: &mut Meter,
) -> Run {
    let (whole, mut levels) = (solver.subgame.range(), Vec::new());
    loop {
        while !solver.subgame.is_empty() {
            good.solve(&mut solver.subgame, &mut solver.recorder, meter)?;
            if !take_positional(solver, good, meter)? {
                levels.try_extend(open(solver, good, meter)?)?;
            }
        }
        let Some(level) = levels.pop() else { break };
        close(solver, level, meter)?;
    }
    let (split, line) = (solver.subgame.lo, Value::lowest(good.line().y, good.line().z.into()));
    solver.record(Player::Even, whole.start..split, line, line)?;
    solver.record(Player::Odd, split..whole.end, line, line)
}

fn plan<N: Number>(solver: &Solver, good: &GoodCredits<N>, scope: &[Vertex]) -> Run<Vec<Plan>> {
    let entry =
        |&vertex: &Vertex| solver.recorder.plan_entry(vertex, good.moves[vertex], good.credit(vertex));
    memory::collect(scope.iter().filter(|_| solver.recorder.is_on()).map(entry))
}

/// Lets Even take what she wins on the edges that her good credits pay for. Returns whether there is any.
fn take_positional<N: Number>(
    solver: &mut Solver,
    good: &mut GoodCredits<N>,
    meter: &mut Meter,
) -> Run<bool> {
    let (steps, base) = (good.prefer_parity(&solver.subgame, meter)?, solver.subgame.lo);
    for step in &steps {
        solver.subgame.take(Player::Even, step.vertex);
        solver.subgame.via[step.vertex] = good.moves[step.vertex];
    }
    let mut planned_to = base;
    for (position, step) in (base..).zip(steps) {
        let span = if let Role::Head { span, .. } = step.role { span } else { 0 };
        solver.recorder.mark(step.vertex, step.role);
        if span > 0 && position >= planned_to {
            planned_to = position + span;
            let plan = plan(solver, good, &solver.subgame.order[position..planned_to])?;
            solver.recorder.set_plan(step.vertex, plan);
        }
    }
    let end = solver.subgame.lo;
    solver.attract(Player::Even, base, meter)?;
    Ok(end > base)
}

fn open<N: Number>(solver: &mut Solver, good: &GoodCredits<N>, meter: &mut Meter) -> Run<Option<Level>> {
    let (arena, whole) = (solver.arena, solver.subgame.range());
    let Some(&first) = solver.subgame.vertices().iter().min_by_key(|&&vertex| arena.rank(vertex)) else {
        return Ok(None);
    };
    meter.statistics.recursive_calls += 1;
    let player = arena.parity(first);
    let plan = plan(solver, good, if player == Player::Even { solver.subgame.vertices() } else { &[] })?;
    let base = solver.subgame.front(player);
    solver.subgame.take_all(player, |vertex| arena.rank(vertex) == arena.rank(first));
    solver.recorder.mark_heads(&solver.subgame, solver.subgame.taken(player, base));
    solver.attract(player, base, meter)?;
    Ok(Some(Level { whole, player, attractor: solver.subgame.taken(player, base), plan }))
}

/// The level's player wins all of it, or else the opponent keeps what he or she has won, and the rest is open again.
fn close(solver: &mut Solver, Level { whole, player, attractor, plan }: Level, meter: &mut Meter) -> Run {
    let opponent = player.opponent();
    let base = if opponent == Player::Even { whole.start } else { whole.end };
    solver.subgame.widen(player, whole.clone());
    if solver.subgame.front(opponent) != base {
        return solver.attract(opponent, base, meter);
    }
    solver.recorder.close_level(solver.arena, &mut solver.subgame, player, attractor, meter)?;
    if player == Player::Even {
        solver.recorder.set_plan(solver.subgame.order[whole.start], plan);
    }
    solver.subgame.concede(player);
    Ok(())
}
