//! A proof speaks of the game's vertices and edges, while a solver may work on a renumbered part of it.

use crate::game::{Arena, Player, Vertex};
use crate::memory::Table;
use crate::strategy::Choice;

/// Translates from the arena being solved to the whole game.
#[derive(Clone, Copy)]
pub(crate) struct Naming<'a> {
    pub game: &'a Arena<'a>,
    /// The game's vertex for each of the arena's, unless they are the same.
    pub original: Option<&'a Table<Vertex>>,
}

impl Naming<'_> {
    pub fn vertex(self, vertex: Vertex) -> Vertex {
        self.original.map_or(vertex, |original| original[vertex])
    }

    /// The best of the parallel edges to `target`, if `player` owns the vertex.
    pub fn choice(self, player: Player, vertex: Vertex, target: Vertex) -> Option<Choice> {
        let vertex = self.vertex(vertex);
        if self.game.owner(vertex) != player {
            return None;
        }
        let target = self.vertex(target);
        let parallel = (0..).zip(self.game.edges(vertex)).filter(|&(_, (to, _))| to == target);
        let best =
            parallel.min_by_key(|&(_, (_, weight))| if player == Player::Even { !weight } else { weight });
        best.map(|(choice, _)| choice)
    }
}
