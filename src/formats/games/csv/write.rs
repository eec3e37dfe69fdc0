//! Writing a table that keeps everything.

use super::cell::Text;
use crate::game::{Arena, Convention, Game};
use std::io::{self, Write};

pub fn write(game: &Game, arena: &Arena, out: &mut dyn Write) -> io::Result<()> {
    let labelled = arena.vertices().any(|vertex| game.label(vertex).is_some());
    let priority = if game.convention() == Convention::MaxEven { "max_even_priority" } else { "priority" };
    let (label, start) =
        (if labelled { ",label" } else { "" }, if game.start().is_some() { ",start" } else { "" });
    writeln!(out, "from,to,weight,owner,{priority}{label}{start}")?;
    for vertex in arena.vertices() {
        let (id, start) =
            (game.id(vertex), game.start().map_or("", |start| if start == vertex { ",1" } else { "," }));
        let describe = |out: &mut dyn Write| {
            write!(out, ",{},{}", arena.owner(vertex) as u8, arena.priority(vertex))?;
            if labelled {
                write!(out, ",{}", Text(game.label(vertex).unwrap_or_default()))?;
            }
            writeln!(out, "{start}")
        };
        if arena.successors(vertex).is_empty() {
            write!(out, "{id},,")?;
            describe(out)?;
        }
        for (target, weight) in arena.edges(vertex) {
            write!(out, "{id},{},{}", game.id(target), game.scale.display(weight))?;
            describe(out)?;
        }
    }
    Ok(())
}
