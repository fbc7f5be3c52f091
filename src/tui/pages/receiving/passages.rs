//! Picking a proposal's words from the text of an ordinary document.

use crate::case::privacy::masked;
use crate::consult::text_path;
use crate::messages as m;
use crate::text::encoding::decode;
use crate::tui::App;
use crate::tui::page::{Detail, Page, Row, Shortcut, Tone};
use crate::tui::pages::checklist::Checklist;
use crate::tui::pages::consultation::add_proposal;

/// The row that opens the text of the document with this hash, which `author` sent.
pub(in crate::tui::pages) fn row(author: usize, hash: &str) -> Row {
    let path = text_path(hash);
    let open = move |app: &mut App| {
        let bytes = app.session.as_ref().and_then(|session| session.read(&path)).unwrap_or_default();
        let text = decode(&path, &bytes).map(|(text, _)| text.into_owned()).unwrap_or_default();
        let publishes = app.calculation().is_some_and(|calculation| calculation.study.case.header.publishes_contacts);
        let lines = text.lines().filter(|line| !line.trim().is_empty());
        let passages: Vec<String> = lines.map(|line| if publishes { line.into() } else { masked(line) }).collect();
        let checklist = Checklist::refusing(0..passages.len());
        app.push(move |_| page(author, &passages, &checklist));
    };
    Row::new(m::pick_passages_row(), open).marked(Tone::Plain, "+")
}

fn page(author: usize, passages: &[String], checklist: &Checklist) -> Page {
    let unmarked = checklist.refused();
    let row = |(index, passage): (usize, &String)| {
        let whole = vec![Tone::Plain.note(passage)];
        let row = checklist.item(index, Row::heading(passage).preview(move |_| Detail::essential(whole.clone())));
        if unmarked.contains(&index) { row.marked(Tone::Plain, " ") } else { row }
    };
    let mut rows: Vec<Row> = passages.iter().enumerate().map(row).collect();
    let marked: Vec<&str> =
        (0..passages.len()).filter(|at| !unmarked.contains(at)).map(|at| passages[at].as_str()).collect();
    let (argument, mut shortcuts) = (marked.join("\n\n"), Vec::new());
    if !marked.is_empty() {
        let make = move |app: &mut App| add_proposal(app, author, Some(argument.clone()));
        rows.push(Row::new(m::make_proposal(marked.len()), make.clone()).marked(Tone::Strong, "→"));
        shortcuts.push(Shortcut::new('p', m::key_make_proposal(), make));
    }
    let intro = if passages.is_empty() { m::no_paper_text() } else { m::pick_passages_intro() };
    Page { wide: true, shortcuts, ..Page::new(m::pick_passages_row(), intro, rows) }
}
