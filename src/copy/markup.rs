//! Helpers that the Word writer and the HTML writer share.

use crate::case::Style;

/// Escapes text for XML or HTML, and drops control characters.
pub(super) fn escape(text: &str) -> String {
    let is_allowed = |letter: &char| !letter.is_control() && !matches!(letter, '\u{FFFE}' | '\u{FFFF}');
    let text: String = text.replace(['\t', '\n'], " ").chars().filter(is_allowed).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Returns the house style's colour and a pale shade of it, as six hexadecimal digits each.
pub(super) fn colours(style: &Style) -> (String, String) {
    let Ok(accent) = u32::from_str_radix(style.colour.trim_start_matches('#'), 16) else {
        return ("1B3A5C".into(), "EDF1F6".into());
    };
    let pale = accent.to_be_bytes().map(|channel| format!("{:02X}", 255 - (255 - u32::from(channel)) * 8 / 100));
    (format!("{accent:06X}"), pale[1..].concat())
}
