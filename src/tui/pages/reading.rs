//! The questions about how a file is read, each answer shown with the reading it would give.

use std::sync::Arc;

use super::{Owner, data, doubt, gone, optional};
use crate::case::CaseText;
use crate::data::{Book, DateOrder, Duplicates, Options, survey};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::number::{Mark, Scale};
use crate::profile::DataKind;
use crate::text::names::word_for;
use crate::tui::dialog::{Dialog, Feedback, Shape};
use crate::tui::page::{Detail, Page, Row, Tone, problem_notes};
use crate::tui::{App, wording};

/// The answer to the question of the sheet that no sheet can be called.
const ALL_SHEETS: &str = "*";

/// One reading key.
#[derive(Clone)]
struct Question {
    key: &'static str,
    label: Text,
    asked: Text,
    /// What the case says now.
    answer: Option<String>,
    /// Each answer as it is written and as it is shown. None for free text.
    answers: Option<Vec<(String, Text)>>,
}

fn word<T: PartialEq>(words: &[(&'static str, T)], meaning: Option<T>) -> Option<String> {
    meaning.map(|meaning| word_for(words, meaning).into())
}

fn questions(calculation: &Calculation, name: &str) -> Vec<Question> {
    let (study, spec) = (&calculation.study, &calculation.profile().data[name]);
    let Some(given) = study.case.data.get(name) else { return Vec::new() };
    // A tally's text is too large to lay out as a grid.
    let fits = |path: &str| !spec.tally || study.snapshot.bytes(path).is_some_and(|bytes| Book::is_workbook(bytes));
    let (options, book) = (
        &given.options,
        given.files.first().filter(|(path, _)| fits(path)).and_then(|(path, _)| study.book(path).ok()),
    );
    let sheet = options
        .sheet
        .clone()
        .or_else(|| book.as_ref().filter(|_| options.splits_by_sheet())?.sheets().first().map(|sheet| (*sheet).into()));
    let found = book
        .as_ref()
        .and_then(|book| survey(book, &Options { sheet, column: None, ..options.clone() }).ok())
        .unwrap_or_default();
    let named =
        |names: Vec<String>| Some(names.into_iter().map(|name| (name.clone(), name.into())).collect::<Vec<_>>());
    let worded = |answers: &[(&str, Text)]| {
        Some(answers.iter().map(|(word, label)| ((*word).into(), label.clone())).collect::<Vec<_>>())
    };
    let ask = |key, label, asked, answer, answers| Question { key, label, asked, answer, answers };
    let sheets: Vec<String> = book.iter().flat_map(|book| book.sheets()).map(String::from).collect();
    let (is_series, is_rate) = (
        spec.kind != DataKind::Table,
        spec.format.unit.is_rate() || spec.columns.values().any(|column| column.format.unit.is_rate()),
    );
    let splits = worded(&[("sheet", m::by_sheet()), ("column", m::by_column())])
        .into_iter()
        .chain(named(found.columns))
        .flatten()
        .collect();
    let filters =
        Some(options.filters.iter().map(|(column, text)| format!("{column}={text}")).collect::<Vec<_>>().join("; "))
            .filter(|text| !text.is_empty());
    let every_sheet = (spec.kind == DataKind::Panel).then(|| (ALL_SHEETS.into(), m::all_sheets(sheets.len())));
    let in_sheets = Some(every_sheet.into_iter().chain(named(sheets.clone()).into_iter().flatten()).collect());
    let sheet = options.sheet.clone().or_else(|| options.splits_by_sheet().then(|| ALL_SHEETS.into()));
    let listed = |entries: &[String]| Some(entries.join("; ")).filter(|text| !text.is_empty());
    let periods = worded(&[("monthly", m::codes_are_months()), ("quarterly", m::codes_are_quarters())]);
    let period = options.period.map(|own| if own == Period::Quarter { "quarterly" } else { "monthly" }.into());
    let units = [("percent", m::unit_percent()), ("bp", m::unit_bp()), ("fraction", m::unit_fraction())];
    let rules = [("first", m::first_kept()), ("last", m::last_kept()), ("mean", m::mean_taken())];
    let duplicates = word(Duplicates::NAMES, Some(options.duplicates).filter(|rule| *rule != Duplicates::Error));
    [
        (sheets.len() > 1, ask("sheet", m::sheet_label(), m::which_sheet(), sheet, in_sheets)),
        (
            is_series,
            ask(
                "column",
                m::column_label(),
                m::which_column(&spec.label),
                options.column.clone(),
                named(found.value_columns),
            ),
        ),
        (is_rate, ask("unit", m::unit_label(), m::which_unit(), word(Scale::NAMES, options.unit), worded(&units))),
        (
            spec.kind == DataKind::Panel,
            ask("series_by", m::series_by_label(), m::which_split(), options.series_by.clone(), Some(splits)),
        ),
        (
            found.date_columns.len() > 1,
            ask(
                "date_column",
                m::date_column_label(),
                m::which_dates(),
                options.date_column.clone(),
                named(found.date_columns),
            ),
        ),
        (
            true,
            ask(
                "decimal",
                m::decimal_label(),
                m::which_decimal(),
                word(Mark::NAMES, options.decimal),
                worded(&[(",", m::comma_example()), (".", m::point_example())]),
            ),
        ),
        (
            true,
            ask(
                "date_order",
                m::date_order_label(),
                m::which_order(),
                word(DateOrder::NAMES, options.date_order),
                worded(&[("dmy", m::day_first()), ("mdy", m::month_first())]),
            ),
        ),
        (is_series, ask("duplicates", m::duplicates_label(), m::which_duplicate(), duplicates, worded(&rules))),
        (true, ask("missing", m::missing_label(), m::which_missing(), listed(&options.missing), None)),
        (true, ask("where", m::where_label(), m::which_rows(), filters, None)),
        (!spec.tally, ask("skip", m::skip_label(), m::which_skipped(), listed(&options.skip), None)),
        // These are first asked as doubts, and listed so that the answer can be taken back.
        (!options.keep.is_empty(), ask("keep", m::keep_label(), m::which_kept(), listed(&options.keep), None)),
        (period.is_some(), ask("period", m::period_label(), m::which_period(), period, periods)),
        (
            !options.known_as.is_empty(),
            ask("known_as", m::known_as_label(), m::which_known(), listed(&options.known_as), None),
        ),
    ]
    .into_iter()
    .filter_map(|(applies, question)| applies.then_some(question))
    .collect()
}

/// The key that would settle a problem with this data, if one would.
fn open_key(calculation: &Calculation, name: &str) -> Option<&'static str> {
    let problems = calculation.study.dataset(name).map_or_else(|problems| problems, |dataset| dataset.warnings.clone());
    problems.iter().filter(|found| found.doubt.is_none()).find_map(|found| found.key)
}

pub(super) fn rows(owner: Owner, calculation: &Arc<Calculation>, name: &str) -> Vec<Row> {
    let (open, dataset) = (open_key(calculation, name), calculation.study.dataset(name).ok());
    let row = |question: Question| {
        let reading = dataset.as_ref().and_then(|dataset| dataset.readings.first());
        let found = match question.key {
            "column" => reading.map(|reading| reading.columns.join(", ")),
            "sheet" => reading.and_then(|reading| reading.sheet.clone()),
            "unit" => word(Scale::NAMES, dataset.as_ref().and_then(|dataset| dataset.scale)),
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
            .holding(content)
            .wanted(is_open);
        if is_open { row.marked(Tone::Warn, "!") } else { row }
    };
    let mapped =
        calculation.study.case.data.get(name).map(|given| &given.options.columns).filter(|own| !own.is_empty());
    let forget = mapped.map(|pairs| {
        let (name, headers) = (name.to_owned(), pairs.iter().map(|(_, header)| header.as_str()).collect::<Vec<_>>());
        let forget = move |app: &mut App| {
            if app.edit(|case| owner.set_data(case, &name, "columns", None)) {
                ask_what_is_open(app, owner, &name);
            }
        };
        Row::new(m::match_columns_again(), forget).holding(headers.join("; "))
    });
    questions(calculation, name).into_iter().map(row).chain(forget).collect()
}

/// Asks the question that the file leaves open, unless it has just been answered.
pub(super) fn ask_what_is_open(app: &mut App, owner: Owner, name: &str) {
    let Some(calculation) = owner.calculation(app) else { return };
    let key = open_key(&calculation, name);
    if let Some(question) = questions(&calculation, name)
        .iter()
        .find(|question| Some(question.key) == key && question.answer.is_none() && question.answers.is_some())
    {
        ask(app, owner, name, question);
    } else if doubt::open_in(&calculation, name).iter().next().is_some() {
        doubt::ask(app, owner, name, 0);
    }
}

fn record(case: &mut CaseText, owner: Owner, name: &str, key: &str, text: &str) {
    let by_sheet = Some(toml_edit::Value::from("sheet"));
    let splits = owner.table(&["data", name, "series_by"], |path| case.value(path));
    let parts: Vec<String> = text.split(';').map(str::trim).filter(|part| !part.is_empty()).map(String::from).collect();
    match (key, text) {
        ("sheet", ALL_SHEETS) | ("series_by", "sheet") => {
            owner.set_data(case, name, "sheet", None);
            return owner.set_data(case, name, "series_by", by_sheet);
        }
        ("sheet", _) if splits.is_some_and(|own| own.as_str() == Some("sheet")) => {
            owner.set_data(case, name, "series_by", None);
        }
        _ => {}
    }
    let is_list = ["missing", "where", "skip", "keep", "known_as"].contains(&key) && parts.len() > 1;
    owner.set_data(case, name, key, if is_list { Some(CaseText::list(&parts)) } else { optional(text) });
}

/// An answer that leaves another question open is not a wrong answer.
fn outcome(calculation: &Calculation, name: &str, answered: &str) -> Detail {
    let next = open_key(calculation, name).filter(|key| ![answered, "date_column"].contains(key));
    let asked =
        |question: &Question| Some(question.key) == next && question.answer.is_none() && question.answers.is_some();
    match calculation.study.dataset(name).err().zip(questions(calculation, name).into_iter().find(asked)) {
        Some((problems, question)) => {
            let found = problems.iter().take(1).map(|found| Tone::Plain.note(wording::message(found)));
            std::iter::once(Tone::Good.note(m::chosen_next(question.label))).chain(found).collect::<Vec<_>>().into()
        }
        None => data::preview(calculation, name),
    }
}

/// How the data would be read with this answer.
fn trial(app: &App, owner: Owner, name: &str, key: &'static str, text: &str) -> Detail {
    match owner.trial(app, |case| record(case, owner, name, key, text)) {
        Ok(calculation) => outcome(&calculation, name, key),
        Err(problems) => problem_notes(&problems).into(),
    }
}

fn ask(app: &mut App, owner: Owner, name: &str, question: &Question) {
    let (question, name, key) = (question.clone(), name.to_owned(), question.key);
    let Some(answers) = question.answers.clone() else {
        let tried = name.clone();
        let accept = move |app: &mut App, text: &str| app.edit(|case| record(case, owner, &name, key, text));
        let dialog =
            Dialog::new(Shape::Line, question.label, question.asked, &question.answer.unwrap_or_default(), accept);
        return dialog
            .checked(move |app, text| Feedback { notes: trial(app, owner, &tried, key, text).notes, refused: false })
            .open(app);
    };
    app.push(move |app| {
        let Some(calculation) = owner.calculation(app).filter(|own| own.profile().data.contains_key(&name)) else {
            return gone();
        };
        let is_open = question.answer.is_none() && open_key(&calculation, &name) == Some(key);
        let undecidable = is_open && calculation.study.dataset(&name).is_err();
        let row = |(word, label): (String, Text)| {
            let chosen = question.answer.as_deref().unwrap_or_default() == word;
            let (name, tried, wanted) = (name.clone(), (name.clone(), word.clone()), chosen && !is_open);
            let choose = move |app: &mut App| {
                app.back();
                if app.edit(|case| record(case, owner, &name, key, &word)) && !word.is_empty() {
                    app.advance();
                    ask_what_is_open(app, owner, &name);
                }
            };
            Row::new(label, choose)
                .radio(chosen)
                .wanted(wanted)
                .preview(move |app| trial(app, owner, &tried.0, key, &tried.1))
        };
        Page::new(
            question.label.clone(),
            question.asked.clone(),
            answers.iter().cloned().chain((!undecidable).then(|| (String::new(), m::automatic()))).map(row).collect(),
        )
    });
}
