//! The traps in which Odd has won by the mean payoff. Their cycles suggest the next pivot for values.

use crate::error::Run;
use crate::game::Vertex;
use crate::memory::Grow;

/// A vertex of a trap.
#[derive(Clone, Copy)]
pub(crate) struct Trapped {
    pub vertex: Vertex,
    /// A successor in the same trap: Odd's winning move, or a good one of Even's.
    pub successor: Vertex,
    /// The same for all vertices of one trap.
    pub trap: Vertex,
}

/// A list of disjoint traps. By default nobody wants it, and it stays empty.
#[derive(Default)]
pub(crate) struct Traps {
    pub wanted: bool,
    pub members: Vec<Trapped>,
}

impl Traps {
    pub fn add(&mut self, members: &[Vertex], successor: impl Fn(Vertex) -> Vertex) -> Run {
        let trapped = |&vertex| Trapped { vertex, successor: successor(vertex), trap: members[0] };
        if self.wanted { self.members.try_extend(members.iter().map(trapped)) } else { Ok(()) }
    }
}
