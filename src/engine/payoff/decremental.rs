//! The mean-payoff game under deletions: one potential, repaired after each.

use super::potential::Potential;
use super::width::Number;
use crate::error::Run;
use crate::game::{Arena, Line, Player, Vertex};
use crate::graph::Subgame;
use crate::meter::Meter;

enum AnyPotential {
    Narrow(Potential<i64>),
    Wide(Potential<i128>),
}

/// Even's region in the mean-payoff game. Priorities are ignored.
pub(crate) struct Decremental {
    winning: Subgame,
    potential: AnyPotential,
}

impl Decremental {
    pub fn new(arena: &Arena, line: Line, meter: &mut Meter) -> Run<Self> {
        let mut winning = Subgame::whole(arena)?;
        winning.remove_dead_ends(arena, Player::Even, meter)?;
        let potential = if i64::has_room(arena, line) {
            AnyPotential::Narrow(Potential::new(arena, line)?)
        } else {
            AnyPotential::Wide(Potential::new(arena, line)?)
        };
        let mut solver = Decremental { winning, potential };
        solver.repair(arena, None, meter)?;
        Ok(solver)
    }

    /// Deletes an attractor of Odd. Returns the vertices that Even no longer wins.
    pub fn delete(&mut self, arena: &Arena, vertices: &[Vertex], meter: &mut Meter) -> Run<&[Vertex]> {
        let end = self.winning.hi;
        self.winning.remove_attractor(arena, Player::Odd, vertices, meter)?;
        self.repair(arena, Some(end), meter)?;
        Ok(&self.winning.order[self.winning.hi..end])
    }

    fn repair(&mut self, arena: &Arena, valid_to: Option<u32>, meter: &mut Meter) -> Run {
        match &mut self.potential {
            AnyPotential::Narrow(potential) => repair(potential, arena, &mut self.winning, valid_to, meter),
            AnyPotential::Wide(potential) => repair(potential, arena, &mut self.winning, valid_to, meter),
        }
    }

    /// The least initial credit, if Even wins. The potential starts at 0 and never overshoots, so it is that.
    pub fn credit(&self, vertex: Vertex) -> Option<i128> {
        fn read<N: Number>(potential: &Potential<N>, vertex: Vertex) -> i128 {
            potential.nodes[vertex].potential.into()
        }
        self.winning.contains(vertex).then(|| match &self.potential {
            AnyPotential::Narrow(potential) => read(potential, vertex),
            AnyPotential::Wide(potential) => read(potential, vertex),
        })
    }
}

fn repair<N: Number>(
    potential: &mut Potential<N>,
    arena: &Arena,
    winning: &mut Subgame,
    valid_to: Option<u32>,
    meter: &mut Meter,
) -> Run {
    potential.keep_least = true;
    potential.begin_repair(arena, winning, valid_to, meter)?;
    while potential.next_trap(arena, winning, meter)?.is_some() {}
    Ok(())
}
