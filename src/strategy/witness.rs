//! The play that explains a value: both players follow their optimal strategies.

use super::Playbook;
use crate::error::Run;
use crate::game::{EdgeId, NONE, Player, Value, Vertex};
use crate::memory::{self, Grow, Table};

/// Why a vertex has its value: what Even gets against Odd's optimal strategy.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The value of the vertex.
    pub value: Value,
    /// From the vertex to the start of the cycles, or to a dead end if `cycle` is empty.
    pub path: Vec<EdgeId>,
    /// A cycle whose mean weight is the value or, for minus infinity, whose deciding priority is odd.
    pub cycle: Vec<EdgeId>,
    /// If a finite value's `cycle` is decided by an odd priority: a closed walk from the same vertex through an
    /// even one that outweighs it. Even takes it ever more rarely. Otherwise empty.
    pub detour: Vec<EdgeId>,
}

impl Playbook {
    pub fn witness(&self, start: Vertex, value: Value) -> Run<Witness> {
        let mut seen = Table::filled(self.arena.len(), (NONE, 0))?;
        let (head, cycle) = if value.is_finite() {
            let (head, cycle) = self.recurring_plan(start, &mut seen)?;
            (Some(head), cycle)
        } else {
            let any_move = |vertex| {
                Some(self.index.moves[vertex])
                    .filter(|&slot| slot != NONE)
                    .or(self.arena.slots(vertex).next())
            };
            let (path, lasso) = self.follow(start, any_move, 0, &mut seen)?;
            let Some(lasso) = lasso else { return self.name_edges(value, [path, Vec::new(), Vec::new()]) };
            (None, memory::copied(&path[lasso..])?)
        };
        let mut on_cycle = Table::filled(self.arena.len(), NONE)?;
        (0..).zip(&cycle).for_each(|(index, &slot)| on_cycle[self.arena.target(slot)] = index);
        let path = self.shortest_path(start, |vertex| on_cycle[vertex] != NONE, |_| true)?;
        let entry = path.last().map_or(start, |&slot| self.arena.target(slot));
        let mut cycle = cycle;
        cycle.rotate_left(on_cycle[entry] as usize + 1);

        let decider =
            cycle.iter().map(|&slot| self.arena.target(slot)).min_by_key(|&vertex| self.arena.rank(vertex));
        let mut detour = Vec::new();
        if let Some(head) =
            head.filter(|_| decider.is_some_and(|vertex| self.arena.parity(vertex) == Player::Odd))
        {
            let in_scope = |vertex: Vertex| {
                self.index.position[vertex].wrapping_sub(self.index.position[head]) < self.index.span[head]
            };
            detour = self.shortest_path(entry, |vertex| vertex == head, in_scope)?;
            detour.try_extend(self.shortest_path(head, |vertex| vertex == entry, in_scope)?)?;
        }
        self.name_edges(value, [path, cycle, detour])
    }

    /// Plays as the controller does until the heads repeat. Returns the outermost of the repeating ones,
    /// whose scope the play never leaves, and the cycle of its plan.
    fn recurring_plan(&self, start: Vertex, seen: &mut Table<(u32, u32)>) -> Run<(Vertex, Vec<u32>)> {
        let mut visits = Table::filled(self.arena.len(), 0u8)?;
        let mut outermost: Option<(Vertex, Vec<u32>)> = None;
        let mut vertex = start;
        for walk in 0.. {
            while self.index.span[vertex] == 0 {
                vertex = self.arena.target(self.index.moves[vertex]);
            }
            let (head, place) = (vertex, self.index.position[vertex]);
            visits[head] += 1;
            if visits[head] == 3 {
                break;
            }
            let planned = |vertex| {
                (self.index.position[vertex] >= place).then(|| self.index.planned_move(vertex, place))
            };
            let (path, lasso) = self.follow(head, planned, walk, seen)?;
            vertex = path.last().map_or(head, |&slot| self.arena.target(slot));
            if let Some(lasso) = lasso
                && visits[head] == 2
                && outermost.as_ref().is_none_or(|&(other, _)| place < self.index.position[other])
            {
                outermost = Some((head, memory::copied(&path[lasso..])?));
            }
        }
        Ok(outermost.unwrap_or((vertex, Vec::new())))
    }

    /// The slots taken until `next` has none or a vertex repeats, and then where in them its cycle starts.
    fn follow(
        &self,
        mut vertex: Vertex,
        next: impl Fn(Vertex) -> Option<u32>,
        walk: u32,
        seen: &mut Table<(u32, u32)>,
    ) -> Run<(Vec<u32>, Option<usize>)> {
        let mut path = Vec::new();
        while seen[vertex].0 != walk {
            seen[vertex] = (walk, path.len() as u32);
            let Some(slot) = next(vertex) else { return Ok((path, None)) };
            path.try_push(slot)?;
            vertex = self.arena.target(slot);
        }
        Ok((path, Some(seen[vertex].1 as usize)))
    }

    /// The slots of a shortest path on which Odd keeps to his strategy.
    fn shortest_path(
        &self,
        start: Vertex,
        is_goal: impl Fn(Vertex) -> bool,
        allowed: impl Fn(Vertex) -> bool,
    ) -> Run<Vec<u32>> {
        let mut reached_by = Table::filled(self.arena.len(), (NONE, NONE))?;
        let mut queue = vec![start];
        let mut next = 0;
        while !is_goal(queue[next]) {
            let vertex = queue[next];
            next += 1;
            for slot in self.arena.slots(vertex) {
                let target = self.arena.target(slot);
                let playable = self.arena.owner(vertex) == Player::Even || slot == self.index.moves[vertex];
                if playable && target != start && reached_by[target].0 == NONE && allowed(target) {
                    reached_by[target] = (vertex, slot);
                    queue.try_push(target)?;
                }
            }
        }
        let back = std::iter::successors(Some(queue[next]), |&vertex| {
            (vertex != start).then(|| reached_by[vertex].0)
        });
        let mut path =
            memory::collect(back.take_while(|&vertex| vertex != start).map(|vertex| reached_by[vertex].1))?;
        path.reverse();
        Ok(path)
    }

    fn name_edges(&self, value: Value, walks: [Vec<u32>; 3]) -> Run<Witness> {
        let [path, cycle, detour] =
            walks.map(|slots| memory::collect(slots.into_iter().filter_map(|slot| self.arena.edge_id(slot))));
        Ok(Witness { value, path: path?, cycle: cycle?, detour: detour? })
    }
}
