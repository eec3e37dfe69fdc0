//! A reader's doubt about a file.

use crate::printable;
use std::fmt;

/// Something in a file that may well be fine, but could make the game another than its author meant.
///
/// It prints as one line that names the first place, the cause and the way out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    message: String,
    count: u64,
}

impl Warning {
    /// How often the file gave this cause for doubt.
    pub fn count(&self) -> u64 {
        self.count
    }

    pub(crate) fn new(message: &str) -> Warning {
        Warning { message: printable::line(message), count: 1 }
    }

    pub(crate) fn repeat(&mut self) {
        self.count += 1;
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if self.count > 1 { write!(f, " ({} like this)", self.count) } else { Ok(()) }
    }
}
