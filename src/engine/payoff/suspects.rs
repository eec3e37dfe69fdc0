//! Between two rounds: finding the vertices at which the potential is not valid.

use super::fetching::{self, Reader};
use super::potential::Potential;
use super::width::Number;
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::Grow;
use crate::meter::Meter;
use std::hint::select_unpredictable;

impl<N: Number> Potential<N> {
    /// Looks at every suspect. One that rests is lifted on the spot, which happens once to each vertex
    /// and carries a change along a whole path. The others start the next round. Returns whether any do.
    pub(super) fn lift_suspects(&mut self, arena: &Arena, subgame: &Subgame, meter: &mut Meter) -> Run<bool> {
        if fetching::is_crowd(arena, &self.suspects) {
            self.suspects.clear();
            self.suspects.try_extend(arena.vertices().filter(|&vertex| self.nodes[vertex].suspect))?;
        }
        let mut reader = Reader::default();
        while let Some(vertex) =
            reader.next(arena, &self.suspects, |batch| self.fetch_for_lifting(arena, batch))
        {
            // A path of forced moves is taken from its end, so that one pass carries a change along all of it.
            let mut ahead = Some(vertex);
            while let Some(vertex) = ahead.filter(|&vertex| self.nodes[vertex].suspect) {
                self.nodes[vertex].suspect = false;
                self.forced.try_push(vertex)?;
                ahead = if let &[only] = arena.successors(vertex) { Some(only) } else { None };
            }
            while let Some(vertex) = self.forced.pop() {
                self.examine(arena, subgame, vertex, meter)?;
            }
        }
        self.suspects.clear();
        Ok(!self.rising.is_empty())
    }

    #[inline]
    fn examine(&mut self, arena: &Arena, subgame: &Subgame, vertex: Vertex, meter: &mut Meter) -> Run {
        if self.nodes[vertex].is_rising() || !subgame.contains(vertex) {
            return Ok(());
        }
        meter.scan(arena.successors(vertex).len())?;
        let (demand, choice) = self.demand(arena, subgame, vertex);
        let node = self.nodes[vertex];
        if demand <= node.potential {
            if node.owner == Player::Even && node.choice != choice {
                self.edit(vertex)?.choice = choice;
            }
        } else if node.lifted {
            self.nodes[vertex].set_rising(true);
            self.rising.try_push(vertex)?;
        } else {
            self.raise(vertex, demand, choice, meter)?;
            let edges = arena.incoming(meter)?.edges(vertex);
            meter.scan(edges.len())?;
            for (source, weight) in edges {
                self.disturb(subgame, source, vertex, N::cost(self.line, weight) + demand)?;
            }
        }
        Ok(())
    }

    /// The least potential at which `vertex` is valid, and the successor that sets it.
    #[inline]
    fn demand(&self, arena: &Arena, subgame: &Subgame, vertex: Vertex) -> (N, Vertex) {
        // The best of all edges mostly stays in the subgame, and then no other needs that test.
        match self.best_offer(arena, vertex, |_| true) {
            best if best.1 == NONE || subgame.contains(best.1) => best,
            _ => self.best_offer(arena, vertex, |target| subgame.contains(target)),
        }
    }

    #[inline(always)]
    fn best_offer(&self, arena: &Arena, vertex: Vertex, usable: impl Fn(Vertex) -> bool) -> (N, Vertex) {
        let offers = arena.edges(vertex).map(|(target, weight)| (self.offer(target, weight), target));
        let keep = |better: bool, offer: (N, Vertex), best: (N, Vertex)| {
            let taken = better & usable(offer.1);
            (select_unpredictable(taken, offer.0, best.0), select_unpredictable(taken, offer.1, best.1))
        };
        match self.nodes[vertex].owner {
            Player::Even => offers.fold((N::MAX, NONE), |best, offer| keep(offer.0 < best.0, offer, best)),
            Player::Odd => offers.fold((N::ZERO, NONE), |best, offer| keep(offer.0 > best.0, offer, best)),
        }
    }

    /// The edge from `source` to the raised `target` now asks for the potential `offer`.
    #[inline]
    pub(super) fn disturb(&mut self, subgame: &Subgame, source: Vertex, target: Vertex, offer: N) -> Run {
        let node = &self.nodes[source];
        // One branch, and a rare one, costs less than one for each condition.
        let matters = (node.owner == Player::Odd) | (node.choice == target);
        if (matters & !node.suspect & (offer > node.potential)) && subgame.contains(source) {
            self.suspect(source)?;
        }
        Ok(())
    }
}
