//! From a formula to its diagram. Only the result is kept.

use super::guard::Rule;
use super::{Diagram, Diagrams, Set, Variable, in_pairs};
use crate::error::Result;
use crate::memory::{self, Grow};
use crate::synthesis::budget::Numbering;
use crate::synthesis::formula::Op;
use biodivine_lib_bdd::op_function;

/// Most literals end up in a conjunction, which is built at once.
enum Operand {
    Literal(Variable, bool),
    Built(Diagram),
}

impl Diagrams<'_> {
    /// The set of each formula, given the variable of each proposition.
    pub fn compile_all(&mut self, formulas: &Numbering<Vec<Op>>, variables: &[Variable]) -> Result<Vec<Set>> {
        let mut sets = memory::with_capacity(formulas.len())?;
        for formula in formulas {
            sets.push(self.compile(formula, variables, &sets)?);
        }
        Ok(sets)
    }

    pub fn compile(&mut self, formula: &[Op], variables: &[Variable], aliases: &[Set]) -> Result<Set> {
        self.keep(self.budget.scratch(|| self.run(formula, variables, aliases))?)
    }

    fn run(&self, formula: &[Op], variables: &[Variable], aliases: &[Set]) -> Result<Diagram> {
        let (mut stack, mut literals) = (Vec::new(), Vec::new());
        for &op in formula {
            let built = match op {
                Op::Literal(proposition, value) => {
                    stack.try_push(Operand::Literal(variables[proposition as usize], value))?;
                    continue;
                }
                Op::Constant(value) => self.export(if value { Set::ALL } else { Set::EMPTY })?,
                Op::Alias(number) => self.export(aliases[number as usize])?,
                Op::Letter(bits) => {
                    literals.try_extend((0..).zip(variables).map(|(bit, &at)| (at, bits >> bit & 1 == 1)))?;
                    self.chain(&mut literals)?
                }
                Op::Not => self.apply(self.get(Set::ALL), &self.pop(&mut stack)?, op_function::and_not)?,
                Op::And(count) => {
                    let mut parts = Vec::new();
                    for operand in stack.drain(stack.len() - count as usize..) {
                        match operand {
                            Operand::Literal(variable, value) => literals.try_push((variable, value))?,
                            Operand::Built(diagram) => parts.try_push(diagram)?,
                        }
                    }
                    parts.try_push(self.chain(&mut literals)?)?;
                    self.join(parts, op_function::and)?
                }
                Op::Or(count) => {
                    let mut parts = memory::with_capacity(count as usize)?;
                    (0..count).try_for_each(|_| self.pop(&mut stack).map(|part| parts.push(part)))?;
                    self.join(parts, op_function::or)?
                }
            };
            literals.clear();
            self.budget.spend(built.bytes())?;
            stack.try_push(Operand::Built(built))?;
        }
        self.pop(&mut stack)
    }

    fn pop(&self, stack: &mut Vec<Operand>) -> Result<Diagram> {
        match stack.pop().expect("the parser counted the operands") {
            Operand::Literal(variable, value) => self.chain(&mut vec![(variable, value)]),
            Operand::Built(diagram) => Ok(diagram),
        }
    }

    fn join(&self, parts: Vec<Diagram>, rule: impl Rule) -> Result<Diagram> {
        let join = |left, right| {
            let joined = self.apply(&left, &right, rule)?;
            self.budget.spend(joined.bytes().saturating_sub(left.bytes() + right.bytes())).map(|()| joined)
        };
        Ok(self.budget.scratch(|| in_pairs(parts, join))?.expect("an operator has operands"))
    }
}
