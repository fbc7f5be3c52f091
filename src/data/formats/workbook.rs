//! XLSX, XLS and ODS.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, DataRef, Ods, Reader, Sheets, Xls, XlsError, XlsOptions, Xlsx};
use jiff::civil::Date;

use super::extent::{self, Demand};
use super::marks::is_percent_format;
use super::xlsx::Package;
use super::{biff, ods, v0_1};
use crate::data::grid::{Cell, Grid};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages as m;
use crate::release::Release;
use crate::support::containing::contain_panic;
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

/// Fills the grid from the cells that exist, checking the size as it goes. A range would allocate the whole rectangle.
fn fill_sparse(
    grid: &mut Grid,
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
    demand: &mut Demand<'_>,
) -> Outcome<()> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(|cause| refuse(&grid.file, cause))?;
    let mut found = Vec::new();
    let is_percent = |style: &calamine::Style| {
        style.number_format.as_ref().is_some_and(|format| is_percent_format(&format.format_code))
    };
    let styles: Vec<bool> = reader.styles().iter().map(is_percent).collect();
    while let Some((next, style)) = reader.next_cell_with_style_id().map_err(|cause| refuse(&grid.file, cause))? {
        let (row, column) = next.get_position();
        let text = match next.get_value() {
            DataRef::Empty => continue,
            DataRef::SharedString(text) => text.len(),
            _ => 0,
        };
        demand.add(row as usize + 1, column as usize + 1, text)?;
        found.push((next, styles.get(style) == Some(&true)));
    }
    found.sort_by_key(|(entry, _)| entry.get_position());
    let mut cells = Vec::new();
    for row in found.chunk_by(|(one, _), (other, _)| one.get_position().0 == other.get_position().0) {
        for (entry, is_percent) in row {
            cells.resize(entry.get_position().1 as usize, Cell::Empty);
            cells.push(with_percent_format(borrowed_cell(entry.get_value()), *is_percent));
        }
        grid.push(row[0].0.get_position().0 as usize + 1, cells.drain(..));
    }
    Ok(())
}

fn fill(grid: &mut Grid, range: &calamine::Range<Data>, percent: &[(usize, usize)]) {
    let (top, left) = range.start().map_or((0, 0), |(top, left)| (top as usize, left as usize));
    let mut percent = percent.iter().peekable();
    for (row, line) in range.rows().zip(top + 1..) {
        let cells = row.iter().zip(left..).map(|(data, column)| {
            while percent.next_if(|place| **place < (line, column)).is_some() {}
            with_percent_format(cell(data), percent.peek() == Some(&&(line, column)))
        });
        grid.push(line, std::iter::repeat_n(Cell::Empty, left).chain(cells));
    }
}

pub(in crate::data) fn parse(name: &str, bytes: &[u8], release: Release) -> Outcome<(&'static str, Vec<Grid>)> {
    let damaged = || error(m::unreadable_workbook(name, m::records_damaged())).at(&Span::file(name));
    contain_panic(|| read_sheets(name, bytes, release)).unwrap_or_else(|| Err(damaged().hint(m::workbook_hint())))
}

fn read_sheets(name: &str, bytes: &[u8], release: Release) -> Outcome<(&'static str, Vec<Grid>)> {
    let stream = if bytes.starts_with(b"PK") { None } else { Some(biff::stream(bytes)) };
    match &stream {
        Some(stream) => extent::check_binary(name, stream)?,
        None => extent::check_archive(name, bytes)?,
    }
    let (format, mut workbook) = open(bytes).map_err(|cause| refuse(name, cause))?;
    let (mut package, mut all_marks, sheets) = (None, BTreeMap::new(), workbook.sheets_metadata().to_vec());
    let mut from_1904 = false;
    match &workbook {
        Sheets::Xlsx(workbook) => (from_1904, package) = (workbook.has_1904_epoch(), Package::open(bytes)),
        Sheets::Xls(workbook) => {
            let names = sheets.iter().map(|sheet| sheet.name.clone());
            (from_1904, all_marks) =
                (workbook.has_1904_epoch(), names.zip(biff::marks(&stream.unwrap_or_default())).collect());
        }
        _ => all_marks = ods::marks(bytes),
    }
    let (mut grids, mut demand) = (Vec::new(), Demand::new(name));
    for sheet in sheets.into_iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet).map(|sheet| sheet.name)
    {
        let mut grid = Grid::new(name, release);
        let marks = package.as_mut().map(|package| package.marks(&sheet)).or_else(|| all_marks.remove(&sheet));
        let marks = marks.unwrap_or_default();
        demand.next_sheet();
        match &mut workbook {
            Sheets::Xlsx(workbook) => fill_sparse(&mut grid, workbook, &sheet, &mut demand)?,
            other => {
                fill(&mut grid, &other.worksheet_range(&sheet).map_err(|cause| refuse(name, cause))?, &marks.percent)
            }
        }
        (grid.sheet, grid.from_1904) = (Some(sheet), from_1904);
        let grid =
            if release.reads_cell_formats() { marks.apply(grid, &mut demand)? } else { v0_1::unformatted(&grid) };
        grids.extend(Some(grid).filter(|grid| grid.height() > 0));
    }
    Ok((format, grids))
}

fn with_percent_format(cell: Cell<'_>, is_percent: bool) -> Cell<'_> {
    match cell {
        Cell::Float(float) if is_percent => Cell::Percent(float),
        other => other,
    }
}

fn borrowed_cell<'a>(data: &'a DataRef<'_>) -> Cell<'a> {
    match data {
        DataRef::SharedString(text) => Cell::from_text(text, false),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::from_text(text, false),
        other => non_text_cell(&other.clone().into()),
    }
}

fn cell(data: &Data) -> Cell<'_> {
    match data {
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => Cell::from_text(text, false),
        other => non_text_cell(other),
    }
}

fn non_text_cell(data: &Data) -> Cell<'static> {
    match data {
        Data::Empty | Data::String(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => Cell::Empty,
        Data::Int(whole) => Cell::Float(*whole as f64),
        Data::Float(float) => Cell::Float(*float),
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
