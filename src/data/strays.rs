//! The rows of a series that have no date, and the tables below it. None may be lost in silence.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use super::Options;
use super::grid::{Cell, Grid};
use super::layout::{Layout, looks_dated};
use super::series::MOST_REPORTED;
use super::spelling::UNCOMPUTED;
use super::summary::{Wording, wording};
use crate::diagnostic::{Problems, error};
use crate::messages::{self as m, Text};
use crate::support::limits::SEARCHED_ROWS;

const SAMPLE: usize = 60;

/// Whether a cell is a time of day, which a live quote has in place of its date.
pub(super) fn is_time(cell: Cell<'_>) -> bool {
    let parts: Vec<&str> =
        cell.text().unwrap_or_default().trim_end_matches(['A', 'P', 'M', 'h', ' ']).split(':').collect();
    (2..=3).contains(&parts.len()) && parts.iter().all(|part| part.len() <= 2 && part.parse::<u8>().is_ok())
}

impl Layout {
    pub(super) fn refuse_row(&self, grid: &Grid, row: usize, options: &Options) -> Problems {
        let (message, hint) = match grid.cell(row, self.date_column) {
            Cell::Empty => (m::row_without_date(grid.name(), grid.line(row)), m::fix_at_source()),
            Cell::Text(UNCOMPUTED) => (m::formulas_uncomputed(grid.name(), grid.line(row)), m::recalculate_hint()),
            cell => (m::bad_date_cell(cell.show(), grid.name(), grid.line(row)), m::fix_at_source()),
        };
        grid.offer_to_skip(error(message).at(&grid.place(row, self.date_column)).hint(hint), &[row], options)
    }

    /// The errors and doubts about those rows, and remarks on the ones that plainly are no observations.
    pub(super) fn judge_strays(&self, grid: &Grid, value_column: usize, options: &Options) -> (Problems, Vec<Text>) {
        let (date, value) = (|row: usize| grid.cell(row, self.date_column), |row: usize| grid.cell(row, value_column));
        let (mut refused, mut annotated, mut undated, mut passed) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        // Each page may repeat what stands above the first.
        let is_heading = |row: usize| (0..self.header.end).any(|own| grid.cell(own, value_column) == value(row));
        let strays = self.strays.iter().map(|row| (*row, true)).chain(self.below.iter().map(|row| (*row, false)));
        for (row, is_among) in strays.filter(|(row, _)| !date(*row).is_empty() || !grid.is_gap(value(*row))) {
            let is_summary =
                || grid.row(row).take(value_column.max(1)).any(|cell| wording(&cell.show()) == Wording::Wholly);
            match grid.is_number(value(row)) {
                true if is_time(date(row)) || is_summary() => passed.push(row),
                true if grid.annotated_date(date(row)).is_some() => annotated.push(row),
                true if is_among => refused.push(row),
                true => undated.push(row),
                false if is_among && looks_dated(date(row)) && grid.annotated_date(date(row)).is_none() => {
                    refused.push(row)
                }
                false if is_among && !grid.is_gap(value(row)) && !is_heading(row) => refused.push(row),
                false => refused.extend((date(row) == Cell::Text(UNCOMPUTED)).then_some(row)),
            }
        }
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
        // Beside this series, a column of dates is another series' or another event's.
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
        let is_lost = |row: &usize| shifted(*row).or_else(|| unsplit(*row)).is_some_and(|own| !known.contains(&own));
        // A single such row above the series is a title.
        let above = Some((0..self.header.end).filter(is_lost).collect::<Vec<_>>()).filter(|rows| rows.len() > 1);
        let others = self.strays.iter().chain(&self.below).copied().take(SEARCHED_ROWS);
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
