//! A subgame as a range in a permutation of the vertices.
//!
//! The subgame is `order[lo..hi]`. A vertex *taken* by Even moves to just below `lo`, and one taken
//! by Odd to `hi`. So taking costs one swap, nested subgames are nested ranges, and widening the
//! range again undoes any number of removals at once. Read from a player's own end, the order is
//! the order in which that player took the vertices.

use super::{locality, prefetch};
use crate::eager::tuned;
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::memory::{self, Table};
use crate::meter::Meter;
use std::ops::Range;

/// The successor that was last found in the subgame, counted from the last. The search for an escape
/// resumes there, and it needs no restoring when the subgame grows again.
pub(super) type Watch = u32;

/// So few are searched from the start, which leaves the pages of most watches untouched.
const FEW_SUCCESSORS: usize = 2;
/// A longer search for an escape goes on in a loop of its own, where it has the registers to itself.
const INLINE_TRIES: usize = tuned(8, 1);

/// The vertices whose positions are among the `len` from `lo` on.
#[derive(Clone, Copy)]
pub(super) struct Members<'s> {
    pub position: &'s [u32],
    pub lo: u32,
    pub len: u32,
}

impl Members<'_> {
    #[inline(always)]
    fn contains(self, vertex: Vertex) -> bool {
        self.position[vertex as usize].wrapping_sub(self.lo) < self.len
    }

    /// A successor of `vertex` among them.
    #[inline(always)]
    pub fn find_escape(
        self,
        arena: &Arena,
        vertex: Vertex,
        watch: &mut Watch,
        edges: &mut usize,
    ) -> Option<Vertex> {
        // Going backward finds the successor that attractors, which mostly go forward, reach last.
        let successors = arena.successors(vertex);
        if successors.len() <= FEW_SUCCESSORS {
            *edges += successors.len();
            return successors.iter().rev().copied().find(|&target| self.contains(target));
        }
        let (last, mut index) = (successors.len() - 1, *watch as usize);
        for tried in 0..successors.len() {
            if tried == INLINE_TRIES {
                let (found, scanned) = self.search_on(successors, index);
                *edges += scanned;
                *watch = found? as Watch;
                return Some(successors[last - found?]);
            }
            *edges += 1;
            let target = successors[last - index];
            if self.contains(target) {
                *watch = index as Watch;
                return Some(target);
            }
            index = if index == last { 0 } else { index + 1 };
        }
        None
    }

    /// The next watch from `index` on that is among them, and how many successors it took to find.
    #[inline(never)]
    fn search_on(self, successors: &[Vertex], index: usize) -> (Option<usize>, usize) {
        let (ahead, behind) = successors.split_at(successors.len() - index);
        let search = |targets: &[Vertex]| targets.iter().rev().position(|&target| self.contains(target));
        if let Some(distance) = search(ahead) {
            return (Some(index + distance), distance + 1);
        }
        let found = search(behind);
        (found, ahead.len() + found.unwrap_or(behind.len()))
    }
}

#[inline]
fn make_room(table: &mut Table<u32>, vertices: &[Vertex]) -> Run {
    if table.is_empty() {
        *table = Table::zeroed(vertices.len() as u32)?;
    }
    Ok(())
}

pub(crate) struct Subgame {
    pub order: Table<Vertex>,
    pub position: Table<u32>,
    /// The successor through which a vertex's owner attracted it. Like `watch`, it is empty until it is needed:
    /// on a game that a few sweeps solve, fresh memory costs as much as they do.
    pub via: Table<Vertex>,
    /// Whether attractors fill that in.
    pub notes_moves: bool,
    pub(super) watch: Table<Watch>,
    /// Work that attractors may still spend on sweeps and waiting before listing predecessors is cheaper.
    pub(super) forward_budget: u64,
    /// Whether attractors push in batches.
    pub(super) batched: bool,
    pub lo: u32,
    pub hi: u32,
}

impl Subgame {
    pub fn whole(arena: &Arena) -> Run<Subgame> {
        let mut subgame = Subgame { notes_moves: true, ..Subgame::without_moves(arena)? };
        subgame.make_room_for_moves()?;
        Ok(subgame)
    }

    /// The whole arena, with no `via`.
    pub fn without_moves(arena: &Arena) -> Run<Subgame> {
        Ok(Subgame {
            order: Table::from_fn(arena.len(), |vertex| vertex)?,
            position: Table::from_fn(arena.len(), |vertex| vertex)?,
            via: Table::default(),
            watch: Table::default(),
            forward_budget: u64::from(arena.slot_count()) + 4 * u64::from(arena.len()),
            // An attractor reads fewer bytes per vertex than a potential does, and outgrows the cache later.
            batched: locality::is_scattered(arena) || prefetch::is_large(arena.len() / 4),
            notes_moves: false,
            lo: 0,
            hi: arena.len(),
        })
    }

    pub fn make_room_for_moves(&mut self) -> Run {
        make_room(&mut self.via, &self.order)
    }

    #[inline]
    pub(super) fn make_room_for_watches(&mut self) -> Run {
        make_room(&mut self.watch, &self.order)
    }

    /// A copy that notes moves.
    pub fn try_clone(&self) -> Run<Subgame> {
        let copy = |table: &Table<u32>| memory::copied(table).map(Table);
        let mut clone = Subgame {
            order: copy(&self.order)?,
            position: copy(&self.position)?,
            via: copy(&self.via)?,
            watch: Table::default(),
            notes_moves: true,
            ..*self
        };
        clone.make_room_for_moves()?;
        Ok(clone)
    }

    #[inline]
    pub fn len(&self) -> u32 {
        self.hi - self.lo
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.lo == self.hi
    }

    pub fn range(&self) -> Range<u32> {
        self.lo..self.hi
    }

    pub fn set_range(&mut self, range: Range<u32>) {
        (self.lo, self.hi) = (range.start, range.end);
    }

    /// Gives back what `player` has taken since the subgame was `range`.
    pub fn widen(&mut self, player: Player, range: Range<u32>) {
        if player == Player::Even { self.lo = range.start } else { self.hi = range.end }
    }

    /// Makes the subgame consist of `vertices`.
    pub fn select(&mut self, vertices: &[Vertex]) {
        (0..).zip(vertices).for_each(|(position, &vertex)| self.place(vertex, position));
        self.set_range(0..vertices.len() as u32);
    }

    /// Where the play may go on from `vertex`, if `player` keeps to `via`.
    #[inline]
    pub fn moves<'a>(&'a self, arena: &'a Arena, player: Player, vertex: Vertex) -> &'a [Vertex] {
        if arena.owner(vertex) == player {
            std::slice::from_ref(&self.via[vertex])
        } else {
            arena.successors(vertex)
        }
    }

    pub fn vertices(&self) -> &[Vertex] {
        &self.order[self.range()]
    }

    #[inline]
    pub fn contains(&self, vertex: Vertex) -> bool {
        self.position[vertex].wrapping_sub(self.lo) < self.len()
    }

    /// The end of the range at which `player` takes vertices.
    #[inline]
    pub fn front(&self, player: Player) -> u32 {
        if player == Player::Even { self.lo } else { self.hi }
    }

    /// The positions that `player` has taken since the front was at `base`.
    #[inline]
    pub fn taken(&self, player: Player, base: u32) -> Range<u32> {
        if player == Player::Even { base..self.lo } else { self.hi..base }
    }

    /// The vertex next to the boundary `cursor` on the side of the subgame, moving the cursor past it.
    #[inline]
    pub fn advance(&self, player: Player, cursor: &mut u32) -> Vertex {
        if player == Player::Even {
            *cursor += 1;
            self.order[*cursor - 1]
        } else {
            *cursor -= 1;
            self.order[*cursor]
        }
    }

    #[inline]
    pub fn take(&mut self, player: Player, vertex: Vertex) {
        debug_assert!(self.contains(vertex));
        if player == Player::Even {
            self.place(vertex, self.lo);
            self.lo += 1;
        } else {
            self.hi -= 1;
            self.place(vertex, self.hi);
        }
    }

    /// Lets `player` take each vertex of the subgame that is `wanted`.
    pub fn take_all(&mut self, player: Player, mut wanted: impl FnMut(Vertex) -> bool) {
        let (mut cursor, end) = (self.front(player), self.front(player.opponent()));
        while cursor != end {
            let vertex = self.advance(player, &mut cursor);
            if wanted(vertex) {
                self.take(player, vertex);
            }
        }
    }

    /// Swaps `vertex` with the vertex at `position`.
    #[inline]
    pub fn place(&mut self, vertex: Vertex, position: u32) {
        let (former, displaced) = (self.position[vertex], self.order[position]);
        (self.order[former], self.position[displaced]) = (displaced, former);
        (self.order[position], self.position[vertex]) = (vertex, position);
    }

    /// Some successor inside the subgame.
    #[inline(always)]
    pub fn escape(&mut self, arena: &Arena, vertex: Vertex, meter: &mut Meter) -> Run<Option<Vertex>> {
        self.make_room_for_watches()?;
        let (members, mut edges) = (Members { position: &self.position, lo: self.lo, len: self.len() }, 0);
        let found = members.find_escape(arena, vertex, &mut self.watch[vertex], &mut edges);
        meter.scan_many(0, edges)?;
        Ok(found)
    }

    /// Lets `player` take the whole subgame, in the order in which it stands.
    pub fn concede(&mut self, player: Player) {
        let end = self.front(player.opponent());
        self.set_range(end..end);
    }

    /// Who took each vertex, once the subgame is empty.
    pub fn winners(&self) -> Run<Vec<Player>> {
        let winner = |&position: &u32| if position < self.lo { Player::Even } else { Player::Odd };
        memory::collect(self.position.iter().map(winner))
    }

    /// The vertices at `positions` as an arena of their own, and what its vertices are called here.
    pub fn extract(
        &self,
        arena: &Arena,
        positions: Range<u32>,
        meter: &mut Meter,
    ) -> Run<(Arena<'static>, Table<Vertex>)> {
        let inside = |vertex: Vertex| positions.contains(&self.position[vertex]);
        if positions.len() < arena.len() as usize / 8 {
            let vertices = memory::copied(&self.order[positions.clone()])?;
            let local = |target| inside(target).then(|| self.position[target] - positions.start);
            return Ok((arena.restrict(&vertices, local, meter)?, Table(vertices)));
        }
        // A large part keeps the arena's numbering in order, and with it the locality.
        let mut vertices = memory::with_capacity(positions.len())?;
        let index = Table::from_fn(arena.len(), |vertex| {
            if !inside(vertex) {
                return NONE;
            }
            vertices.push(vertex);
            vertices.len() as u32 - 1
        })?;
        let local = |target| Some(index[target]).filter(|&index| index != NONE);
        Ok((arena.restrict(&vertices, local, meter)?, Table(vertices)))
    }
}
