//! Values by trying each of Odd's positional strategies, one of which is optimal. Even's cannot be
//! enumerated, since she may need infinite memory, so what each strategy leaves her is evaluated directly.

use crate::error::{Error, ErrorKind, Result};
use crate::game::{Arena, Player, Value, Vertex};
use crate::memory::{self, Grow};
use crate::meter::Meter;

/// Sets of vertices are the bits of a word.
type Set = u32;
type Edges = Vec<(Vertex, Vertex, i64)>;

/// The limit on strategies × vertices² × edges.
const MOST_WORK: u64 = 1 << 31;

pub(crate) fn values(arena: &Arena, meter: &mut Meter) -> Result<Vec<Value>> {
    let degree = |vertex| arena.successors(vertex).len();
    let choices = |vertex| if arena.owner(vertex) == Player::Odd { degree(vertex).max(1) } else { 1 };
    let strategies =
        arena.vertices().fold(1u64, |product, vertex| product.saturating_mul(choices(vertex) as u64));
    let work =
        strategies.saturating_mul(u64::from(arena.len()).pow(2)).saturating_mul(arena.slot_count().into());
    if arena.len() > Set::BITS || work > MOST_WORK || arena.slot_count() > 1 << 16 {
        let message = format!(
            "the game is too large for the exhaustive algorithm, which takes {} vertices and few choices \
             for Odd at most (it has {} vertices and {} edges); use the fast algorithm",
            Set::BITS,
            arena.len(),
            arena.slot_count()
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let mut values = memory::filled(arena.len() as usize, Value::INFINITY)?;
    for mut strategy in 0..strategies as usize {
        let mut edges = Edges::new();
        for from in arena.vertices() {
            let played = |&(index, _): &(usize, _)| {
                arena.owner(from) == Player::Even || index == strategy % choices(from)
            };
            edges.try_extend(
                arena.edges(from).enumerate().filter(played).map(|(_, (to, weight))| (from, to, weight)),
            )?;
            strategy /= choices(from);
        }
        let worth = arena
            .vertices()
            .map(|vertex| worth_of_visiting(arena, &edges, vertex, meter))
            .collect::<Result<Vec<_>>>()?;
        for (vertex, value) in (0..).zip(&mut values) {
            let reachable = 1 << vertex | reach(&edges, vertex);
            let best = members(reachable).map(|target| worth[target as usize]).max();
            *value = best.unwrap_or(Value::NEG_INFINITY).min(*value);
        }
    }
    Ok(values)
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
