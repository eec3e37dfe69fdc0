//! A machine in words: what it guarantees, and how it moves at each vertex.

use crate::output::{self, Out, counted, name};
use mppg::{Game, Machine, Player};
use std::cmp::Reverse;
use std::io::{self, Write};

const MOST_VERTICES: usize = 24;

/// Completes "the machine ...".
pub fn promise(game: &Game, machine: &Machine) -> String {
    let guarantee = machine.guarantee();
    let mut text = match (machine.player(), guarantee.is_finite(), guarantee > 0.into()) {
        (Player::Even, true, _) if machine.has_parity() => {
            format!("satisfies parity and earns at least {guarantee}")
        }
        (Player::Even, true, _) => format!("earns at least {guarantee}"),
        (Player::Even, false, true) => "leaves Odd without a move".into(),
        (Player::Odd, true, _) => format!("holds Even to at most {guarantee}"),
        (Player::Odd, false, false) => "holds Even to -inf".into(),
        (_, false, _) => format!("guarantees nothing: its worst case is {guarantee}"),
    };
    text.extend(
        machine.credit().map(|credit| format!(", and never falls below 0 with a credit of {credit}")),
    );
    if !machine.has_parity() {
        text += ", ignoring priorities";
    }
    if game.dead_ends().next().is_some() {
        text += &format!(", under --dead-ends {}", machine.dead_ends());
    }
    text
}

/// Its player, its size and its start.
pub fn title(game: &Game, machine: &Machine) -> String {
    let start = machine.state(machine.start()).map(|state| name(game, state.vertex)).unwrap_or_default();
    let player = ["Even", "Odd"][machine.player() as usize];
    format!(
        "{player}'s machine of {} from {start}",
        counted(machine.state_count() as usize, "state", "states")
    )
}

pub fn write(game: &Game, machine: &Machine, out: &mut Out) -> io::Result<()> {
    writeln!(out, "{} {}.", title(game, machine), promise(game, machine))?;
    if let Some(value) = machine.value().filter(|_| machine.credit().is_none()) {
        let verdict = if value == machine.guarantee() { ", so that is optimal" } else { "" };
        writeln!(out, "The value there is {value}{verdict}.")?;
    }
    let mut moves =
        output::gather(machine.states().filter_map(|state| {
            Some((state.vertex, state.edge?, machine.state(*state.next.first()?)?.vertex))
        }))?;
    moves.sort_unstable();
    let mut vertices = output::gather(moves.chunk_by(|a, b| a.0 == b.0))?;
    // The vertices at which memory matters come first.
    vertices.sort_unstable_by_key(|moves| (moves.first() == moves.last(), moves[0].0));
    for (index, moves) in vertices.iter().take(MOST_VERTICES).enumerate() {
        let mut kinds = output::gather(moves.chunk_by(|a, b| a == b))?;
        kinds.sort_unstable_by_key(|kind| (Reverse(kind.len()), kind[0].1));
        write!(out, "{}At {}:", if index == 0 { "\n" } else { "" }, name(game, moves[0].0))?;
        for kind in &kinds {
            let (_, edge, target) = kind[0];
            let opening = if kinds.len() == 1 {
                " "
            } else if kind.len() == kinds[0].len() {
                "\n  usually  "
            } else {
                "\n  detour   "
            };
            write!(out, "{opening}edge {edge} to {}", name(game, target))?;
            if kinds.len() > 1 {
                write!(out, ", in {}", counted(kind.len(), "state", "states"))?;
            }
        }
        writeln!(out)?;
    }
    if vertices.len() > MOST_VERTICES {
        writeln!(out, "... and {} more", counted(vertices.len() - MOST_VERTICES, "vertex", "vertices"))?;
    }
    writeln!(out, "\nFor the machine itself, pass --format json, dot or c.")
}
