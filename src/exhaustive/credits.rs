//! Credits with parity. Against one strategy of Odd, Even walks to a vertex of even priority, and from there
//! repeats a closed walk which that priority decides, and which ends with as much credit as it began.

use super::{Edges, Set, best_for_odd};
use crate::error::Result;
use crate::game::{Arena, Player, Value, Vertex};
use crate::meter::Meter;

/// The credit that is needed at each vertex, or `NEVER`.
type Needs = [i128; Set::BITS as usize];
const NEVER: i128 = 1 << 100;

pub(crate) fn credits(arena: &Arena, meter: &mut Meter) -> Result<Vec<Value>> {
    // A closed walk needs no more than the way to a cycle that gains, and once around it.
    let plenty = 2 * i128::from(arena.len()) * -i128::from(*arena.weight_range.start()).min(0);
    best_for_odd(arena, u64::try_from(plenty + 1).unwrap_or(u64::MAX), Value::max, |edges| {
        let mut needs = [NEVER; Set::BITS as usize];
        for vertex in arena.vertices() {
            needs[vertex as usize] = need_for_staying(arena, edges, vertex, plenty, meter)?;
        }
        let needs = spread(edges, |_| true, needs, meter)?;
        let credit = |need| if need == NEVER { Value::INFINITY } else { Value::lowest(need, 1) };
        Ok(arena.vertices().map(|vertex| credit(needs[vertex as usize])).collect())
    })
}

/// The least credit for plays that come back to `anchor` for good and are decided by it, or which end there.
fn need_for_staying(
    arena: &Arena,
    edges: &Edges,
    anchor: Vertex,
    plenty: i128,
    meter: &mut Meter,
) -> Result<i128> {
    if arena.successors(anchor).is_empty() && arena.owner(anchor) == Player::Odd {
        return Ok(0);
    } else if arena.parity(anchor) == Player::Odd {
        return Ok(NEVER);
    }
    let allowed = |vertex| arena.rank(vertex) >= arena.rank(anchor);
    let (mut least, mut enough) = (0, plenty + 1);
    while least < enough {
        let credit = (least + enough) / 2;
        let mut needs = [NEVER; Set::BITS as usize];
        for &(from, _, weight) in edges.iter().filter(|&&(from, to, _)| to == anchor && allowed(from)) {
            needs[from as usize] = needs[from as usize].min((credit - i128::from(weight)).max(0));
        }
        if spread(edges, allowed, needs, meter)?[anchor as usize] <= credit {
            enough = credit;
        } else {
            least = credit + 1;
        }
    }
    Ok(if enough > plenty { NEVER } else { enough })
}

/// Lowers each need to what a walk through `allowed` vertices to another one takes, one unit at a time if need be.
fn spread(
    edges: &Edges,
    allowed: impl Fn(Vertex) -> bool,
    mut needs: Needs,
    meter: &mut Meter,
) -> Result<Needs> {
    loop {
        meter.scan(edges.len())?;
        let former = needs;
        for &(from, to, weight) in edges {
            if allowed(from) && needs[to as usize] < NEVER {
                needs[from as usize] =
                    needs[from as usize].min((needs[to as usize] - i128::from(weight)).max(0));
            }
        }
        if needs == former {
            return Ok(needs);
        }
    }
}
