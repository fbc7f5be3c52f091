//! A grid of cells to type in or paste into, as in a spreadsheet. Its first row names the columns.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::text::names::fold;

type Rows = Vec<Vec<String>>;

#[derive(Clone, Debug, Default)]
pub(super) struct Sheet {
    /// The rows all have the same length, and there is at least one under the header.
    pub rows: Rows,
    /// The cursor's row and column.
    pub cursor: (usize, usize),
    /// The column at which Enter starts the next row. The columns before it were filled in for the user.
    pub first_column: usize,
    /// Whether letters add to the cell. The first one typed after a move replaces its content.
    typing: bool,
    undo_stack: Vec<Rows>,
}

/// Splits a text into cells: at tabs if it has any, as when copied from a spreadsheet, and otherwise at semicolons.
fn parse_cells(text: &str) -> Rows {
    let separator = if text.contains('\t') { b'\t' } else { b';' };
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let tidy = |cell: &str| cell.split_whitespace().collect::<Vec<_>>().join(" ");
    reader.records().flatten().map(|record| record.iter().map(tidy).collect()).collect()
}

impl Sheet {
    /// Parses a table, and puts the cursor under its last row.
    pub fn of(text: &str) -> Self {
        let rows = parse_cells(text);
        let mut sheet = Self { cursor: (rows.len().max(1), 0), rows, ..Self::default() };
        sheet.pad_to_rectangle();
        sheet
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0).max(1)
    }

    /// Gives every row every column, and keeps one empty row after the last that has something.
    fn pad_to_rectangle(&mut self) {
        let filled = self.rows.iter().rposition(|row| row.iter().any(|cell| !cell.is_empty()));
        let width = self.width();
        self.rows.resize(filled.unwrap_or(0) + 2, Vec::new());
        self.rows.iter_mut().for_each(|row| row.resize(width, String::new()));
        self.cursor = (self.cursor.0.min(self.rows.len() - 1), self.cursor.1.min(width - 1));
    }

    /// The table as CSV, with semicolons between the cells.
    pub fn text(&self) -> String {
        Self::text_of(&self.rows[..self.rows.len() - 1])
    }

    pub fn text_of(rows: &[Vec<String>]) -> String {
        let quoted = |cell: &String| match cell.contains([';', '"']) {
            true => format!("\"{}\"", cell.replace('"', "\"\"")),
            false => cell.clone(),
        };
        let line = |row: &Vec<String>| row.iter().map(quoted).collect::<Vec<_>>().join(";") + "\n";
        rows.iter().map(line).collect()
    }

    fn cell_to_edit(&mut self, keeps_content: bool) -> &mut String {
        if !std::mem::replace(&mut self.typing, true) {
            self.undo_stack.push(self.rows.clone());
            if !keeps_content {
                self.rows[self.cursor.0][self.cursor.1].clear();
            }
        }
        &mut self.rows[self.cursor.0][self.cursor.1]
    }

    pub fn press(&mut self, key: KeyEvent) {
        let ((row, column), last) = (self.cursor, self.width() - 1);
        // Windows reports AltGr, with which Brazilian keyboards type `/` and `?`, as Ctrl and Alt.
        let is_command = key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT);
        let moved = match (key.code, is_command) {
            (KeyCode::Tab, _) if column == last => Some((row + 1, self.first_column)),
            (KeyCode::BackTab, _) if column == 0 && row > 0 => Some((row - 1, last)),
            (KeyCode::Tab | KeyCode::Right | KeyCode::Char(';'), _) => Some((row, column + 1)),
            (KeyCode::BackTab | KeyCode::Left, _) => Some((row, column.saturating_sub(1))),
            (KeyCode::Enter, _) | (KeyCode::Char('j' | 'm'), true) => Some((row + 1, self.first_column)),
            (KeyCode::Down, _) => Some((row + 1, column)),
            (KeyCode::Up, _) => Some((row.saturating_sub(1), column)),
            (KeyCode::PageDown, _) => Some((row + 10, column)),
            (KeyCode::PageUp, _) => Some((row.saturating_sub(10).max(1), column)),
            (KeyCode::Home, _) => Some((row, 0)),
            (KeyCode::End, _) => Some((row, last)),
            (KeyCode::Char('z'), true) => self.undo_stack.pop().map(|rows| self.rows = rows).and(Some(self.cursor)),
            (KeyCode::Char('k'), true) if row > 0 => {
                self.undo_stack.push(self.rows.clone());
                self.rows.remove(row);
                Some(self.cursor)
            }
            (code, _) => {
                match code {
                    KeyCode::Char(letter) if !is_command => self.cell_to_edit(false).push(letter),
                    KeyCode::Backspace => _ = self.cell_to_edit(true).pop(),
                    KeyCode::Delete => self.cell_to_edit(true).clear(),
                    _ => {}
                }
                None
            }
        };
        if let Some(at) = moved {
            (self.cursor, self.typing) = (at, false);
        }
        self.pad_to_rectangle();
    }

    /// Pastes at the cursor. Rows that come with their own header take the place of the whole table.
    pub fn paste(&mut self, text: &str) {
        let pasted = parse_cells(text);
        let Some(first) = pasted.first() else { return };
        let names_a_column =
            |cell: &String| !cell.is_empty() && self.rows[0].iter().any(|header| fold(header) == fold(cell));
        let is_worded = !first.iter().any(|cell| cell.contains(|letter: char| letter.is_ascii_digit()));
        let has_header = first.iter().any(names_a_column) || (is_worded && self.rows.len() == 2);
        self.undo_stack.push(self.rows.clone());
        if has_header && pasted.len() > 1 && first.len() > 1 && self.cursor.1 == 0 {
            (self.rows, self.cursor) = (Vec::new(), (0, 0));
        }
        let (top, left) = self.cursor;
        self.rows.resize(self.rows.len().max(top + pasted.len()), Vec::new());
        for (row, cells) in self.rows[top..].iter_mut().zip(pasted) {
            row.resize(row.len().max(left + cells.len()), String::new());
            row.splice(left..left + cells.len(), cells);
        }
        (self.cursor.0, self.typing) = (top.max(1), false);
        self.pad_to_rectangle();
    }
}
