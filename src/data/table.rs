//! A table with declared columns out of a file.

use std::collections::BTreeMap;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::book::Book;
use super::grid::Grid;
use super::header::{self, Label};
use super::numbers::{Numbers, is_gap, is_number};
use super::series::MOST_REPORTED;
use super::{Options, Reading, dates, layout};
use crate::diagnostic::{Outcome, Problems, Span, error, missing};
use crate::formula::{Column, Keys, Panel, Scalar};
use crate::messages as m;
use crate::names::{fold, list};
use crate::number::{Scale, Unit};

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

/// What a tally has found out about its grid, whose blank lines are not the file's.
#[derive(Clone, Copy)]
pub(super) struct Known {
    pub header: usize,
    /// Every row above this line is data.
    pub body_until: usize,
}

impl Table<'_> {
    pub(super) fn line(&self, row: usize) -> usize {
        self.grid.line(self.rows[row])
    }

    pub fn place(&self, row: usize, field: usize) -> Span {
        self.grid.place(self.rows[row], self.columns[field].unwrap_or(0))
    }
}

/// Each field's column: by an exact header first, then by a unique prefix that no other field has claimed.
fn locate(labels: &[Label], fields: &[Field<'_>]) -> Vec<Option<usize>> {
    let forms: Vec<String> = labels.iter().map(|label| label.forms()[0].clone()).collect();
    let exact: Vec<Option<usize>> = fields
        .iter()
        .map(|field| field.names.iter().find_map(|name| forms.iter().position(|form| *form == fold(name))))
        .collect();
    let loose = |field: &Field<'_>| {
        field
            .names
            .iter()
            .find_map(|name| header::find(labels, name).ok().filter(|column| !exact.contains(&Some(*column))))
    };
    fields.iter().zip(&exact).map(|(field, found)| found.or_else(|| loose(field))).collect()
}

/// The early row that names the most fields, and how many.
fn header_row(grid: &Grid, fields: &[Field<'_>]) -> (usize, usize) {
    let named = |row: usize| locate(&header::labels(grid, row..row + 1), fields).into_iter().flatten().count();
    (0..grid.height().min(40)).map(|row| (row, named(row))).rev().max_by_key(|(_, count)| *count).unwrap_or((0, 0))
}

/// The header's row, and each field's column.
pub(super) fn heading(grid: &Grid, fields: &[Field<'_>]) -> (usize, Vec<Option<usize>>) {
    let (header, _) = header_row(grid, fields);
    (header, locate(&header::labels(grid, header..header + 1), fields))
}

/// The rows below the header, down to the notes, a total or another table.
fn body(
    grid: &Grid,
    Known { header, body_until }: Known,
    fields: &[Field<'_>],
    columns: &[Option<usize>],
) -> Vec<usize> {
    let own = |row: usize| {
        fields.iter().zip(columns).filter_map(move |(field, column)| Some((field, grid.cell(row, (*column)?))))
    };
    let numeric = own(header).any(|(field, _)| field.unit.is_numeric());
    let has_values = |row: usize| {
        own(row)
            .any(|(field, cell)| if numeric { field.unit.is_numeric() && is_number(cell) } else { !cell.is_empty() })
    };
    let opening =
        |row: usize| grid.row(row).find(|cell| !cell.is_empty()).map(|cell| fold(&cell.show())).unwrap_or_default();
    let closes = |row: usize| {
        let opening = opening(row);
        let summary =
            ["total", "totalgeral", "soma", "media", "mean", "average"].contains(&opening.trim_end_matches(':'));
        summary
            || ["fonte", "source", "nota", "note", "notas", "obs"]
                .contains(&opening.split([':', '.']).next().unwrap_or_default())
    };
    let certain = header + 1 + (header + 1..grid.height()).take_while(|&row| grid.line(row) < body_until).count();
    let is_filled = |&row: &usize| own(row).any(|(_, cell)| !cell.is_empty());
    let mut rows: Vec<usize> = (header + 1..certain).filter(is_filled).collect();
    let mut pending = certain;
    for row in certain..grid.height() {
        let worded = !has_values(row)
            && grid.row(row).filter(|cell| !is_gap(*cell)).count() > 1
            && !grid.row(row).any(is_number);
        if !rows.is_empty() && worded && (grid.follows_blank(row) || row > pending) {
            break;
        }
        // A row that only lacks its values is kept if it follows the others directly, so that it is reported.
        let reads_as_note = |text: String| {
            text.len() > 30
                || text.contains([':', '%'])
                || text.starts_with(['*', '('])
                || (text.ends_with('.') && !text.ends_with(".a."))
        };
        let adjoins =
            row == pending && !grid.follows_blank(row) && (grid.length(row) > 1 || !reads_as_note(opening(row)));
        if !closes(row) && (has_values(row) || adjoins) {
            rows.extend((pending..=row).filter(is_filled));
            pending = row + 1;
        }
    }
    rows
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

struct Reader<'a> {
    grid: &'a Grid,
    rows: &'a [usize],
    numbers: &'a Numbers<'a>,
    options: &'a Options,
    labels: &'a [Label],
}

impl Reader<'_> {
    fn cells(&self, field: &Field<'_>, column: usize, reading: &mut Reading) -> Outcome<Vec<Scalar>> {
        let cells = match field.unit {
            unit if unit.is_numeric() => self.numbers(field, column)?,
            unit if unit.is_date() => self.dates(column, reading)?,
            _ => self
                .rows
                .iter()
                .map(|&row| self.grid.cell(row, column))
                .map(|cell| if cell.is_empty() { Scalar::Blank } else { Scalar::Text(cell.show().into()) })
                .collect(),
        };
        match cells.iter().position(|cell| *cell == Scalar::Blank && !field.optional).map(|index| self.rows[index]) {
            Some(row) => Err(error(m::empty_cell(field.names[0], self.grid.name(), self.grid.line(row)))
                .at(&self.grid.place(row, column))
                .hint(m::fill_or_remove_row())),
            None => Ok(cells),
        }
    }

    fn numbers(&self, field: &Field<'_>, column: usize) -> Outcome<Vec<Scalar>> {
        let (mut written, mut problems) = (Vec::new(), Problems::default());
        for &row in self.rows {
            written.extend(problems.keep(self.numbers.read(row, column)));
            if problems.iter().len() >= MOST_REPORTED {
                break;
            }
        }
        problems.or(())?;
        let header = header::name(self.labels, column);
        let bare = || {
            written.iter().enumerate().filter_map(|(index, cell)| {
                cell.filter(|(number, own)| own.is_none() && !number.is_zero()).map(|(number, _)| (index, number))
            })
        };
        let undeclared = field.unit.is_rate() && self.options.unit.is_none() && !header.contains('%');
        if let Some((index, _)) =
            bare().next().filter(|_| undeclared && bare().all(|(_, number)| number.abs() <= Decimal::ONE))
        {
            let row = self.rows[index];
            let message = m::fraction_or_percent(self.grid.cell(row, column).show(), header);
            return Err(error(message).at(&self.grid.place(row, column)).hint(m::unit_hint()).settled_by("unit"));
        }
        let scale = if field.unit.is_rate() { self.options.unit.unwrap_or(Scale::Percent) } else { Scale::Number };
        let cell = |(written, &row): (Option<(Decimal, Option<Scale>)>, &usize)| match written
            .map(|(number, own)| own.unwrap_or(scale).apply(number))
        {
            Some(number) if field.unit.is_whole() && !number.is_integer() => {
                Err(error(m::not_whole(field.names[0], self.grid.cell(row, column).show()))
                    .at(&self.grid.place(row, column)))
            }
            number => Ok(number.map_or(Scalar::Blank, Scalar::Number)),
        };
        written.into_iter().zip(self.rows).map(cell).collect()
    }

    fn dates(&self, column: usize, reading: &mut Reading) -> Outcome<Vec<Scalar>> {
        let grid = self.grid;
        let filled: Vec<usize> = self.rows.iter().copied().filter(|&row| !is_gap(grid.cell(row, column))).collect();
        let read = |&row: &usize| {
            let cell = grid.cell(row, column);
            let bad = || {
                error(m::bad_date_cell(cell.show(), grid.name(), grid.line(row)))
                    .at(&grid.place(row, column))
                    .hint(m::no_dates_hint())
            };
            dates::written(cell).or_else(|| dates::serial(cell, grid.from_1904)).ok_or_else(bad)
        };
        let written = filled.iter().map(read).collect::<Outcome<Vec<_>>>()?;
        let resolved = dates::resolve(grid, column, &filled, &written, self.options.date_order)?;
        reading.warnings.add(resolved.warnings);
        reading.date_order = reading.date_order.or(resolved.order);
        Ok(self
            .rows
            .iter()
            .map(|row| filled.binary_search(row).map_or(Scalar::Blank, |index| Scalar::Date(resolved.dates[index])))
            .collect())
    }

    /// The key cells of each row, which must not repeat; without a key, the row's number.
    fn row_names(
        &self,
        fields: &[Field<'_>],
        cells: &[Vec<Scalar>],
        columns: &[Option<usize>],
    ) -> Outcome<Vec<Arc<str>>> {
        let keys: Vec<usize> = (0..fields.len()).filter(|&index| fields[index].key).collect();
        let mut seen: BTreeMap<String, usize> = BTreeMap::new();
        let mut name = |(index, &row): (usize, &usize)| {
            let Some(&first_key) = keys.first() else { return Ok((index + 1).to_string().into()) };
            let name = keys.iter().map(|&key| cells[key][index].to_string()).collect::<Vec<_>>().join(" ");
            match seen.insert(fold(&name), row) {
                Some(earlier) => {
                    Err(error(m::repeated_row(self.grid.name(), &name, self.grid.line(earlier), self.grid.line(row)))
                        .at(&self.grid.place(row, columns[first_key].unwrap_or(0)))
                        .hint(m::remove_repeated_row()))
                }
                None => Ok(name.into()),
            }
        };
        self.rows.iter().enumerate().map(&mut name).collect()
    }
}
