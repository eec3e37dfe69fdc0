//! Reading a whole file, after decompression, under the caller's timeout and token.

use super::budget::{Budget, UNLIMITED};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::ReadOptions;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::{source, text};
use crate::solve::Options;
use std::fmt::Display;
use std::io::Read;
use std::path::Path;

const MOST_MEBIBYTES: usize = 512;

/// The unread part of a file.
pub struct Cursor<'a> {
    pub name: &'a str,
    pub rest: &'a [u8],
    pub line: u32,
    pub budget: &'a Budget<'a>,
}

impl Cursor<'_> {
    pub fn error_at(&self, line: u32, kind: ErrorKind, message: impl Display) -> Error {
        Error::new(kind, format!("{}:{line}: {message}", self.name))
    }

    /// Passes bytes, and counts their lines.
    pub fn consume(&mut self, len: usize) {
        let breaks = memchr::memchr2_iter(b'\n', b'\r', &self.rest[..len]);
        self.line += breaks.filter(|&index| !self.rest[index..].starts_with(b"\r\n")).count() as u32;
        self.rest = &self.rest[len..];
    }

    /// Passes blanks and line breaks.
    pub fn skip_space(&mut self) {
        loop {
            self.consume(self.rest.len() - self.rest.trim_ascii_start().len());
            let Some(len) = text::odd_blank(self.rest) else { return };
            self.rest = &self.rest[len..];
        }
    }
}

pub fn read<T>(path: &Path, options: &Options, parse: impl FnOnce(Cursor) -> Result<T>) -> Result<T> {
    source::file(path, &reading(options), |scanner| scan(scanner, parse))
}

pub fn read_stream<T>(
    stream: impl Read,
    name: &str,
    options: &Options,
    parse: impl FnOnce(Cursor) -> Result<T>,
) -> Result<T> {
    source::stream(stream, name, &reading(options), |scanner| scan(scanner, parse))
}

fn reading(options: &Options) -> ReadOptions {
    ReadOptions { timeout: options.timeout, token: options.token.clone(), ..ReadOptions::new() }
}

fn scan<T>(scanner: &mut Scanner, parse: impl FnOnce(Cursor) -> Result<T>) -> Result<T> {
    let bytes = scanner.whole(MOST_MEBIBYTES)?;
    parse(Cursor {
        name: scanner.name,
        rest: &bytes,
        line: 1,
        budget: &Budget::new(scanner.control, UNLIMITED),
    })
}
