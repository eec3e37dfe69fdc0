//! A claim about one game, with its proof.

use super::{Choice, Proof};
use crate::error::Run;
use crate::game::{Arena, DeadEnds, Player, Scale, Threshold, Value};
use std::sync::Arc;
use xxhash_rust::xxh3::Xxh3;

/// The winners, the values or the credits of a game, with a proof of both players' sides.
///
/// Get one from [`Solution::certificate`](crate::Solution::certificate) or from a file, and check it with
/// [`Certificate::verify`]. A `paritysol` file from another tool reads as a certificate too. Clones are cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate(pub(crate) Contents);

impl Certificate {
    /// The policy for dead ends under which the claim is made. A `paritysol` file states none.
    pub fn dead_ends(&self) -> Option<DeadEnds> {
        if let Contents::Proved(proved) = &self.0 { Some(proved.binding.dead_ends) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Contents {
    Proved(Arc<Proved>),
    /// The lines of a `paritysol` file.
    Parity(Arc<Vec<Verdict>>),
}

/// The answer is in the user's unit, and the proof is about the weights as integers.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Proved {
    pub binding: Binding,
    pub answer: Arc<Answer>,
    pub proof: Proof,
    /// For credits: the owner's move at each vertex that has a finite one, where the owner needs it.
    pub moves: Vec<Option<Choice>>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Winners(Threshold, Vec<Player>),
    Values(Vec<Value>),
    Credits(Vec<Value>, Parity),
}

/// Whether Even must satisfy parity as well as her other aim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Parity {
    Required,
    Ignored,
}

impl Parity {
    /// The arena on which the question is one with parity.
    pub fn applied(self, arena: Arena<'_>) -> Run<Arena<'_>> {
        if self == Parity::Ignored { arena.without_priorities() } else { Ok(arena) }
    }
}

/// A vertex's winner and move, by the ids of the game's file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Verdict {
    pub id: u32,
    pub winner: Player,
    pub successor: Option<u32>,
}

/// What ties a certificate to its game. It catches mix-ups; soundness does not rest on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Binding {
    pub vertices: u32,
    pub edges: u32,
    pub fingerprint: u128,
    pub scale: Scale,
    pub dead_ends: DeadEnds,
}

impl Binding {
    /// The bytes that are hashed are part of the file format.
    pub fn new(arena: &Arena, scale: Scale, dead_ends: DeadEnds) -> Binding {
        const PAIR: usize = 12;
        let (mut hasher, mut batch, mut len) = (Xxh3::new(), [[0; PAIR]; 1 << 8], 0);
        let mut put = |small: u32, large: u64| {
            batch[len][..4].copy_from_slice(&small.to_le_bytes());
            batch[len][4..].copy_from_slice(&large.to_le_bytes());
            len = (len + 1) % batch.len();
            if len == 0 {
                hasher.update(batch.as_flattened());
            }
        };
        put(arena.len(), arena.convention as u64);
        for vertex in arena.vertices() {
            put(
                arena.priority(vertex),
                2 * arena.successors(vertex).len() as u64 + arena.owner(vertex) as u64,
            );
            arena.edges(vertex).for_each(|(target, weight)| put(target, weight as u64));
        }
        hasher.update(batch[..len].as_flattened());
        Binding {
            vertices: arena.len(),
            edges: arena.slot_count(),
            fingerprint: hasher.digest128(),
            scale,
            dead_ends,
        }
    }
}
