//! Whether the edges of an arena follow a pattern.

use crate::eager::tuned;
use crate::game::{Arena, Vertex};

/// Whether most vertices of a sample lead far from themselves, and from where the vertices just before them lead.
/// Otherwise the processor learns the pattern, and single pushes are the faster.
pub(super) fn is_scattered(arena: &Arena) -> bool {
    let lead = |vertex| arena.successors(vertex).first().copied().unwrap_or(vertex);
    let near = (arena.len() / 256).max(tuned(16, 0));
    let leads_far = |&vertex: &Vertex| {
        let earlier = (vertex.saturating_sub(tuned(4, 0))..vertex).map(lead);
        [vertex].into_iter().chain(earlier).all(|expected| expected.abs_diff(lead(vertex)) > near)
    };
    let sample = arena.vertices().step_by((arena.len() as usize / 32).max(1));
    3 * sample.clone().filter(leads_far).count() > 2 * sample.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::{DeadEnds, Game, Player};

    fn scatters(mut target: impl FnMut(Vertex) -> Vertex) -> bool {
        let mut game = Game::new();
        for _ in 0..4096 {
            game.add_vertex(Player::Even, 0).unwrap();
        }
        for vertex in 0..4096 {
            game.add_edge(vertex, target(vertex) % 4096, 0).unwrap();
        }
        is_scattered(&Arena::new(&game, DeadEnds::Error).unwrap())
    }

    #[test]
    fn random_edges_are_scattered_and_a_band_is_not() {
        let mut random = fastrand::Rng::with_seed(1);
        assert!(scatters(|_| random.u32(..)));
        assert!(!scatters(|vertex| vertex + random.u32(..8)));
    }
}
