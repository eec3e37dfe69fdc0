//! PGSolver's solution format: `paritysol N;`, then `id winner [successor];` for each vertex.

use crate::error::{Error, Result};
use crate::formats::io::number::{self, Field};
use crate::formats::io::scanner::Scanner;
use crate::formats::io::sink;
use crate::game::{Game, NONE, Value};
use crate::memory::Grow;
use crate::solve::Solution;
use crate::strategy::Verdict;
use std::io::{self, Write};

/// Nothing if the file is in another format. The header is optional, and tools disagree on its number, so the
/// checker counts the vertices instead.
pub(super) fn read(scanner: &mut Scanner) -> Result<Option<Vec<Verdict>>> {
    if scanner.accept_word("paritysol")? {
        scanner.integer(Field::COUNT)?;
        scanner.accept(b';')?;
    } else if !scanner.peek()?.is_some_and(|byte| byte.is_ascii_digit()) {
        return Ok(None);
    }
    let mut verdicts = Vec::new();
    while scanner.peek()?.is_some() {
        let id = scanner.integer(Field::ID)? as u32;
        let winner = number::player(scanner.integer(Field { name: "winner", ..Field::OWNER })?);
        let has_move = !matches!(scanner.peek_in_line()?, None | Some(b';' | b'\n'));
        let successor = has_move.then(|| scanner.integer(Field::ID)).transpose()?.map(|id| id as u32);
        scanner.accept(b';')?;
        verdicts.try_push(Verdict { id, winner, successor })?;
    }
    Ok(Some(verdicts))
}

impl Solution {
    /// Writes the winners and their moves in PGSolver's `paritysol` format, with the ids of `game`.
    ///
    /// The solution must have strategies, and answer a threshold that no weight falls short of.
    pub fn write_paritysol(&self, game: &Game, writer: impl Write) -> Result<()> {
        let Some((threshold, winners)) = self.threshold().zip(self.winners()) else {
            return Err(Error::invalid(
                "the paritysol format holds winners, not values or credits; solve a threshold",
            ));
        };
        let book = self.book()?;
        if !threshold.admits(game.scale.to_user(Value::from(*book.arena.weight_range.start()))) {
            return Err(Error::invalid(
                "the paritysol format is for plain parity games, but weights matter here; write a certificate instead",
            ));
        }
        if game.vertex_count() != self.vertex_count() {
            return Err(Error::invalid("the solution is for another game"));
        }
        let verdicts = book.arena.vertices().map(|vertex| Verdict {
            id: game.id(vertex),
            winner: winners[vertex as usize],
            successor: (book.index.moves[vertex] != NONE)
                .then(|| game.id(book.arena.target(book.index.moves[vertex]))),
        });
        sink::stream(writer, |out| write(verdicts, out))
    }
}

/// The header has the highest id, as PGSolver defines it.
pub(super) fn write(verdicts: impl Iterator<Item = Verdict> + Clone, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "paritysol {};", verdicts.clone().map(|verdict| verdict.id).max().unwrap_or(0))?;
    for Verdict { id, winner, successor } in verdicts {
        match successor {
            Some(successor) => writeln!(out, "{id} {} {successor};", winner as u8)?,
            None => writeln!(out, "{id} {};", winner as u8)?,
        }
    }
    Ok(())
}
