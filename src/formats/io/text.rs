//! Text as people save it.

use crate::error::{Halt, Run};
use crate::printable;
use std::borrow::Cow;

/// UTF-8 where the bytes are valid as such, and Windows-1252, which includes Latin-1, otherwise.
#[inline]
pub fn decode(bytes: &[u8]) -> Run<Cow<'_, str>> {
    std::str::from_utf8(bytes).map_or_else(|_| windows_1252(bytes).map(Cow::Owned), |text| Ok(text.into()))
}

#[cold]
fn windows_1252(bytes: &[u8]) -> Run<String> {
    let mut decoder = encoding_rs::WINDOWS_1252.new_decoder_without_bom_handling();
    let mut text = String::new();
    text.try_reserve_exact(decoder.max_utf8_buffer_length(bytes.len()).ok_or(Halt::OutOfMemory)?)?;
    let _whole = decoder.decode_to_string(bytes, &mut text, true);
    Ok(text)
}

/// A short piece of input, quoted for a message, without control characters.
pub fn quote(bytes: &[u8]) -> String {
    let start = &bytes[..bytes.len().min(200)];
    let cut = std::str::from_utf8(start)
        .err()
        .filter(|error| error.error_len().is_none() && start.len() < bytes.len());
    printable::quote(
        &decode(&start[..cut.map_or(start.len(), |error| error.valid_up_to())]).unwrap_or_default(),
    )
}

/// The length of the blank at the start of `bytes`, if it is one that only pasting or Windows leaves:
/// a no-break or zero-width space, a byte-order mark, or an end-of-file mark.
pub fn odd_blank(bytes: &[u8]) -> Option<usize> {
    let blanks: [&[u8]; 8] =
        [b"\xc2\xa0", b"\xa0", b"\xef\xbb\xbf", b"\xe2\x80\x8b", b"\xe2\x80\xaf", b"\x1a", b"\x0b", b"\x0c"];
    blanks.into_iter().find(|blank| bytes.starts_with(blank)).map(<[u8]>::len)
}

#[inline]
pub fn trim(text: &str) -> &str {
    let bytes = text.as_bytes();
    if bytes.first().is_none_or(u8::is_ascii_graphic) && bytes.last().is_none_or(u8::is_ascii_graphic) {
        return text;
    }
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'))
}
