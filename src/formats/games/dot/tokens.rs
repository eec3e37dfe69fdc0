//! The identifiers of the DOT language: bare words, numerals, quoted strings and HTML strings.

use crate::error::{Halt, Result};
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;

/// The last identifier read. Its buffers serve again for the next.
#[derive(Default)]
pub struct Identifier {
    pub text: String,
    bare: bool,
    bytes: Vec<u8>,
}

impl Identifier {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        self.bare && self.text.eq_ignore_ascii_case(keyword)
    }

    /// Takes the next identifier. Messages call it `what`.
    pub fn read(&mut self, scanner: &mut Scanner, what: &str) -> Result<()> {
        self.read_with(scanner, what, word_len)
    }

    /// Takes an attribute's value, where numbers like `1e-3` and `-7/2` need no quotes.
    pub fn read_value(&mut self, scanner: &mut Scanner) -> Result<()> {
        self.read_with(scanner, "the attribute's value", |rest| match rest.split_at(word_len(rest)) {
            ([b'0'..=b'9' | b'-' | b'+' | b'.', .., b'e' | b'E'], [b'-' | b'+', b'0'..=b'9', ..])
            | ([.., b'0'..=b'9'], [b'/', b'0'..=b'9', ..]) => {
                let len = word_len(rest) + 1;
                len + word_len(&rest[len..])
            }
            (word, _) => word.len(),
        })
    }

    fn read_with(
        &mut self,
        scanner: &mut Scanner,
        what: &str,
        bare_len: impl Fn(&[u8]) -> usize,
    ) -> Result<()> {
        self.bare = !matches!(scanner.peek()?, Some(b'"' | b'<'));
        let bytes = if self.bare {
            let len = bare_len(scanner.buffered());
            if len == 0 {
                return Err(scanner.unexpected(what));
            }
            &scanner.buffered()[..len]
        } else {
            self.bytes.clear();
            string(scanner, &mut self.bytes)?;
            while scanner.accept(b'+')? {
                string(scanner, &mut self.bytes)?;
            }
            &self.bytes
        };
        let (decoded, len) = (text::decode(bytes)?, bytes.len());
        self.text.clear();
        self.text.try_reserve(decoded.len()).map_err(Halt::from)?;
        self.text.push_str(&decoded);
        scanner.skip(if self.bare { len } else { 0 });
        Ok(())
    }
}

fn word_len(rest: &[u8]) -> usize {
    let signed = matches!(rest, [b'-' | b'+', b'0'..=b'9' | b'.', ..]);
    let in_word = |index: &usize| match rest[*index] {
        0xc2 => !rest[*index..].starts_with(b"\xc2\xa0"),
        byte => byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | 0x80..),
    };
    (usize::from(signed)..rest.len()).find(|index| !in_word(index)).unwrap_or(rest.len())
}

/// Adds the string in quotes or in angle brackets that comes next.
fn string(scanner: &mut Scanner, bytes: &mut Vec<u8>) -> Result<()> {
    let (start, html) = (bytes.len(), scanner.accept(b'<')?);
    if !html && !scanner.accept(b'"')? {
        return Err(scanner.unexpected("a string after `+`"));
    }
    let (line, mut depth, mut escaped) = (scanner.line, 1, false);
    let closed = scanner.take_until(bytes, |byte| {
        depth += i64::from(byte == b'<') - i64::from(byte == b'>');
        let closes = if html { depth == 0 } else { byte == b'"' && !escaped };
        escaped = byte == b'\\' && !escaped;
        closes
    })?;
    if !closed {
        return Err(scanner
            .error_at(line, "this string never ends; close it, or check whether the file is truncated"));
    } else if !html {
        unescape(bytes, start);
    }
    Ok(())
}

/// DOT's only escapes are for the quote and for a line break. Two backslashes stay two.
fn unescape(bytes: &mut Vec<u8>, start: usize) {
    let (mut read, mut written) = (start, start);
    while read < bytes.len() {
        let (dropped, kept) = match bytes[read..] {
            [b'\\', b'\r', b'\n', ..] => (3, 0),
            [b'\\', b'\n', ..] => (2, 0),
            [b'\\', b'"', ..] => (1, 1),
            [b'\\', b'\\', ..] => (0, 2),
            _ => (0, 1),
        };
        bytes.copy_within(read + dropped..read + dropped + kept, written);
        (read, written) = (read + dropped + kept, written + kept);
    }
    bytes.truncate(written);
}

/// Takes `->` if it comes next.
pub fn accept_arrow(scanner: &mut Scanner) -> Result<bool> {
    scanner.peek()?;
    match scanner.buffered() {
        [b'-', b'>', ..] => scanner.skip(2),
        [b'-', b'-', ..] => return Err(scanner.error("`--` is an undirected edge; a game needs `->`")),
        _ => return Ok(false),
    }
    Ok(true)
}
