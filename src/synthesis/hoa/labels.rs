//! Labels and aliases.

use super::tokens::{Negation, Token, Tokens};
use crate::error::Result;
use crate::formats::io::text::quote;
use crate::synthesis::budget::{Map, Numbering};
use crate::synthesis::formula::{Op, Parser};

#[derive(Default)]
pub struct Labels<'a> {
    pub formulas: Numbering<Vec<Op>>,
    aliases: Map<&'a [u8], u32>,
    /// The labels so far, from after their opening brackets. Most come again and again.
    spellings: Map<&'a [u8], u32>,
    parser: Parser,
}

impl<'a> Labels<'a> {
    /// Reads what follows `Alias:`, and returns the formula's number. The propositions may be declared later.
    pub fn define(&mut self, tokens: &mut Tokens<'a>) -> Result<u32> {
        let Token::Alias(name) = tokens.next else { return Err(tokens.unexpected("an alias like @a")) };
        if self.aliases.contains_key(name) {
            return Err(tokens.error(format_args!("the alias {} is defined twice", quote(name))));
        }
        tokens.advance()?;
        let formula = self.formula(tokens, u32::MAX)?;
        tokens.file.budget.insert(&mut self.aliases, name, formula).map(|()| formula)
    }

    /// Takes a label in brackets, if one comes next.
    pub fn label(&mut self, tokens: &mut Tokens<'a>, propositions: u32) -> Result<Option<u32>> {
        if tokens.next != Token::Symbol(b'[') {
            return Ok(None);
        }
        let rest = tokens.file.rest;
        let written = &rest[..memchr::memchr(b']', rest).map_or(0, |end| end + 1)];
        if let Some(&formula) = self.spellings.get(written) {
            tokens.file.consume(written.len());
            tokens.file.budget.charge(written.len())?;
            return tokens.advance().map(|()| Some(formula));
        }
        tokens.advance()?;
        let formula = self.formula(tokens, propositions)?;
        if tokens.next != Token::Symbol(b']') {
            return Err(tokens.unexpected("&, | or ]"));
        }
        // The first bracket may stand in a comment.
        if tokens.file.rest.len() + written.len() == rest.len() {
            tokens.file.budget.insert(&mut self.spellings, written, formula)?;
        }
        tokens.advance().map(|()| Some(formula))
    }

    fn formula(&mut self, tokens: &mut Tokens, propositions: u32) -> Result<u32> {
        let formula = tokens.formula(&mut self.parser, Negation::Allowed, |tokens| match tokens.next {
            Token::Integer(_) => Ok(Op::Literal(tokens.index("proposition", propositions, "AP")?, true)),
            Token::Alias(name) => {
                let undefined = || tokens.error(format_args!("no earlier `Alias:` defines {}", quote(name)));
                let formula = *self.aliases.get(name).ok_or_else(undefined)?;
                // A mere name for a proposition must not hide which ones stand side by side.
                let op =
                    if let [only] = self.formulas[formula as usize][..] { only } else { Op::Alias(formula) };
                tokens.advance().map(|()| op)
            }
            _ => Err(tokens.unexpected("a proposition's number, an alias, t or f")),
        })?;
        tokens.file.budget.number_list(&mut self.formulas, formula)
    }
}
