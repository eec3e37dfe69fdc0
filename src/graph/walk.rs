//! Finding a cycle by walking until the path meets itself. On a well-connected graph that takes about the
//! square root of its size, where a search for components reads all of it.

use super::Subgame;
use crate::error::Run;
use crate::game::{Arena, Player, Vertex};
use crate::memory::Grow;
use crate::meter::Meter;

impl Subgame {
    /// A cycle of `player`'s vertices whose deciding priority favours him or her, if a walk comes upon one within
    /// the `budget`. It is listed backward from the deciding vertex. Only the order of the subgame changes.
    pub fn walk_to_own_cycle(
        &mut self,
        arena: &Arena,
        player: Player,
        budget: u64,
        meter: &mut Meter,
    ) -> Run<Option<Vec<Vertex>>> {
        // The player takes the vertices of the path, and the opponent those that are given up.
        let (whole, base, work_limit) = (self.range(), self.front(player), meter.work() + budget);
        let (mut roots, mut path) = (arena.vertices(), Vec::new());
        while meter.work() < work_limit {
            let root = if path.is_empty() { roots.next() } else { None };
            let options = path.last().map_or(root.as_slice(), |&last| arena.successors(last));
            meter.scan(options.len())?;
            let is_open = |&vertex: &Vertex| {
                arena.owner(vertex) == player
                    && (self.contains(vertex) || self.taken(player, base).contains(&self.position[vertex]))
            };
            let given_up = match options.iter().copied().find(is_open) {
                None => path.len().saturating_sub(1),
                Some(next) if self.contains(next) => {
                    path.try_push(next)?;
                    self.take(player, next);
                    continue;
                }
                Some(next) => {
                    let start = path.iter().rposition(|&vertex| vertex == next).unwrap_or_default();
                    meter.charge((path.len() - start) as u64)?;
                    let deciding =
                        (start..path.len()).min_by_key(|&step| arena.rank(path[step])).unwrap_or(start);
                    if arena.parity(path[deciding]) == player {
                        self.set_range(whole);
                        path.drain(..start);
                        path.rotate_left(deciding + 1 - start);
                        path.reverse();
                        return Ok(Some(path));
                    }
                    deciding
                }
            };
            for vertex in path.drain(given_up..).rev() {
                self.widen(player, self.position[vertex]..self.position[vertex] + 1);
                self.take(player.opponent(), vertex);
            }
        }
        self.set_range(whole);
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::{DeadEnds, Game};
    use crate::meter::Control;

    fn cycle(text: &str, player: Player, budget: u64) -> Option<Vec<Vertex>> {
        let (game, control) = (text.parse::<Game>().unwrap(), Control::default());
        let arena = Arena::new(&game, DeadEnds::Error).unwrap();
        let mut subgame = Subgame::whole(&arena).unwrap();
        let cycle = subgame.walk_to_own_cycle(&arena, player, budget, &mut Meter::new(&control)).unwrap();
        assert_eq!(subgame.range(), arena.vertices());
        cycle
    }

    #[test]
    fn the_walk_backs_out_of_lost_cycles_and_the_opponents_vertices() {
        // 1 and 2 form a lost cycle, 3 only leads to the opponent's 4, and 5, 6 and 7 form a cycle that 6 decides.
        let even =
            "mppg 8 min-even; 0 0 0 1,3,5; 1 1 0 2; 2 2 0 1; 3 0 0 4; 4 0 1 3; 5 3 0 6; 6 2 0 7; 7 5 0 5;";
        let odd =
            "mppg 8 min-even; 0 1 1 1,3,5; 1 2 1 2; 2 3 1 1; 3 1 1 4; 4 1 0 3; 5 4 1 6; 6 3 1 7; 7 6 1 5;";
        for (text, player) in [(even, Player::Even), (odd, Player::Odd)] {
            assert_eq!(cycle(text, player, 100), Some(vec![6, 5, 7]));
            assert_eq!(cycle(text, player, 10), None);
            assert_eq!(cycle(text, player.opponent(), 100), None);
        }
    }
}
