//! Asks the user to settle a doubt about a file. The page quotes the doubtful rows and previews each answer.

use std::sync::Arc;

use super::{Owner, data, files, missing_subject_page, reading_keys, table};
use crate::case::CaseText;
use crate::diagnostic::{Answer, Diagnostic, Problems, Setting};
use crate::engine::Calculation;
use crate::messages as m;
use crate::tui::page::{Detail, Page, Row, Tone, problem_notes};
use crate::tui::{App, screen_words};

/// The doubts that this data leaves open.
pub(super) fn open_doubts(calculation: &Calculation, name: &str) -> Problems {
    let problems = calculation.study.reading_problems(name);
    screen_words::with_column_labels(
        &problems.filtered(|found| found.doubt.is_some()).about(name),
        calculation.profile(),
    )
}

/// A row for each open doubt, which leads to its question.
pub(super) fn rows(owner: Owner, calculation: &Arc<Calculation>, name: &str) -> Vec<Row> {
    let row = |(index, found): (usize, &Diagnostic)| {
        let name = name.to_owned();
        let row = Row::new(m::doubt_row(), move |app| ask(app, owner, &name, index)).marked(Tone::Warn, "!");
        row.with_content(screen_words::message(found)).attracts_cursor(true)
    };
    open_doubts(calculation, name).iter().enumerate().map(row).collect()
}

/// Writes an answer under its reading key. A list or a table keeps the entries that it already has.
fn record_answer(case: &mut CaseText, owner: Owner, name: &str, answer: &Answer) {
    let present = owner.with_table_path(&["data", name, answer.key], |path| case.value(path));
    let value = match &answer.value {
        Setting::Is(text) => text.into(),
        Setting::Gains(entries) => {
            let mut list = match present {
                Some(toml_edit::Value::Array(list)) => list,
                other => other.into_iter().collect(),
            };
            list.extend(entries);
            list.into()
        }
        Setting::Maps(field, header) => {
            let mut table = present.and_then(|value| value.as_inline_table().cloned()).unwrap_or_default();
            table.insert(field, header.into());
            table.fmt();
            table.into()
        }
    };
    owner.set_data(case, name, answer.key, Some(value));
}

pub(super) fn ask(app: &mut App, owner: Owner, name: &str, index: usize) {
    let name = name.to_owned();
    app.push(move |app| {
        let calculation = owner.calculation(app).filter(|calculation| calculation.profile().data.contains_key(&name));
        let is_typed = calculation.as_ref().is_some_and(|calculation| table::typed_file(calculation, &name).is_some());
        let found = calculation.and_then(|calculation| open_doubts(&calculation, &name).iter().nth(index).cloned());
        let Some((doubt, found)) = found.and_then(|found| Some((found.doubt.clone()?, found))) else {
            return missing_subject_page();
        };
        let row = |answer: &Answer| {
            let (chosen, tried) = ((name.clone(), answer.clone()), (name.clone(), answer.clone()));
            let choose = move |app: &mut App| {
                app.back();
                if app.edit(|case| record_answer(case, owner, &chosen.0, &chosen.1)) {
                    app.point_at_next_gap();
                    reading_keys::ask_next_question(app, owner, &chosen.0);
                }
            };
            let outcome = move |app: &App| match owner.trial(app, |case| record_answer(case, owner, &tried.0, &tried.1))
            {
                Ok(calculation) => {
                    let result = format!("{}: {}", calculation.profile().headline().label, calculation.result());
                    let result = calculation.has_result().then(|| Tone::Strong.note(result));
                    Detail::from(
                        result.into_iter().chain(data::preview(&calculation, &tried.0).notes).collect::<Vec<_>>(),
                    )
                }
                Err(problems) => problem_notes(&problems).into(),
            };
            Row::new(answer.label.clone(), choose).radio(false).preview(outcome)
        };
        let chosen = name.clone();
        let another = Row::new(if is_typed { m::correct_the_table() } else { m::choose_another_file() }, move |app| {
            app.back();
            if is_typed { table::open(app, owner, &chosen) } else { files::choose(app, owner, &chosen) }
        })
        .attracts_cursor(is_typed);
        let mut intro = problem_notes(&Problems::from_iter([found]));
        intro.extend(doubt.rows.iter().map(|line| Tone::Plain.note(line)));
        let rows = doubt.answers.iter().map(row).chain([another]).collect();
        Page { title: m::doubt_title(), intro, rows, wide: true, ..Page::default() }
    });
}
