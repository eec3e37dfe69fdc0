//! The identifiers of the DOT language: bare words, numerals, quoted strings and HTML strings.

use crate::error::Result;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::memory::Grow;

pub(super) struct Identifier {
    pub text: String,
    bare: bool,
}

impl Identifier {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        self.bare && self.text.eq_ignore_ascii_case(keyword)
    }
}

/// Takes the next identifier. Messages call it `what`.
pub(super) fn identifier(scanner: &mut Scanner, what: &str) -> Result<Identifier> {
    let mut bytes = Vec::new();
    let bare = !matches!(scanner.peek()?, Some(b'"' | b'<'));
    if bare {
        let rest = scanner.rest()?;
        let signed = matches!(rest, [b'-' | b'+', b'0'..=b'9' | b'.', ..]);
        let in_word = |index: &usize| match rest[*index] {
            0xc2 => !rest[*index..].starts_with(b"\xc2\xa0"),
            byte => byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | 0x80..),
        };
        let len = (usize::from(signed)..rest.len()).find(|index| !in_word(index)).unwrap_or(rest.len());
        if len == 0 {
            return Err(scanner.unexpected(what));
        }
        bytes.try_extend(rest[..len].iter().copied())?;
        scanner.skip(len);
    } else if scanner.accept(b'<')? {
        let mut depth = 1;
        enclosed(scanner, &mut bytes, |byte| {
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            depth == 0
        })?;
    } else {
        while scanner.accept(b'"')? {
            quoted(scanner, &mut bytes)?;
            if !scanner.accept(b'+')? {
                break;
            }
        }
    }
    Ok(Identifier { text: text::decode(&bytes)?.into_owned(), bare })
}

/// DOT's only escapes are for the quote and for a line break.
fn quoted(scanner: &mut Scanner, bytes: &mut Vec<u8>) -> Result<()> {
    let (mut raw, mut escaped) = (Vec::new(), false);
    enclosed(scanner, &mut raw, |byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    })?;
    let mut rest = raw.as_slice();
    while !rest.is_empty() {
        let (kept, len): (&[u8], _) = match rest {
            [b'\\', b'\r', b'\n', ..] => (b"", 3),
            [b'\\', b'\n', ..] => (b"", 2),
            [b'\\', b'"', ..] => (b"\"", 2),
            [b'\\', b'\\', ..] => (&rest[..2], 2),
            _ => (&rest[..1], 1),
        };
        bytes.try_extend(kept.iter().copied())?;
        rest = &rest[len..];
    }
    Ok(())
}

/// Collects bytes up to the one that `closes` the string, and passes that one.
fn enclosed(scanner: &mut Scanner, bytes: &mut Vec<u8>, mut closes: impl FnMut(u8) -> bool) -> Result<()> {
    let line = scanner.line;
    loop {
        let rest = scanner.rest()?;
        let (end, len) = (rest.iter().position(|&byte| closes(byte)), rest.len());
        bytes.try_extend(rest[..end.unwrap_or(len)].iter().copied())?;
        scanner.consume(end.map_or(len, |end| end + 1));
        if end.is_some() {
            return Ok(());
        } else if len == 0 {
            return Err(scanner
                .error_at(line, "this string never ends; close it, or check whether the file is truncated"));
        }
    }
}

/// Takes `->` if it comes next.
pub(super) fn accept_arrow(scanner: &mut Scanner) -> Result<bool> {
    scanner.peek()?;
    match scanner.rest()? {
        [b'-', b'>', ..] => scanner.skip(2),
        [b'-', b'-', ..] => return Err(scanner.error("`--` is an undirected edge; a game needs `->`")),
        _ => return Ok(false),
    }
    Ok(true)
}
