//! The reviewer's tools.

mod filing;
mod verifying;
mod verifying_several;

use std::path::PathBuf;

pub(super) use self::verifying::verify;
use self::verifying_several::verify_several;
use super::browser::{self, Selection};
use super::{explanation, withheld};
use crate::analysis;
use crate::messages::{self as m, Text};
use crate::reopen;
use crate::tui::App;
use crate::tui::page::{Page, Row, Tone};
use crate::tui::screen_words::with_section_titles;
use crate::verify::Request;

/// The start screen's rows for verifying, reading and comparing PDFs.
pub(super) fn start_screen_rows() -> Vec<Row> {
    vec![
        Row::described(m::verify_pdf(), m::verify_pdf_about(), |app| {
            browser::open(app, m::verify_pdf(), Selection::File, |app, files| verify(app, files[0].clone()))
        }),
        Row::described(m::verify_several(), m::verify_several_about(), |app| {
            browser::open(app, m::verify_several(), Selection::FilesOrFolder, |app, chosen| {
                verify_several(app, chosen, Request::default())
            })
        }),
        Row::described(m::explain_pdf(), m::explain_pdf_about(), |app| {
            browser::open(app, m::explain_pdf(), Selection::File, |app, files| {
                explanation::open(app, files[0].clone(), Vec::new())
            })
        }),
        Row::described(m::compare_two(), m::compare_two_about(), |app| {
            browser::open(app, m::compare_first(), Selection::File, |app, first| {
                let first = first[0].clone();
                browser::open(app, m::compare_second(), Selection::File, move |app, second| {
                    compare(app, [first.clone(), second[0].clone()], Vec::new())
                });
            });
        }),
    ]
}

/// The review step's rows for verifying and comparing the open case.
pub(super) fn case_rows(app: &App, was_built: bool) -> Vec<Row> {
    let Some(root) = app.root() else { return Vec::new() };
    let with_root = |label: Text, action: fn(&mut App, PathBuf)| {
        let root = root.clone();
        Row::new(label, move |app| action(app, root.clone()))
    };
    let verifying = was_built.then(|| with_root(m::verify_outputs(), verify));
    let comparing = with_root(m::compare_with(), |app, root| {
        browser::open(app, m::compare_first(), Selection::File, move |app, other| {
            compare(app, [other[0].clone(), root.clone()], Vec::new())
        })
    });
    verifying.into_iter().chain([comparing]).collect()
}

pub(super) fn compare(app: &mut App, sides: [PathBuf; 2], supplied: Vec<PathBuf>) {
    let (again, before) = (sides.clone(), supplied.clone());
    let work = move |_: &dyn Fn(Text)| {
        let (from, to) = (reopen::calculate_any(&sides[0], &supplied)?, reopen::calculate_any(&sides[1], &supplied)?);
        let titled = |line: &str, _| with_section_titles(&with_section_titles(line, to.profile()), from.profile());
        let lines = analysis::compare(&from, &to).labelled_lines(&from, &to);
        Ok((
            lines.into_iter().map(|(is_heading, line)| (is_heading, line.map(titled))).collect::<Vec<_>>(),
            [from, to].iter().any(|side| !side.study.snapshot.withheld.is_empty()),
        ))
    };
    let note =
        |(is_heading, line): (bool, Text)| if is_heading { Tone::Strong.note(line) } else { Tone::Plain.note(line) };
    app.spawn(m::compare_two(), work, move |app, (lines, lacks_files)| {
        let supply = move |app: &mut App, files| compare(app, again.clone(), files);
        let shortcuts = lacks_files.then(|| withheld::supply_shortcut(&before, supply)).into_iter().collect();
        let page =
            Page { shortcuts, ..Page::text(m::comparison_title(), lines.into_iter().map(note).collect::<Vec<_>>()) };
        app.push(move |_| page.clone());
    });
}
