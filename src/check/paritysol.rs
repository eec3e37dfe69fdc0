//! Checking a solution of a plain parity game that gives moves but no ranks.
//!
//! With the winners' moves fixed, each region must be a trap in which the winner's priority decides every
//! cycle.

use super::{Subject, reject};
use crate::error::Result;
use crate::game::{Arena, DeadEnds, Game, NONE, Player, Threshold};
use crate::graph::decided_where;
use crate::memory::{self, Table};
use crate::meter::Meter;
use crate::strategy::{Answer, Verdict};

/// The file says nothing about weights, so it only answers a threshold that all of them meet.
pub(crate) fn check_paritysol(
    game: &Game,
    dead_ends: DeadEnds,
    threshold: Option<Threshold>,
    verdicts: &[Verdict],
    meter: &mut Meter,
) -> Result<Answer> {
    let arena = &Arena::new(game, dead_ends)?;
    let subject = Subject { game, arena, energy: false };
    let least = subject.shown(*arena.weight_range.start());
    let threshold = threshold.unwrap_or(Threshold::at_least(least.min(0.into())));
    if !threshold.admits(least) {
        let reason = format_args!(
            "a paritysol file says nothing about weights, and the weight {least} is not {threshold}"
        );
        return Err(reject(reason));
    }
    let (winners, moves) = read_verdicts(subject, verdicts)?;
    let played = |vertex| {
        if moves[vertex] == NONE { arena.successors(vertex) } else { std::slice::from_ref(&moves[vertex]) }
    };
    for vertex in arena.vertices() {
        if let Some(&target) = played(vertex).iter().find(|&&target| winners[target] != winners[vertex]) {
            let (mover, winner) = (arena.owner(vertex).name(), winners[vertex].name());
            let detail = format_args!("{mover} can leave {winner}'s region for {}", game.describe(target));
            return Err(subject.breach(vertex, "trap", detail));
        }
    }

    let hostile = |vertex| arena.parity(vertex) != winners[vertex];
    if let Some(&[threat, ..]) = decided_where(arena, played, hostile, meter)?.first().map(Vec::as_slice) {
        let detail =
            format_args!("its priority decides a cycle that {}'s strategy allows", winners[threat].name());
        return Err(subject.breach(threat, "priority", detail));
    }
    Ok(Answer::Winners(threshold, winners.0))
}

/// Each vertex's winner, and the successor that the winner picks if he or she owns it.
fn read_verdicts(subject: Subject, verdicts: &[Verdict]) -> Result<(Table<Player>, Table<u32>)> {
    let Subject { game, arena, .. } = subject;
    let (mut winners, mut moves) = (Table::filled(arena.len(), None)?, Table::filled(arena.len(), NONE)?);
    for &Verdict { id, winner, successor } in verdicts {
        let vertex = game
            .vertex_with_id(id)
            .ok_or_else(|| reject(format_args!("the solution lists vertex {id}, which does not exist")))?;
        if winners[vertex].replace(winner).is_some() {
            return Err(subject.breach(vertex, "order", "the solution lists it twice"));
        }
        if arena.owner(vertex) == winner {
            let target = successor
                .and_then(|id| game.vertex_with_id(id))
                .filter(|target| arena.successors(vertex).contains(target));
            let detail = format_args!(
                "{} owns and wins it, but the solution names none of its successors",
                winner.name()
            );
            moves[vertex] = target.ok_or_else(|| subject.breach(vertex, "edge", detail))?;
        }
    }
    if let Some(vertex) = arena.vertices().find(|&vertex| winners[vertex].is_none()) {
        return Err(subject.breach(vertex, "claim", "the solution does not list it"));
    }
    Ok((Table(memory::collect(winners.iter().flatten().copied())?), moves))
}
