//! A vertex's label. In `.mppg` it has escapes. PGSolver's manual has none and allows line breaks, but Spot
//! writes escapes all the same.

use crate::error::{Result, Run};
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::formats::io::warnings::Doubt;
use crate::memory::Grow;
use std::io::{self, Write};

/// Each letter that may follow a backslash, and the byte that the two stand for.
const ESCAPES: [(u8, u8); 4] = [(b'"', b'"'), (b'\\', b'\\'), (b'n', b'\n'), (b'r', b'\r')];

/// Reads on from the opening quote.
pub fn read(scanner: &mut Scanner, id: u32, is_mppg: bool, keep: impl FnOnce(&str) -> Run) -> Result<()> {
    let (rest, line) = (scanner.buffered(), scanner.line);
    let unclosed = |scanner: &Scanner| {
        scanner.error_at(
            line,
            format_args!("the label of vertex {id} has no closing quote on its line; add one"),
        )
    };
    let Some(mut end) = memchr::memchr3(b'"', b'\n', b'\r', rest).filter(|&end| rest[end] == b'"') else {
        let mut label = Vec::new();
        if is_mppg || !scanner.take_until(&mut label, |byte| byte == b'"')? || scanner.peek()? != Some(b';') {
            return Err(unclosed(scanner));
        } else if label.contains(&b';') {
            let message = format_args!("the label of vertex {id} runs over several lines; check its quotes");
            scanner.warn(Doubt::SwallowedLines, line, message);
        }
        return Ok(keep(&text::decode(&label)?)?);
    };
    let escapes = if is_mppg { rest[..end].contains(&b'\\') } else { quote_is_escaped(rest, end) };
    if escapes {
        end = escaped_len(rest).ok_or_else(|| unclosed(scanner))?;
        keep(&text::decode(&unescape(&rest[..end])?)?)?;
    } else {
        keep(&text::decode(&rest[..end])?)?;
    }
    scanner.skip(end + 1);
    Ok(())
}

/// Whether the `first` quote is Spot's `\"`, and not the end of a label like `"C:\"`. What follows tells.
fn quote_is_escaped(rest: &[u8], first: usize) -> bool {
    let after = |quote: usize| rest[quote + 1..].iter().copied().filter(|byte| !matches!(byte, b' ' | b'\t'));
    let ends_statement = |quote| matches!(after(quote).next(), Some(b';' | b'\n' | b'\r'));
    let ends_line =
        |quote| after(quote).next() == Some(b';') && matches!(after(quote).nth(1), Some(b'\n' | b'\r'));
    rest[..first].ends_with(b"\\")
        && escaped_len(rest).is_some_and(|last| last > first && (ends_line(last) || !ends_statement(first)))
}

/// Where the closing quote stands on this line, if a backslash hides the byte after it.
fn escaped_len(rest: &[u8]) -> Option<usize> {
    let mut escaped = false;
    rest.iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).position(|&byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    })
}

/// A backslash that starts no escape is kept.
fn unescape(mut rest: &[u8]) -> Run<Vec<u8>> {
    let mut label = Vec::new();
    while let Some(&first) = rest.first() {
        let escape = ESCAPES.iter().find(|&&(letter, _)| rest.starts_with(&[b'\\', letter]));
        label.try_push(escape.map_or(first, |&(_, byte)| byte))?;
        rest = &rest[1 + usize::from(escape.is_some())..];
    }
    Ok(label)
}

/// Other tools read no escapes, so they get the nearest harmless character.
pub fn write(label: &str, is_mppg: bool, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(b" \"")?;
    for byte in label.bytes() {
        match ESCAPES.iter().find(|&&(_, special)| special == byte) {
            Some(&(letter, _)) if is_mppg => out.write_all(&[b'\\', letter])?,
            Some((b'"', _)) => out.write_all(b"'")?,
            Some((b'n' | b'r', _)) => out.write_all(b" ")?,
            _ => out.write_all(&[byte])?,
        }
    }
    out.write_all(b"\"")
}
