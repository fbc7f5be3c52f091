//! The events that Windows' classic console sends, and the signs that its fonts have. Windows itself is not run.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::User;
use crate::tui::app::Effect;
use crate::tui::console::AltCodes;

#[test]
fn each_way_of_pasting_asks_for_the_clipboard() {
    let mut user = User::with_example("aresc-2017");
    user.step("Documento").choose("Processo");
    let click =
        MouseEvent { kind: MouseEventKind::Down(MouseButton::Right), column: 9, row: 9, modifiers: KeyModifiers::NONE };
    let keys = [(KeyCode::Char('v'), KeyModifiers::CONTROL), (KeyCode::Insert, KeyModifiers::SHIFT)];
    for event in keys.map(|(code, held)| Event::Key(KeyEvent::new(code, held))).into_iter().chain([Event::Mouse(click)])
    {
        assert!(matches!(user.send(&event).app.effect.take(), Some(Effect::ReadClipboard)), "{event:?}");
    }
    let release = KeyEvent::new_with_kind(KeyCode::Char('v'), KeyModifiers::CONTROL, KeyEventKind::Release);
    assert!(user.send(&Event::Key(release)).app.effect.is_none());
}

#[test]
fn a_letter_that_comes_only_as_a_release_is_typed_once() {
    use KeyEventKind::{Press, Release};
    let (mut user, mut codes) = (User::with_example("aresc-2017"), AltCodes::default());
    user.step("Documento").choose("Processo").keys("Ctrl+u");
    let sent = [
        ('−', Release),
        ('1', Press),
        ('1', Release),
        ('Ç', Press),
        ('ç', Release),
        ('´', Release),
        ('á', Press),
        ('a', Release),
        ('”', Release),
    ];
    for (letter, kind) in sent {
        user.send(&codes.restore(Event::Key(KeyEvent::new_with_kind(KeyCode::Char(letter), KeyModifiers::NONE, kind))));
    }
    assert!(user.keys("Enter").case().contains("\"−1Çá”\""), "{}", user.case());
}

#[test]
fn every_step_and_its_chart_are_drawn_without_the_signs_that_the_console_lacks() {
    let mut user = User::with_example("aresc-2017");
    (user.app.has_few_signs, user.size) = (true, (160, 50));
    let mut all = String::new();
    for step in 0..user.app.steps.len() {
        user.app.go_to_step(step);
        all += &user.screen();
    }
    let is_known = |letter: &char| u32::from(*letter) < 0x400 || "–—‘’“”•…‹›−←↑→↓√─│┌┐└┘├▀▄█▲►▼○●".contains(*letter);
    assert_eq!(all.chars().filter(|letter| !is_known(letter)).collect::<String>(), "");
    assert!(all.contains('▀') && all.contains("√ Documento"));
}
