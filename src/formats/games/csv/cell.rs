//! Text in a CSV cell.

use std::fmt;

/// A spreadsheet takes a cell that starts with one of these for a formula, unless `'` comes first.
pub const NEEDS_APOSTROPHE: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

/// Prints as the cell that a spreadsheet shows as this text.
pub struct Text<'a>(pub &'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let guard = if self.0.starts_with(NEEDS_APOSTROPHE) { "'" } else { "" };
        let quote = if self.0.contains([',', ';', '"', '\t', '\n', '\r']) { "\"" } else { "" };
        write!(f, "{quote}{guard}")?;
        for part in self.0.split_inclusive('"') {
            write!(f, "{part}{}", if part.ends_with('"') { "\"" } else { "" })?;
        }
        f.write_str(quote)
    }
}
