//! Even's strategy with the least memory that can be found: none where that will do, a finite amount wherever
//! that reaches the aim, and rounds that grow only in what is left.
//!
//! | File | Job |
//! |---|---|
//! | `positional` | finding where she needs no memory |
//! | `search` | the same by trial and error, which small games can afford |

mod positional;
mod search;

use super::energy::{GoodCredits, solve_on_line};
use super::proof::Naming;
use super::threshold::Solver;
use super::tuning::SEARCH_BUDGET;
use super::values::values;
use crate::error::Run;
use crate::game::{Arena, Line, NONE, Player, Threshold, Value, Vertex};
use crate::memory::{self, Grow, Table};
use crate::meter::Meter;
use crate::strategy::{Pace, Role, Section, Step};

/// Even's side of a proof, whose sections need no heads if they are positional, and the pace of each section.
#[derive(Default)]
pub(crate) struct Staged {
    pub sections: Vec<Section>,
    pub paces: Vec<Pace>,
}

/// `aims` has the mean payoff to reach from each vertex, or minus infinity. The vertices of one aim must be a
/// subgame in which she can, once those that end in a dead end of Odd are gone. `start` gets the first try.
pub(crate) fn stages(arena: &Arena, aims: &[Value], start: Option<Vertex>, meter: &mut Meter) -> Run<Staged> {
    let mut planner = Planner {
        game: arena,
        staged: Staged::default(),
        local: Table::filled(arena.len(), NONE)?,
        search_budget: SEARCH_BUDGET,
    };
    let mut solver = Solver::new(arena, Some(Naming { game: arena, original: None }))?;
    solver.remove_dead_ends(meter)?;
    planner.add(&mut solver, Pace::Positional)?;
    let has_aim = |&vertex: &Vertex| solver.subgame.contains(vertex) && aims[vertex as usize].is_finite();
    let mut vertices = memory::collect(arena.vertices().filter(has_aim))?;
    for (aim, members) in classes(&mut vertices, |vertex| aims[vertex as usize]) {
        let mut rest = planner.add_positional(members, aim, start, meter)?;
        let part = planner.part(&rest, meter)?;
        let (worth, order) = (values(&part, None, meter)?, memory::copied(&rest)?);
        let value = |vertex| worth[order.partition_point(|&other| other < vertex)];
        for (value, members) in classes(&mut rest, value) {
            planner.add_class(members, value, aim, meter)?;
        }
    }
    Ok(planner.staged)
}

/// The vertices of each value, from the greatest value down.
fn classes(
    vertices: &mut [Vertex],
    value: impl Fn(Vertex) -> Value + Copy,
) -> impl Iterator<Item = (Value, &[Vertex])> {
    vertices.sort_unstable_by(|&a, &b| value(b).cmp(&value(a)).then(a.cmp(&b)));
    vertices.chunk_by(move |&a, &b| value(a) == value(b)).map(move |class| (value(class[0]), class))
}

struct Planner<'a> {
    game: &'a Arena<'a>,
    staged: Staged,
    /// All `NONE` between two calls.
    local: Table<Vertex>,
    search_budget: u64,
}

impl Planner<'_> {
    fn part(&mut self, members: &[Vertex], meter: &mut Meter) -> Run<Arena<'static>> {
        self.game.induced(members, &mut self.local, meter)
    }

    fn add(&mut self, solver: &mut Solver, pace: Pace) -> Run {
        for section in solver.proof[Player::Even as usize].drain(..) {
            self.staged.sections.try_push(section)?;
            self.staged.paces.try_push(pace)?;
        }
        Ok(())
    }

    /// Returns the other members, in ascending order.
    fn add_positional(
        &mut self,
        members: &[Vertex],
        aim: Value,
        start: Option<Vertex>,
        meter: &mut Meter,
    ) -> Run<Vec<Vertex>> {
        let (part, original) = (self.part(members, meter)?, Table(memory::copied(members)?));
        let start = start.and_then(|start| members.binary_search(&start).ok()).map(|local| local as Vertex);
        let subgame = positional::region(&part, aim, start, &mut self.search_budget, meter)?;
        let naming = Naming { game: self.game, original: Some(&original) };
        let steps = memory::collect(subgame.order[0..subgame.lo].iter().map(|&vertex| Step {
            vertex: naming.vertex(vertex),
            choice: naming.choice(Player::Even, vertex, subgame.via[vertex]),
            role: Role::Attracted,
        }))?;
        self.staged.sections.try_push(Section { bound: aim, line: aim, steps })?;
        self.staged.paces.try_push(Pace::Positional)?;
        memory::collect(
            part.vertices().filter(|&vertex| subgame.contains(vertex)).map(|vertex| original[vertex]),
        )
    }

    /// Plans that earn the full value make for the shortest rounds.
    fn add_class(&mut self, members: &[Vertex], value: Value, aim: Value, meter: &mut Meter) -> Run {
        let (part, original) = (self.part(members, meter)?, Table(memory::copied(members)?));
        let mut solver = Solver::new(&part, Some(Naming { game: self.game, original: Some(&original) }))?;
        if value == aim {
            solve_on_line(&mut solver, &mut GoodCredits::<i128>::new(&part, Line::new(aim))?, meter)?;
            self.add(&mut solver, Pace::Within(0.into()))?;
            solver.subgame.widen(Player::Odd, part.vertices());
        }
        solver.solve_payoff(Threshold::at_least(value), meter)?;
        self.add(&mut solver, if value == aim { Pace::Slowing } else { Pace::Within(value.minus(aim)) })
    }
}
