//! The part of a sheet that the user chose with `cells` and `where`. Nothing outside it is read or doubted.

use std::borrow::Cow;

use indexmap::IndexMap;

use super::Options;
use super::dates::parse_typed;
use super::grid::{Cell, Grid};
use super::header::{self, Label};
use crate::diagnostic::Outcome;
use crate::messages as m;
use crate::text::names::{fold, suggest};

/// Whether a cell's text matches the wanted text. Dates match however they are written.
fn is_same(text: &str, wanted: &str) -> bool {
    fold(text) == fold(wanted) || parse_typed(wanted).is_some_and(|date| parse_typed(text) == Some(date))
}

impl Grid {
    /// The cells that `cells` names, with the first of their columns as the grid's first.
    pub fn selected(&self, options: &Options) -> Cow<'_, Self> {
        let Some(range) = &options.cells else { return Cow::Borrowed(self) };
        let (mut part, columns) = (self.empty_copy(), range.columns.clone().take_while(|column| *column < self.width));
        let hidden = columns.clone().enumerate().filter(|(_, column)| self.hides_column(*column));
        part.hidden_columns = hidden.map(|(position, _)| position..=position).collect();
        for row in (0..self.height()).filter(|row| range.lines.contains(&self.line(*row))) {
            part.push(self.line(row), columns.clone().map(|column| self.cell(row, column)));
        }
        Cow::Owned(part)
    }

    /// Whether `where` could select a row. Every cell is searched, since a doubted row may have its values in the wrong
    /// columns or all in one cell.
    pub fn may_be_selected(&self, row: usize, options: &Options) -> bool {
        let has = |wanted: &&str| match self.count_filled(row) {
            1 => fold(&self.row_label(row).unwrap_or_default()).contains(&fold(wanted)),
            _ => wanted.is_empty() || self.row(row).any(|cell| is_same(&cell.show(), wanted)),
        };
        !self.release.doubts_only_selected_rows() || options.wanted_texts().values().all(|texts| texts.iter().any(has))
    }
}

/// The rows that hold, in each column that `where` names, one of the texts that it gives for that column.
pub(super) fn select_rows(
    grid: &Grid,
    labels: &[Label],
    mut rows: Vec<usize>,
    options: &Options,
) -> Outcome<Vec<usize>> {
    for (name, texts) in options.wanted_texts() {
        let column = header::column(grid, labels, name, "where")?;
        let mut seen: IndexMap<String, bool> = IndexMap::new();
        rows.retain(|&row| {
            let cell: Cell<'_> = grid.cell(row, column);
            let known = cell.text().and_then(|text| seen.get(text)).copied();
            let is_wanted = |text: &String| texts.iter().any(|wanted| is_same(text, wanted));
            known.unwrap_or_else(|| *seen.entry(cell.show()).or_insert_with_key(is_wanted))
        });
        // A text that matches no row is refused, since it may be mistyped. If the data has several files or sheets,
        // each needs to match only one of the texts.
        let is_absent = |wanted: &&&str| !seen.iter().any(|(text, is_wanted)| *is_wanted && is_same(text, wanted));
        if let Some(absent) = texts.iter().find(is_absent).filter(|_| rows.is_empty() || !options.has_parts) {
            let refusal = grid.refuse(m::no_row_matches(grid.name(), name, *absent));
            return Err(refusal.hint(suggest(absent, seen.keys())).settled_by("where"));
        }
    }
    Ok(rows)
}
