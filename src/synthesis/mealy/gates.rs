//! Building a circuit in which no gate stands twice.

use crate::error::Result;
use crate::memory;
use crate::synthesis::aiger::{FALSE, Literal, TRUE};
use crate::synthesis::budget::{Budget, Numbering};
use crate::synthesis::diagrams::{Diagram, Variable};

pub struct Gates<'b> {
    budget: &'b Budget<'b>,
    /// The literal of the first gate.
    first: Literal,
    pub operands: Numbering<[Literal; 2]>,
}

impl<'b> Gates<'b> {
    pub fn new(first: Literal, budget: &'b Budget<'b>) -> Gates<'b> {
        Gates { budget, first, operands: Numbering::default() }
    }

    pub fn and(&mut self, left: Literal, right: Literal) -> Result<Literal> {
        match [left.min(right), left.max(right)] {
            [low, high] if low == FALSE || low == high ^ 1 => Ok(FALSE),
            [low, high] if low == TRUE || low == high => Ok(high),
            operands => Ok(self.first + 2 * self.budget.number(&mut self.operands, operands)?),
        }
    }

    fn or(&mut self, left: Literal, right: Literal) -> Result<Literal> {
        Ok(self.and(left ^ 1, right ^ 1)? ^ 1)
    }

    /// The or of literals that are sorted by distinct keys. Those whose keys share more leading bits are joined
    /// first, so the tree is shallow, and lists that agree on a range of keys share its gates.
    pub fn any(&mut self, literals: impl IntoIterator<Item = (u32, Literal)>) -> Result<Literal> {
        let mut open: Vec<(u32, Literal)> = Vec::new();
        for next in literals.into_iter().map(Some).chain([None]) {
            while let [.., (left_key, left), (key, right)] = open[..]
                && next.is_none_or(|(next_key, _)| left_key ^ key < key ^ next_key)
            {
                open.truncate(open.len() - 2);
                open.push((key, self.or(left, right)?));
            }
            open.extend(next);
        }
        Ok(open.pop().map_or(FALSE, |(_, any)| any))
    }

    fn choose(&mut self, condition: Literal, [low, high]: [Literal; 2]) -> Result<Literal> {
        match [low, high] {
            _ if low == high => Ok(low),
            [TRUE, _] => self.or(condition ^ 1, high),
            [_, TRUE] => self.or(condition, low),
            _ => {
                let (low, high) = (self.and(condition ^ 1, low)?, self.and(condition, high)?);
                self.or(low, high)
            }
        }
    }

    pub fn diagram(&mut self, diagram: &Diagram, input: impl Fn(Variable) -> Literal) -> Result<Literal> {
        let mut literals = memory::with_capacity(2 + diagram.tests().len())?;
        literals.extend([FALSE, TRUE]);
        for node in diagram.tests() {
            literals.push(
                self.choose(input(node.variable), node.children.map(|child| literals[child as usize]))?,
            );
        }
        Ok(literals[diagram.root() as usize])
    }
}
