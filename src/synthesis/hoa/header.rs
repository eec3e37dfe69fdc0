//! From `HOA:` to `--BODY--`. The items may come in any order.

use super::acceptance::Condition;
use super::labels::Labels;
use super::tokens::{self, Token, Tokens};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::io::text::quote;
use crate::game::Warning;
use crate::memory::Grow;
use crate::printable;
use crate::synthesis::automaton::MOST_PROPOSITIONS;
use crate::synthesis::budget::Numbering;
use crate::synthesis::formula;

pub struct Header<'a> {
    pub items: Items<'a>,
    pub condition: Condition,
}

#[derive(Default)]
pub struct Items<'a> {
    pub states: Option<u32>,
    pub start: Option<u32>,
    pub propositions: Numbering<String>,
    pub controllable: Option<Vec<u32>>,
    pub labels: Labels<'a>,
    pub unknown: Option<Warning>,
    condition: Option<Condition>,
    start_line: u32,
    /// The greatest proposition that an item names, and its line.
    greatest: Option<(u32, u32)>,
}

pub fn read<'a>(tokens: &mut Tokens<'a>) -> Result<Header<'a>> {
    if tokens.next != Token::Header(b"HOA") {
        return Err(tokens.unexpected("an automaton that starts with `HOA: v1`"));
    }
    tokens.advance()?;
    if !matches!(tokens.next, Token::Word(version) if version == b"v1" || version.starts_with(b"v1.")) {
        return Err(tokens.unexpected("the version v1"));
    }
    tokens.advance()?;
    let mut items = Items::default();
    while tokens.next != Token::Body {
        items.read_item(tokens)?;
    }

    let propositions = items.propositions.len() as u32;
    let missing = |line, what, index, count, header| {
        Err(tokens.file.error_at(line, ErrorKind::Parse, tokens::missing(what, index, count, header)))
    };
    if let Some((proposition, line)) = items.greatest.filter(|&(greatest, _)| greatest >= propositions) {
        return missing(line, "proposition", proposition, propositions, "AP");
    }
    if let Some((start, states)) = items.start.zip(items.states).filter(|(start, states)| start >= states) {
        return missing(items.start_line, "state", start, states, "States");
    }
    let condition = items.condition.take().ok_or_else(|| {
        tokens.error("the header has no `Acceptance:`; to accept every run, add `Acceptance: 0 t`")
    })?;
    tokens.advance().map(|()| Header { items, condition })
}

impl<'a> Items<'a> {
    fn read_item(&mut self, tokens: &mut Tokens<'a>) -> Result<()> {
        let (Token::Header(name), line) = (tokens.next, tokens.line) else {
            return Err(tokens.unexpected("a header item or --BODY--"));
        };
        match name {
            b"HOA" | b"State" => return Err(tokens.unexpected("--BODY--")),
            b"States" if self.states.is_some() => return Err(repeated(tokens, name)),
            b"AP" if !self.propositions.is_empty() => return Err(repeated(tokens, name)),
            b"Acceptance" if self.condition.is_some() => return Err(repeated(tokens, name)),
            b"controllable-AP" if self.controllable.is_some() => return Err(repeated(tokens, name)),
            b"spot-state-player" | b"spot.state-player" => {
                return Err(tokens.error(
                    "this automaton takes one edge for the inputs and another for the outputs; write it with \
                     one edge per step, as Spot's `unsplit_2step` does",
                ));
            }
            _ => tokens.advance()?,
        }
        match name {
            b"States" => self.states = Some(tokens.integer("the number of states")?),
            b"Start" => self.read_start(tokens)?,
            b"AP" => self.read_propositions(tokens)?,
            b"Acceptance" => self.condition = Some(Condition::read(tokens)?),
            b"Alias" => {
                let formula = self.labels.define(tokens)?;
                let named = formula::propositions(&self.labels.formulas[formula as usize]);
                self.greatest = self.greatest.max(named.max().map(|greatest| (greatest, line)));
            }
            b"controllable-AP" => {
                let controllable = self.controllable.insert(Vec::new());
                while let Token::Integer(proposition) = tokens.next {
                    controllable.try_push(proposition)?;
                    self.greatest = self.greatest.max(Some((proposition, tokens.line)));
                    tokens.advance()?;
                }
            }
            _ => self.skip_item(tokens, name, line)?,
        }
        Ok(())
    }

    fn read_start(&mut self, tokens: &mut Tokens) -> Result<()> {
        let line = tokens.line;
        let start = tokens.integer("the number of a state")?;
        refuse_alternation(tokens)?;
        if self.start.is_some_and(|first| first != start) {
            let message = "a second start state makes the automaton nondeterministic; Spot's \
                           `autfilt --deterministic --parity` converts it";
            return Err(tokens.file.error_at(line, ErrorKind::Parse, message));
        }
        (self.start, self.start_line) = (Some(start), line);
        Ok(())
    }

    fn read_propositions(&mut self, tokens: &mut Tokens) -> Result<()> {
        if matches!(tokens.next, Token::Integer(count) if count as usize > MOST_PROPOSITIONS) {
            return Err(
                tokens.limit_error(format_args!("an automaton has at most {MOST_PROPOSITIONS} propositions"))
            );
        }
        let count = tokens.integer("the number of propositions")?;
        for place in 0..count {
            let line = tokens.line;
            let Some(name) = tokens.text()? else {
                return Err(tokens.unexpected(format_args!("the quoted name of proposition {place}")));
            };
            if self.propositions.contains(&name) {
                let message = format_args!("two propositions are called {}", printable::quote(&name));
                return Err(tokens.file.error_at(line, ErrorKind::Parse, message));
            }
            tokens.file.budget.number(&mut self.propositions, name)?;
        }
        if let Token::Text(_) = tokens.next {
            return Err(tokens.error(format_args!("`AP:` declares {count} propositions, but names more")));
        }
        Ok(())
    }

    /// By the format's rule, only an item whose name starts with a capital can change the meaning.
    fn skip_item(&mut self, tokens: &mut Tokens, name: &[u8], line: u32) -> Result<()> {
        match &mut self.unknown {
            _ if !name[0].is_ascii_uppercase() => {}
            Some(warning) => warning.repeat(),
            None => {
                let (file, name) = (tokens.file.name, quote(name));
                let message = format!("{file}:{line}: the header item {name} is unknown, and is ignored");
                self.unknown = Some(Warning::new(&message));
            }
        }
        while let Token::Word(_) | Token::Integer(_) | Token::Text(_) | Token::Symbol(b'!') = tokens.next {
            tokens.advance()?;
        }
        Ok(())
    }
}

fn repeated(tokens: &Tokens, name: &[u8]) -> Error {
    tokens.error(format_args!("the header has {} twice; keep one", quote(name)))
}

/// Fails if a conjunction of states goes on.
pub fn refuse_alternation(tokens: &Tokens) -> Result<()> {
    if tokens.next != Token::Symbol(b'&') {
        return Ok(());
    }
    Err(tokens.error(
        "a conjunction of states makes the automaton alternating; Spot's `autfilt --deterministic --parity` \
         converts it if it is weak, as those from LTL are",
    ))
}
