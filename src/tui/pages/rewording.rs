//! Changing the words of a section's paragraphs in place.

use std::rc::Rc;

use crate::case::REWORDINGS;
use crate::diagnostic::Outcome;
use crate::document::{rewording, unreworded};
use crate::messages as m;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, Shape};
use crate::tui::page::{Row, Shortcut, Tone, problem_notes};

fn edit(app: &mut App, section: &str, all: &Rc<Vec<String>>, index: usize) {
    let (section, paragraphs) = (section.to_owned(), all.clone());
    let changes = Rc::new(move |text: &str| rewording::changes(&paragraphs, index, text));
    let checked = changes.clone();
    let accept = move |app: &mut App, text: &str| {
        changes(text).is_ok_and(|changes| {
            app.edit(|case| {
                for (old, new) in changes {
                    let entry = case.push(&[], REWORDINGS, "").to_string();
                    for (key, text) in [("section", &section), ("old", &old), ("new", &new)] {
                        case.set(&[REWORDINGS, &entry], key, Some(text.into()));
                    }
                }
            })
        })
    };
    let check = move |_: &App, text: &str| match checked(text) {
        Ok(changes) => Feedback {
            notes: changes.iter().rev().map(|(old, new)| Tone::Dim.note(m::from_words_to(old, new))).collect(),
            refused: false,
        },
        Err(problems) => Feedback::refusing(&problems),
    };
    Dialog::new(Shape::Prose, m::reword_title(), m::reword_help(), &all[index], accept).checked(check).open(app);
}

/// A row for each paragraph as it is printed, and one for each change that has been made.
pub(super) fn rows(app: &App, section: &str) -> Vec<Row> {
    let Some(calculation) = app.calculation() else { return Vec::new() };
    let blocks = calculation.has_result().then(|| unreworded(calculation, section));
    let mut blocks = match blocks {
        Some(Ok(blocks)) => blocks,
        Some(Err(problems)) => return vec![Row::heading(problems.headline())],
        None => return vec![Row::heading(m::text_needs_result())],
    };
    let mut made = Vec::new();
    for (entry, change) in calculation.study.case.rewordings.iter().enumerate() {
        if change.section.as_deref() != Some(section) {
            continue;
        }
        let applied: Outcome<()> = rewording::apply(&mut [&mut blocks], change);
        let undo = move |app: &mut App| _ = app.edit(|case| case.remove(&[REWORDINGS, &entry.to_string()]));
        let (tone, mark) = if applied.is_ok() { (Tone::Good, "✓") } else { (Tone::Bad, "✗") };
        let about =
            [Tone::Plain.note(m::from_words_to(&change.old, &change.new)), Tone::Dim.note(m::undo_rewording_about())];
        let about = [problem_notes(&applied.clone().err().unwrap_or_default()), about.into()].concat();
        let row = Row::new(&change.new, undo).marked(tone, mark).explained(about).wanted(applied.is_err());
        made.push(row.shortcut(Shortcut::new('x', m::key_remove(), undo)));
    }
    let all = Rc::new(rewording::paragraphs(&mut blocks));
    let row = |(index, text): (usize, &String)| {
        let (section, all) = (section.to_owned(), all.clone());
        Row::described(text.into(), text.into(), move |app| edit(app, &section, &all, index))
    };
    let mut rows = Vec::from_iter((!all.is_empty()).then(|| Row::heading(m::paragraphs_heading())));
    rows.extend(all.iter().enumerate().map(row));
    rows.extend((!made.is_empty()).then(|| Row::heading(m::rewordings_heading())));
    rows.into_iter().chain(made).collect()
}
