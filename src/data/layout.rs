//! Where a series stands in a grid: its date column, its header and its rows.

use std::collections::BTreeSet;
use std::ops::Range;

use super::dates::{Written, from_day_count, iso_day};
use super::doubts::Named;
use super::grid::{Cell, Grid};
use super::header::{self, Label};
use super::opening::header_above;
use super::spelling::{UNCOMPUTED, has_numbers, is_header, looks_dated, names_dates};
use super::{Options, v0_1};
use crate::diagnostic::{Outcome, Problems, error};
use crate::messages as m;
use crate::number::calendar::Period;

/// How many rows are looked at to tell what a column holds.
const SAMPLE: usize = 120;
/// How many columns are searched for dates.
const SEARCHED_COLUMNS: usize = 64;
/// A lone date in a column with more filled cells than this is taken as part of a title.
const MOST_BESIDE_ONE_DATE: usize = 6;

pub(super) struct Layout {
    pub date_column: usize,
    pub header: Range<usize>,
    pub labels: Vec<Label>,
    pub rows: Vec<usize>,
    pub dates: Vec<Written>,
    /// Rows among or next to the dated ones that have no date. They are judged once the value column is known.
    pub undated: Vec<usize>,
    /// The other rows after the last dated one.
    pub below: Vec<usize>,
    /// The first dated row of another table below, and the period of its date.
    pub second_table: Option<(usize, Period)>,
}

/// Whether most of the column's early cells with digits are dates. Day counts qualify if a header names dates.
fn holds_dates(grid: &Grid, column: usize) -> bool {
    let cells: Vec<Cell<'_>> = (0..grid.height().min(SAMPLE)).map(|row| grid.cell(row, column)).collect();
    let announced = cells.iter().any(|cell| names_dates(cell.text().unwrap_or_default()));
    let undated: Vec<Cell<'_>> = cells.iter().copied().filter(|cell| grid.date(*cell).is_none()).collect();
    let dates =
        cells.len() - undated.iter().filter(|cell| !announced || from_day_count(**cell, false).is_none()).count();
    let others = undated.iter().filter(|cell| grid.is_number(**cell) || looks_dated(**cell)).count();
    let serials =
        if announced { cells.iter().filter(|cell| from_day_count(**cell, false).is_some()).count() } else { 0 };
    let lone = dates == 1 && cells.iter().filter(|cell| !cell.is_empty()).count() > MOST_BESIDE_ONE_DATE;
    dates > 0 && !lone && dates + serials >= others
}

pub(super) fn date_columns(grid: &Grid) -> impl Iterator<Item = usize> {
    (0..grid.width.min(SEARCHED_COLUMNS)).filter(|&column| holds_dates(grid, column))
}

impl Layout {
    /// Finds the layout along the date column that `options` name, or else along the leftmost column of dates.
    pub fn find(grid: &Grid, options: &Options) -> Outcome<Self> {
        let chosen = options.date_column.as_deref();
        let Some(leftmost) = date_columns(grid).next() else {
            return Err(Self::without_dates(grid));
        };
        let layout = Self::along(grid, leftmost, options)?;
        match chosen.map(|wanted| header::column(grid, &layout.labels, wanted, "date_column")).transpose()? {
            Some(column) if column != leftmost => Self::along(grid, column, options),
            _ => Ok(layout),
        }
    }

    fn without_dates(grid: &Grid) -> Problems {
        match (0..grid.height()).find(|&row| grid.row(row).any(|cell| grid.is_number(cell) || looks_dated(cell))) {
            Some(row) => error(m::no_dates(grid.name())).at(&grid.place(row, 0)).hint(m::no_dates_hint()),
            None => grid
                .refuse(m::no_rows(grid.name()))
                .hint((grid.height() <= 3 && grid.sheet.is_none()).then(m::download_again)),
        }
    }

    pub fn along(grid: &Grid, date_column: usize, options: &Options) -> Outcome<Self> {
        let kept = Named::new(&options.keep, grid);
        let read = |row: usize| {
            if let Some(day) = grid.bytes_in_place(row, date_column).and_then(iso_day) {
                return Some(day);
            }
            let cell = grid.cell(row, date_column);
            let annotated = || Some(cell).filter(|_| kept.covers(row)).and_then(|cell| grid.annotated_date(cell));
            grid.date(cell).or_else(|| from_day_count(cell, grid.from_1904)).or_else(annotated)
        };
        // A date with no numbers beside it and no date below it belongs to a title, and does not open the series.
        let opens = |row: usize| {
            let titled = !has_numbers(grid, row, date_column)
                && (row + 1..grid.height()).take(1).any(|next| read(next).is_none());
            read(row).is_some() && !titled
        };
        let first = (0..grid.height())
            .find(|&row| opens(row))
            .ok_or_else(|| Self::without_dates(grid).settled_by("date_column"))?;
        let find_header = if grid.release.finds_undated_opening_rows() { header_above } else { v0_1::header_above };
        let header = find_header(grid, first, date_column);
        let top = header.end;
        let labels = header::labels(grid, header.clone());
        let mut layout = Self {
            date_column,
            header,
            labels,
            rows: Vec::with_capacity(grid.height() - first),
            dates: Vec::with_capacity(grid.height() - first),
            undated: (top..first).collect(),
            below: Vec::new(),
            second_table: None,
        };
        let (mut pending, mut seen) = (first..first, (0, BTreeSet::new()));
        for row in first..grid.height() {
            let Some(date) = read(row) else {
                pending.end = row + 1;
                continue;
            };
            if !pending.is_empty() && layout.separates_tables(grid, pending.clone()) {
                let page = (row..grid.height()).map_while(read);
                let is_kept = kept.covers(row) && !layout.is_reordered_above(grid, row);
                if !is_kept && !layout.is_next_page(grid, pending.clone(), page, &mut seen) {
                    layout.second_table = Some((row, date.period()));
                    break;
                }
            }
            layout.undated.extend(pending);
            layout.rows.push(row);
            layout.dates.push(date);
            pending = row + 1..row + 1;
        }
        let adjoining = pending.clone().take_while(|&row| {
            !grid.follows_blank(row) && looks_dated(grid.cell(row, date_column)) && has_numbers(grid, row, date_column)
        });
        let count = adjoining.count();
        layout.undated.extend(pending.clone().take(count));
        layout.below.extend(pending.skip(count));
        Ok(layout)
    }

    /// Whether the dates after a break are the next page of this table: the page has the same header and repeats no
    /// date. `seen` caches the table's dates so far, and `counted` is how many rows have been added to it.
    fn is_next_page(
        &self,
        grid: &Grid,
        mut between: Range<usize>,
        mut page: impl Iterator<Item = Written>,
        (counted, seen): &mut (usize, BTreeSet<Written>),
    ) -> bool {
        if !grid.release.joins_pages() {
            return false;
        }
        seen.extend(&self.dates[std::mem::replace(counted, self.dates.len())..]);
        let names = self.header.clone().last();
        let period = self.dates.first().map(|date| date.period());
        names.is_some_and(|names| between.any(|row| grid.row(names).eq(grid.row(row))))
            && page.all(|date| Some(date.period()) == period && !seen.contains(&date))
    }

    /// Whether the row above has this table's headers in another order.
    pub fn is_reordered_above(&self, grid: &Grid, row: usize) -> bool {
        self.header.clone().last().is_some_and(|names| header::is_reordered(grid, names, row.saturating_sub(1)))
    }

    /// Whether the rows `between` start another table: they hold a header that is set apart, or that repeats the first.
    fn separates_tables(&self, grid: &Grid, between: Range<usize>) -> bool {
        let repeats = |row: usize| self.header.clone().any(|header_row| grid.row(header_row).eq(grid.row(row)));
        let heads =
            |row: usize| is_header(grid, row, self.date_column) && !looks_dated(grid.cell(row, self.date_column));
        between.clone().any(|row| heads(row) && (row > between.start || grid.follows_blank(row) || repeats(row)))
    }

    /// The error for a row whose date cannot be read.
    pub fn refuse_row(&self, grid: &Grid, row: usize, options: &Options) -> Problems {
        let (message, hint) = match grid.cell(row, self.date_column) {
            Cell::Empty => (m::row_without_date(grid.name(), grid.line(row)), m::fix_at_source()),
            Cell::Text(UNCOMPUTED) => (m::formulas_uncomputed(grid.name(), grid.line(row)), m::recalculate_hint()),
            cell => (m::bad_date_cell(cell.show(), grid.name(), grid.line(row)), m::fix_at_source()),
        };
        grid.offer_to_skip(error(message).at(&grid.place(row, self.date_column)).hint(hint), &[row], options)
    }

    /// The columns with a number in some row, apart from the dates and a row counter to their left.
    pub fn value_columns(&self, grid: &Grid) -> Vec<usize> {
        let stride = self.rows.len().div_ceil(SAMPLE).max(1);
        let holds_numbers = |column: usize| {
            let mut filled = self.rows.iter().map(|&row| grid.cell(row, column)).filter(|cell| !grid.is_gap(*cell));
            filled.by_ref().take(SAMPLE).any(|cell| grid.is_number(cell))
                || filled.step_by(stride).any(|cell| grid.is_number(cell))
        };
        let counts_rows =
            |column: usize| column < self.date_column && self.labels[column].is_empty() && !self.header.is_empty();
        (0..grid.width)
            .filter(|&column| column != self.date_column && !counts_rows(column) && holds_numbers(column))
            .collect()
    }
}

/// In a comma-separated file, an unquoted `2,50` is two cells, and reading the first alone would give 2.
pub(super) fn refuse_overlong_row(grid: &Grid, header: Range<usize>, rows: &[usize]) -> Problems {
    let width = header.map(|row| grid.length(row)).max().filter(|width| grid.separator == Some(',') && *width > 1);
    let spills = |row: usize, width: usize| {
        grid.length(row) > width && grid.is_number(grid.cell(row, width)) && grid.is_number(grid.cell(row, width - 1))
    };
    match width.and_then(|width| Some((*rows.iter().find(|&&row| spills(row, width))?, width))) {
        Some((row, width)) => error(m::more_cells_than_header(grid.name(), grid.line(row)))
            .at(&grid.place(row, width))
            .hint(m::more_cells_hint()),
        None => Problems::default(),
    }
}
