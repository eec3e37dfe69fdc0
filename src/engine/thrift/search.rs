//! A positional strategy by backtracking: fix a move that the play can reach, and ask whether Even still wins.
//! It finds one if there is any, unless its budget runs out first.

use crate::engine::threshold::winners;
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Threshold, Value, Vertex};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;

/// A set in which Even keeps the play and wins, with her move at each vertex that she owns.
pub(super) type Dominion = Vec<(Vertex, Vertex)>;

/// The dominion of the `first` vertex, or else of any. It is empty if none is found.
pub(super) fn dominion(
    arena: &Arena,
    line: Value,
    first: Option<Vertex>,
    budget: &mut u64,
    meter: &mut Meter,
) -> Run<Dominion> {
    let work_limit = meter.work() + *budget;
    let mut search = Search { arena, line, work_limit, fixed: Table::filled(arena.len(), NONE)? };
    let mut found = Dominion::new();
    for start in first.into_iter().chain(arena.vertices().filter(|&vertex| Some(vertex) != first)) {
        if found.is_empty() && search.has_budget(meter) {
            found = search.from(start, meter)?;
        }
    }
    *budget = work_limit.saturating_sub(meter.work());
    Ok(found)
}

struct Search<'a> {
    arena: &'a Arena<'a>,
    line: Value,
    work_limit: u64,
    /// Even's move, or `NONE` where she is still free.
    fixed: Table<Vertex>,
}

enum Outlook {
    Lost,
    Won(Dominion),
    /// A free vertex that the play can reach, and its moves that may win.
    Open(Vertex, Vec<Vertex>),
}

impl Search<'_> {
    fn has_budget(&self, meter: &Meter) -> bool {
        meter.work() + self.arena.size() < self.work_limit
    }

    fn from(&mut self, start: Vertex, meter: &mut Meter) -> Run<Dominion> {
        let mut choices = Vec::new();
        while self.has_budget(meter) {
            match self.outlook(start, meter)? {
                Outlook::Won(dominion) => return Ok(dominion),
                Outlook::Open(vertex, moves) => choices.try_push((vertex, moves))?,
                Outlook::Lost => {}
            }
            while let Some((vertex, _)) = choices.pop_if(|(_, moves)| moves.is_empty()) {
                self.fixed[vertex] = NONE;
            }
            let Some((vertex, moves)) = choices.last_mut() else { break };
            self.fixed[*vertex] = moves.pop().unwrap_or(NONE);
        }
        Ok(Dominion::new())
    }

    fn outlook(&self, start: Vertex, meter: &mut Meter) -> Run<Outlook> {
        let edges = |vertex| {
            let fixed = self.fixed[vertex];
            self.arena.edges(vertex).filter(move |&(target, _)| fixed == NONE || target == fixed)
        };
        let all = memory::collect(self.arena.vertices())?;
        let game =
            self.arena.derive(&all, self.arena.slot_count() as usize, |_, vertex| edges(vertex), meter)?;
        let winners = winners(&game, Threshold::at_least(self.line), meter)?;
        if winners[start as usize] == Player::Odd {
            return Ok(Outlook::Lost);
        }
        let (mut reached, mut seen) =
            (vec![(start, NONE)], Table::from_fn(game.len(), |vertex| vertex == start)?);
        let mut next = 0;
        while let Some(&(vertex, _)) = reached.get(next) {
            let targets = game.successors(vertex).iter().copied();
            let mut moves =
                memory::collect(targets.filter(|&target| winners[target as usize] == Player::Even))?;
            moves.sort_unstable();
            moves.dedup();
            if game.owner(vertex) == Player::Even && moves.len() > 1 {
                return Ok(Outlook::Open(vertex, moves));
            }
            for target in moves {
                reached[next].1 = target;
                if !std::mem::replace(&mut seen[target], true) {
                    reached.try_push((target, NONE))?;
                }
            }
            next += 1;
        }
        Ok(Outlook::Won(reached))
    }
}
