//! Circuits of and gates and latches, and the AIGER format.

mod read;
mod write;

pub use read::read;

use std::borrow::Cow;

/// Twice a variable, plus 1 for its negation. The variables are false, the inputs, the latches and the gates.
pub type Literal = u32;

pub const FALSE: Literal = 0;
pub const TRUE: Literal = 1;

#[derive(Clone, Copy)]
pub struct Latch {
    pub next: Literal,
    /// Nothing if it may start with either value.
    pub reset: Option<bool>,
}

#[derive(Default)]
pub struct Circuit {
    pub inputs: Vec<Option<String>>,
    pub outputs: Vec<(Literal, Option<String>)>,
    pub latches: Vec<Latch>,
    /// Each comes after the gates that it reads.
    pub gates: Vec<[Literal; 2]>,
}

impl Circuit {
    pub fn latch(&self, place: usize) -> Literal {
        2 * (1 + self.inputs.len() + place) as Literal
    }

    pub fn gate(&self, place: usize) -> Literal {
        self.latch(self.latches.len() + place)
    }
}

/// A name as a symbol table has it. The format has no escapes, so control characters are spelled out.
pub fn symbol(name: &str) -> Cow<'_, str> {
    if !name.contains(char::is_control) {
        return name.into();
    }
    let mut spelled = String::new();
    for character in name.chars() {
        if character.is_control() {
            spelled.extend(character.escape_default())
        } else {
            spelled.push(character)
        }
    }
    spelled.into()
}
