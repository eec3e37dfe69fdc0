//! Strategy improvement for the mean payoff, in work proportional to the vertices that rise.
//!
//! A vertex *rests* until it is first lifted. From then on, none of Even's edges there has negative
//! excess, nor has Odd's choice, and every cycle of such edges has some excess: a mean below the threshold.
//! Odd's *usable* edges are his choice and those with excess. A round finds how far each vertex rises when
//! Even seeks the cheapest way to a vertex that does not, against Odd's usable edges. Where she has no
//! way, Odd wins.

use super::potential::{Node, Potential};
use super::width::Number;
use crate::error::Run;
use crate::game::{Arena, Incoming, NONE, Player, Vertex};
use crate::graph::{Subgame, prefetch};
use crate::memory::{Grow, Table};
use crate::meter::Meter;

/// Whether so many vertices are best handled in the order of the arena, which reads memory in sequence.
fn is_crowd(arena: &Arena, vertices: &[Vertex]) -> bool {
    prefetch::is_large(arena.len()) && vertices.len() > arena.len() as usize / 8
}

impl<N: Number> Potential<N> {
    /// Looks at every suspect. One that rests is lifted on the spot, which happens once to each vertex
    /// and carries a change along a whole path. The others start the next round. Returns whether any do.
    pub(crate) fn lift_suspects(&mut self, arena: &Arena, subgame: &Subgame, meter: &mut Meter) -> Run<bool> {
        if is_crowd(arena, &self.suspects) {
            self.suspects.clear();
            self.suspects.extend(arena.vertices().filter(|&vertex| self.nodes[vertex].suspect));
        }
        let (mut next, mut fetched) = (0, 0);
        while let Some(&vertex) = self.suspects.get(next) {
            if let Some(batch) = prefetch::next_batch(arena.len(), &self.suspects, next, &mut fetched) {
                self.fetch_successors(arena, batch);
                if !self.nodes[vertex].lifted && arena.has_incoming() {
                    self.fetch_predecessors(arena.incoming(meter)?, batch);
                }
            }
            next += 1;
            // A path of forced moves is taken from its end, so that one pass carries a change along all of it.
            let mut ahead = Some(vertex);
            while let Some(vertex) = ahead.filter(|&vertex| self.nodes[vertex].suspect) {
                self.nodes[vertex].suspect = false;
                self.ready.try_push(vertex)?;
                ahead = if let &[only] = arena.successors(vertex) { Some(only) } else { None };
            }
            while let Some(vertex) = self.ready.pop() {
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
        let even = self.nodes[vertex].owner == Player::Even;
        let mut best = (if even { N::MAX } else { N::ZERO }, NONE);
        for (target, weight) in arena.edges(vertex) {
            let offer = N::cost(self.line, weight) + self.nodes[target].potential;
            if (if even { offer < best.0 } else { offer > best.0 }) && subgame.contains(target) {
                best = (offer, target);
            }
        }
        best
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
    pub(crate) fn run_round(&mut self, arena: &Arena, subgame: &mut Subgame, meter: &mut Meter) -> Run {
        meter.statistics.rounds += 1;
        self.gather_followers(arena, subgame, meter)?;
        let (incoming, mut fetched) = (arena.incoming(meter)?, 0);
        for index in 0..self.rising.len() {
            if let Some(batch) = prefetch::next_batch(arena.len(), &self.rising, index, &mut fetched) {
                self.fetch_successors(arena, batch);
            }
            self.prepare(arena, subgame, self.rising[index], meter)?;
        }
        let mut unsettled = self.rising.len();
        let (mut next, mut fetched) = (0, 0);
        while unsettled > 0 {
            if let Some(batch) = prefetch::next_batch(arena.len(), &self.ready, next, &mut fetched) {
                self.fetch_predecessors(incoming, batch);
            }
            // A vertex whose usable successors are all settled needs no place in the heap.
            let vertex = if let Some(&vertex) = self.ready.get(next) {
                next += 1;
                vertex
            } else if let Some(vertex) = self.pop(arena, incoming)? {
                vertex
            } else {
                self.surrender(arena, subgame, meter)?;
                break;
            };
            if self.nodes[vertex].is_rising() {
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
        let (mut next, mut fetched) = (self.sweep_for_followers(arena, subgame, meter)?, 0);
        while let Some(&vertex) = self.rising.get(next) {
            if is_crowd(arena, &self.rising) {
                // Most of the other lifted vertices would follow too, and one that need not rise does no harm.
                meter.charge(arena.len().into())?;
                self.rising.clear();
                self.rising.try_extend(
                    arena.vertices().filter(|&vertex| self.nodes[vertex].lifted && subgame.contains(vertex)),
                )?;
                self.rising.iter().for_each(|&vertex| self.nodes[vertex].set_rising(true));
                break;
            }
            if let Some(batch) = prefetch::next_batch(arena.len(), &self.rising, next, &mut fetched) {
                self.fetch_predecessors(incoming, batch);
            }
            next += 1;
            meter.scan(incoming.sources(vertex).len())?;
            for &source in incoming.sources(vertex) {
                let node = &mut self.nodes[source];
                if node.choice == vertex && node.lifted && !node.is_rising() && subgame.contains(source) {
                    node.set_rising(true);
                    self.rising.try_push(source)?;
                }
            }
        }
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
            if !(even || offer > node.potential || target == node.choice) {
                continue;
            }
            if other.is_rising() {
                unsettled += 1;
            } else if (if even { offer < next } else { offer > next }) && subgame.contains(target) {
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
            let cost = N::cost(self.line, weight);
            let offer = cost + potential;
            let node = &mut self.nodes[source];
            if !node.is_rising() {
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

    /// Gives Odd the vertices that are still rising, and notes each one's best edge that stays among them.
    fn surrender(&mut self, arena: &Arena, subgame: &mut Subgame, meter: &mut Meter) -> Run {
        self.rising.retain(|&vertex| self.nodes[vertex].is_rising());
        for &vertex in &self.rising {
            meter.scan(arena.successors(vertex).len())?;
            let node = &self.nodes[vertex];
            let trapped = arena.edges(vertex).filter(|&(target, _)| self.nodes[target].is_rising());
            let offers = trapped
                .map(|(target, weight)| (N::cost(self.line, weight) + self.nodes[target].potential, target));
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

    fn pop(&mut self, arena: &Arena, incoming: &Incoming) -> Run<Option<Vertex>> {
        let nodes = &self.nodes;
        let fetch = |batch: &[Vertex]| {
            if let Some(batch) = prefetch::next_batch(arena.len(), batch, 0, &mut 0) {
                prefetch::predecessors(incoming, batch, |sources| {
                    Self::fetch(nodes, sources);
                    // Settling a vertex tends to settle some of its predecessors at once.
                    prefetch::predecessors(incoming, sources, |sources| Self::fetch(nodes, sources));
                });
            }
        };
        self.heap.pop(|vertex| nodes[vertex].is_rising(), fetch)
    }

    fn fetch_successors(&self, arena: &Arena, batch: &[Vertex]) {
        prefetch::successors(arena, batch, |targets| Self::fetch(&self.nodes, targets));
    }

    fn fetch_predecessors(&self, incoming: &Incoming, batch: &[Vertex]) {
        prefetch::predecessors(incoming, batch, |sources| Self::fetch(&self.nodes, sources));
    }

    fn fetch(nodes: &Table<Node<N>>, vertices: &[Vertex]) {
        prefetch::touch(vertices, |vertex| nodes[vertex].choice);
    }
}
