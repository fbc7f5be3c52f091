//! The headings of a calendar: each gives a year, or a part of one, to the values under it or beside it.

use crate::data::dates::{Written, month_number};
use crate::data::grid::{Cell, Grid};
use crate::data::spelling::without_marks;
use crate::data::vocabulary as words;
use crate::number::calendar::Period;
use crate::text::names::fold;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Year {
    pub number: i16,
    /// Whether the year is written across two calendar years, as `2018/19` is.
    pub spans_two: bool,
    /// A remark such as the one in `2020 (estimativa)`. It is copied to each of the year's dates, so that they are
    /// doubted.
    remark: String,
}

/// A month or a quarter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Part {
    pub first_month: i8,
    pub period: Period,
    remark: String,
}

fn bracketed(remark: &str) -> String {
    format!(" ({})", remark.trim_matches([' ', '(', ')', '[', ']']))
}

impl Year {
    pub fn of(grid: &Grid, cell: Cell<'_>) -> Option<Self> {
        let plain = grid.date(cell);
        let Written::Whole(number, _, Period::Year) = plain.or_else(|| grid.annotated_date(cell))? else {
            // Alone, `2008/09` would be a month.
            let first = cell.text().and_then(crate::data::dates::first_of_two_years);
            return first.map(|number| Self { number, spans_two: true, remark: String::new() });
        };
        let text = cell.show();
        let after_digits = text.trim_start_matches(|letter: char| letter.is_ascii_digit() || "/-–".contains(letter));
        let remark = if plain.is_some() { String::new() } else { bracketed(after_digits) };
        Some(Self { number, spans_two: text.contains(['/', '-', '–']), remark })
    }

    pub fn next(&self) -> Self {
        Self { number: self.number + 1, ..self.clone() }
    }

    /// Writes the date of a month or a quarter of this year.
    pub fn date(&self, part: &Part) -> String {
        let remark = if self.remark.is_empty() { &part.remark } else { &self.remark };
        match part.period {
            Period::Quarter => format!("{} T{}{remark}", self.number, (part.first_month + 2) / 3),
            _ => format!("{}-{:02}{remark}", self.number, part.first_month),
        }
    }
}

/// Reads a month's name, including Spanish names and `Março` spoilt by a wrong encoding.
fn month_in_any_spelling(word: &str) -> Option<i8> {
    let folded = fold(word.trim_end_matches('.'));
    let spanish = || words::SPANISH_MONTHS.all().position(|name| folded.len() >= 3 && name.starts_with(&folded));
    let spoilt =
        || (folded.starts_with("mar") && folded.ends_with('o') && word.contains(['Ã', '?', '\u{FFFD}'])).then_some(3);
    month_number(word).or_else(|| spanish().map(|index| index as i8 + 1)).or_else(spoilt)
}

impl Part {
    pub fn month(number: i8) -> Self {
        Self { first_month: number, period: Period::Month, remark: String::new() }
    }

    pub fn of(grid: &Grid, cell: Cell<'_>) -> Option<Self> {
        let text = cell.text()?;
        let bare = without_marks(Some(text).filter(|text| text.len() <= 40 && text.contains(char::is_alphabetic))?);
        let (name, remark) =
            bare.split_once(['(', '[']).map_or((bare, String::new()), |(name, rest)| (name.trim(), bracketed(rest)));
        let quarter = || match grid.date(Cell::Text(&format!("{name} 2000")))? {
            Written::Whole(_, first_month, Period::Quarter) => Some((first_month, Period::Quarter)),
            _ => None,
        };
        let three_months = || {
            let (first, last) = name.split_once(['-', '–', '/'])?;
            let first = month_number(first.trim()).filter(|first| first % 3 == 1)?;
            (month_number(last.trim())? == first + 2).then_some((first, Period::Quarter))
        };
        let month = month_in_any_spelling(name).map(|number| (number, Period::Month));
        let (first_month, period) = month.or_else(three_months).or_else(quarter)?;
        Some(Self { first_month, period, remark })
    }
}

/// Returns the columns of a row that name months, if there are at least six, or quarters, if there are four or more and
/// no months. Quarters beside months are their summaries, and are left out.
pub(super) fn parts_across(grid: &Grid, row: usize) -> Option<Vec<(usize, Part)>> {
    let parts = grid.row(row).enumerate().filter_map(|(column, cell)| Some((column, Part::of(grid, cell)?)));
    let (months, quarters): (Vec<_>, Vec<_>) = parts.partition(|(_, part)| part.period == Period::Month);
    match (months.len(), quarters.len()) {
        (6.., _) => Some(months),
        (0, 4..) => Some(quarters),
        _ => None,
    }
}
