//! Gathering keys that arrive together into a paste.
//!
//! A Windows console sends a paste as keys, and so does any terminal without bracketed paste. Taken one by one, a line
//! end would close the field, and the letters of the next line would run as commands.

use crossterm::event::{Event, KeyCode, KeyEventKind, KeyModifiers};

/// Outside a field, a burst of keys needs this many letters to count as a paste rather than as fast typing.
const FEWEST_PASTED_LETTERS: usize = 12;

/// What a key types. AltGr arrives as Ctrl and Alt together, and a bare line feed as Ctrl+J or Ctrl+Enter.
pub(super) fn typed_char(event: &Event) -> Option<char> {
    let key = event.as_key_event()?;
    let held = key.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT);
    match key.code {
        KeyCode::Char('j') if held == KeyModifiers::CONTROL => Some('\n'),
        KeyCode::Char(letter) if held.is_empty() || held.bits().count_ones() == 2 => Some(letter),
        KeyCode::Enter if held == KeyModifiers::CONTROL => Some('\n'),
        KeyCode::Enter => Some('\r'),
        KeyCode::Tab => Some('\t'),
        _ => None,
    }
}

pub(super) fn is_release(event: &Event) -> bool {
    event.as_key_event().is_some_and(|key| key.kind == KeyEventKind::Release)
}

/// Returns the text of a burst of keys if it is a paste. In a field, words followed only by Enter count as typing.
pub(super) fn as_paste(burst: &[Event], is_in_field: bool) -> Option<String> {
    let text: String = burst.iter().filter_map(typed_char).collect();
    let letters = text.chars().filter(|letter| letter.is_alphanumeric()).count();
    let is_paste = match is_in_field {
        true => {
            text.trim_end_matches(['\r', '\n', '\t']).contains(['\r', '\n', '\t'])
                || letters > 0 && text.ends_with("\r\n")
        }
        false => letters >= FEWEST_PASTED_LETTERS && !text.starts_with(['\r', '\t']),
    };
    is_paste.then(|| text.replace("\r\n", "\n").replace('\r', "\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(text: &str) -> Vec<Event> {
        let code = |letter| match letter {
            '\r' => KeyCode::Enter,
            '\t' => KeyCode::Tab,
            _ => KeyCode::Char(letter),
        };
        text.chars().map(|letter| Event::Key(code(letter).into())).collect()
    }

    #[test]
    fn lines_and_cells_are_a_paste_and_a_typed_answer_is_not() {
        assert_eq!(as_paste(&keys("Fonte\rque segue"), true).as_deref(), Some("Fonte\nque segue"));
        assert_eq!(as_paste(&keys("\t2024\r"), true).as_deref(), Some("\t2024\n"));
        assert_eq!(as_paste(&keys("texto que caiu no menu"), false).as_deref(), Some("texto que caiu no menu"));
        let typed = [("001/2026\r", true), ("\r\r", true), ("\t\t\tuq", false), ("\rNome da agência\r", false)];
        assert!(typed.iter().all(|(text, is_in_field)| as_paste(&keys(text), *is_in_field).is_none()));
    }
}
