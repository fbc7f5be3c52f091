//! How release 0.1.0 told percentages. Its documents are rebuilt with this, so it is never edited.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::io::Cursor;

use calamine::{Reader, Xlsx};

use crate::data::grid::Grid;
use crate::data::{Book, Options};
use crate::number::Scale;

/// The cells that an XLSX shows with `%`, whose floats are therefore fractions. They are read when first needed.
pub(in crate::data) struct PercentCells<'a> {
    book: &'a Book,
    grid: &'a Grid,
    /// Lines and columns.
    places: OnceCell<BTreeSet<(usize, usize)>>,
}

impl<'a> PercentCells<'a> {
    pub fn new(book: &'a Book, grid: &'a Grid) -> Self {
        Self { book, grid, places: OnceCell::new() }
    }

    pub fn is_fraction(&self, (row, column): (usize, usize), float: f64, options: &Options) -> bool {
        let could_matter = matches!(options.unit, Some(Scale::Percent | Scale::BasisPoints)) && float.abs() < 10.0;
        could_matter && self.places.get_or_init(|| self.read()).contains(&(self.grid.line(row), column))
    }

    fn read(&self) -> BTreeSet<(usize, usize)> {
        let Self { book, grid, .. } = self;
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
        let sheets = book.grids.iter().filter(|sheet| sheet.sheet == grid.sheet);
        let places = sheets.flat_map(|sheet| {
            (0..sheet.height()).flat_map(move |row| (0..sheet.length(row)).map(move |column| (sheet.line(row), column)))
        });
        places.filter(is_shown).collect()
    }
}
