//! Text in a CSV cell.

/// A spreadsheet takes a cell that starts with one of these for a formula, unless `'` comes first.
pub const NEEDS_APOSTROPHE: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

/// The cell that a spreadsheet shows as `text`.
pub fn text(text: &str) -> String {
    let guard = if text.starts_with(NEEDS_APOSTROPHE) { "'" } else { "" };
    if text.contains([',', ';', '"', '\t', '\n', '\r']) {
        return format!("\"{guard}{}\"", text.replace('"', "\"\""));
    }
    format!("{guard}{text}")
}
