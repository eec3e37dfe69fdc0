//! What goes to standard error.

use crate::printable;
use std::fmt::Display;
use std::io::{self, Write};

/// Prints a line to standard error, if that is still open.
pub fn note(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Says what may not be as the user meant it. The program goes on.
pub fn warn(message: impl Display) {
    note(format_args!("mppg: warning: {}", printable::line(&message.to_string())));
}
