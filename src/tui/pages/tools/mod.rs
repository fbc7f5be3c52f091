//! The reviewer's tools.

mod verifying;

use std::path::PathBuf;
use std::sync::Arc;

pub(super) use self::verifying::verify;
use super::browser::{self, Wanted};
use super::withheld;
use crate::analysis::{self, Part};
use crate::document;
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::provenance::{self, Version};
use crate::snapshot::Folder;
use crate::tui::page::{Note, Page, Row, Shortcut, Tone};
use crate::tui::{App, wording};

/// For the start screen.
pub(super) fn rows() -> Vec<Row> {
    vec![
        Row::described(m::verify_pdf(), m::verify_pdf_about(), |app| {
            browser::open(app, m::verify_pdf(), Wanted::File, |app, files| verify(app, files[0].clone()))
        }),
        Row::described(m::explain_pdf(), m::explain_pdf_about(), |app| {
            browser::open(app, m::explain_pdf(), Wanted::File, |app, files| {
                explain_result(app, files[0].clone(), Vec::new())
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

pub(super) fn explain(calculation: &Arc<Calculation>, name: &str) -> Shortcut {
    let (calculation, name) = (calculation.clone(), name.to_owned());
    Shortcut::new('e', m::key_explain(), move |app| {
        if let Some(lines) = app.attempt(document::explain(&calculation, &name, false)) {
            app.read(
                calculation.profile().label(&name).into(),
                lines.iter().map(|line| Tone::Plain.note(line.clone())).collect::<Vec<_>>(),
            );
        }
    })
}

fn explain_result(app: &mut App, path: PathBuf, supplied: Vec<PathBuf>) {
    let (again, before) = (path.clone(), supplied.clone());
    let work = move |_: &dyn Fn(Text)| {
        let calculation = provenance::calculate_any(&path, &supplied)?;
        let headline = calculation.profile().headline();
        let lines = document::explain(&calculation, &headline.name, false)?;
        Ok((Text::from(&headline.label), lines, !calculation.study.snapshot.withheld.is_empty()))
    };
    app.spawn(m::explain_pdf(), work, move |app, (label, lines, lacks_files)| {
        let supply = move |app: &mut App, files| explain_result(app, again.clone(), files);
        let notes: Vec<Note> = lines.into_iter().map(|line| Tone::Plain.note(line)).collect();
        let shortcuts = lacks_files.then(|| withheld::shortcut(&before, supply)).into_iter().collect();
        let page = Page { shortcuts, ..Page::reading(label, notes) };
        app.push(move |_| page.clone());
    });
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

/// What differs, with labels where the command line has the names of `case.toml`.
fn comparison(from: &Calculation, to: &Calculation) -> Vec<(bool, Text)> {
    let mut found = analysis::compare(from, to);
    for change in &mut found.differences {
        let own = change.name.strip_prefix("data.").unwrap_or(&change.name);
        let (name, key) = own.split_once('.').unwrap_or((own, ""));
        let profile = if to.profile().knows(name) { to.profile() } else { from.profile() };
        let methods = profile.values.get(name).into_iter().flat_map(|spec| &spec.methods);
        let summary = methods.fold(change.summary.clone(), |summary, (method, spec)| {
            wording::changed(&summary, |text, _| {
                let twice = format!("{0} ({method})", spec.label);
                text.replace(&twice, &spec.label).replace(&format!("({method})"), &format!("({})", spec.label))
            })
        });
        let label = match (change.part, key) {
            (Part::Document, key) => wording::field_label(key).unwrap_or_else(|| key.into()),
            (Part::Reason, "why") => m::why_of(profile.label(name)),
            (Part::Reason, _) => m::source_of(profile.label(name)),
            (Part::Value | Part::Data, _) => profile.label(name).into(),
            (Part::Profile, _) => m::methodology_label(),
            (Part::Text | Part::Layout, _) => change.name.as_str().into(),
        };
        // A name is the same in both languages, and a label is not, so the label leads the summary.
        change.summary = if summary == Text::default() { label } else { Text::join(&[label, summary], ": ") };
        change.name.clear();
    }
    let unnamed = |line: &str, _| {
        let names = found
            .shifts
            .iter()
            .flat_map(|own| &own.effects)
            .find_map(|(names, _)| line.strip_suffix(&format!(" ({names})")));
        line.strip_prefix("  : ").map_or_else(|| names.unwrap_or(line).into(), |rest| format!("  {rest}"))
    };
    found.lines(from, to).into_iter().map(|(is_heading, line)| (is_heading, wording::changed(&line, unnamed))).collect()
}

fn diff(app: &mut App, sides: [PathBuf; 2], supplied: Vec<PathBuf>) {
    let (again, before) = (sides.clone(), supplied.clone());
    let work = move |_: &dyn Fn(Text)| {
        let (from, to) =
            (provenance::calculate_any(&sides[0], &supplied)?, provenance::calculate_any(&sides[1], &supplied)?);
        Ok((comparison(&from, &to), [from, to].iter().any(|side| !side.study.snapshot.withheld.is_empty())))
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
