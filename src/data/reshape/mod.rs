//! Grids whose dates do not run down one column, rewritten so that they do.

mod across;
mod calendars;
mod daily;
mod headed;
mod headings;
mod joined;
mod v0_1;

use super::Options;
use super::dates::Written;
use super::grid::{Cell, Grid};
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;

/// How far down a header is looked for.
const HEADER_REACH: usize = 40;

/// The grid with a date in the first cell of each row, and what was done; `None` if it needs no change.
pub(super) fn reshape(grid: &Grid, options: &Options) -> Option<(Grid, Text)> {
    if grid.release.reshapes_any_calendar() { reshape_any_calendar(grid, options) } else { v0_1::reshape(grid) }
}

fn reshape_any_calendar(grid: &Grid, options: &Options) -> Option<(Grid, Text)> {
    let done = |note: fn() -> Text| move |grid| (grid, note());
    // If the case chooses a column, it wants that one year, so the columns of years are not joined.
    let whole_calendar = Some(grid).filter(|_| options.column.is_none());
    // The first row that names months or quarters across.
    let parts = (0..grid.height().min(HEADER_REACH)).find(|row| headings::parts_across(grid, *row).is_some());
    let years_over_parts = || across::dates_across(&calendars::with_years_over_parts_joined(grid, parts?)?);
    (parts.and_then(|header| calendars::years_by_parts(grid, header)))
        .or_else(|| daily::days_by_months(grid, parts?).map(done(m::days_by_months)))
        .or_else(|| calendars::parts_by_years(whole_calendar?))
        .or_else(|| years_over_parts().or_else(|| across::dates_across(grid)).map(done(m::dates_across)))
        .or_else(|| joined::year_and_month(grid).map(done(m::year_and_month_joined)))
        .or_else(|| headed::months_under_years(grid).map(done(m::years_as_headings)))
}

fn year(grid: &Grid, cell: Cell<'_>) -> Option<i16> {
    match grid.date(cell)? {
        Written::Whole(year, _, Period::Year) => Some(year),
        _ => None,
    }
}
