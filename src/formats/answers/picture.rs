//! A picture of a game and its solution, in Graphviz's DOT.

use crate::error::{Error, Result};
use crate::formats::io::sink;
use crate::game::{Game, NONE, Player, Value, Vertex};
use crate::memory;
use crate::solve::Solution;
use std::fmt::{self, Write as _};
use std::io::Write;

/// Orange and blue stay apart under every common colour blindness.
const WORST: [u8; 3] = [0xfd, 0xb8, 0x63];
const MIDDLE: [u8; 3] = [0xf7, 0xf7, 0xf7];
const BEST: [u8; 3] = [0x92, 0xc5, 0xde];

pub(super) const USUAL: &str = ", style=bold, penwidth=2.5, color=black";
pub(super) const DETOUR: &str = ", style=dashed, penwidth=1.5, color=black";

impl Game {
    /// Writes a picture in Graphviz's DOT. Even's vertices are round and Odd's are boxes.
    ///
    /// With a solution of this game, colours run from orange (bad for Even) to blue (good for her), and if it has
    /// strategies, their usual moves are bold, and the detours that Even makes now and then are dashed.
    pub fn draw(&self, solution: Option<&Solution>, writer: impl Write) -> Result<()> {
        if solution.is_some_and(|solution| solution.vertex_count() != self.vertex_count()) {
            return Err(Error::invalid("the solution is for another game"));
        }
        let mut styles = memory::filled(self.edge_count() as usize, "")?;
        if let Some(solution) = solution.filter(|solution| solution.book().is_ok()) {
            mark_strategies(solution, &mut styles)?;
        }
        let mut levels = memory::copied(
            solution.and_then(|solution| solution.values().or(solution.credits())).unwrap_or(&[]),
        )?;
        levels.sort_unstable();
        levels.dedup();
        sink::stream(writer, |out| {
            writeln!(out, "digraph game {{\n  convention=\"{}\";\n  rankdir=LR;", self.convention())?;
            writeln!(
                out,
                "  node [fontname=Helvetica, style=filled];\n  edge [fontname=Helvetica, color=gray50];"
            )?;
            for (vertex, (&owner, priority)) in (0..).zip(self.owners().iter().zip(self.priorities())) {
                let id = self.id(vertex).to_string();
                let name = Escaped(self.label(vertex).unwrap_or(&id));
                let (result, [r, g, b]) =
                    solution.map_or((String::new(), MIDDLE), |solution| describe(solution, &levels, vertex));
                let shape = if owner == Player::Even { "ellipse" } else { "box" };
                let start = if self.start() == Some(vertex) { ", peripheries=2" } else { "" };
                let label = format_args!("{name}\\npriority {priority}{result}");
                writeln!(
                    out,
                    "  {} [label=\"{label}\", shape={shape}, fillcolor=\"#{r:02x}{g:02x}{b:02x}\"{start}];",
                    self.id(vertex)
                )?;
            }
            for (edge, style) in self.edges().zip(styles) {
                writeln!(
                    out,
                    "  {} -> {} [label=\"{}\"{style}];",
                    self.id(edge.from),
                    self.id(edge.to),
                    self.scale.display(edge.weight)
                )?;
            }
            writeln!(out, "}}")
        })
    }
}

fn mark_strategies(solution: &Solution, styles: &mut [&str]) -> Result<()> {
    let (book, even) = (solution.book()?, &solution.tactics()?.index);
    let mut mark = |slot, style| {
        let edge = Some(slot).filter(|&slot| slot != NONE).and_then(|slot| book.arena.edge_id(slot));
        edge.and_then(|edge| styles.get_mut(edge as usize)).into_iter().for_each(|old| *old = style);
    };
    for vertex in book.arena.vertices() {
        let index = if book.arena.owner(vertex) == Player::Even { even } else { &book.index };
        mark(index.moves[vertex], if index.planned_moves(vertex).next().is_some() { DETOUR } else { USUAL });
        index.planned_moves(vertex).for_each(|slot| mark(slot, USUAL));
    }
    Ok(())
}

/// The label's last line, and the colour.
fn describe(solution: &Solution, levels: &[Value], vertex: Vertex) -> (String, [u8; 3]) {
    let shade = |number: Value| {
        let rank = levels.partition_point(|&level| level < number);
        match levels.len() {
            _ if !number.is_finite() => number.numerator() as f64,
            1 => 0.0,
            count => 2.0 * rank as f64 / (count - 1) as f64 - 1.0,
        }
    };
    let index = vertex as usize;
    let (text, goodness) = match (solution.winners(), solution.values(), solution.credits()) {
        (Some(winners), ..) => (
            format!("{} wins", winners[index].name()),
            if winners[index] == Player::Even { 1.0 } else { -1.0 },
        ),
        (_, Some(values), _) => (format!("value {}", values[index]), shade(values[index])),
        (.., credits) => credits.map_or((String::new(), 0.0), |credits| {
            (format!("credit {}", credits[index]), -shade(credits[index]))
        }),
    };
    let end = if goodness < 0.0 { WORST } else { BEST };
    let mix = |channel: usize| {
        f64::from(MIDDLE[channel]) + goodness.abs() * (f64::from(end[channel]) - f64::from(MIDDLE[channel]))
    };
    (format!("\\n{text}"), [0, 1, 2].map(|channel| mix(channel) as u8))
}

/// Graphviz expands backslashes and entities in labels.
pub(super) struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '\\' | '"' => write!(f, "\\{character}"),
            '&' => f.write_str("&amp;"),
            _ => f.write_char(if character.is_control() { ' ' } else { character }),
        })
    }
}
