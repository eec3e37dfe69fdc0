//! Keeps the operations of `biodivine-lib-bdd` within a budget.
//!
//! They can neither be stopped nor report a failed allocation, but they ask a function of ours about every pair
//! of nodes. That function looks at the clock, and claims the room for the next stretch of work before the
//! operation needs it. After a failure it calls every pair false, which ends the operation at once.

use crate::error::{Error, Halt, Result};
use crate::synthesis::budget::Budget;
use std::cell::{Cell, OnceCell};

/// Bounds on what an operation's tables take, while they grow too.
const BYTES_PER_NODE: usize = 128;
const BYTES_PER_QUESTION: usize = 96;
const LONGEST_STRETCH: usize = 1 << 14;

/// The result for two operands, if the constant ones among them decide it.
pub trait Rule: Fn(Option<bool>, Option<bool>) -> Option<bool> + Copy {}

impl<F: Fn(Option<bool>, Option<bool>) -> Option<bool> + Copy> Rule for F {}

pub struct Guard<'b> {
    budget: &'b Budget<'b>,
    nodes: usize,
    questions: Cell<usize>,
    allowed: Cell<usize>,
    failure: OnceCell<Error>,
}

impl<'b> Guard<'b> {
    /// Runs an operation on diagrams with so many nodes. It must pass its rules through [`Guard::watch`].
    pub fn run<T>(budget: &'b Budget<'b>, nodes: usize, operation: impl FnOnce(&Guard) -> T) -> Result<T> {
        let guard = Guard { budget, nodes, questions: 0.into(), allowed: 0.into(), failure: OnceCell::new() };
        guard.extend()?;
        let result = operation(&guard);
        guard.failure.into_inner().map_or(Ok(result), Err)
    }

    pub fn watch(&self, rule: impl Rule) -> impl Rule {
        move |left, right| {
            self.questions.set(self.questions.get() + 1);
            if self.questions.get() > self.allowed.get() && !self.goes_on() {
                return Some(false);
            }
            rule(left, right)
        }
    }

    #[cold]
    fn goes_on(&self) -> bool {
        self.failure.get().is_none() && self.extend().map_err(|error| self.failure.set(error)).is_ok()
    }

    fn extend(&self) -> Result<()> {
        let stretch = (self.allowed.get() + 2 * self.nodes).min(LONGEST_STRETCH);
        let allowed = self.allowed.get() + stretch;
        self.budget.charge(stretch)?;
        claim(self.budget, self.nodes * BYTES_PER_NODE + allowed * BYTES_PER_QUESTION)?;
        self.allowed.set(allowed);
        Ok(())
    }
}

/// Fails unless both the limit and the allocator have so many bytes to spare.
pub fn claim(budget: &Budget, bytes: usize) -> Result<()> {
    budget.allow(bytes)?;
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(bytes).map_err(Halt::from)?;
    // The compiler would drop an allocation that nothing uses.
    std::hint::black_box(&mut room);
    Ok(())
}
