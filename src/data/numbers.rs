//! Cells to numbers, with one decimal mark for the whole file.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use rust_decimal::Decimal;

use super::book::Book;
use super::grid::{Cell, Grid};
use super::{Options, workbook};
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::number::{Mark, Numeral, Scale, Typed, from_float};

/// What publishers write where there is no value.
const GAPS: [&str; 17] =
    [".", "..", "...", "…", "-", "--", "–", "—", "na", "n/a", "#n/a", "#n/d", "n/d", "nd", "nan", "null", "none"];

pub(super) fn is_gap(cell: Cell<'_>) -> bool {
    cell.is_empty()
        || cell.text().is_some_and(|text| text.len() <= 4 && GAPS.iter().any(|gap| gap.eq_ignore_ascii_case(text)))
}

pub(super) fn is_number(cell: Cell<'_>) -> bool {
    matches!(cell, Cell::Float(_)) || cell.text().and_then(Numeral::split).is_some_and(|numeral| numeral.is_readable())
}

pub(super) struct Numbers<'a> {
    book: &'a Book,
    grid: &'a Grid,
    options: &'a Options,
    pub mark: Option<Mark>,
    missing: Vec<Decimal>,
    /// IBGE's tables carry a legend that defines `-` as zero.
    pub dash_is_zero: bool,
    percent_cells: OnceCell<BTreeSet<(usize, usize)>>,
}

/// A number as written, and its own scale if the cell shows one.
pub(super) type Written = (Decimal, Option<Scale>);

impl<'a> Numbers<'a> {
    /// Decides the mark from the `wanted` columns of `rows` or, if they do not show it, from the `others`.
    pub fn new(
        book: &'a Book,
        grid: &'a Grid,
        options: &'a Options,
        rows: &[usize],
        wanted: &[usize],
        others: &[usize],
    ) -> Self {
        let votes = |columns: &[usize]| {
            let (mut commas, mut points) = (0_usize, 0_usize);
            for cell in rows.iter().flat_map(|&row| columns.iter().map(move |&column| grid.cell(row, column))) {
                match cell {
                    Cell::Pointed(text) if text.contains('.') && is_number(cell) => points += 1,
                    Cell::Text(text) => match Numeral::split(text).and_then(|numeral| numeral.evidence()) {
                        Some(Mark::Comma) => commas += 1,
                        Some(Mark::Point) => points += 1,
                        None => {}
                    },
                    _ => {}
                }
                // A clear lead settles it. A later cell that disagrees is refused when it is read.
                if commas.abs_diff(points) > 100 {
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
        Self {
            book,
            grid,
            options,
            mark,
            missing: options.missing.iter().filter_map(|text| Some(Typed::parse(text)?.value)).collect(),
            dash_is_zero: notes.into_iter().any(defines_dash),
            percent_cells: OnceCell::new(),
        }
    }

    /// `None` for a gap.
    pub fn read(&self, row: usize, column: usize) -> Outcome<Option<Written>> {
        let cell = self.grid.cell(row, column);
        if cell.text().is_some_and(|text| self.options.missing.iter().any(|gap| gap.eq_ignore_ascii_case(text))) {
            return Ok(None);
        }
        if self.dash_is_zero && cell.text() == Some("-") {
            return Ok(Some((Decimal::ZERO, None)));
        }
        if is_gap(cell) {
            return Ok(None);
        }
        let refuse = |message| error(message).at(&self.grid.place(row, column));
        let bad = || {
            refuse(m::bad_cell(cell.show(), self.grid.name(), self.grid.line(row)))
                .hint(m::bad_cell_hint())
                .settled_by("missing")
        };
        let written = match cell {
            Cell::Float(float) => (
                from_float(float).ok_or_else(bad)?,
                self.shown_as_percent(row, column, float).then_some(Scale::Fraction),
            ),
            _ => {
                let numeral = cell.text().and_then(Numeral::split).ok_or_else(bad)?;
                let mark = match (cell, self.mark) {
                    (Cell::Pointed(_), _) if self.options.decimal.is_none() && self.mark != Some(Mark::Comma) => {
                        Mark::Point
                    }
                    (_, Some(mark)) => mark,
                    _ if numeral.is_ambiguous() => {
                        return Err(refuse(m::ambiguous_decimal(cell.show(), self.grid.name()))
                            .hint(m::decimal_hint())
                            .settled_by("decimal"));
                    }
                    _ => Mark::Point,
                };
                let conflicting = || {
                    refuse(m::other_decimal_mark(cell.show(), self.grid.name(), mark.sign()))
                        .hint(m::decimal_hint())
                        .settled_by("decimal")
                };
                (
                    numeral.read(mark).ok_or_else(|| if numeral.is_readable() { conflicting() } else { bad() })?,
                    numeral.scale,
                )
            }
        };
        Ok((!self.missing.contains(&written.0)).then_some(written))
    }

    fn shown_as_percent(&self, row: usize, column: usize, float: f64) -> bool {
        let could_matter = matches!(self.options.unit, Some(Scale::Percent | Scale::BasisPoints)) && float.abs() < 10.0;
        could_matter
            && self
                .percent_cells
                .get_or_init(|| workbook::percent_cells(self.book, self.grid))
                .contains(&(self.grid.line(row), column))
    }
}
