//! Proving values. The vertices of one value form a *class*, a subgame in which all have that value.

use crate::engine::proof::Naming;
use crate::engine::threshold::Solver;
use crate::error::Run;
use crate::game::{Arena, NONE, Threshold, Value};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use crate::strategy::Proof;

/// Proves `values` class by class: Even's side at each value, and Odd's just above it.
pub(crate) fn prove_values(arena: &Arena, values: &[Value], meter: &mut Meter) -> Run<Proof> {
    let mut solver = Solver::new(arena, Some(Naming { game: arena, original: None }))?;
    solver.remove_dead_ends(meter)?;
    solver.remove_parity_losers(meter)?;
    let mut finite = memory::collect(arena.vertices().filter(|&vertex| values[vertex as usize].is_finite()))?;
    let [mut even, mut odd] = solver.proof;
    finite.sort_unstable_by_key(|&vertex| (values[vertex as usize], vertex));
    let first_finite = even.len();
    let mut index = Table::filled(arena.len(), NONE)?;
    for class in finite.chunk_by(|&a, &b| values[a as usize] == values[b as usize]) {
        let value = values[class[0] as usize];
        let part = arena.induced(class, &mut index, meter)?;
        if part.has_dead_ends {
            // Only wrong values can do this. Their vertices stay without a proof, which the checker reports.
            continue;
        }
        let original = Table(memory::copied(class)?);
        let mut solver = Solver::new(&part, Some(Naming { game: arena, original: Some(&original) }))?;
        if value == Value::from(*part.weight_range.start()) {
            solver.solve_parity(Some(value), meter)?;
        } else {
            solver.solve_payoff(Threshold::at_least(value), meter)?;
        }
        solver.subgame.set_range(part.vertices());
        solver.solve_payoff(Threshold::above(value), meter)?;
        let [at_least, at_most] = solver.proof;
        even.try_extend(at_least)?;
        odd.try_extend(at_most)?;
    }
    even[first_finite..].reverse();
    Ok([even, odd])
}
