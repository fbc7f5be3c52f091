//! Copies for Word and SEI, and choosing among the edits that come back from Word.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::case::Kind;
use crate::copy::edits::{Applied, Edit, Fate};
use crate::diagnostic::Problems;
use crate::editing;
use crate::editing::ReturnedCopy;
use crate::messages::{self as m, Text};
use crate::snapshot::{Folder, OUTPUTS, stem};
use crate::support::paths;
use crate::tui::App;
use crate::tui::app::Effect;
use crate::tui::page::{Detail, Note, Page, Row, Shortcut, Tone, problem_notes};
use crate::tui::pages::browser::{self, Selection};
use crate::tui::pages::checklist::Checklist;

struct WordReview {
    returned: ReturnedCopy,
    /// What would become of each edit if all were accepted.
    fates: Vec<Option<Fate>>,
    checklist: Checklist,
}

pub(super) fn rows(app: &App) -> Vec<Row> {
    let mut rows = vec![
        Row::described(m::export_word_row(), m::export_word_about(), |app| {
            export(app, ("docx", false), m::after_word_export(m::import_row()))
        }),
        Row::described(m::import_row(), m::import_about(), |app| {
            browser::open(app, m::import_row(), Selection::File, |app, files| read_word_copy(app, files[0].clone()))
        }),
        Row::described(m::export_sei_row(), m::export_sei_about(), |app| {
            export(app, ("html", false), m::after_sei_export())
        }),
    ];
    if app.consultation().is_some_and(|(_, consultation)| consultation.kind == Kind::Report) {
        rows.push(Row::described(m::final_word_row(), m::final_word_next(), |app| {
            export(app, ("docx", true), m::final_word_next())
        }));
        rows.push(Row::described(m::final_sei_row(), m::export_sei_about(), |app| {
            export(app, ("html", true), m::after_sei_export())
        }));
    }
    rows
}

/// Picks a path in the outputs folder. Except for HTML, an earlier copy is never replaced, because someone may have
/// edited it in place.
pub(in crate::tui::pages) fn free_output(root: &Path, name: &str, extension: &str) -> Option<PathBuf> {
    let numbered = (1..1000).map(|number| if number == 1 { name.into() } else { format!("{name}-{number}") });
    let mut paths = numbered.map(|name| root.join(OUTPUTS).join(format!("{name}.{extension}")));
    paths.find(|path| extension == "html" || !path.exists())
}

pub(in crate::tui::pages) fn show_export(app: &mut App, target: PathBuf, next_step: Text, warnings: &Problems) {
    let mut notes = vec![Tone::Good.note(format!("✓ {}", paths::shown(&target))), Tone::Plain.note(next_step)];
    notes.extend(problem_notes(warnings));
    let open = Shortcut::new('o', m::key_open_copy(), move |app| app.effect = Some(Effect::Open(target.clone())));
    let page = Page { shortcuts: vec![open], ..Page::text(m::exported(), notes) };
    app.push(move |_| page.clone());
}

fn export(app: &mut App, (extension, is_final): (&'static str, bool), next_step: Text) {
    let Some((root, calculation)) = app.root().zip(app.calculation()) else { return };
    let kind = if is_final { Kind::Note } else { calculation.study.kind() };
    let Some(target) = free_output(&root, stem(kind.file()), extension) else { return };
    let work =
        move |_: &dyn Fn(Text)| editing::export(&root, &target, is_final).map(|exported| (target, exported.warnings));
    app.spawn(m::exporting(), work, move |app, (target, warnings)| show_export(app, target, next_step, &warnings));
}

fn read_word_copy(app: &mut App, file: PathBuf) {
    let Some(root) = app.root() else { return };
    let work = move |_: &dyn Fn(Text)| {
        let returned = ReturnedCopy::read(&file, &Folder::open(&root)?)?;
        Ok((returned.apply(&|_| true)?.fates, returned))
    };
    app.spawn(m::import_row(), work, |app, (fates, returned)| {
        let review = Rc::new(WordReview { returned, fates, checklist: Checklist::default() });
        app.push(move |_| page(&review));
    });
}

fn edit_notes(edit: &Edit, remarks: &[Text]) -> Vec<Note> {
    let place = if edit.place.is_empty() { m::outside_sections() } else { edit.place.as_str().into() };
    let authors = (!edit.authors.is_empty()).then(|| Text::from(edit.authors.join(", ")));
    let mut notes = vec![Tone::Dim.note(Text::join(&[place].into_iter().chain(authors).collect::<Vec<_>>(), " · "))];
    notes.extend(remarks.iter().map(|remark| Tone::Warn.note(remark.clone())));
    notes.extend(edit.before.lines().map(|line| Tone::Bad.note(format!("− {line}"))));
    notes.extend(edit.after.lines().map(|line| Tone::Good.note(format!("+ {line}"))));
    notes
}

/// A row shows the start of the edit, and Enter shows all of it, unless the checklist takes that key over.
fn edit_row(edit: &Edit, remarks: &[Text]) -> Row {
    let (notes, label) = (
        edit_notes(edit, remarks),
        if edit.after.is_empty() { format!("− {}", edit.before) } else { edit.after.clone() },
    );
    let (whole, below) = (notes.clone(), notes);
    let show = move |app: &mut App| app.show_text(m::import_title(), whole.clone());
    let row = Row::new(label.replace('\n', " "), show.clone()).shortcut(Shortcut::new('l', m::key_read_edit(), show));
    row.preview(move |_| Detail::essential(below.clone()))
}

fn page(review: &Rc<WordReview>) -> Page {
    let (mut taken, mut left, refused) = (Vec::new(), Vec::new(), review.checklist.refused());
    for (index, (edit, fate)) in review.returned.edits.all.iter().zip(&review.fates).enumerate() {
        match fate {
            Some(Fate::Taken(notices)) => taken.push(review.checklist.item(index, edit_row(edit, notices))),
            Some(Fate::NotTaken(reason)) => {
                left.push(edit_row(edit, std::slice::from_ref(reason)).marked(Tone::Warn, "!"))
            }
            _ => {}
        }
    }
    let comment = |comment: &crate::copy::Comment| {
        let notes = vec![
            Tone::Strong.note(&comment.author),
            Tone::Plain.note(&comment.text),
            Tone::Dim.note(m::comment_is_on(comment.opening())),
        ];
        let whole = notes.clone();
        Row::new(format!("{}: {}", comment.author, comment.text), move |app| {
            app.show_text(m::import_title(), whole.clone())
        })
        .with_notes(notes)
    };
    let (comments, accepted, to_save): (Vec<Row>, _, _) =
        (review.returned.comments.iter().map(comment).collect(), taken.len() - refused.len(), review.clone());
    let intro = if taken.is_empty() { m::nothing_to_take() } else { m::import_intro() };
    let confirm = Row::described(
        if accepted > 0 { m::take_edits(accepted) } else { m::keep_comments_row() },
        m::take_edits_about(),
        move |app| save(app, &to_save),
    )
    .marked(Tone::Strong, "→");
    taken.extend((accepted > 0 || !comments.is_empty()).then_some(confirm));
    let groups = [(m::edits_left(left.len()), left), (m::comments_heading(comments.len()), comments)];
    taken.extend(
        groups
            .into_iter()
            .filter(|(_, rows)| !rows.is_empty())
            .flat_map(|(heading, rows)| [Row::heading(heading)].into_iter().chain(rows)),
    );
    let mut page = Page { wide: true, ..Page::new(m::import_title(), intro, taken) };
    page.intro.extend(problem_notes(&review.returned.warnings));
    page
}

fn save(app: &mut App, review: &WordReview) {
    let (returned, refused) = (review.returned.clone(), review.checklist.refused());
    let work = move |_: &dyn Fn(Text)| Ok((returned.apply(&|index| !refused.contains(&index))?, returned));
    app.spawn(m::import_row(), work, |app, (Applied { files, fates }, returned): (Applied, ReturnedCopy)| {
        if !app.save(Ok(files.into_iter().map(|(path, bytes)| (path, Some(bytes))).collect())) {
            return;
        }
        let count = fates.iter().filter(|fate| matches!(fate, Some(Fate::Taken(_)))).count();
        let mut notes = vec![Tone::Good.note(m::edits_taken(count)), Tone::Plain.note(m::after_import())];
        let left = returned.edits.all.iter().zip(fates).filter_map(|(edit, fate)| match fate? {
            Fate::NotTaken(reason) => Some([vec![Note::default()], edit_notes(edit, &[reason])].concat()),
            _ => None,
        });
        let left: Vec<Vec<Note>> = left.collect();
        notes.extend(
            left.first().map(|_| Tone::Strong.note(m::edits_left(left.len()))).into_iter().chain(left.concat()),
        );
        app.back();
        app.show_text(m::import_title(), notes);
    });
}
