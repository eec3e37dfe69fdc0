//! Output for a terminal, where a label must not act as a command. Files and pipes get labels as they are.

use crate::printable::steers;
use std::io::{self, Write};

/// Writes what would steer a terminal as `\u001b`, which JSON reads too.
pub struct Escaped<W> {
    sink: W,
    /// The start of a character whose other bytes are still to come.
    unfinished: Vec<u8>,
}

impl<W: Write> Escaped<W> {
    pub fn new(sink: W) -> Self {
        Escaped { sink, unfinished: Vec::new() }
    }
}

impl<W: Write> Write for Escaped<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = bytes.len().min(512);
        let mut text = std::mem::take(&mut self.unfinished);
        text.extend_from_slice(&bytes[..taken]);
        let mut shown = Vec::new();
        for chunk in text.utf8_chunks() {
            for character in chunk.valid().chars() {
                if steers(character) && !matches!(character, '\n' | '\t') {
                    write!(shown, "\\u{:04x}", u32::from(character))?;
                } else {
                    write!(shown, "{character}")?;
                }
            }
            self.unfinished = chunk.invalid().to_vec();
        }
        self.sink.write_all(&shown).map(|()| taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_are_escaped_wherever_the_writes_end() {
        let text = "caf\u{e9}\t\u{1b}[2J\u{9b}\u{202e}\r\n";
        for size in 1..=text.len() {
            let mut out = Escaped::new(Vec::new());
            text.as_bytes().chunks(size).for_each(|chunk| out.write_all(chunk).unwrap());
            assert_eq!(out.sink, "caf\u{e9}\t\\u001b[2J\\u009b\\u202e\\u000d\n".as_bytes());
        }
    }
}
