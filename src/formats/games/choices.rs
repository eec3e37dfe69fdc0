//! What the caller chose, held against what the file says.

use crate::error::Error;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::formats::io::warnings::Doubt;
use crate::formats::{Format, ReadOptions};
use crate::game::Convention;
use crate::printable::quote;

/// What the caller may take from a column or an attribute of any name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Weight,
    Priority,
    Owner,
}

impl Part {
    pub const ALL: [Part; 3] = [Part::Weight, Part::Priority, Part::Owner];

    /// The name that the caller chose for it.
    pub fn chosen(self, options: &ReadOptions) -> Option<&str> {
        [&options.weight_from, &options.priority_from, &options.owner_from][self as usize].as_deref()
    }

    /// Whether the caller chose this name for it, in any letter case.
    pub fn is_called(self, options: &ReadOptions, name: &str) -> bool {
        fn folded(name: &str) -> impl Iterator<Item = char> {
            text::trim(name).chars().flat_map(char::to_lowercase)
        }
        self.chosen(options).is_some_and(|chosen| folded(chosen).eq(folded(name)))
    }

    pub fn flag(self) -> &'static str {
        ["--weight-from", "--priority-from", "--owner-from"][self as usize]
    }

    /// Says that the file has no such `kind` of thing as the caller chose.
    pub fn absent(self, scanner: &Scanner, line: u64, kind: &str) -> Error {
        let name = quote(self.chosen(scanner.options).unwrap_or_default());
        scanner.error_at(line, format_args!("there is no {kind} {name}; correct {}", self.flag()))
    }
}

/// Warns of each choice that this format has no use for.
pub fn check_use(scanner: &Scanner, format: Format) {
    for part in Part::ALL.into_iter().filter(|part| part.chosen(scanner.options).is_some()) {
        let used = match format {
            Format::Csv | Format::Dot => true,
            Format::PgSolver => part == Part::Weight && part.is_called(scanner.options, "priority"),
            _ => false,
        };
        if !used {
            let message = format_args!("{} has no effect, as this format has no such names", part.flag());
            scanner.warn(Doubt::UnusedOption, scanner.line, message);
        }
    }
}

/// The convention that the file states on a line, or else the caller's, or else the format's `usual` one.
pub fn convention(scanner: &Scanner, stated: Option<(Convention, u64)>, usual: Convention) -> Convention {
    let wanted = scanner.options.convention;
    let Some((stated, line)) = stated else { return wanted.unwrap_or(usual) };
    if let Some(wanted) = wanted.filter(|&wanted| wanted != stated) {
        let message =
            format_args!("the file says that it is {stated}, so --convention {wanted} has no effect");
        scanner.warn(Doubt::Convention, line, message);
    }
    stated
}
