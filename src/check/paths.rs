//! The lightest paths and cycles of a graph, for checking machines. Owners and priorities play no part.

use crate::error::Run;
use crate::game::{Arena, NONE, Value, Vertex};
use crate::memory::{Grow, Table};
use crate::meter::Meter;

/// The least mean weight of any cycle, or plus infinity.
pub(super) fn least_mean(graph: &Arena, meter: &mut Meter) -> Run<Value> {
    let above_all = Value::lowest(i128::from(*graph.weight_range.end()) + 1, 1);
    let mut least = Value::INFINITY;
    while let Err(mean) = lightest(graph, least.min(above_all), meter)? {
        least = mean;
    }
    Ok(least)
}

/// The least sum of z·w − y over any path from each vertex, for the `line` y/z. If a cycle's mean is below the line
/// there is none, and the error is the mean of such a cycle.
///
/// Each vertex has a next edge, or stops. Sweeps improve those choices, and then the sums are made exact for them.
/// Every change lowers a sum, so a cycle among the choices is negative. It ends when no edge offers less.
pub(super) fn lightest(graph: &Arena, line: Value, meter: &mut Meter) -> Run<Result<Table<i128>, Value>> {
    let length = |slot| line.denominator() * i128::from(graph.weight(slot)) - line.numerator();
    let (mut sums, mut choices) = (Table::filled(graph.len(), 0)?, Table::filled(graph.len(), NONE)?);
    loop {
        let mut has_changed = false;
        for vertex in graph.vertices().rev() {
            meter.scan(graph.slots(vertex).len())?;
            for slot in graph.slots(vertex) {
                let offer = length(slot) + sums[graph.target(slot)];
                if offer < sums[vertex] {
                    (sums[vertex], choices[vertex], has_changed) = (offer, slot, true);
                }
            }
        }
        if !has_changed {
            return Ok(Ok(sums));
        } else if let Some(mean) = follow_choices(graph, &choices, length, &mut sums)? {
            return Ok(Err(mean));
        }
    }
}

/// Sums the lengths along the choices. Returns the least mean of their cycles, if they have any.
fn follow_choices(
    graph: &Arena,
    choices: &Table<u32>,
    length: impl Fn(u32) -> i128,
    sums: &mut Table<i128>,
) -> Run<Option<Value>> {
    let (mut seen, mut path, mut least) = (Table::filled(graph.len(), false)?, Vec::<Vertex>::new(), None);
    for mut vertex in graph.vertices() {
        while choices[vertex] != NONE && !std::mem::replace(&mut seen[vertex], true) {
            path.try_push(vertex)?;
            vertex = graph.target(choices[vertex]);
        }
        if let Some(entry) = path.iter().position(|&earlier| earlier == vertex) {
            let total = path[entry..].iter().map(|&member| i128::from(graph.weight(choices[member]))).sum();
            let mean = Value::fraction(total, (path.len() - entry) as i128);
            least = Some(least.map_or(mean, |least: Value| least.min(mean)));
        }
        for member in path.drain(..).rev() {
            sums[member] = length(choices[member]) + sums[graph.target(choices[member])];
        }
    }
    Ok(least)
}
