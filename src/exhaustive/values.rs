//! Values. Against one strategy of Odd, Even picks the best vertex to visit again and again.

use super::{Edges, Set, best_for_odd};
use crate::error::Result;
use crate::game::{Arena, Player, Value, Vertex};
use crate::memory;
use crate::meter::Meter;

pub(crate) fn values(arena: &Arena, meter: &mut Meter) -> Result<Vec<Value>> {
    best_for_odd(arena, 1, Value::min, |edges| {
        let worth = arena
            .vertices()
            .map(|vertex| worth_of_visiting(arena, edges, vertex, meter))
            .collect::<Result<Vec<_>>>()?;
        let value = |vertex: Vertex| {
            let reachable = members(1 << vertex | reach(edges, vertex));
            reachable.map(|target| worth[target as usize]).fold(Value::NEG_INFINITY, Value::max)
        };
        Ok(arena.vertices().map(value).collect())
    })
}

/// The best that Even gets from plays which `anchor`'s priority decides, or which end there.
fn worth_of_visiting(arena: &Arena, edges: &Edges, anchor: Vertex, meter: &mut Meter) -> Result<Value> {
    if arena.successors(anchor).is_empty() && arena.owner(anchor) == Player::Odd {
        return Ok(Value::INFINITY);
    }
    let mut best = Value::NEG_INFINITY;
    meter.scan(edges.len())?;
    if arena.parity(anchor) == Player::Odd {
        return Ok(best);
    }
    let allowed = |vertex| arena.rank(vertex) >= arena.rank(anchor);
    let edges: Edges =
        memory::collect(edges.iter().copied().filter(|&(from, to, _)| allowed(from) && allowed(to)))?;
    let component = members(reach(&edges, anchor)).filter(|&vertex| reach(&edges, vertex) >> anchor & 1 == 1);
    for start in component {
        // The heaviest walk of each length from `start`. The best closed one has the best cycle mean.
        let mut heaviest = [None; Set::BITS as usize];
        heaviest[start as usize] = Some(0i128);
        for length in 1..=arena.len() {
            meter.scan(edges.len())?;
            let shorter = std::mem::take(&mut heaviest);
            for &(from, to, weight) in &edges {
                let extended = shorter[from as usize].map(|total| total + i128::from(weight));
                heaviest[to as usize] = heaviest[to as usize].max(extended);
            }
            if let Some(total) = heaviest[start as usize] {
                best = best.max(Value::fraction(total, length.into()));
            }
        }
    }
    Ok(best)
}

/// The vertices that `start` reaches in one step or more.
fn reach(edges: &Edges, start: Vertex) -> Set {
    let mut reached = 0;
    loop {
        let onward = edges.iter().filter(|&&(from, ..)| from == start || reached >> from & 1 == 1);
        let more = onward.fold(reached, |set, &(_, to, _)| set | 1 << to);
        if more == reached {
            return reached;
        }
        reached = more;
    }
}

fn members(set: Set) -> impl Iterator<Item = Vertex> {
    (0..Set::BITS).filter(move |vertex| set >> vertex & 1 == 1)
}
