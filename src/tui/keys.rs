//! The keys of each situation. The hints and the help are made from this table, so they cannot disagree with it.

use std::rc::Rc;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::App;
use super::dialog::FieldKind;
use super::page::Action;
use crate::messages::{self as m, Text};

#[derive(Clone)]
pub(super) enum Command {
    Move(isize),
    Choose,
    Back,
    Step(isize),
    Undo,
    Redo,
    Details,
    Help,
    Quit,
    Confirm,
    Cancel,
    OpenEditor,
    MoreFeedback,
    Run(Action),
}

/// One hint, and each key that it covers. A key is its code and whether Ctrl is held.
pub(super) struct Binding {
    pub name: String,
    pub label: Text,
    /// Whether the key appears in the hints at the foot of the screen.
    pub is_hinted: bool,
    keys: Vec<(KeyCode, bool, Command)>,
}

impl Binding {
    fn new(name: &str, label: Text, keys: impl IntoIterator<Item = (KeyCode, bool, Command)>) -> Self {
        Self { name: name.into(), label, is_hinted: true, keys: keys.into_iter().collect() }
    }
}

/// Lists the keys that work now, the most needed first, because a narrow screen drops the later hints. Help comes last
/// and is always shown.
pub(super) fn bindings(app: &App) -> Vec<Binding> {
    use Command::*;
    use KeyCode::{BackTab, Char, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp, Right, Tab, Up};
    if app.job.is_some() {
        return vec![Binding::new("Ctrl+C", m::key_quit(), [])];
    }
    if let Some(dialog) = &app.dialog {
        let cancel = Binding::new("Esc", m::key_cancel(), [(Esc, false, Cancel)]);
        let more = Binding { is_hinted: false, ..Binding::new("F1", m::more_with_f1(), [(F(1), false, MoreFeedback)]) };
        return match dialog.kind {
            FieldKind::Line => vec![
                Binding::new(
                    "Enter",
                    m::key_confirm(),
                    [(Enter, false, Confirm), (Tab, false, Confirm), (Char('s'), true, Confirm)],
                ),
                cancel,
                more,
            ],
            _ => vec![
                Binding::new("Ctrl+S", m::key_save(), [(Char('s'), true, Confirm), (F(2), false, Confirm)]),
                cancel,
                Binding::new("Ctrl+E", m::key_editor(), [(Char('e'), true, OpenEditor)]),
                more,
            ],
        };
    }
    let (page, in_case) = (&app.page, app.session.is_some());
    let moves = [(Up, -1), (Down, 1), (PageUp, -10), (PageDown, 10), (Home, -10_000), (End, 10_000)]
        .map(|(code, by)| (code, false, Move(by)));
    let mut found = vec![Binding::new(
        "↑↓",
        if page.rows.is_empty() && !app.steps_have_focus { m::key_scroll() } else { m::key_move() },
        moves,
    )];
    if app.steps_have_focus || !page.rows.is_empty() {
        found.push(Binding::new(
            "Enter",
            m::key_choose(),
            [(Enter, false, Choose)].into_iter().chain(app.steps_have_focus.then_some((Right, false, Choose))),
        ));
    }
    let at_root = app.screens.len() == 1;
    if !at_root || in_case {
        let label = if app.steps_have_focus {
            m::key_close()
        } else if at_root {
            m::key_steps()
        } else {
            m::key_back()
        };
        let also = [
            (!app.steps_have_focus).then_some((Left, false, Back)),
            (page.rows.is_empty() && !at_root && !page.has_search_field).then_some((Enter, false, Back)),
        ];
        found.push(Binding::new("Esc", label, [(Esc, false, Back)].into_iter().chain(also.into_iter().flatten())));
    }
    for shortcut in
        app.row().into_iter().flat_map(|row| &row.shortcuts).chain(&page.shortcuts).filter(|_| !app.steps_have_focus)
    {
        let name = if shortcut.key == ' ' { m::space_bar().get(app.language).into() } else { shortcut.key.to_string() };
        found.push(Binding::new(
            &name,
            shortcut.label.clone(),
            [(Char(shortcut.key), false, Run(shortcut.action.clone()))],
        ));
    }
    if page.has_search_field {
        let clear = (!app.search_text().is_empty()).then(|| Run(Rc::new(|app| app.edit_search_text(String::clear))));
        found.extend(clear.map(|clear| Binding::new("Ctrl+U", m::key_clear(), [(Char('u'), true, clear)])));
        found.push(Binding::new("F1", m::key_help(), [(F(1), false, Help)]));
        return found;
    }
    if !page.rows.is_empty() && (app.detail.plot.is_some() || !app.detail.notes.is_empty() || !page.intro.is_empty()) {
        found.push(Binding::new(
            "d",
            if app.detail.plot.is_some() { m::key_chart() } else { m::key_details() },
            [(Char('d'), false, Details)],
        ));
    }
    if in_case {
        found.extend([
            Binding::new("Tab", m::key_next_step(), [(Tab, false, Step(1)), (BackTab, false, Step(-1))]),
            Binding::new("u", m::key_undo(), [(Char('u'), false, Undo), (Char('z'), true, Undo)]),
            Binding::new("r", m::key_redo(), [(Char('r'), false, Redo), (Char('y'), true, Redo)]),
        ]);
    }
    found.extend([
        Binding::new("q", m::key_quit(), [(Char('q'), false, Quit)]),
        Binding::new("?", m::key_help(), [(Char('?'), false, Help), (F(1), false, Help)]),
    ]);
    found
}

pub(super) fn holds_control(key: KeyEvent) -> bool {
    key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT)
}

pub(super) fn command(app: &App, key: KeyEvent) -> Option<Command> {
    let mut keys = bindings(app).into_iter().flat_map(|binding| binding.keys);
    keys.find(|(code, control, _)| *code == key.code && *control == holds_control(key)).map(|(.., command)| command)
}
