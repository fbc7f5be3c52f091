//! Changing the words of a section's paragraphs in place.

use std::rc::Rc;

use crate::case::rewording::STANDARD;
use crate::case::{REWORDINGS, Rewording};
use crate::diagnostic::Outcome;
use crate::document::rewording::hunks::rewordings_for_typed_line;
use crate::document::rewording::tokens::{Token, written};
use crate::document::rewording::{self, Origin};
use crate::document::unreworded;
use crate::messages as m;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Row, Shortcut, Tone, problem_notes};

fn edit(app: &mut App, section: &str, all: &Rc<Vec<Vec<Token>>>, index: usize, standard: Option<String>) {
    let (section, paragraphs) = (section.to_owned(), all.clone());
    let changes = Rc::new(move |text: &str| {
        let marked = |change: Rewording| Rewording { standard: standard.clone(), ..change };
        rewordings_for_typed_line(&section, &paragraphs, index, text)
            .map(|all| all.into_iter().map(marked).collect::<Vec<_>>())
    });
    let checked = changes.clone();
    let accept = move |app: &mut App, text: &str| {
        changes(text).is_ok_and(|changes| app.edit(|case| changes.iter().for_each(|change| change.write(case))))
    };
    let check = move |_: &App, text: &str| match checked(text) {
        Ok(changes) => Feedback {
            notes: changes
                .iter()
                .rev()
                .map(|change| Tone::Dim.note(m::from_words_to(&change.old, &change.new)))
                .collect(),
            refused: false,
        },
        Err(problems) => Feedback::refusing(&problems),
    };
    Dialog::new(FieldKind::Prose, m::reword_title(), m::reword_help(), &written(&all[index]), accept)
        .checked(check)
        .open(app);
}

/// A row for each paragraph as it is printed, and one for each change that has been made.
pub(super) fn rows(app: &App, section: &str) -> Vec<Row> {
    let Some(calculation) = app.calculation() else { return Vec::new() };
    let blocks = calculation.has_result().then(|| unreworded(calculation, section));
    let mut blocks = match blocks {
        Some(Ok(blocks)) => blocks,
        Some(Err(problems)) => {
            let notes = problem_notes(&problems);
            let whole = notes.clone();
            let row = Row::new(problems.headline(), move |app| app.show_text(m::could_not(), whole.clone()));
            return vec![row.marked(Tone::Bad, "✗").with_notes(notes)];
        }
        None => return vec![Row::heading(m::text_needs_result())],
    };
    let (standard, mut made) = (blocks.clone(), Vec::new());
    let origin = Origin { calculation, standard: &standard, level: 1 };
    for (entry, change) in calculation.study.case.rewordings.iter().enumerate() {
        if change.section.as_deref() != Some(section) {
            continue;
        }
        let applied: Outcome<()> = rewording::apply(&mut [&mut blocks], change, &origin);
        let outdated = || rewording::is_outdated(change, &standard).then(|| rewording::outdated_warning(change));
        let problems = applied.clone().err().or_else(outdated).unwrap_or_default();
        let undo = move |app: &mut App| _ = app.edit(|case| case.remove(&[REWORDINGS, &entry.to_string()]));
        let (tone, mark) = problems.iter().next().map_or((Tone::Good, "✓"), Tone::of);
        let told = if change.adds { m::added_words(&change.new) } else { m::from_words_to(&change.old, &change.new) };
        let about = [Tone::Plain.note(told), Tone::Dim.note(m::undo_rewording_about())];
        let about = [problem_notes(&problems), about.into()].concat();
        let row = Row::new(
            if change.new.is_empty() { &change.old } else { change.new.lines().next().unwrap_or_default() },
            undo,
        )
        .marked(tone, mark)
        .with_notes(about)
        .attracts_cursor(applied.is_err());
        let mut row = row.shortcut(Shortcut::new('x', m::key_remove(), undo));
        let confirm =
            move |app: &mut App| _ = app.edit(|case| case.set(&[REWORDINGS, &entry.to_string()], STANDARD, None));
        row.shortcuts.extend((tone == Tone::Warn).then(|| Shortcut::new('c', m::key_confirm_rewording(), confirm)));
        made.push(row);
    }
    let all = Rc::new(rewording::lines(&blocks));
    let row = |(index, line): (usize, &Vec<Token>)| {
        let (section, all, text) = (section.to_owned(), all.clone(), written(line));
        let digest = rewording::standard_digest(&standard, line);
        Row::described(text.as_str().into(), text.into(), move |app| edit(app, &section, &all, index, digest.clone()))
    };
    let mut rows = Vec::from_iter((!all.is_empty()).then(|| Row::heading(m::paragraphs_heading())));
    rows.extend(all.iter().enumerate().map(row));
    rows.extend((!made.is_empty()).then(|| Row::heading(m::rewordings_heading())));
    rows.into_iter().chain(made).collect()
}
