//! Streaming tokens out of a file.
//!
//! The buffer always holds whole lines and ends in a line break, so a token is never cut in two.

use super::input::{self, Stream};
use super::text;
use super::warnings::{Doubt, Warnings};
use crate::error::{Error, ErrorKind, Halt, Result};
use crate::formats::ReadOptions;
use crate::memory::Grow;
use crate::meter::Control;
use std::fmt::Display;
use std::io::{self, Read};

const CHUNK: usize = 1 << 16;
const FURTHEST_LOOK: usize = 16 << 20;
const LONGEST_LINE: usize = 256 << 20;

pub struct Scanner<'a> {
    stream: Stream<'a>,
    pub name: &'a str,
    pub options: &'a ReadOptions,
    pub control: &'a Control,
    pub warnings: Warnings,
    /// Whole lines.
    lines: Vec<u8>,
    /// What has been read of the line after them.
    partial: Vec<u8>,
    at: usize,
    pub line: u64,
    exhausted: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(
        reader: &'a mut dyn Read,
        name: &'a str,
        options: &'a ReadOptions,
        control: &'a Control,
    ) -> Result<Scanner<'a>> {
        let stream = input::decode(Box::new(reader));
        control.poll()?;
        let stream = stream.map_err(|error| read_error(&error, name))?;
        let (lines, partial, warnings) = Default::default();
        Ok(Scanner {
            stream,
            name,
            options,
            control,
            warnings,
            lines,
            partial,
            at: 0,
            line: 1,
            exhausted: false,
        })
    }

    pub fn error_at(&self, line: u64, message: impl Display) -> Error {
        Error::new(ErrorKind::Parse, format!("{}:{line}: {message}", self.name))
    }

    pub fn error(&self, message: impl Display) -> Error {
        self.error_at(self.line, message)
    }

    pub fn warn(&self, doubt: Doubt, line: u64, message: impl Display) {
        self.warnings.add(doubt, || format!("{}:{line}: {message}", self.name));
    }

    pub fn limit_error(&self, message: impl Display) -> Error {
        Error::new(ErrorKind::Limit, self.error(message).to_string())
    }

    /// Says what stands where `expected` should.
    #[cold]
    pub fn unexpected(&self, expected: impl Display) -> Error {
        let rest = &self.lines[self.at..];
        match self.token_len() {
            _ if rest.is_empty() => self.error_at(
                (self.line - 1).max(1),
                format_args!("expected {expected}, but the file ends; it may be truncated"),
            ),
            0 if matches!(rest[0], b'\n' | b'\r') => {
                self.error(format_args!("expected {expected}, but the line ends"))
            }
            len => self
                .error(format_args!("expected {expected}, but found {}", text::quote(&rest[..len.max(1)]))),
        }
    }

    /// The unread whole lines. Empty only at the end of the file.
    #[inline]
    pub fn rest(&mut self) -> Result<&[u8]> {
        if self.at == self.lines.len() {
            self.fetch()?;
        }
        Ok(&self.lines[self.at..])
    }

    /// The unread lines that have been fetched so far.
    #[inline]
    pub fn buffered(&self) -> &[u8] {
        &self.lines[self.at..]
    }

    /// Fetches until `len` bytes are unread, or the file ends. Returns whether that added any.
    pub fn fetch_until(&mut self, len: usize) -> Result<bool> {
        let known = self.buffered().len();
        while self.buffered().len() < len && self.fetch()? {}
        Ok(self.buffered().len() > known)
    }

    /// Fetches until `count` unread lines are `wanted` and not blank, within reason.
    pub fn fetch_lines(&mut self, count: usize, wanted: impl Fn(&[u8]) -> bool) -> Result<()> {
        loop {
            let lines = self.rest()?.split(|byte| matches!(byte, b'\n' | b'\r'));
            let found =
                lines.filter(|line| !line.trim_ascii().is_empty() && wanted(line)).take(count).count();
            let known = self.buffered().len();
            if found == count || known > FURTHEST_LOOK || !self.fetch_until(2 * known)? {
                return Ok(());
            }
        }
    }

    /// Adds lines to the unread ones. Returns whether the file had not ended yet.
    #[cold]
    fn fetch(&mut self) -> Result<bool> {
        if self.exhausted {
            return Ok(false);
        }
        self.lines.drain(..std::mem::take(&mut self.at));
        self.lines.try_extend(self.partial.drain(..))?;
        let end = loop {
            let known = self.lines.len();
            self.lines.try_reserve(CHUNK + 1).map_err(Halt::from)?;
            let read = self.stream.by_ref().take(CHUNK as u64).read_to_end(&mut self.lines);
            self.control.poll()?;
            let len =
                read.map_err(|error| read_error(&error, format_args!("{}:{}", self.name, self.line)))?;
            if let Some(index) = memchr::memchr(0, &self.lines[known..]) {
                let line =
                    self.line + memchr::memchr_iter(b'\n', &self.lines[..known + index]).count() as u64;
                return Err(self
                    .error_at(line, "there is a NUL byte here, so this is no text file; save it as UTF-8"));
            }
            if len < CHUNK {
                self.exhausted = true;
                if self.lines.last().is_some_and(|&byte| byte != b'\n') {
                    self.lines.push(b'\n');
                }
                return Ok(true);
            }
            // The last byte does not count: it may be the first half of a CRLF.
            let searched = known.saturating_sub(1)..self.lines.len() - 1;
            if let Some(index) = memchr::memrchr2(b'\n', b'\r', &self.lines[searched.clone()]) {
                let index = searched.start + index;
                break index + 1 + usize::from(self.lines[index..].starts_with(b"\r\n"));
            } else if self.lines.len() > LONGEST_LINE {
                return Err(self.limit_error(format_args!(
                    "the line passes the limit of {} MiB; break it up",
                    LONGEST_LINE >> 20
                )));
            }
        };
        self.partial.try_extend(self.lines.drain(end..))?;
        Ok(true)
    }

    /// The whole file, which need not be text. Nothing of it may have been fetched.
    #[cfg(feature = "synthesis")]
    pub fn whole(&mut self, most_mebibytes: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while bytes.len() <= most_mebibytes << 20 {
            bytes.try_reserve(CHUNK + 1).map_err(Halt::from)?;
            let read = self.stream.by_ref().take(CHUNK as u64).read_to_end(&mut bytes);
            self.control.poll()?;
            if read.map_err(|error| read_error(&error, self.name))? == 0 {
                return Ok(bytes);
            }
        }
        Err(Error::new(ErrorKind::Limit, format!("it passes the limit of {most_mebibytes} MiB"))
            .at(self.name))
    }

    /// Passes bytes of [`Scanner::rest`] that hold no line break.
    #[inline]
    pub fn skip(&mut self, len: usize) {
        self.at += len;
    }

    /// Passes any bytes of [`Scanner::rest`].
    pub fn consume(&mut self, len: usize) {
        let breaks = memchr::memchr2_iter(b'\n', b'\r', &self.lines[self.at..self.at + len]);
        self.line +=
            breaks.filter(|index| !self.lines[self.at + index..].starts_with(b"\r\n")).count() as u64;
        self.at += len;
    }

    /// Adds bytes to `taken`, over any lines, up to the one that `closes` them, and passes that one.
    /// Returns whether it came before the end of the file.
    pub fn take_until(&mut self, taken: &mut Vec<u8>, mut closes: impl FnMut(u8) -> bool) -> Result<bool> {
        loop {
            let rest = self.rest()?;
            let (end, len) = (rest.iter().position(|&byte| closes(byte)), rest.len());
            taken.try_extend(rest[..end.unwrap_or(len)].iter().copied())?;
            self.consume(end.map_or(len, |end| end + 1));
            if end.is_some() || len == 0 {
                return Ok(end.is_some());
            }
        }
    }

    /// The rest of the current line, without its break.
    pub fn rest_of_line(&self) -> &[u8] {
        let rest = &self.lines[self.at..];
        &rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())]
    }

    /// Skips blanks, line breaks and comments, and returns the next byte without taking it.
    #[inline(always)]
    pub fn peek(&mut self) -> Result<Option<u8>> {
        self.near_token().map_or_else(|| self.far_token(), |byte| Ok(Some(byte)))
    }

    /// The start of an ordinary token after one blank at most, as nearly all are.
    #[inline(always)]
    fn near_token(&mut self) -> Option<u8> {
        self.at += usize::from(self.lines.get(self.at) == Some(&b' '));
        self.lines.get(self.at).copied().filter(|byte| matches!(byte, b'0'..=b'~' | b',' | b'"' | b'-'))
    }

    fn far_token(&mut self) -> Result<Option<u8>> {
        loop {
            if let Some(byte) = self.near_token() {
                return Ok(Some(byte));
            }
            match self.lines.get(self.at) {
                Some(b'\n') => (self.at, self.line) = (self.at + 1, self.line + 1),
                _ => match self.far_token_in_line()? {
                    Some(b'\n') => self.consume(1),
                    next => return Ok(next),
                },
            }
        }
    }

    /// As [`Scanner::peek`], but stops at a line break, which it reports as `\n`.
    #[inline]
    pub fn peek_in_line(&mut self) -> Result<Option<u8>> {
        self.near_token().map_or_else(|| self.far_token_in_line(), |byte| Ok(Some(byte)))
    }

    fn far_token_in_line(&mut self) -> Result<Option<u8>> {
        loop {
            match *self.rest()? {
                [] => return Ok(None),
                [b' ' | b'\t', ..] | [b'\r', b'\n', ..] => self.at += 1,
                [b'\n' | b'\r', ..] => return Ok(Some(b'\n')),
                [b'#', ..] | [b'/', b'/', ..] => self.at += self.rest_of_line().len(),
                [b'/', b'*', ..] => self.skip_block_comment()?,
                [byte @ b'!'..=b'~', ..] => return Ok(Some(byte)),
                [byte, ..] => match text::odd_blank(&self.lines[self.at..]) {
                    Some(len) => self.at += len,
                    None => return Ok(Some(byte)),
                },
            }
        }
    }

    /// Passes the `/* comment */` that comes next.
    pub fn skip_block_comment(&mut self) -> Result<()> {
        let first_line = self.line;
        self.at += 2;
        loop {
            let rest = self.rest()?;
            match (memchr::memmem::find(rest, b"*/"), rest.len()) {
                (Some(index), _) => {
                    self.consume(index + 2);
                    return Ok(());
                }
                (None, 0) => {
                    return Err(self.error_at(first_line, "this comment never ends; close it with */"));
                }
                (None, len) => self.consume(len),
            }
        }
    }

    /// Takes the next byte if it is `wanted`.
    #[inline]
    pub fn accept(&mut self, wanted: u8) -> Result<bool> {
        let found = self.peek()? == Some(wanted);
        self.at += usize::from(found);
        Ok(found)
    }

    /// Takes the next token if it is `word`, in any letter case.
    pub fn accept_word(&mut self, word: &str) -> Result<bool> {
        self.peek()?;
        let found = self.lines[self.at..][..self.token_len()].eq_ignore_ascii_case(word.as_bytes());
        self.at += if found { word.len() } else { 0 };
        Ok(found)
    }

    /// Takes the next token, which is empty at punctuation and at the end of the file.
    pub fn token(&mut self) -> Result<&[u8]> {
        self.peek()?;
        let start = self.at;
        self.at += self.token_len();
        Ok(&self.lines[start..self.at])
    }

    pub fn token_len(&self) -> usize {
        let rest = &self.lines[self.at..];
        let ends = |index: usize| {
            matches!(rest[index], 0..=b' ' | b',' | b';' | b':' | b'"' | b'#')
                || rest[index..].starts_with(b"\xc2\xa0")
                || rest[index..].starts_with(b"//")
        };
        (0..rest.len()).find(|&index| ends(index)).unwrap_or(rest.len())
    }

    #[inline]
    pub fn at_line_end(&mut self) -> Result<bool> {
        Ok(matches!(self.peek_in_line()?, None | Some(b'\n')))
    }

    /// Requires that only a semicolon, at most, is left on the line.
    pub fn finish_line(&mut self) -> Result<()> {
        if self.at_line_end()? || (self.accept(b';')? && self.at_line_end()?) {
            return Ok(());
        }
        Err(self.unexpected("the end of the line"))
    }
}

fn read_error(error: &io::Error, place: impl Display) -> Error {
    match error.kind() {
        io::ErrorKind::InvalidData => Error::new(ErrorKind::Parse, error.to_string()).at(place),
        io::ErrorKind::FileTooLarge => Error::new(ErrorKind::Limit, error.to_string()).at(place),
        io::ErrorKind::OutOfMemory => Halt::OutOfMemory.into(),
        _ => Error::new(ErrorKind::Io, format!("cannot read it: {error}")).at(place),
    }
}
