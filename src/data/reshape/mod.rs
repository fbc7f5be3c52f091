//! Grids whose dates do not run down one column, rewritten so that they do.

mod across;
mod calendars;
mod joined;

use super::Options;
use super::dates::Written;
use super::grid::{Cell, Grid};
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;

/// How far down a header is looked for.
const HEADER_REACH: usize = 40;

/// The grid with a date in the first cell of each row, and what was done; `None` if it needs no change.
pub(super) fn reshape(grid: &Grid, options: &Options) -> Option<(Grid, Text)> {
    let done = |note: fn() -> Text| move |grid| (grid, note());
    // A month chosen as the column means that month of each year.
    let is_whole_calendar = grid.is_wary() && options.column.is_none();
    (calendars::years_by_months(grid).map(done(m::months_across)))
        .or_else(|| {
            Some(grid).filter(|grid| grid.is_wary()).and_then(calendars::days_by_months).map(done(m::days_by_months))
        })
        .or_else(|| {
            Some(grid).filter(|_| is_whole_calendar).and_then(calendars::months_by_years).map(done(m::months_down))
        })
        .or_else(|| across::dates_across(grid).map(done(m::dates_across)))
        .or_else(|| joined::year_and_month(grid).map(done(m::year_and_month_joined)))
}

fn year(grid: &Grid, cell: Cell<'_>) -> Option<i16> {
    match grid.date(cell)? {
        Written::Whole(year, _, Period::Year) => Some(year),
        _ => None,
    }
}
