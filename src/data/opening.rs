//! Where a series opens: its header, and the rows between that and its first date.

use std::ops::Range;

use super::dates::month_number;
use super::grid::{Cell, Grid};
use super::spelling::{has_numbers, is_header, is_time, looks_dated, names_dates};

const MOST_HEADER_ROWS: usize = 10;

/// The header of the series whose first dated row is `first`. Any rows between the two have values but no date.
pub(super) fn header_above(grid: &Grid, first: usize, date_column: usize) -> Range<usize> {
    let mut top = first;
    while top > 0 && has_unreadable_date(grid, top - 1, date_column) {
        top -= 1;
    }
    header_rows(grid, first_of_undated_opening(grid, top, date_column).unwrap_or(top))
}

/// Finds the first of the rows just above `top` that have a value but whose date is missing or only a month's name.
fn first_of_undated_opening(grid: &Grid, top: usize, date_column: usize) -> Option<usize> {
    let is_undated = |row: &usize| {
        let date = grid.cell(*row, date_column);
        let is_partial = grid.is_gap(date) || month_number(date.show().trim_start_matches('/')).is_some();
        is_partial && grid.is_number(grid.cell(*row, date_column + 1))
    };
    let first = (0..top).rev().take_while(is_undated).last()?;
    // One such row at the very top is a header of numbers.
    let is_body = if first == 0 { top > 1 } else { is_header(grid, first - 1, date_column) };
    is_body.then_some(first)
}

/// A row with values whose date cannot be read.
fn has_unreadable_date(grid: &Grid, row: usize, date_column: usize) -> bool {
    let date = grid.cell(row, date_column);
    has_numbers(grid, row, date_column)
        && (looks_dated(date)
            || is_time(date)
            || grid.annotated_date(date).is_some()
            || (row > 0
                && is_header(grid, row - 1, date_column)
                && !names_dates(date.text().unwrap_or_default())
                && grid.is_number(grid.cell(row, date_column + 1))))
}

/// Returns the header's rows: the row above the data, and the adjoining rows of words that span several columns.
fn header_rows(grid: &Grid, first: usize) -> Range<usize> {
    let continues = |row: usize| {
        let is_word = |cell: Cell<'_>| !grid.is_number(cell) && grid.date(cell).is_none();
        // A header may be broken over its rows as `12` above `MESES`.
        let leads_a_word = |column: usize| {
            let below = grid.cell(row + 1, column);
            grid.cell(row, 0).is_empty() && !below.is_empty() && is_word(below)
        };
        let has_words = grid.row(row).any(|cell| !cell.is_empty() && is_word(cell));
        let worded =
            grid.row(row).enumerate().all(|(column, cell)| is_word(cell) || (has_words && leads_a_word(column)));
        grid.length(row) > 1
            && worded
            && !grid.follows_blank(row + 1)
            && grid.length(row) + 1 >= grid.length(row + 1).min(4)
    };
    let mut top = first.saturating_sub(1);
    while top > 0 && first - top < MOST_HEADER_ROWS && continues(top - 1) {
        top -= 1;
    }
    top..first
}
