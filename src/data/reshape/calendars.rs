//! Tables in which a value's date is its row and its column together.

use super::{HEADER_REACH, year};
use crate::data::dates::month_number;
use crate::data::grid::{Cell, Grid};
use crate::data::summary::{Wording, wording};
use crate::text::names::fold;

/// The columns of a row that name months, with each one's number.
fn months(grid: &Grid, row: usize) -> Vec<(usize, i8)> {
    grid.row(row).enumerate().filter_map(|(column, cell)| Some((column, month_number(cell.text()?)?))).collect()
}

/// A row for each year and a column for each month. Other columns, such as the year's total, are left out.
pub(super) fn years_by_months(grid: &Grid) -> Option<Grid> {
    let header = (0..grid.height().min(HEADER_REACH)).find(|&row| months(grid, row).len() >= 6)?;
    let months = months(grid, header);
    let years = (0..months[0].0)
        .find(|&column| (header + 1..grid.height()).take(2).any(|row| year(grid, grid.cell(row, column)).is_some()))?;
    let mut long = grid.empty_for_rewrite();
    for row in header + 1..grid.height() {
        let Some(year) = year(grid, grid.cell(row, years)) else {
            long.push(grid.line(row), grid.row(row).skip(years));
            continue;
        };
        for &(column, month) in &months {
            long.push(grid.line(row), [Cell::Text(&format!("{year}-{month:02}")), grid.cell(row, column)]);
        }
    }
    Some(long)
}

/// The one year that a title names, apart from that of its base.
fn year_in(title: &str) -> Option<i16> {
    let title = title.to_lowercase();
    let title = title.split_once("(base").map_or(title.as_str(), |(before, _)| before);
    let words = title.split(|letter: char| !letter.is_ascii_digit()).filter(|digits| digits.len() == 4);
    let mut years = words.filter_map(|digits| digits.parse().ok()).filter(|year| (1900..2100).contains(year));
    let first = years.next()?;
    years.all(|other| other == first).then_some(first)
}

/// A row for each day and a column for each month, with the year in a title above or in the sheet's name.
pub(super) fn days_by_months(grid: &Grid) -> Option<Grid> {
    let header = (0..grid.height().min(HEADER_REACH)).find(|&row| months(grid, row).len() >= 6)?;
    let days = months(grid, header)[0].0.checked_sub(1)?;
    let day = |row: usize| grid.cell(row, days).show().parse::<i8>().ok().filter(|day| (1..=31).contains(day));
    (header + 1..grid.height()).take(2).find_map(day)?;
    let (mut long, mut columns) = (grid.empty_for_rewrite(), Vec::new());
    let (mut year, mut titled) = (None, grid.sheet.as_deref().and_then(year_in));
    long.push(grid.line(header), [Cell::Text("Data"), Cell::Text("Valor")]);
    for row in 0..grid.height() {
        let (label, named) = (grid.cell(row, days).show(), months(grid, row));
        match day(row).filter(|_| row > header) {
            Some(day) => {
                for &(column, month) in columns.iter().filter(|(column, _)| !grid.is_gap(grid.cell(row, *column))) {
                    long.push(
                        grid.line(row),
                        [Cell::Text(&format!("{}-{month:02}-{day:02}", year?)), grid.cell(row, column)],
                    );
                }
            }
            // Each table of a stack has a title of its own.
            None if named.len() >= 6 => (columns, year) = (named, year_in(&label).or(titled.take())),
            None if wording(&label) == Wording::Wholly => {}
            None if grid.count_filled(row) <= 2 || row < header => {
                titled = year_in(&grid.row(row).map(Cell::show).collect::<Vec<_>>().join(" ")).or(titled)
            }
            None => long.push(grid.line(row), grid.row(row).skip(days)),
        }
    }
    Some(long)
}

/// A row for each month and a column for each year. Other rows, such as the year's total, are left out.
pub(super) fn months_by_years(grid: &Grid) -> Option<Grid> {
    let years =
        |row: usize| grid.row(row).enumerate().filter_map(move |(column, cell)| Some((column, year(grid, cell)?)));
    let is_named =
        |row: usize, column: usize| ["mes", "month"].contains(&fold(&grid.cell(row, column).show()).as_str());
    let counted = (0..grid.height().min(HEADER_REACH))
        .find_map(|row| years(row).next()?.0.checked_sub(1).filter(|own| is_named(row, *own)));
    let month = |row: usize, column: usize| {
        let number = || {
            grid.cell(row, column).show().parse().ok().filter(|own| counted == Some(column) && (1..=12).contains(own))
        };
        grid.cell(row, column).text().and_then(month_number).or_else(number)
    };
    let heads = |row: usize| {
        let names = years(row).next()?.0.checked_sub(1)?;
        let opens = month(row, names).is_none()
            && (row + 1..grid.height()).take(6).filter(|row| month(*row, names).is_some()).count() >= 3;
        opens.then_some((row, names))
    };
    let (header, names) = (0..grid.height().min(HEADER_REACH)).find_map(heads)?;
    let (mut long, mut columns) = (grid.empty_for_rewrite(), Vec::new());
    long.push(grid.line(header), [Cell::Text("Data"), Cell::Text("Valor")]);
    for row in header..grid.height() {
        match month(row, names) {
            Some(month) => {
                for &(column, year) in &columns {
                    long.push(grid.line(row), [Cell::Text(&format!("{year}-{month:02}")), grid.cell(row, column)]);
                }
            }
            None if heads(row).is_some() => columns = years(row).collect(),
            None if wording(&grid.cell(row, names).show()) != Wording::None => {}
            None => long.push(grid.line(row), grid.row(row).skip(names)),
        }
    }
    Some(long)
}
