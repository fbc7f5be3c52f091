//! XLSX, XLS and ODS.

use std::collections::BTreeSet;
use std::io::Cursor;

use calamine::{Data, DataRef, Ods, Reader, Sheets, Xls, XlsError, XlsOptions, Xlsx};
use jiff::civil::Date;

use super::book::Book;
use super::extent::{self, Demand};
use super::grid::{Cell, Grid};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages as m;
use crate::support::limits::WORKBOOK_CELLS;

type Opened<'a> = Sheets<Cursor<&'a [u8]>>;

fn open(bytes: &[u8]) -> Result<(&'static str, Opened<'_>), calamine::Error> {
    let head = &bytes[..bytes.len().min(200)];
    Ok(if !bytes.starts_with(b"PK") {
        let mut options = XlsOptions::default();
        options.max_cells = WORKBOOK_CELLS;
        ("XLS", Sheets::Xls(Xls::new_with_options(Cursor::new(bytes), options)?))
    } else if head.windows(12).any(|window| window == b"opendocument") {
        ("ODS", Sheets::Ods(Ods::new(Cursor::new(bytes))?))
    } else {
        match Xlsx::new(Cursor::new(bytes)) {
            Ok(workbook) if !workbook.sheet_names().is_empty() => ("XLSX", Sheets::Xlsx(workbook)),
            Ok(_) => ("ODS", Sheets::Ods(Ods::new(Cursor::new(bytes))?)),
            Err(cause) => ("ODS", Sheets::Ods(Ods::new(Cursor::new(bytes)).map_err(|_| cause)?)),
        }
    })
}

fn refuse(name: &str, cause: impl Into<calamine::Error>) -> Problems {
    match cause.into() {
        calamine::Error::Xls(XlsError::CellLimitExceeded { .. }) => extent::too_many_cells(name, WORKBOOK_CELLS),
        cause => error(m::unreadable_workbook(name, cause.to_string())).at(&Span::file(name)).hint(m::workbook_hint()),
    }
}

/// Reads only the cells that are there, measuring as it goes, where a range would first fill the whole rectangle.
fn fill_sparse(
    grid: &mut Grid,
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
    demand: &mut Demand<'_>,
) -> Outcome<()> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(|cause| refuse(&grid.file, cause))?;
    let mut found = Vec::new();
    demand.next_sheet();
    while let Some(next) = reader.next_cell().map_err(|cause| refuse(&grid.file, cause))? {
        let (row, column) = next.get_position();
        let text = match next.get_value() {
            DataRef::Empty => continue,
            DataRef::SharedString(text) => text.len(),
            _ => 0,
        };
        demand.add(row as usize + 1, column as usize + 1, text)?;
        found.push(next);
    }
    found.sort_by_key(calamine::Cell::get_position);
    let mut values = Vec::new();
    for row in found.chunk_by(|one, other| one.get_position().0 == other.get_position().0) {
        values.clear();
        for own in row {
            values.resize(own.get_position().1 as usize, Data::Empty);
            values.push(own.get_value().clone().into());
        }
        grid.push(row[0].get_position().0 as usize + 1, values.iter().map(cell));
    }
    Ok(())
}

fn fill(grid: &mut Grid, range: &calamine::Range<Data>) {
    let (top, left) = range.start().unwrap_or_default();
    for (index, row) in range.rows().enumerate() {
        grid.push(
            top as usize + index + 1,
            std::iter::repeat_n(Cell::Empty, left as usize).chain(row.iter().map(cell)),
        );
    }
}

pub(super) fn parse(name: &str, bytes: &[u8]) -> Outcome<(&'static str, Vec<Grid>)> {
    if bytes.starts_with(b"PK") {
        extent::check_archive(name, bytes)?;
    } else {
        extent::check_binary(name, bytes)?;
    }
    let (format, mut workbook) = open(bytes).map_err(|cause| refuse(name, cause))?;
    let from_1904 = match &workbook {
        Sheets::Xlsx(workbook) => workbook.has_1904_epoch(),
        Sheets::Xls(workbook) => workbook.has_1904_epoch(),
        _ => false,
    };
    let sheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    let (mut grids, mut demand) = (Vec::new(), Demand::new(name));
    for sheet in sheets.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
        let mut grid = Grid::new(name);
        match &mut workbook {
            Sheets::Xlsx(workbook) => fill_sparse(&mut grid, workbook, &sheet, &mut demand)?,
            other => fill(&mut grid, &other.worksheet_range(&sheet).map_err(|cause| refuse(name, cause))?),
        }
        (grid.sheet, grid.from_1904) = (Some(sheet), from_1904);
        if grid.height() > 0 {
            grids.push(grid);
        }
    }
    Ok((format, grids))
}

fn cell(data: &Data) -> Cell<'_> {
    match data {
        Data::Empty => Cell::Empty,
        Data::Int(whole) => Cell::Float(*whole as f64),
        Data::Float(float) => Cell::Float(*float),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => Cell::from_text(text, false),
        Data::Bool(truth) => Cell::Text(if *truth { "TRUE" } else { "FALSE" }),
        Data::Error(calamine::CellErrorType::NA) => Cell::Text("#N/A"),
        Data::Error(_) => Cell::Text("#ERROR!"),
        Data::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            let date = Date::new(year as i16, month as i8, day as i8)
                .ok()
                .filter(|_| moment.is_datetime() && moment.as_f64() >= 1.0);
            date.map_or(Cell::Text("#DATE!"), Cell::Date)
        }
    }
}

/// The lines and columns of the cells that an XLSX shows with `%`, whose floats are therefore fractions.
/// This reads the sheet again, so it is asked only when the answer could matter.
pub(super) fn percent_cells(book: &Book, grid: &Grid) -> BTreeSet<(usize, usize)> {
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
    let own = book.grids.iter().filter(|own| own.sheet == grid.sheet);
    own.flat_map(|own| {
        (0..own.height()).flat_map(move |row| (0..own.length(row)).map(move |column| (own.line(row), column)))
    })
    .filter(is_shown)
    .collect()
}
