//! Whether a cell is a gap, a number or a date, in the spellings that the grid's release knows.

use super::dates::{self, Written};
use super::grid::{Cell, Grid};
use crate::number::Numeral;
use crate::text::names::{fold, is_among};

/// Stands in a grid for a formula that has no stored result.
pub(super) const UNCOMPUTED: &str = "=…";

/// What publishers write where there is no value.
const GAPS: [&str; 17] =
    [".", "..", "...", "…", "-", "--", "–", "—", "na", "n/a", "#n/a", "#n/d", "n/d", "nd", "nan", "null", "none"];
/// The same in words, folded and without their points.
const WORDED_GAPS: [&str; 9] = ["nd", "na", "sd", "s/d", "n/i", "n/disp", "naodisponivel", "indisponivel", "semdados"];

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

/// A number that is written with a footnote's mark, with its minus last, or as accountants write zero.
fn respelled(text: &str) -> Option<String> {
    let bare = without_marks(text);
    let names_scale =
        is_among("k m mi mm mn bi bn bp pb", &fold(text[bare.len()..].trim_matches([' ', '(', ')', '[', ']'])));
    let bare = if names_scale { text } else { bare };
    let usual = match bare.strip_suffix(['-', '–', '−']).map(str::trim_end) {
        Some("R$" | "US$" | "$") => "0".into(),
        Some(digits) => format!("-{digits}"),
        None => bare.into(),
    };
    (usual != text).then_some(usual)
}

fn is_gap_sign(text: &str) -> bool {
    text.len() <= 4 && GAPS.iter().any(|gap| gap.eq_ignore_ascii_case(text))
}

fn is_worded_gap(text: &str) -> bool {
    let is_listed = text.len() <= 16
        && text.starts_with(['n', 'N', 's', 'S', 'i', 'I'])
        && WORDED_GAPS.contains(&fold(text).replace('.', "").as_str());
    is_listed || text == UNCOMPUTED || text.starts_with("#N/A ")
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

    /// Gives `read` the number that a text is, if it is one.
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

    /// The date in a cell that says more, as `2020 (estimativa)` and `dez/2020*` do.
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
