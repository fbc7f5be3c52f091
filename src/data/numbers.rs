//! Cells to numbers, with one decimal mark for the whole file.

use rust_decimal::Decimal;

use super::book::Book;
use super::doubts::Named;
use super::grid::{Cell, Grid};
use super::legend::Legend;
use super::spelling::UNCOMPUTED;
use super::{Options, v0_1};
use crate::diagnostic::{Answer, Outcome, Problems, error};
use crate::messages as m;
use crate::number::{Mark, Numeral, Scale, Typed, bare_number, from_float};
use crate::text::names::fold;

/// When one decimal mark has been seen so many more times than the other, no more cells are counted.
const CLEAR_LEAD: usize = 100;

pub(super) struct Numbers<'a> {
    grid: &'a Grid,
    options: &'a Options,
    pub mark: Option<Mark>,
    missing: Vec<Decimal>,
    /// The numbers that the file's own legend says mark a gap.
    pub declared_gaps: Vec<Decimal>,
    /// The price indices over which a real yield may be written, as in `IPCA + 7,10%`.
    indices: &'a [&'a str],
    /// For each column that shows some of its numbers with `%`, the largest of those.
    percent_columns: Vec<(usize, f64)>,
    /// IBGE's tables carry a legend that defines `-` as zero.
    pub dash_is_zero: bool,
    percent_cells: v0_1::PercentCells<'a>,
}

/// A number as written, and its own scale if the cell shows one.
pub(super) type Written = (Decimal, Option<Scale>);

/// The index and the rest of a yield such as `IPCA + 7,10%`.
fn split_index(text: &str) -> Option<(&str, &str)> {
    let (index, rest) = text.split_once('+').filter(|_| text.starts_with(|first: char| first.is_ascii_alphabetic()))?;
    (index.len() <= 12).then(|| (index.trim(), rest.trim()))
}

/// Removes a leading index such as `IPCA +` from a text, if the index is one of `indices`.
#[inline]
fn without_index<'t>(text: &'t str, indices: &[&str]) -> &'t str {
    let is_listed =
        |index: &str| indices.iter().any(|listed| fold(listed).replace('-', "") == fold(index).replace('-', ""));
    if indices.is_empty() {
        return text;
    }
    split_index(text).filter(|(index, _)| is_listed(index)).map_or(text, |(_, rest)| rest)
}

fn largest_percentage(grid: &Grid, rows: &[usize], column: usize) -> Option<f64> {
    // Only a sheet has cells with a format.
    let cells = rows.iter().take_while(|_| grid.separator.is_none()).map(|row| grid.cell(*row, column));
    cells.filter_map(|cell| if let Cell::Percent(float) = cell { Some(float.abs()) } else { None }).reduce(f64::max)
}

impl<'a> Numbers<'a> {
    /// Decides the mark from the `wanted` columns of `rows` or, if they do not show it, from the `others`.
    pub fn new(
        book: &'a Book,
        grid: &'a Grid,
        options: &'a Options,
        rows: &[usize],
        wanted: &[usize],
        others: &[usize],
        indices: &'a [&'a str],
    ) -> Self {
        let votes = |columns: &[usize]| {
            let (mut commas, mut points) = (0_usize, 0_usize);
            for cell in rows.iter().flat_map(|&row| columns.iter().map(move |&column| grid.cell(row, column))) {
                match cell {
                    Cell::Pointed(text) if text.contains('.') && grid.is_number(cell) => points += 1,
                    Cell::Text(text) => {
                        match grid.numeral(without_index(text, indices), |numeral| numeral.evidence()).flatten() {
                            Some(Mark::Comma) => commas += 1,
                            Some(Mark::Point) => points += 1,
                            None => {}
                        }
                    }
                    _ => {}
                }
                // A clear lead settles the decimal mark. A later cell that disagrees is refused when it is read.
                if commas.abs_diff(points) > CLEAR_LEAD {
                    break;
                }
            }
            (commas, points)
        };
        let mark = options.decimal.or_else(|| match votes(wanted) {
            (0, 0) => match votes(others) {
                (1.., 0) => Some(Mark::Comma),
                (0, 1..) => Some(Mark::Point),
                _ => None,
            },
            (commas, points) => Some(if commas >= points { Mark::Comma } else { Mark::Point }),
        });
        let notes = rows.last().map_or(0, |last| last + 1)..grid.height();
        let defines_dash = |row: usize| {
            grid.cell(row, 0).text() == Some("-") && grid.cell(row, 1).show().to_lowercase().starts_with("zero")
        };
        let legend = if grid.release.reads_legends() { Legend::of(grid, rows) } else { Default::default() };
        Self {
            grid,
            options,
            mark,
            missing: options.missing.iter().filter_map(|text| Some(Typed::parse(text)?.value)).collect(),
            declared_gaps: legend.gaps,
            indices,
            percent_columns: wanted
                .iter()
                .filter_map(|&column| Some((column, largest_percentage(grid, rows, column)?)))
                .collect(),
            dash_is_zero: notes.into_iter().any(defines_dash) || legend.dash_is_zero,
            percent_cells: v0_1::PercentCells::new(book, grid),
        }
    }

    /// Whether a cell holds a number, alone or after an index as in `IPCA + 7,10%`.
    pub fn is_numeral(&self, cell: Cell<'_>) -> bool {
        self.grid
            .is_number(cell.text().map_or(cell, |text| Cell::Text(split_index(text).map_or(text, |(_, rest)| rest))))
    }

    /// Reads the number in a cell, or `None` if the cell is a gap.
    #[inline]
    pub fn read(&self, row: usize, column: usize) -> Outcome<Option<Written>> {
        let mark = self.mark.filter(|_| self.options.missing.is_empty() && self.declared_gaps.is_empty());
        match mark.and_then(|mark| bare_number(self.grid.bytes_in_place(row, column)?, mark)) {
            Some(number) => Ok(Some((number, None))),
            None => self.read_cell(row, column),
        }
    }

    fn read_cell(&self, row: usize, column: usize) -> Outcome<Option<Written>> {
        let cell = self.grid.cell(row, column);
        if cell.text().is_some_and(|text| self.options.missing.iter().any(|gap| gap.eq_ignore_ascii_case(text))) {
            return Ok(None);
        }
        if self.dash_is_zero && cell.text() == Some("-") {
            return Ok(Some((Decimal::ZERO, None)));
        }
        if self.grid.is_gap(cell) {
            return Ok(None);
        }
        let written = match cell {
            Cell::Percent(float) => {
                (from_float(float).ok_or_else(|| self.refuse_cell(row, column))?, Some(Scale::Fraction))
            }
            Cell::Float(float) => (
                from_float(float).ok_or_else(|| self.refuse_cell(row, column))?,
                self.is_fraction(row, column, float).then_some(Scale::Fraction),
            ),
            _ => {
                let text = without_index(cell.text().unwrap_or_default(), self.indices);
                self.grid
                    .numeral(text, |numeral| self.read_numeral(numeral, row, column))
                    .ok_or_else(|| self.refuse_cell(row, column))??
            }
        };
        Ok((!self.missing.contains(&written.0) && !self.declared_gaps.contains(&written.0)).then_some(written))
    }

    fn refuse_cell(&self, row: usize, column: usize) -> Problems {
        let (grid, text) = (self.grid, self.grid.cell(row, column).show());
        let problem = error(m::bad_cell(&text, grid.name(), grid.line(row))).at(&grid.place(row, column));
        match split_index(&text).filter(|(_, rest)| grid.is_number(Cell::Text(rest))) {
            Some((index, _)) => problem.hint(m::yield_over_index(index)),
            None => problem.hint(m::bad_cell_hint()).settled_by("missing"),
        }
    }

    fn read_numeral(&self, numeral: Numeral<'_>, row: usize, column: usize) -> Outcome<Written> {
        let (grid, cell) = (self.grid, || self.grid.cell(row, column));
        let ask_mark =
            |message| error(message).at(&grid.place(row, column)).hint(m::decimal_hint()).settled_by("decimal");
        let is_pointed = || self.options.decimal.is_none() && matches!(cell(), Cell::Pointed(_));
        let mark = match self.mark {
            Some(mark) => mark,
            None if !is_pointed() && numeral.is_ambiguous() => {
                return Err(ask_mark(m::ambiguous_decimal(cell().show(), grid.name())));
            }
            None => Mark::Point,
        };
        match numeral.read(mark) {
            Some(number) => Ok((number, numeral.scale)),
            None if numeral.is_readable() => {
                Err(ask_mark(m::other_decimal_mark(cell().show(), grid.name(), mark.sign())))
            }
            None => Err(self.refuse_cell(row, column)),
        }
    }

    /// Whether a number with no `%` in its cell is a fraction all the same.
    fn is_fraction(&self, row: usize, column: usize, float: f64) -> bool {
        if !self.grid.release.infers_lost_percent_formats() {
            return self.percent_cells.is_fraction((row, column), float, self.options);
        }
        // A fraction that lost its `%` format is about as large as the column's others, not a hundred times larger.
        self.percent_columns
            .iter()
            .any(|(percent_column, largest)| *percent_column == column && float.abs() <= 3.0 * largest)
    }

    /// The doubt about whole numbers among texts with a decimal point. A spreadsheet in Portuguese that opens a file in
    /// English takes `229.875` for thousands, and leaves `231.5` as text.
    pub fn doubt_thousandfold(&self, rows: &[usize], column: usize) -> Problems {
        let cells = || {
            rows.iter().take_while(|_| self.grid.separator.is_none()).map(|row| (*row, self.grid.cell(*row, column)))
        };
        let size = |row: usize| Some(self.read(row, column).ok()??.0.abs());
        let pointed = cells()
            .filter(|(_, cell)| self.mark == Some(Mark::Point) && cell.text().is_some_and(|text| text.contains('.')));
        let Some(largest) = pointed.filter_map(|(row, _)| size(row)).max() else { return Problems::default() };
        let is_swollen =
            |size: Decimal| size.is_integer() && size >= Decimal::ONE_THOUSAND && size / Decimal::TEN > largest;
        let kept = Named::new(&self.options.keep, self.grid);
        let numbers =
            cells().filter(|(row, cell)| matches!(cell, Cell::Float(_)) && !kept.covers(*row)).map(|(row, _)| row);
        let rows: Vec<usize> = numbers.filter(|row| size(*row).is_some_and(is_swollen)).collect();
        let message = m::values_may_be_thousandfold(self.grid.name(), self.grid.lines_of(&rows));
        self.grid.doubt_values(message, &rows, column, self.options).hint(m::use_the_original_file())
    }

    /// The doubt about the formulas among some cells that have no stored result, and so were read as gaps.
    pub fn doubt_uncomputed(&self, rows: &[usize], column: usize) -> Problems {
        let (grid, kept) = (self.grid, Named::new(&self.options.keep, self.grid));
        let is_open = |row: &usize| grid.cell(*row, column) == Cell::Text(UNCOMPUTED) && !kept.covers(*row);
        let rows: Vec<usize> = rows.iter().copied().take_while(|_| grid.separator.is_none()).filter(is_open).collect();
        let Some(&first) = rows.first() else { return Problems::default() };
        let answers = vec![Answer::adding("keep", grid.entries_for(&rows, self.options), m::take_them_as_gaps())];
        let message = m::formulas_uncomputed(grid.name(), grid.lines_of(&rows));
        grid.doubt(message, (first, column), &rows, answers).hint(m::recalculate_hint())
    }
}
