//! The overview that a terminal gets: the game's size, its classes of vertices, and the start's result.

use crate::output::{self, Out, counted};
use crate::verdict::{Verdict, heading};
use mppg::{Game, Solution, Vertex};
use std::collections::BTreeMap;
use std::io::{self, Write};

const MOST_CLASSES: usize = 16;
const MOST_NAMES: usize = 4;

pub fn size(game: &Game) -> String {
    let vertices = counted(game.vertex_count() as usize, "vertex", "vertices");
    format!("{vertices}, {}, {}", counted(game.edge_count() as usize, "edge", "edges"), game.convention())
}

pub fn write(game: &Game, solution: &Solution, out: &mut Out) -> io::Result<()> {
    let mut classes = BTreeMap::<Verdict, (usize, Vec<Vertex>)>::new();
    for vertex in 0..game.vertex_count() {
        let (count, first) = classes.entry(Verdict::of(solution, vertex)).or_default();
        *count += 1;
        if first.len() < MOST_NAMES {
            first.push(vertex);
        }
    }
    writeln!(out, "{}", size(game))?;
    if let Some(threshold) = solution.threshold() {
        writeln!(out, "Even wins where she can satisfy parity with a mean payoff that is {threshold}.")?;
    }

    let heading = heading(solution);
    let hidden = MOST_CLASSES / 2..classes.len().saturating_sub(MOST_CLASSES / 2);
    let shown = || classes.iter().rev().enumerate().filter(|(index, _)| !hidden.contains(index));
    let width =
        shown().map(|(_, (verdict, _))| verdict.to_string().len()).max().unwrap_or(0).max(heading.len());
    writeln!(out, "\n{heading:>width$}  vertices")?;
    for (index, (verdict, (count, first))) in shown() {
        if index == hidden.end && !hidden.is_empty() {
            writeln!(out, "{:>width$}  {} between", "...", counted(hidden.len(), "class", "classes"))?;
        }
        let names: Vec<_> = first.iter().map(|&vertex| output::name(game, vertex)).collect();
        let more = if *count > first.len() { ", ..." } else { "" };
        writeln!(out, "{:>width$}  {count:>8}  {}{more}", verdict.to_string(), names.join(", "))?;
    }
    if let Some(start) = game.start() {
        writeln!(
            out,
            "\nThe {heading} at the start, {}, is {}.",
            output::name(game, start),
            Verdict::of(solution, start)
        )?;
    }
    if classes.len() > MOST_CLASSES || classes.values().any(|(count, _)| *count > MOST_NAMES) {
        writeln!(out, "\nFor every vertex, pass --format plain, json or csv.")?;
    }
    Ok(())
}
