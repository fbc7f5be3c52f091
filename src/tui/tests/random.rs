//! Keys, clicks and sizes at random.

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use proptest::prelude::*;

use super::{User, key};
use crate::messages as m;
use crate::support::testing::seeded;

#[derive(Clone, Debug)]
enum Input {
    Send(Event),
    Resize(u16, u16),
}

fn inputs() -> impl Strategy<Value = Input> {
    let keys = "Enter Enter Enter Enter Esc Esc Tab Tab Tab BackTab Up Down Down Down Down Home End Backspace Ctrl+s Ctrl+z u r j d m x e ? 1 5 % , é \" {";
    let click = |(column, row)| {
        Event::Mouse(MouseEvent {
            kind: MouseEventKind::Down(MouseButton::Left),
            column,
            row,
            modifiers: KeyModifiers::NONE,
        })
    };
    prop_oneof![
        30 => prop::sample::select(keys.split(' ').collect::<Vec<_>>()).prop_map(|name| Input::Send(key(name))),
        2 => prop::sample::select(vec!["4,5%", "a\tb\n1\t2", "日本語\u{1b}[2J", "jun/2010"]).prop_map(|text| Input::Send(Event::Paste(text.into()))),
        2 => (0..100_u16, 0..30_u16).prop_map(click).prop_map(Input::Send),
        3 => (0..170_u16, 0..60_u16).prop_map(|(width, height)| Input::Resize(width, height)),
    ]
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn random_keys_and_sizes_never_panic_or_leave_an_unreadable_case(inputs in prop::collection::vec(inputs(), 150)) {
        let mut user = User::with_example("aresc-2017");
        for input in inputs {
            // The browser could otherwise wander out of the test's own folder.
            if user.app.session.is_none() || !user.app.last_browsed.starts_with(&user.app.home) {
                user.app.last_browsed = user.app.home.clone();
                user.app.dialog = None;
                user.app.open(crate::snapshot::Folder::open(&user.path("caso")).unwrap());
            }
            let offers_download = user.app.page.rows.iter().any(|row| row.label == m::download_row());
            match input {
                // A test never uses the network.
                Input::Send(event) if offers_download && (event == key("Enter") || event.is_mouse()) => {}
                Input::Send(event) => _ = user.send(&event),
                Input::Resize(width, height) => user.size = (width, height),
            }
        }
        prop_assert!(crate::engine::Study::of_folder(&crate::snapshot::Folder::open(&user.path("caso")).unwrap()).is_ok());
    }
}
