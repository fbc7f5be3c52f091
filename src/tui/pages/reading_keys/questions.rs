//! Which reading keys apply to a file, and the answers that each can take.

use crate::data::{Book, CellRange, DateOrder, Duplicates, Options, survey};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::number::{Mark, Scale};
use crate::profile::DataKind;
use crate::text::names::word_for;

/// The answer that means every sheet. Excel allows no `*` in the name of a sheet, so it cannot clash with one.
pub(super) const ALL_SHEETS: &str = "*";

/// One reading key.
#[derive(Clone)]
pub(super) struct Question {
    pub key: &'static str,
    pub label: Text,
    pub asked: Text,
    /// What the case says now.
    pub answer: Option<String>,
    /// The possible answers, each as the case writes it and as the screen shows it. `None` means free text.
    pub answers: Option<Vec<(String, Text)>>,
}

pub(super) fn written_as<T: PartialEq>(words: &[(&'static str, T)], meaning: Option<T>) -> Option<String> {
    meaning.map(|meaning| word_for(words, meaning).into())
}

pub(super) fn questions(calculation: &Calculation, name: &str) -> Vec<Question> {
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
    let period = options.period.map(|period| if period == Period::Quarter { "quarterly" } else { "monthly" }.into());
    let shift = written_as(Options::DATE_SHIFTS, options.date_shift);
    let shifts = worded(&[("next_day", m::dates_move_to_next_day()), ("none", m::dates_stay_as_written())]);
    let units = [("percent", m::unit_percent()), ("bp", m::unit_bp()), ("fraction", m::unit_fraction())];
    let rules = [("first", m::first_kept()), ("last", m::last_kept()), ("mean", m::mean_taken())];
    let duplicates = written_as(Duplicates::NAMES, Some(options.duplicates).filter(|rule| *rule != Duplicates::Error));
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
        (
            is_rate,
            ask("unit", m::unit_label(), m::which_unit(), written_as(Scale::NAMES, options.unit), worded(&units)),
        ),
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
                written_as(Mark::NAMES, options.decimal),
                worded(&[(",", m::comma_example()), (".", m::point_example())]),
            ),
        ),
        (
            true,
            ask(
                "date_order",
                m::date_order_label(),
                m::which_order(),
                written_as(DateOrder::NAMES, options.date_order),
                worded(&[("dmy", m::day_first()), ("mdy", m::month_first())]),
            ),
        ),
        (is_series, ask("duplicates", m::duplicates_label(), m::which_duplicate(), duplicates, worded(&rules))),
        (true, ask("missing", m::missing_label(), m::which_missing(), listed(&options.missing), None)),
        (true, ask("cells", m::cells_label(), m::which_cells(), options.cells.as_ref().map(CellRange::written), None)),
        (true, ask("where", m::where_label(), m::which_rows(), filters, None)),
        (!spec.tally, ask("skip", m::skip_label(), m::which_skipped(), listed(&options.skip), None)),
        // The keys below are first asked as doubts. They are listed once answered, so that the user can take the answer
        // back.
        (!options.keep.is_empty(), ask("keep", m::keep_label(), m::which_kept(), listed(&options.keep), None)),
        (shift.is_some(), ask("date_shift", m::date_shift_label(), m::which_date_shift(), shift, shifts)),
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
