//! Where a series stands in a grid: its date column, its header and its rows.

use std::ops::Range;

use super::dates::{Written, serial, written};
use super::grid::{Cell, Grid};
use super::header::{self, Label};
use super::numbers::{is_gap, is_number};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::messages as m;
use crate::number::calendar::Period;
use crate::text::names::fold;

/// How many rows are looked at to tell what a column holds.
const SAMPLE: usize = 120;

pub(super) struct Layout {
    pub date_column: usize,
    pub header: Range<usize>,
    pub labels: Vec<Label>,
    pub rows: Vec<usize>,
    pub dates: Vec<Written>,
    /// Rows among or next to the dated ones that have no date. They are judged once the value column is known.
    strays: Vec<usize>,
    /// The first dated row of another table below.
    second_table: Option<usize>,
}

/// Whether a header says that its column holds dates.
fn names_dates(cell: Cell<'_>) -> bool {
    let name = cell.text().map(fold).unwrap_or_default();
    ["dat", "dia", "day", "mes", "month", "periodo", "observationdate"].iter().any(|word| name.starts_with(word))
        && name.len() < 20
}

/// Whether most of the column's early cells with digits are dates. Day counts qualify under a header that says so.
fn holds_dates(grid: &Grid, column: usize) -> bool {
    let cells: Vec<Cell<'_>> = (0..grid.height().min(SAMPLE)).map(|row| grid.cell(row, column)).collect();
    let announced = cells.iter().any(|cell| names_dates(*cell));
    let dates =
        cells.iter().filter(|cell| written(**cell).is_some() || (announced && serial(**cell, false).is_some())).count();
    let others =
        cells.iter().filter(|cell| written(**cell).is_none() && (is_number(**cell) || looks_dated(**cell))).count();
    let serials = if announced { cells.iter().filter(|cell| serial(**cell, false).is_some()).count() } else { 0 };
    let lone = dates == 1 && cells.iter().filter(|cell| !cell.is_empty()).count() > 6;
    dates > 0 && !lone && dates + serials >= others
}

/// Whether a cell that is not a date was meant as one, as `31/O2/2020` is.
fn looks_dated(cell: Cell<'_>) -> bool {
    let text = cell.show();
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    text.len() <= 26 && digits >= 2 && text.chars().filter(|letter| letter.is_alphabetic()).count() <= 3
}

pub(super) fn date_columns(grid: &Grid) -> impl Iterator<Item = usize> {
    (0..grid.width.min(64)).filter(|&column| holds_dates(grid, column))
}

fn has_numbers(grid: &Grid, row: usize, date_column: usize) -> bool {
    grid.row(row).enumerate().any(|(column, cell)| column != date_column && is_number(cell))
}

/// A row of words above columns of values.
fn is_header(grid: &Grid, row: usize, date_column: usize) -> bool {
    !has_numbers(grid, row, date_column)
        && grid.row(row).enumerate().any(|(column, cell)| column != date_column && !is_gap(cell))
}

impl Layout {
    /// `chosen` names the date column; otherwise it is the leftmost that holds dates.
    pub fn find(grid: &Grid, chosen: Option<&str>) -> Outcome<Self> {
        let Some(leftmost) = date_columns(grid).next() else {
            return Err(Self::without_dates(grid));
        };
        let layout = Self::along(grid, leftmost)?;
        match chosen.map(|wanted| header::column(grid, &layout.labels, wanted, "date_column")).transpose()? {
            Some(column) if column != leftmost => Self::along(grid, column),
            _ => Ok(layout),
        }
    }

    fn without_dates(grid: &Grid) -> Problems {
        match (0..grid.height()).find(|&row| grid.row(row).any(|cell| is_number(cell) || looks_dated(cell))) {
            Some(row) => error(m::no_dates(grid.name())).at(&grid.place(row, 0)).hint(m::no_dates_hint()),
            None => grid.refuse(m::no_rows(grid.name())).hint(m::download_again()),
        }
    }

    fn along(grid: &Grid, date_column: usize) -> Outcome<Self> {
        let read = |row: usize| {
            let cell = grid.cell(row, date_column);
            written(cell).or_else(|| serial(cell, grid.from_1904))
        };
        // A date in a title is followed by a header, where a dated row is followed by another.
        let opens = |row: usize| {
            let titled = !has_numbers(grid, row, date_column)
                && (row + 1..grid.height()).take(1).any(|next| read(next).is_none());
            read(row).is_some() && !titled
        };
        let first = (0..grid.height())
            .find(|&row| opens(row))
            .ok_or_else(|| Self::without_dates(grid).settled_by("date_column"))?;
        let mut top = first;
        while top > 0 && Self::is_spoilt(grid, top - 1, date_column) {
            top -= 1;
        }
        let header = header_rows(grid, top);
        let labels = header::labels(grid, header.clone());
        let mut layout = Self {
            date_column,
            header,
            labels,
            rows: Vec::new(),
            dates: Vec::new(),
            strays: (top..first).collect(),
            second_table: None,
        };
        let mut pending = first..first;
        for row in first..grid.height() {
            let Some(date) = read(row) else {
                pending.end = row + 1;
                continue;
            };
            if layout.separates_tables(grid, pending.clone()) {
                layout.second_table = Some(row);
                break;
            }
            layout.strays.extend(pending);
            layout.rows.push(row);
            layout.dates.push(date);
            pending = row + 1..row + 1;
        }
        layout.strays.extend(pending.take_while(|&row| {
            !grid.follows_blank(row)
                && looks_dated(grid.cell(row, date_column))
                && Self::is_spoilt(grid, row, date_column)
        }));
        Ok(layout)
    }

    /// A row with values whose date cannot be read.
    fn is_spoilt(grid: &Grid, row: usize, date_column: usize) -> bool {
        let date = grid.cell(row, date_column);
        has_numbers(grid, row, date_column)
            && (looks_dated(date)
                || (row > 0
                    && is_header(grid, row - 1, date_column)
                    && !names_dates(date)
                    && is_number(grid.cell(row, date_column + 1))))
    }

    /// Another table has its own header, set apart by a blank line or a title, or repeating the first header.
    fn separates_tables(&self, grid: &Grid, between: Range<usize>) -> bool {
        let repeats = |row: usize| self.header.clone().any(|own| grid.row(own).eq(grid.row(row)));
        let heads =
            |row: usize| is_header(grid, row, self.date_column) && !looks_dated(grid.cell(row, self.date_column));
        between.clone().any(|row| heads(row) && (row > between.start || grid.follows_blank(row) || repeats(row)))
    }

    /// The columns with a number in some row, apart from the dates and a row counter to their left.
    pub fn value_columns(&self, grid: &Grid) -> Vec<usize> {
        let stride = self.rows.len().div_ceil(SAMPLE).max(1);
        let holds_numbers = |column: usize| {
            let mut filled = self.rows.iter().map(|&row| grid.cell(row, column)).filter(|cell| !is_gap(*cell));
            filled.by_ref().take(SAMPLE).any(is_number) || filled.step_by(stride).any(is_number)
        };
        let counts_rows =
            |column: usize| column < self.date_column && self.labels[column].is_empty() && !self.header.is_empty();
        (0..grid.width)
            .filter(|&column| column != self.date_column && !counts_rows(column) && holds_numbers(column))
            .collect()
    }

    /// Refuses a row that would otherwise be lost or cut short. Returns warnings.
    pub fn check(&self, grid: &Grid, value_column: usize) -> Outcome<Problems> {
        let mut problems = Problems::default();
        let lost =
            |row: &&usize| !grid.cell(**row, self.date_column).is_empty() || !is_gap(grid.cell(**row, value_column));
        for &row in self.strays.iter().filter(lost).take(5) {
            let message = match grid.cell(row, self.date_column) {
                Cell::Empty => m::row_without_date(grid.name(), grid.line(row)),
                cell => m::bad_date_cell(cell.show(), grid.name(), grid.line(row)),
            };
            problems.add(error(message).at(&grid.place(row, self.date_column)).hint(m::fix_at_source()));
        }
        if let Some(index) = self.dates.iter().position(|date| date.period() != self.dates[0].period()) {
            let (row, own) = (self.rows[index], self.dates[index].period());
            if own.max(self.dates[0].period()) > Period::Month {
                let message =
                    m::mixed_periods(grid.cell(row, self.date_column).show(), self.dates[0].period().describe());
                problems.add(error(message).at(&grid.place(row, self.date_column)).hint(m::fix_at_source()));
            }
        }
        problems.add(overlong_row(grid, self.header.clone(), &self.rows));
        if let Some(row) = self.second_table {
            problems.add(warning(m::second_table(grid.name(), grid.line(row))).at(&grid.place(row, self.date_column)));
        }
        problems.into_warnings()
    }
}

/// In a comma-separated file, an unquoted `2,50` is two cells, and reading the first alone would give 2.
pub(super) fn overlong_row(grid: &Grid, header: Range<usize>, rows: &[usize]) -> Problems {
    let width = header.map(|row| grid.length(row)).max().filter(|width| grid.separator == Some(',') && *width > 1);
    let spills = |row: usize, width: usize| {
        grid.length(row) > width && is_number(grid.cell(row, width)) && is_number(grid.cell(row, width - 1))
    };
    match width.and_then(|width| Some((*rows.iter().find(|&&row| spills(row, width))?, width))) {
        Some((row, width)) => error(m::more_cells_than_header(grid.name(), grid.line(row)))
            .at(&grid.place(row, width))
            .hint(m::more_cells_hint()),
        None => Problems::default(),
    }
}

/// The row above the data, and those above it that name more than the first column and hold no values.
fn header_rows(grid: &Grid, first: usize) -> Range<usize> {
    let continues = |row: usize| {
        let worded = grid.row(row).all(|cell| !is_number(cell) && written(cell).is_none());
        grid.length(row) > 1
            && worded
            && !grid.follows_blank(row + 1)
            && grid.length(row) + 1 >= grid.length(row + 1).min(4)
    };
    let mut top = first.saturating_sub(1);
    while top > 0 && first - top < 10 && continues(top - 1) {
        top -= 1;
    }
    top..first
}
