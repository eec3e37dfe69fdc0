//! The overview that a terminal gets: the game's size, its classes of vertices, and the start's result.

use crate::output::{self, Out, counted};
use crate::verdict::{Verdict, heading};
use mppg::{Game, Solution, Vertex};
use std::cmp::Reverse;
use std::io::{self, Write};

const MOST_CLASSES: usize = 16;
const MOST_NAMES: usize = 4;

pub fn size(game: &Game) -> String {
    let vertices = counted(game.vertex_count() as usize, "vertex", "vertices");
    format!("{vertices}, {}, {}", counted(game.edge_count() as usize, "edge", "edges"), game.convention())
}

pub fn write(game: &Game, solution: &Solution, out: &mut Out) -> io::Result<()> {
    let verdict = |vertex: &Vertex| Verdict::of(solution, *vertex);
    let mut order = output::gather(0..game.vertex_count())?;
    order.sort_unstable_by_key(|vertex| (Reverse(verdict(vertex)), *vertex));
    let classes = output::gather(order.chunk_by(|a, b| verdict(a) == verdict(b)))?;
    writeln!(out, "{}", size(game))?;
    if let Some(threshold) = solution.threshold() {
        writeln!(out, "Even wins where she can satisfy parity with a mean payoff that is {threshold}.")?;
    }

    let heading = heading(solution);
    let hidden = MOST_CLASSES / 2..classes.len().saturating_sub(MOST_CLASSES / 2);
    let shown = || classes.iter().enumerate().filter(|(index, _)| !hidden.contains(index));
    let width =
        shown().map(|(_, class)| verdict(&class[0]).to_string().len()).max().unwrap_or(0).max(heading.len());
    writeln!(out, "\n{heading:>width$}  vertices")?;
    for (index, class) in shown() {
        if index == hidden.end && !hidden.is_empty() {
            writeln!(out, "{:>width$}  {} between", "...", counted(hidden.len(), "class", "classes"))?;
        }
        let names: Vec<_> = class.iter().take(MOST_NAMES).map(|&vertex| output::name(game, vertex)).collect();
        let (count, more) = (class.len(), if class.len() > MOST_NAMES { ", ..." } else { "" });
        writeln!(out, "{:>width$}  {count:>8}  {}{more}", verdict(&class[0]).to_string(), names.join(", "))?;
    }
    if let Some(start) = game.start() {
        writeln!(
            out,
            "\nThe {heading} at the start, {}, is {}.",
            output::name(game, start),
            Verdict::of(solution, start)
        )?;
    }
    if classes.len() > MOST_CLASSES || classes.iter().any(|class| class.len() > MOST_NAMES) {
        writeln!(out, "\nFor every vertex, pass --format plain, json or csv.")?;
    }
    Ok(())
}
