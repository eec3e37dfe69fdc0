//! `mppg convert`.

use crate::ending;
use crate::failure::{Failure, Outcome};
use crate::notes::warn;
use crate::output;
use crate::reading::Input;
use clap::{Args, ValueEnum};
use mppg::{Format, Game, Player};
use std::path::{Path, PathBuf};

/// Write a game in another format
#[derive(Args)]
#[command(
    after_help = "Examples:\n  mppg convert game.dot game.mppg\n  mppg convert game.mppg --to csv\n  mppg convert edges.csv game.mppg.gz"
)]
pub struct Convert {
    #[command(flatten)]
    destination: Destination,
    /// Oink loads no PGSolver file with dead ends. This gives them edges that keep the winners
    #[arg(long, value_name = "POLICY")]
    dead_ends: Option<Policy>,
    #[command(flatten)]
    input: Input,
    /// The same as --output
    #[arg(conflicts_with = "output", help_heading = None::<&str>)]
    target: Option<PathBuf>,
}

/// Where a game is written, and how.
#[derive(Args)]
pub struct Destination {
    /// The format to write [default: from the file's ending, or mppg]
    #[arg(long, visible_alias = "format", value_name = "FORMAT")]
    to: Option<Writable>,
    /// The file to write, whole or not at all. The endings .gz, .bz2 and .xz compress it
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Writable {
    Mppg,
    Pgsolver,
    Energy,
    Csv,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Policy {
    /// Each gets a loop
    Loop,
    /// Each gets an edge to a new vertex, where its owner loses
    Lose,
}

impl Convert {
    pub fn run(mut self) -> Outcome {
        self.destination.output = self.destination.output.or(self.target);
        if self.dead_ends.is_some() && self.destination.format()? != Format::PgSolver {
            return Err(Failure::usage(
                "this format keeps dead ends; pass --dead-ends when you solve the game",
            ));
        }
        let mut game = self.input.read()?;
        self.dead_ends.map_or(Ok(()), |policy| close_dead_ends(&mut game, policy))?;
        self.destination.write(&game)
    }
}

fn close_dead_ends(game: &mut Game, policy: Policy) -> Outcome {
    let mut sinks = [None; 2];
    for vertex in output::gather(game.dead_ends())? {
        let owner = game.owners()[vertex as usize];
        let target = match sinks[owner as usize] {
            _ if policy == Policy::Loop => vertex,
            Some(sink) => sink,
            None => {
                let sink = game.add_vertex(owner, u32::from(owner == Player::Even))?;
                game.add_edge(sink, sink, 0)?;
                *sinks[owner as usize].insert(sink)
            }
        };
        game.add_edge(vertex, target, 0)?;
    }
    Ok(())
}

impl Destination {
    fn format(&self) -> Outcome<Format> {
        match self.to {
            Some(format) => {
                Ok([Format::Mppg, Format::PgSolver, Format::Energy, Format::Csv][format as usize])
            }
            None => self.output.as_deref().map_or(Ok(Format::Mppg), format_by_ending),
        }
    }

    pub fn write(&self, game: &Game) -> Outcome {
        let format = self.format()?;
        if self.to.is_none() {
            ending::check(self.output.as_deref(), &["csv"], "the mppg format; pass --to to choose");
        }
        output::write(self.output.as_deref(), |out| Ok(game.write(out, format)?))?;
        let has_dead_ends = game.dead_ends().next().is_some();
        if format == Format::PgSolver && has_dead_ends {
            warn(
                "the game has dead ends, so Oink will not load this file; pass --dead-ends loop or --dead-ends lose to `mppg convert`",
            );
        }
        let has_gaps = (0..game.vertex_count()).any(|vertex| game.id(vertex) != vertex);
        if format == Format::PgSolver && has_gaps {
            warn(
                "other tools need ids from 0 without gaps, so the vertices are renumbered; those without a label have their old id as one",
            );
        } else if format == Format::Energy && (has_gaps || game.denominator() != 1 || has_dead_ends) {
            warn(
                "only mppg can read this file; FVI needs ids from 0 without gaps, integer weights and no dead ends",
            );
        }
        Ok(())
    }
}

fn format_by_ending(path: &Path) -> Outcome<Format> {
    match &*ending::of(path) {
        "pg" | "gm" | "pgsolver" => Ok(Format::PgSolver),
        "energy" | "nrg" => Ok(Format::Energy),
        "csv" => Ok(Format::Csv),
        "dot" | "gv" | "dimacs" | "gr" => {
            Err(Failure::usage("DOT and DIMACS files are only read; `mppg draw` writes a picture"))
        }
        _ => Ok(Format::Mppg),
    }
}
