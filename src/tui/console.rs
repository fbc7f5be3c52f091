//! What Windows' classic console needs: it pastes nothing by itself, sends some letters as Alt codes, and draws with a
//! font that has few signs.

use std::collections::BTreeSet;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind};
use ratatui::buffer::Buffer;

use super::keys::holds_control;

/// Each sign that the console's usual fonts lack, with one that they have.
const STAND_INS: [(&str, &str); 6] = [("✓", "√"), ("′", "'"), ("✗", "×"), ("▸", "►"), ("⟨", "‹"), ("⟩", "›")];

/// Whether to draw with plain signs. Windows Terminal, which sets `WT_SESSION`, has a font with all the signs.
pub(super) fn has_few_signs() -> bool {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    is_set("LASTRO_PLAIN_SIGNS") || (cfg!(windows) && !is_set("WT_SESSION"))
}

pub(super) fn use_plain_signs(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        if let Some((_, plain)) = STAND_INS.iter().find(|(sign, _)| *sign == cell.symbol()) {
            cell.set_symbol(plain);
        }
    }
}

/// Whether the event is Ctrl+V, Shift+Insert or a right click. A terminal that pastes by itself never sends these.
pub(super) fn asks_for_clipboard(event: &Event) -> bool {
    match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => match key.code {
            KeyCode::Char('v' | 'V') => holds_control(*key),
            code => code == KeyCode::Insert && key.modifiers.contains(KeyModifiers::SHIFT),
        },
        Event::Mouse(mouse) => mouse.kind == MouseEventKind::Down(MouseButton::Right),
        _ => false,
    }
}

/// A letter that the keyboard lacks, such as `−` or `“`, arrives as the release of a key that was never pressed.
#[derive(Default)]
pub(super) struct AltCodes {
    /// The letters that are held down, in lower case because Shift may be released before the letter.
    pressed: BTreeSet<String>,
}

impl AltCodes {
    /// Turns the release of a letter that was never pressed into a press. Any other event is returned unchanged.
    pub fn restore(&mut self, event: Event) -> Event {
        let Event::Key(KeyEvent { code: KeyCode::Char(letter), kind, .. }) = event else { return event };
        // A dead key is released without having typed anything.
        if letter.is_ascii() || "´¨".contains(letter) {
            return event;
        }
        let key = letter.to_lowercase().collect();
        if kind != KeyEventKind::Release {
            self.pressed.insert(key);
            return event;
        }
        if self.pressed.remove(&key) { event } else { Event::Key(KeyCode::Char(letter).into()) }
    }
}
