//! Strongly connected components by Tarjan's algorithm, without recursion.

use crate::error::Run;
use crate::game::{NONE, Vertex};
use crate::memory::{Grow, Table};
use crate::meter::Meter;

/// Components in an order in which no edge leads to a later one.
#[derive(Default)]
pub(crate) struct Components {
    vertices: Table<Vertex>,
    ends: Table<u32>,
}

impl Components {
    pub fn len(&self) -> u32 {
        self.ends.len() as u32
    }

    pub fn get(&self, index: u32) -> &[Vertex] {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.vertices[start..self.ends[index]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Vertex]> {
        (0..self.len()).map(|index| self.get(index))
    }
}

struct Visit {
    vertex: Vertex,
    next_successor: u32,
    number: u32,
}

/// Scratch space that a search leaves clean, so that searching a small part costs little.
pub(crate) struct Tarjan {
    /// 0 if unvisited, `NONE` once in a component, and otherwise the least number that it reaches.
    low: Table<u32>,
    path: Vec<Visit>,
    open: Vec<Vertex>,
    /// Empty, with room for the next result.
    spare: Components,
}

impl Tarjan {
    pub fn new(vertices: u32) -> Run<Tarjan> {
        Ok(Tarjan {
            low: Table::zeroed(vertices)?,
            path: Vec::new(),
            open: Vec::new(),
            spare: Components::default(),
        })
    }

    /// The components that `roots` reach through vertices that are `inside`.
    pub fn components<'s>(
        &mut self,
        roots: impl IntoIterator<Item = Vertex>,
        successors: impl Fn(Vertex) -> &'s [Vertex],
        inside: impl Fn(Vertex) -> bool,
        meter: &mut Meter,
    ) -> Run<Components> {
        let mut found = std::mem::take(&mut self.spare);
        for root in roots {
            if self.low[root] == 0 {
                self.enter(root)?;
            }
            while let Some(visit) = self.path.last_mut() {
                let vertex = visit.vertex;
                let mut unvisited = None;
                // After a descent this resumes at the same successor, to take over its low number.
                for &target in &successors(vertex)[visit.next_successor as usize..] {
                    if inside(target) {
                        if self.low[target] == 0 {
                            unvisited = Some(target);
                            break;
                        }
                        self.low[vertex] = self.low[vertex].min(self.low[target]);
                    }
                    visit.next_successor += 1;
                }
                if let Some(target) = unvisited {
                    self.enter(target)?;
                    continue;
                }
                meter.scan(visit.next_successor as usize)?;
                if self.low[vertex] == visit.number {
                    let members = self.open.drain(visit.number as usize - 1..);
                    found.vertices.try_extend(members.inspect(|&member| self.low[member] = NONE))?;
                    found.ends.try_push(found.vertices.len() as u32)?;
                }
                self.path.pop();
            }
        }
        found.vertices.iter().for_each(|&vertex| self.low[vertex] = 0);
        Ok(found)
    }

    /// Takes a result back, which spares the next search its allocations.
    pub fn recycle(&mut self, mut components: Components) {
        components.vertices.clear();
        components.ends.clear();
        self.spare = components;
    }

    /// A vertex's number is its place among the open vertices, from 1.
    fn enter(&mut self, vertex: Vertex) -> Run {
        self.open.try_push(vertex)?;
        let number = self.open.len() as u32;
        self.low[vertex] = number;
        self.path.try_push(Visit { vertex, next_successor: 0, number })
    }
}
