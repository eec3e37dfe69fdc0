//! What goes to standard error.

use std::fmt::Display;
use std::io::{self, Write};

/// Prints a line to standard error, if that is still open.
pub fn note(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}
