//! Whether a cell is a gap, a number or a date, in the spellings that the grid's release knows, and what a header
//! says of its column.

use super::dates::{self, Written};
use super::grid::{Cell, Grid};
use super::vocabulary as words;
use crate::number::Numeral;
use crate::text::names::fold;

/// Stands in a grid for a formula that has no stored result.
pub(super) const UNCOMPUTED: &str = "=…";

/// A text without the footnote marks at its end, such as `*`, `¹` and `(a)`.
pub(super) fn without_marks(text: &str) -> &str {
    let bare = text.trim_end_matches(|letter: char| "*†‡⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾".contains(letter) || letter.is_whitespace());
    let is_mark = |inside: &&str| {
        (1..=2).contains(&inside.len()) && inside.chars().all(|one| one.is_alphanumeric() || one == '*')
    };
    let bracketed = bare.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']));
    bracketed
        .filter(|(before, inside)| is_mark(inside) && !before.is_empty())
        .map_or(bare, |(before, _)| before.trim_end())
}

/// Rewrites in the usual form a number that has a footnote mark or a trailing minus, or an accountant's zero (`R$ -`).
fn respelled(text: &str) -> Option<String> {
    let bare = without_marks(text);
    let names_scale = words::SCALES.contains(&fold(text[bare.len()..].trim_matches([' ', '(', ')', '[', ']'])));
    let bare = if names_scale { text } else { bare };
    let usual = match bare.strip_suffix(['-', '–', '−']).map(str::trim_end) {
        Some("R$" | "US$" | "$") => "0".into(),
        Some(digits) => format!("-{digits}"),
        None => bare.into(),
    };
    (usual != text).then_some(usual)
}

fn is_gap_sign(text: &str) -> bool {
    text.len() <= 4 && words::GAP_SIGNS.all().any(|gap| gap.eq_ignore_ascii_case(text))
}

fn is_worded_gap(text: &str) -> bool {
    let is_listed = text.len() <= 16
        && text.starts_with(['n', 'N', 's', 'S', 'i', 'I'])
        && words::WORDED_GAPS.contains(&fold(text).replace('.', ""));
    is_listed || text == UNCOMPUTED || text.starts_with("#N/A ")
}

/// Whether a header says that its column holds dates.
pub(super) fn names_dates(header: &str) -> bool {
    let name = fold(header);
    words::DATE_HEADERS.any_starts(&name) && name.len() < 20
}

/// Whether a header names a date such as a maturity, on which nothing is observed.
pub(super) fn names_other_event(header: &str) -> bool {
    words::OTHER_EVENTS.any_occurs_in(&fold(header))
}

/// Whether a header could be that of the dates of observations.
pub(super) fn names_observations(header: &str) -> bool {
    (header.is_empty() || names_dates(header)) && !names_other_event(header)
}

/// Whether a cell that is not a date was meant as one, as `31/O2/2020` is.
pub(super) fn looks_dated(cell: Cell<'_>) -> bool {
    let text = cell.show();
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    text.len() <= 26 && digits >= 2 && text.chars().filter(|letter| letter.is_alphabetic()).count() <= 3
}

/// Whether a cell is a time of day, which a live quote has in place of its date.
pub(super) fn is_time(cell: Cell<'_>) -> bool {
    let parts: Vec<&str> =
        cell.text().unwrap_or_default().trim_end_matches(['A', 'P', 'M', 'h', ' ']).split(':').collect();
    (2..=3).contains(&parts.len()) && parts.iter().all(|part| part.len() <= 2 && part.parse::<u8>().is_ok())
}

pub(super) fn has_numbers(grid: &Grid, row: usize, date_column: usize) -> bool {
    grid.row(row).enumerate().any(|(column, cell)| column != date_column && grid.is_number(cell))
}

/// A row of words above columns of values.
pub(super) fn is_header(grid: &Grid, row: usize, date_column: usize) -> bool {
    !has_numbers(grid, row, date_column)
        && grid.row(row).enumerate().any(|(column, cell)| column != date_column && !grid.is_gap(cell))
}

impl Grid {
    #[inline]
    pub fn is_gap(&self, cell: Cell<'_>) -> bool {
        let Some(text) = cell.text() else { return cell.is_empty() };
        if text.starts_with(|first: char| first.is_ascii_digit()) {
            return false;
        }
        is_gap_sign(text) || (self.release.reads_worded_gaps() && is_worded_gap(text))
    }

    /// Calls `read` with the numeral that the text spells, or returns `None` if the text is not a number.
    pub fn numeral<T>(&self, text: &str, read: impl FnOnce(Numeral<'_>) -> T) -> Option<T> {
        match Numeral::split(text) {
            None if self.release.reads_marked_numbers() && text.len() <= 40 => {
                Numeral::split(&respelled(text)?).map(read)
            }
            numeral => numeral.map(read),
        }
    }

    pub fn is_number(&self, cell: Cell<'_>) -> bool {
        matches!(cell, Cell::Float(_) | Cell::Percent(_))
            || cell.text().and_then(|text| self.numeral(text, |numeral| numeral.is_readable())) == Some(true)
    }

    #[inline]
    pub fn date(&self, cell: Cell<'_>) -> Option<Written> {
        dates::parse_cell(cell).or_else(|| match cell {
            Cell::Float(float) if float >= 1e6 && float.fract() == 0.0 => self.rarely_spelt_date(&cell.show()),
            _ => self.rarely_spelt_date(cell.text()?),
        })
    }

    /// A date in a spelling that few publishers use, such as `FY2020`.
    pub fn rarely_spelt_date(&self, text: &str) -> Option<Written> {
        if self.release.reads_rare_date_spellings() { dates::parse_rare_spelling(text) } else { None }
    }

    /// Reads the date in a cell that also has a remark, such as `2020 (estimativa)` or `dez/2020*`.
    pub fn annotated_date(&self, cell: Cell<'_>) -> Option<Written> {
        if !self.release.reads_annotated_dates() {
            return None;
        }
        let text = cell.text().filter(|_| self.date(cell).is_none())?;
        let before_brackets = text.split(['(', '[']).next().unwrap_or_default();
        let bare = without_marks(before_brackets).trim_end_matches(|letter: char| !letter.is_ascii_digit());
        self.date(Cell::from_text(bare, false))
    }
}
