//! Accepting or refusing each change from a colleague's copy.

use std::path::PathBuf;
use std::rc::Rc;

use super::{ask_trust, place_label, show_outcome};
use crate::case::merging::Difference;
use crate::history::person;
use crate::messages::{self as m, Text};
use crate::revise::Merge;
use crate::snapshot::{CASE_FILE, Folder};
use crate::tui::App;
use crate::tui::page::{Detail, Note, Page, Row, Shortcut, Tone, problem_notes};
use crate::tui::pages::browser::{self, Selection};
use crate::tui::pages::checklist::Checklist;

pub(super) fn choose_copy(app: &mut App) {
    browser::open(app, m::merge_row(), Selection::Folder(CASE_FILE), |app, folders| {
        let other = folders[0].clone();
        match Folder::of_case(&other).ok().and_then(|case| person::untrusted_folder(&case.root)) {
            Some(folder) => ask_trust(app, folder, Rc::new(move |app| compare(app, other.clone()))),
            None => compare(app, other),
        }
    });
}

fn compare(app: &mut App, other: PathBuf) {
    let Some(root) = app.root() else { return };
    let work = move |_: &dyn Fn(Text)| Merge::of(&other, &Folder::open(&root)?);
    app.spawn(m::merge_title(), work, |app, merge| {
        let conflicts = merge.differences.iter().enumerate().filter(|(_, difference)| difference.ours.is_some());
        let (checklist, merge) = (Checklist::refusing(conflicts.map(|(index, _)| index)), Rc::new(merge));
        app.push(move |app| page(app, &merge, &checklist));
    });
}

fn row(app: &App, difference: &Difference) -> Row {
    let side = |(label, text): (Text, &str)| Tone::Plain.note(Text::join(&[label, text.into()], ": "));
    let notes: Vec<Note> = difference.sides().into_iter().rev().map(side).collect();
    let (whole, label) = (notes.clone(), place_label(app, difference));
    let show = move |app: &mut App| app.show_text(m::merge_title(), whole.clone());
    let row = Row::new(label, show.clone()).with_content(difference.theirs.replace('\n', " "));
    row.shortcut(Shortcut::new('l', m::key_read_edit(), show)).preview(move |_| Detail::essential(notes.clone()))
}

fn page(app: &App, merge: &Rc<Merge>, checklist: &Checklist) -> Page {
    let rows = |is_conflict: bool| {
        let listed =
            merge.differences.iter().enumerate().filter(|(_, difference)| difference.ours.is_some() == is_conflict);
        listed.map(|(index, difference)| checklist.item(index, row(app, difference))).collect::<Vec<_>>()
    };
    let (mut all, conflicts, refused) = (rows(false), rows(true), checklist.refused());
    all.extend(conflicts.first().map(|_| Row::heading(m::both_changed(conflicts.len()))).into_iter().chain(conflicts));
    let (accepted, to_take) = (merge.differences.len() - refused.len(), merge.clone());
    let take = move |app: &mut App| {
        if let Some(warnings) = app.ok_or_show_problems(to_take.take(&|index, _| !refused.contains(&index))) {
            show_outcome(
                app,
                m::merge_title(),
                Text::join(&[m::edits_taken(accepted), m::after_merge()], "\n"),
                &warnings,
            );
        }
    };
    all.extend((accepted > 0).then(|| Row::new(m::take_edits(accepted), take).marked(Tone::Strong, "→")));
    let intro = if all.is_empty() { m::nothing_to_merge() } else { m::merge_intro() };
    let mut page = Page { wide: true, ..Page::new(m::merge_title(), intro, all) };
    page.intro.extend(problem_notes(&merge.warnings));
    page
}
