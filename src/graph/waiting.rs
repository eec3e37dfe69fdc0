//! An attractor for subgames in which the opponent has nearly all edges. It needs no list of predecessors:
//! each of the opponent's vertices waits for one escape to be taken, and only then looks for another.

use super::Subgame;
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::memory::{Grow, Table};
use crate::meter::Meter;

/// For each vertex, a linked list of those that wait for it to be taken.
struct Waiters {
    firsts: Table<u32>,
    /// A waiting vertex, and the next entry of its list.
    entries: Table<(Vertex, u32)>,
}

impl Waiters {
    fn add(&mut self, waiter: Vertex, awaited: Vertex) -> Run {
        self.entries.try_push((waiter, NONE))?;
        self.link(self.entries.len() as u32 - 1, awaited);
        Ok(())
    }

    fn link(&mut self, entry: u32, awaited: Vertex) {
        self.entries[entry].1 = std::mem::replace(&mut self.firsts[awaited], entry);
    }

    /// Takes an entry off the list of `awaited`, and returns it with its waiter.
    fn unlink(&mut self, awaited: Vertex) -> Option<(u32, Vertex)> {
        let entry = Some(self.firsts[awaited]).filter(|&entry| entry != NONE)?;
        let (waiter, next) = self.entries[entry];
        self.firsts[awaited] = next;
        Some((entry, waiter))
    }
}

impl Subgame {
    /// As [`Subgame::attract`], where something has been taken since `base`.
    pub(super) fn attract_by_waiting(
        &mut self,
        arena: &Arena,
        player: Player,
        base: u32,
        meter: &mut Meter,
    ) -> Run {
        let (mut waiters, mut cursor) = (self.list_waiters(arena, player, base, meter)?, base);
        while cursor != self.front(player) {
            let taken = self.advance(player, &mut cursor);
            while let Some((entry, waiter)) = waiters.unlink(taken) {
                meter.charge(1)?;
                if !self.contains(waiter) {
                    continue;
                }
                if arena.owner(waiter) != player
                    && let Some(escape) = self.escape(arena, waiter, meter)?
                {
                    waiters.link(entry, escape);
                    continue;
                }
                if self.notes_moves {
                    self.via[waiter] = taken;
                }
                self.take(player, waiter);
            }
        }
        Ok(())
    }

    /// The player's vertices wait for all their successors. An opponent's without any escape waits for the
    /// vertex that was taken first.
    fn list_waiters(&mut self, arena: &Arena, player: Player, base: u32, meter: &mut Meter) -> Run<Waiters> {
        let mut waiters = Waiters { firsts: Table::filled(arena.len(), NONE)?, entries: Table::default() };
        let first_taken = self.advance(player, &mut { base });
        for position in self.range() {
            let vertex = self.order[position];
            let successors = arena.successors(vertex);
            if arena.owner(vertex) == player {
                meter.scan(successors.len())?;
                successors.iter().try_for_each(|&target| waiters.add(vertex, target))?;
            } else if !successors.is_empty() {
                waiters.add(vertex, self.escape(arena, vertex, meter)?.unwrap_or(first_taken))?;
            }
        }
        Ok(waiters)
    }
}
