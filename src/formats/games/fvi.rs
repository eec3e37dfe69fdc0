//! The FVI solver's energy games: `energy N`, then `id owner target weight,target weight` on each line.

use super::draft::{self, Draft};
use super::{choices, clean};
use crate::error::Result;
use crate::formats::Format;
use crate::formats::io::number::{self, Field};
use crate::formats::io::scanner::Scanner;
use crate::game::{Arena, Convention, Game};
use std::io::{self, Write};

pub fn read(scanner: &mut Scanner) -> Result<Game> {
    if !scanner.accept_word("energy")? {
        return Err(scanner.unexpected("a header like `energy 2`"));
    }
    let (header_line, count) = (scanner.line, draft::vertex_count(scanner)?);
    scanner.finish_line()?;
    let mut draft = Draft::default();
    while scanner.peek()?.is_some() {
        if clean::read_vertices(scanner, &mut draft, Format::Energy, |_, _, _| Ok(()))? {
            continue;
        }
        let id = scanner.integer(Field::ID)? as u32;
        let owner = number::player(scanner.integer_in_line(Field::OWNER)?);
        let vertex = draft.add_vertex(scanner, id, scanner.line, owner, 0)?;
        let mut more = !matches!(scanner.peek_in_line()?, None | Some(b'\n' | b';'));
        while more {
            let target = scanner.integer_in_line(Field::ID)? as u32;
            let weight = scanner.weight_in_line()?;
            draft.add_edge(scanner, vertex, target)?;
            draft.add_weight(scanner, scanner.line, weight)?;
            more = !scanner.at_line_end()? && scanner.accept(b',')?;
        }
        scanner.finish_line()?;
    }
    draft.check_count(scanner, count, header_line)?;
    draft.finish(scanner, choices::convention(scanner, None, Convention::MinEven))
}

pub fn write(game: &Game, arena: &Arena, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "energy {}", game.vertex_count())?;
    for vertex in arena.vertices() {
        write!(out, "{} {}", game.id(vertex), arena.owner(vertex) as u8)?;
        for (index, (target, weight)) in arena.edges(vertex).enumerate() {
            write!(
                out,
                "{}{} {}",
                if index == 0 { ' ' } else { ',' },
                game.id(target),
                game.scale.display(weight)
            )?;
        }
        writeln!(out)?;
    }
    Ok(())
}
