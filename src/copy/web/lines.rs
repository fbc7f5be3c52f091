//! Gathering the words of an HTML file into paragraphs and rows of tables.

use super::elements::numbered_class;
use crate::copy::part::{Part, Picture, Role};
use crate::text::names::compose;

#[derive(Default)]
pub(super) struct Lines {
    pub parts: Vec<Part>,
    /// The paragraph being read.
    pub text: String,
    /// The bullet or number that a list or a class puts before the paragraph.
    marker: String,
    /// SEI's counts of sections and of paragraphs, by level.
    counts: [[u32; 4]; 2],
    /// The sign of the subscript or superscript that the last words were in.
    script: Option<char>,
    /// The cells of the open table row, each with the number of columns that it spans and its paragraphs.
    row: Option<Vec<(usize, Vec<Part>)>>,
}

impl Lines {
    pub fn mark(&mut self, marker: &str) {
        self.marker += &format!("{marker} ");
    }

    /// SEI numbers a paragraph by its class, so that number is part of what it says.
    pub fn number_paragraph(&mut self, class: &str) {
        if let Some((family, level)) = class.split_ascii_whitespace().find_map(numbered_class) {
            let counts = &mut self.counts[family];
            counts[level - 1] += 1;
            counts[level..].fill(0);
            let number: String = counts[..level].iter().map(|count| format!("{count}.")).collect();
            self.mark(&number);
        }
    }

    /// `script` is `_` in a subscript and `^` in a superscript.
    pub fn write(&mut self, words: &str, script: Option<char>) {
        if script != self.script {
            self.text.extend(self.script.map(|_| '}'));
            self.text.extend(script.into_iter().flat_map(|sign| [sign, '{']));
        }
        self.script = script;
        self.text += words;
    }

    fn push(&mut self, part: Part) {
        match self.row.as_mut().and_then(|row| row.last_mut()) {
            _ if part.is_empty() => {}
            Some((_, cell)) => cell.push(part),
            None => self.parts.push(part),
        }
    }

    pub fn end_paragraph(&mut self) {
        self.write("", None);
        let text = compose(&std::mem::take(&mut self.text)).replace(['\u{AD}', '\u{200B}', '\u{FEFF}'], "");
        let marker = std::mem::take(&mut self.marker);
        self.push(Part::of_text(Role::Paragraph, &(marker + &text)));
    }

    /// Ends the current paragraph if it has text. Otherwise a pending list marker is kept for the item's first words.
    pub fn start_block(&mut self) {
        if !self.text.trim().is_empty() {
            self.end_paragraph();
        }
    }

    pub fn start_cell(&mut self, columns: usize) {
        self.end_paragraph();
        self.row.get_or_insert_default().push((columns, Vec::new()));
    }

    /// Ends a table row. A row of one cell is only a frame, so its content is kept as ordinary paragraphs.
    pub fn end_row(&mut self) {
        self.end_paragraph();
        let cells = self.row.take().unwrap_or_default();
        if cells.len() < 2 {
            return self.parts.extend(cells.into_iter().flat_map(|cell| cell.1));
        }
        let cell = |(columns, parts): &(usize, Vec<Part>)| {
            let words: Vec<String> = parts.iter().filter(|part| part.picture.is_none()).map(Part::text).collect();
            words.join(" ") + &" | ".repeat(*columns)
        };
        let text: String = cells.iter().map(cell).collect();
        self.parts.extend(cells.into_iter().flat_map(|cell| cell.1).filter(|part| part.picture.is_some()));
        self.push(Part::of_text(Role::Table, text.trim_end_matches([' ', '|'])));
    }

    /// Adds a picture. Inside a table it gets `Role::Table`, because a cell can squeeze it.
    pub fn picture(&mut self, picture: Picture) {
        self.end_paragraph();
        let role = if self.row.is_some() { Role::Table } else { Role::Figure };
        self.push(Part { picture: Some(picture), ..Part::new(role, Vec::new()) });
    }
}
