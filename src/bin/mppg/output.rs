//! Where results go.

use crate::failure::{Failure, Outcome};
use crate::stop::{self, Watched};
use crate::terminal::Escaped;
use crate::{atomic, neighbour, printable};
use mppg::{Game, Value, Vertex};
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

/// A terminal may also be named, as `/dev/tty` or `/dev/stdout`.
fn reaches_terminal(path: Option<&Path>) -> bool {
    #[cfg(unix)]
    if let Some(path) = file(path) {
        use std::os::unix::fs::FileTypeExt;
        return path.metadata().is_ok_and(|metadata| metadata.file_type().is_char_device());
    }
    is_terminal(path)
}

/// Writes to a file, whole or not at all, or to standard output, whose reader may leave at any time.
pub fn write(path: Option<&Path>, contents: impl FnOnce(&mut Out) -> Outcome) -> Outcome {
    stop::stop_clock();
    write_meanwhile(path, contents)
}

/// The same for what is not the result yet, so that the timeout keeps running.
pub fn write_meanwhile(path: Option<&Path>, contents: impl FnOnce(&mut Out) -> Outcome) -> Outcome {
    let escape = reaches_terminal(path);
    let fill = |sink: &mut dyn Write| {
        let mut escaped;
        let mut sink = Watched::new(if escape {
            escaped = Escaped::new(sink);
            &mut escaped as &mut dyn Write
        } else {
            sink
        });
        let mut out: Out = BufWriter::with_capacity(1 << 16, &mut sink);
        let outcome = contents(&mut out).and_then(|()| Ok(out.flush()?));
        drop(out);
        if sink.broken_pipe { Ok(()) } else { outcome }
    };
    let Some(path) = file(path) else { return fill(&mut io::stdout().lock()) };
    let mut outcome = Ok(());
    let written = atomic::write(path, neighbour::watch, |sink| {
        outcome = fill(sink);
        outcome.as_ref().map_err(|_| io::Error::other("abandoned")).copied()
    });
    outcome?;
    written.map_err(|error| match error.kind() {
        io::ErrorKind::OutOfMemory => error.into(),
        _ => Failure::usage(format!("{}: cannot write it: {error}", path.display())),
    })
}

/// A vertex as people know it.
pub fn name(game: &Game, vertex: Vertex) -> String {
    match game.label(vertex) {
        Some(label) => format!("{} ({})", printable::line(label), game.id(vertex)),
        None => game.id(vertex).to_string(),
    }
}

/// `1 vertex`, `2 vertices`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// A sum of [`Edge::weight`](mppg::Edge::weight)s, in the user's unit.
pub fn amount(game: &Game, sum: impl Into<i128>) -> Value {
    Value::new(sum.into(), game.denominator().into()).expect("denominators are positive, and sums are small")
}

/// As `collect`, but it reports a lack of memory.
pub fn gather<T>(items: impl IntoIterator<Item = T>) -> io::Result<Vec<T>> {
    let mut gathered = Vec::new();
    for item in items {
        gathered.try_reserve(1)?;
        gathered.push(item);
    }
    Ok(gathered)
}
