//! Supplying the files that a document withholds.

use std::path::PathBuf;
use std::rc::Rc;

use super::browser::{self, Selection};
use crate::messages as m;
use crate::reopen;
use crate::tui::App;
use crate::tui::page::{Row, Shortcut, Tone};

/// Asks for files, then leaves the page and does `again` with them and those supplied `before`.
pub(super) fn supply_shortcut(before: &[PathBuf], again: impl Fn(&mut App, Vec<PathBuf>) + 'static) -> Shortcut {
    let (before, again) = (before.to_vec(), Rc::new(again));
    Shortcut::new('f', m::supply_files(), move |app| {
        let (before, again) = (before.clone(), again.clone());
        browser::open(app, m::supply_files_row(), Selection::Files, move |app, files| {
            app.back();
            again(app, [&before[..], files].concat());
        });
    })
}

pub(super) fn case_lacks_files(app: &App) -> bool {
    app.calculation().is_some_and(|calculation| !calculation.study.snapshot.withheld.is_empty())
}

/// Copies into the open case those of the files that it lacks.
pub(super) fn copy_into_case(app: &mut App, files: &[PathBuf]) {
    let Some(study) = app.calculation().map(|calculation| calculation.study.clone()) else { return };
    if let Some(found) = app.ok_or_show_problems(reopen::supply(&study, files)) {
        app.save(Ok(found.into_iter().map(|(path, bytes)| (path, Some(bytes))).collect()));
    }
}

pub(super) fn ask_files_for_case(app: &mut App) {
    browser::open(app, m::supply_files_row(), Selection::Files, copy_into_case);
}

/// The row that supplies files, if the open case lacks any that were withheld.
pub(super) fn row(app: &App) -> Option<Row> {
    let about = || vec![Tone::Plain.note(m::supply_files_about())];
    case_lacks_files(app).then(|| Row::new(m::supply_files_row(), ask_files_for_case).with_notes(about()))
}
