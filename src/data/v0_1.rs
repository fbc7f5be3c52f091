//! How release 0.1.0 read a series and its numbers. Its documents are rebuilt with this, so it is never edited.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::io::Cursor;
use std::ops::Range;

use calamine::{Reader, Xlsx};

use super::grid::Grid;
use super::layout::{Layout, has_numbers, is_header, looks_dated, names_dates};
use super::series::MOST_REPORTED;
use super::{Book, Options};
use crate::diagnostic::{Problems, warning};
use crate::messages as m;
use crate::number::Scale;

/// The header of the series whose first dated row is `first`. Only its last row may hold a number or a date.
pub(super) fn header_above(grid: &Grid, first: usize, date_column: usize) -> Range<usize> {
    let has_unreadable_date = |row: usize| {
        let date = grid.cell(row, date_column);
        has_numbers(grid, row, date_column)
            && (looks_dated(date)
                || (row > 0
                    && is_header(grid, row - 1, date_column)
                    && !names_dates(date.text().unwrap_or_default())
                    && grid.is_number(grid.cell(row, date_column + 1))))
    };
    let continues_header = |row: usize| {
        grid.length(row) > 1
            && grid.row(row).all(|cell| !grid.is_number(cell) && grid.date(cell).is_none())
            && !grid.follows_blank(row + 1)
            && grid.length(row) + 1 >= grid.length(row + 1).min(4)
    };
    let mut end = first;
    while end > 0 && has_unreadable_date(end - 1) {
        end -= 1;
    }
    let mut start = end.saturating_sub(1);
    while start > 0 && end - start < 10 && continues_header(start - 1) {
        start -= 1;
    }
    start..end
}

/// Refuses the undated rows among the dated ones, passes over those below, and warns of a second table.
pub(super) fn judge_strays(layout: &Layout, grid: &Grid, value_column: usize, options: &Options) -> Problems {
    let is_filled =
        |row: &&usize| !grid.cell(**row, layout.date_column).is_empty() || !grid.is_gap(grid.cell(**row, value_column));
    let refused = layout.strays.iter().filter(is_filled).take(MOST_REPORTED);
    let mut problems: Problems = refused.map(|row| layout.refuse_row(grid, *row, options)).collect();
    if let Some((row, _)) = layout.second_table {
        problems.add(warning(m::second_table(grid.name(), grid.line(row))).at(&grid.place(row, layout.date_column)));
    }
    problems
}

/// The cells that an XLSX shows with `%`, whose floats are therefore fractions. They are read when first needed.
pub(super) struct PercentCells<'a> {
    book: &'a Book,
    grid: &'a Grid,
    /// Lines and columns.
    places: OnceCell<BTreeSet<(usize, usize)>>,
}

impl<'a> PercentCells<'a> {
    pub fn new(book: &'a Book, grid: &'a Grid) -> Self {
        Self { book, grid, places: OnceCell::new() }
    }

    pub fn is_fraction(&self, (row, column): (usize, usize), float: f64, options: &Options) -> bool {
        let could_matter = matches!(options.unit, Some(Scale::Percent | Scale::BasisPoints)) && float.abs() < 10.0;
        could_matter && self.places.get_or_init(|| self.read()).contains(&(self.grid.line(row), column))
    }

    fn read(&self) -> BTreeSet<(usize, usize)> {
        let Self { book, grid, .. } = self;
        let styles = match (book.format, &grid.sheet) {
            ("XLSX", Some(sheet)) => {
                Xlsx::new(Cursor::new(&book.bytes[..])).and_then(|mut workbook| workbook.worksheet_style(sheet)).ok()
            }
            _ => None,
        };
        let Some(styles) = styles else { return BTreeSet::new() };
        let scales = |code: &str| code.split('"').step_by(2).any(|unquoted| unquoted.replace("\\%", "").contains('%'));
        let is_shown = |&(line, column): &(usize, usize)| {
            let style = line.checked_sub(1).and_then(|row| styles.get((row as u32, column as u32)));
            style.and_then(|style| style.number_format.as_ref()).is_some_and(|format| scales(&format.format_code))
        };
        // The sheet's own cells, since its styles may reach far beyond them.
        let sheets = book.grids.iter().filter(|sheet| sheet.sheet == grid.sheet);
        let places = sheets.flat_map(|sheet| {
            (0..sheet.height()).flat_map(move |row| (0..sheet.length(row)).map(move |column| (sheet.line(row), column)))
        });
        places.filter(is_shown).collect()
    }
}
