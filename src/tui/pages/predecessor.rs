//! The note whose result is in force, which this one is compared with.

use super::browser::{self, Selection};
use super::printed_figures::{self, PrintedFigures};
use super::{document, missing_subject_page, next_step_row, toml_text};
use crate::case::PREDECESSOR;
use crate::consult::Start;
use crate::messages as m;
use crate::renew;
use crate::renew::EARLIER_MANIFEST;
use crate::snapshot::CASE_FILE;
use crate::tui::App;
use crate::tui::dialog::{Dialog, FieldKind};
use crate::tui::page::{MISSING_MARK, Page, Row, Tone, problem_notes};
use crate::tui::session::Change;

fn choose(app: &mut App, selection: Selection) {
    browser::open(app, m::field_predecessor(), selection, |app, files| {
        let (source, start) = (files[0].clone(), Start::new(app.today, app.language));
        app.spawn(
            m::verifying_documents(),
            move |_| renew::issued(&source, &start),
            |app, note| {
                app.edit_with(Change::from([(EARLIER_MANIFEST.into(), Some(note.manifest))]), |case| {
                    case.set(&[], PREDECESSOR, None);
                    case.set(&[PREDECESSOR], "note", Some(EARLIER_MANIFEST.into()));
                });
                if !note.warnings.is_empty() {
                    app.show_text(m::warnings_heading(), problem_notes(&note.warnings));
                }
            },
        );
    });
}

pub(super) fn page(app: &App) -> Page {
    let Some(calculation) = app.calculation() else { return missing_subject_page() };
    let (profile, earlier) = (calculation.profile(), calculation.study.case.predecessor.as_ref());
    let mut rows = vec![
        Row::new(m::predecessor_from_pdf(), |app| choose(app, Selection::File)),
        Row::new(m::predecessor_from_case(), |app| choose(app, Selection::Folder(CASE_FILE))),
    ];
    let name = earlier.map(|note| note.name.clone()).unwrap_or_default();
    let accept = |app: &mut App, text: &str| {
        let saved = app.edit(|case| case.set(&[PREDECESSOR], "name", toml_text(text)));
        app.point_at_next_gap();
        saved
    };
    let dialog = Dialog::new(FieldKind::Line, m::predecessor_name(), m::predecessor_name_help(), &name, accept);
    let is_typed = earlier.is_none_or(|note| note.fingerprint.is_none());
    rows.extend(is_typed.then(|| Row::heading(m::predecessor_typed())));
    let named = Row::described(m::predecessor_name(), m::predecessor_name_help(), move |app| dialog.clone().open(app))
        .with_content(&name);
    rows.push(if earlier.is_some() && name.is_empty() {
        named.marked(Tone::Plain, MISSING_MARK).attracts_cursor(true)
    } else {
        named
    });
    let date = earlier.and_then(|note| note.date);
    rows.push(
        document::date_row(app, (PREDECESSOR, "date"), (m::field_date(), m::predecessor_date_help()), date)
            .attracts_cursor(false)
            .marked(Tone::Plain, " "),
    );
    if is_typed {
        let (printed, headline) = (PrintedFigures::of(profile), profile.headline());
        let row = |name: &str, is_needed| {
            printed_figures::row(
                app,
                &[PREDECESSOR, "values"],
                &profile.values[name],
                profile.label(name).into(),
                is_needed,
            )
        };
        rows.extend(headline.per.is_none().then(|| row(&headline.name, earlier.is_some())));
        rows.push(Row::heading(m::predecessor_parameters()));
        rows.extend(
            printed
                .parameters
                .iter()
                .chain(&printed.derived)
                .filter(|name| **name != headline.name)
                .map(|name| row(name, false)),
        );
    }
    rows.push(next_step_row(app).attracts_cursor(earlier.is_some()));
    rows.extend(
        earlier.map(|_| Row::new(m::no_predecessor(), |app| _ = app.edit(|case| case.set(&[], PREDECESSOR, None)))),
    );
    Page::new(m::field_predecessor(), m::predecessor_intro(), rows)
}
