//! Tables in which a value's date is its row and its column together.

use super::HEADER_REACH;
use super::headings::{Part, Year, parts_across};
use crate::data::grid::{Cell, Grid};
use crate::data::summary::{Wording, wording};
use crate::data::vocabulary as words;
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::text::names::fold;

/// The columns that stand where a month is missing between two others, under a header that could not be read.
fn unread_months(parts: &[(usize, Part)]) -> Vec<usize> {
    let skips_one = |pair: &&[(usize, Part)]| {
        let step = if pair[0].1.period == Period::Quarter { 3 } else { 1 };
        (pair[1].1.first_month - pair[0].1.first_month).abs() % 11 > step
    };
    parts.windows(2).filter(skips_one).flat_map(|pair| pair[0].0 + 1..pair[1].0).collect()
}

/// A row for each year and a column for each month or quarter. Other columns, such as the year's total, are left out.
pub(super) fn years_by_parts(grid: &Grid, mut header: usize) -> Option<(Grid, Text)> {
    let mut parts = parts_across(grid, header)?;
    let year = |row: usize, column: usize| Year::of(grid, grid.cell(row, column));
    let years =
        (0..parts[0].0).find(|&column| (header + 1..grid.height()).take(2).any(|row| year(row, column).is_some()))?;
    let mut long = grid.empty_for_rewrite();
    for row in header + 1..grid.height() {
        let Some(year) = year(row, years) else {
            // Under a header with the other half of the year, the same table goes on.
            let next = parts_across(grid, row);
            if next.as_ref().is_none_or(|next| next[0].1 == parts[0].1) {
                long.push(grid.line(row), grid.row(row).skip(years));
            }
            (header, parts) = next.map_or((header, parts), |next| (row, next));
            continue;
        };
        let december = parts.windows(2).position(|pair| pair[0].1.first_month >= 10 && pair[1].1.first_month == 1);
        for (index, (column, part)) in parts.iter().enumerate() {
            let date = match december.filter(|last| index > *last) {
                None => year.date(part),
                Some(_) if year.spans_two => year.next().date(part),
                // A year that starts in July may be named after its start or its end, so the date is left unreadable.
                Some(_) => format!("{} ({}?)", grid.cell(header, *column).show(), year.number),
            };
            long.push_column(*column, grid.line(row), [Cell::Text(&date), grid.cell(row, *column)]);
        }
        for column in unread_months(&parts).into_iter().filter(|at| grid.is_number(grid.cell(row, *at))) {
            let label = format!("{} ({}?)", grid.cell(header, column).show(), year.number);
            long.push(grid.line(row), [Cell::Text(&label), grid.cell(row, column)]);
        }
    }
    Some((long, if parts[0].1.period == Period::Month { m::months_across() } else { m::quarters_across() }))
}

fn names_whole_year(label: &str) -> bool {
    wording(label) != Wording::None || words::WHOLE_YEAR.contains(&fold(label))
}

/// A row for each month or quarter and a column for each year. Other rows, such as the year's total, are left out.
pub(super) fn parts_by_years(grid: &Grid) -> Option<(Grid, Text)> {
    let years =
        |row: usize| grid.row(row).enumerate().filter_map(move |(column, cell)| Some((column, Year::of(grid, cell)?)));
    let is_named =
        |row: usize, column: usize| ["mes", "month"].contains(&fold(&grid.cell(row, column).show()).as_str());
    let counted = (0..grid.height().min(HEADER_REACH))
        .find_map(|row| years(row).next()?.0.checked_sub(1).filter(|at| is_named(row, *at)));
    let part = |row: usize, column: usize| {
        let number = || {
            grid.cell(row, column)
                .show()
                .parse()
                .ok()
                .filter(|month| counted == Some(column) && (1..=12).contains(month))
        };
        Part::of(grid, grid.cell(row, column)).or_else(|| number().map(Part::month))
    };
    let heads = |row: usize| {
        let names = years(row).next()?.0.checked_sub(1)?;
        let below: Vec<Part> = (row + 1..grid.height()).take(6).filter_map(|row| part(row, names)).collect();
        let period =
            below.iter().map(|found| found.period).min().filter(|_| part(row, names).is_none() && below.len() >= 3);
        period.map(|period| (row, names, period))
    };
    let (header, names, period) = (0..grid.height().min(HEADER_REACH)).find_map(heads)?;
    let (mut long, mut columns) = (grid.empty_for_rewrite(), Vec::<(usize, Year)>::new());
    let (mut previous, mut is_past_december) = (0, false);
    long.push(grid.line(header), [Cell::Text("Data"), Cell::Text("Valor")]);
    for row in header..grid.height() {
        match part(row, names) {
            // A quarter's row among rows of months is their summary, and is left out.
            Some(part) if part.period != period => {}
            Some(part) => {
                is_past_december |= std::mem::replace(&mut previous, part.first_month) >= 10 && part.first_month == 1;
                for (column, year) in &columns {
                    let date =
                        if is_past_december && year.spans_two { year.next().date(&part) } else { year.date(&part) };
                    long.push_column(*column, grid.line(row), [Cell::Text(&date), grid.cell(row, *column)]);
                }
            }
            None if heads(row).is_some() => (columns, previous, is_past_december) = (years(row).collect(), 0, false),
            None if names_whole_year(&grid.cell(row, names).show()) => {}
            None => long.push(grid.line(row), grid.row(row).skip(names)),
        }
    }
    Some((long, if period == Period::Month { m::months_down() } else { m::quarters_down() }))
}

/// The same grid with whole dates across, where a row of years stands over a row of their months or quarters.
pub(super) fn with_years_over_parts_joined(grid: &Grid, below: usize) -> Option<Grid> {
    let parts = parts_across(grid, below).filter(|_| below > 0)?;
    // A year is written once above its months or quarters, or above each. A new year starts where their order wraps.
    let is_rising =
        parts.windows(2).filter(|pair| pair[0].1.first_month < pair[1].1.first_month).count() * 2 >= parts.len() - 1;
    let mut dates = vec![String::new(); grid.width];
    for run in parts.chunk_by(|one, next| (one.1.first_month < next.1.first_month) == is_rising) {
        let year = run.iter().find_map(|(column, _)| Year::of(grid, grid.cell(below - 1, *column)))?;
        for (column, part) in run {
            dates[*column] = Year::of(grid, grid.cell(below - 1, *column)).unwrap_or(year.clone()).date(part);
        }
    }
    // Columns among the parts, such as a year's total, are left out.
    let kept = || (0..parts[0].0).chain(parts.iter().map(|(column, _)| *column));
    let mut joined = grid.empty_copy();
    joined.hidden_columns =
        kept().enumerate().filter(|(_, column)| grid.hides_column(*column)).map(|(at, _)| at..=at).collect();
    for row in (0..grid.height()).filter(|row| row + 1 != below) {
        let cell = |column: usize| match dates[column].as_str() {
            date if row == below && !date.is_empty() => Cell::Text(date),
            _ => grid.cell(row, column),
        };
        joined.push(grid.line(row), kept().map(cell));
    }
    Some(joined)
}
