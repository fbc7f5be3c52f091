//! Raises doubts about the column chosen for a field: another column also fits, or the header names another quantity.

use std::ops::Range;

use super::Field;
use super::columns::words;
use crate::data::grid::Grid;
use crate::data::header::{self, Label};
use crate::diagnostic::{Answer, Problems};
use crate::messages as m;
use crate::text::names::{fold, list};

/// Whether a header that names no field is near enough to a name to have been meant as it.
fn resembles(header: &str, name: &str) -> bool {
    let (header_words, named) = (words(header), words(name));
    let is_shared = |one: &String| {
        named
            .iter()
            .any(|other| one.len() >= 4 && other.len() >= 4 && (one.starts_with(other) || other.starts_with(one)))
    };
    header_words.iter().any(|one| is_shared(one) || named == [one.as_str()])
        || (name.len() >= 5 && strsim::damerau_levenshtein(&fold(header), &fold(name)) <= 2)
}

/// Whether a header is a name with more words after it or, as in English, with one before it.
fn qualifies(header: &str, name: &str) -> bool {
    let (header_words, named) = (words(header), words(name));
    header_words.starts_with(&named) || (header_words.len() == named.len() + 1 && header_words.ends_with(&named))
}

fn names_another_quantity(header: &str, field: &Field<'_>) -> bool {
    field.mistaken_for.iter().any(|words| fold(header).contains(&fold(words)))
}

struct Header<'a> {
    grid: &'a Grid,
    rows: Range<usize>,
    labels: &'a [Label],
    /// Each field's column.
    found: &'a [Option<usize>],
}

impl Header<'_> {
    fn last_row(&self) -> usize {
        self.rows.end - 1
    }

    fn holds_numbers(&self, column: usize) -> bool {
        (self.rows.end..self.grid.height()).take(20).any(|row| self.grid.is_number(self.grid.cell(row, column)))
    }

    fn is_spare(&self, column: usize) -> bool {
        !self.found.contains(&Some(column))
    }

    fn name(&self, column: usize) -> String {
        header::unique_name(self.labels, column)
    }

    fn answer(&self, field: &Field<'_>, column: usize, shown: String) -> Answer {
        Answer::mapping(field.names[0], self.name(column), m::column_is_the_field(shown))
    }

    fn doubt(&self, message: m::Text, column: usize, answers: Vec<Answer>) -> Problems {
        let shown: Vec<usize> = (self.rows.start..self.grid.height()).take(self.rows.len() + 3).collect();
        self.grid.doubt(message, (self.last_row(), column), &shown, answers)
    }

    /// Raises a doubt if an unused column could also be the field, or was perhaps meant for a field that was not found.
    fn doubt_rivals(&self, field: &Field<'_>, taken: Option<usize>) -> Option<Problems> {
        let could_be = |column: &usize| {
            let text = self.labels[*column].whole();
            let fits = |name: &&str| if taken.is_some() { qualifies(&text, name) } else { resembles(&text, name) };
            field.names.iter().any(fits)
                && !names_another_quantity(&text, field)
                && (field.unit.is_date() || self.holds_numbers(*column) == field.unit.is_numeric())
        };
        let rivals: Vec<usize> = (0..self.labels.len()).filter(|at| self.is_spare(*at)).filter(could_be).collect();
        let (first, names) = (*rivals.first()?, list(rivals.iter().map(|column| self.name(*column))));
        let (file, label, line) = (self.grid.name(), field.names[0], self.grid.line(self.last_row()));
        let message = match taken {
            Some(taken) => m::two_columns_fit(file, label, names, self.name(taken), line),
            None => m::column_not_recognised(file, names, label, line),
        };
        let answers = taken.into_iter().chain(rivals).map(|column| self.answer(field, column, self.name(column)));
        let absent = taken.is_none().then(|| Answer::mapping(label, "", m::file_lacks_the_field()));
        Some(self.doubt(message, first, answers.chain(absent).collect()))
    }

    /// Raises a doubt if the field's name spans several columns, each with a name of its own in the row below.
    fn doubt_divided(&self, field: &Field<'_>, taken: usize) -> Option<Problems> {
        let grid = self.grid;
        let names_field =
            |row: &usize| field.names.iter().any(|name| fold(&grid.cell(*row, taken).show()).starts_with(&fold(name)));
        let row =
            self.rows.clone().rfind(names_field).filter(|row| field.unit.is_numeric() && row + 1 < grid.height())?;
        let part = |column: usize| {
            let below = grid.cell(row + 1, column);
            let is_under = column == taken || (grid.cell(row, column).is_empty() && self.is_spare(column));
            let is_named = !grid.is_gap(below) && !grid.is_number(below);
            (is_under && is_named && self.holds_numbers(column)).then(|| (column, below.show()))
        };
        let parts: Vec<(usize, String)> = (taken..grid.width).map_while(part).collect();
        let names = list(parts.get(1..).filter(|others| !others.is_empty())?.iter().map(|(_, name)| name));
        let message = m::field_is_divided(grid.name(), field.names[0], &parts[0].1, names, grid.line(row + 1));
        let answers = parts.into_iter().map(|(column, name)| self.answer(field, column, name)).collect();
        Some(self.doubt(message, taken, answers).hint(m::add_their_sum()))
    }

    fn doubt_quantity(&self, field: &Field<'_>, taken: usize) -> Option<Problems> {
        let name = Some(self.labels[taken].whole()).filter(|text| names_another_quantity(text, field))?;
        let label = field.names[field.names.len() - 1];
        let message = m::column_is_another_quantity(self.grid.name(), &name, label, self.grid.line(self.last_row()));
        Some(self.doubt(message, taken, vec![self.answer(field, taken, name)]))
    }
}

pub(super) fn doubts(
    grid: &Grid,
    rows: Range<usize>,
    labels: &[Label],
    fields: &[Field<'_>],
    found: &[Option<usize>],
) -> Problems {
    let header = Header { grid, rows, labels, found };
    let doubt = |(field, column): (&Field<'_>, &Option<usize>)| {
        (header.doubt_rivals(field, *column))
            .or_else(|| header.doubt_divided(field, (*column)?))
            .or_else(|| header.doubt_quantity(field, (*column)?))
    };
    fields.iter().zip(found).filter(|(field, _)| field.header.is_none()).filter_map(doubt).collect()
}
