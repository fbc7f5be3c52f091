//! Where a table stands in a grid: its header, its columns and its rows.

use super::Field;
use crate::data::grid::Grid;
use crate::data::header::{self, Label};
use crate::data::numbers::{is_gap, is_number};
use crate::text::names::fold;

/// What a tally has found out about its grid, whose blank lines are not the file's.
#[derive(Clone, Copy)]
pub(in crate::data) struct Known {
    pub header: usize,
    /// Every row above this line is data.
    pub body_until: usize,
}

/// Each field's column: by an exact header first, then by a unique prefix that no other field has claimed.
pub(super) fn locate(labels: &[Label], fields: &[Field<'_>]) -> Vec<Option<usize>> {
    let forms: Vec<String> = labels.iter().map(|label| label.forms()[0].clone()).collect();
    let exact: Vec<Option<usize>> = fields
        .iter()
        .map(|field| field.names.iter().find_map(|name| forms.iter().position(|form| *form == fold(name))))
        .collect();
    let loose = |field: &Field<'_>| {
        field
            .names
            .iter()
            .find_map(|name| header::position(labels, name).filter(|column| !exact.contains(&Some(*column))))
    };
    fields.iter().zip(&exact).map(|(field, found)| found.or_else(|| loose(field))).collect()
}

/// The early row that names the most fields, and how many.
pub(super) fn header_row(grid: &Grid, fields: &[Field<'_>]) -> (usize, usize) {
    let named = |row: usize| locate(&header::labels(grid, row..row + 1), fields).into_iter().flatten().count();
    (0..grid.height().min(40)).map(|row| (row, named(row))).rev().max_by_key(|(_, count)| *count).unwrap_or((0, 0))
}

/// The header's row, and each field's column.
pub(in crate::data) fn heading(grid: &Grid, fields: &[Field<'_>]) -> (usize, Vec<Option<usize>>) {
    let (header, _) = header_row(grid, fields);
    (header, locate(&header::labels(grid, header..header + 1), fields))
}

/// The rows below the header, down to the notes, a total or another table.
pub(super) fn body(
    grid: &Grid,
    Known { header, body_until }: Known,
    fields: &[Field<'_>],
    columns: &[Option<usize>],
) -> Vec<usize> {
    let own = |row: usize| {
        fields.iter().zip(columns).filter_map(move |(field, column)| Some((field, grid.cell(row, (*column)?))))
    };
    let numeric = own(header).any(|(field, _)| field.unit.is_numeric());
    let has_values = |row: usize| {
        own(row)
            .any(|(field, cell)| if numeric { field.unit.is_numeric() && is_number(cell) } else { !cell.is_empty() })
    };
    let opening =
        |row: usize| grid.row(row).find(|cell| !cell.is_empty()).map(|cell| fold(&cell.show())).unwrap_or_default();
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
            && grid.row(row).filter(|cell| !is_gap(*cell)).count() > 1
            && !grid.row(row).any(is_number);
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
    rows
}
