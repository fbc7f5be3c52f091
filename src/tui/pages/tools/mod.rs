//! The reviewer's tools.

mod verifying;

use std::path::PathBuf;

pub(super) use self::verifying::verify;
use super::browser::{self, Wanted};
use super::{reviewing, withheld};
use crate::analysis;
use crate::messages::{self as m, Text};
use crate::provenance::{self, Version};
use crate::snapshot::Folder;
use crate::tui::App;
use crate::tui::page::{Page, Row, Tone};
use crate::tui::wording::with_section_titles;

/// For the start screen.
pub(super) fn rows() -> Vec<Row> {
    vec![
        Row::described(m::verify_pdf(), m::verify_pdf_about(), |app| {
            browser::open(app, m::verify_pdf(), Wanted::File, |app, files| verify(app, files[0].clone()))
        }),
        Row::described(m::explain_pdf(), m::explain_pdf_about(), |app| {
            browser::open(app, m::explain_pdf(), Wanted::File, |app, files| {
                reviewing::open(app, files[0].clone(), Vec::new())
            })
        }),
        Row::described(m::compare_two(), m::compare_two_about(), |app| {
            browser::open(app, m::compare_first(), Wanted::File, |app, first| {
                let first = first[0].clone();
                browser::open(app, m::compare_second(), Wanted::File, move |app, second| {
                    diff(app, [first.clone(), second[0].clone()], Vec::new())
                });
            });
        }),
    ]
}

/// For the review of an open case.
pub(super) fn case_rows(app: &App) -> Vec<Row> {
    let Some(root) = app.root() else { return Vec::new() };
    let with_root = |label: Text, action: fn(&mut App, PathBuf)| {
        let root = root.clone();
        Row::new(label, move |app| action(app, root.clone()))
    };
    vec![
        with_root(m::verify_outputs(), verify),
        with_root(m::history_row(), history),
        with_root(m::compare_with(), |app, root| {
            browser::open(app, m::compare_first(), Wanted::File, move |app, other| {
                diff(app, [other[0].clone(), root.clone()], Vec::new())
            })
        }),
    ]
}

fn history(app: &mut App, root: PathBuf) {
    let Some(versions) = app.attempt(Folder::open(&root).and_then(|folder| provenance::log(&folder))) else { return };
    let row = |version: Version| {
        let (then, now) = (PathBuf::from(format!("{}@{}", root.display(), version.commit)), root.clone());
        let about = vec![
            Tone::Plain.note(&version.author),
            Tone::Dim.note(m::fingerprint()),
            Tone::Plain.note(&version.fingerprint),
        ];
        Row::new(format!("{}  {}", version.when, version.manifest.document.number), move |app| {
            diff(app, [then.clone(), now.clone()], Vec::new())
        })
        .cells([version.manifest.result()])
        .explained(about)
    };
    let page = Page::new(m::history_title(), m::history_intro(), versions.into_iter().map(row).collect());
    app.push(move |_| page.clone());
}

fn diff(app: &mut App, sides: [PathBuf; 2], supplied: Vec<PathBuf>) {
    let (again, before) = (sides.clone(), supplied.clone());
    let work = move |_: &dyn Fn(Text)| {
        let (from, to) =
            (provenance::calculate_any(&sides[0], &supplied)?, provenance::calculate_any(&sides[1], &supplied)?);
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
        let supply = move |app: &mut App, files| diff(app, again.clone(), files);
        let shortcuts = lacks_files.then(|| withheld::shortcut(&before, supply)).into_iter().collect();
        let page =
            Page { shortcuts, ..Page::reading(m::comparison_title(), lines.into_iter().map(note).collect::<Vec<_>>()) };
        app.push(move |_| page.clone());
    });
}
