//! The rows of a series that have no date, and the tables below it. None may be lost in silence.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use super::doubts::MOST_REPORTED;
use super::grid::{Cell, Grid};
use super::layout::{Layout, refuse_overlong_row};
use super::spelling::{UNCOMPUTED, is_time, looks_dated};
use super::summary::{Wording, wording};
use super::{Options, v0_1};
use crate::diagnostic::{Outcome, Problems, error};
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::support::limits::SEARCHED_ROWS;

/// How many rows are looked at to tell whether a column holds dates.
const SAMPLE: usize = 60;

/// What a row with no readable date is.
#[derive(Clone, Copy, PartialEq)]
enum Undated {
    /// A title, a note or a repeated header.
    Words,
    /// A summary of other rows, or a live quote.
    NoObservation,
    /// The row's date has a remark, as `2020 (estimativa)` has.
    Annotated,
    /// The row stands among the observations, so leaving it out would lose one.
    Broken,
    /// The row has a value, and stands below the series.
    ValueBelow,
}

/// Whether a text is a period of several years, such as `2012-2021`.
fn spans_years(text: &str) -> bool {
    let numbers = text.split(|letter: char| !letter.is_ascii_digit()).filter_map(|digits| digits.parse::<u32>().ok());
    matches!(numbers.collect::<Vec<_>>()[..], [first @ 1700..2200, last @ 1700..2200] if last > first + 1)
}

impl Layout {
    /// Refuses a row that would otherwise be lost or cut short. Gives the warnings, and remarks.
    pub(super) fn check(&self, grid: &Grid, value_column: usize, options: &Options) -> Outcome<(Problems, Vec<Text>)> {
        let (mut problems, remarks) = if grid.release.doubts_undated_rows() {
            self.judge_undated(grid, value_column, options)
        } else {
            (v0_1::judge_strays(self, grid, value_column, options), Vec::new())
        };
        problems.add(self.refuse_mixed_periods(grid, options));
        problems.add(refuse_overlong_row(grid, self.header.clone(), &self.rows));
        Ok((problems.into_warnings()?, remarks))
    }

    /// Refuses years or quarters among finer dates, since such rows are most often totals.
    fn refuse_mixed_periods(&self, grid: &Grid, options: &Options) -> Problems {
        if self.dates.iter().all(|date| date.period() == self.dates[0].period()) {
            return Problems::default();
        }
        let periods = self.rows.iter().copied().zip(self.dates.iter().map(|date| date.period()));
        let periods: Vec<(usize, Period)> = periods.filter(|(row, _)| grid.may_be_selected(*row, options)).collect();
        let other = periods.iter().map(|(_, period)| *period).find(|period| *period != periods[0].1);
        let Some(coarser) = other.map(|period| period.max(periods[0].1)).filter(|period| *period > Period::Month)
        else {
            return Problems::default();
        };
        let rows: Vec<usize> = periods.iter().filter(|(_, period)| *period == coarser).map(|(row, _)| *row).collect();
        let message = m::mixed_periods(grid.cell(rows[0], self.date_column).show(), coarser.describe());
        grid.offer_to_skip(error(message).at(&grid.place(rows[0], self.date_column)), &rows, options)
    }

    /// Classifies an undated row. `is_among` says whether the row stands among or next to the dated ones.
    fn kind_of(&self, grid: &Grid, row: usize, value_column: usize, is_among: bool) -> Undated {
        let (date, value) = (grid.cell(row, self.date_column), grid.cell(row, value_column));
        let is_summary = || {
            grid.row(row).take(value_column.max(1)).any(|cell| wording(&cell.show()) == Wording::Wholly)
                || (grid.release.passes_over_spans_of_years() && !is_among && spans_years(&date.show()))
        };
        // Each page may repeat what stands above the first.
        let is_heading = || (0..self.header.end).any(|above| grid.cell(above, value_column) == value);
        match grid.is_number(value) {
            true if is_time(date) || is_summary() => Undated::NoObservation,
            true if grid.annotated_date(date).is_some() => Undated::Annotated,
            true if is_among => Undated::Broken,
            true => Undated::ValueBelow,
            false if is_among && looks_dated(date) && grid.annotated_date(date).is_none() => Undated::Broken,
            false if is_among && !grid.is_gap(value) && !is_heading() => Undated::Broken,
            false if date == Cell::Text(UNCOMPUTED) => Undated::Broken,
            false => Undated::Words,
        }
    }

    /// The errors and doubts about the undated rows, and remarks on the ones that plainly are no observations.
    fn judge_undated(&self, grid: &Grid, value_column: usize, options: &Options) -> (Problems, Vec<Text>) {
        let all = self.undated.iter().map(|row| (*row, true)).chain(self.below.iter().map(|row| (*row, false)));
        let kinds: Vec<(usize, Undated)> = all
            .filter(|(row, _)| grid.may_be_selected(*row, options))
            .map(|(row, is_among)| (row, self.kind_of(grid, row, value_column, is_among)))
            .collect();
        let [refused, annotated, undated, passed] =
            [Undated::Broken, Undated::Annotated, Undated::ValueBelow, Undated::NoObservation].map(|wanted| {
                kinds.iter().filter(|(_, kind)| *kind == wanted).map(|(row, _)| *row).collect::<Vec<_>>()
            });
        let mut problems: Problems =
            refused.into_iter().take(MOST_REPORTED).map(|row| self.refuse_row(grid, row, options)).collect();
        let message = m::annotated_dates(grid.name(), grid.lines_of(&annotated));
        problems.add(grid.doubt_rows(message, &annotated, self.date_column, options));
        if let Some(&first) = undated.first() {
            let answers = grid.only_skip(&undated, options);
            let message = m::undated_values(grid.name(), grid.lines_of(&undated));
            problems.add(grid.doubt(message, (first, self.date_column), &undated, answers).hint(m::or_write_dates()));
        }
        if !problems.has_errors() {
            problems.add(grid.doubt_misplaced(&self.misplaced_rows(grid, &undated), options));
        }
        problems.add(self.judge_second_table(grid, options));
        (problems, passed.first().map(|_| m::undated_rows_left_out(grid.lines_of(&passed))).into_iter().collect())
    }

    /// The unread rows that hold a number and a date which the series lacks, in other columns or together in one cell.
    fn misplaced_rows(&self, grid: &Grid, reported: &[usize]) -> Vec<usize> {
        let date = |cell: Cell<'_>| {
            let date = grid.date(cell).filter(|_| !grid.is_number(cell))?;
            (date.period() == self.dates.first()?.period()).then_some(date)
        };
        let unsplit = |row: usize| {
            let (first, rest) =
                grid.row(row).find(|cell| !cell.is_empty())?.text()?.split_once([';', ',', '|', '\t', ' '])?;
            let value = rest.trim().split([';', ',', '|', '\t']).next()?;
            date(Cell::Text(first)).filter(|_| grid.is_number(Cell::Text(value)))
        };
        // A second column of dates belongs to another series or event, so its dates are not misplaced observations.
        let is_dated = |column: usize| self.rows.iter().take(SAMPLE).any(|row| date(grid.cell(*row, column)).is_some());
        let shifted = |row: usize| {
            let is_observation = grid.row(row).any(|cell| grid.is_number(cell))
                && grid.row(row).all(|cell| cell.text().is_none_or(|text| wording(text) == Wording::None));
            if !is_observation {
                return None;
            }
            grid.row(row).enumerate().find_map(|(column, cell)| date(cell).filter(|_| !is_dated(column)))
        };
        let known = LazyCell::new(|| self.dates.iter().collect::<BTreeSet<_>>());
        let is_lost =
            |row: &usize| shifted(*row).or_else(|| unsplit(*row)).is_some_and(|row_date| !known.contains(&row_date));
        // A single such row above the series is a title.
        let above = Some((0..self.header.end).filter(is_lost).collect::<Vec<_>>()).filter(|rows| rows.len() > 1);
        let others = self.undated.iter().chain(&self.below).copied().take(SEARCHED_ROWS);
        above.into_iter().flatten().chain(others.filter(|row| !reported.contains(row)).filter(is_lost)).collect()
    }

    fn judge_second_table(&self, grid: &Grid, options: &Options) -> Problems {
        let Some((row, period)) = self.second_table else { return Problems::default() };
        // Yearly figures under the monthly ones sum them up, and are no part of the series.
        if self.dates.first().is_some_and(|first| first.period() < period) {
            return Problems::default();
        }
        grid.doubt_second_table((row, self.date_column), self.is_reordered_above(grid, row), options)
    }
}
