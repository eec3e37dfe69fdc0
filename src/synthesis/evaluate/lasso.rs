//! Short runs of the product that are not accepted.

use super::product::{Arc, Product};
use crate::error::Result;
use crate::graph::Tarjan;
use crate::memory::{self, Grow};
use crate::synthesis::automaton::Acceptance;
use crate::synthesis::budget::Budget;
use std::ops::Range;

/// Marks that no accepted run ends with: only those that it allows, and again and again one that it needs.
#[derive(Clone, Copy)]
enum Fault {
    Priority(u64),
    MissedSet(u32),
}

impl Fault {
    fn allows(self, arc: &Arc) -> bool {
        match self {
            Fault::Priority(odd) => arc.mark >= odd,
            Fault::MissedSet(set) => arc.mark >> set & 1 == 0,
        }
    }

    fn needs(self, arc: &Arc) -> bool {
        match self {
            Fault::Priority(odd) => arc.mark == odd,
            Fault::MissedSet(_) => self.allows(arc),
        }
    }
}

/// A cycle that the condition rejects, from as near to the start as any, or nothing if all runs are accepted.
pub fn rejected_cycle(
    product: &Product,
    acceptance: Acceptance,
    budget: &Budget,
) -> Result<Option<Vec<Arc>>> {
    let faults = match acceptance {
        Acceptance::All => Vec::new(),
        Acceptance::Parity(greatest) => {
            memory::collect((1..=greatest.into()).step_by(2).map(Fault::Priority))?
        }
        Acceptance::GeneralizedBuchi(sets) => memory::collect((0..sets).map(Fault::MissedSet))?,
    };
    let mut nearest: Option<(Arc, Fault)> = None;
    for fault in faults {
        let component = components(product, fault, budget)?;
        let on_cycle =
            |arc: &&Arc| fault.needs(arc) && component[arc.from as usize] == component[arc.to as usize];
        let found = product.arcs.iter().find(on_cycle).map(|&arc| (arc, fault));
        nearest = nearest.into_iter().chain(found).min_by_key(|(arc, _)| arc.from);
    }
    let Some((first, fault)) = nearest else { return Ok(None) };
    let back = shortest_path(product, first.to..first.to + 1, first.from, |arc| fault.allows(arc), budget)?;
    Ok(Some(memory::collect([first].into_iter().chain(back))?))
}

/// The strongly connected component of each vertex, over the arcs that the fault allows.
fn components(product: &Product, fault: Fault, budget: &Budget) -> Result<Vec<u32>> {
    let mut ends = memory::filled(product.vertex_count as usize + 1, 0)?;
    let allowed = product.arcs.iter().filter(|arc| fault.allows(arc));
    let targets = memory::collect(allowed.inspect(|arc| ends[arc.from as usize + 1] += 1).map(|arc| arc.to))?;
    (1..ends.len()).for_each(|vertex| ends[vertex] += ends[vertex - 1]);
    let successors = |vertex: u32| &targets[ends[vertex as usize]..ends[vertex as usize + 1]];
    let mut tarjan = Tarjan::new(product.vertex_count)?;
    let found = tarjan.components(0..product.vertex_count, successors, |_| true, &mut budget.meter())?;
    let mut component = memory::filled(product.vertex_count as usize, 0)?;
    for (number, members) in (0..).zip(found.iter()) {
        members.iter().for_each(|&member| component[member as usize] = number);
    }
    Ok(component)
}

/// The arcs of a shortest path from one of the sources to the goal, which it must be able to reach.
pub fn shortest_path(
    product: &Product,
    sources: Range<u32>,
    goal: u32,
    allowed: impl Fn(&Arc) -> bool,
    budget: &Budget,
) -> Result<Vec<Arc>> {
    let mut reached_by: Vec<Option<&Arc>> = memory::filled(product.vertex_count as usize, None)?;
    let (mut queue, mut next) = (memory::collect(sources.clone())?, 0);
    while queue[next] != goal {
        let vertex = queue[next];
        let own = &product.arcs[product.arcs.partition_point(|arc| arc.from < vertex)..];
        for arc in own.iter().take_while(|arc| arc.from == vertex) {
            budget.charge(1)?;
            if allowed(arc) && !sources.contains(&arc.to) && reached_by[arc.to as usize].is_none() {
                reached_by[arc.to as usize] = Some(arc);
                queue.try_push(arc.to)?;
            }
        }
        next += 1;
    }
    let back = std::iter::successors(reached_by[goal as usize], |arc| reached_by[arc.from as usize]);
    let mut path = memory::collect(back.copied())?;
    path.reverse();
    Ok(path)
}
