//! The year in one column and the month beside it. A year written once stands for all its months.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::headings::{self, Year};
use super::{HEADER_REACH, year};
use crate::data::dates::month_number;
use crate::data::grid::{Cell, Grid};
use crate::number::calendar::Period;
use crate::text::names::fold;

/// What divides the year.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Month,
    Quarter,
    /// A letter and a number, as the BLS writes `M01` and `Q01`.
    Coded,
}

/// What follows the year in a date that this cell completes.
fn date_suffix(cell: Cell<'_>, part: Part) -> Option<String> {
    let text = cell.show();
    let number = |digits: &str, most: i8| digits.parse().ok().filter(|number| (1..=most).contains(number));
    let month = |month: i8| format!("-{month:02}");
    let quarter = |digits: &str| number(digits, 4).map(|quarter| format!(" T{quarter}"));
    match (part, text.split_at_checked(1)) {
        (Part::Month, _) => number(&text, 12).or_else(|| month_number(cell.text()?)).map(month),
        (Part::Quarter, _) => quarter(text.trim_matches(|letter: char| !letter.is_ascii_digit())),
        (Part::Coded, Some(("M", digits))) => number(digits, 12).map(month),
        (Part::Coded, Some(("Q", digits))) => quarter(digits),
        (Part::Coded, _) => (text == "A01").then(String::new),
    }
}

/// The year of each row, where it is written once among that year's months: beside the first, the last or any other.
fn implied_years(grid: &Grid, first: usize, (years, months): (usize, usize), part: Part) -> BTreeMap<usize, i16> {
    if (first..grid.height()).all(|row| !grid.is_gap(grid.cell(row, years))) {
        return BTreeMap::new();
    }
    let suffix = |row: usize| Some((row, date_suffix(grid.cell(row, months), part)?));
    let rows: Vec<(usize, String)> = (first..grid.height()).filter_map(suffix).collect();
    let steps = |order: Ordering| rows.windows(2).filter(|pair| pair[0].1.cmp(&pair[1].1) == order).count();
    let turning_back =
        if steps(Ordering::Less) >= steps(Ordering::Greater) { Ordering::Greater } else { Ordering::Less };
    let mut implied = BTreeMap::new();
    for run in rows.chunk_by(|one, next| one.1.cmp(&next.1) != turning_back) {
        let mut written = run.iter().filter_map(|(row, _)| year(grid, grid.cell(*row, years)));
        if let Some(only) = written.next().filter(|first| written.all(|other| other == *first)) {
            implied.extend(run.iter().map(|(row, _)| (*row, only)));
        }
    }
    implied
}

/// A year alone in its row, above rows that name its months or quarters in the same column.
pub(super) fn months_under_years(grid: &Grid) -> Option<Grid> {
    let heading =
        |row: usize, column: usize| Year::of(grid, grid.cell(row, column)).filter(|_| grid.count_filled(row) == 1);
    let part = |row: usize, column: usize| headings::Part::of(grid, grid.cell(row, column));
    let opens = |row: usize| {
        let column = grid.length(row) - 1;
        (heading(row, column).is_some()
            && (row + 1..row + 3).all(|below| below < grid.height() && part(below, column).is_some()))
        .then_some(column)
    };
    let column = (0..grid.height().min(HEADER_REACH)).find_map(opens)?;
    let (mut long, mut current) = (grid.empty_for_rewrite(), None);
    for row in 0..grid.height() {
        if let Some(year) = heading(row, column) {
            current = Some(year);
            continue;
        }
        let date = current.as_ref().zip(part(row, column)).map(|(year, part)| year.date(&part));
        let cell = |(at, cell)| date.as_deref().filter(|_| at == column).map_or(cell, Cell::Text);
        long.push(grid.line(row), grid.row(row).enumerate().map(cell));
    }
    Some(long)
}

pub(super) fn year_and_month(grid: &Grid) -> Option<Grid> {
    let named = |row: usize, words: [&str; 2]| {
        grid.row(row).position(|cell| cell.text().is_some_and(|text| words.contains(&fold(text).as_str())))
    };
    let parts = [
        (["mes", "month"], Part::Month),
        (["trimestre", "quarter"], Part::Quarter),
        (["trim.", "trim"], Part::Quarter),
        (["tri", "qtr"], Part::Quarter),
        (["periodo", "period"], Part::Coded),
    ];
    let known = &parts[..if grid.is_wary() { parts.len() } else { 1 }];
    let (header, years, (months, part)) = (0..grid.height().min(HEADER_REACH)).find_map(|row| {
        Some((
            row,
            named(row, ["ano", "year"])?,
            known.iter().find_map(|(words, part)| Some((named(row, *words)?, *part)))?,
        ))
    })?;
    let reach = if grid.is_wary() { 8 } else { 3 };
    let opening =
        (header + 1..grid.height()).take(reach).find(|&row| date_suffix(grid.cell(row, months), part).is_some())?;
    // Beside a whole date, the year and the month are only helpers.
    let is_whole = |cell: Cell<'_>| {
        grid.date(cell).is_some_and(|date| date.period() == Period::Day)
            && (!grid.is_number(cell) || cell.show().len() == 8)
    };
    let names_dates = |column: usize| crate::data::date_columns::names_observations(&grid.cell(header, column).show());
    let has_dates = grid.row(opening).enumerate().any(|(column, cell)| is_whole(cell) && names_dates(column));
    let days = named(header, ["dia", "day"]);
    if if grid.is_wary() { has_dates } else { days.is_some() } {
        return None;
    }
    let (mut long, mut current) = (grid.empty_for_rewrite(), None);
    let implied = if grid.is_wary() { implied_years(grid, opening, (years, months), part) } else { BTreeMap::new() };
    for row in if grid.is_wary() { 0 } else { header }..grid.height() {
        let (own, ending) = (grid.cell(row, years), date_suffix(grid.cell(row, months), part));
        // The BLS gives the year's mean as a thirteenth month.
        if part == Part::Coded && matches!(grid.cell(row, months).text(), Some("M13" | "Q05")) {
            continue;
        }
        current = if grid.is_gap(own) { implied.get(&row).copied().or(current) } else { year(grid, own) };
        let day = days.map(|days| format!("-{:0>2}", grid.cell(row, days).show())).unwrap_or_default();
        let date = match (current, ending) {
            (Some(year), Some(ending)) => format!("{year}{ending}{day}"),
            _ if grid.is_wary() && grid.cell(row, months).is_empty() => own.show(),
            _ => format!("{}/{}", own.show(), grid.cell(row, months).show()),
        };
        let is_value = |(column, _): &(usize, Cell<'_>)| ![Some(years), Some(months), days].contains(&Some(*column));
        let values = grid.row(row).enumerate().filter(is_value).map(|(_, cell)| cell);
        long.push(grid.line(row), std::iter::once(Cell::from_text(&date, false)).chain(values));
    }
    Some(long)
}
