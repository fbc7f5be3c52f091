//! A file as rows of cells, whatever its format.

mod cell;
mod unquoted;

use std::ops::{Range, RangeInclusive};

use jiff::civil::Date;

pub(super) use self::cell::Cell;
use self::unquoted::{count_separators, field};
use crate::diagnostic::{Problems, Span, error};
use crate::messages::Text;
use crate::release::Release;
use crate::snapshot::Bytes;
use crate::support::limits::ROWS;

/// A row with more cells than this is split at once, since searching it for each cell would take too long.
const MOST_IN_PLACE: usize = 32;

/// A cell whose text lives in the grid's one buffer, which keeps a large file to a few allocations.
#[derive(Clone, Copy, Debug)]
enum Stored {
    Empty,
    Text {
        start: u32,
        end: u32,
        pointed: bool,
    },
    /// The float is stored as bytes, so that its alignment does not widen every other cell.
    Float([u8; 8]),
    Percent([u8; 8]),
    Date(Date),
}

#[derive(Clone, Copy, Debug)]
enum Held {
    /// The row's cells are in `Grid::cells` from `first` on. The row may have been made from a hidden column.
    Split { first: u32, was_hidden_column: bool },
    /// The row is kept as the file's bytes, so that a column which nobody asks for is never read.
    InPlace { start: u32, end: u32 },
}

#[derive(Clone, Copy, Debug)]
struct Row {
    held: Held,
    length: u32,
    line: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
    pub release: Release,
    pub file: String,
    pub sheet: Option<String>,
    pub separator: Option<char>,
    /// Whether a workbook counts days from 1904.
    pub from_1904: bool,
    /// The lines that its sheet hides, in order.
    pub hidden: Vec<RangeInclusive<usize>>,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    /// Whether its rows were made from another shape, so that several may share a line.
    pub is_rewritten: bool,
    pub width: usize,
    text: String,
    cells: Vec<Stored>,
    /// The UTF-8 that rows held in place point into.
    source: Bytes,
    rows: Vec<Row>,
}

impl Grid {
    pub fn new(file: &str, release: Release) -> Self {
        Self { file: file.into(), release, ..Self::default() }
    }

    /// Makes room at once, which spares a large file from being copied as it grows.
    pub fn reserve(&mut self, text: usize, cells: usize) {
        self.text.reserve(text);
        self.cells.reserve(cells);
    }

    /// An empty grid of the same file and sheet.
    pub fn empty_copy(&self) -> Self {
        let (sheet, hidden, is_rewritten) = (self.sheet.clone(), self.hidden.clone(), self.is_rewritten);
        let (hidden_columns, from_1904) = (self.hidden_columns.clone(), self.from_1904);
        Self { sheet, hidden, hidden_columns, is_rewritten, from_1904, ..Self::new(&self.file, self.release) }
    }

    /// An empty copy that will take its cells in another shape.
    pub fn empty_for_rewrite(&self) -> Self {
        Self { is_rewritten: true, ..self.empty_copy() }
    }

    /// A copy with only some of its rows.
    pub fn keeping_rows(&self, keep: impl Fn(usize) -> bool) -> Self {
        Self { rows: (0..self.height()).filter(|row| keep(*row)).map(|row| self.rows[row]).collect(), ..self.clone() }
    }

    /// A copy in which all but some columns are empty.
    pub fn keeping_columns(&self, columns: Range<usize>) -> Self {
        let mut part = self.empty_copy();
        for row in 0..self.height() {
            let cell = |column: usize| if column < columns.start { Cell::Empty } else { self.cell(row, column) };
            part.push(self.line(row), (0..columns.end).map(cell));
        }
        part
    }

    pub fn is_hidden(&self, row: usize) -> bool {
        let before = self.hidden.partition_point(|lines| *lines.start() <= self.line(row));
        self.hidden[..before].last().is_some_and(|lines| lines.contains(&self.line(row))) || self.was_hidden_column(row)
    }

    pub fn hides_column(&self, column: usize) -> bool {
        self.hidden_columns.iter().any(|columns| columns.contains(&column))
    }

    pub fn was_hidden_column(&self, row: usize) -> bool {
        matches!(self.rows[row].held, Held::Split { was_hidden_column: true, .. })
    }

    /// Adds a row made from `column` of the sheet. The row is hidden if that column is hidden.
    pub fn push_column<'a>(&mut self, column: usize, line: usize, cells: impl IntoIterator<Item = Cell<'a>>) {
        let (row, is_hidden) = (self.height(), self.hides_column(column));
        self.push(line, cells);
        if let Some(Row { held: Held::Split { was_hidden_column, .. }, .. }) = self.rows.get_mut(row) {
            *was_hidden_column = is_hidden;
        }
    }

    /// Adds a row. One with no content is left out, and shows as a jump in the line numbers.
    pub fn push<'a>(&mut self, line: usize, cells: impl IntoIterator<Item = Cell<'a>>) {
        let first = self.cells.len();
        let mut filled = first;
        for cell in cells {
            self.cells.push(match cell {
                Cell::Empty => Stored::Empty,
                Cell::Float(float) => Stored::Float(float.to_ne_bytes()),
                Cell::Percent(float) => Stored::Percent(float.to_ne_bytes()),
                Cell::Date(date) => Stored::Date(date),
                Cell::Text(text) | Cell::Pointed(text) => {
                    let start = self.text.len() as u32;
                    self.text.push_str(text);
                    Stored::Text { start, end: self.text.len() as u32, pointed: matches!(cell, Cell::Pointed(_)) }
                }
            });
            if !cell.is_empty() {
                filled = self.cells.len();
            }
        }
        self.cells.truncate(filled);
        self.add_row(line, filled - first, Held::Split { first: first as u32, was_hidden_column: false });
    }

    fn add_row(&mut self, line: usize, length: usize, held: Held) {
        if length > 0 {
            self.width = self.width.max(length);
            self.rows.push(Row { held, length: length as u32, line: line as u32 });
        }
    }

    /// Adds the last rows of a delimited text, which have no quotes. The first starts on `line`. They stay in
    /// `file` if it ends with them, and otherwise in a copy. It stops once there are more rows than the limit.
    pub fn push_unquoted(&mut self, text: &str, file: &Bytes, separator: u8, line_end: u8, mut line: usize) {
        self.separator = Some(separator.into());
        self.source = if file.ends_with(text.as_bytes()) { file.clone() } else { text.as_bytes().into() };
        let (offset, mut start) = (self.source.len() - text.len(), 0);
        for end in memchr::memchr2_iter(b'\r', b'\n', text.as_bytes()).chain([text.len()]) {
            if self.height() > ROWS {
                return;
            }
            let row = &text[start..end];
            let count = 1 + count_separators(row.as_bytes(), separator);
            let cell = |text| Cell::from_text(text, separator == b',');
            if count > MOST_IN_PLACE {
                self.push(line, row.split(char::from(separator)).map(cell));
            } else {
                let ends_filled =
                    row.bytes().next_back().is_some_and(|last| last.is_ascii_graphic() && last != separator);
                let blanks = || row.rsplit(char::from(separator)).take_while(|text| cell(text).is_empty()).count();
                let held = Held::InPlace { start: (offset + start) as u32, end: (offset + end) as u32 };
                self.add_row(line, count - if ends_filled { 0 } else { blanks() }, held);
            }
            (start, line) = (end + 1, line + usize::from(text.as_bytes().get(end) == Some(&line_end)));
        }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn line(&self, row: usize) -> usize {
        self.rows[row].line as usize
    }

    pub fn follows_blank(&self, row: usize) -> bool {
        row > 0 && self.line(row) > self.line(row - 1) + 1
    }

    /// The position after the row's last filled cell.
    pub fn length(&self, row: usize) -> usize {
        self.rows[row].length as usize
    }

    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        match self.rows[row].held {
            _ if column >= self.length(row) => Cell::Empty,
            Held::Split { first, .. } => self.stored(self.cells[first as usize + column]),
            Held::InPlace { start, end } => self.in_place(&self.source[start as usize..end as usize], column),
        }
    }

    /// Returns the raw bytes of a cell in an unsplit row, untrimmed and not checked as UTF-8. Reading common dates and
    /// numbers from these bytes takes a third of the time.
    #[inline]
    pub fn bytes_in_place(&self, row: usize, column: usize) -> Option<&[u8]> {
        let Held::InPlace { start, end } = self.rows[row].held else { return None };
        let separator = self.separator.filter(|_| column < self.length(row))?;
        Some(field(&self.source[start as usize..end as usize], separator as u8, column))
    }

    fn stored(&self, cell: Stored) -> Cell<'_> {
        match cell {
            Stored::Empty => Cell::Empty,
            Stored::Float(bytes) => Cell::Float(f64::from_ne_bytes(bytes)),
            Stored::Percent(bytes) => Cell::Percent(f64::from_ne_bytes(bytes)),
            Stored::Date(date) => Cell::Date(date),
            Stored::Text { start, end, pointed: true } => Cell::Pointed(&self.text[start as usize..end as usize]),
            Stored::Text { start, end, pointed: false } => Cell::Text(&self.text[start as usize..end as usize]),
        }
    }

    /// A separator is ASCII, so UTF-8 that is cut at one stays valid.
    fn in_place<'a>(&self, row: &'a [u8], column: usize) -> Cell<'a> {
        let separator = self.separator.unwrap_or_default();
        let bytes = field(row, separator as u8, column);
        Cell::from_text(str::from_utf8(bytes).unwrap_or_default(), separator == ',')
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = Cell<'_>> {
        (0..self.length(row)).map(move |column| self.cell(row, column))
    }

    /// How many of a row's cells are not empty.
    pub fn count_filled(&self, row: usize) -> usize {
        self.row(row).filter(|cell| !cell.is_empty()).count()
    }

    /// The text of a row's first cell that is not empty.
    pub fn row_label(&self, row: usize) -> Option<String> {
        self.row(row).find(|cell| !cell.is_empty()).map(Cell::show)
    }

    /// The file, and the sheet if it has one.
    pub fn name(&self) -> String {
        self.sheet.as_ref().map_or_else(|| self.file.clone(), |sheet| format!("{} [{sheet}]", self.file))
    }

    pub fn refuse(&self, message: Text) -> Problems {
        error(message).at(&Span::file(self.name()))
    }

    /// The row as a line of text, with one cell marked.
    pub fn place(&self, row: usize, column: usize) -> Span {
        let separator = self.separator.filter(|separator| *separator != '\t').map_or(" | ".into(), String::from);
        let shown =
            |column| self.cell(row, column).show().replace(['\n', '\r'], " ").chars().take(80).collect::<String>();
        let before: String = (column.saturating_sub(12)..column).map(|column| shown(column) + &separator).collect();
        let after: String = (column + 1..self.length(row).min(column + 6))
            .map(|column| format!("{separator}{}", shown(column)))
            .collect();
        let marked = shown(column);
        Span::from_line(self.name(), format!("{before}{marked}{after}"), self.line(row))
            .part(before.len()..before.len() + marked.len())
    }
}
