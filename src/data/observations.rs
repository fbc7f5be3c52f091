//! The values of one column of a series, each with its date.

use indexmap::IndexMap;
use jiff::civil::Date;
use rust_decimal::Decimal;

use super::doubts::MOST_REPORTED;
use super::grid::Grid;
use super::layout::Layout;
use super::numbers::Numbers;
use super::selection::select_rows;
use super::{Duplicates, Options, Reading};
use crate::diagnostic::{Answer, Outcome, Problems, error};
use crate::messages::{self as m, Text};
use crate::number::Scale;

/// A date, its value and its row.
pub(super) type Observation = (Date, Decimal, usize);

pub(super) fn describe_rule(rule: Duplicates) -> Text {
    match rule {
        Duplicates::Error => m::equal_values(),
        Duplicates::First => m::first_kept(),
        Duplicates::Last => m::last_kept(),
        Duplicates::Mean => m::mean_taken(),
    }
}

/// Leaves one value for each date. First and last go by the order of the file.
pub(super) fn settle_duplicates(
    grid: &Grid,
    date_column: usize,
    observations: &[Observation],
    rule: Duplicates,
) -> Outcome<Vec<(Date, Decimal)>> {
    let one = |same: &[Observation]| {
        let (date, first, first_row) = same[0];
        let Some(&(_, _, row)) = same.iter().find(|(_, value, _)| *value != first) else { return Ok((date, first)) };
        match rule {
            Duplicates::First => Ok((date, first)),
            Duplicates::Last => Ok((date, same[same.len() - 1].1)),
            Duplicates::Mean => {
                let total = same.iter().try_fold(Decimal::ZERO, |total, (_, value, _)| total.checked_add(*value));
                Ok((date, total.ok_or_else(|| grid.refuse(m::overflow()))? / Decimal::from(same.len())))
            }
            Duplicates::Error => {
                let message = m::repeated_date(grid.name(), date, grid.line(first_row), grid.line(row));
                Err(error(message)
                    .at(&grid.place(row, date_column))
                    .hint(m::duplicates_hint())
                    .settled_by("duplicates"))
            }
        }
    };
    let mut points = Vec::with_capacity(observations.len());
    for same in observations.chunk_by(|one, other| one.0 == other.0) {
        points.push(if let [(date, value, _)] = same { (*date, *value) } else { one(same)? });
    }
    Ok(points)
}

/// Collects the observations that `where` selects, grouped by the text in the column `split` and sorted by date.
/// `dates` has the date of each of the layout's rows. Gaps and doubts are recorded in `reading`.
pub(super) fn collect(
    (grid, layout, dates): (&Grid, &Layout, &[Date]),
    (column, split): (usize, Option<usize>),
    numbers: &Numbers<'_>,
    options: &Options,
    reading: &mut Reading,
) -> Outcome<IndexMap<Option<String>, Vec<Observation>>> {
    let mut groups: IndexMap<Option<String>, Vec<Observation>> = IndexMap::new();
    let (mut problems, mut index, mut gaps) = (Problems::default(), 0, Vec::new());
    let rows = select_rows(grid, &layout.labels, layout.rows.clone(), options)?;
    for &row in &rows {
        index += layout.rows[index..].iter().take_while(|dated_row| **dated_row < row).count();
        match problems.keep(numbers.read(row, column)) {
            Some(Some((number, cell_scale))) => {
                let name = split.map(|split| grid.cell(row, split).show());
                let observation =
                    (dates[index], cell_scale.or(options.unit).unwrap_or(Scale::Number).apply(number), row);
                match groups.last_mut().filter(|(last, _)| **last == name) {
                    Some((_, group)) => group.push(observation),
                    None => {
                        let room = if split.is_none() { rows.len() } else { 0 };
                        groups.entry(name).or_insert_with(|| Vec::with_capacity(room)).push(observation);
                    }
                }
            }
            Some(None) => gaps.push(row),
            None if problems.iter().len() >= MOST_REPORTED
                || problems.iter().any(|found| found.key == Some("decimal")) =>
            {
                break;
            }
            None => {}
        }
    }
    let uncomputed = numbers.doubt_uncomputed(&gaps, column);
    problems.add(if groups.is_empty() { uncomputed.clone().allowing_no_doubt() } else { Problems::default() });
    problems.or(())?;
    reading.empty = gaps.len();
    gaps.retain(|row| grid.cell(*row, column).text() == Some("-") && !options.missing.iter().any(|gap| gap == "-"));
    if let Some(&row) = gaps.first() {
        let answers = vec![Answer::adding("missing", vec!["-".into()], m::it_marks_a_gap())];
        reading
            .warnings
            .add(grid.doubt(m::dash_as_gap(grid.name()), (row, column), &gaps, answers).hint(m::dash_hint()));
    }
    reading.warnings.add(uncomputed);
    reading.warnings.add(grid.doubt_hidden(&rows, options));
    groups.values_mut().for_each(|group| group.sort_by_key(|(date, ..)| *date));
    Ok(groups)
}
