//! Writes results to standard output and messages to standard error.

use std::cell::Cell;
use std::io::{self, IsTerminal, Write};

use unicode_width::UnicodeWidthStr;

use crate::diagnostic::{Problems, error};
use crate::messages::{self as m, Language, Text};
use crate::support::environment;

pub(super) struct Console {
    pub language: Language,
    lost: Cell<bool>,
}

/// With control characters, a received document could move the cursor and write its own verdict.
fn without_control_characters(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() && letter != '\n' && letter != '\t', "\u{FFFD}")
}

impl Console {
    pub fn new(language: Language) -> Self {
        Self { language, lost: Cell::new(false) }
    }

    pub fn text(&self, text: Text) -> String {
        text.get(self.language).into()
    }

    /// Prints a line. A closed pipe only means that the reader has had enough, but any other failure is reported as
    /// lost results.
    pub fn line(&self, line: impl AsRef<str>) {
        match writeln!(io::stdout().lock(), "{}", without_control_characters(line.as_ref())) {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe && !self.lost.replace(true) => {
                self.report(&error(m::cannot_write("stdout", cause)))
            }
            _ => {}
        }
    }

    pub fn lost_output(&self) -> bool {
        self.lost.get()
    }

    pub fn say(&self, text: Text) {
        self.line(text.get(self.language));
    }

    pub fn json(&self, value: &serde_json::Value) {
        self.line(format!("{value:#}"));
    }

    /// Prints rows in aligned columns. The columns listed in `right` are aligned to the right.
    pub fn table(&self, rows: &[Vec<String>], right: &[usize]) {
        let width = |column: usize| {
            rows.iter()
                .filter(|row| column + 1 < row.len() || right.contains(&column))
                .filter_map(|row| row.get(column))
                .map(|cell| cell.width())
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
        for row in rows {
            let padded = row.iter().enumerate().map(|(column, cell)| {
                let (cell, pad) = (cell.replace('\n', " "), " ".repeat(widths[column].saturating_sub(cell.width())));
                if right.contains(&column) { pad + &cell } else { cell + &pad }
            });
            self.line(padded.collect::<Vec<_>>().join("  ").trim_end());
        }
    }

    pub fn report(&self, problems: &Problems) {
        let colour = io::stderr().is_terminal() && environment::wants_colour() && environment::obeys_escapes();
        // There is nowhere left to report a failure to write a message.
        let _ = io::stderr().write_all(problems.render(self.language, colour).as_bytes());
    }
}
