//! Verifying a document, and the verdict.

use std::path::PathBuf;
use std::rc::Rc;

use super::filing;
use crate::messages::{self as m, Text};
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Note, Page, Shortcut, Tone};
use crate::tui::pages::browser::{self, Selection};
use crate::tui::pages::{explanation, withheld};
use crate::tui::{App, screen_words};
use crate::verify::{self, Examined, Report, Request, Status, Verdict};

pub(in crate::tui::pages) fn verify(app: &mut App, path: PathBuf) {
    verify_with(app, path, Request::default());
}

pub(super) fn verify_with(app: &mut App, path: PathBuf, request: Request) {
    let (again, asked) = (path.clone(), request.clone());
    let show = move |app: &mut App, examined: Examined| {
        if let Some(report) = app.ok_or_show_problems(examined.outcome.clone()) {
            let shortcuts = shortcuts(again, asked, &examined, &report);
            let page = Page { shortcuts, ..Page::text(m::verification(), verdict_notes(&report)) };
            app.push(move |_| page.clone());
        }
    };
    app.spawn(m::verify_pdf(), move |_| verify::examine(&path, &request), show);
}

/// Asks for the reviewer's downloads, then leaves the page and does `again` with them added to the request.
pub(super) fn sources_shortcut(request: &Request, again: impl Fn(&mut App, Request) + 'static) -> Shortcut {
    let (request, again) = (request.clone(), Rc::new(again));
    Shortcut::new('s', m::key_compare_sources(), move |app| {
        let (request, again) = (request.clone(), again.clone());
        browser::open(app, m::choose_downloads(), Selection::FilesOrFolder, move |app, files| {
            app.back();
            again(app, Request { against: [&request.against[..], files].concat(), ..request.clone() });
        })
    })
}

fn shortcuts(path: PathBuf, request: Request, examined: &Examined, report: &Report) -> Vec<Shortcut> {
    let (explained, supplied) = (path.clone(), request.supplied.clone());
    let inputs = filing::inputs(std::slice::from_ref(&path), &request);
    let again = move |app: &mut App, request: Request| verify_with(app, path.clone(), request);
    let mut shortcuts = vec![
        sources_shortcut(&request, again.clone()),
        filing::record_shortcut(vec![examined.clone()], &inputs),
        Shortcut::new('e', m::key_explain(), move |app| explanation::open(app, explained.clone(), supplied.clone())),
        fingerprint_shortcut(request.clone(), again.clone()),
        copy_shortcut(request.clone(), again.clone()),
    ];
    shortcuts.extend(report.rebuilt.as_ref().map(|_| filing::original_shortcut(report.clone(), &inputs)));
    if report.lacks_inputs {
        let before = request.supplied.clone();
        let supply = move |app: &mut App, supplied| again(app, Request { supplied, ..request.clone() });
        shortcuts.insert(0, withheld::supply_shortcut(&before, supply));
    }
    shortcuts
}

fn fingerprint_shortcut(request: Request, again: impl Fn(&mut App, Request) + 'static) -> Shortcut {
    let accept = move |app: &mut App, text: &str| {
        app.back();
        again(app, Request { expect: Some(text.into()), ..request.clone() });
        true
    };
    let dialog = Dialog::new(FieldKind::Line, m::fingerprint(), m::expected_fingerprint_help(), "", accept).checked(
        |_, text| {
            verify::parse_fingerprint(text).map_or_else(
                |problems| Feedback { refused: true, ..Feedback::saying(Tone::Dim, problems.headline()) },
                |_| Feedback::default(),
            )
        },
    );
    Shortcut::new('c', m::key_compare_fingerprint(), move |app| dialog.clone().open(app))
}

fn copy_shortcut(request: Request, again: impl Fn(&mut App, Request) + Clone + 'static) -> Shortcut {
    Shortcut::new('w', m::key_compare_copy(), move |app| {
        let (request, again) = (request.clone(), again.clone());
        browser::open(app, m::choose_copy(), Selection::File, move |app, files| {
            app.back();
            again(app, Request { copy: Some(files[0].clone()), ..request.clone() });
        })
    })
}

pub(super) fn tone_of(verdict: Verdict) -> Tone {
    match verdict {
        Verdict::Verified => Tone::Good,
        Verdict::Incomplete => Tone::Warn,
        Verdict::Failed => Tone::Bad,
    }
}

fn verdict_notes(report: &Report) -> Vec<Note> {
    let mut conclusion = report.conclusion().into_iter();
    let mut notes: Vec<Note> =
        conclusion.next().map(|verdict| tone_of(report.verdict()).note(verdict)).into_iter().collect();
    notes.push(Note::default());
    for check in &report.checks {
        let (tone, mark) = match check.status {
            Status::Passed => (Tone::Plain, "✓"),
            Status::Warning => (Tone::Warn, "!"),
            Status::Failed => (Tone::Bad, "✗"),
            Status::NotRun => (Tone::Dim, "–"),
        };
        notes.push(tone.note(Text::join(
            &[mark.into(), Text::join(&[check.title(), screen_words::advice(&check.detail).unwrap_or_default()], ": ")],
            " ",
        )));
        notes.extend(
            check.notes.iter().filter_map(screen_words::advice).map(|note| Tone::Plain.note(m::indented(note))),
        );
    }
    for remarks in &report.remarks {
        notes.extend([Note::default(), Tone::Strong.note(remarks.title.clone())]);
        notes.extend(remarks.lines.iter().map(|line| Tone::Plain.note(m::indented(line))));
    }
    if !report.fingerprint.is_empty() {
        notes.extend([Note::default(), Tone::Dim.note(m::fingerprint()), Tone::Plain.note(&report.fingerprint)]);
    }
    notes.extend(conclusion.filter_map(|caveat| screen_words::advice(&caveat)).map(|caveat| Tone::Dim.note(caveat)));
    notes.extend(report.rebuilt.as_ref().map(|_| Tone::Dim.note(m::auditing_keys())));
    notes
}
