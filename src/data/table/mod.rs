//! A table with declared columns out of a file.

mod cells;
mod column_doubts;
mod columns;
mod outline;
mod repeated_records;
mod rows;
mod rows_set_apart;
mod subtotals;
mod summaries;
mod transposed;
mod unread_records;
mod v0_1;

use std::borrow::Cow;
use std::sync::Arc;

use self::cells::Reader;
use self::columns::{header_rows, locate};
pub(crate) use self::outline::{Outline, outline};
use self::rows::Sorter;
use self::rows_set_apart::Records;
use self::transposed::transposed;
use super::book::Book;
use super::grid::Grid;
use super::numbers::Numbers;
use super::selection::select_rows;
use super::{Options, Reading, doubts, header, layout};
use crate::diagnostic::{Answer, Outcome, Problems, Span, error, missing};
use crate::formula::{Column, Keys, Panel, Scalar};
use crate::messages as m;
use crate::number::{Scale, Unit};
use crate::text::names::list;

/// How many columns are offered for a field that was not found.
const MOST_OFFERED_COLUMNS: usize = 24;

/// A column that a table must or may have.
pub(crate) struct Field<'a> {
    /// The field's name in formulas, followed by the other headers that it may have.
    pub names: Vec<&'a str>,
    pub unit: Unit,
    /// Whether the column may be absent or have empty cells.
    pub optional: bool,
    /// Whether the field is part of the key that names a row.
    pub key: bool,
    /// The header that the case gives for the field, which replaces `names`.
    pub header: Option<&'a str>,
    /// The price indices over which its yields may be written.
    pub over: &'a [String],
    /// Words which show that a header names another quantity, though it starts like this field's name.
    pub mistaken_for: &'a [String],
}

impl<'a> Field<'a> {
    /// Makes a required field that is not part of the key.
    pub fn new(names: Vec<&'a str>, unit: Unit) -> Self {
        Self { names, unit, optional: false, key: false, header: None, over: &[], mistaken_for: &[] }
    }
}

/// What a tally has found out about its grid, whose blank lines are not the file's.
#[derive(Clone, Copy)]
pub(super) struct TalliedBounds {
    pub header: usize,
    /// Every row above this line is data.
    pub body_until: usize,
}

/// The header's last row, and each field's column.
pub(super) fn locate_header(grid: &Grid, fields: &[Field<'_>]) -> (usize, Vec<Option<usize>>) {
    let (header, _) = header_rows(grid, fields);
    (header.end - 1, locate(grid, &header::labels(grid, header), fields))
}

/// The columns in declared order, and the place of each cell for later messages.
pub(crate) struct Table<'a> {
    pub panel: Panel,
    pub reading: Reading,
    grid: Cow<'a, Grid>,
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
    read_rows(book, options, fields, None, false)
}

fn require_columns(
    grid: &Grid,
    header: usize,
    labels: &[header::Label],
    fields: &[Field<'_>],
    columns: &[Option<usize>],
) -> Outcome<()> {
    let lacking = || fields.iter().zip(columns).filter(|(_, column)| column.is_none()).map(|(field, _)| field);
    let misnamed = lacking().filter_map(|field| {
        header::column(grid, labels, field.header.filter(|name| !name.is_empty())?, "columns").err()
    });
    misnamed.collect::<Problems>().or(())?;
    let absent: Vec<&str> = lacking().filter(|field| !field.optional).map(|field| field.names[0]).collect();
    let Some(first) = absent.first() else { return Ok(()) };
    let wanted: Vec<String> =
        fields.iter().map(|field| list(field.names.iter().take(2)).replace(", ", " / ")).collect();
    let spare = (0..labels.len()).filter(|column| !columns.contains(&Some(*column)) && !labels[*column].is_empty());
    let answers: Vec<Answer> = spare
        .map(|column| header::unique_name(labels, column))
        .map(|name| Answer::mapping(first, &name, m::column_is_the_field(&name)))
        .take(MOST_OFFERED_COLUMNS)
        .collect();
    let problem = error(m::columns_absent(grid.name(), list(&absent))).at(&grid.place(header, 0));
    let rows: Vec<usize> = (header..grid.height()).take(4).collect();
    let problem = if answers.is_empty() { problem } else { problem.doubt(answers, grid.preview_rows(&rows)) };
    Err(problem.hint(m::expected_headers(wanted.join(", "))).hint(m::or_say_which_cells()))
}

pub(super) fn read_rows<'a>(
    book: &'a Book,
    options: &Options,
    fields: &[Field<'_>],
    known: Option<TalliedBounds>,
    is_tally: bool,
) -> Outcome<Table<'a>> {
    let required = fields.iter().filter(|field| !field.optional).count().max(1);
    let holds = |grid: &Grid| header_rows(grid, fields).1 >= required || transposed(grid, fields).is_some();
    let sheet = book.grid(options, holds)?;
    let (prepared, remarks) = doubts::prepare(sheet, options, |grid| transposed(grid, fields))?;
    let grid = &*prepared;
    if grid.height() == 0 {
        return Err(grid.refuse(m::no_rows(grid.name())));
    }
    let header = if grid.release.searches_tally_headers() {
        header_rows(grid, fields).0
    } else {
        v0_1::tally_header(grid, fields, known)
    };
    let (last, labels) = (header.end - 1, header::labels(grid, header.clone()));
    let columns = locate(grid, &labels, fields);
    require_columns(grid, last, &labels, fields, &columns)
        .map_err(|problems| book.offer_sheets(problems, options, holds))?;
    if grid.sheet.is_some() && header.end == grid.height() {
        return Err(missing(m::sheet_is_empty(grid.name())).at(&Span::file(grid.name())).hint(m::fill_the_sheet()));
    }
    let numeric = fields.iter().zip(&columns).filter(|(field, _)| field.unit.is_numeric());
    let numeric: Vec<usize> = numeric.filter_map(|(_, column)| *column).collect();
    let rated = Options { unit: options.unit.or(Some(Scale::Percent)), ..options.clone() };
    let indices: Vec<&str> = fields.iter().flat_map(|field| field.over).map(String::as_str).collect();
    let numbers_of = |rows: &[usize]| Numbers::new(book, grid, &rated, rows, &numeric, &[], &indices);
    let body_until = known.map_or(0, |known| known.body_until);
    let body = if grid.release.sorts_table_rows() {
        let numbers = &numbers_of(&(header.end..grid.height()).collect::<Vec<_>>());
        let tallied_until = is_tally.then_some(body_until);
        Sorter { grid, header: header.clone(), fields, columns: &columns, options, numbers, tallied_until }
            .body(&book.grids)
    } else {
        v0_1::body(grid, TalliedBounds { header: last, body_until }, fields, &columns)
    };
    if body.records.is_empty() {
        return Err(grid.refuse(m::no_rows(grid.name())));
    }
    let mut reading = Reading::new(book, grid, header.clone(), &body.records);
    layout::refuse_overlong_row(grid, header.clone(), &body.records).or(())?;
    let (numbers, rows) = (numbers_of(&body.records), select_rows(grid, &labels, body.records.clone(), options)?);
    let mut doubts = Vec::new();
    let records = Records { grid, labels: &labels, rows: &rows, fields, found: &columns, numbers: &numbers };
    if grid.release.doubts_tables() {
        doubts.extend([column_doubts::doubts(grid, header.clone(), &labels, fields, &columns), body.doubts.clone()]);
        doubts.extend((!is_tally).then(|| records.doubt_set_apart(options)));
    }
    if grid.release.doubts_implausible_tables() && !is_tally {
        doubts.push(records.doubt_repeats(header.start, &body.repeated_headers, options));
        doubts.extend(numeric.iter().map(|column| numbers.doubt_thousandfold(&rows, *column)));
    }
    doubts.push(grid.doubt_hidden(&rows, options));
    reading.warnings = doubts.into_iter().collect::<Problems>().into_warnings()?;
    reading.remarks = [remarks, body.remarks.clone()].concat();
    let has_second_key = fields.iter().filter(|field| field.key).count() > 1;
    let reader = Reader { grid, rows: &rows, body: &body, numbers: &numbers, options, labels: &labels, has_second_key };
    let read = fields.iter().zip(&columns).map(|(field, column)| match column {
        Some(column) => reader.cells(field, *column, &mut reading),
        None => Ok(vec![Scalar::Blank; rows.len()]),
    });
    let named = Problems::gather(read).and_then(|cells| Ok((reader.row_names(fields, &cells, &columns)?, cells)));
    // The doubts are reported with the errors, since a row in doubt may have caused them.
    let (names, cells) =
        named.map_err(|problems| [reading.warnings.clone(), problems].into_iter().collect::<Problems>())?;
    let keys = Keys::named(names);
    let column = |cells: Vec<Scalar>| Arc::new(Column { keys: keys.clone(), cells, filtered: Vec::new() });
    let panel = Panel {
        columns: fields.iter().zip(cells).map(|(field, cells)| (field.names[0].into(), column(cells))).collect(),
        filtered: Vec::new(),
    };
    reading.columns = columns.iter().flatten().map(|&column| header::name(&labels, column)).collect();
    reading.decimal = numbers.mark;
    reading.remarks.extend(options.filter_remarks());
    let mapped = fields.iter().zip(&columns).filter(|(field, _)| field.header.is_some());
    reading.remarks.extend(mapped.map(|(field, column)| {
        let label = field.names[field.names.len() - 1];
        column.map_or_else(|| m::field_absent(label), |column| m::field_is_in(label, header::name(&labels, column)))
    }));
    drop(numbers);
    Ok(Table { panel, reading, grid: prepared, rows, columns })
}
