//! What a screen shows, apart from how it is drawn.

use std::rc::Rc;

use super::{App, screen_words};
use crate::diagnostic::{Diagnostic, Problems, Severity};
use crate::messages::{self as m, Text};

/// Marks a required field that is still empty.
pub(super) const MISSING_MARK: &str = "*";

type Preview = Rc<dyn Fn(&App) -> Detail>;
pub(super) type Action = Rc<dyn Fn(&mut App)>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Tone {
    #[default]
    Plain,
    Strong,
    Dim,
    Good,
    Warn,
    Bad,
}

/// A paragraph, wrapped when it is drawn.
#[derive(Clone, Debug, Default)]
pub(super) struct Note(pub Tone, pub Text);

/// Counts the notes from the start to the end of the first problem, including that problem's hints.
pub(super) fn notes_through_first_problem(notes: &[Note]) -> usize {
    let first = notes.iter().position(|Note(tone, _)| matches!(tone, Tone::Bad | Tone::Warn));
    let is_remedy = |Note(tone, text): &&Note| *tone == Tone::Dim && text.pt().starts_with(' ');
    first.map_or(0, |first| first + 1 + notes[first + 1..].iter().take_while(is_remedy).count())
}

impl Tone {
    pub fn note(self, text: impl Into<Text>) -> Note {
        Note(self, text.into())
    }

    /// The tone and the sign of a problem. The sign carries the meaning where there is no colour.
    pub fn of(found: &Diagnostic) -> (Self, &'static str) {
        match found.severity {
            Severity::Error => (Self::Bad, "✗"),
            Severity::Missing => (Self::Plain, MISSING_MARK),
            Severity::Warning => (Self::Warn, "!"),
        }
    }
}

/// Turns problems into notes for a screen. Hints that only apply to the command line are left out.
pub(super) fn problem_notes(problems: &Problems) -> Vec<Note> {
    let notes = |found: &Diagnostic| {
        let (tone, sign) = Tone::of(found);
        let place = found
            .place
            .as_ref()
            .filter(|place| !place.source.text.is_empty() && found.about.is_none())
            .map(|place| Text::verbatim(format!("({})", place.position())));
        let message = Text::join(
            &[Text::verbatim(sign), screen_words::message(found)].into_iter().chain(place).collect::<Vec<_>>(),
            " ",
        );
        let is_blank_field = found.about.as_ref().is_some_and(|key| found.message == m::document_lacks(key));
        let hints = found
            .hints
            .iter()
            .filter(|_| found.severity != Severity::Missing && !found.asks_why() && !is_blank_field)
            .filter_map(screen_words::advice)
            .map(|hint| Tone::Dim.note(m::indented(hint)));
        std::iter::once(tone.note(message)).chain(hints).collect::<Vec<_>>()
    };
    problems.iter().flat_map(notes).collect()
}

/// A series ready to be drawn, with time in years.
#[derive(Clone, Debug, Default)]
pub(super) struct Plot {
    pub title: Text,
    pub inside: Vec<(f64, f64)>,
    pub outside: Vec<(f64, f64)>,
    pub dropped: Vec<(f64, f64)>,
    pub window: Option<(f64, f64)>,
    pub level: Option<f64>,
    pub bounds: [[f64; 2]; 2],
    /// The labels for the two ends of the time axis, then for the two ends of the value axis.
    pub labels: [[String; 2]; 2],
}

#[derive(Clone, Debug, Default)]
pub(super) struct Detail {
    pub notes: Vec<Note>,
    pub plot: Option<Plot>,
    /// Whether the user must read this detail to choose. If so, a small screen shows fewer rows to make room for it.
    pub essential: bool,
}

impl Detail {
    pub fn essential(notes: Vec<Note>) -> Self {
        Self { essential: true, ..notes.into() }
    }
}

impl From<Vec<Note>> for Detail {
    fn from(notes: Vec<Note>) -> Self {
        Self { notes, ..Self::default() }
    }
}

#[derive(Clone)]
pub(super) struct Shortcut {
    pub key: char,
    pub label: Text,
    pub action: Action,
}

impl Shortcut {
    pub fn new(key: char, label: Text, action: impl Fn(&mut App) + 'static) -> Self {
        Self { key, label, action: Rc::new(action) }
    }
}

#[derive(Clone, Default)]
pub(super) struct Row {
    pub mark: &'static str,
    pub tone: Tone,
    pub label: Text,
    /// What a field holds, after its label.
    pub content: Option<Text>,
    /// Numbers under the page's headers.
    pub cells: Vec<Text>,
    /// What Enter does. A row without an action is a heading, which the cursor skips.
    pub action: Option<Action>,
    pub shortcuts: Vec<Shortcut>,
    /// What to show below while the cursor is here, in place of the page's own detail.
    pub preview: Option<Preview>,
    /// The cursor starts on the first row that has this set.
    pub attracts_cursor: bool,
}

impl Row {
    pub fn heading(label: impl Into<Text>) -> Self {
        Self { label: label.into(), tone: Tone::Strong, ..Self::default() }
    }

    pub fn new(label: impl Into<Text>, action: impl Fn(&mut App) + 'static) -> Self {
        Self { label: label.into(), action: Some(Rc::new(action)), mark: " ", ..Self::default() }
    }

    /// A row with a description, which is shown below while the cursor is on it.
    pub fn described(label: Text, about: Text, action: impl Fn(&mut App) + 'static) -> Self {
        Self::new(label, action).with_notes(vec![Tone::Plain.note(about)])
    }

    pub fn marked(self, tone: Tone, mark: &'static str) -> Self {
        Self { tone, mark, ..self }
    }

    /// Marks the row as one of several options, of which one is chosen.
    pub fn radio(self, chosen: bool) -> Self {
        self.marked(if chosen { Tone::Strong } else { Tone::Plain }, if chosen { "●" } else { "○" })
    }

    pub fn is_chosen(&self) -> bool {
        self.mark == "●"
    }

    pub fn with_content(self, content: impl Into<Text>) -> Self {
        Self { content: Some(content.into()), ..self }
    }

    pub fn cells(self, cells: impl IntoIterator<Item = impl Into<Text>>) -> Self {
        Self { cells: cells.into_iter().map(Into::into).collect(), ..self }
    }

    pub fn preview(self, preview: impl Fn(&App) -> Detail + 'static) -> Self {
        Self { preview: Some(Rc::new(preview)), ..self }
    }

    pub fn with_notes(self, notes: Vec<Note>) -> Self {
        self.preview(move |_| notes.clone().into())
    }

    pub fn shortcut(mut self, shortcut: Shortcut) -> Self {
        self.shortcuts.push(shortcut);
        self
    }

    pub fn attracts_cursor(self, attracts_cursor: bool) -> Self {
        Self { attracts_cursor, ..self }
    }
}

/// The content of a screen. A page with no rows is a text to read, and the arrows scroll it.
#[derive(Clone, Default)]
pub(super) struct Page {
    pub title: Text,
    pub intro: Vec<Note>,
    pub headers: Vec<Text>,
    pub rows: Vec<Row>,
    pub detail: Detail,
    pub shortcuts: Vec<Shortcut>,
    /// Letters go into the search field instead of being shortcuts.
    pub has_search_field: bool,
    /// Whether the page takes the whole width, which hides the list of steps.
    pub wide: bool,
    /// The value, data or proposal that the page showed is no longer in the case, as after an undo.
    pub subject_is_gone: bool,
}

impl Page {
    pub fn new(title: impl Into<Text>, intro: impl Into<Text>, rows: Vec<Row>) -> Self {
        let intro: Text = intro.into();
        Self {
            title: title.into(),
            intro: (intro != Text::default()).then(|| Tone::Plain.note(intro)).into_iter().collect(),
            rows,
            ..Self::default()
        }
    }

    pub fn text(title: impl Into<Text>, detail: impl Into<Detail>) -> Self {
        Self { title: title.into(), detail: detail.into(), wide: true, ..Self::default() }
    }
}
