//! Measuring a file before it is held in memory: a small one can stand for a vast sheet.

use std::io::{BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::biff;
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages as m;
use crate::support::limits::{CELLS, FILE_BYTES, ROWS, WORKBOOK_CELLS};

const MILLION: usize = 1_000_000;

pub(in crate::data) fn too_many_cells(name: &str, most: usize) -> Problems {
    error(m::too_many_cells(name, most / MILLION)).at(&Span::file(name)).hint(m::far_cell_hint())
}

pub(super) fn expands_too_far(name: &str) -> Problems {
    error(m::workbook_expands(name, FILE_BYTES >> 20)).at(&Span::file(name)).hint(m::export_less())
}

/// Refuses a table that is too long, or too large a rectangle.
pub(in crate::data) fn check(name: &str, rows: usize, columns: usize) -> Outcome<()> {
    if rows > ROWS {
        return Err(error(m::too_many_rows(name, ROWS / MILLION)).at(&Span::file(name)).hint(m::export_less()));
    }
    if rows.saturating_mul(columns) > CELLS { Err(too_many_cells(name, CELLS)) } else { Ok(()) }
}

/// Checks a text's size by counting its row and cell separators, which is far quicker than reading the cells.
pub(in crate::data) fn check_text(name: &str, text: &str, row_mark: u8, cell_mark: u8) -> Outcome<()> {
    if text.len() <= ROWS {
        return Ok(());
    }
    // A grid finds its cells by 32-bit offsets, and decoding can make a text longer than its file.
    if u32::try_from(text.len()).is_err() {
        return Err(too_many_cells(name, CELLS));
    }
    // Blank lines take no room, and a tally leaves one for each repeated row.
    let rows = text.as_bytes().split(|byte| *byte == row_mark).filter(|row| !matches!(row, [] | [b'\r'])).count();
    check(name, rows, 1)?;
    check(name, 1, rows + text.bytes().filter(|byte| *byte == cell_mark).count())
}

/// The memory that a workbook's sheets need: for each, the rectangle from A1 to its farthest value, and its text.
pub(super) struct Demand<'a> {
    name: &'a str,
    earlier_sheets: usize,
    rows: usize,
    columns: usize,
    text: usize,
}

impl<'a> Demand<'a> {
    pub fn new(name: &'a str) -> Self {
        Self { name, earlier_sheets: 0, rows: 0, columns: 0, text: 0 }
    }

    fn cells(&self) -> usize {
        self.rows.saturating_mul(self.columns).saturating_add(self.earlier_sheets)
    }

    pub fn next_sheet(&mut self) {
        (self.earlier_sheets, self.rows, self.columns) = (self.cells(), 0, 0);
    }

    /// Counts a value at this row and column (from 1) with `text` bytes, and fails if the workbook exceeds a limit.
    pub fn add(&mut self, row: usize, column: usize, text: usize) -> Outcome<()> {
        (self.rows, self.columns) = (self.rows.max(row), self.columns.max(column));
        self.text = self.text.saturating_add(text);
        if self.cells() > WORKBOOK_CELLS {
            return Err(too_many_cells(self.name, WORKBOOK_CELLS));
        }
        if self.text > FILE_BYTES { Err(expands_too_far(self.name)) } else { Ok(()) }
    }
}

/// The sum of the parts' declared sizes. It can be trusted, since the archive's reader fails on a longer part.
fn declared_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> usize {
    let sizes = (0..archive.len()).filter_map(|index| Some(archive.by_index_raw(index).ok()?.size()));
    usize::try_from(sizes.fold(0, u64::saturating_add)).unwrap_or(usize::MAX)
}

/// The size of a zipped workbook once unpacked, and zero for any other file.
pub(super) fn unpacked_size(bytes: &[u8]) -> usize {
    let archive = bytes.starts_with(b"PK").then(|| ZipArchive::new(Cursor::new(bytes)).ok());
    archive.flatten().map_or(0, |mut archive| declared_size(&mut archive))
}

/// Measures an XLSX or ODS. A broken archive passes, so that its reader can say what is wrong with it.
pub(in crate::data) fn check_archive(name: &str, bytes: &[u8]) -> Outcome<()> {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else { return Ok(()) };
    if declared_size(&mut archive) > FILE_BYTES {
        return Err(expands_too_far(name));
    }
    archive.by_name("content.xml").map_or(Ok(()), |content| check_ods(name, content))
}

fn repeat_count(tag: &BytesStart<'_>, key: &str) -> usize {
    let mut attributes = tag.attributes();
    let written = attributes.with_checks(false).flatten().filter(|attribute| attribute.key.0 == key);
    // An unreadable count is taken as the largest, since the workbook's reader may still be able to read it.
    written.map(|attribute| attribute.value.parse().unwrap_or(usize::MAX)).fold(1, usize::max)
}

/// Measures an ODS by its counts of repeated rows and cells, since its reader makes every copy as it opens the file.
fn check_ods(name: &str, content: impl Read) -> Outcome<()> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends) = (false, true);
    let (mut demand, mut buffer) = (Demand::new(name), Vec::new());
    let (mut row, mut column, mut row_copies) = (0_usize, 0_usize, 1_usize);
    // How many copies the last cell makes: none if it is empty.
    let mut copies = 0_usize;
    loop {
        buffer.clear();
        let text = match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) => match tag.name().0 {
                "table:table" => {
                    demand.next_sheet();
                    (row, copies) = (0, 0);
                    continue;
                }
                "table:table-row" => {
                    row_copies = repeat_count(&tag, "table:number-rows-repeated");
                    (row, column, copies) = (row.saturating_add(row_copies), 0, 0);
                    continue;
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    let repeats = repeat_count(&tag, "table:number-columns-repeated");
                    let is_filled = tag.contains("value") || tag.contains("table:formula");
                    column = column.saturating_add(repeats);
                    copies = if is_filled { repeats.saturating_mul(row_copies) } else { 0 };
                    tag.len()
                }
                "text:s" => repeat_count(&tag, "text:c"),
                _ => 1,
            },
            Ok(Event::Text(text)) => text.len(),
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(_) => 1,
        };
        if copies > 0 {
            demand.add(row, column, text.saturating_mul(copies))?;
        }
    }
}

/// Measures an XLS. A file whose shared texts cannot be followed, such as an encrypted one, is refused.
pub(in crate::data) fn check_binary(name: &str, stream: &[u8]) -> Outcome<()> {
    match biff::size_when_read(stream, FILE_BYTES) {
        Some(size) if size > FILE_BYTES => Err(expands_too_far(name)),
        Some(_) => Ok(()),
        None => Err(error(m::unreadable_workbook(name, m::texts_cut_short()))
            .at(&Span::file(name))
            .hint(m::workbook_hint())),
    }
}
