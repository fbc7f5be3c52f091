//! A dialog in which the user types a line, prose or a table. The text is checked at every key.

use std::rc::Rc;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::style::Style;
use ratatui_textarea::{CursorMove, TextArea, WrapMode};

use super::App;
use super::page::{Note, Tone, problem_notes};
use super::sheet::Sheet;
use crate::diagnostic::Problems;
use crate::messages::Text;
use crate::text::markdown::from_clipboard;
use crate::text::names::compose;

/// What the text typed so far would do.
#[derive(Clone, Debug, Default)]
pub(super) struct Feedback {
    pub notes: Vec<Note>,
    /// The text cannot be confirmed as it is.
    pub refused: bool,
}

impl Feedback {
    pub fn refusing(problems: &Problems) -> Self {
        Self { notes: problem_notes(problems), refused: true }
    }

    pub fn saying(tone: Tone, text: impl Into<Text>) -> Self {
        Self { notes: vec![tone.note(text)], refused: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FieldKind {
    Line,
    Prose,
    /// Prose that a document prints, so that what is pasted from Word or Excel keeps its shape.
    Markdown,
    Table,
}

type Check = Rc<dyn Fn(&App, &str) -> Feedback>;

#[derive(Clone)]
pub(super) struct Dialog {
    pub title: Text,
    pub help: Text,
    pub kind: FieldKind,
    pub field: TextArea<'static>,
    /// The grid that takes the place of `field` when a table is typed.
    pub sheet: Sheet,
    pub feedback: Feedback,
    /// Which page of the feedback is shown when it does not all fit. The count wraps round when it is drawn.
    pub feedback_page: usize,
    /// Esc or Ctrl+C was pressed once with the text unsaved. A second press discards it.
    pub was_asked_to_leave: bool,
    /// Whether the user has tried to confirm. Until then an empty field is not shown as a fault.
    pub was_submitted: bool,
    initial: String,
    check: Check,
    /// Receives the text and returns whether it was accepted. If not, the dialog stays open, so nothing typed is lost.
    pub accept: super::app::TextHandler<bool>,
}

impl Dialog {
    pub fn new(
        kind: FieldKind,
        title: impl Into<Text>,
        help: impl Into<Text>,
        initial: &str,
        accept: impl Fn(&mut App, &str) -> bool + 'static,
    ) -> Self {
        let (title, help, field, check) =
            (title.into(), help.into(), TextArea::default(), Rc::new(|_: &App, _: &str| Feedback::default()));
        let mut dialog = Self {
            title,
            help,
            kind,
            field,
            sheet: Sheet::default(),
            feedback: Feedback::default(),
            feedback_page: 0,
            was_asked_to_leave: false,
            was_submitted: false,
            initial: initial.into(),
            check,
            accept: Rc::new(accept),
        };
        dialog.fill(initial);
        // As in a spreadsheet's cell, typing replaces what was there, and an arrow keeps it.
        if kind == FieldKind::Line && !initial.is_empty() {
            dialog.field.select_all();
        }
        dialog
    }

    pub fn fill(&mut self, text: &str) {
        if self.kind == FieldKind::Table {
            self.sheet = Sheet::of(text);
            return;
        }
        self.field = TextArea::new(text.split('\n').map(String::from).collect());
        self.field.set_cursor_line_style(Style::new());
        self.field.set_selection_style(Style::new().underlined().bold());
        self.field.set_wrap_mode(if self.kind == FieldKind::Line { WrapMode::None } else { WrapMode::WordOrGlyph });
        self.field.move_cursor(CursorMove::Bottom);
        self.field.move_cursor(CursorMove::End);
    }

    pub fn checked(self, check: impl Fn(&App, &str) -> Feedback + 'static) -> Self {
        Self { check: Rc::new(check), ..self }
    }

    pub fn open(mut self, app: &mut App) {
        self.feedback = (self.check)(app, &self.text());
        if self.feedback.refused && !self.was_submitted && self.text().is_empty() {
            self.feedback.notes.clear();
        }
        self.feedback_page = 0;
        app.dialog = Some(self);
    }

    pub fn text(&self) -> String {
        let text =
            compose(&if self.kind == FieldKind::Table { self.sheet.text() } else { self.field.lines().join("\n") });
        if self.kind == FieldKind::Line { text.trim().into() } else { text }
    }

    /// Whether closing now would lose more than a line.
    pub fn has_unsaved_work(&self) -> bool {
        self.kind != FieldKind::Line && self.text() != self.initial
    }

    pub fn press(&mut self, key: KeyEvent) {
        match (key.code, key.modifiers) {
            _ if self.kind == FieldKind::Table => self.sheet.press(key),
            (KeyCode::Char('z'), KeyModifiers::CONTROL) => _ = self.field.undo(),
            (KeyCode::Char('y'), KeyModifiers::CONTROL) => _ = self.field.redo(),
            (KeyCode::Char('a'), KeyModifiers::CONTROL) => self.field.select_all(),
            (KeyCode::Char('u'), KeyModifiers::CONTROL) => _ = self.field.delete_line_by_head(),
            // Windows reports AltGr, with which Brazilian keyboards type `/` and `?`, as Ctrl and Alt.
            (KeyCode::Char(letter), held) if held.contains(KeyModifiers::CONTROL | KeyModifiers::ALT) => {
                self.field.insert_char(letter)
            }
            (KeyCode::Tab | KeyCode::Enter, _) | (KeyCode::Char('m' | 'j'), KeyModifiers::CONTROL)
                if self.kind == FieldKind::Line => {}
            _ => _ = self.field.input(key),
        }
    }

    pub fn paste(&mut self, pasted: &str) {
        let pasted = pasted.replace("\r\n", "\n").replace('\r', "\n");
        let pasted =
            if self.kind == FieldKind::Markdown { from_clipboard(&pasted) } else { pasted.replace('\u{B}', " ") };
        let pasted: String =
            pasted.chars().filter(|letter| !letter.is_control() || matches!(letter, '\n' | '\t')).collect();
        match self.kind {
            FieldKind::Line => _ = self.field.insert_str(pasted.split_whitespace().collect::<Vec<_>>().join(" ")),
            FieldKind::Prose | FieldKind::Markdown => _ = self.field.insert_str(pasted.replace('\t', " ")),
            FieldKind::Table => self.sheet.paste(&pasted),
        }
    }
}
