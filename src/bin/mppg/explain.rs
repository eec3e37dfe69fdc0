//! `mppg explain`.

use crate::arguments::Solving;
use crate::failure::Outcome;
use crate::output::{self, Out, amount, counted, name};
use crate::reading::Reading;
use crate::vertex;
use clap::Args;
use mppg::{Convention, Edge, EdgeId, Game, Value, Vertex, Witness};
use std::io::{self, Write};
use std::path::PathBuf;

/// Show the path and the cycles that explain a vertex's value
#[derive(Args)]
#[command(after_help = "Examples:\n  mppg explain examples/arbiter.mppg idle\n  mppg explain game.mppg 17")]
pub struct Explain {
    /// The game, plain or compressed, or - for standard input
    file: PathBuf,
    /// The vertex's id or label [default: the start vertex]
    vertex: Option<String>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    solving: Solving,
}

impl Explain {
    pub fn run(self) -> Outcome {
        let game = self.solving.running.timing.begin(|| self.reading.read(Some(&self.file)))?;
        let vertex = vertex::find(&game, self.vertex.as_deref())?;
        let witness =
            self.solving.solve(&game, true, |options| game.compute_values(options))?.witness(vertex)?;
        output::write(None, |out| Ok(write(&game, vertex, &witness, out)?))
    }
}

fn write(game: &Game, vertex: Vertex, witness: &Witness, out: &mut Out) -> io::Result<()> {
    let edges = |ids: &[EdgeId]| output::gather(ids.iter().filter_map(|&id| game.edge(id)));
    let (path, cycle, detour) = (edges(&witness.path)?, edges(&witness.cycle)?, edges(&witness.detour)?);
    writeln!(
        out,
        "The value of {} is {}. With the best play on both sides:",
        name(game, vertex),
        witness.value
    )?;
    if !path.is_empty() {
        write_walk(game, "First the play takes this path", &path, out)?;
    }
    if cycle.is_empty() {
        let end = path.last().map_or(vertex, |edge| edge.to);
        let (priority, owner) = (game.priorities()[end as usize], game.owners()[end as usize]);
        return writeln!(
            out,
            "\nIt ends at {}, a dead end that {owner} owns, with priority {priority}.",
            name(game, end)
        );
    }
    let total = amount(game, cycle.iter().map(|edge| i128::from(edge.weight)).sum::<i128>());
    let (steps, decider) = (counted(cycle.len(), "step", "steps"), deciding_priority(game, &cycle));
    if witness.value == Value::NEG_INFINITY {
        return write_walk(
            game,
            &format!(
                "It repeats this cycle, which the odd priority {decider} decides, like every cycle that Even can reach"
            ),
            &cycle,
            out,
        );
    }
    write_walk(
        game,
        &format!(
            "It repeats this cycle, which earns {total} in {steps} and which priority {decider} decides"
        ),
        &cycle,
        out,
    )?;
    if !detour.is_empty() {
        let decider = deciding_priority(game, &detour);
        write_walk(
            game,
            &format!(
                "As that is odd, Even takes this detour through priority {decider}, forever but ever more rarely"
            ),
            &detour,
            out,
        )?;
    }
    Ok(())
}

fn deciding_priority(game: &Game, walk: &[Edge]) -> u32 {
    let priorities = walk.iter().map(|edge| game.priorities()[edge.from as usize]);
    if game.convention() == Convention::MinEven { priorities.min() } else { priorities.max() }.unwrap_or(0)
}

fn write_walk(game: &Game, heading: &str, walk: &[Edge], out: &mut Out) -> io::Result<()> {
    writeln!(out, "\n{heading}:")?;
    walk.iter().try_for_each(|edge| {
        let mover = game.owners()[edge.from as usize];
        writeln!(
            out,
            "  {mover:<4} moves {} -> {}, weight {}",
            name(game, edge.from),
            name(game, edge.to),
            amount(game, edge.weight)
        )
    })
}
