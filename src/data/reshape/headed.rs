//! Months or quarters down one column, with each year as a heading among them.

use super::HEADER_REACH;
use super::headings::{Part, Year};
use crate::data::grid::{Cell, Grid};
use crate::data::vocabulary as words;
use crate::text::names::fold;

/// Reads a row that holds only a year, such as `2020` or `Ano 2020`. A year with a figure beside it is not a heading,
/// since it might be the total of the months above.
fn heading(grid: &Grid, row: usize, column: usize) -> Option<Year> {
    let cell = grid.cell(row, column);
    let after_word = || {
        let (word, year) = cell.text()?.rsplit_once(' ')?;
        words::BEFORE_YEAR.contains(&fold(word)).then_some(Cell::Text(year))
    };
    Year::of(grid, after_word().unwrap_or(cell)).filter(|_| grid.count_filled(row) == 1)
}

pub(super) fn months_under_years(grid: &Grid) -> Option<Grid> {
    let part = |row: usize, column: usize| Part::of(grid, grid.cell(row, column));
    let opens = |row: usize| {
        let column = grid.length(row) - 1;
        let has_parts = || (row + 1..row + 3).all(|below| below < grid.height() && part(below, column).is_some());
        heading(grid, row, column).filter(|_| has_parts()).map(|_| column)
    };
    let column = (0..grid.height().min(HEADER_REACH)).find_map(opens)?;
    let (mut long, mut current) = (grid.empty_for_rewrite(), None);
    for row in 0..grid.height() {
        if let Some(year) = heading(grid, row, column) {
            current = Some(year);
            continue;
        }
        let date = current.as_ref().zip(part(row, column)).map(|(year, part)| year.date(&part));
        let cell = |(at, cell)| date.as_deref().filter(|_| at == column).map_or(cell, Cell::Text);
        long.push(grid.line(row), grid.row(row).enumerate().map(cell));
    }
    Some(long)
}
