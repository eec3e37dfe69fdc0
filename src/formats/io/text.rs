//! Text as people save it.

use crate::printable;
use std::borrow::Cow;

/// UTF-8 where the bytes are valid as such, and Windows-1252, which includes Latin-1, otherwise.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

/// A short piece of input, quoted for a message, without control characters.
pub fn quote(bytes: &[u8]) -> String {
    let start = &bytes[..bytes.len().min(200)];
    let cut = std::str::from_utf8(start)
        .err()
        .filter(|error| error.error_len().is_none() && start.len() < bytes.len());
    printable::quote(&decode(&start[..cut.map_or(start.len(), |error| error.valid_up_to())]))
}

/// The length of the blank at the start of `bytes`, if it is one that only pasting or Windows leaves:
/// a no-break or zero-width space, a byte-order mark, or an end-of-file mark.
pub fn odd_blank(bytes: &[u8]) -> Option<usize> {
    let blanks: [&[u8]; 8] =
        [b"\xc2\xa0", b"\xa0", b"\xef\xbb\xbf", b"\xe2\x80\x8b", b"\xe2\x80\xaf", b"\x1a", b"\x0b", b"\x0c"];
    blanks.into_iter().find(|blank| bytes.starts_with(blank)).map(<[u8]>::len)
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'))
}
