//! How release 0.1.0 judged undated rows. Its documents are rebuilt with this, so it is never edited.

use crate::data::Options;
use crate::data::doubts::MOST_REPORTED;
use crate::data::grid::Grid;
use crate::data::layout::Layout;
use crate::diagnostic::{Problems, warning};
use crate::messages as m;

/// Refuses the undated rows among the dated ones, passes over those below, and warns of a second table.
pub(in crate::data) fn judge_strays(layout: &Layout, grid: &Grid, value_column: usize, options: &Options) -> Problems {
    let is_filled =
        |row: &&usize| !grid.cell(**row, layout.date_column).is_empty() || !grid.is_gap(grid.cell(**row, value_column));
    let refused = layout.undated.iter().filter(is_filled).take(MOST_REPORTED);
    let mut problems: Problems = refused.map(|row| layout.refuse_row(grid, *row, options)).collect();
    if let Some((row, _)) = layout.second_table {
        problems.add(warning(m::second_table(grid.name(), grid.line(row))).at(&grid.place(row, layout.date_column)));
    }
    problems
}
