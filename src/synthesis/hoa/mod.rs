//! Reading the Hanoi Omega-Automata format, with `controllable-AP` and weights on edges.

mod acceptance;
mod body;
mod header;
mod labels;
mod tokens;

use super::automaton::Automaton;
use super::file::Cursor;
use crate::error::{ErrorKind, Result};
use tokens::{Token, Tokens};

/// Reads the file's one automaton. Those that their writer abandoned with `--ABORT--` do not count.
pub fn read(file: Cursor) -> Result<Automaton> {
    let (mut tokens, mut found) = (Tokens::new(file)?, None);
    loop {
        let line = tokens.line;
        match header::read(&mut tokens).and_then(|header| body::read(header, &mut tokens)) {
            Ok(_) if found.is_some() => {
                let message = "a second automaton starts here; give each its own file, or join them with \
                               Spot's `autfilt --product`";
                return Err(tokens.file.error_at(line, ErrorKind::Parse, message));
            }
            Ok(automaton) => found = Some(automaton),
            Err(error) if error.kind() == ErrorKind::Parse && is_abandoned(&mut tokens) => {
                tokens.advance()?
            }
            Err(error) => return Err(error),
        }
        if tokens.next == Token::Nothing {
            return found.ok_or_else(|| tokens.error("the automaton's writer abandoned it with --ABORT--"));
        }
    }
}

/// Passes the rest of an automaton that cannot be read.
fn is_abandoned(tokens: &mut Tokens) -> bool {
    while !matches!(tokens.next, Token::Abort | Token::End | Token::Nothing | Token::Header(b"HOA")) {
        if tokens.advance().is_err() {
            return false;
        }
    }
    tokens.next == Token::Abort
}
