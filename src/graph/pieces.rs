//! The weakly connected components of a set of vertices: the pieces that no edge joins.

use crate::error::Run;
use crate::game::{Arena, NONE, Vertex};
use crate::memory::{Grow, Table};
use crate::meter::Meter;

pub(crate) struct Pieces {
    /// Piece by piece, each in the arena's order, which keeps its locality.
    members: Table<Vertex>,
    /// Where each piece starts in `members`, followed by their number.
    starts: Table<u32>,
    /// Each vertex's place in `members`, or `NONE`.
    places: Table<u32>,
}

impl Pieces {
    pub fn new(arena: &Arena, inside: impl Fn(Vertex) -> bool, meter: &mut Meter) -> Run<Pieces> {
        Pieces::from_forest(arena, join(arena, inside, meter)?)
    }

    /// The pieces of the whole arena, unless it is connected.
    pub fn if_several(arena: &Arena, meter: &mut Meter) -> Run<Option<Pieces>> {
        let parents = join(arena, |_| true, meter)?;
        let several = arena.vertices().skip(1).any(|vertex| parents[vertex] == vertex);
        several.then(|| Pieces::from_forest(arena, parents)).transpose()
    }

    fn from_forest(arena: &Arena, mut labels: Table<Vertex>) -> Run<Pieces> {
        // A parent comes before its children, so one sweep turns the forest into numbers of pieces.
        let mut starts = Table::<u32>::filled(1, 0)?;
        for vertex in arena.vertices() {
            labels[vertex] = match labels[vertex] {
                NONE => continue,
                parent if parent < vertex => labels[parent],
                _ => starts.try_push(0).map(|()| starts.len() as u32 - 2)?,
            };
            starts[labels[vertex] + 1] += 1;
        }
        // Shifted by one, each piece's cursor ends up as the start of the next.
        let mut total = 0;
        for start in starts.iter_mut() {
            total += std::mem::replace(start, total);
        }
        let mut members = Table::zeroed(total)?;
        for (vertex, label) in (0..).zip(labels.iter_mut()).filter(|(_, label)| **label != NONE) {
            let cursor = &mut starts[*label + 1];
            (members[*cursor], *label) = (vertex, *cursor);
            *cursor += 1;
        }
        Ok(Pieces { members, starts, places: labels })
    }

    pub fn count(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    pub fn members(&self, piece: u32) -> &[Vertex] {
        &self.members[self.starts[piece]..self.starts[piece + 1]]
    }

    /// The piece that holds `vertex`, and its index among the members.
    pub fn locate(&self, vertex: Vertex) -> Option<(u32, Vertex)> {
        let place = Some(self.places[vertex]).filter(|&place| place != NONE)?;
        let piece = self.starts.partition_point(|&start| start <= place) as u32 - 1;
        Some((piece, place - self.starts[piece]))
    }

    /// The piece as an arena of its own.
    pub fn extract(&self, arena: &Arena, piece: u32, meter: &mut Meter) -> Run<Arena<'static>> {
        let start = self.starts[piece];
        let local =
            |target| Some(self.places[target]).filter(|&place| place != NONE).map(|place| place - start);
        arena.restrict(self.members(piece), local, meter)
    }
}

/// Union-find: a forest with one tree for each piece, whose root is its first vertex. The others have `NONE`.
fn join(arena: &Arena, inside: impl Fn(Vertex) -> bool, meter: &mut Meter) -> Run<Table<Vertex>> {
    let mut parents = Table::from_fn(arena.len(), |vertex| if inside(vertex) { vertex } else { NONE })?;
    let mut trees = parents.iter().filter(|&&parent| parent != NONE).count();
    for vertex in arena.vertices() {
        if trees == 1 {
            break;
        } else if parents[vertex] == NONE {
            continue;
        }
        meter.scan(arena.successors(vertex).len())?;
        let mut own = root(&mut parents, vertex);
        for &target in arena.successors(vertex) {
            if parents[target] != NONE && parents[target] != own {
                let other = root(&mut parents, target);
                trees -= usize::from(own != other);
                parents[own.max(other)] = own.min(other);
                own = own.min(other);
            }
        }
    }
    Ok(parents)
}

/// It halves the path on its way.
#[inline]
fn root(parents: &mut Table<Vertex>, mut vertex: Vertex) -> Vertex {
    while parents[vertex] != vertex {
        parents[vertex] = parents[parents[vertex]];
        vertex = parents[vertex];
    }
    vertex
}
