//! The files of a machine. `docs/strategies.md` describes them. They name vertices by the ids of the game's file.

mod json;
mod picture;
mod table;

use crate::error::{Error, Result};
use crate::formats::ReadOptions;
use crate::formats::io::{sink, source};
use crate::game::Game;
use crate::strategy::Machine;
use std::io::{self, Read, Write};
use std::path::Path;

/// A file format for machines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MachineFormat {
    /// The only one that is read again.
    #[default]
    Json,
    /// A picture in Graphviz's language. Usual moves are bold, and detours dashed.
    Dot,
    /// Constant tables for a C or C++ program, which needs nothing of mppg to run them.
    C,
}

impl Machine {
    /// Reads a machine for `game`, under the timeout and the token of `options`. [Verify](Machine::verify) it next.
    ///
    /// A file that does not begin as a JSON object fails with [`Parse`](crate::ErrorKind::Parse). One that does,
    /// but is malformed, is [`Rejected`](crate::ErrorKind::Rejected).
    pub fn read(path: impl AsRef<Path>, game: &Game, options: &ReadOptions) -> Result<Machine> {
        source::file(path.as_ref(), options, |scanner| json::read(scanner, game))
    }

    /// As [`Machine::read`], from a stream. Messages call it `name`.
    pub fn from_reader(reader: impl Read, name: &str, game: &Game, options: &ReadOptions) -> Result<Machine> {
        source::stream(reader, name, options, |scanner| json::read(scanner, game))
    }

    /// Writes the machine of `game` to a stream.
    pub fn write(&self, game: &Game, writer: impl Write, format: MachineFormat) -> Result<()> {
        sink::stream(writer, self.writer(game, format)?)
    }

    /// Writes it to a file, whole or not at all. The endings `.gz`, `.bz2` and `.xz` compress it.
    pub fn save(&self, game: &Game, path: impl AsRef<Path>, format: MachineFormat) -> Result<()> {
        sink::file(path.as_ref(), self.writer(game, format)?)
    }

    fn writer<'a>(
        &'a self,
        game: &'a Game,
        format: MachineFormat,
    ) -> Result<impl FnOnce(&mut dyn Write) -> io::Result<()> + 'a> {
        if self.states().any(|state| state.vertex >= game.vertex_count()) {
            return Err(Error::invalid("the machine is for another game"));
        }
        let drawing =
            (format == MachineFormat::Dot).then(|| picture::Drawing::new(self, game)).transpose()?;
        Ok(move |out: &mut dyn Write| match drawing {
            Some(drawing) => drawing.write(out),
            None if format == MachineFormat::C => table::write(self, game, out),
            None => json::write(self, game, out),
        })
    }
}

/// What the machine is, in a line.
fn caption(machine: &Machine) -> String {
    let mut text =
        format!("{}'s strategy, with the guarantee {}", machine.player().name(), machine.guarantee());
    text.extend(machine.credit().map(|credit| format!(", for a credit of {credit}")));
    text + if machine.has_parity() { "" } else { ", ignoring priorities" }
}
