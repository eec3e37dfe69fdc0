//! The cycles that a given kind of priority decides.
//!
//! A component's least priority decides some closed walk through all of it. If that priority is not of the
//! kind, the cycles in question lie in what is left without it.

use super::Tarjan;
use crate::error::Run;
use crate::game::{Arena, Player, Vertex};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;

/// The greatest strongly connected sets in which `player`'s priority decides.
pub(crate) fn decided_by(arena: &Arena, player: Player, meter: &mut Meter) -> Run<Vec<Vec<Vertex>>> {
    decided_where(arena, |vertex| arena.successors(vertex), |vertex| arena.parity(vertex) == player, meter)
}

/// The same along the given `successors`, for the vertices that `count`. Each set starts with the deciding one.
pub(crate) fn decided_where<'s>(
    arena: &Arena,
    successors: impl Fn(Vertex) -> &'s [Vertex],
    counts: impl Fn(Vertex) -> bool,
    meter: &mut Meter,
) -> Run<Vec<Vec<Vertex>>> {
    let (mut tarjan, mut inside) = (Tarjan::new(arena.len())?, Table::filled(arena.len(), false)?);
    let (mut parts, mut found) = (vec![memory::collect(arena.vertices())?], Vec::new());
    while let Some(part) = parts.pop() {
        part.iter().for_each(|&vertex| inside[vertex] = true);
        let components =
            tarjan.components(part.iter().copied(), &successors, |vertex| inside[vertex], meter)?;
        part.iter().for_each(|&vertex| inside[vertex] = false);
        let has_cycle =
            |members: &&[Vertex]| members.len() > 1 || successors(members[0]).contains(&members[0]);
        for members in components.iter().filter(has_cycle) {
            let candidates = members.iter().copied().filter(|&vertex| counts(vertex));
            let Some(first) = candidates.min_by_key(|&vertex| arena.rank(vertex)) else { continue };
            let is_kept = |&vertex: &Vertex| vertex != first && arena.rank(vertex) >= arena.rank(first);
            let rest = memory::collect([first].into_iter().chain(members.iter().copied().filter(is_kept)))?;
            if rest.len() == members.len() { &mut found } else { &mut parts }.try_push(rest)?;
        }
    }
    Ok(found)
}
