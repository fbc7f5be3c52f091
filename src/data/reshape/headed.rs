//! Months or quarters down one column, whose year stands in a heading among them or in the title.

use super::HEADER_REACH;
use super::headings::{Part, Year, years_in_title};
use crate::data::grid::{Cell, Grid};
use crate::text::names::fold;

/// A year with nothing else in its row but the word for one. With a total beside it, it might close the months above.
fn heading(grid: &Grid, row: usize, column: usize) -> Option<Year> {
    let cell = grid.cell(row, column);
    let after_word = || {
        let (word, year) = cell.text()?.rsplit_once(' ')?;
        ["ano", "ano:", "anode", "year", "exercicio"].contains(&fold(word).as_str()).then_some(Cell::Text(year))
    };
    Year::of(grid, after_word().unwrap_or(cell)).filter(|_| grid.count_filled(row) == 1)
}

/// The one year that the titles above `first` name, or else the sheet's name.
fn year_of_title(grid: &Grid, first: usize) -> Option<Year> {
    let is_title = |row: &usize| !grid.row(*row).any(|cell| grid.is_number(cell)) || grid.count_filled(*row) == 1;
    let titles =
        (0..first).filter(is_title).flat_map(|row| grid.row(row)).flat_map(|cell| years_in_title(&cell.show()));
    let named = [titles.collect(), grid.sheet.as_deref().map(years_in_title).unwrap_or_default()];
    let years = named.into_iter().find(|own| !own.is_empty()).filter(|own| own.len() == 1)?;
    Year::of(grid, Cell::Text(&years.first()?.to_string()))
}

pub(super) fn months_under_years(grid: &Grid) -> Option<Grid> {
    let part = |row: usize, column: usize| Part::of(grid, grid.cell(row, column));
    let opens = |row: usize| {
        let column = grid.row(row).position(|cell| !cell.is_empty())?;
        (row + 1 < grid.height() && part(row, column).and(part(row + 1, column)).is_some()).then_some((row, column))
    };
    let (first, column) = (1..grid.height().min(HEADER_REACH)).find_map(opens)?;
    let has_whole_dates = || grid.row(first).any(|cell| grid.date(cell).is_some());
    let mut current = match heading(grid, first - 1, column) {
        Some(_) => None,
        None => Some(year_of_title(grid, first).filter(|_| !has_whole_dates())?),
    };
    let (mut long, mut previous) = (grid.empty_for_rewrite(), 0);
    let is_titled = current.is_some();
    for row in 0..grid.height() {
        if let Some(year) = heading(grid, row, column) {
            current = Some(year);
            continue;
        }
        let own = part(row, column);
        // Months that start again are of another year than the title's.
        if own
            .as_ref()
            .is_some_and(|own| std::mem::replace(&mut previous, own.first_month) >= own.first_month && is_titled)
        {
            return None;
        }
        let date = current.as_ref().zip(own).map(|(year, part)| year.date(&part));
        let cell = |(at, cell)| date.as_deref().filter(|_| at == column).map_or(cell, Cell::Text);
        long.push(grid.line(row), grid.row(row).enumerate().map(cell));
    }
    Some(long)
}
