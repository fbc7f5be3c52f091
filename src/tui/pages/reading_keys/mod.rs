//! The questions about how a file is read, each answer shown with the reading it would give.

mod questions;
mod selecting;

use std::sync::Arc;

use self::questions::{ALL_SHEETS, Question, questions, written_as};
use super::{Owner, data, doubt, missing_subject_page, toml_text};
use crate::case::CaseText;
use crate::data::CellRange;
use crate::diagnostic::Span;
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::number::Scale;
use crate::profile::DataKind;
use crate::snapshot::CASE_FILE;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Detail, Note, Page, Row, Tone, problem_notes};
use crate::tui::{App, screen_words};

/// The key that would settle a problem with this data, if one would.
fn unanswered_key(calculation: &Calculation, name: &str) -> Option<&'static str> {
    let problems = calculation.study.reading_problems(name);
    problems.iter().filter(|found| found.doubt.is_none()).find_map(|found| found.key)
}

pub(super) fn rows(owner: Owner, calculation: &Arc<Calculation>, name: &str) -> Vec<Row> {
    let (open, dataset) = (unanswered_key(calculation, name), calculation.study.dataset(name).ok());
    let row = |question: Question| {
        let reading = dataset.as_ref().and_then(|dataset| dataset.readings.first());
        let found = match question.key {
            "column" => reading.map(|reading| reading.columns.join(", ")),
            "sheet" => reading.and_then(|reading| reading.sheet.clone()),
            "unit" => written_as(Scale::NAMES, dataset.as_ref().and_then(|dataset| dataset.scale)),
            _ => None,
        };
        let label = |answer: &String| {
            question
                .answers
                .iter()
                .flatten()
                .find(|(word, _)| word == answer)
                .map_or_else(|| answer.into(), |(_, label)| label.clone())
        };
        let content = question
            .answer
            .as_ref()
            .or(found.as_ref())
            .map_or_else(|| if question.answers.is_some() { m::automatic() } else { Text::default() }, label);
        let (is_open, name) = (open == Some(question.key), name.to_owned());
        let row = Row::new(question.label.clone(), move |app| ask(app, owner, &name, &question))
            .with_content(content)
            .attracts_cursor(is_open);
        if is_open { row.marked(Tone::Warn, "!") } else { row }
    };
    let mapped =
        calculation.study.case.data.get(name).map(|given| &given.options.columns).filter(|columns| !columns.is_empty());
    let forget = mapped.map(|pairs| {
        let (name, headers) = (name.to_owned(), pairs.iter().map(|(_, header)| header.as_str()).collect::<Vec<_>>());
        let forget = move |app: &mut App| {
            if app.edit(|case| owner.set_data(case, &name, "columns", None)) {
                ask_next_question(app, owner, &name);
            }
        };
        Row::new(m::match_columns_again(), forget).with_content(headers.join("; "))
    });
    questions(calculation, name).into_iter().map(row).chain(forget).collect()
}

/// Asks the question that the file leaves open, unless it has just been answered.
pub(super) fn ask_next_question(app: &mut App, owner: Owner, name: &str) {
    let Some(calculation) = owner.calculation(app) else { return };
    let key = unanswered_key(&calculation, name);
    if let Some(question) = questions(&calculation, name)
        .iter()
        .find(|question| Some(question.key) == key && question.answer.is_none() && question.answers.is_some())
    {
        ask(app, owner, name, question);
    } else if doubt::open_doubts(&calculation, name).iter().next().is_some() {
        doubt::ask(app, owner, name, 0);
    }
}

fn record_answer(case: &mut CaseText, owner: Owner, name: &str, key: &str, text: &str) {
    let by_sheet = Some(toml_edit::Value::from("sheet"));
    let splits = owner.with_table_path(&["data", name, "series_by"], |path| case.value(path));
    let parts: Vec<String> = text.split(';').map(str::trim).filter(|part| !part.is_empty()).map(String::from).collect();
    match (key, text) {
        ("sheet", ALL_SHEETS) | ("series_by", "sheet") => {
            owner.set_data(case, name, "sheet", None);
            return owner.set_data(case, name, "series_by", by_sheet);
        }
        ("sheet", _) if splits.is_some_and(|value| value.as_str() == Some("sheet")) => {
            owner.set_data(case, name, "series_by", None);
        }
        _ => {}
    }
    let is_list = ["missing", "where", "skip", "keep", "known_as"].contains(&key) && parts.len() > 1;
    owner.set_data(case, name, key, if is_list { Some(CaseText::list(&parts)) } else { toml_text(text) });
}

/// The other panels that read the same files as `name`, and have yet to be told which sheet to read.
fn awaiting_the_same_sheets(calculation: &Calculation, name: &str) -> Vec<String> {
    let data = &calculation.study.case.data;
    let paths = |name: &str| data.get(name).map(|given| given.files.iter().map(|(path, _)| path).collect::<Vec<_>>());
    let awaits = |other: &&String| {
        *other != name
            && paths(other) == paths(name)
            && calculation.profile().data.get(*other).is_some_and(|spec| spec.kind == DataKind::Panel)
            && unanswered_key(calculation, other) == Some("sheet")
    };
    data.keys().filter(awaits).cloned().collect()
}

/// Previews the data once the key `answered` is set. If another question is still open, the preview announces that
/// question instead of showing an error.
fn reading_after_answer(calculation: &Calculation, name: &str, answered: &str) -> Detail {
    let next = unanswered_key(calculation, name).filter(|key| ![answered, "date_column"].contains(key));
    let asked =
        |question: &Question| Some(question.key) == next && question.answer.is_none() && question.answers.is_some();
    match calculation.study.dataset(name).err().zip(questions(calculation, name).into_iter().find(asked)) {
        Some((problems, question)) => {
            let found = problems.iter().take(1).map(|found| Tone::Plain.note(screen_words::message(found)));
            std::iter::once(Tone::Good.note(m::chosen_next(question.label))).chain(found).collect::<Vec<_>>().into()
        }
        None => data::preview(calculation, name),
    }
}

/// How the data would be read with this answer.
fn preview_answer(app: &App, owner: Owner, name: &str, key: &'static str, text: &str) -> Detail {
    match owner.trial(app, |case| record_answer(case, owner, name, key, text)) {
        Ok(calculation) => reading_after_answer(&calculation, name, key),
        Err(problems) => problem_notes(&problems).into(),
    }
}

/// The line of the file that raised an open question, if one did.
fn row_in_question(calculation: &Calculation, name: &str, key: &'static str) -> Option<Note> {
    let problems = calculation.study.dataset(name).err()?;
    let place = problems.iter().find(|found| found.key == Some(key))?.place.as_ref()?;
    let is_row = !place.source.name.ends_with(CASE_FILE) && !place.text().is_empty();
    is_row.then(|| Tone::Strong.note(m::cell_in_line(place.text(), place.line(), &*place.source.text)))
}

fn ask_as_text(app: &mut App, owner: Owner, name: &str, question: &Question) {
    let (Question { key, label, asked, answer, .. }, name, tried) =
        (question.clone(), name.to_owned(), name.to_owned());
    let accept = move |app: &mut App, text: &str| app.edit(|case| record_answer(case, owner, &name, key, text));
    let check = move |app: &App, text: &str| {
        let must_be_range = key == "cells" && !text.trim().is_empty();
        match CellRange::parse(text, &Span::whole(key, text)).err().filter(|_| must_be_range) {
            Some(problems) => Feedback::refusing(&problems),
            None => Feedback { notes: preview_answer(app, owner, &tried, key, text).notes, refused: false },
        }
    };
    Dialog::new(FieldKind::Line, label, asked, &answer.unwrap_or_default(), accept).checked(check).open(app);
}

fn ask(app: &mut App, owner: Owner, name: &str, question: &Question) {
    let is_small = owner
        .calculation(app)
        .is_some_and(|calculation| calculation.profile().data.get(name).is_some_and(|spec| !spec.tally));
    let answers = match (question.key, question.answers.clone()) {
        (_, Some(answers)) => answers,
        ("cells", _) if is_small => return selecting::ask_cells(app, owner, name, question),
        ("where", _) if is_small => return selecting::ask_rows(app, owner, name, question),
        _ => return ask_as_text(app, owner, name, question),
    };
    let (question, name, key) = (question.clone(), name.to_owned(), question.key);
    app.push(move |app| {
        let Some(calculation) =
            owner.calculation(app).filter(|calculation| calculation.profile().data.contains_key(&name))
        else {
            return missing_subject_page();
        };
        let is_open = question.answer.is_none() && unanswered_key(&calculation, &name) == Some(key);
        let undecidable = is_open && calculation.study.dataset(&name).is_err();
        let row = |(word, label): (String, Text)| {
            let chosen = question.answer.as_deref().unwrap_or_default() == word;
            let (name, tried, wanted) = (name.clone(), (name.clone(), word.clone()), chosen && !is_open);
            // A workbook with a series in each sheet is that for every panel that reads it.
            let mut names = vec![name.clone()];
            names.extend(
                (word == ALL_SHEETS).then(|| awaiting_the_same_sheets(&calculation, &name)).into_iter().flatten(),
            );
            let choose = move |app: &mut App| {
                app.back();
                let record =
                    |case: &mut CaseText| names.iter().for_each(|name| record_answer(case, owner, name, key, &word));
                if app.edit(record) && !word.is_empty() {
                    app.point_at_next_gap();
                    ask_next_question(app, owner, &name);
                }
            };
            Row::new(label, choose)
                .radio(chosen)
                .attracts_cursor(wanted)
                .preview(move |app| preview_answer(app, owner, &tried.0, key, &tried.1))
        };
        let answers = answers.iter().cloned().chain((!undecidable).then(|| (String::new(), m::automatic())));
        let mut page = Page::new(question.label.clone(), question.asked.clone(), answers.map(row).collect());
        page.intro.extend(row_in_question(&calculation, &name, key));
        page
    });
}
