//! The one page on which a participant types a note that Lastro did not make, in order to answer it.

use std::path::Path;

use super::printed_figures::{self, PrintedFigures};
use super::{Owner, consultation, document, missing_subject_page, start, value};
use crate::case::CaseText;
use crate::case::consultation::NOTE_FOLDER;
use crate::case::scaffold::{new_case, write_new};
use crate::consult;
use crate::diagnostic::Outcome;
use crate::engine::Calculation;
use crate::messages as m;
use crate::snapshot::{CASE_FILE, Folder};
use crate::text::fields::FORMAT;
use crate::tui::App;
use crate::tui::page::{Page, Row, Tone, problem_notes};

fn create(app: &App, profile: &str, contribution: &Path) -> Outcome<Folder> {
    let mut files = new_case(profile, false, app.language)?;
    files.retain(|(path, _)| !path.starts_with("data/"));
    for (_, bytes) in files.iter_mut().filter(|(path, _)| path == CASE_FILE) {
        let mut case = CaseText::parse(format!("format = {FORMAT}\n").as_bytes())?;
        case.set(&[], "profile", CaseText::parse(bytes)?.value(&["profile"]));
        case.set(&["document"], "transcribed", Some(true.into()));
        *bytes = case.to_bytes().into();
    }
    write_new(&contribution.join(NOTE_FOLDER), &files)
}

pub(super) fn begin(app: &mut App) {
    app.push(|app| {
        start::profiles_page(app, m::contribute_row(), m::which_methodology_answered(), |app, profile| {
            start::ask_folder_name(app, "contribuicao", move |app, folder| {
                if let Some(note) = app.ok_or_show_problems(create(app, &profile, folder)) {
                    app.open(note);
                }
            });
        })
    });
}

/// Whether the open case is the typed note of a contribution.
pub(super) fn is_open(app: &App) -> bool {
    app.calculation().is_some_and(|calculation| calculation.study.case.header.transcribed == Some(true))
        && app.root().is_some_and(|root| root.ends_with(NOTE_FOLDER))
}

/// Opens the contribution, creating it if it does not exist yet.
fn open_contribution(app: &mut App) {
    let Some((note, folder)) = app.root().and_then(|note| Some((note.clone(), note.parent()?.to_owned()))) else {
        return;
    };
    if folder.join(CASE_FILE).exists() {
        return start::open(app, &folder);
    }
    // The warning that the note was typed is dropped, since the user has just typed it.
    consultation::verify_and_open(app, move |start| {
        Ok((consult::contribute(&note, &folder, start)?.0, Default::default()))
    });
}

fn agreement_note(calculation: &Calculation) -> crate::tui::page::Note {
    match calculation.study.published(&calculation.profile().results[0], calculation.rounding.ties) {
        _ if !calculation.has_result() => Tone::Plain.note(m::transcription_intro()),
        Some(published) if published == calculation.result() => Tone::Good.note(m::transcription_agrees(published)),
        Some(published) => Tone::Warn.note(m::transcription_differs(calculation.result(), published)),
        None => Tone::Plain.note(m::transcription_gives(calculation.result())),
    }
}

pub(super) fn page(app: &App) -> Page {
    let (Some(calculation), Some(session)) = (app.calculation(), &app.session) else { return missing_subject_page() };
    let (profile, header) = (calculation.profile(), &calculation.study.case.header);
    let (printed, headline) = (PrintedFigures::of(profile), profile.headline());
    let mut rows = vec![
        document::text_row(app, "number", m::field_number(), m::answered_number_help(), &header.number),
        document::text_row(app, "agency", m::field_agency(), m::field_agency_help(), &header.agency),
        document::date_row(app, ("document", "date"), (m::field_date(), m::answered_date_help()), header.date),
        document::text_row(app, "company", m::field_company(), m::field_company_help(), &header.company),
    ];
    rows.extend(
        headline
            .per
            .is_none()
            .then(|| printed_figures::row(app, &["published"], headline, m::published_result(), true)),
    );
    let row = |name: &&str| {
        let spec = &profile.values[*name];
        let is_needed = printed.parameters.contains(name)
            && calculation.attempt(name).is_some_and(Result::is_err)
            && calculation.is_used(name);
        let row = printed_figures::row(app, &["values"], spec, (&spec.label).into(), is_needed);
        match calculation.show(name).filter(|_| !calculation.choices.contains_key(*name)) {
            Some(shown) => row.with_content(m::follows_as(shown)),
            None => row,
        }
    };
    rows.push(Row::heading(m::printed_parameters()));
    rows.extend(printed.parameters.iter().map(row));
    rows.push(
        Row::described(profile.short("rounding").into(), m::rounding_about(), |app| {
            value::open(app, Owner::Case, "rounding")
        })
        .with_content(calculation.show_any("rounding").unwrap_or_default()),
    );
    rows.push(Row::new(m::write_proposals(), open_contribution).marked(Tone::Plain, "→").attracts_cursor(true));
    rows.push(Row::heading(m::printed_derived()));
    rows.extend(printed.derived.iter().filter(|name| **name != headline.name).map(row));
    let faults = session.problems.filtered(|found| found.severity == crate::diagnostic::Severity::Error);
    let intro = [vec![agreement_note(calculation)], problem_notes(&faults)].concat();
    Page { intro, wide: true, ..Page::new(m::transcription_title(), "", rows) }
}
