//! What a solution keeps for play: the game, the proof, and Even's tactics once someone asks for them.

use super::{Index, Proved, Tactics};
use crate::error::Run;
use crate::game::{Arena, EdgeId, NONE, Player};
use crate::memory;
use std::sync::{Arc, OnceLock};

#[derive(Debug)]
pub(crate) struct Playbook {
    pub arena: Arena<'static>,
    pub proved: Arc<Proved>,
    pub index: Index,
    pub tactics: OnceLock<Arc<Tactics>>,
}

impl Playbook {
    pub fn new(arena: Arena<'static>, proved: Arc<Proved>) -> Run<Playbook> {
        Ok(Playbook {
            index: Index::new(&arena, proved.proof.each_ref().map(Vec::as_slice))?,
            arena,
            proved,
            tactics: OnceLock::new(),
        })
    }

    /// The player's moves in `index`, as edges.
    pub fn positional(&self, index: &Index, player: Player) -> Run<Vec<Option<EdgeId>>> {
        memory::collect(self.arena.vertices().map(|vertex| {
            let plays = self.arena.owner(vertex) == player && index.moves[vertex] != NONE;
            plays.then(|| self.arena.edge_id(index.moves[vertex])).flatten()
        }))
    }
}
