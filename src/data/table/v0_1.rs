//! How release 0.1.0 found a table's columns and rows. Its documents are rebuilt with this, so it is never edited.

use std::ops::Range;

use super::columns::{header_rows, locate_by};
use super::rows::Body;
use super::{Field, TalliedBounds};
use crate::data::grid::Grid;
use crate::data::header::Label;
use crate::text::names::fold;

/// Headers are compared as they are written, and none is taken for an abbreviation.
pub(super) fn locate(labels: &[Label], fields: &[Field<'_>]) -> Vec<Option<usize>> {
    let forms: Vec<String> = labels.iter().map(|label| fold(&label.whole())).collect();
    locate_by(labels, &forms, fields, |_, _| false)
}

/// A tally's header is the row that was found at the start of its file.
pub(super) fn tally_header(grid: &Grid, fields: &[Field<'_>], known: Option<TalliedBounds>) -> Range<usize> {
    known.map_or_else(|| header_rows(grid, fields).0, |known| known.header..known.header + 1)
}

/// The rows below the header, down to the notes, a total or another table.
pub(super) fn body(
    grid: &Grid,
    TalliedBounds { header, body_until }: TalliedBounds,
    fields: &[Field<'_>],
    columns: &[Option<usize>],
) -> Body {
    let own = |row: usize| {
        fields.iter().zip(columns).filter_map(move |(field, column)| Some((field, grid.cell(row, (*column)?))))
    };
    let numeric = own(header).any(|(field, _)| field.unit.is_numeric());
    let has_values = |row: usize| {
        own(row).any(
            |(field, cell)| if numeric { field.unit.is_numeric() && grid.is_number(cell) } else { !cell.is_empty() },
        )
    };
    let opening = |row: usize| grid.row_label(row).map(|label| fold(&label)).unwrap_or_default();
    let closes = |row: usize| {
        let opening = opening(row);
        let summary =
            ["total", "totalgeral", "soma", "media", "mean", "average"].contains(&opening.trim_end_matches(':'));
        summary
            || ["fonte", "source", "nota", "note", "notas", "obs"]
                .contains(&opening.split([':', '.']).next().unwrap_or_default())
    };
    let certain = header + 1 + (header + 1..grid.height()).take_while(|&row| grid.line(row) < body_until).count();
    let is_filled = |&row: &usize| own(row).any(|(_, cell)| !cell.is_empty());
    let mut rows: Vec<usize> = (header + 1..certain).filter(is_filled).collect();
    let mut pending = certain;
    for row in certain..grid.height() {
        let worded = !has_values(row)
            && grid.row(row).filter(|cell| !grid.is_gap(*cell)).count() > 1
            && !grid.row(row).any(|cell| grid.is_number(cell));
        if !rows.is_empty() && worded && (grid.follows_blank(row) || row > pending) {
            break;
        }
        // A row that only lacks its values is kept if it follows the others directly, so that it is reported.
        let reads_as_note = |text: String| {
            text.len() > 30
                || text.contains([':', '%'])
                || text.starts_with(['*', '('])
                || (text.ends_with('.') && !text.ends_with(".a."))
        };
        let adjoins =
            row == pending && !grid.follows_blank(row) && (grid.length(row) > 1 || !reads_as_note(opening(row)));
        if !closes(row) && (has_values(row) || adjoins) {
            rows.extend((pending..=row).filter(is_filled));
            pending = row + 1;
        }
    }
    Body { records: rows, ..Body::default() }
}
