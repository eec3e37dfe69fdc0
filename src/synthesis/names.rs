//! The names of propositions, which may be any text: how files quote them, and how people see them.

use crate::error::{Halt, Result};
use crate::formats::io::text;
use crate::memory;
use std::fmt;

/// A copy whose allocation may fail.
pub fn owned(text: &str) -> Result<String> {
    let mut copy = with_capacity(text.len())?;
    copy.push_str(text);
    Ok(copy)
}

fn with_capacity(len: usize) -> Result<String> {
    let mut text = String::new();
    text.try_reserve_exact(len).map_err(Halt::from)?;
    Ok(text)
}

/// The place of the closing quote in what follows an opening one.
pub fn closing_quote(bytes: &[u8]) -> Option<usize> {
    let mut escaped = false;
    bytes.iter().position(|&byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    })
}

/// What stands between quotes, where a backslash keeps the character after it.
pub fn unescaped(quoted: &[u8]) -> Result<String> {
    let (mut bytes, mut escapes) = (memory::copied(quoted)?, false);
    bytes.retain(|&byte| {
        escapes = byte == b'\\' && !escapes;
        !escapes
    });
    owned(&text::decode(&bytes)?)
}

/// A name as AIGER's symbol table has it. That format has no escapes, so control characters are spelled out.
pub fn symbol(name: &str) -> Result<String> {
    let characters = name.chars().flat_map(|character| {
        let escape = character.is_control().then(|| character.escape_default());
        escape.into_iter().flatten().chain((!character.is_control()).then_some(character))
    });
    let mut spelled = with_capacity(characters.clone().map(char::len_utf8).sum())?;
    spelled.extend(characters);
    Ok(spelled)
}

/// A name for people: in quotes unless it is a plain word.
pub struct Shown<'a>(pub &'a str);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain =
            !self.0.is_empty() && self.0.chars().all(|c| c.is_alphanumeric() || "_.[]".contains(c));
        if is_plain { f.write_str(self.0) } else { write!(f, "{:?}", self.0) }
    }
}
