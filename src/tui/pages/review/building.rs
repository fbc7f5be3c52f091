//! Building the document, and what came of it.

use crate::build::{self, Built, REISSUE, Recording, Stage};
use crate::history::labelled_fingerprints;
use crate::messages::{self as m, Text};
use crate::snapshot::{Folder, file_name};
use crate::support::paths;
use crate::tui::App;
use crate::tui::app::Effect;
use crate::tui::dialog::{Dialog, FieldKind};
use crate::tui::page::{Page, Row, Shortcut, Tone, problem_notes};
use crate::tui::pages::{correction, history, tools};

pub(super) fn build(app: &mut App, recording: Recording) {
    match recording.commits {
        true => history::when_ready_to_record(app, move |app| run(app, recording.clone())),
        false => run(app, recording),
    }
}

pub(super) fn build_named(app: &mut App) {
    let accept = |app: &mut App, name: &str| {
        build(app, Recording { name: Some(name.into()).filter(|_| !name.is_empty()), ..Recording::plain(true) });
        true
    };
    Dialog::new(FieldKind::Line, m::version_name_title(), m::version_name_help(), "", accept).open(app);
}

/// Asks whether to start a correction or to reissue, when a final document with this number was already issued.
fn ask_about_reissue(app: &mut App, cause: Text, recording: Recording) {
    let replace = move |app: &mut App| {
        app.back();
        run(app, Recording { reissues: true, ..recording.clone() });
    };
    let page = Page::new(m::reissue_title(), cause, vec![correction::start_row(), Row::new(m::reissue_row(), replace)]);
    app.push(move |_| page.clone());
}

fn run(app: &mut App, recording: Recording) {
    let (Some(root), asked) = (app.root(), recording.clone()) else { return };
    let work = move |report: &dyn Fn(Text)| {
        let progress = |stage| {
            report(match stage {
                Stage::Calculating => m::stage_calculating(),
                Stage::Typesetting => m::stage_typesetting(),
                Stage::Writing => m::stage_writing(),
                Stage::Committing => m::stage_committing(),
            });
        };
        Ok(build::build(&Folder::open(&root)?, &asked, &progress))
    };
    app.spawn(m::building(), work, |app, built| {
        let reissued =
            built.as_ref().err().and_then(|problems| problems.iter().find(|found| found.key == Some(REISSUE)));
        if let Some(found) = reissued {
            ask_about_reissue(app, found.message.clone(), recording);
        } else if let Some(built) = app.ok_or_show_problems(built) {
            app.push(move |_| built_page(&built));
        }
    });
}

fn built_page(built: &Built) -> Page {
    // A report also gives the final note.
    let second = built.outputs.iter().skip(1).find(|path| path.ends_with(".pdf"));
    let final_note = second.map(|path| built.pdf.with_file_name(file_name(path)));
    let mut notes = vec![
        Tone::Good.note(format!("✓ {}: {}", built.result.0, built.result.1)),
        Tone::Dim.note("PDF"),
        Tone::Plain.note(paths::shown(&built.pdf)),
    ];
    notes.extend(
        final_note
            .iter()
            .flat_map(|path| [Tone::Dim.note(m::field_final_number()), Tone::Plain.note(paths::shown(path))]),
    );
    let fingerprints = labelled_fingerprints(&built.fingerprint, built.final_note.as_deref());
    let signed = built.signed.iter().map(|path| (m::signed_pdf(), path.clone()));
    let labelled = fingerprints.into_iter().chain(signed);
    notes.extend(labelled.flat_map(|(label, text)| [Tone::Dim.note(label), Tone::Plain.note(text)]));
    match &built.commit {
        Some(Ok(commit)) => {
            notes.extend([
                Tone::Dim.note(m::commit()),
                Tone::Plain.note(Text::join(
                    &[commit.id[..12].into(), if commit.is_new { Text::default() } else { m::nothing_changed() }],
                    " ",
                )),
            ]);
            notes.extend(commit.exposed.iter().map(|path| Tone::Warn.note(m::confidential_in_history(path))));
        }
        Some(Err(problems)) => notes.extend(problem_notes(&problems.clone().hint(m::outputs_kept()))),
        None => {}
    }
    notes.extend(problem_notes(&built.warnings));
    let (opened, verified) =
        (built.pdf.clone(), built.pdf.parent().and_then(std::path::Path::parent).unwrap_or(&built.pdf).to_owned());
    let mut shortcuts = vec![
        Shortcut::new('o', m::key_open_pdf(), move |app| app.effect = Some(Effect::Open(opened.clone()))),
        Shortcut::new('v', m::key_verify(), move |app| tools::verify(app, verified.clone())),
    ];
    shortcuts.extend(final_note.map(|path| {
        Shortcut::new('n', m::key_open_final_note(), move |app| app.effect = Some(Effect::Open(path.clone())))
    }));
    notes.push(Tone::Strong.note(m::after_build()));
    Page { shortcuts, ..Page::text(m::built(), notes) }
}
