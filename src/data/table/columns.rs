//! Which column of a grid holds each of a table's fields.

use std::ops::Range;

use super::{Field, v0_1};
use crate::data::grid::Grid;
use crate::data::header::{self, Label};
use crate::data::spelling::without_marks;
use crate::text::names::fold;

/// How far down a header is looked for.
pub(super) const HEADER_REACH: usize = 40;
/// The most rows that a header has.
const HEADER_DEPTH: usize = 3;

pub(super) fn words(text: &str) -> Vec<String> {
    text.split(|letter: char| !letter.is_alphanumeric()).map(fold).filter(|word| !word.is_empty()).collect()
}

/// Whether a header is a name with some words cut short at a point, as `Alíq. efetiva` is.
fn abbreviates(header: &str, name: &str) -> bool {
    let (short, whole) = (words(header), words(name));
    header.contains('.')
        && short.len() == whole.len()
        && short.iter().zip(&whole).all(|(short, whole)| whole.starts_with(short))
}

/// Each field's column.
pub(super) fn locate(grid: &Grid, labels: &[Label], fields: &[Field<'_>]) -> Vec<Option<usize>> {
    if grid.release.matches_headers_loosely() { locate_loosely(labels, fields) } else { v0_1::locate(labels, fields) }
}

/// Finds each field's column, allowing a header to have a footnote mark or to abbreviate the field's name.
fn locate_loosely(labels: &[Label], fields: &[Field<'_>]) -> Vec<Option<usize>> {
    let forms: Vec<String> = labels.iter().map(|label| fold(without_marks(&label.whole()))).collect();
    locate_by(labels, &forms, fields, abbreviates)
}

/// Finds each field's column. It tries the column that the case names, then a header in `forms` that equals one of the
/// field's names, then an unclaimed header that starts with a name, and last a header that `stands_for` a name.
pub(super) fn locate_by(
    labels: &[Label],
    forms: &[String],
    fields: &[Field<'_>],
    stands_for: fn(&str, &str) -> bool,
) -> Vec<Option<usize>> {
    let named: Vec<Option<usize>> = fields.iter().map(|field| header::position(labels, field.header?)).collect();
    let exact = |(field, chosen): (&Field<'_>, &Option<usize>)| {
        let is_free = |column: &usize| !named.contains(&Some(*column));
        let by_name = |name: &&str| (0..forms.len()).filter(is_free).find(|column| forms[*column] == fold(name));
        if field.header.is_some() { *chosen } else { field.names.iter().find_map(by_name) }
    };
    let exact: Vec<Option<usize>> = fields.iter().zip(&named).map(exact).collect();
    let is_free = |column: &usize| !exact.contains(&Some(*column));
    let loose = |field: &Field<'_>| {
        let shortened = |column: &usize| field.names.iter().any(|name| stands_for(&labels[*column].whole(), name));
        let by_prefix = field.names.iter().find_map(|name| header::position(labels, name).filter(is_free));
        by_prefix.or_else(|| (0..labels.len()).filter(is_free).find(shortened))
    };
    fields
        .iter()
        .zip(&exact)
        .map(|(field, found)| found.or_else(|| loose(field).filter(|_| field.header.is_none())))
        .collect()
}

/// Finds the early row that names the most fields, and returns it with that count. The header includes the rows above
/// if together they name more fields.
pub(super) fn header_rows(grid: &Grid, fields: &[Field<'_>]) -> (Range<usize>, usize) {
    let named = |rows: Range<usize>| locate(grid, &header::labels(grid, rows), fields).into_iter().flatten().count();
    let is_worded = |rows: &Range<usize>| rows.clone().all(|row| grid.row(row).all(|cell| !grid.is_number(cell)));
    let deepest = if grid.release.reads_stacked_headers() { HEADER_DEPTH } else { 1 };
    let depths =
        (1..=deepest).flat_map(|depth| (depth..=grid.height().min(HEADER_REACH)).map(move |end| end - depth..end));
    let mut best = (0..1, 0);
    for rows in depths.filter(|rows| rows.len() == 1 || is_worded(rows)) {
        best = Some((rows.clone(), named(rows))).filter(|(_, count)| *count > best.1).unwrap_or(best);
        if best.1 == fields.len() {
            break;
        }
    }
    best
}
