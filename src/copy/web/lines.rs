//! Gathering the words of an HTML file into paragraphs and rows of tables.

use super::elements::numbered_class;
use crate::copy::part::{Part, Picture, Role};
use crate::text::names::compose;

#[derive(Default)]
pub(super) struct Lines {
    pub parts: Vec<Part>,
    /// The paragraph being read.
    pub text: String,
    /// What a list or a class puts before it.
    marker: String,
    /// SEI's counts of sections and of paragraphs, by level.
    counts: [[u32; 4]; 2],
    /// The sign of the subscript or superscript that the last words were in.
    script: Option<char>,
    /// In the row that is open, the columns that each cell takes and its paragraphs.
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
            let number: String = counts[..level].iter().map(|own| format!("{own}.")).collect();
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

    /// A marker waits for the first words of its item.
    pub fn start_block(&mut self) {
        if !self.text.trim().is_empty() {
            self.end_paragraph();
        }
    }

    pub fn start_cell(&mut self, columns: usize) {
        self.end_paragraph();
        self.row.get_or_insert_default().push((columns, Vec::new()));
    }

    /// A row of one cell only frames its paragraphs.
    pub fn end_row(&mut self) {
        self.end_paragraph();
        let cells = self.row.take().unwrap_or_default();
        if cells.len() < 2 {
            return self.parts.extend(cells.into_iter().flat_map(|own| own.1));
        }
        let cell = |(columns, own): &(usize, Vec<Part>)| {
            let words: Vec<String> = own.iter().filter(|own| own.picture.is_none()).map(Part::text).collect();
            words.join(" ") + &" | ".repeat(*columns)
        };
        let text: String = cells.iter().map(cell).collect();
        self.parts.extend(cells.into_iter().flat_map(|own| own.1).filter(|own| own.picture.is_some()));
        self.push(Part::of_text(Role::Table, text.trim_end_matches([' ', '|'])));
    }

    /// A cell can squeeze a picture, so one that stands in a table has that role.
    pub fn picture(&mut self, picture: Picture) {
        self.end_paragraph();
        let role = if self.row.is_some() { Role::Table } else { Role::Figure };
        self.push(Part { picture: Some(picture), ..Part::new(role, Vec::new()) });
    }
}
