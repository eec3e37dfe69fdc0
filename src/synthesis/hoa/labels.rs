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
    pub fn label(&mut self, tokens: &mut Tokens, propositions: u32) -> Result<Option<u32>> {
        if !tokens.accept(b'[')? {
            return Ok(None);
        }
        let formula = self.formula(tokens, propositions)?;
        if tokens.accept(b']')? { Ok(Some(formula)) } else { Err(tokens.unexpected("&, | or ]")) }
    }

    fn formula(&mut self, tokens: &mut Tokens, propositions: u32) -> Result<u32> {
        let formula = tokens.formula(&mut self.parser, Negation::Allowed, |tokens| match tokens.next {
            Token::Integer(_) => Ok(Op::Literal(tokens.index("proposition", propositions, "AP")?, true)),
            Token::Alias(name) => {
                let undefined = || tokens.error(format_args!("no earlier `Alias:` defines {}", quote(name)));
                let formula = *self.aliases.get(name).ok_or_else(undefined)?;
                tokens.advance().map(|()| Op::Alias(formula))
            }
            _ => Err(tokens.unexpected("a proposition's number, an alias, t or f")),
        })?;
        tokens.file.budget.number_list(&mut self.formulas, formula)
    }
}
