//! Boolean formulas in postfix order, and the one parser for labels, acceptance conditions and weights.

use crate::error::{Error, ErrorKind, Result};
use crate::memory::Grow;

const MOST_NESTING: usize = 4096;

/// Pushes a function on a stack, or combines the topmost ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Constant(bool),
    /// The proposition with this number has this value.
    Literal(u32, bool),
    /// Each proposition has the value of its bit in this number.
    Letter(u32),
    /// The earlier formula with this number.
    Alias(u32),
    Not,
    And(u32),
    Or(u32),
}

/// A piece of a formula as it is written.
#[derive(Clone, Copy)]
pub enum Piece {
    Atom(Op),
    /// One of `!`, `&`, `|`, `(` and `)`. Any other ends the formula.
    Symbol(u8),
}

/// What has been read within a pair of parentheses.
#[derive(Clone, Copy, Default)]
struct Group {
    terms: u32,
    factors: u32,
    negates_next: bool,
}

#[derive(Default)]
pub struct Parser {
    ops: Vec<Op>,
    outer: Vec<Group>,
    group: Group,
    has_operand: bool,
}

impl Parser {
    /// Forgets the last formula, and keeps its room.
    pub fn restart(&mut self) {
        self.ops.clear();
        self.outer.clear();
        (self.group, self.has_operand) = (Group::default(), false);
    }

    pub fn wants_operand(&self) -> bool {
        !self.has_operand
    }

    /// Takes the piece if it can come next, and says whether it did.
    #[inline]
    pub fn feed(&mut self, piece: Piece) -> Result<bool> {
        match (piece, self.has_operand) {
            (Piece::Atom(op), false) => {
                self.ops.try_push(op)?;
                self.end_factor()?;
            }
            (Piece::Symbol(b'!'), false) => self.group.negates_next ^= true,
            (Piece::Symbol(b'('), false) if self.outer.len() == MOST_NESTING => {
                let message = format!("the parentheses pass the limit of {MOST_NESTING} levels");
                return Err(Error::new(ErrorKind::Limit, message));
            }
            (Piece::Symbol(b'('), false) => self.outer.try_push(std::mem::take(&mut self.group))?,
            (Piece::Symbol(b'&'), true) => self.has_operand = false,
            (Piece::Symbol(b'|'), true) => {
                self.end_term()?;
                self.has_operand = false;
            }
            (Piece::Symbol(b')'), true) if !self.outer.is_empty() => {
                self.end_group()?;
                self.group = self.outer.pop().unwrap_or_default();
                self.end_factor()?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The formula, if it can end here.
    pub fn finish(&mut self) -> Result<Option<&[Op]>> {
        if !self.has_operand || !self.outer.is_empty() {
            return Ok(None);
        }
        self.end_group()?;
        Ok(Some(&self.ops))
    }

    #[inline]
    fn end_factor(&mut self) -> Result<()> {
        if std::mem::take(&mut self.group.negates_next) {
            match self.ops.last_mut() {
                Some(Op::Literal(_, value) | Op::Constant(value)) => *value ^= true,
                _ => self.ops.try_push(Op::Not)?,
            }
        }
        self.group.factors += 1;
        self.has_operand = true;
        Ok(())
    }

    fn end_term(&mut self) -> Result<()> {
        self.group.terms += 1;
        let factors = std::mem::take(&mut self.group.factors);
        Ok(self.ops.try_extend((factors > 1).then_some(Op::And(factors)))?)
    }

    fn end_group(&mut self) -> Result<()> {
        self.end_term()?;
        Ok(self.ops.try_extend((self.group.terms > 1).then_some(Op::Or(self.group.terms)))?)
    }
}

/// The propositions that a formula names itself, in order and with repetitions.
pub fn propositions(formula: &[Op]) -> impl Iterator<Item = u32> {
    formula
        .iter()
        .filter_map(|op| if let Op::Literal(proposition, _) = op { Some(*proposition) } else { None })
}
