//! Series out of a file.

use std::borrow::Cow;
use std::collections::BTreeSet;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::book::Book;
use super::date_columns::DateColumns;
use super::dates::DateColumn;
use super::grid::Grid;
use super::header::Label;
use super::layout::{self, Layout};
use super::numbers::Numbers;
use super::spelling::names_dates;
use super::{Options, Reading, dates, disguised_gaps, doubts, header, identity, implausible, observations, reshape};
use crate::diagnostic::{Outcome, Problems};
use crate::formula::Column;
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::number::plain;
use crate::text::names::{fold, list};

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

/// A sheet less its skipped rows, with its dates down one column, and what was done to it.
fn prepare<'a>(grid: &'a Grid, options: &Options) -> Outcome<(Cow<'a, Grid>, Vec<Text>)> {
    doubts::prepare(grid, options, |grid| reshape::reshape(grid, options))
}

/// Whether a sheet has dates and, if one is asked for, the column.
fn holds_series(grid: &Grid, options: &Options) -> bool {
    let reshaped = reshape::reshape(grid, options);
    Layout::find(reshaped.as_ref().map_or(grid, |(grid, _)| grid), options).is_ok_and(|layout| {
        options.column.as_ref().is_none_or(|wanted| header::position(&layout.labels, wanted).is_some())
    })
}

/// Adds the title above each series' date column to the label of its values, where several value columns share a
/// header.
fn name_blocks(grid: &Grid, layout: &mut Layout) {
    let columns = DateColumns::of(grid, layout);
    let is_shared = |column: &&usize| header::position(&layout.labels, &layout.labels[**column].whole()).is_none();
    let rename = |column: &usize| {
        let dates = columns.block_of(*column)?.start;
        let title = grid.cell(layout.header.end.checked_sub(2)?, dates).text()?.to_owned();
        Some((
            *column,
            Label::new(std::iter::once(title).chain(layout.labels[*column].parts().iter().cloned()).collect()),
        ))
    };
    for (column, label) in columns.values.iter().filter(is_shared).filter_map(rename).collect::<Vec<_>>() {
        layout.labels[column] = label;
    }
}

fn find_layout(grid: &Grid, options: &Options) -> Outcome<Layout> {
    let mut layout = Layout::find(grid, options)?;
    let labels = layout.labels.iter().filter(|label| !label.is_empty());
    if labels.clone().map(Label::whole).collect::<BTreeSet<_>>().len() < labels.count() {
        name_blocks(grid, &mut layout);
    }
    Ok(layout)
}

pub(crate) fn survey(book: &Book, options: &Options) -> Outcome<Survey> {
    let (grid, _) = prepare(book.grid(options, |grid| holds_series(grid, options))?, options)?;
    let (grid, layout) = (&*grid, find_layout(&grid, options)?);
    let name = if grid.release.numbers_repeated_headers() { header::unique_name } else { header::name };
    let names = |columns: Vec<usize>| columns.into_iter().map(|column| name(&layout.labels, column)).collect();
    let date_column = Some(header::name(&layout.labels, layout.date_column));
    Ok(Survey {
        reading: Reading { date_column, ..Reading::new(book, grid, layout.header.clone(), &layout.rows) },
        columns: names((0..grid.width).filter(|&column| !layout.labels[column].is_empty()).collect()),
        date_columns: names(layout::date_columns(grid).collect()),
        value_columns: names(DateColumns::of(grid, &layout).values),
    })
}

/// Whether any sheet has dates, or cells that were meant as dates.
pub(crate) fn has_dates(book: &Book, options: &Options) -> bool {
    let meant = |grid: &Grid| {
        // A word for dates with a date beside it is a title, as in `Data da revisão:`, and not a header.
        let heads_dates = |row: usize| names_dates(&grid.cell(row, 0).show()) && grid.date(grid.cell(row, 1)).is_none();
        (0..grid.height().min(20)).any(heads_dates)
    };
    let grids = book.grids.iter().filter(|grid| {
        options.sheet.is_none() || book.grid(options, |_| true).is_ok_and(|chosen| std::ptr::eq(chosen, *grid))
    });
    grids.map(|grid| grid.selected(options)).any(|grid| holds_series(&grid, &Options::default()) || meant(&grid))
}

/// Whether a sheet is among those that `series_by = "sheet"` reads.
fn is_dated(grid: &Grid, options: &Options) -> bool {
    layout::date_columns(grid).next().is_some()
        || (grid.release.splits_by_reshaped_sheets() && reshape::reshape(grid, options).is_some())
}

/// One series, or several if `series_by` splits the file.
pub(crate) fn read_series(book: &Book, options: &Options) -> Outcome<(Vec<Series>, Vec<Reading>)> {
    if options.series_by.as_deref() == Some("column") {
        return read_each_column(book, options);
    }
    let grids = match options.splits_by_sheet() && options.sheet.is_none() && !book.sheets().is_empty() {
        true => book.grids.iter().filter(|grid| is_dated(&grid.selected(options), options)).collect(),
        false => Vec::new(),
    };
    let grids = if grids.is_empty() { vec![book.grid(options, |grid| holds_series(grid, options))?] } else { grids };
    let read = Problems::gather(grids.into_iter().map(|grid| read_grid(book, grid, options)));
    let read = read.map_err(|problems| book.offer_sheets(problems, options, |grid| holds_series(grid, options)))?;
    let (series, readings): (Vec<_>, Vec<_>) = read.into_iter().unzip();
    let series: Vec<Series> = series.into_iter().flatten().collect();
    if series.is_empty() {
        return Err(book.grids[0].refuse(m::no_values(&book.name)).hint(m::download_again()));
    }
    Ok((series, readings))
}

/// A series for each value column, named by its header.
fn read_each_column(book: &Book, options: &Options) -> Outcome<(Vec<Series>, Vec<Reading>)> {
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
        // No column holds numbers, so the one beside the dates is read, and its cells are reported as they are.
        ([], _) if grid.width > 1 => Ok(if layout.date_column + 1 < grid.width { layout.date_column + 1 } else { 0 }),
        ([], _) => Err(grid.refuse(m::no_values(grid.name())).hint(m::no_values_hint())),
        _ => {
            let names = list(candidates.iter().map(|&column| header::unique_name(&layout.labels, column)));
            Err(grid.refuse(m::several_columns(grid.name(), names)).hint(m::choose_column()).settled_by("column"))
        }
    }
}

fn read_grid(book: &Book, grid: &Grid, options: &Options) -> Outcome<(Vec<Series>, Reading)> {
    let (mut grid, mut remarks) = prepare(grid, options)?;
    let mut layout = find_layout(&grid, options)?;
    layout::refuse_overlong_row(&grid, layout.header.clone(), &layout.rows).or(())?;
    let split_by = options.series_by.as_ref().filter(|_| !options.splits_by_sheet());
    let split = split_by.map(|wanted| header::column(&grid, &layout.labels, wanted, "series_by")).transpose()?;
    let columns = DateColumns::of(&grid, &layout);
    let filtered =
        |column: usize| options.filters.iter().any(|(name, _)| header::position(&layout.labels, name) == Some(column));
    let candidates: Vec<usize> =
        columns.values.iter().copied().filter(|&at| Some(at) != split && !filtered(at)).collect();
    let column = choose_column(&grid, &layout, options, &candidates)?;
    let label = layout.labels.get(column).cloned().unwrap_or_default();

    let is_numbered = options.column.as_ref().is_some_and(|name| name.starts_with('#'));
    let mut doubts = Problems::default();
    if grid.release.doubts_column_numbers() && is_numbered && remarks.contains(&m::year_and_month_joined()) {
        doubts = header::doubt_column_number(&grid, &layout.labels, (layout.header.end.saturating_sub(1), column));
    }
    if options.date_column.is_none() {
        let block = columns.block_of(column);
        let (dates, doubt) =
            block.as_ref().map_or_else(|| columns.choose(options), |block| (block.start, Problems::default()));
        // The other series' columns are dropped, unless `where` or `series_by` may need them to pick rows.
        if let Some(block) = block.filter(|_| split.is_none() && options.filters.is_empty()) {
            grid = Cow::Owned(grid.keeping_columns(block.start..block.end.max(column + 1)));
            remarks.push(m::own_dates());
            layout = Layout::along(&grid, dates, options)?;
        } else if dates != layout.date_column {
            layout = Layout::along(&grid, dates, options)?;
        }
        doubts.add(doubt);
    }
    let grid = &*grid;
    let date_column = header::name(&layout.labels, layout.date_column);
    let dated = DateColumn { grid, column: layout.date_column, header: date_column.clone(), rows: &layout.rows };
    let (mended, doubt) = dates::mend(&mut layout.dates, &dated, options);
    let mut reading = Reading::new(book, grid, layout.header.clone(), &layout.rows);
    let (warnings, passed_over) = layout.check(grid, column, options)?;
    reading.warnings = [doubts, doubt, warnings].into_iter().collect();
    let mut resolved = dates::resolve(grid, layout.date_column, &layout.rows, &layout.dates, options.date_order)?;
    if options.date_shift == Some(true) {
        implausible::shift_evenings(grid, layout.date_column, &layout.rows, &mut resolved.dates);
    }
    remarks.extend(
        options.date_shift.map(|moves| if moves { m::dates_move_to_next_day() } else { m::dates_stay_as_written() }),
    );
    let numbers = Numbers::new(book, grid, options, &layout.rows, &[column], &candidates, &[]);
    let groups =
        observations::collect((grid, &layout, &resolved.dates), (column, split), &numbers, options, &mut reading)?;

    let written_period = layout.dates.iter().map(|date| date.period()).min().unwrap_or(Period::Day);
    let (mut series, mut repeats) = (Vec::new(), 0);
    for (name, observations) in groups {
        // Repeated dates most often come from the wrong column, so any doubt about that column is reported with them.
        let points = observations::settle_duplicates(grid, layout.date_column, &observations, options.duplicates)
            .map_err(|repeats| {
                [reading.warnings.filtered(|found| found.key == Some("date_column")), repeats]
                    .into_iter()
                    .collect::<Problems>()
            })?;
        if grid.release.doubts_disguised_gaps() {
            reading.warnings.add(disguised_gaps::doubts(grid, column, &observations, options));
        }
        if grid.release.doubts_implausible_series() {
            let rows: Vec<usize> = observations.iter().map(|(.., row)| *row).collect();
            let jumps = || implausible::doubt_jumps(grid, column, &label.whole(), &observations, options);
            reading.warnings.add(
                Some(numbers.doubt_thousandfold(&rows, column)).filter(|doubt| !doubt.is_empty()).unwrap_or_else(jumps),
            );
            reading.warnings.add(implausible::doubt_sundays(grid, layout.date_column, &observations, options));
        }
        repeats += observations.len() - points.len();
        let dates: Vec<Date> = points.iter().map(|(date, _)| *date).collect();
        let name = if options.splits_by_sheet() { grid.sheet.clone() } else { name };
        series.push(Series { name, period: Period::of(&dates).max(written_period), points });
    }
    reading.warnings.add(resolved.warnings);
    reading.remarks = remarks.into_iter().chain(mended).chain(passed_over).collect();
    reading.remarks.extend(options.filter_remarks());
    reading.remarks.extend((!options.missing.is_empty()).then(|| m::taken_as_missing(options.missing.join("; "))));
    reading
        .remarks
        .extend((repeats > 0).then(|| m::repeats_settled(repeats, observations::describe_rule(options.duplicates))));
    reading.remarks.extend(numbers.dash_is_zero.then(m::dash_as_zero));
    let declared: Vec<String> = numbers.declared_gaps.iter().map(|gap| plain(*gap).replace('.', ",")).collect();
    reading.remarks.extend(declared.first().map(|_| m::missing_by_legend(declared.join("; "))));
    reading.remarks.extend(options.known_as.first().map(|_| m::knowingly_taken(options.known_as.join("; "))));
    reading.titles = identity::titles(grid, &layout, &label, options);
    reading.columns = vec![if label.is_empty() { header::name(&[], column) } else { label.whole() }];
    (reading.date_column, reading.decimal, reading.date_order) = (Some(date_column), numbers.mark, resolved.order);
    series.sort_by_cached_key(|series| {
        series.name.as_deref().map(|name| (dates::parse_typed(name).map(|(date, _)| date), fold(name)))
    });
    Ok((series, reading))
}

impl Series {
    /// Converts the series to a column. If two observations fall in the same period, the later one is kept.
    pub fn into_column(self) -> Column {
        if self.period == Period::Day {
            return Column::dated(self.points, self.period);
        }
        let mut points: Vec<(Date, Decimal)> =
            self.points.into_iter().rev().map(|(date, number)| (self.period.key(date), number)).collect();
        points.dedup_by_key(|(date, _)| *date);
        Column::dated(points.into_iter().rev(), self.period)
    }
}
