//! Energy parity games: Even must satisfy parity, and her credit less the costs so far must stay at or above 0.
//!
//! She wins where the value is above the line and loses where it is below, so only the vertices right on it
//! need more than the threshold problem. Within her region, the least credits are the good ones.
//!
//! | File | Job |
//! |---|---|
//! | `good` | the least credits for a weaker aim, which positional strategies reach |
//! | `regions` | who wins on the line, by a recursion on priorities |

mod good;
mod regions;

pub(super) use good::GoodCredits;
pub(super) use regions::solve_on_line;

use super::payoff::Number;
use super::proof::Naming;
use super::threshold::Solver;
use crate::error::Run;
use crate::game::{Arena, Line, Player, Threshold, Value};
use crate::memory::{self, Table};
use crate::meter::Meter;
use crate::strategy::{Choice, Proof};

pub(crate) struct Credits {
    /// Plus infinity where none is enough.
    pub least: Table<Value>,
    /// With `proof`, what shows them to be right. Both are empty unless that was asked for.
    pub moves: Vec<Option<Choice>>,
    pub proof: Proof,
}

pub(crate) fn credits(arena: &Arena, proving: bool, meter: &mut Meter) -> Run<Credits> {
    let line = Line::new(0.into());
    let solve = if i64::has_room(arena, line) { solve::<i64> } else { solve::<i128> };
    solve(arena, line, proving, meter)
}

fn solve<N: Number>(arena: &Arena, line: Line, proving: bool, meter: &mut Meter) -> Run<Credits> {
    let naming = Naming { game: arena, original: None };
    let mut solver = Solver::new(arena, proving.then_some(naming))?;
    solver.subgame.make_room_for_moves()?;
    let mut good = GoodCredits::<N>::new(arena, line)?;
    solver.remove_dead_ends(meter)?;
    solver.remove_parity_losers(meter)?;
    if *arena.weight_range.start() < 0 {
        solver.remove_region(Player::Odd, Threshold::at_least(0), meter)?;
    }
    if *arena.weight_range.end() > 0 {
        solver.remove_region(Player::Even, Threshold::above(0), meter)?;
    }
    solve_on_line(&mut solver, &mut good, meter)?;

    let Solver { mut subgame, mut recorder, proof, .. } = solver;
    subgame.set_range(0..subgame.lo);
    good.solve(&mut subgame, &mut recorder, meter)?;
    let credit = |vertex| Value::lowest(good.credit(vertex), 1);
    let least =
        Table::from_fn(
            arena.len(),
            |vertex| {
                if subgame.contains(vertex) { credit(vertex) } else { Value::INFINITY }
            },
        )?;
    if !proving {
        return Ok(Credits { least, moves: Vec::new(), proof });
    }
    good.prefer_parity(&subgame, meter)?;
    let moves = memory::collect(arena.vertices().map(|vertex| {
        let owner = arena.owner(vertex);
        let has_move = subgame.contains(vertex) && (owner == Player::Even || good.credit(vertex) > 0);
        has_move.then(|| naming.choice(owner, vertex, good.moves[vertex])).flatten()
    }))?;
    Ok(Credits { least, moves, proof })
}
