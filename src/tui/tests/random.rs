//! Keys, clicks and sizes at random.

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use proptest::prelude::*;

use super::{User, key};
use crate::messages as m;
use crate::support::testing::seeded;

#[derive(Clone, Debug)]
enum Deed {
    Send(Event),
    Resize(u16, u16),
}

fn deeds() -> impl Strategy<Value = Deed> {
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
        30 => prop::sample::select(keys.split(' ').collect::<Vec<_>>()).prop_map(|name| Deed::Send(key(name))),
        2 => prop::sample::select(vec!["4,5%", "a\tb\n1\t2", "日本語\u{1b}[2J", "jun/2010"]).prop_map(|text| Deed::Send(Event::Paste(text.into()))),
        2 => (0..100_u16, 0..30_u16).prop_map(click).prop_map(Deed::Send),
        3 => (0..170_u16, 0..60_u16).prop_map(|(width, height)| Deed::Resize(width, height)),
    ]
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn random_keys_and_sizes_never_panic_or_leave_an_unreadable_case(deeds in prop::collection::vec(deeds(), 150)) {
        let mut user = User::with_example("aresc-2017");
        for deed in deeds {
            // The browser could otherwise wander out of the test's own folder.
            if user.app.session.is_none() || !user.app.browsed.starts_with(&user.app.home) {
                user.app.browsed = user.app.home.clone();
                user.app.dialog = None;
                user.app.open(crate::snapshot::Folder::open(&user.path("caso")).unwrap());
            }
            let offers_download = user.app.page.rows.iter().any(|row| row.label == m::download_row());
            match deed {
                // A test never uses the network.
                Deed::Send(event) if offers_download && (event == key("Enter") || event.is_mouse()) => {}
                Deed::Send(event) => _ = user.send(&event),
                Deed::Resize(width, height) => user.size = (width, height),
            }
        }
        prop_assert!(crate::engine::Study::of_folder(&crate::snapshot::Folder::open(&user.path("caso")).unwrap()).is_ok());
    }
}
