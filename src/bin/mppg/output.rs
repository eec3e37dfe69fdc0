//! Where results go.

use crate::atomic;
use crate::failure::{Failure, Outcome};
use crate::stop::{self, Watched};
use mppg::{Game, Vertex};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

pub type Out<'a> = BufWriter<&'a mut dyn Write>;

/// `-` stands for a standard stream.
pub fn file(path: Option<&Path>) -> Option<&Path> {
    path.filter(|path| *path != Path::new("-"))
}

pub fn is_terminal(path: Option<&Path>) -> bool {
    file(path).is_none() && io::stdout().is_terminal()
}

/// Writes to a file, whole or not at all, or to standard output, whose reader may leave at any time.
pub fn write(path: Option<&Path>, contents: impl FnOnce(&mut Out) -> Outcome) -> Outcome {
    stop::stop_clock();
    let fill = |sink: &mut dyn Write| {
        let mut sink = Watched::new(sink);
        let mut out: Out = BufWriter::with_capacity(1 << 16, &mut sink);
        let outcome = contents(&mut out).and_then(|()| Ok(out.flush()?));
        drop(out);
        if sink.broken_pipe { Ok(()) } else { outcome }
    };
    let Some(path) = file(path) else { return fill(&mut io::stdout().lock()) };
    let mut outcome = Ok(());
    let written = atomic::write(path, |sink| {
        outcome = fill(sink);
        outcome.as_ref().map_err(|_| io::Error::other("abandoned")).copied()
    });
    outcome?;
    written.map_err(|error| Failure::usage(format!("{}: cannot write it: {error}", path.display())))
}

/// A label that cannot steer a terminal.
pub fn printable(label: &str) -> String {
    let steers = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    label.chars().map(|c| if steers(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// A vertex as people know it.
pub fn name(game: &Game, vertex: Vertex) -> String {
    match game.label(vertex) {
        Some(label) => format!("{} ({})", printable(label), game.id(vertex)),
        None => game.id(vertex).to_string(),
    }
}

/// `1 vertex`, `2 vertices`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
