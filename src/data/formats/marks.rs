//! What a sheet says of its cells beyond their values.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use quick_xml::events::BytesStart;

use super::extent::Demand;
use crate::data::grid::{Cell, Grid};
use crate::data::spelling::UNCOMPUTED;
use crate::diagnostic::Outcome;

/// The marks of one sheet. Lines are counted from 1 and columns from 0, as in a grid.
#[derive(Debug, Default)]
pub(super) struct Marks {
    /// The cells shown with `%`, in order, for the formats whose reader does not report them.
    pub percent: Vec<(usize, usize)>,
    /// Formulas with no stored result.
    pub uncomputed: BTreeSet<(usize, usize)>,
    pub hidden: Vec<RangeInclusive<usize>>,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    /// Texts with a raised footnote mark, as [`append_raised`] writes them.
    pub footnoted: BTreeMap<(usize, usize), String>,
    /// Cells merged with those below them: the last line, by the column and the first line.
    pub merged: BTreeMap<(usize, usize), usize>,
}

/// Whether a number format shows a hundred times the number.
pub(super) fn is_percent_format(code: &str) -> bool {
    let shown =
        |unquoted: &str| ["\\%", "_%", "*%"].iter().fold(unquoted.to_owned(), |code, escape| code.replace(escape, ""));
    code.split('"').step_by(2).any(|unquoted| shown(unquoted).contains('%'))
}

/// Adds raised characters to a text in such a way that a footnote's mark cannot pass for one more digit.
pub(super) fn append_raised(text: &mut String, raised: &str) {
    let follows_number = text.trim_end().ends_with(|last: char| last.is_ascii_digit() || last == '%');
    let superscript = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
    let mark = raised.trim().trim_matches(['(', ')', '[', ']']);
    match mark.chars().map(superscript).collect::<Option<String>>() {
        Some(digits) => *text += &digits,
        None if follows_number && !matches!(mark, "o" | "º" | "ª") => *text += &format!(" ({mark})"),
        None => *text += raised,
    }
}

/// An attribute by its name without any prefix.
pub(super) fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut all = tag.attributes();
    let found = all.with_checks(false).flatten().find(|candidate| candidate.key.0.rsplit(':').next() == Some(name))?;
    Some(quick_xml::escape::unescape(&found.value).map_or_else(|_| found.value.to_string(), String::from))
}

/// Reads an attribute as a whole number of at most 32 bits.
pub(super) fn number_attribute(tag: &BytesStart<'_>, name: &str) -> Option<usize> {
    attribute(tag, name)?.parse::<u32>().ok().map(|number| number as usize)
}

pub(super) fn local_name<'a>(tag: &'a BytesStart<'_>) -> &'a str {
    tag.name().0.rsplit(':').next().unwrap_or_default()
}

impl Marks {
    pub fn hide_columns(&mut self, first: usize, last: usize) {
        // The list is capped at a sheet's number of columns, since it is searched for each row made from a column.
        const MOST: usize = 16_384;
        self.hidden_columns.extend((self.hidden_columns.len() < MOST).then_some(first..=last));
    }

    pub fn merge(&mut self, column: usize, first: usize, last: usize) {
        if last > first {
            self.merged.insert((column, first), last);
        }
    }

    /// The grid with each merged cell in every row that it spans, and with its footnotes and uncomputed formulas marked.
    pub fn apply(mut self, mut grid: Grid, demand: &mut Demand<'_>) -> Outcome<Grid> {
        self.hidden.sort_by_key(|lines| *lines.start());
        (grid.hidden, grid.hidden_columns) = (self.hidden, self.hidden_columns);
        if self.merged.is_empty() && self.uncomputed.is_empty() && self.footnoted.is_empty() {
            return Ok(grid);
        }
        let mut rows: BTreeMap<usize, Option<usize>> = self.uncomputed.iter().map(|(line, _)| (*line, None)).collect();
        rows.extend((0..grid.height()).map(|row| (grid.line(row), Some(row))));
        let columns: BTreeSet<usize> = self.merged.keys().map(|(column, _)| *column).collect();
        let mut marked = grid.empty_copy();
        for (&line, row) in &rows {
            let mut cells: Vec<Cell<'_>> = row.iter().flat_map(|row| grid.row(*row)).collect();
            let above = columns.iter().take_while(|column| **column < grid.width).filter_map(|&column| {
                let ((_, first), last) = self.merged.range((column, 0)..(column, line)).next_back()?;
                Some((column, grid.cell((*rows.get(first).filter(|_| line <= *last)?)?, column)))
            });
            let formulas = self.uncomputed.range((line, 0)..(line + 1, 0));
            let formulas = formulas.map(|(_, column)| (*column, Cell::Text(UNCOMPUTED)));
            let footnoted = self.footnoted.range((line, 0)..(line + 1, 0));
            let footnoted = footnoted.map(|((_, column), text)| (*column, Cell::from_text(text, false)));
            for (column, cell) in above.chain(formulas).chain(footnoted) {
                demand.add(line, column + 1, cell.text().map_or(0, str::len))?;
                cells.resize(cells.len().max(column + 1), Cell::Empty);
                cells[column] = cell;
            }
            marked.push(line, cells);
        }
        Ok(marked)
    }
}
