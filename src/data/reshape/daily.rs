//! A row for each day and a column for each month, with the year in a title above or in the sheet's name.

use std::collections::BTreeSet;

use super::headings::parts_across;
use crate::data::grid::{Cell, Grid};
use crate::data::summary::{Wording, wording};
use crate::data::vocabulary::{BEFORE_CODE, TITLE_ASIDES};
use crate::number::calendar::Period;
use crate::text::names::fold;

/// Returns the years in a title, leaving out the number of a table or a series and the base year of `2012 = 100`.
fn years_in(title: &str) -> BTreeSet<i16> {
    let title = title.to_lowercase();
    let main_title = &title[..TITLE_ASIDES.split('|').filter_map(|word| title.find(word)).min().unwrap_or(title.len())];
    let mut words = main_title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let mut years = BTreeSet::new();
    while let Some(word) = words.next() {
        if BEFORE_CODE.contains(&fold(word)) && words.clone().next().is_some_and(|next| next.parse::<u32>().is_ok()) {
            words.next();
        }
        if words.clone().next() == Some("100") {
            continue;
        }
        let numbers = word.split(|letter: char| !letter.is_ascii_digit()).filter(|digits| digits.len() == 4);
        years
            .extend(numbers.filter_map(|digits| digits.parse::<i16>().ok()).filter(|year| (1900..2100).contains(year)));
    }
    years
}

pub(super) fn days_by_months(grid: &Grid, header: usize) -> Option<Grid> {
    let months = |row: usize| parts_across(grid, row).filter(|parts| parts[0].1.period == Period::Month);
    let days = months(header)?[0].0.checked_sub(1)?;
    let day = |row: usize| grid.cell(row, days).show().parse::<i8>().ok().filter(|day| (1..=31).contains(day));
    (header + 1..grid.height()).take(2).find_map(day)?;
    let (mut long, mut columns) = (grid.empty_for_rewrite(), Vec::new());
    let (mut year, mut titled) = (None::<i16>, BTreeSet::new());
    long.push(grid.line(header), [Cell::Text("Data"), Cell::Text("Valor")]);
    for row in 0..grid.height() {
        let label = grid.cell(row, days).show();
        match (day(row).filter(|_| row > header), months(row)) {
            (Some(day), _) => {
                for &(column, month) in columns.iter().filter(|(column, _)| !grid.is_gap(grid.cell(row, *column))) {
                    let date = format!("{}-{month:02}-{day:02}", year?);
                    long.push_column(column, grid.line(row), [Cell::Text(&date), grid.cell(row, column)]);
                }
            }
            // Each table of a stack has titles of its own. If they name several years, none is taken.
            (None, Some(parts)) => {
                let of_sheet = grid.sheet.as_deref().filter(|_| row == header).map(years_in).unwrap_or_default();
                let named = [years_in(&label), std::mem::take(&mut titled), of_sheet]
                    .into_iter()
                    .find(|candidates| !candidates.is_empty());
                year = named.filter(|years| years.len() == 1).and_then(|years| years.first().copied());
                columns = parts.into_iter().map(|(column, part)| (column, part.first_month)).collect();
            }
            _ if wording(&label) == Wording::Wholly => {}
            _ if grid.count_filled(row) <= 2 || row < header => {
                titled.extend(years_in(&grid.row(row).map(Cell::show).collect::<Vec<_>>().join(" ")))
            }
            _ => long.push(grid.line(row), grid.row(row).skip(days)),
        }
    }
    Some(long)
}
