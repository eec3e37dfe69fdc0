//! Listing the states that a strategy can reach, breadth first.

use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::memory::{Grow, Table};
use crate::meter::Meter;
use crate::strategy::States;
use std::collections::HashMap;
use std::hash::Hash;

pub(super) trait Strategy {
    /// What it remembers, apart from the vertex.
    type Memory: Copy + Eq + Hash;

    fn begin(&mut self, vertex: Vertex, meter: &mut Meter) -> Run<Self::Memory>;

    /// The slot that it plays at a vertex of its own.
    fn choose(&self, vertex: Vertex, memory: Self::Memory) -> u32;

    fn follow(
        &mut self,
        vertex: Vertex,
        memory: Self::Memory,
        slot: u32,
        meter: &mut Meter,
    ) -> Run<Self::Memory>;
}

pub(super) struct Positional<'a> {
    pub arena: &'a Arena<'a>,
    pub moves: &'a Table<u32>,
}

impl Strategy for Positional<'_> {
    type Memory = ();

    fn begin(&mut self, _: Vertex, _: &mut Meter) -> Run {
        Ok(())
    }

    fn choose(&self, vertex: Vertex, (): ()) -> u32 {
        if self.moves[vertex] == NONE { self.arena.offsets[vertex] } else { self.moves[vertex] }
    }

    fn follow(&mut self, _: Vertex, (): (), _: u32, _: &mut Meter) -> Run {
        Ok(())
    }
}

/// `None` if there are more than `room` states, or more moves than a game can have edges.
pub(super) fn unfold<S: Strategy>(
    arena: &Arena,
    player: Player,
    strategy: &mut S,
    start: Vertex,
    room: u32,
    meter: &mut Meter,
) -> Run<Option<States>> {
    let mut found = vec![(start, strategy.begin(start, meter)?)];
    let (mut numbers, mut states) = (HashMap::from([(found[0], 0)]), States::default());
    while let Some(&(vertex, memory)) = found.get(states.len() as usize) {
        let all = arena.slots(vertex);
        let chosen =
            (arena.owner(vertex) == player && !all.is_empty()).then(|| strategy.choose(vertex, memory));
        let slots = chosen.map_or(all.clone(), |slot| slot..slot + 1);
        meter.scan(slots.len())?;
        if found.len() > room as usize || states.next.len() + slots.len() > NONE as usize {
            return Ok(None);
        }
        for slot in slots {
            let next = (arena.target(slot), strategy.follow(vertex, memory, slot, meter)?);
            numbers.try_reserve(1)?;
            let number = *numbers.entry(next).or_insert(found.len() as u32);
            if number as usize == found.len() {
                found.try_push(next)?;
            }
            states.next.try_push(number)?;
        }
        states.push(vertex, chosen.map(|slot| slot - all.start))?;
    }
    Ok(Some(states))
}
