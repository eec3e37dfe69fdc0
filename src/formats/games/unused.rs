//! Numbers under names that a reader does not know. They may be what the file is about, so they are never
//! dropped in silence.

use crate::error::Result;
use crate::formats::io::number;
use crate::formats::io::scanner::Scanner;
use crate::formats::io::text;
use crate::formats::io::warnings::Doubt;
use crate::printable::quote;

const MOST_NAMES: usize = 5;
/// Messages show fewer characters of a name than this.
const LONGEST_NAME: usize = 50;

#[derive(Default)]
pub struct Unused {
    /// The first names that hold numbers, and the line of the very first.
    names: Vec<String>,
    line: u64,
    count: u64,
    /// The first name with a number inside its text, as a message shows it, and its line.
    buried: Option<(String, u64)>,
    /// The same for any digit, as in `v1`.
    hint: Option<(String, u64)>,
}

/// Whether the text starts like a number or an amount of money, or names a player.
pub fn is_numeric(value: &str) -> bool {
    let decoration = ['+', '-', '\u{2212}', '\u{2013}', '.', '(', '$', '\u{a3}', '\u{20ac}', '\u{a5}'];
    value.trim_start_matches(decoration).starts_with(|c: char| c.is_ascii_digit())
        || number::named_player(value).is_some()
}

impl Unused {
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Takes note of a value that the game does not use.
    pub fn note(&mut self, name: &str, line: u64, value: &str) {
        if !is_numeric(text::trim(value)) {
            let buried =
                |pair: &[u8]| !pair[0].is_ascii_alphanumeric() && pair[0] != b'_' && pair[1].is_ascii_digit();
            if self.buried.is_none() && value.as_bytes().windows(2).any(buried) {
                self.buried = Some((quote(name), line));
            }
            return self.note_text(name, line, value);
        } else if self.is_empty() {
            self.line = line;
        }
        self.count += 1;
        let name = name.char_indices().nth(LONGEST_NAME).map_or(name, |(end, _)| &name[..end]);
        if self.names.len() < MOST_NAMES && !self.names.iter().any(|known| known == name) {
            self.names.push(name.to_owned());
        }
    }

    /// As [`Unused::note`], for what is most likely just text.
    pub fn note_text(&mut self, name: &str, line: u64, value: &str) {
        if self.hint.is_none() && value.bytes().any(|byte| byte.is_ascii_digit()) {
            self.hint = Some((quote(name), line));
        }
    }

    /// Warns if the game `has_numbers` of its own, and otherwise refuses it. `kind` is what the names name.
    pub fn report(&self, scanner: &Scanner, kind: &str, has_numbers: bool) -> Result<()> {
        let names = self.names.iter().map(|name| quote(name)).collect::<Vec<_>>();
        if let Some((name, line)) = self.buried.as_ref().filter(|_| !has_numbers && names.is_empty()) {
            let message = format_args!(
                "there is no `weight` {kind}, and {name} is not a known one, but has numbers in its text; \
                 give the weights alone, under `weight`"
            );
            return Err(scanner.error_at(*line, message));
        }
        match (names.first(), &self.hint) {
            (Some(first), _) if !has_numbers => {
                let message = format_args!(
                    "there is no `weight` {kind}, and {first} is not a known one, but holds numbers; \
                     name it with --weight-from, --priority-from or --owner-from, or remove it"
                );
                return Err(scanner.error_at(self.line, message));
            }
            (Some(_), _) => {
                let message = format!(
                    "the numbers under {} are not used; if they matter, pass --weight-from, --priority-from or --owner-from",
                    names.join(", ")
                );
                (0..self.count).for_each(|_| scanner.warn(Doubt::UnusedNumbers, self.line, &message));
            }
            (None, Some((name, line))) if !has_numbers => {
                let message = format_args!(
                    "all weights and priorities are 0, as the file gives none; the digits under {name} are only text"
                );
                scanner.warn(Doubt::UnusedNumbers, *line, message);
            }
            _ => {}
        }
        Ok(())
    }
}
