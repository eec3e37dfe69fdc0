//! What a reader doubts but does not refuse. Each kind of doubt is reported once, with a count.

use crate::game::Warning;
use std::cell::RefCell;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    UnusedNumbers,
    UnusedOption,
    UnusedOwner,
    Convention,
    Redefined,
    Format,
    Header,
    VertexWeights,
    Renumbered,
    Rounded,
    Double,
    SwallowedLines,
    SkippedRow,
    MarkedRow,
    RowNames,
    Direction,
}

#[derive(Default)]
pub struct Warnings(RefCell<Vec<(Doubt, Warning)>>);

impl Warnings {
    /// Only the first of each kind needs its message.
    pub fn add(&self, doubt: Doubt, message: impl FnOnce() -> String) {
        let mut warnings = self.0.borrow_mut();
        match warnings.iter_mut().find(|(kind, _)| *kind == doubt) {
            Some((_, warning)) => warning.repeat(),
            None => warnings.push((doubt, Warning::new(&message()))),
        }
    }

    pub fn take(&self) -> Vec<Warning> {
        self.0.take().into_iter().map(|(_, warning)| warning).collect()
    }
}
