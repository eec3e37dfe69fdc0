//! Writing `.mppg`, which keeps everything, and PGSolver's format as other tools can load it.

use super::label;
use crate::error::Run;
use crate::game::{Arena, Convention, Game, Vertex};
use crate::memory::{self, Table};
use std::io::{self, Write};

/// Oink takes no greater priority.
const GREATEST_PRIORITY: u32 = i32::MAX as u32;

pub fn write_mppg(game: &Game, arena: &Arena, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "mppg {} {};", game.vertex_count(), game.convention())?;
    write_vertices(game, arena, game.priorities(), true, out)
}

/// The header has the highest id, as PGSolver defines it. Oink reads that too, but needs ids from 0 without
/// gaps. So vertices are written by index, and one whose id that changes gets it as its label if it has none.
pub fn write_pgsolver(game: &Game, arena: &Arena, out: &mut dyn Write) -> io::Result<()> {
    let priorities = max_even_priorities(game).map_err(|_| io::ErrorKind::OutOfMemory)?;
    writeln!(out, "parity {};", game.vertex_count().saturating_sub(1))?;
    write_vertices(game, arena, &priorities, false, out)
}

/// Priorities in the same order and of the same parities. They are only closed up if they are too great.
fn max_even_priorities(game: &Game) -> Run<Vec<u32>> {
    let (priorities, convention) = (game.priorities(), game.convention());
    let greatest = priorities.iter().copied().max().unwrap_or(0);
    if convention == Convention::MaxEven && greatest <= GREATEST_PRIORITY {
        return memory::copied(priorities);
    } else if greatest < GREATEST_PRIORITY {
        return memory::collect(priorities.iter().map(|priority| greatest.next_multiple_of(2) - priority));
    }
    let mut order = memory::collect(0..game.vertex_count())?;
    order.sort_unstable_by_key(|&vertex| !convention.rank(priorities[vertex as usize]));
    let (mut closed, mut level) = (Table::filled(game.vertex_count(), 0)?, 0);
    for vertex in order {
        level += (level ^ priorities[vertex as usize]) & 1;
        closed[vertex] = level;
    }
    Ok(closed.0)
}

fn write_vertices(
    game: &Game,
    arena: &Arena,
    priorities: &[u32],
    is_mppg: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let id = |vertex: Vertex| if is_mppg { game.id(vertex) } else { vertex };
    if let Some(start) = game.start() {
        writeln!(out, "start {};", id(start))?;
    }
    for (vertex, priority) in arena.vertices().zip(priorities) {
        write!(out, "{} {priority} {}", id(vertex), arena.owner(vertex) as u8)?;
        for (index, (target, weight)) in arena.edges(vertex).enumerate() {
            write!(out, "{}{}", if index == 0 { ' ' } else { ',' }, id(target))?;
            if is_mppg {
                write!(out, ":{}", game.scale.display(weight))?;
            }
        }
        match game.label(vertex) {
            Some(text) => label::write(text, is_mppg, out)?,
            None if id(vertex) != game.id(vertex) => write!(out, " \"{}\"", game.id(vertex))?,
            None => {}
        }
        out.write_all(b";\n")?;
    }
    Ok(())
}
