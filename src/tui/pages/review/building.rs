//! Building the document, and what came of it.

use crate::build;
use crate::build::Built;
use crate::build::Stage;
use crate::history::labelled_fingerprints;
use crate::messages::{self as m, Text};
use crate::snapshot::{Folder, file_name};
use crate::support::paths;
use crate::tui::App;
use crate::tui::app::Effect;
use crate::tui::page::{Page, Shortcut, Tone, problem_notes};
use crate::tui::pages::tools;

pub(super) fn build(app: &mut App, commits: bool) {
    let Some(root) = app.root() else { return };
    let work = move |report: &dyn Fn(Text)| {
        let progress = |stage| {
            report(match stage {
                Stage::Calculating => m::stage_calculating(),
                Stage::Typesetting => m::stage_typesetting(),
                Stage::Writing => m::stage_writing(),
                Stage::Committing => m::stage_committing(),
            });
        };
        build::build(&Folder::open(&root)?, commits, &progress)
    };
    app.spawn(m::building(), work, |app, built| app.push(move |_| built_page(&built)));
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
