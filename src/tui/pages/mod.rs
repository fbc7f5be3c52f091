//! The screens. Each is a function from the state to a page.

mod browser;
mod checklist;
mod cite;
mod consultation;
mod contributing;
mod correction;
mod culprits;
mod data;
mod document;
mod doubt;
mod downloads;
mod evidence;
pub(super) mod explanation;
mod files;
mod history;
mod predecessor;
mod printed_figures;
mod proposal;
mod reading_keys;
mod receiving;
mod relevance;
mod review;
mod rewording;
mod section;
mod standing_rule;
pub(super) mod start;
pub(super) mod steps;
mod style;
mod table;
mod texts;
mod tools;
mod transcription;
mod value;
mod value_detail;
mod withheld;

use std::sync::Arc;

use super::App;
use super::page::{Page, Row, Tone};
use crate::case::CaseText;
use crate::case::consultation::{ADOPTED, CONTRIBUTIONS, Changes, PROPOSALS, Proposal};
use crate::diagnostic::{Outcome, error};
use crate::engine::Calculation;
use crate::messages as m;
use crate::snapshot::CASE_FILE;

/// Whose values and data a screen edits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Owner {
    Case,
    /// The changes of a proposal. In a report, `contribution` says whose proposal it is, and `adopted` selects the
    /// changes that the agency adopts in its place.
    Proposal {
        contribution: Option<usize>,
        entry: usize,
        adopted: bool,
    },
}

impl Owner {
    fn of(changes: &Changes) -> Self {
        let mut indices = changes.table.iter().rev().filter_map(|key| key.parse().ok());
        let adopted = changes.table.last().is_some_and(|key| key == ADOPTED);
        indices.next().map_or(Self::Case, |entry| Self::Proposal { contribution: indices.next(), entry, adopted })
    }

    fn calculation(self, app: &App) -> Option<Arc<Calculation>> {
        self.calculation_in(app.calculation()?.clone())
    }

    /// The owner's calculation within `case`, which need not be the saved one.
    fn calculation_in(self, case: impl Into<Arc<Calculation>>) -> Option<Arc<Calculation>> {
        let case = case.into();
        if self == Self::Case {
            return Some(case);
        }
        let mut all = case.study.consultation.as_ref()?.proposals.iter().flat_map(Proposal::all_changes);
        let changes = all.find(|changes| changes.source.source.name == CASE_FILE && Self::of(changes) == self)?;
        Some(Arc::new(case.note_with_changes([changes])))
    }

    /// The owner's calculation after an edit that is not saved. It fails if the edit adds an error to the case file.
    fn trial(self, app: &App, edit: impl FnOnce(&mut CaseText)) -> Outcome<Arc<Calculation>> {
        let session = app.session.as_ref().ok_or_else(|| error(m::screen_gone()))?;
        let case = session.trial(&session.edited(edit)?)?;
        let case = case.study.problems.filtered(|found| !session.problems.has_message_of(found)).or(case)?;
        self.calculation_in(case).ok_or_else(|| error(m::screen_gone()))
    }

    /// Calls `edit` with the path of one of the owner's tables.
    fn with_table_path<T>(self, rest: &[&str], edit: impl FnOnce(&[&str]) -> T) -> T {
        let Self::Proposal { contribution, entry, adopted } = self else { return edit(rest) };
        let (contribution, entry) = (contribution.map(|index| index.to_string()), entry.to_string());
        let outer = contribution.iter().flat_map(|index| [CONTRIBUTIONS, index]);
        let owner_path = outer.chain([PROPOSALS, &entry]).chain(adopted.then_some(ADOPTED));
        edit(&owner_path.chain(rest.iter().copied()).collect::<Vec<_>>())
    }

    fn set_choice(self, case: &mut CaseText, name: &str, key: &str, value: Option<toml_edit::Value>) {
        self.with_table_path(&["values"], |path| case.set_choice(path, name, key, value));
    }

    fn set_data(self, case: &mut CaseText, name: &str, key: &str, value: Option<toml_edit::Value>) {
        self.with_table_path(&["data", name], |path| case.set(path, key, value));
    }
}

/// A text as a TOML value, or nothing if it is blank.
fn toml_text(text: &str) -> Option<toml_edit::Value> {
    Some(text.trim()).filter(|text| !text.is_empty()).map(Into::into)
}

/// The lines of a text as a TOML list, or nothing if all are blank.
fn toml_lines(text: &str) -> Option<toml_edit::Value> {
    let all: Vec<String> = text.lines().map(str::trim).filter(|line| !line.is_empty()).map(String::from).collect();
    (!all.is_empty()).then(|| CaseText::list(&all))
}

/// The row that turns a key of `[document]` on and off.
fn flag_row(key: &'static str, (label, about): (m::Text, m::Text), is_on: bool) -> Row {
    let toggle = move |app: &mut App| _ = app.edit(|case| case.set(&["document"], key, (!is_on).then(|| true.into())));
    Row::described(label, about, toggle).with_content(if is_on { m::yes() } else { m::no() })
}

/// The last row of a page: on to the next step, or back to the screen that opened this one.
fn next_step_row(app: &App) -> Row {
    let row = match app.screens.len() {
        1 => Row::new(m::next_step(), |app| app.go_to_step(app.step + 1)),
        _ => Row::new(m::done_here(), |app| {
            app.back();
            app.point_at_next_gap();
        }),
    };
    row.marked(Tone::Plain, "→")
}

/// What a screen shows once the case no longer has what it was about.
fn missing_subject_page() -> Page {
    Page { subject_is_gone: true, ..Page::text(m::could_not(), vec![Tone::Plain.note(m::screen_gone())]) }
}

/// The row that skips the finished steps. It leads to the next step with something missing or, once there is none, to
/// the review, which lists the warnings.
fn next_pending_row(app: &App) -> Option<Row> {
    let later = (1..app.steps.len()).map(|ahead| (app.step + ahead) % app.steps.len());
    let review = app.steps.iter().position(|step| step.kind == steps::StepKind::Review)?;
    let pending = later.filter(|step| app.steps[*step].is_pending()).find(|step| *step != review);
    let step = pending.or((!app.steps[app.step].is_pending()).then_some(review));
    let step = step.filter(|step| app.screens.len() == 1 && *step != app.step + 1)?;
    let title = app.steps[step].title.clone();
    let label = if step == review { m::skip_to_review(title) } else { m::next_pending(title) };
    Some(Row::new(label, move |app| app.go_to_step(step)).marked(Tone::Plain, "→"))
}
