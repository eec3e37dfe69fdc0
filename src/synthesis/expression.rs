//! The expressions that weights are attached to: names, `!`, `&`, `|` and parentheses.

use super::automaton::Automaton;
use super::formula::{Op, Parser, Piece};
use super::names;
use crate::error::{Error, Result};
use crate::memory;
use crate::printable::quote;

const SYMBOLS: [char; 5] = ['!', '&', '|', '(', ')'];

pub fn parse(text: &str, automaton: &Automaton) -> Result<Vec<Op>> {
    if let Ok(proposition) = automaton.proposition(text) {
        return Ok(vec![Op::Literal(proposition, true)]);
    }
    let (mut parser, mut rest) = (Parser::default(), text.trim_start());
    while !rest.is_empty() {
        let (piece, after) = match rest.strip_prefix(SYMBOLS) {
            // People write && and || too.
            Some(after) if rest.starts_with("&&") || rest.starts_with("||") => {
                (Piece::Symbol(rest.as_bytes()[0]), &after[1..])
            }
            Some(after) => (Piece::Symbol(rest.as_bytes()[0]), after),
            None if parser.wants_operand() => {
                atom(rest, automaton).map(|(op, after)| (Piece::Atom(op), after))?
            }
            None => break,
        };
        if !parser.feed(piece)? {
            break;
        }
        rest = after.trim_start();
    }
    let expected = if parser.wants_operand() { "a name" } else { "&, |, a matching ) or the end" };
    match parser.finish()? {
        Some(formula) if rest.is_empty() => Ok(memory::copied(formula)?),
        _ if !rest.is_empty() => Err(Error::invalid(format!("expected {expected} at {}", quote(rest)))),
        _ => Err(Error::invalid("it ends too early; a name or a ) is missing")),
    }
}

/// The name at the start of the text, bare or quoted as in HOA, and what follows it.
fn atom<'a>(text: &'a str, automaton: &Automaton) -> Result<(Op, &'a str)> {
    let Some(quoted) = text.strip_prefix('"') else {
        let end = text.find(|c: char| c.is_whitespace() || SYMBOLS.contains(&c));
        let (name, rest) = text.split_at(end.unwrap_or(text.len()));
        return match (automaton.proposition(name), name) {
            (Err(_), "t" | "true") => Ok((Op::Constant(true), rest)),
            (Err(_), "f" | "false") => Ok((Op::Constant(false), rest)),
            (proposition, _) => Ok((Op::Literal(proposition?, true), rest)),
        };
    };
    let end = names::closing_quote(quoted.as_bytes());
    let end = end.ok_or_else(|| Error::invalid("a quoted name never ends; close it with \""))?;
    let proposition = automaton.proposition(&names::unescaped(&quoted.as_bytes()[..end])?)?;
    Ok((Op::Literal(proposition, true), &quoted[end + 1..]))
}
