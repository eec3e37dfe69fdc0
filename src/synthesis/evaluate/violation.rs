//! A run that shows a controller to be incorrect.

use crate::printable;
use crate::synthesis::names::Shown;
use std::fmt;

/// The values of the propositions in one step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// In the order of [`Specification::inputs`](crate::synthesis::Specification::inputs).
    pub inputs: Vec<bool>,
    /// In the order of [`Specification::outputs`](crate::synthesis::Specification::outputs). It is empty in a
    /// last step to which the controller has no answer.
    pub outputs: Vec<bool>,
}

/// A run of a controller that the specification rejects. It prints as its cause and one line for each step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The first steps. If there is no cycle, the last of them has no transition.
    pub prefix: Vec<Step>,
    /// The steps that then repeat for ever.
    pub cycle: Vec<Step>,
    pub(super) cause: String,
    /// Of the inputs and of the outputs.
    pub(super) names: [Vec<String>; 2],
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:", printable::line(&self.cause))?;
        for (place, step) in self.prefix.iter().chain(&self.cycle).enumerate() {
            if place == self.prefix.len() {
                f.write_str("\n  for ever:")?;
            }
            write!(f, "\n{:>5}.", place + 1)?;
            for (values, names, separator) in
                [(&step.inputs, &self.names[0], ""), (&step.outputs, &self.names[1], " /")]
            {
                f.write_str(separator)?;
                for (&value, name) in values.iter().zip(names) {
                    write!(f, " {}{}", if value { "" } else { "!" }, Shown(name))?;
                }
            }
        }
        Ok(())
    }
}
