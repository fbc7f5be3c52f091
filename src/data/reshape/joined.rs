//! The year in one column and the month beside it. A year written once stands for all its months.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::{HEADER_REACH, year};
use crate::data::dates::month_number;
use crate::data::grid::{Cell, Grid};
use crate::data::spelling::names_observations;
use crate::number::calendar::Period;
use crate::text::names::fold;

/// How far below the header the first month is looked for.
const OPENING_REACH: usize = 8;

/// The kind of period in the column beside the year.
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
    let runs: Vec<_> = rows.chunk_by(|one, next| one.1.cmp(&next.1) != turning_back).collect();
    let written = |run: &[(usize, String)]| -> BTreeSet<i16> {
        run.iter().filter_map(|(row, _)| year(grid, grid.cell(*row, years))).collect()
    };
    let only = |index: usize| Some(written(runs.get(index)?)).filter(|all| all.len() == 1)?.pop_first();
    // An extract may start or end in mid-year, without the month beside which the year is written.
    let step = if turning_back == Ordering::Greater { 1 } else { -1 };
    let goes_on = |next: usize, further: usize, step: i16| {
        only(next).filter(|next| only(further) == Some(next - step)).map(|next| next + step)
    };
    let year_of = |index: usize| match written(runs[index]).is_empty() {
        true if index == 0 => goes_on(1, 2, -step),
        true if index + 1 == runs.len() => goes_on(index - 1, index.checked_sub(2)?, step),
        _ => only(index),
    };
    let dated = (0..runs.len()).filter_map(|index| Some((runs[index], year_of(index)?)));
    dated.flat_map(|(run, year)| run.iter().map(move |(row, _)| (*row, year))).collect()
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
    let (header, years, (months, part)) = (0..grid.height().min(HEADER_REACH)).find_map(|row| {
        Some((
            row,
            named(row, ["ano", "year"])?,
            parts.iter().find_map(|(words, part)| Some((named(row, *words)?, *part)))?,
        ))
    })?;
    let opening = (header + 1..grid.height())
        .take(OPENING_REACH)
        .find(|&row| date_suffix(grid.cell(row, months), part).is_some())?;
    // If the row also has a full date, the year and month columns are redundant and are not joined.
    let is_whole = |cell: Cell<'_>| {
        grid.date(cell).is_some_and(|date| date.period() == Period::Day)
            && (!grid.is_number(cell) || cell.show().len() == 8)
    };
    let names_dates = |column: usize| names_observations(&grid.cell(header, column).show());
    let has_dates = grid.row(opening).enumerate().any(|(column, cell)| is_whole(cell) && names_dates(column));
    if has_dates {
        return None;
    }
    let days = named(header, ["dia", "day"]);
    let (mut long, mut current) = (grid.empty_for_rewrite(), None);
    let implied = implied_years(grid, opening, (years, months), part);
    for row in 0..grid.height() {
        let (year_cell, ending) = (grid.cell(row, years), date_suffix(grid.cell(row, months), part));
        // The BLS gives the year's mean as a thirteenth month.
        if part == Part::Coded && matches!(grid.cell(row, months).text(), Some("M13" | "Q05")) {
            continue;
        }
        current = if grid.is_gap(year_cell) { implied.get(&row).copied().or(current) } else { year(grid, year_cell) };
        let day = days.map(|days| format!("-{:0>2}", grid.cell(row, days).show())).unwrap_or_default();
        let date = match (current, ending) {
            (Some(year), Some(ending)) => format!("{year}{ending}{day}"),
            _ if grid.cell(row, months).is_empty() => year_cell.show(),
            _ => format!("{}/{}", year_cell.show(), grid.cell(row, months).show()),
        };
        let is_value = |(column, _): &(usize, Cell<'_>)| ![Some(years), Some(months), days].contains(&Some(*column));
        let values = grid.row(row).enumerate().filter(is_value).map(|(_, cell)| cell);
        long.push(grid.line(row), std::iter::once(Cell::from_text(&date, false)).chain(values));
    }
    Some(long)
}
