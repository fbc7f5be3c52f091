//! How release 0.1.0 found a series' header. Its documents are rebuilt with this, so it is never edited.

use std::ops::Range;

use crate::data::grid::Grid;
use crate::data::spelling::{has_numbers, is_header, looks_dated, names_dates};

/// The header of the series whose first dated row is `first`. Only its last row may hold a number or a date.
pub(in crate::data) fn header_above(grid: &Grid, first: usize, date_column: usize) -> Range<usize> {
    let has_unreadable_date = |row: usize| {
        let date = grid.cell(row, date_column);
        has_numbers(grid, row, date_column)
            && (looks_dated(date)
                || (row > 0
                    && is_header(grid, row - 1, date_column)
                    && !names_dates(date.text().unwrap_or_default())
                    && grid.is_number(grid.cell(row, date_column + 1))))
    };
    let continues_header = |row: usize| {
        grid.length(row) > 1
            && grid.row(row).all(|cell| !grid.is_number(cell) && grid.date(cell).is_none())
            && !grid.follows_blank(row + 1)
            && grid.length(row) + 1 >= grid.length(row + 1).min(4)
    };
    let mut end = first;
    while end > 0 && has_unreadable_date(end - 1) {
        end -= 1;
    }
    let mut start = end.saturating_sub(1);
    while start > 0 && end - start < 10 && continues_header(start - 1) {
        start -= 1;
    }
    start..end
}
