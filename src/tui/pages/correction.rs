//! Starting a correction, and saying why it is made.

use std::path::{Path, PathBuf};

use super::browser::{self, Selection};
use super::proposal::text_row;
use super::{consultation, missing_subject_page, next_step_row, start};
use crate::case::{CORRECTION, Kind, Status};
use crate::engine::Calculation;
use crate::messages as m;
use crate::renew;
use crate::tui::App;
use crate::tui::page::{Page, Row};

pub(super) fn start_row() -> Row {
    Row::described(m::correct_row(), m::correct_about(), |app| {
        browser::open(app, m::correct_row(), Selection::File, |app, files| start(app, files[0].clone()));
    })
}

/// The row that corrects the PDF that is being read, if it is a final note.
pub(super) fn row_for(calculation: &Calculation, pdf: &Path) -> Option<Row> {
    let (study, pdf) = (&calculation.study, pdf.to_owned());
    let is_published = pdf.is_file() && study.kind() == Kind::Note && study.case.header.status == Status::Final;
    is_published.then(|| Row::described(m::correct_this_row(), m::correct_about(), move |app| start(app, pdf.clone())))
}

fn start(app: &mut App, source: PathBuf) {
    start::ask_folder_name(app, "retificacao", move |app, folder| {
        let (source, folder) = (source.clone(), folder.to_owned());
        consultation::verify_and_open(app, move |start| renew::start_correction(&source, &folder, start));
    });
}

pub(super) fn page(app: &App) -> Page {
    let Some(correction) = app.calculation().and_then(|calculation| calculation.study.case.correction.as_ref()) else {
        return missing_subject_page();
    };
    let table = [CORRECTION.to_owned()];
    let rows = vec![
        text_row(
            &table,
            "reason",
            (m::field_reason(), m::correction_reason_help()),
            &correction.reason,
            correction.reason.is_empty(),
        ),
        text_row(&table, "act", (m::field_corrected_act(), m::field_corrected_act_help()), &correction.act, false),
        next_step_row(app),
    ];
    Page::new(m::correction_title(), m::correction_intro(&correction.note.name, correction.manifest.result()), rows)
}
