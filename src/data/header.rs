//! Naming columns, and finding the one that a user means.

use std::ops::Range;

use super::grid::{Cell, Grid};
use crate::diagnostic::{Answer, Outcome, Problems};
use crate::messages::{self as m, Text};
use crate::text::names::{fold, list, suggest};

/// The header cells above one column, top to bottom.
#[derive(Clone, Debug, Default)]
pub(super) struct Label(Vec<String>);

impl Label {
    pub fn new(parts: Vec<String>) -> Self {
        Self(parts)
    }

    pub fn whole(&self) -> String {
        self.0.join(" ")
    }

    pub fn parts(&self) -> &[String] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The whole header and its last row, folded.
    pub fn forms(&self) -> [String; 2] {
        [fold(&self.whole()), self.0.last().map(|last| fold(last)).unwrap_or_default()]
    }
}

/// A label for each column. The first column takes only its lowest cell, since titles stand above it.
pub(super) fn labels(grid: &Grid, rows: Range<usize>) -> Vec<Label> {
    let first = rows.clone().last().and_then(|row| grid.row(row).position(|cell| !cell.is_empty()));
    let label = |column: usize| {
        let cells = rows.clone().map(|row| grid.cell(row, column)).filter(|cell| *cell != Cell::Empty);
        let mut parts: Vec<String> =
            cells.map(|cell| cell.show().split_whitespace().collect::<Vec<_>>().join(" ")).collect();
        // A cell merged with those below it is in each of their rows.
        if grid.release.names_merged_headers_once() {
            parts.dedup();
        }
        if Some(column) == first && column == 0 {
            parts.drain(..parts.len().saturating_sub(1));
        }
        Label(parts)
    };
    (0..grid.width).map(label).collect()
}

/// A column's header or, if it has none, `#` and its number.
pub(super) fn name(labels: &[Label], column: usize) -> String {
    match labels.get(column) {
        Some(label) if !label.is_empty() => label.whole(),
        _ => format!("#{}", column + 1),
    }
}

/// Returns a column's header, or `#` and its number if the header is missing or does not identify the column.
pub(super) fn unique_name(labels: &[Label], column: usize) -> String {
    let header = name(labels, column);
    if position(labels, &header) == Some(column) { header } else { format!("#{}", column + 1) }
}

/// Finds the columns that `wanted` names, ignoring case, accents and spaces. It tries the whole header, its last row, a
/// prefix, any of its rows, and `#` with the column's number, alone or as in `Empréstimos (#5)`. The first of these
/// tests that finds any column decides.
fn matching_columns(labels: &[Label], wanted: &str) -> Vec<usize> {
    let key = fold(wanted);
    let numbered = wanted.rsplit_once('#').and_then(|(before, digits)| {
        let column = digits.trim_end_matches(')').parse::<usize>().ok()?.checked_sub(1)?;
        (before.is_empty() || fold(before) == fold(&name(labels, column)) + "(").then_some(column)
    });
    let tests: [&dyn Fn(&Label) -> bool; 5] = [
        &|label| label.whole() == wanted,
        &|label| label.forms()[0] == key,
        &|label| label.forms()[1] == key,
        &|label| label.forms().iter().any(|form| form.starts_with(&key)),
        &|label| label.0.iter().any(|part| fold(part) == key),
    ];
    let passing = |test: &dyn Fn(&Label) -> bool| (0..labels.len()).filter(|&column| test(&labels[column])).collect();
    let found = tests.into_iter().filter(|_| !key.is_empty()).map(passing).find(|found: &Vec<usize>| !found.is_empty());
    found.unwrap_or_else(|| numbered.filter(|column| *column < labels.len()).into_iter().collect())
}

/// The column that is meant, if only one fits.
pub(super) fn position(labels: &[Label], wanted: &str) -> Option<usize> {
    <[usize; 1]>::try_from(matching_columns(labels, wanted)).ok().map(|[only]| only)
}

/// Finds the one column that `wanted` names, or returns a message and a hint.
pub(super) fn find(labels: &[Label], wanted: &str) -> Result<usize, (Text, Option<Text>)> {
    match matching_columns(labels, wanted)[..] {
        [only] => Ok(only),
        [] => {
            let known = labels.iter().filter(|label| !label.is_empty()).map(Label::whole);
            Err((m::matches_nothing(wanted), suggest(wanted, known)))
        }
        ref several => {
            let names = several.iter().map(|&column| format!("{} (#{})", name(labels, column), column + 1));
            Err((m::matches_several(wanted, list(names)), Some(m::be_more_exact())))
        }
    }
}

/// The column that a case's `key` names.
pub(super) fn column(grid: &Grid, labels: &[Label], wanted: &str, key: &'static str) -> Outcome<usize> {
    find(labels, wanted)
        .map_err(|(message, hint)| grid.refuse(m::in_columns(message, grid.name(), key)).hint(hint).settled_by(key))
}

/// The doubt about a column chosen as `#N` after the year and the month were joined into one. Someone who counted
/// the file's own columns meant the one before it.
pub(super) fn doubt_column_number(grid: &Grid, labels: &[Label], (row, column): (usize, usize)) -> Problems {
    let names: Vec<String> = (column.saturating_sub(1).max(1)..=column).map(|at| unique_name(labels, at)).collect();
    if names.len() < 2 || names.iter().any(|name| name.starts_with('#')) {
        return Problems::default();
    }
    let answers = names.iter().map(|name| Answer::setting("column", name, m::column_is_the_field(name))).collect();
    grid.doubt(m::number_counts_joined(grid.name(), column + 1, &names[1]), (row, column), &[row], answers)
}

/// Whether a row has one of the header's names over another column.
pub(super) fn is_reordered(grid: &Grid, header: usize, row: usize) -> bool {
    let names: Vec<String> = grid.row(header).map(|cell| fold(&cell.show())).collect();
    let is_moved =
        |(column, name): (usize, String)| !name.is_empty() && names.get(column) != Some(&name) && names.contains(&name);
    grid.row(row).map(|cell| fold(&cell.show())).enumerate().any(is_moved)
}
