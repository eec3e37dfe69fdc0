//! Strategy improvement for the mean payoff, in work proportional to the vertices that rise.
//!
//! A vertex *rests* until it is first lifted. From then on, none of Even's edges there has negative
//! excess, nor has Odd's choice, and every cycle of such edges has some excess: a mean below the threshold.
//! Odd's *usable* edges are his choice and those with excess. A round finds how far each vertex rises when
//! Even seeks the cheapest way to a vertex that does not, against Odd's usable edges. Where she has no
//! way, Odd wins.

use super::number::Number;
use super::potential::Potential;
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::Grow;
use crate::meter::Meter;

impl<N: Number> Potential<N> {
    /// Looks at every suspect. One that rests is lifted on the spot, which happens once to each vertex
    /// and carries a change along a whole path. The others start the next round. Returns whether any do.
    pub(super) fn lift_suspects(&mut self, arena: &Arena, subgame: &Subgame, meter: &mut Meter) -> Run<bool> {
        let mut next = 0;
        while let Some(&vertex) = self.suspects.get(next) {
            next += 1;
            self.nodes[vertex].suspect = false;
            if self.nodes[vertex].rising || !subgame.contains(vertex) {
                continue;
            }
            meter.scan(arena.successors(vertex).len())?;
            let (demand, choice) = self.demand(arena, subgame, vertex);
            let node = self.nodes[vertex];
            if demand <= node.potential {
                if node.owner == Player::Even && node.choice != choice {
                    self.edit(vertex)?.choice = choice;
                }
            } else if node.lifted {
                self.nodes[vertex].rising = true;
                self.rising.try_push(vertex)?;
            } else {
                self.raise(vertex, demand, choice, meter)?;
                let edges = arena.incoming(meter)?.edges(vertex);
                meter.scan(edges.len())?;
                for (source, weight) in edges {
                    self.disturb(subgame, source, vertex, N::cost(self.line, weight) + demand)?;
                }
            }
        }
        self.suspects.clear();
        Ok(!self.rising.is_empty())
    }

    /// The least potential at which `vertex` is valid, and the successor that sets it.
    #[inline]
    fn demand(&self, arena: &Arena, subgame: &Subgame, vertex: Vertex) -> (N, Vertex) {
        let inside = arena.edges(vertex).filter(|&(target, _)| subgame.contains(target));
        let offers = inside
            .map(|(target, weight)| (N::cost(self.line, weight) + self.nodes[target].potential, target));
        match self.nodes[vertex].owner {
            Player::Even => {
                offers.fold((N::MAX, NONE), |best, offer| if offer.0 < best.0 { offer } else { best })
            }
            Player::Odd => {
                offers.fold((N::ZERO, NONE), |best, offer| if offer.0 > best.0 { offer } else { best })
            }
        }
    }

    #[inline]
    fn raise(&mut self, vertex: Vertex, potential: N, choice: Vertex, meter: &mut Meter) -> Run {
        meter.statistics.lifts += 1;
        self.peak = self.peak.max(potential);
        let node = self.edit(vertex)?;
        (node.potential, node.choice, node.lifted) = (potential, choice, true);
        Ok(())
    }

    /// The edge from `source` to the raised `target` now asks for the potential `offer`.
    #[inline]
    fn disturb(&mut self, subgame: &Subgame, source: Vertex, target: Vertex, offer: N) -> Run {
        let node = &self.nodes[source];
        if offer > node.potential
            && (node.owner == Player::Odd || node.choice == target)
            && subgame.contains(source)
        {
            self.suspect(source)?;
        }
        Ok(())
    }

    /// One round. Odd takes the vertices that it never settles.
    pub(super) fn run_round(&mut self, arena: &Arena, subgame: &mut Subgame, meter: &mut Meter) -> Run {
        meter.statistics.rounds += 1;
        self.gather_followers(arena, subgame, meter)?;
        for index in 0..self.rising.len() {
            self.prepare(arena, subgame, self.rising[index], meter)?;
        }
        let mut unsettled = self.rising.len();
        let mut next = 0;
        while unsettled > 0 {
            // A vertex whose usable successors are all settled needs no place in the heap.
            let vertex = if let Some(&vertex) = self.ready.get(next) {
                next += 1;
                vertex
            } else if let Some(vertex) = self.heap.pop()? {
                vertex
            } else {
                self.surrender(arena, subgame, meter)?;
                break;
            };
            if self.nodes[vertex].rising {
                self.settle(arena, subgame, vertex, meter)?;
                unsettled -= 1;
            }
        }
        self.heap.clear();
        self.ready.clear();
        self.rising.clear();
        Ok(())
    }

    /// A lifted vertex may rise if its choice does.
    fn gather_followers(&mut self, arena: &Arena, subgame: &Subgame, meter: &mut Meter) -> Run {
        let incoming = arena.incoming(meter)?;
        let mut next = 0;
        while let Some(&vertex) = self.rising.get(next) {
            next += 1;
            meter.scan(incoming.sources(vertex).len())?;
            for &source in incoming.sources(vertex) {
                let node = &mut self.nodes[source];
                if node.choice == vertex && node.lifted && !node.rising && subgame.contains(source) {
                    node.rising = true;
                    self.rising.try_push(source)?;
                }
            }
        }
        Ok(())
    }

    /// Weighs a rising vertex's edges to vertices that stay, and counts the others.
    #[inline]
    fn prepare(&mut self, arena: &Arena, subgame: &Subgame, vertex: Vertex, meter: &mut Meter) -> Run {
        meter.scan(arena.successors(vertex).len())?;
        let node = self.nodes[vertex];
        let even = node.owner == Player::Even;
        let (mut next, mut next_choice) = (if even { N::MAX } else { node.potential - N::ONE }, NONE);
        let mut unsettled = 0;
        for (target, weight) in arena.edges(vertex) {
            let other = &self.nodes[target];
            let offer = N::cost(self.line, weight) + other.potential;
            if !(even || offer > node.potential || target == node.choice) {
                continue;
            }
            if other.rising {
                unsettled += 1;
            } else if (if even { offer < next } else { offer > next }) && subgame.contains(target) {
                (next, next_choice) = (offer, target);
            }
        }
        let slot = &mut self.nodes[vertex];
        (slot.next, slot.next_choice, slot.unsettled) = (next, next_choice, unsettled);
        if unsettled == 0 {
            self.ready.try_push(vertex)
        } else if even && next_choice != NONE {
            self.heap.push(next - node.potential, vertex)
        } else {
            Ok(())
        }
    }

    #[inline]
    fn settle(&mut self, arena: &Arena, subgame: &Subgame, vertex: Vertex, meter: &mut Meter) -> Run {
        let node = &mut self.nodes[vertex];
        node.rising = false;
        let (former, potential, choice) = (node.potential, node.next, node.next_choice);
        self.raise(vertex, potential, choice, meter)?;
        let edges = arena.incoming(meter)?.edges(vertex);
        meter.scan(edges.len())?;
        for (source, weight) in edges {
            let cost = N::cost(self.line, weight);
            let offer = cost + potential;
            let node = &mut self.nodes[source];
            if !node.rising {
                self.disturb(subgame, source, vertex, offer)?;
            } else if node.owner == Player::Even {
                node.unsettled -= 1;
                let better = offer < node.next;
                if better {
                    (node.next, node.next_choice) = (offer, vertex);
                }
                if node.unsettled == 0 {
                    self.ready.try_push(source)?;
                } else if better {
                    self.heap.push(offer - node.potential, source)?;
                }
            } else if cost + former > node.potential || node.choice == vertex {
                node.unsettled -= 1;
                if offer > node.next {
                    (node.next, node.next_choice) = (offer, vertex);
                }
                if node.unsettled == 0 {
                    self.ready.try_push(source)?;
                }
            } else if offer > node.next {
                self.suspect(source)?;
            }
        }
        Ok(())
    }

    /// Gives Odd the vertices that are still rising, and notes for each of his the edge that stays there.
    fn surrender(&mut self, arena: &Arena, subgame: &mut Subgame, meter: &mut Meter) -> Run {
        self.rising.retain(|&vertex| self.nodes[vertex].rising);
        for &vertex in &self.rising {
            if self.nodes[vertex].owner == Player::Odd {
                meter.scan(arena.successors(vertex).len())?;
                let trapped = arena.edges(vertex).filter(|&(target, _)| self.nodes[target].rising);
                let node = &self.nodes[vertex];
                let offers = trapped.map(|(target, weight)| {
                    (N::cost(self.line, weight) + self.nodes[target].potential, target)
                });
                let usable =
                    offers.filter(|&(offer, target)| offer > node.potential || target == node.choice);
                subgame.via[vertex] = usable.max().map_or(NONE, |(_, target)| target);
            }
            subgame.take(Player::Odd, vertex);
        }
        self.rising.iter().for_each(|&vertex| self.nodes[vertex].rising = false);
        Ok(())
    }
}
