//! Every series that a reviewer's file could hold, since nobody has said how that file is laid out.

use super::rows::{Point, rounding};
use crate::data::{Book, DateOrder, Duplicates, Options, Reading, Series, Survey, read_series, survey};
use crate::diagnostic::{Outcome, Problems, error};
use crate::engine::Calculation;
use crate::messages as m;
use crate::number::Mark;
use crate::number::calendar::Period;
use crate::release::Release;
use crate::snapshot::Bytes;
use rust_decimal::Decimal;

/// One column of a file, read in one way, with its numbers as they are written.
pub(super) struct Candidate {
    /// The position of its file among those given.
    pub file: usize,
    /// Its sheet, or what picked its rows out of a long table.
    pub member: Option<String>,
    pub points: Vec<Point>,
    pub period: Period,
    pub rounding: Decimal,
    pub reading: Reading,
}

impl Candidate {
    fn new(file: usize, series: Series, reading: &Reading) -> Self {
        let (member, period) = (series.name.clone().or(reading.sheet.clone()), series.period);
        let points = series.into_column().points();
        Self { file, member, rounding: rounding(&points), points, period, reading: reading.clone() }
    }

    pub fn header(&self) -> &str {
        self.reading.columns.first().map_or("", String::as_str)
    }
}

/// The ways in which the document's publishers and its own files pick a series out of a long table. The rows that
/// the author skipped or called missing are not taken over, or the reviewer's file would lose them too.
pub(super) fn selections(calculation: &Calculation) -> Vec<Options> {
    let mut all = Vec::new();
    for (name, spec) in &calculation.profile().data {
        let published = spec.fetch.iter().map(|source| {
            let key = |wanted: &str| source.key(wanted).map(String::from);
            (key("column"), key("date_column"), key("series_by"), source.filters.clone())
        });
        let given = calculation.study.case.data.get(name).map(|data| data.options.clone());
        let given = given.map(|options| (options.column, options.date_column, options.series_by, options.filters));
        for (column, date_column, series_by, filters) in published.chain(given) {
            let splits_rows = series_by.as_deref().is_some_and(|by| !matches!(by, "sheet" | "column"));
            let is_long = splits_rows || !filters.is_empty();
            let options = Options { column, date_column, series_by, filters, ..Options::default() };
            if is_long && calculation.is_used(name) && !all.contains(&options) {
                all.push(options);
            }
        }
    }
    all
}

type Found = Vec<(Series, Reading)>;

fn read_once(book: &Book, options: &Options) -> Outcome<Found> {
    let (series, readings) = read_series(book, options)?;
    let reading = readings.into_iter().next().unwrap_or_default();
    Ok(series.into_iter().map(|series| (series, reading.clone())).collect())
}

/// Reads one column. Where the readers ask a question, each answer is tried, and the values later tell which was right.
fn read_column(book: &Book, layout: &Survey, options: &Options) -> Outcome<Found> {
    let refusal = match read_once(book, options) {
        Ok(found) => return Ok(found),
        Err(refusal) => refusal,
    };
    let asks = |key: &str| refusal.iter().any(|found| found.key == Some(key));
    let unchanged = || options.clone();
    let answers: Vec<Options> = if asks("date_order") && options.date_order.is_none() {
        DateOrder::NAMES.iter().map(|(_, order)| Options { date_order: Some(*order), ..unchanged() }).collect()
    } else if asks("decimal") && options.decimal.is_none() {
        [Mark::Comma, Mark::Point].map(|mark| Options { decimal: Some(mark), ..unchanged() }).into()
    } else if asks("duplicates") && options.duplicates == Duplicates::Error {
        if let Some(found) = read_as_long_table(book, layout, options) {
            return Ok(found);
        }
        [Duplicates::Last, Duplicates::First, Duplicates::Mean]
            .map(|duplicates| Options { duplicates, ..unchanged() })
            .into()
    } else {
        Vec::new()
    };
    let found: Found = answers.iter().filter_map(|answer| read_column(book, layout, answer).ok()).flatten().collect();
    if found.is_empty() { Err(refusal) } else { Ok(found) }
}

/// Reads a table whose dates repeat because one of its columns says which series each row belongs to.
fn read_as_long_table(book: &Book, layout: &Survey, options: &Options) -> Option<Found> {
    let splits = || layout.columns.iter().filter(|column| !layout.value_columns.contains(column));
    let ways = layout.date_columns.iter().flat_map(|dates| splits().map(move |split| (dates, split)));
    let read = |(dates, split): (&String, &String)| {
        let options = Options { date_column: Some(dates.clone()), series_by: Some(split.clone()), ..options.clone() };
        read_once(book, &options).ok()
    };
    // The reading with the fewest series wins, because swapping the two columns gives a short series for each day.
    ways.filter(|(dates, split)| dates != split).filter_map(read).min_by_key(Vec::len)
}

fn read_every_column(book: &Book) -> Outcome<Found> {
    let mut sheets: Vec<Option<String>> = book.sheets().into_iter().map(|sheet| Some(sheet.into())).collect();
    if sheets.is_empty() {
        sheets.push(None);
    }
    let (mut found, mut problems) = (Found::new(), Problems::default());
    for sheet in sheets {
        let options = Options { sheet, ..Options::default() };
        let Some(layout) = problems.keep(survey(book, &options)) else { continue };
        for column in &layout.value_columns {
            let options = Options { column: Some(column.clone()), ..options.clone() };
            found.extend(problems.keep(read_column(book, &layout, &options)).into_iter().flatten());
        }
    }
    problems.add(error(m::no_values(&book.name)));
    if found.is_empty() { Err(problems) } else { Ok(found) }
}

/// Fails only if no series at all can be read from the file.
pub(super) fn candidates(
    file: usize,
    (name, bytes): &(String, Bytes),
    selections: &[Options],
) -> Outcome<Vec<Candidate>> {
    let book = Book::parse(name, bytes, Release::CURRENT)?;
    let selected: Found = selections.iter().filter_map(|options| read_once(&book, options).ok()).flatten().collect();
    let found = if selected.is_empty() { read_every_column(&book)? } else { selected };
    let all = found.into_iter().map(|(series, reading)| Candidate::new(file, series, &reading));
    Ok(all.filter(|candidate| !candidate.points.is_empty()).collect())
}
