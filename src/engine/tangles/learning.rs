//! Finding the tangles in a closed region.
//!
//! Under the region's moves, its player wins the parity of every play that stays inside. For Odd that is
//! enough, and each bottom component is a tangle. Even must also win the mean payoff inside the region. Where
//! she does not, Odd's traps are tangles of his. Where she does, she needs two moves at each vertex, one
//! towards the heads and one that keeps the potential, and her components are those under both.

use super::attractor::Attractor;
use super::store::{Origin, Reason, Tangle, TangleId};
use crate::engine::payoff::{Number, Potential};
use crate::error::Run;
use crate::game::{Arena, NONE, Player, Vertex};
use crate::graph::{Subgame, Tarjan};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use std::ops::Range;

pub(super) struct ClosedRegion<'a> {
    pub player: Player,
    /// The subgame when the region began, and when the pass did.
    pub outer: Range<u32>,
    pub unsolved: Range<u32>,
    pub heads: &'a [Vertex],
    pub first_block: usize,
    /// Whether the player has an earlier region that is not known to be won.
    pub contested: bool,
}

impl ClosedRegion<'_> {
    fn positions(&self, subgame: &Subgame) -> Range<u32> {
        subgame
            .taken(self.player, if self.player == Player::Even { self.outer.start } else { self.outer.end })
    }

    /// Where the play may go on from a vertex or a hub. The `payoff` is that of a region of Even's.
    fn moves<'m, N>(
        &'m self,
        arena: &'m Arena,
        payoff: Option<&'m Payoff<N>>,
        Attractor { subgame, store, blocks }: &'m Attractor,
    ) -> impl Fn(Vertex) -> &'m [Vertex] {
        move |vertex| match payoff {
            Some(_) if vertex >= arena.len() => {
                store.tangles[blocks[self.first_block + (vertex - arena.len()) as usize].tangle].members()
            }
            Some(payoff) if arena.owner(vertex) == Player::Even => payoff.moves[vertex].as_slice(),
            _ => subgame.moves(arena, self.player, vertex),
        }
    }
}

struct Payoff<N> {
    potential: Potential<N>,
    /// The part of the region in which Even has not lost the mean payoff. It has an order of its own.
    kept: Subgame,
    /// Even's moves: towards the heads, for the potential, and to the *hub* of the tangle that brought the
    /// vertex. A hub is a further vertex of the search, which leads to all members of that tangle.
    moves: Table<[Vertex; 3]>,
}

pub(super) struct Learner<'a, N> {
    arena: &'a Arena<'a>,
    payoff: Option<Payoff<N>>,
    /// Empty unless a proof is wanted.
    origins: Table<Origin>,
    tarjan: Tarjan,
    exits: Exits,
    /// Room for the members of the next tangle.
    members: Vec<Vertex>,
}

impl<'a, N: Number> Learner<'a, N> {
    pub fn new(arena: &'a Arena<'a>, potential: Option<Potential<N>>, proving: bool) -> Run<Self> {
        let with_hubs = if potential.is_some() { 2 * arena.len() } else { arena.len() };
        let payoff = |potential| -> Run<_> {
            Ok(Payoff { potential, kept: Subgame::whole(arena)?, moves: Table::zeroed(arena.len())? })
        };
        Ok(Learner {
            arena,
            payoff: potential.map(payoff).transpose()?,
            origins: Table::filled(if proving { arena.len() } else { 0 }, Origin::Attracted)?,
            tarjan: Tarjan::new(with_hubs)?,
            members: Vec::new(),
            exits: Exits {
                marks: Table::filled(with_hubs, Mark::Unseen)?,
                found: Vec::new(),
                leads_to_won: false,
                won: Vec::new(),
            },
        })
    }

    /// Stores the region's tangles, and lists them in `tangles`. Returns whether all of it is one, which can only be
    /// left for regions that are won.
    pub fn learn(
        &mut self,
        region: &ClosedRegion,
        attractor: &mut Attractor,
        tangles: &mut Vec<TangleId>,
        meter: &mut Meter,
    ) -> Run<bool> {
        let nothing_lost =
            region.player == Player::Odd || self.solve_payoff(region, attractor, tangles, meter)?;
        self.note_origins(region, attractor);
        let all_won = nothing_lost && !region.contested;
        if all_won {
            let mut members = memory::copied(&attractor.subgame.order[region.positions(&attractor.subgame)])?;
            meter.charge(members.len() as u64)?;
            let tangle = self.tangle(region.player, &mut members, &[], &attractor.subgame)?;
            tangles.try_push(attractor.store.add(tangle)?)?;
        } else {
            self.learn_components(region, attractor, tangles, meter)?;
        }
        Ok(all_won)
    }

    /// Solves the mean payoff in Even's region, and learns Odd's traps. Returns whether he has none.
    fn solve_payoff(
        &mut self,
        region: &ClosedRegion,
        attractor: &mut Attractor,
        tangles: &mut Vec<TangleId>,
        meter: &mut Meter,
    ) -> Run<bool> {
        let (arena, subgame) = (self.arena, &mut attractor.subgame);
        let Some(Payoff { potential, kept, moves }) = &mut self.payoff else { return Ok(true) };
        let members = &subgame.order[region.positions(subgame)];
        kept.select(members);
        potential.begin_afresh(kept, meter)?;
        while let Some(trap) = potential.next_trap(arena, kept, meter)? {
            let moves = |vertex| kept.moves(arena, Player::Odd, vertex);
            let inside = |vertex| trap.contains(&kept.position[vertex]);
            for component in
                self.tarjan.components(kept.order[trap.clone()].iter().copied(), moves, inside, meter)?.iter()
            {
                let cyclic = component.len() > 1 || moves(component[0]).contains(&component[0]);
                // One that Even can leave for a later region would be found again in every pass.
                let leaks = |target| subgame.contains(target);
                if cyclic && self.exits.list(component, moves, leaks, region, subgame, meter)? {
                    let drained = |vertex: Vertex| Reason {
                        origin: Origin::Drained,
                        planned: NONE,
                        potential: potential.nodes[vertex].potential.into(),
                    };
                    let mut tangle = Tangle::new(Player::Odd, component, &kept.via, &self.exits.found)?;
                    tangle.drains = true;
                    if !self.origins.is_empty() {
                        tangle.explain(drained)?;
                    }
                    tangles.try_push(attractor.store.add(tangle)?)?;
                }
            }
        }
        let nothing_lost = kept.len() as usize == members.len();
        for &head in region.heads.iter().filter(|&&head| kept.contains(head)) {
            subgame.via[head] = potential.nodes[head].choice;
        }
        for &vertex in kept.vertices() {
            moves[vertex] = [subgame.via[vertex], potential.nodes[vertex].choice, subgame.via[vertex]];
        }
        for (hub, block) in (arena.len()..).zip(&attractor.blocks[region.first_block..]) {
            subgame.order[block.positions.clone()].iter().for_each(|&vertex| moves[vertex][2] = hub);
        }
        Ok(nothing_lost)
    }

    fn note_origins(&mut self, region: &ClosedRegion, Attractor { subgame, blocks, .. }: &Attractor) {
        if self.origins.is_empty() {
            return;
        }
        let mut note =
            |vertices: &[Vertex], origin| vertices.iter().for_each(|&vertex| self.origins[vertex] = origin);
        note(&subgame.order[region.positions(subgame)], Origin::Attracted);
        note(region.heads, Origin::Head);
        for block in &blocks[region.first_block..] {
            note(&subgame.order[block.positions.clone()], Origin::Tangle(block.tangle));
        }
    }

    /// The components that lead to no escape are won, and together they form one tangle. So a chain of them takes one
    /// pass. Each further component that leads nowhere else in the region is a tangle of its own.
    fn learn_components(
        &mut self,
        region: &ClosedRegion,
        attractor: &mut Attractor,
        tangles: &mut Vec<TangleId>,
        meter: &mut Meter,
    ) -> Run {
        let (arena, payoff) = (self.arena, self.payoff.as_ref().filter(|_| region.player == Player::Even));
        let is_hub = |vertex| vertex >= arena.len();
        let moves = region.moves(arena, payoff, attractor);
        let in_region = |vertex| region.outer.contains(&attractor.subgame.position[vertex]);
        let inside = |vertex| {
            is_hub(vertex) || payoff.map_or(in_region(vertex), |payoff| payoff.kept.contains(vertex))
        };
        let roots = region.heads.iter().copied().filter(|&head| inside(head));
        let (components, mut members) =
            (self.tarjan.components(roots, moves, inside, meter)?, std::mem::take(&mut self.members));
        for component in components.iter() {
            let (moves, subgame) = (region.moves(arena, payoff, attractor), &attractor.subgame);
            let in_region = |vertex| is_hub(vertex) || region.outer.contains(&subgame.position[vertex]);
            if !self.exits.list(component, moves, in_region, region, subgame, meter)? {
                continue;
            }
            if self.exits.found.is_empty() {
                self.exits.note_won(component)?;
            } else if !self.exits.leads_to_won {
                members.clear();
                members.try_extend(component.iter().copied().filter(|&vertex| !is_hub(vertex)))?;
                let tangle = self.tangle(region.player, &mut members, &self.exits.found, subgame)?;
                tangles.try_push(attractor.store.add(tangle)?)?;
            }
        }
        members.clear();
        members.try_extend(self.exits.drain_won().filter(|&vertex| !is_hub(vertex)))?;
        if !members.is_empty() {
            let dominion = self.tangle(region.player, &mut members, &[], &attractor.subgame)?;
            tangles.try_push(attractor.store.add(dominion)?)?;
        }
        self.tarjan.recycle(components);
        self.members = members;
        Ok(())
    }

    /// A tangle that its player wins by the region's heads.
    fn tangle(
        &self,
        player: Player,
        members: &mut [Vertex],
        escapes: &[Vertex],
        subgame: &Subgame,
    ) -> Run<Tangle> {
        if self.origins.is_empty() {
            return Tangle::new(player, members, &subgame.via, escapes);
        }
        let turned = if player == Player::Even { 0 } else { u32::MAX };
        members.sort_unstable_by_key(|&vertex| subgame.position[vertex] ^ turned);
        let reason = |vertex: Vertex| {
            let node = self.payoff.as_ref().map(|payoff| payoff.potential.nodes[vertex]);
            let (planned, potential) = node.map_or((NONE, 0), |node| (node.choice, node.potential.into()));
            Reason { origin: self.origins[vertex], planned, potential }
        };
        let mut tangle = Tangle::new(player, members, &subgame.via, escapes)?;
        tangle.explain(reason)?;
        Ok(tangle)
    }
}

#[derive(Clone, Copy)]
enum Mark {
    Unseen,
    Seen,
    Won,
}

/// Where the moves lead out of a component.
struct Exits {
    /// None is `Seen` between two calls.
    marks: Table<Mark>,
    found: Vec<Vertex>,
    /// Whether there are also exits that are `won`. Those are not `found`, but a proof needs them among the escapes.
    leads_to_won: bool,
    won: Vec<Vertex>,
}

impl Exits {
    fn note_won(&mut self, vertices: &[Vertex]) -> Run {
        vertices.iter().for_each(|&vertex| self.marks[vertex] = Mark::Won);
        self.won.try_extend(vertices.iter().copied())
    }

    fn drain_won(&mut self) -> impl Iterator<Item = Vertex> {
        self.won.iter().for_each(|&vertex| self.marks[vertex] = Mark::Unseen);
        self.won.drain(..)
    }

    /// Lists the unsolved ones, once each. Returns false if one `spoils` the component.
    fn list<'m>(
        &mut self,
        component: &[Vertex],
        moves: impl Fn(Vertex) -> &'m [Vertex],
        spoils: impl Fn(Vertex) -> bool,
        region: &ClosedRegion,
        subgame: &Subgame,
        meter: &mut Meter,
    ) -> Run<bool> {
        self.found.clear();
        self.leads_to_won = false;
        component.iter().for_each(|&vertex| self.marks[vertex] = Mark::Seen);
        let mut spoilt = false;
        'members: for &vertex in component {
            meter.scan(moves(vertex).len())?;
            for &target in moves(vertex) {
                match self.marks[target] {
                    Mark::Won => self.leads_to_won = true,
                    Mark::Unseen if spoils(target) => {
                        spoilt = true;
                        break 'members;
                    }
                    Mark::Unseen if region.unsolved.contains(&subgame.position[target]) => {
                        self.marks[target] = Mark::Seen;
                        self.found.try_push(target)?;
                    }
                    Mark::Unseen | Mark::Seen => {}
                }
            }
        }
        component.iter().chain(&self.found).for_each(|&vertex| self.marks[vertex] = Mark::Unseen);
        Ok(!spoilt)
    }
}
