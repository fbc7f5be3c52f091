//! Verifying a document, and the verdict.

use std::path::PathBuf;

use crate::messages::{self as m, Text};
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Note, Page, Shortcut, Tone};
use crate::tui::pages::browser::{self, Selection};
use crate::tui::pages::{explanation, withheld};
use crate::tui::{App, screen_words};
use crate::verify::{self, Report, Request, Status, Verdict};

pub(in crate::tui::pages) fn verify(app: &mut App, path: PathBuf) {
    verify_with(app, path, Request::default());
}

fn verify_with(app: &mut App, path: PathBuf, request: Request) {
    let (again, asked) = (path.clone(), request.clone());
    let show = move |app: &mut App, report: Report| {
        let (explained, expecting, supplying) =
            ((again.clone(), asked.supplied.clone()), (again.clone(), asked.clone()), (again, asked));
        let accept = move |app: &mut App, text: &str| {
            app.back();
            verify_with(app, expecting.0.clone(), Request { expect: Some(text.into()), ..expecting.1.clone() });
            true
        };
        let expect = Dialog::new(FieldKind::Line, m::fingerprint(), m::expected_fingerprint_help(), "", accept)
            .checked(|_, text| {
                verify::parse_fingerprint(text).map_or_else(
                    |problems| Feedback { refused: true, ..Feedback::saying(Tone::Dim, problems.headline()) },
                    |_| Feedback::default(),
                )
            });
        let mut shortcuts = vec![
            Shortcut::new('e', m::key_explain(), move |app| {
                explanation::open(app, explained.0.clone(), explained.1.clone())
            }),
            Shortcut::new('c', m::key_compare_fingerprint(), move |app| expect.clone().open(app)),
        ];
        let (path, request) = supplying;
        let (compared, before) = ((path.clone(), request.clone()), request.supplied.clone());
        shortcuts.push(Shortcut::new('w', m::key_compare_copy(), move |app| {
            let (path, request) = compared.clone();
            browser::open(app, m::choose_copy(), Selection::File, move |app, files| {
                app.back();
                verify_with(app, path.clone(), Request { copy: Some(files[0].clone()), ..request.clone() });
            })
        }));
        let supply =
            move |app: &mut App, supplied| verify_with(app, path.clone(), Request { supplied, ..request.clone() });
        shortcuts.extend(report.lacks_inputs.then(|| withheld::supply_shortcut(&before, supply)));
        let page = Page { shortcuts, ..Page::text(m::verification(), verdict_notes(&report)) };
        app.push(move |_| page.clone());
    };
    app.spawn(m::verify_pdf(), move |_| verify::verify(&path, &request), show);
}

fn verdict_notes(report: &Report) -> Vec<Note> {
    let tone = match report.verdict() {
        Verdict::Verified => Tone::Good,
        Verdict::Incomplete => Tone::Warn,
        Verdict::Failed => Tone::Bad,
    };
    let mut conclusion = report.conclusion().into_iter();
    let mut notes: Vec<Note> =
        conclusion.next().map(|verdict| tone.note(verdict)).into_iter().chain([Note::default()]).collect();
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
    if !report.fingerprint.is_empty() {
        notes.extend([Note::default(), Tone::Dim.note(m::fingerprint()), Tone::Plain.note(&report.fingerprint)]);
    }
    notes.extend(conclusion.filter_map(|caveat| screen_words::advice(&caveat)).map(|caveat| Tone::Dim.note(caveat)));
    notes
}
