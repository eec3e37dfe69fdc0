//! The columns that a table may have, and their names.

use crate::game::Convention;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    From,
    To,
    Weight,
    Owner,
    Priority,
    Label,
    Start,
}

const NAMES: [(&str, Column); 14] = [
    ("from", Column::From),
    ("source", Column::From),
    ("src", Column::From),
    ("to", Column::To),
    ("target", Column::To),
    ("dst", Column::To),
    ("weight", Column::Weight),
    ("owner", Column::Owner),
    ("player", Column::Owner),
    ("priority", Column::Priority),
    ("minevenpriority", Column::Priority),
    ("maxevenpriority", Column::Priority),
    ("label", Column::Label),
    ("start", Column::Start),
];

/// Whether a heading is `name`, apart from letter case, blanks, punctuation and other scripts.
pub fn is_called(heading: &[u8], name: &str) -> bool {
    let letters = heading.iter().take(64).filter(|byte| byte.is_ascii_alphanumeric());
    letters.map(u8::to_ascii_lowercase).eq(name.bytes())
}

impl Column {
    pub fn named(heading: &[u8]) -> Option<Column> {
        NAMES.iter().find(|(name, _)| is_called(heading, name)).map(|&(_, column)| column)
    }
}

/// The convention that the heading of the priorities states.
pub fn convention(heading: &[u8]) -> Option<Convention> {
    let stating = [("minevenpriority", Convention::MinEven), ("maxevenpriority", Convention::MaxEven)];
    stating.into_iter().find(|(name, _)| is_called(heading, name)).map(|(_, convention)| convention)
}
