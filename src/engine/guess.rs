//! Guessing a value. Any threshold is a correct pivot, so nothing here has to be right, only cheap.
//!
//! A few sweeps of value iteration give both players plausible moves, and the means of the cycles that
//! those moves close are often the exact values.

use crate::error::Run;
use crate::game::{Arena, NONE, Player, Value, Vertex};
use crate::memory::{Grow, Table};
use crate::meter::Meter;

/// The cycle means of the plausible play among `vertices`, each with the number of vertices that lead to it.
/// Each of the vertices must have a successor among them.
pub(super) fn cycle_means(
    arena: &Arena,
    vertices: &[Vertex],
    sweeps: u32,
    meter: &mut Meter,
) -> Run<Vec<(Value, u32)>> {
    const OUTSIDE: i64 = i64::MIN;
    // Weights are scaled to 30 bits, so that sums fit and small weights keep their fractions.
    let (least, greatest) = (*arena.weight_range.start(), *arena.weight_range.end());
    let shift = greatest.abs_diff(least).leading_zeros().min(63);
    let scaled = |weight: i64| ((weight.abs_diff(least) << shift) >> 34) as i64;
    let mut earned = Table::filled(arena.len(), OUTSIDE)?;
    vertices.iter().for_each(|&vertex| earned[vertex] = 0);
    let mut next = Table(crate::memory::copied(&earned)?);
    let mut moves = Table::filled(arena.len(), NONE)?;
    for _ in 0..sweeps {
        for &vertex in vertices {
            meter.scan(arena.successors(vertex).len())?;
            let sign = if arena.owner(vertex) == Player::Even { 1 } else { -1 };
            let mut best = (i64::MIN, NONE);
            for (slot, (target, weight)) in arena.slots(vertex).zip(arena.edges(vertex)) {
                let offer = if earned[target] == OUTSIDE {
                    i64::MIN
                } else {
                    sign * (scaled(weight) + earned[target])
                };
                if offer > best.0 {
                    best = (offer, slot);
                }
            }
            // Keeping a part of the old estimate damps the oscillation on periodic graphs.
            next[vertex] = earned[vertex] + (sign * best.0 - earned[vertex]) * 3 / 4;
            moves[vertex] = best.1;
        }
        std::mem::swap(&mut earned, &mut next);
    }

    let (mut means, mut path) = (Vec::new(), Vec::new());
    let mut cycle_of = Table::filled(arena.len(), NONE)?;
    for &start in vertices {
        let (mut vertex, fresh) = (start, means.len() as u32);
        while cycle_of[vertex] == NONE {
            cycle_of[vertex] = fresh;
            path.try_push(vertex)?;
            vertex = arena.target(moves[vertex]);
        }
        let cycle = cycle_of[vertex];
        if cycle == fresh {
            let on_cycle = path.iter().skip_while(|&&member| member != vertex);
            let total = on_cycle.clone().map(|&member| i128::from(arena.weight(moves[member]))).sum();
            means.try_push((Value::fraction(total, on_cycle.count() as i128), 0))?;
        }
        means[cycle as usize].1 += path.len() as u32;
        path.drain(..).for_each(|member| cycle_of[member] = cycle);
    }
    Ok(means)
}
