//! Series out of a file.

use indexmap::IndexMap;
use jiff::civil::Date;
use rust_decimal::Decimal;

use super::book::Book;
use super::grid::Grid;
use super::layout::{self, Layout};
use super::numbers::Numbers;
use super::{Duplicates, Options, Reading, dates, header, reshape};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::formula::Column;
use crate::messages::{self as m, Text};
use crate::number::Scale;
use crate::number::calendar::Period;
use crate::text::names::{fold, list};

/// Bad cells reported from one file before the rest are passed over.
pub(super) const MOST_REPORTED: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Series {
    /// Set when `series_by` split the file.
    pub name: Option<String>,
    /// In ascending order, one for each date.
    pub points: Vec<(Date, Decimal)>,
    pub period: Period,
}

/// What a sheet offers, for someone who has yet to choose a column.
#[derive(Clone, Debug, Default)]
pub(crate) struct Survey {
    pub reading: Reading,
    pub columns: Vec<String>,
    pub date_columns: Vec<String>,
    pub value_columns: Vec<String>,
}

/// Whether a sheet has dates and, if one is asked for, the column.
fn holds(grid: &Grid, options: &Options) -> bool {
    let reshaped = reshape::reshape(grid);
    let layout = Layout::find(reshaped.as_ref().map_or(grid, |(grid, _)| grid), options.date_column.as_deref());
    layout.is_ok_and(|layout| {
        options.column.as_ref().is_none_or(|wanted| header::position(&layout.labels, wanted).is_some())
    })
}

pub(crate) fn survey(book: &Book, options: &Options) -> Outcome<Survey> {
    let grid = book.grid(options.sheet.as_deref(), |grid| holds(grid, options))?;
    let reshaped = reshape::reshape(grid);
    let grid = reshaped.as_ref().map_or(grid, |(grid, _)| grid);
    let layout = Layout::find(grid, options.date_column.as_deref())?;
    let names = |columns: Vec<usize>| columns.into_iter().map(|column| header::name(&layout.labels, column)).collect();
    let date_column = Some(header::name(&layout.labels, layout.date_column));
    Ok(Survey {
        reading: Reading { date_column, ..Reading::new(book, grid, layout.header.clone(), &layout.rows) },
        columns: names((0..grid.width).filter(|&column| !layout.labels[column].is_empty()).collect()),
        date_columns: names(layout::date_columns(grid).collect()),
        value_columns: names(layout.value_columns(grid)),
    })
}

/// One series, or several if `series_by` splits the file.
pub(crate) fn read_series(book: &Book, options: &Options) -> Outcome<(Vec<Series>, Vec<Reading>)> {
    if options.series_by.as_deref() == Some("column") {
        return each_column(book, options);
    }
    let grids = match options.splits_by_sheet() && options.sheet.is_none() && !book.sheets().is_empty() {
        true => book.grids.iter().filter(|grid| layout::date_columns(grid).next().is_some()).collect(),
        false => Vec::new(),
    };
    let grids =
        if grids.is_empty() { vec![book.grid(options.sheet.as_deref(), |grid| holds(grid, options))?] } else { grids };
    let (series, readings): (Vec<_>, Vec<_>) =
        Problems::gather(grids.into_iter().map(|grid| read_grid(book, grid, options)))?.into_iter().unzip();
    let series: Vec<Series> = series.into_iter().flatten().collect();
    if series.is_empty() {
        return Err(book.grids[0].refuse(m::no_values(&book.name)).hint(m::download_again()));
    }
    Ok((series, readings))
}

/// A series for each value column, named by its header.
fn each_column(book: &Book, options: &Options) -> Outcome<(Vec<Series>, Vec<Reading>)> {
    let names = survey(book, options)?.value_columns;
    let one =
        |name: &String| read_series(book, &Options { column: Some(name.clone()), series_by: None, ..options.clone() });
    let (series, readings): (Vec<_>, Vec<_>) = Problems::gather(names.iter().map(one))?.into_iter().unzip();
    let named = series
        .into_iter()
        .flatten()
        .zip(&names)
        .map(|(series, name)| Series { name: Some(name.clone()), ..series })
        .collect();
    if names.is_empty() {
        return Err(book.grids[0].refuse(m::no_values(&book.name)));
    }
    Ok((named, vec![Reading::merged(&readings.concat())]))
}

fn choose_column(grid: &Grid, layout: &Layout, options: &Options, candidates: &[usize]) -> Outcome<usize> {
    if let Some(wanted) = &options.column {
        return header::column(grid, &layout.labels, wanted, "column");
    }
    let usual = options
        .usual_columns
        .iter()
        .find_map(|usual| header::position(&layout.labels, usual).filter(|column| candidates.contains(column)));
    match (candidates, usual) {
        (&[only], _) | (_, Some(only)) => Ok(only),
        // The column beside the dates, so that its cells are reported as they are.
        ([], _) if grid.width > 1 => Ok(if layout.date_column + 1 < grid.width { layout.date_column + 1 } else { 0 }),
        ([], _) => Err(grid.refuse(m::no_values(grid.name())).hint(m::no_values_hint())),
        _ => {
            let names = list(candidates.iter().map(|&column| header::name(&layout.labels, column)));
            Err(grid.refuse(m::several_columns(grid.name(), names)).hint(m::choose_column()).settled_by("column"))
        }
    }
}

fn read_grid(book: &Book, grid: &Grid, options: &Options) -> Outcome<(Vec<Series>, Reading)> {
    let reshaped = reshape::reshape(grid);
    let grid = reshaped.as_ref().map_or(grid, |(grid, _)| grid);
    let layout = Layout::find(grid, options.date_column.as_deref())?;
    let spill = layout::overlong_row(grid, layout.header.clone(), &layout.rows);
    let split_by = options.series_by.as_ref().filter(|_| !options.splits_by_sheet());
    let split = split_by.map(|wanted| header::column(grid, &layout.labels, wanted, "series_by")).transpose()?;
    let mut candidates = spill.or(layout.value_columns(grid))?;
    let filtered =
        |column: usize| options.filters.iter().any(|(name, _)| header::position(&layout.labels, name) == Some(column));
    candidates.retain(|&column| Some(column) != split && !filtered(column));
    let column = choose_column(grid, &layout, options, &candidates)?;
    let mut reading = Reading::new(book, grid, layout.header.clone(), &layout.rows);
    reading.warnings = layout.check(grid, column)?;
    let resolved = dates::resolve(grid, layout.date_column, &layout.rows, &layout.dates, options.date_order)?;
    let numbers = Numbers::new(book, grid, options, &layout.rows, &[column], &candidates);

    let mut groups: IndexMap<Option<String>, Vec<Observation>> = IndexMap::new();
    let mut problems = Problems::default();
    let mut index = 0;
    let mut dash = None;
    for row in header::select(grid, &layout.labels, layout.rows.clone(), &options.filters)? {
        index += layout.rows[index..].iter().take_while(|own| **own < row).count();
        match problems.keep(numbers.read(row, column)) {
            Some(Some((number, own))) => {
                let name = split.map(|split| grid.cell(row, split).show());
                let value = own.or(options.unit).unwrap_or(Scale::Number).apply(number);
                let observation = (resolved.dates[index], value, row);
                match groups.last_mut().filter(|(last, _)| **last == name) {
                    Some((_, group)) => group.push(observation),
                    None => groups.entry(name).or_default().push(observation),
                }
            }
            Some(None) => {
                reading.empty += 1;
                dash = dash
                    .or((grid.cell(row, column).text() == Some("-") && !options.missing.iter().any(|gap| gap == "-"))
                        .then_some(row));
            }
            None if problems.iter().len() >= MOST_REPORTED
                || problems.iter().any(|found| found.key == Some("decimal")) =>
            {
                break;
            }
            None => {}
        }
    }
    problems.or(())?;
    if let Some(row) = dash {
        reading.warnings.add(
            warning(m::dash_as_gap(grid.name()))
                .at(&grid.place(row, column))
                .hint(m::dash_hint())
                .settled_by("missing"),
        );
    }

    let written_period = layout.dates.iter().map(|date| date.period()).min().unwrap_or(Period::Day);
    let mut series = Vec::new();
    let mut repeats = 0;
    for (name, observations) in groups {
        let count = observations.len();
        let points = settle(grid, layout.date_column, observations, options.duplicates)?;
        repeats += count - points.len();
        let dates: Vec<Date> = points.iter().map(|(date, _)| *date).collect();
        let name = if options.splits_by_sheet() { grid.sheet.clone() } else { name };
        series.push(Series { name, period: Period::of(&dates).max(written_period), points });
    }
    reading.warnings.add(resolved.warnings);
    reading.remarks.extend(reshaped.as_ref().map(|(_, remark)| remark.clone()));
    reading.remarks.extend(options.filters.iter().map(|(name, text)| m::only_rows_where(name, text)));
    reading.remarks.extend((!options.missing.is_empty()).then(|| m::taken_as_missing(options.missing.join("; "))));
    reading.remarks.extend((repeats > 0).then(|| m::repeats_settled(repeats, describe(options.duplicates))));
    reading.remarks.extend(numbers.dash_is_zero.then(m::dash_as_zero));
    reading.date_column = Some(header::name(&layout.labels, layout.date_column));
    reading.columns = vec![header::name(&layout.labels, column)];
    (reading.decimal, reading.date_order) = (numbers.mark, resolved.order);
    series.sort_by_cached_key(|series| {
        series.name.as_deref().map(|name| (dates::parse_typed(name).map(|(date, _)| date), fold(name)))
    });
    Ok((series, reading))
}

/// A date, its value and its row.
type Observation = (Date, Decimal, usize);

fn describe(rule: Duplicates) -> Text {
    match rule {
        Duplicates::Error => m::equal_values(),
        Duplicates::First => m::first_kept(),
        Duplicates::Last => m::last_kept(),
        Duplicates::Mean => m::mean_taken(),
    }
}

/// Sorts by date and leaves one value for each. First and last go by the order of the file.
fn settle(
    grid: &Grid,
    date_column: usize,
    mut observations: Vec<Observation>,
    rule: Duplicates,
) -> Outcome<Vec<(Date, Decimal)>> {
    observations.sort_by_key(|(date, ..)| *date);
    let one = |same: &[Observation]| {
        let (date, first, first_row) = same[0];
        let Some(&(_, _, row)) = same.iter().find(|(_, value, _)| *value != first) else { return Ok((date, first)) };
        match rule {
            Duplicates::First => Ok((date, first)),
            Duplicates::Last => Ok((date, same[same.len() - 1].1)),
            Duplicates::Mean => {
                let total = same.iter().try_fold(Decimal::ZERO, |total, (_, value, _)| total.checked_add(*value));
                Ok((date, total.ok_or_else(|| grid.refuse(m::overflow()))? / Decimal::from(same.len())))
            }
            Duplicates::Error => {
                let message = m::repeated_date(grid.name(), date, grid.line(first_row), grid.line(row));
                Err(error(message)
                    .at(&grid.place(row, date_column))
                    .hint(m::duplicates_hint())
                    .settled_by("duplicates"))
            }
        }
    };
    observations.chunk_by(|one, other| one.0 == other.0).map(one).collect()
}

impl Series {
    /// A last observation inside the period before it takes that period's place.
    pub fn into_column(self) -> Column {
        let mut points: Vec<(Date, Decimal)> =
            self.points.into_iter().rev().map(|(date, number)| (self.period.key(date), number)).collect();
        points.dedup_by_key(|(date, _)| *date);
        Column::dated(points.into_iter().rev(), self.period)
    }
}
