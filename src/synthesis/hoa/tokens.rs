//! The tokens of HOA. Line breaks mean nothing, and comments nest.

use crate::error::{Error, ErrorKind, Result};
use crate::formats::io::text;
use crate::synthesis::file::Cursor;
use crate::synthesis::formula::{Op, Parser, Piece};
use crate::synthesis::names;
use std::fmt::Display;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Token<'a> {
    /// Without its colon.
    Header(&'a [u8]),
    Word(&'a [u8]),
    Alias(&'a [u8]),
    Integer(u32),
    /// What stands between the quotes.
    Text(&'a [u8]),
    /// What stands between `<` and `>`.
    Weight(&'a [u8]),
    Symbol(u8),
    Body,
    End,
    Abort,
    Nothing,
}

/// Whether a formula may have `!`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Negation {
    Allowed,
    Forbidden,
}

pub struct Tokens<'a> {
    pub file: Cursor<'a>,
    pub next: Token<'a>,
    /// Where `next` starts.
    pub line: u32,
    from_next: &'a [u8],
}

impl<'a> Tokens<'a> {
    pub fn new(file: Cursor<'a>) -> Result<Tokens<'a>> {
        let mut tokens = Tokens { next: Token::Nothing, line: file.line, from_next: file.rest, file };
        tokens.advance().map(|()| tokens)
    }

    pub fn error(&self, message: impl Display) -> Error {
        self.file.error_at(self.line, ErrorKind::Parse, message)
    }

    pub fn limit_error(&self, message: impl Display) -> Error {
        self.file.error_at(self.line, ErrorKind::Limit, message)
    }

    #[cold]
    pub fn unexpected(&self, expected: impl Display) -> Error {
        if self.next == Token::Nothing {
            return self.error(format_args!("expected {expected}, but the file ends; it may be truncated"));
        }
        let found = &self.from_next[..self.from_next.len() - self.file.rest.len()];
        self.error(format_args!("expected {expected}, but found {}", text::quote(found)))
    }

    #[inline]
    pub fn advance(&mut self) -> Result<()> {
        if !matches!(self.file.rest.first(), Some(b'!'..=b'.' | b'0'..=b'~')) {
            self.skip_comments()?;
        }
        let rest = self.file.rest;
        (self.from_next, self.line) = (rest, if rest.is_empty() { self.line } else { self.file.line });
        let len;
        (self.next, len) = match *rest {
            [symbol @ (b'!' | b'&' | b'|' | b'[' | b']' | b'{' | b'}'), ..] => (Token::Symbol(symbol), 1),
            [b'0'..=b'9', ..] => self.integer_token(rest)?,
            _ => return self.advance_over_rare(rest),
        };
        self.file.rest = &rest[len..];
        Ok(())
    }

    #[inline]
    fn integer_token(&self, rest: &[u8]) -> Result<(Token<'a>, usize)> {
        let (mut integer, mut len) = (0u64, 0);
        while let Some(digit @ b'0'..=b'9') = rest.get(len) {
            (integer, len) = (10 * integer + u64::from(digit - b'0'), len + 1);
            if integer >= 1 << 31 {
                return Err(self.limit_error("a number passes the format's limit of 2147483647"));
            }
        }
        if rest[0] == b'0' && len > 1 {
            return Err(self.error(format_args!(
                "{} has two readings; leave out the first 0",
                text::quote(&rest[..len])
            )));
        }
        Ok((Token::Integer(integer as u32), len))
    }

    fn advance_over_rare(&mut self, rest: &'a [u8]) -> Result<()> {
        // Spot's own headers have dots in their names.
        let in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte);
        let name_end = |start: usize| start + rest[start..].iter().take_while(in_name).count();
        let len;
        (self.next, len) = match *rest {
            [] => (Token::Nothing, 0),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => match rest.split_at(name_end(0)) {
                (name, [b':', ..]) => (Token::Header(name), name.len() + 1),
                (name, _) => (Token::Word(name), name.len()),
            },
            [b'@', ..] if name_end(1) > 1 => (Token::Alias(&rest[..name_end(1)]), name_end(1)),
            [b'"', ..] => {
                let end = names::closing_quote(&rest[1..]);
                let end = end.ok_or_else(|| self.error("this string never ends; close it with \""))?;
                (Token::Text(&rest[1..=end]), end + 2)
            }
            [b'<', ..] => {
                let end = memchr::memchr(b'>', rest);
                let end = end.ok_or_else(|| self.error("this weight never ends; close it with >"))?;
                (Token::Weight(&rest[1..end]), end + 1)
            }
            _ if rest.starts_with(b"--BODY--") => (Token::Body, 8),
            _ if rest.starts_with(b"--END--") => (Token::End, 7),
            _ if rest.starts_with(b"--ABORT--") => (Token::Abort, 9),
            [symbol, ..] => {
                (Token::Symbol(symbol), 1 + rest[1..].iter().take_while(|&&byte| byte >> 6 == 2).count())
            }
        };
        self.file.consume(len);
        self.file.budget.charge(len)
    }

    fn skip_comments(&mut self) -> Result<()> {
        self.file.skip_space();
        while self.file.rest.starts_with(b"/*") {
            let (mut depth, mut len) = (1usize, 2);
            while depth > 0 {
                (depth, len) = match self.file.rest[len..] {
                    [b'/', b'*', ..] => (depth + 1, len + 2),
                    [b'*', b'/', ..] => (depth - 1, len + 2),
                    [_, ..] => (depth, len + 1),
                    [] => {
                        let message = "this comment never ends; close it, and each one in it, with */";
                        return Err(self.file.error_at(self.file.line, ErrorKind::Parse, message));
                    }
                };
            }
            self.file.consume(len);
            self.file.skip_space();
        }
        Ok(())
    }

    /// Takes the next token if it is this symbol.
    pub fn accept(&mut self, symbol: u8) -> Result<bool> {
        if self.next == Token::Symbol(symbol) { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, symbol: u8) -> Result<()> {
        if self.accept(symbol)? { Ok(()) } else { Err(self.unexpected(char::from(symbol))) }
    }

    pub fn integer(&mut self, what: &str) -> Result<u32> {
        let Token::Integer(integer) = self.next else { return Err(self.unexpected(what)) };
        self.advance().map(|()| integer)
    }

    /// Takes a number below `count`, which the line `header` declares.
    pub fn index(&mut self, what: &str, count: u32, header: &str) -> Result<u32> {
        match self.next {
            Token::Integer(index) if index < count => self.advance().map(|()| index),
            Token::Integer(index) => Err(self.error(missing(what, index, count, header))),
            _ => Err(self.unexpected(format_args!("the number of the {what}"))),
        }
    }

    /// Takes a string, if one comes next.
    pub fn text(&mut self) -> Result<Option<String>> {
        let Token::Text(raw) = self.next else { return Ok(None) };
        if raw.contains(&0) {
            return Err(self.error("there is a NUL byte in this name; remove it"));
        }
        self.advance()?;
        names::unescaped(raw).map(Some)
    }

    /// Takes a formula. `atom` takes an operand other than `t` and `f`, or fails if none comes next.
    #[inline]
    pub fn formula<'p>(
        &mut self,
        parser: &'p mut Parser,
        negation: Negation,
        mut atom: impl FnMut(&mut Self) -> Result<Op>,
    ) -> Result<&'p [Op]> {
        parser.restart();
        loop {
            let piece = match self.next {
                Token::Symbol(symbol) if symbol != b'!' || negation == Negation::Allowed => {
                    Piece::Symbol(symbol)
                }
                Token::Word(word @ (b"t" | b"f")) => Piece::Atom(Op::Constant(word == b"t")),
                _ => Piece::Symbol(0),
            };
            if parser
                .feed(piece)
                .map_err(|error| error.at(format_args!("{}:{}", self.file.name, self.line)))?
            {
                self.advance()?;
            } else if parser.wants_operand() {
                parser.feed(Piece::Atom(atom(self)?))?;
            } else {
                return parser.finish()?.ok_or_else(|| self.unexpected("&, | or )"));
            }
            self.file.budget.charge(1)?;
        }
    }
}

pub fn missing(what: &str, index: u32, count: u32, header: &str) -> String {
    format!("there is no {what} {index}; `{header}:` declares {count}, numbered from 0")
}
