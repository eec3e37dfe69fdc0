//! Reading numbers out of a file's text, with the place in each error, and a warning where one is doubtful.

use super::number::{self, Field};
use super::scanner::Scanner;
use super::text;
use super::warnings::Doubt;
use crate::error::Result;
use crate::game::{Player, Value};
use crate::printable::quote;

impl Scanner<'_> {
    /// Takes the next token as an integer.
    #[inline]
    pub fn integer(&mut self, field: Field) -> Result<i128> {
        match self.plain_integer(field)? {
            Some(integer) => Ok(integer),
            None => self.unusual(field.name, |scanner, token| scanner.integer_at(scanner.line, field, token)),
        }
    }

    /// Takes the next token as a weight.
    #[inline]
    pub fn weight(&mut self) -> Result<Value> {
        match self.plain_integer(Field::WEIGHT)? {
            Some(integer) => Ok(Value::lowest(integer, 1)),
            None => self.unusual("weight", |scanner, token| scanner.weight_at(scanner.line, token)),
        }
    }

    /// An integer that must stand on the current line.
    #[inline]
    pub fn integer_in_line(&mut self, field: Field) -> Result<i128> {
        self.expect_in_line(field.name)?;
        self.integer(field)
    }

    /// A weight that must stand on the current line.
    #[inline]
    pub fn weight_in_line(&mut self) -> Result<Value> {
        self.expect_in_line("weight")?;
        self.weight()
    }

    #[inline]
    fn expect_in_line(&mut self, name: &str) -> Result<()> {
        if self.at_line_end()? { Err(self.unexpected(format_args!("the {name}"))) } else { Ok(()) }
    }

    /// Takes the next token if it is a few digits in range, as nearly all numbers are.
    #[inline]
    pub fn plain_integer(&mut self, field: Field) -> Result<Option<i128>> {
        let negative = self.peek()? == Some(b'-');
        let (rest, start) = (self.buffered(), usize::from(negative));
        let (mut end, mut magnitude) = (start, 0i64);
        while let Some(&digit @ b'0'..=b'9') = rest.get(end) {
            magnitude = magnitude.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
            end += 1;
        }
        let integer = i128::from(if negative { magnitude.wrapping_neg() } else { magnitude });
        let delimited = matches!(rest.get(end), Some(b' ' | b',' | b';' | b':' | b'\n' | b'\r' | b'\t'));
        let plain = delimited && (1..=18).contains(&(end - start)) && field.holds(integer);
        self.skip(if plain { end } else { 0 });
        Ok(plain.then_some(integer))
    }

    /// Takes the next token, which must be there, and has `parse` say what it means.
    #[cold]
    pub fn unusual<T>(&mut self, name: &str, parse: impl FnOnce(&Scanner, &str) -> Result<T>) -> Result<T> {
        let len = self.token_len();
        if len == 0 {
            return Err(self.unexpected(format_args!("the {name}")));
        }
        let parsed = parse(self, &text::decode(&self.buffered()[..len])?)?;
        self.skip(len);
        Ok(parsed)
    }

    /// The integer that `token` on `line` spells.
    #[inline]
    pub fn integer_at(&self, line: u64, field: Field, token: &str) -> Result<i128> {
        if let Some(integer) = token.parse::<i64>().ok().filter(|&integer| field.holds(integer.into())) {
            return Ok(integer.into());
        }
        self.check_digits(line, token);
        field.parse(token).map_err(|message| self.error_at(line, message))
    }

    /// The weight that `token` on `line` spells.
    #[inline]
    pub fn weight_at(&self, line: u64, token: &str) -> Result<Value> {
        if let Ok(integer) = token.parse::<i64>() {
            return Ok(integer.into());
        }
        let token = text::trim(token);
        self.check_digits(line, token);
        let shorter = number::shorter_double(token);
        if let (Some(shorter), None) = (&shorter, self.options.round) {
            let message = format_args!(
                "the weight {} spells a floating-point number, and is read as its shortest decimal, {shorter}",
                quote(token)
            );
            self.warn(Doubt::Double, line, message);
        }
        number::weight(shorter.as_deref().unwrap_or(token), self.options.round)
            .map_err(|message| self.error_at(line, message))
    }

    /// The owner that `token` on `line` names, by number or by word.
    pub fn owner_at(&self, line: u64, token: &str) -> Result<Player> {
        let named = number::named_player(text::trim(token));
        named.map_or_else(|| self.integer_at(line, Field::OWNER, token).map(number::player), Ok)
    }

    /// Warns if an exponent hides some of the number's digits.
    pub fn check_digits(&self, line: u64, token: &str) {
        if number::looks_rounded(token) {
            let message = format_args!(
                "a spreadsheet has probably rounded {}; save all its digits, or it counts as written",
                quote(token)
            );
            self.warn(Doubt::Rounded, line, message);
        }
    }
}
