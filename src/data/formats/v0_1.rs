//! What release 0.1.0 took from a workbook. Its documents are rebuilt with this, so it is never edited.

use crate::data::grid::{Cell, Grid};

/// The sheet with its values alone, where a percentage is a number like any other.
pub(super) fn unformatted(grid: &Grid) -> Grid {
    let mut plain = grid.empty_copy();
    for row in 0..grid.height() {
        let cells = grid.row(row).map(|cell| if let Cell::Percent(float) = cell { Cell::Float(float) } else { cell });
        plain.push(grid.line(row), cells);
    }
    plain
}
