//! Result 7: values by dichotomic search, in O(n log(nW)) times the cost of a threshold problem.
//!
//! Finite values are fractions within the weights' range with a denominator of at most n. Each step finds
//! the vertices worth one of the two such fractions next to the middle of the range. Those worth less
//! and those worth more are subgames with the same values, and are searched in turn.

use super::parity;
use crate::error::Run;
use crate::game::{Arena, Threshold, Value};
use crate::graph::Subgame;
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use std::ops::Range;

pub(crate) fn values(arena: &Arena, meter: &mut Meter) -> Run<Vec<Value>> {
    let weights = &arena.weight_range;
    let (least, greatest) = (Value::from(*weights.start()), Value::from(*weights.end()));
    let mut subgame = parity::without_dead_ends(arena, meter)?;
    let infinite =
        |&position: &u32| if position < subgame.lo { Value::INFINITY } else { Value::NEG_INFINITY };
    let mut values = Table(memory::collect(subgame.position.iter().map(infinite))?);
    let playable = subgame.range();
    let (finite, _) = cut(arena, &mut subgame, playable, Threshold::at_least(least), meter)?;

    let mut searches = vec![(finite, least, greatest)];
    while let Some((part, least, greatest)) = searches.pop() {
        if part.is_empty() {
            continue;
        }
        let (size, middle) = (part.len() as u32, least.midpoint(greatest));
        let low = Threshold::above(middle).bracket(size, weights).below;
        let high = Threshold::at_least(middle).bracket(size, weights).at;
        let (from_low, below) = cut(arena, &mut subgame, part, Threshold::at_least(low), meter)?;
        let (above, between) = cut(arena, &mut subgame, from_low, Threshold::above(high), meter)?;
        let (at_high, at_low) = cut(arena, &mut subgame, between, Threshold::at_least(high), meter)?;
        for (class, value) in [(at_low, low), (at_high, high)] {
            meter.control.report_solved(class.len() as u32);
            subgame.order[class].iter().for_each(|&vertex| values[vertex] = value);
        }
        searches.try_push((below, least, Threshold::at_least(low).bracket(size, weights).below))?;
        searches.try_push((above, Threshold::above(high).bracket(size, weights).at, greatest))?;
    }
    Ok(values.0)
}

/// Even's and Odd's positions in the subgame `part`.
fn cut(
    arena: &Arena,
    subgame: &mut Subgame,
    part: Range<u32>,
    threshold: Threshold,
    meter: &mut Meter,
) -> Run<(Range<u32>, Range<u32>)> {
    subgame.set_range(part.clone());
    if !part.is_empty() {
        parity::solve(arena, subgame, threshold, meter)?;
    }
    Ok((part.start..subgame.lo, subgame.lo..part.end))
}
