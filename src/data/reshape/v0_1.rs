//! The three layouts that release 0.1.0 rewrote. Its documents are rebuilt with this, so it is never edited.

use std::iter::once;

use super::year;
use crate::data::dates::month_number;
use crate::data::grid::{Cell, Grid};
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::text::names::fold;

/// How far down a header is looked for.
const HEADER_REACH: usize = 40;

pub(super) fn reshape(grid: &Grid) -> Option<(Grid, Text)> {
    let done = |note: fn() -> Text| move |grid| (grid, note());
    (years_by_months(grid).map(done(m::months_across)))
        .or_else(|| dates_across(grid).map(done(m::dates_across)))
        .or_else(|| year_and_month(grid).map(done(m::year_and_month_joined)))
}

/// A row for each year and a column for each month. Other columns, such as the year's total, are left out.
fn years_by_months(grid: &Grid) -> Option<Grid> {
    let months = |row: usize| -> Vec<(usize, i8)> {
        grid.row(row).enumerate().filter_map(|(column, cell)| Some((column, month_number(cell.text()?)?))).collect()
    };
    let header = (0..grid.height().min(HEADER_REACH)).find(|&row| months(row).len() >= 6)?;
    let (months, below) = (months(header), header + 1..grid.height());
    let years = (0..months[0].0)
        .find(|&column| below.clone().take(2).any(|row| year(grid, grid.cell(row, column)).is_some()))?;
    let mut long = grid.empty_for_rewrite();
    for row in below {
        let Some(year) = year(grid, grid.cell(row, years)) else {
            long.push(grid.line(row), grid.row(row).skip(years));
            continue;
        };
        for &(column, month) in &months {
            let date = format!("{year}-{month:02}");
            long.push_column(column, grid.line(row), [Cell::Text(&date), grid.cell(row, column)]);
        }
    }
    Some(long)
}

/// One row of dates, with a row of values below it for each series.
fn dates_across(grid: &Grid) -> Option<Grid> {
    let dated = |row: usize| grid.row(row).filter(|cell| grid.date(*cell).is_some()).count();
    let header = (0..grid.height().min(HEADER_REACH)).find(|&row| dated(row) * 2 > grid.count_filled(row).max(3))?;
    let first = grid.row(header).position(|cell| grid.date(cell).is_some())?;
    let is_series = |row: &usize| {
        grid.row(*row).skip(first).any(|cell| grid.is_number(cell)) && dated(*row) * 2 <= grid.count_filled(*row)
    };
    let series: Vec<usize> = (header + 1..grid.height()).take_while(is_series).collect();
    let top = *series.first()?;
    let runs_down = (0..=first).any(|column| {
        grid.date(grid.cell(top, column)).is_some_and(|date| column < first || date.period() == Period::Day)
    });
    if runs_down {
        return None;
    }
    let names: Vec<String> =
        series.iter().map(|&row| grid.row(row).take(first).map(Cell::show).collect::<Vec<_>>().join(" ")).collect();
    let mut long = grid.empty_for_rewrite();
    long.push(grid.line(header), once(Cell::Text("Data")).chain(names.iter().map(|name| Cell::from_text(name, false))));
    for column in first..grid.length(header) {
        let cells = once(&header).chain(&series).map(|row| grid.cell(*row, column));
        long.push_column(column, grid.line(top), cells);
    }
    Some(long)
}

/// The year in one column and the month beside it. A year written once stands for the rows below it.
fn year_and_month(grid: &Grid) -> Option<Grid> {
    let named = |row: usize, words: [&str; 2]| {
        grid.row(row).position(|cell| cell.text().is_some_and(|text| words.contains(&fold(text).as_str())))
    };
    let (header, years, months) = (0..grid.height().min(HEADER_REACH))
        .find_map(|row| Some((row, named(row, ["ano", "year"])?, named(row, ["mes", "month"])?)))?;
    let month = |row: usize| {
        let cell = grid.cell(row, months);
        cell.show().parse().ok().filter(|month| (1..=12).contains(month)).or_else(|| month_number(cell.text()?))
    };
    if named(header, ["dia", "day"]).is_some() || (header + 1..grid.height()).take(3).all(|row| month(row).is_none()) {
        return None;
    }
    let (mut long, mut current) = (grid.empty_for_rewrite(), None);
    for row in header..grid.height() {
        let written = grid.cell(row, years);
        current = if grid.is_gap(written) { current } else { year(grid, written) };
        let date = match (current, month(row)) {
            (Some(year), Some(month)) => format!("{year}-{month:02}"),
            _ => format!("{}/{}", written.show(), grid.cell(row, months).show()),
        };
        let values =
            grid.row(row).enumerate().filter(|(column, _)| ![years, months].contains(column)).map(|(_, cell)| cell);
        long.push(grid.line(row), once(Cell::from_text(&date, false)).chain(values));
    }
    Some(long)
}
