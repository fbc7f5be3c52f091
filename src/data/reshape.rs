//! Grids whose dates do not run down one column, rewritten so that they do.

use super::dates::{Written, month_number, written};
use super::grid::{Cell, Grid};
use super::numbers::{is_gap, is_number};
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::text::names::fold;

/// How far down a header is looked for.
const HEAD: usize = 40;

/// The grid with a date in the first cell of each row, and what was done; `None` if it needs no change.
pub(super) fn reshape(grid: &Grid) -> Option<(Grid, Text)> {
    let done = |note: fn() -> Text| move |grid| (grid, note());
    (years_by_months(grid).map(done(m::months_across)))
        .or_else(|| dates_across(grid).map(done(m::dates_across)))
        .or_else(|| year_and_month(grid).map(done(m::year_and_month_joined)))
}

fn year(cell: Cell<'_>) -> Option<i16> {
    match written(cell)? {
        Written::Whole(year, _, Period::Year) => Some(year),
        _ => None,
    }
}

/// A row for each year and a column for each month. Other columns, such as the year's total, are left out.
fn years_by_months(grid: &Grid) -> Option<Grid> {
    let months = |row: usize| {
        grid.row(row)
            .enumerate()
            .filter_map(|(column, cell)| Some((column, month_number(cell.text()?)?)))
            .collect::<Vec<_>>()
    };
    let header = (0..grid.height().min(HEAD)).find(|&row| months(row).len() >= 6)?;
    let months = months(header);
    let years = (0..months[0].0)
        .find(|&column| (header + 1..grid.height()).take(2).any(|row| year(grid.cell(row, column)).is_some()))?;
    let mut long = grid.sibling();
    for row in header + 1..grid.height() {
        let Some(year) = year(grid.cell(row, years)) else {
            long.push(grid.line(row), grid.row(row).skip(years));
            continue;
        };
        for &(column, month) in &months {
            long.push(grid.line(row), [Cell::Text(&format!("{year}-{month:02}")), grid.cell(row, column)]);
        }
    }
    Some(long)
}

/// One row of dates, with a row of values below it for each series.
fn dates_across(grid: &Grid) -> Option<Grid> {
    let dated = |row: usize| grid.row(row).filter(|cell| written(*cell).is_some()).count();
    let filled = |row: usize| grid.row(row).filter(|cell| !cell.is_empty()).count();
    let header = (0..grid.height().min(HEAD)).find(|&row| dated(row) >= 2 && dated(row) * 2 > filled(row))?;
    let first = grid.row(header).position(|cell| written(cell).is_some())?;
    let is_series = |row: &usize| grid.row(*row).skip(first).any(is_number) && dated(*row) * 2 <= filled(*row);
    let series: Vec<usize> = (header + 1..grid.height()).take_while(is_series).collect();
    let runs_down = series.first().is_none_or(|&row| {
        (0..=first).any(|column| {
            written(grid.cell(row, column)).is_some_and(|date| column < first || date.period() == Period::Day)
        })
    });
    if runs_down {
        return None;
    }
    let mut long = grid.sibling();
    let names: Vec<String> =
        series.iter().map(|&row| grid.row(row).take(first).map(Cell::show).collect::<Vec<_>>().join(" ")).collect();
    long.push(
        grid.line(header),
        std::iter::once(Cell::Text("Data")).chain(names.iter().map(|name| Cell::from_text(name, false))),
    );
    for column in first..grid.length(header) {
        long.push(
            grid.line(series[0]),
            std::iter::once(header).chain(series.iter().copied()).map(|row| grid.cell(row, column)),
        );
    }
    Some(long)
}

/// The year in one column and the month beside it. A year written once stands for the rows below it.
fn year_and_month(grid: &Grid) -> Option<Grid> {
    let named = |row: usize, words: [&str; 2]| {
        grid.row(row).position(|cell| cell.text().is_some_and(|text| words.contains(&fold(text).as_str())))
    };
    let (header, years, months) = (0..grid.height().min(HEAD))
        .find_map(|row| Some((row, named(row, ["ano", "year"])?, named(row, ["mes", "month"])?)))?;
    let month = |cell: Cell<'_>| {
        cell.show().parse().ok().filter(|month| (1..=12).contains(month)).or_else(|| month_number(cell.text()?))
    };
    if named(header, ["dia", "day"]).is_some()
        || !(header + 1..grid.height()).take(3).any(|row| month(grid.cell(row, months)).is_some())
    {
        return None;
    }
    let mut long = grid.sibling();
    let mut current = None;
    for row in header..grid.height() {
        let own = grid.cell(row, years);
        current = if is_gap(own) { current } else { year(own) };
        let date = match (current, month(grid.cell(row, months))) {
            (Some(year), Some(month)) => format!("{year}-{month:02}"),
            _ => format!("{}/{}", own.show(), grid.cell(row, months).show()),
        };
        let values =
            grid.row(row).enumerate().filter(|(column, _)| ![years, months].contains(column)).map(|(_, cell)| cell);
        long.push(grid.line(row), std::iter::once(Cell::Text(&date)).chain(values));
    }
    Some(long)
}
