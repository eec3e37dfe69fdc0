//! Text from files and callers, made fit for a message: it cannot steer a terminal, nor flood one.

/// How many characters a long text keeps of its start and of its end.
const KEPT: (usize, usize) = (300, 700);
const QUOTED: usize = 40;

/// Whether a terminal takes the character for a command, or reorders the text around it.
pub fn steers(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with escapes for what steers, and without its middle if it is very long.
pub fn line(text: &str) -> String {
    let head = text.char_indices().nth(KEPT.0).map_or(text.len(), |(index, _)| index);
    let tail = text[head..].char_indices().nth_back(KEPT.1).map_or(head, |(index, _)| head + index);
    let mut shown = String::new();
    for character in [&text[..head], if head < tail { "..." } else { "" }, &text[tail..]]
        .map(str::chars)
        .into_iter()
        .flatten()
    {
        if steers(character) { shown.extend(character.escape_default()) } else { shown.push(character) }
    }
    shown
}

/// The start of a name or a value, in quotes.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(QUOTED) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
