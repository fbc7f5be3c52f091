//! How sure the result is and what it is worth: the screens that show it, and that put it in the note.

mod choices;
mod comparables;
mod picking;
mod sampling;
pub(super) mod scenarios;
mod worth;

use std::sync::Arc;

use super::missing_subject_page;
use crate::analysis::evidence::Telling;
use crate::case::evidence::{COMPARABLES, RANGE, SCENARIOS};
use crate::case::{CaseText, Kind};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::tui::App;
use crate::tui::page::{Note, Page, Row, Tone};

/// The calculation that these screens are about.
#[derive(Clone)]
pub(super) enum Subject {
    OpenCase,
    /// Someone else's document, which can only be read.
    Received(Arc<Calculation>),
}

impl Subject {
    fn calculation(&self, app: &App) -> Option<Arc<Calculation>> {
        match self {
            Self::OpenCase => app.calculation().filter(|calculation| calculation.has_result()).cloned(),
            Self::Received(calculation) => Some(calculation.clone()),
        }
    }

    /// Whether the subject is the user's open note, to which they can add sections.
    fn is_own_note(&self, calculation: &Calculation) -> bool {
        matches!(self, Self::OpenCase) && calculation.study.kind() == Kind::Note
    }
}

/// The row that opens the evidence screens. It is offered only once there is a result.
pub(super) fn row(app: &App, subject: Subject) -> Option<Row> {
    subject.calculation(app)?;
    Some(Row::described(m::evidence_row(), m::evidence_intro(), move |app| {
        let subject = subject.clone();
        app.push(move |app| page(app, &subject));
    }))
}

/// Returns the evidence screen on which a problem about `about` is corrected, if there is one.
pub(super) fn mending_page(about: &str) -> Option<fn(&App) -> Page> {
    match about {
        SCENARIOS => Some(scenarios::list_page),
        RANGE => Some(|app| page(app, &Subject::OpenCase)),
        COMPARABLES => Some(comparables::list_page),
        _ => None,
    }
}

fn page(app: &App, subject: &Subject) -> Page {
    let Some(calculation) = subject.calculation(app) else { return missing_subject_page() };
    let (asked, is_own_note) = (&calculation.study.case.evidence, subject.is_own_note(&calculation));
    let row = |label: Text, about: Text, is_printed: bool, make: fn(&App, &Subject) -> Page| {
        let subject = subject.clone();
        let row = Row::described(label, about, move |app| {
            let subject = subject.clone();
            app.push(move |app| make(app, &subject));
        });
        if is_printed { row.marked(Tone::Good, "✓").cells([m::is_in_the_note()]) } else { row }
    };
    let rows = [
        is_own_note.then(|| {
            row(m::scenarios_title(), m::scenarios_about(), !asked.scenarios.is_empty(), |app, _| {
                scenarios::list_page(app)
            })
        }),
        Some(row(m::choices_question(), m::choices_about(), asked.range.prints_choices, choices::page)),
        Some(row(m::sampling_question(), m::sampling_about(), asked.range.prints_sampling, sampling::page)),
        calculation
            .profile()
            .stake
            .as_ref()
            .map(|_| row(m::worth_question(), m::worth_about(), calculation.stake().is_some(), worth::page)),
        is_own_note.then(|| {
            row(m::comparables_title(), m::comparables_about(), !asked.comparables.is_empty(), |app, _| {
                comparables::list_page(app)
            })
        }),
    ];
    let intro = if is_own_note { m::evidence_intro() } else { Text::default() };
    Page { wide: true, ..Page::new(m::evidence_title(), intro, rows.into_iter().flatten().collect()) }
}

fn sentences(told: &Telling) -> Vec<Note> {
    told.sentences.iter().map(|sentence| Tone::Plain.note(sentence.clone())).collect()
}

fn checkbox(label: impl Into<Text>, is_marked: bool, toggle: impl Fn(&mut App) + 'static) -> Row {
    let row = Row::new(label, toggle);
    if is_marked { row.marked(Tone::Strong, "[x]") } else { row.marked(Tone::Plain, "[ ]") }
}

/// Saves an edit of `[range]`. Both `choices` and `sampling` are written out, so that creating the table does not turn
/// a section on by default.
fn edit_range(app: &mut App, prints: [Option<bool>; 2], edit: impl FnOnce(&mut CaseText)) -> bool {
    let Some(now) = app.calculation().map(|calculation| calculation.study.case.evidence.range.clone()) else {
        return false;
    };
    let sections = [("choices", now.prints_choices), ("sampling", now.prints_sampling)];
    app.edit(|case| {
        for ((key, is_printed), wanted) in sections.into_iter().zip(prints) {
            case.set(&[RANGE], key, Some(wanted.unwrap_or(is_printed).into()));
        }
        edit(case);
    })
}
