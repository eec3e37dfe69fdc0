//! Strategy improvement for the mean payoff, in work proportional to the vertices that rise.
//!
//! A vertex *rests* until it is first lifted. From then on, none of Even's edges there has negative
//! excess, nor has Odd's choice, and every cycle of such edges has some excess: a mean below the threshold.
//! Odd's *usable* edges are his choice and those with excess. A round finds how far each vertex rises when
//! Even seeks the cheapest way to a vertex that does not, against Odd's usable edges. Where she has no
//! way, Odd wins.

use super::fetching::{self, Reader};
use super::potential::Potential;
use super::width::Number;
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::graph::Subgame;
use crate::memory::Grow;
use crate::meter::Meter;

impl<N: Number> Potential<N> {
    /// One round: Dijkstra's search for two players. Odd takes the vertices that it never settles.
    pub(super) fn run_round(&mut self, arena: &Arena, subgame: &mut Subgame, meter: &mut Meter) -> Run {
        meter.statistics.rounds += 1;
        self.gather_followers(arena, subgame, meter)?;
        let mut rising = Reader::default();
        while let Some(vertex) = rising.next(arena, &self.rising, |batch| self.fetch_successors(arena, batch))
        {
            self.prepare(arena, subgame, vertex, meter)?;
        }
        let (mut unsettled, mut ready) = (self.rising.len(), Reader::default());
        while unsettled > 0
            && let Some(vertex) = self.next_to_settle(arena, &mut ready)?
        {
            if self.nodes[vertex].is_rising() {
                self.settle(arena, subgame, vertex, meter)?;
                unsettled -= 1;
            }
        }
        if unsettled > 0 {
            self.surrender(arena, subgame, meter)?;
        }
        self.heap.clear();
        self.ready.clear();
        self.rising.clear();
        Ok(())
    }

    /// A vertex whose usable successors are all settled, or else the one of Even's that rises least.
    #[inline]
    fn next_to_settle(&mut self, arena: &Arena, ready: &mut Reader) -> Run<Option<Vertex>> {
        if let Some(vertex) = ready.next(arena, &self.ready, |batch| self.fetch_predecessors(arena, batch)) {
            return Ok(Some(vertex));
        }
        let nodes = &self.nodes;
        self.heap.pop(|vertex| nodes[vertex].is_rising(), |batch| fetching::for_settling(arena, nodes, batch))
    }

    /// A lifted vertex may rise if its choice does.
    fn gather_followers(&mut self, arena: &Arena, subgame: &Subgame, meter: &mut Meter) -> Run {
        let mut rising = Reader::from(self.sweep_for_followers(arena, subgame, meter)?);
        while let Some(vertex) =
            rising.next(arena, &self.rising, |batch| self.fetch_predecessors(arena, batch))
        {
            if fetching::is_crowd(arena, &self.rising) {
                return self.gather_all_lifted(arena, subgame, meter);
            }
            let sources = arena.incoming(meter)?.sources(vertex);
            meter.scan(sources.len())?;
            for &source in sources {
                let node = &mut self.nodes[source];
                if node.choice == vertex && node.lifted && !node.is_rising() && subgame.contains(source) {
                    node.set_rising(true);
                    self.rising.try_push(source)?;
                }
            }
        }
        Ok(())
    }

    /// Most of the other lifted vertices would follow a crowd too, and one that need not rise does no harm.
    fn gather_all_lifted(&mut self, arena: &Arena, subgame: &Subgame, meter: &mut Meter) -> Run {
        meter.charge(arena.len().into())?;
        self.rising.clear();
        self.rising.try_extend(
            arena.vertices().filter(|&vertex| self.nodes[vertex].lifted && subgame.contains(vertex)),
        )?;
        self.rising.iter().for_each(|&vertex| self.nodes[vertex].set_rising(true));
        Ok(())
    }

    /// In a dense arena, looking at every vertex's choice is cheaper than following the edges into a few.
    /// Returns how many of the rising vertices have had their followers found.
    fn sweep_for_followers(&mut self, arena: &Arena, subgame: &Subgame, meter: &mut Meter) -> Run<usize> {
        let (degree, mut done) = ((arena.slot_count() / arena.len()) as usize, 0);
        while (self.rising.len() - done) * degree > 2 * subgame.len() as usize {
            done = self.rising.len();
            meter.charge(subgame.len().into())?;
            for &vertex in subgame.vertices() {
                let node = &self.nodes[vertex];
                if node.lifted && !node.is_rising() && self.nodes[node.choice].is_rising() {
                    self.nodes[vertex].set_rising(true);
                    self.rising.try_push(vertex)?;
                }
            }
        }
        Ok(done)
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
            let usable = even | (offer > node.potential) | (target == node.choice);
            let better = if even { offer < next } else { offer > next };
            unsettled += u32::from(usable & other.is_rising());
            if (usable & better & !other.is_rising()) && subgame.contains(target) {
                (next, next_choice) = (offer, target);
            }
        }
        let slot = &mut self.nodes[vertex];
        (slot.next, slot.next_choice, slot.unsettled) = (next, next_choice, unsettled);
        if !even && unsettled == 0 && next_choice == NONE {
            // His choice has left the subgame and nothing lifts him, so he stays as he is.
            (slot.next, slot.next_choice) = (node.potential, node.choice);
        }
        if unsettled == 0 {
            self.ready.try_push(vertex)
        } else if even && next_choice != NONE {
            self.heap.push(next - node.potential, vertex)
        } else {
            Ok(())
        }
    }

    /// Gives `vertex` its new potential, and tells its predecessors.
    #[inline]
    fn settle(&mut self, arena: &Arena, subgame: &Subgame, vertex: Vertex, meter: &mut Meter) -> Run {
        let node = &mut self.nodes[vertex];
        let (former, potential, choice) = (node.potential, node.next, node.next_choice);
        node.set_rising(false);
        if (former, node.choice) != (potential, choice) {
            self.raise(vertex, potential, choice, meter)?;
        }
        let edges = arena.incoming(meter)?.edges(vertex);
        meter.scan(edges.len())?;
        for (source, weight) in edges {
            let (cost, node) = (N::cost(self.line, weight), &self.nodes[source]);
            if !node.is_rising() {
                self.disturb(subgame, source, vertex, cost + potential)?;
            } else if node.owner == Player::Even {
                self.relax_even(source, vertex, cost + potential)?;
            } else if cost + former > node.potential || node.choice == vertex {
                self.relax_odd(source, vertex, cost + potential)?;
            } else if cost + potential > node.next {
                // He cannot use this edge in this round, but may in the next.
                self.suspect(source)?;
            }
        }
        Ok(())
    }

    /// Even takes the least offer. She may settle for it before all have come.
    #[inline]
    fn relax_even(&mut self, vertex: Vertex, target: Vertex, offer: N) -> Run {
        let node = &mut self.nodes[vertex];
        node.unsettled -= 1;
        let better = offer < node.next;
        if better {
            (node.next, node.next_choice) = (offer, target);
        }
        if node.unsettled == 0 {
            self.ready.try_push(vertex)
        } else if better {
            self.heap.push(offer - node.potential, vertex)
        } else {
            Ok(())
        }
    }

    /// Odd takes the greatest offer, so he waits for all.
    #[inline]
    fn relax_odd(&mut self, vertex: Vertex, target: Vertex, offer: N) -> Run {
        let node = &mut self.nodes[vertex];
        node.unsettled -= 1;
        if offer > node.next {
            (node.next, node.next_choice) = (offer, target);
        }
        if node.unsettled == 0 { self.ready.try_push(vertex) } else { Ok(()) }
    }

    /// Gives Odd the vertices that are still rising, and notes each one's best edge that stays among them.
    fn surrender(&mut self, arena: &Arena, subgame: &mut Subgame, meter: &mut Meter) -> Run {
        self.rising.retain(|&vertex| self.nodes[vertex].is_rising());
        for &vertex in &self.rising {
            meter.scan(arena.successors(vertex).len())?;
            let node = &self.nodes[vertex];
            let trapped = arena.edges(vertex).filter(|&(target, _)| self.nodes[target].is_rising());
            let offers = trapped.map(|(target, weight)| (self.offer(target, weight), target));
            let best = match node.owner {
                Player::Even => offers.min(),
                Player::Odd => {
                    offers.filter(|&(offer, target)| offer > node.potential || target == node.choice).max()
                }
            };
            subgame.via[vertex] = best.map_or(NONE, |(_, target)| target);
            subgame.take(Player::Odd, vertex);
        }
        self.rising.iter().for_each(|&vertex| self.nodes[vertex].set_rising(false));
        Ok(())
    }
}
