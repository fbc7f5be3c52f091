//! Typing: one line or many, checked at every key.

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
pub(super) enum Shape {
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
    pub shape: Shape,
    pub field: TextArea<'static>,
    /// In place of the field, for a table.
    pub sheet: Sheet,
    pub feedback: Feedback,
    /// Which part is shown of feedback that does not fit. It counts on past the last part, which wraps to the first.
    pub feedback_page: usize,
    /// Leaving was asked for once with the text unsaved.
    pub leaving: bool,
    /// Confirming was tried. Until then an empty field is not shown as a fault.
    pub was_submitted: bool,
    initial: String,
    check: Check,
    /// Says whether the text was taken. If not, the dialog stays, so that nothing typed is lost.
    pub accept: super::app::OnText<bool>,
}

impl Dialog {
    pub fn new(
        shape: Shape,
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
            shape,
            field,
            sheet: Sheet::default(),
            feedback: Feedback::default(),
            feedback_page: 0,
            leaving: false,
            was_submitted: false,
            initial: initial.into(),
            check,
            accept: Rc::new(accept),
        };
        dialog.fill(initial);
        // As in a spreadsheet's cell, typing replaces what was there, and an arrow keeps it.
        if shape == Shape::Line && !initial.is_empty() {
            dialog.field.select_all();
        }
        dialog
    }

    pub fn fill(&mut self, text: &str) {
        if self.shape == Shape::Table {
            self.sheet = Sheet::of(text);
            return;
        }
        self.field = TextArea::new(text.split('\n').map(String::from).collect());
        self.field.set_cursor_line_style(Style::new());
        self.field.set_selection_style(Style::new().underlined().bold());
        self.field.set_wrap_mode(if self.shape == Shape::Line { WrapMode::None } else { WrapMode::WordOrGlyph });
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
        let text = compose(&if self.shape == Shape::Table { self.sheet.text() } else { self.field.lines().join("\n") });
        if self.shape == Shape::Line { text.trim().into() } else { text }
    }

    /// Whether closing now would lose more than a line.
    pub fn has_unsaved_work(&self) -> bool {
        self.shape != Shape::Line && self.text() != self.initial
    }

    pub fn press(&mut self, key: KeyEvent) {
        match (key.code, key.modifiers) {
            _ if self.shape == Shape::Table => self.sheet.press(key),
            (KeyCode::Char('z'), KeyModifiers::CONTROL) => _ = self.field.undo(),
            (KeyCode::Char('y'), KeyModifiers::CONTROL) => _ = self.field.redo(),
            (KeyCode::Char('a'), KeyModifiers::CONTROL) => self.field.select_all(),
            (KeyCode::Char('u'), KeyModifiers::CONTROL) => _ = self.field.delete_line_by_head(),
            // Windows reports AltGr, with which Brazilian keyboards type `/` and `?`, as Ctrl and Alt.
            (KeyCode::Char(letter), held) if held.contains(KeyModifiers::CONTROL | KeyModifiers::ALT) => {
                self.field.insert_char(letter)
            }
            (KeyCode::Tab | KeyCode::Enter, _) | (KeyCode::Char('m' | 'j'), KeyModifiers::CONTROL)
                if self.shape == Shape::Line => {}
            _ => _ = self.field.input(key),
        }
    }

    pub fn paste(&mut self, pasted: &str) {
        let pasted = pasted.replace("\r\n", "\n").replace('\r', "\n");
        let pasted = if self.shape == Shape::Markdown { from_clipboard(&pasted) } else { pasted.replace('\u{B}', " ") };
        let pasted: String =
            pasted.chars().filter(|letter| !letter.is_control() || matches!(letter, '\n' | '\t')).collect();
        match self.shape {
            Shape::Line => _ = self.field.insert_str(pasted.split_whitespace().collect::<Vec<_>>().join(" ")),
            Shape::Prose | Shape::Markdown => _ = self.field.insert_str(pasted.replace('\t', " ")),
            Shape::Table => self.sheet.paste(&pasted),
        }
    }
}
