//! A *tie* is an edge without excess. In an energy game, a play that keeps to ties neither gains nor loses, so
//! parity alone decides it.

use super::Subject;
use crate::error::Result;
use crate::game::{Player, Vertex};
use crate::graph::decided_by;
use crate::meter::Meter;

/// `player`'s priority must decide every cycle among `vertices`. `ties` gives each one's successors, as places
/// in that list.
pub(super) fn check<Ties: Iterator<Item = u32>>(
    subject: Subject,
    player: Player,
    vertices: &[Vertex],
    ties: impl Fn(Vertex) -> Ties,
    meter: &mut Meter,
) -> Result<()> {
    let graph = subject.arena.derive(vertices, 0, |_, vertex| ties(vertex).map(|place| (place, 0)), meter)?;
    let Some(cycle) = decided_by(&graph, player.opponent(), meter)?.pop() else { return Ok(()) };
    let detail =
        format_args!("its priority decides a cycle of weight 0 that {}'s side allows", player.name());
    Err(subject.breach(vertices[cycle[0] as usize], "tie", detail))
}
