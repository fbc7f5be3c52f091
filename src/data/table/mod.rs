//! A table with declared columns out of a file.

mod bounds;
mod cells;

use std::sync::Arc;

pub(super) use self::bounds::{Known, heading};
use self::bounds::{body, header_row, locate};
use self::cells::Reader;
use super::book::Book;
use super::grid::Grid;
use super::numbers::Numbers;
use super::{Options, Reading, header, layout};
use crate::diagnostic::{Outcome, Problems, Span, error, missing};
use crate::formula::{Column, Keys, Panel, Scalar};
use crate::messages as m;
use crate::number::{Scale, Unit};
use crate::text::names::list;

/// A column that a table must or may have.
pub(crate) struct Field<'a> {
    /// Its name in formulas, then other headers that mean it.
    pub names: Vec<&'a str>,
    pub unit: Unit,
    /// It may be absent, or have empty cells.
    pub optional: bool,
    /// It is part of what names a row.
    pub key: bool,
}

/// The columns in declared order, and the place of each cell for later messages.
pub(crate) struct Table<'a> {
    pub panel: Panel,
    pub reading: Reading,
    grid: &'a Grid,
    pub(super) rows: Vec<usize>,
    columns: Vec<Option<usize>>,
}

impl Table<'_> {
    pub(super) fn line(&self, row: usize) -> usize {
        self.grid.line(self.rows[row])
    }

    pub fn place(&self, row: usize, field: usize) -> Span {
        self.grid.place(self.rows[row], self.columns[field].unwrap_or(0))
    }
}

pub(crate) fn read_table<'a>(book: &'a Book, options: &Options, fields: &[Field<'_>]) -> Outcome<Table<'a>> {
    read_rows(book, options, fields, None)
}

pub(super) fn read_rows<'a>(
    book: &'a Book,
    options: &Options,
    fields: &[Field<'_>],
    known: Option<Known>,
) -> Outcome<Table<'a>> {
    let required = fields.iter().filter(|field| !field.optional).count();
    let grid = book.grid(options.sheet.as_deref(), |grid| header_row(grid, fields).1 >= required.max(1))?;
    if grid.height() == 0 {
        return Err(grid.refuse(m::no_rows(grid.name())));
    }
    let known = known.unwrap_or_else(|| Known { header: header_row(grid, fields).0, body_until: 0 });
    let header = known.header;
    let labels = header::labels(grid, header..header + 1);
    let columns = locate(&labels, fields);
    let absent: Vec<&str> = fields
        .iter()
        .zip(&columns)
        .filter(|(field, column)| !field.optional && column.is_none())
        .map(|(field, _)| field.names[0])
        .collect();
    if !absent.is_empty() {
        let wanted: Vec<String> =
            fields.iter().map(|field| list(field.names.iter().take(2)).replace(", ", " / ")).collect();
        return Err(error(m::columns_absent(grid.name(), list(absent)))
            .at(&grid.place(header, 0))
            .hint(m::expected_headers(wanted.join(", "))));
    }
    let all = body(grid, known, fields, &columns);
    if grid.sheet.is_some() && header + 1 == grid.height() {
        return Err(missing(m::sheet_is_empty(grid.name())).at(&Span::file(grid.name())).hint(m::fill_the_sheet()));
    }
    if all.is_empty() {
        return Err(grid.refuse(m::no_rows(grid.name())));
    }
    let mut reading = Reading::new(book, grid, header..header + 1, &all);
    layout::overlong_row(grid, header..header + 1, &all).or(())?;
    let numeric: Vec<usize> = fields
        .iter()
        .zip(&columns)
        .filter(|(field, _)| field.unit.is_numeric())
        .filter_map(|(_, column)| *column)
        .collect();
    let rated = Options { unit: options.unit.or(Some(Scale::Percent)), ..options.clone() };
    let numbers = Numbers::new(book, grid, &rated, &all, &numeric, &[]);
    let rows = header::select(grid, &labels, all, &options.filters)?;
    let reader = Reader { grid, rows: &rows, numbers: &numbers, options, labels: &labels };
    let cells = Problems::gather(fields.iter().zip(&columns).map(|(field, column)| match column {
        Some(column) => reader.cells(field, *column, &mut reading),
        None => Ok(vec![Scalar::Blank; rows.len()]),
    }))?;
    let keys = Keys::named(reader.row_names(fields, &cells, &columns)?);
    let column = |cells: Vec<Scalar>| Arc::new(Column { keys: keys.clone(), cells, filtered: Vec::new() });
    let panel = Panel {
        columns: fields.iter().zip(cells).map(|(field, cells)| (field.names[0].into(), column(cells))).collect(),
        filtered: Vec::new(),
    };
    reading.columns = columns.iter().flatten().map(|&column| header::name(&labels, column)).collect();
    reading.decimal = numbers.mark;
    reading.remarks.extend(options.filters.iter().map(|(name, text)| m::only_rows_where(name, text)));
    Ok(Table { panel, reading, grid, rows, columns })
}
