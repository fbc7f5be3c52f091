//! Which column dates a series, where a grid has several that hold dates.

use std::ops::Range;

use super::dates::{Written, from_day_count};
use super::grid::{Cell, Grid};
use super::layout::Layout;
use super::spelling::{names_dates, names_other_event};
use super::vocabulary::DATE_PARTS;
use super::{Options, header};
use crate::diagnostic::{Answer, Problems};
use crate::messages as m;
use crate::number::calendar::Period;
use crate::text::names::fold;

/// How many rows are compared.
const SAMPLE: usize = 60;
/// Fewer amounts could all look like dates by chance.
const FEWEST_CODES: usize = 6;

/// The columns of dates beside the one that a layout follows, and the columns of values among them.
pub(super) struct DateColumns<'a> {
    grid: &'a Grid,
    layout: &'a Layout,
    dates: Vec<usize>,
    pub values: Vec<usize>,
}

impl<'a> DateColumns<'a> {
    pub fn of(grid: &'a Grid, layout: &'a Layout) -> Self {
        let mut columns = Self { grid, layout, dates: vec![layout.date_column], values: layout.value_columns(grid) };
        if grid.release.finds_every_date_column() {
            columns.find_other_dates();
        }
        columns
    }

    /// Finds the other columns of dates, and removes them and columns such as "year" from the value columns.
    fn find_other_dates(&mut self) {
        let (grid, layout) = (self.grid, self.layout);
        let holds_dates = |column: &usize| *column != layout.date_column && also_holds_dates(grid, layout, *column);
        self.dates.extend((0..grid.width).filter(holds_dates));
        self.dates.sort_unstable();
        let is_date_part = |column: &usize| DATE_PARTS.contains(&layout.labels[*column].forms()[0]);
        self.values.retain(|column| !self.dates.contains(column) && !is_date_part(column));
    }

    fn header(&self, column: usize) -> String {
        self.layout.labels[column].whole()
    }

    /// Returns the columns of the series whose values are in `column`, if each series has a date column to its left.
    pub fn block_of(&self, column: usize) -> Option<Range<usize>> {
        let is_spacer = |at: usize| self.layout.rows.iter().take(SAMPLE).all(|row| self.grid.cell(*row, at).is_empty());
        let has_values_before = |column: usize| self.values.first().is_some_and(|first| *first < column);
        let follows_values = |pair: &&[usize]| {
            (pair[0]..pair[1]).any(|at| self.values.contains(&at) || (has_values_before(at) && is_spacer(at)))
        };
        let date_columns: Vec<usize> = self
            .dates
            .iter()
            .copied()
            .filter(|at| !names_other_event(&self.header(*at)) && !self.repeats_part_of_date(*at))
            .collect();
        // Where the row starts with a value and ends with a date, the dates may as well be to the right of their values.
        if self.values.first() < date_columns.first() && self.values.last() < date_columns.last() {
            return None;
        }
        let starts: Vec<usize> = date_columns.windows(2).filter(follows_values).map(|pair| pair[1]).collect();
        let start =
            starts.iter().rfind(|start| **start < column).or(date_columns.first()).filter(|_| !starts.is_empty())?;
        Some(*start..starts.iter().copied().find(|next| *next > column).unwrap_or(self.grid.width))
    }

    /// Whether the column only repeats the year or the month of another column's full dates.
    fn repeats_part_of_date(&self, column: usize) -> bool {
        DATE_PARTS.contains(&fold(&self.header(column)))
            && self.dates.iter().any(|other| self.period(*other) < self.period(column) && self.agree(*other, column))
    }

    fn sample(&self, column: usize) -> impl Iterator<Item = Option<Written>> {
        self.layout.rows.iter().take(SAMPLE).map(move |row| date_at(self.grid, *row, column))
    }

    fn period(&self, column: usize) -> Option<Period> {
        self.sample(column).flatten().next().map(Written::period)
    }

    /// Whether two columns give each row the same date, when compared at the coarser of their periods.
    fn agree(&self, one: usize, other: usize) -> bool {
        self.sample(one)
            .zip(self.sample(other))
            .all(|(one, other)| one.zip(other).is_none_or(|(one, other)| one.agrees(other)))
    }

    /// Chooses the column that dates the observations, and raises a doubt if another column could date them too.
    pub fn choose(&self, options: &Options) -> (usize, Problems) {
        let mut candidates: Vec<usize> =
            self.dates.iter().copied().filter(|column| !names_other_event(&self.header(*column))).collect();
        if candidates.is_empty() {
            candidates.clone_from(&self.dates);
        }
        // A column to which `where` gives a single value cannot tell the rows apart.
        let fixed = options.wanted_texts().into_iter().filter(|(_, texts)| texts.len() == 1);
        let fixed: Vec<usize> = fixed.filter_map(|(name, _)| header::position(&self.layout.labels, name)).collect();
        if self.grid.release.dates_by_unfixed_column() && candidates.iter().any(|column| !fixed.contains(column)) {
            candidates.retain(|column| !fixed.contains(column));
        }
        // Dates that never change, beside some that do, say when the file was made.
        let varies = |column: &usize| self.sample(*column).any(|date| Some(date) != self.sample(*column).next());
        if candidates.iter().any(varies) {
            candidates.retain(varies);
        }
        let is_code =
            |column: usize| self.layout.rows.first().is_some_and(|row| self.grid.cell(*row, column).show().len() == 6);
        let is_spelt_out = |code: usize, other: usize| is_code(code) && self.period(other) == Some(Period::Quarter);
        let Some(&first) = candidates
            .iter()
            .find(|code| !candidates.iter().any(|other| other != *code && is_spelt_out(**code, *other)))
        else {
            return (self.layout.date_column, Problems::default());
        };
        candidates.retain(|code| !is_spelt_out(*code, first) || *code == first);
        if candidates.iter().all(|other| *other == first || self.agree(first, *other)) {
            return (
                candidates.iter().copied().min_by_key(|column| self.period(*column)).unwrap_or(first),
                Problems::default(),
            );
        }
        let name = |column: usize| header::unique_name(&self.layout.labels, column);
        let answers = candidates
            .iter()
            .map(|column| Answer::setting("date_column", name(*column), m::dates_are_in(name(*column))));
        let (row, names) =
            (self.layout.header.clone().last().unwrap_or(0), candidates.iter().map(|column| name(*column)));
        let message = m::several_date_columns(
            self.grid.name(),
            crate::text::names::list(names),
            self.grid.line(row),
            name(first),
        );
        let rows: Vec<usize> =
            self.layout.header.clone().last().into_iter().chain(self.layout.rows.iter().copied().take(4)).collect();
        (first, self.grid.doubt(message, (row, first), &rows, answers.collect()))
    }
}

fn date_at(grid: &Grid, row: usize, column: usize) -> Option<Written> {
    grid.date(grid.cell(row, column)).or_else(|| from_day_count(grid.cell(row, column), grid.from_1904))
}

/// A price can look like a year or a count of days, so numbers pass for dates only under a header that names dates,
/// or as a run of codes such as `201901` and `20190131`.
fn also_holds_dates(grid: &Grid, layout: &Layout, column: usize) -> bool {
    let cells = layout
        .rows
        .iter()
        .map(|row| (*row, grid.cell(*row, column)))
        .take(10 * SAMPLE)
        .filter(|(_, cell)| !grid.is_gap(*cell));
    let header = layout.labels[column].forms()[1].clone();
    let is_named = names_dates(&header) || names_other_event(&header) || DATE_PARTS.contains(&header);
    let is_code = |(_, cell): (usize, Cell<'_>)| {
        let text = cell.show();
        matches!(text.len(), 6 | 8) && text.bytes().all(|byte| byte.is_ascii_digit()) && grid.date(cell).is_some()
    };
    let mut cells = cells.take(SAMPLE).peekable();
    let are_codes = cells.clone().all(is_code) && cells.clone().count() >= FEWEST_CODES;
    cells.peek().is_some()
        && cells
            .all(|(row, cell)| (is_named || are_codes || !grid.is_number(cell)) && date_at(grid, row, column).is_some())
}
