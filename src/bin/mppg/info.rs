//! `mppg info`.

use crate::failure::Outcome;
use crate::output::{self, Out, amount};
use crate::reading::Input;
use clap::Args;
use mppg::{Game, Player};
use std::io::{self, Write};

/// Describe a game without solving it
#[derive(Args)]
#[command(after_help = "Example:\n  mppg info game.pg.xz")]
pub struct Info {
    #[command(flatten)]
    input: Input,
}

impl Info {
    pub fn run(self) -> Outcome {
        let game = self.input.read()?;
        output::write(None, |out| Ok(write(&game, out)?))
    }
}

fn write(game: &Game, out: &mut Out) -> io::Result<()> {
    let even = game.owners().iter().filter(|&&owner| owner == Player::Even).count();
    writeln!(
        out,
        "vertices: {} (Even owns {even}, Odd {})",
        game.vertex_count(),
        game.owners().len() - even
    )?;
    writeln!(out, "edges: {}", game.edge_count())?;
    let mut priorities = output::gather(game.priorities().iter().copied())?;
    priorities.sort_unstable();
    priorities.dedup();
    if let Some((least, greatest)) = priorities.first().zip(priorities.last()) {
        writeln!(
            out,
            "priorities: {} distinct, from {least} to {greatest}, {}",
            priorities.len(),
            game.convention()
        )?;
    }
    let weights = || game.edges().map(|edge| edge.weight);
    if let Some((least, greatest)) = weights().min().zip(weights().max()) {
        writeln!(out, "weights: from {} to {}", amount(game, least), amount(game, greatest))?;
    }
    writeln!(out, "dead ends: {}", game.dead_ends().count())?;
    writeln!(out, "labels: {}", (0..game.vertex_count()).filter_map(|vertex| game.label(vertex)).count())?;
    game.start().map_or(Ok(()), |start| writeln!(out, "start: {}", output::name(game, start)))
}
