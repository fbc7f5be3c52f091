//! Verifying several documents at once: a row for each.

use std::path::{Path, PathBuf};
use std::sync::mpsc::channel;

use super::filing;
use super::verifying::{sources_shortcut, tone_of, verify_with};
use crate::messages::{self as m, Text};
use crate::tui::page::{Page, Row, Tone};
use crate::tui::pages::browser::name_of;
use crate::tui::pages::withheld;
use crate::tui::{App, screen_words};
use crate::verify::{self, Examined, Request, Verdict};

/// `chosen` are PDFs, or a folder of them.
pub(super) fn verify_several(app: &mut App, chosen: &[PathBuf], request: Request) {
    let paths = verify::documents(chosen, None);
    let (all, asked, count) = (paths.clone(), request.clone(), paths.len());
    let work = move |tell: &dyn Fn(Text)| {
        let (sender, ended) = channel();
        std::thread::scope(|scope| {
            // `tell` cannot leave this thread, so another thread does the work while this one reports its progress.
            let relay = scope.spawn(move || verify::examine_all(&all, &asked, &|| _ = sender.send(())));
            ended.into_iter().zip(1_usize..).for_each(|((), done)| tell(m::documents_examined(done, count)));
            relay.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    };
    app.spawn(m::verify_several(), work, move |app, (documents, unused)| {
        let page = page(paths, request, documents, &unused);
        app.push(move |_| page.clone());
    });
}

fn row(path: &Path, request: &Request, examined: &Examined) -> Row {
    let (tone, mark) = match examined.verdict() {
        Verdict::Verified if examined.has_notes() => (Tone::Warn, "!"),
        Verdict::Verified => (Tone::Good, "✓"),
        Verdict::Incomplete => (Tone::Warn, "–"),
        Verdict::Failed => (Tone::Bad, "✗"),
    };
    let (document, request) = (path.to_owned(), request.clone());
    let summary = screen_words::advice(&examined.summary()).unwrap_or_default();
    Row::new(name_of(path), move |app| verify_with(app, document.clone(), request.clone()))
        .marked(tone, mark)
        .cells([examined.standing()])
        .with_notes(vec![Tone::Plain.note(summary)])
}

fn page(paths: Vec<PathBuf>, request: Request, documents: Vec<Examined>, unused: &[String]) -> Page {
    let rows = paths.iter().zip(&documents).map(|(path, examined)| row(path, &request, examined)).collect();
    let mut intro =
        vec![tone_of(verify::worst_verdict(&documents)).note(Text::join(&verify::overall(&documents), ". "))];
    intro.extend(unused.iter().map(|path| Tone::Warn.note(m::supplied_not_used(path).without_flags())));
    let lacks_inputs = documents.iter().flat_map(|examined| &examined.outcome).any(|report| report.lacks_inputs);
    let record = filing::record_shortcut(documents, &filing::inputs(&paths, &request));
    let again = move |app: &mut App, request: Request| verify_several(app, &paths, request);
    let mut shortcuts = vec![record, sources_shortcut(&request, again.clone())];
    if lacks_inputs {
        let before = request.supplied.clone();
        let supply = move |app: &mut App, supplied| again(app, Request { supplied, ..request.clone() });
        shortcuts.push(withheld::supply_shortcut(&before, supply));
    }
    Page { intro, shortcuts, wide: true, ..Page::new(m::verification(), Text::default(), rows) }
}
