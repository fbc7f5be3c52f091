//! Writing the report of a verification, and the rebuilt PDF.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::Outcome;
use crate::messages::{self as m, Text};
use crate::support::paths;
use crate::tui::App;
use crate::tui::app::Effect;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Page, Shortcut, Tone};
use crate::verify::{self, Examined, Output, Report, Request};

/// The files that were read, which no output may replace.
pub(super) fn inputs(documents: &[PathBuf], request: &Request) -> Vec<PathBuf> {
    [documents, &request.supplied, &request.against, request.copy.as_slice()].concat()
}

pub(super) fn record_shortcut(documents: Vec<Examined>, inputs: &[PathBuf]) -> Shortcut {
    let (documents, inputs) = (Arc::new(documents), inputs.to_vec());
    Shortcut::new('g', m::key_write_record(), move |app| {
        let (documents, today) = (documents.clone(), app.today);
        let write = move |output: Output<'_>| output.write_record(&verify::record(&documents, today)?).map(drop);
        ask_and_write(app, [m::record_title(), m::record_help()], "relatorio-de-verificacao", &inputs, write);
    })
}

pub(super) fn original_shortcut(report: Report, inputs: &[PathBuf]) -> Shortcut {
    let (report, inputs) = (Arc::new(report), inputs.to_vec());
    Shortcut::new('o', m::key_write_original(), move |app| {
        let report = report.clone();
        let write = move |output: Output<'_>| output.write_original(&report).map(drop);
        ask_and_write(app, [m::original_title(), m::original_help()], "documento-refeito", &inputs, write);
    })
}

/// Asks for a file's name, offering one that is free in the folder where the wizard was started.
fn ask_and_write(
    app: &mut App,
    [title, help]: [Text; 2],
    stem: &str,
    inputs: &[PathBuf],
    write: impl Fn(Output<'_>) -> Outcome<()> + Clone + Send + 'static,
) {
    let mut names =
        (1..1000).map(|number| if number == 1 { format!("{stem}.pdf") } else { format!("{stem}-{number}.pdf") });
    let free = names.find(|name| !app.home.join(name).exists()).unwrap_or_default();
    let (taken, checked, heading) = (inputs.to_vec(), inputs.to_vec(), title.clone());
    let accept = move |app: &mut App, name: &str| {
        let (path, taken, write, title) = (app.home.join(name), taken.clone(), write.clone(), heading.clone());
        let work = move |_: &dyn Fn(Text)| write(Output::new(&path, &taken)?).map(|()| path);
        app.spawn(title.clone(), work, move |app, path| show_written(app, title, &path));
        true
    };
    let check = move |app: &App, name: &str| {
        let path = app.home.join(name);
        match Output::new(&path, &checked).and_then(Output::for_record) {
            Ok(_) => Feedback::saying(Tone::Dim, m::will_be_written(&path)),
            Err(problems) => Feedback::refusing(&problems),
        }
    };
    Dialog::new(FieldKind::Line, title, help, &free, accept).checked(check).open(app);
}

fn show_written(app: &mut App, title: Text, path: &Path) {
    let (notes, path) = (vec![Tone::Good.note(format!("✓ {}", paths::shown(path)))], path.to_owned());
    let open = Shortcut::new('o', m::key_open_written(), move |app| app.effect = Some(Effect::Open(path.clone())));
    let page = Page { shortcuts: vec![open], ..Page::text(title, notes) };
    app.push(move |_| page.clone());
}
