//! A player's strategy together with the reason why it works: an order on the vertices of a region.
//!
//! It is the recursion's tree, written flat. The player's moves lead to earlier vertices, except that a
//! *head* opens a scope (a stretch of the order) anywhere in which the play may go on.
//! `docs/certificates.md` states the rules.

use crate::game::{Value, Vertex};

/// One of a vertex's edges, counted from 0 in the order in which they were added.
pub(crate) type Choice = u32;

/// Both players' sides, indexed by player. Each lists its best sections first.
pub(crate) type Proof = [Vec<Section>; 2];

/// Vertices whose value is at least `bound` (on Even's side) or at most `bound` (on Odd's).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Section {
    pub bound: Value,
    /// The threshold that gives the edges their costs: `bound` for Even, and the next possible value
    /// above it for Odd. Unused if `bound` is infinite.
    pub line: Value,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub vertex: Vertex,
    /// The player's move, if the player owns the vertex.
    pub choice: Option<Choice>,
    pub role: Role,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    /// The play moves to an earlier vertex.
    #[default]
    Attracted,
    /// The play stays among the `span` vertices from this one on, or moves to an earlier vertex, and
    /// this priority decides among them. On Even's side, `plan` lists where her mean-payoff strategy
    /// for the scope differs from the one for the scope around it.
    Head { span: u32, plan: Vec<Plan> },
    /// On Odd's side: the vertex belongs to a block that ends `span` vertices on, in which every cycle
    /// has a mean below the line.
    Drain { span: u32, potential: i128 },
}

/// A vertex's part in Even's mean-payoff strategy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub vertex: Vertex,
    pub choice: Option<Choice>,
    pub potential: i128,
}
