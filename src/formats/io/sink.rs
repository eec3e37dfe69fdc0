//! Where writers write: a stream or a file, behind a buffer that needs no allocation.

use super::atomic;
use crate::error::{Error, ErrorKind, Halt, Result};
use std::io::{self, Write};
use std::path::Path;

const BUFFER: usize = 1 << 14;

/// Runs `write` on a stream.
pub fn stream(mut stream: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let written = buffered(&mut stream, write).and_then(|()| stream.flush());
    written.map_err(|error| failure(&error, "cannot write"))
}

/// Runs `write` on a file, which it fills whole or not at all.
pub fn file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let written = atomic::write(path, |create| create(), |file| buffered(file, write));
    written.map_err(|error| failure(&error, "cannot write it").at(path.display()))
}

fn failure(error: &io::Error, what: &str) -> Error {
    match error.kind() {
        io::ErrorKind::OutOfMemory => Halt::OutOfMemory.into(),
        _ => Error::new(ErrorKind::Io, format!("{what}: {error}")),
    }
}

fn buffered(sink: &mut dyn Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut buffer = Buffer { sink, bytes: [0; BUFFER], len: 0 };
    write(&mut buffer).and_then(|()| buffer.flush())
}

/// Unlike `BufWriter`, it cannot abort for lack of memory.
struct Buffer<'a> {
    sink: &'a mut dyn Write,
    bytes: [u8; BUFFER],
    len: usize,
}

impl Write for Buffer<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.len == self.bytes.len() {
            self.flush()?;
        }
        let taken = bytes.len().min(self.bytes.len() - self.len);
        self.bytes[self.len..][..taken].copy_from_slice(&bytes[..taken]);
        self.len += taken;
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.write_all(&self.bytes[..std::mem::take(&mut self.len)])
    }
}
