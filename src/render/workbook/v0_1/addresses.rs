//! Where each cell stands when every owner has a sheet, with each run of columns after one for its keys.

use rust_xlsxwriter::utility::column_number_to_name;

use super::{FIRST_ROW, VALUE_COLUMN};
use crate::render::workbook::layout::{Cell, Content, Layout, MAIN_SHEET, Mark, Sheet, key_column};

pub(super) struct Addresses {
    /// Each sheet's name, and where each of the columns that were given a place now stands.
    sheets: Vec<(String, Vec<u16>)>,
}

/// Puts a column of keys before each column whose keys are not those of the one before it.
fn insert_key_columns(sheet: &mut Sheet) -> Vec<u16> {
    let mut positions = Vec::new();
    for column in std::mem::take(&mut sheet.columns) {
        let previous = sheet.columns.last().and_then(|last| last.keys.as_ref());
        let keys = column.keys.as_ref().filter(|keys| previous != Some(keys)).map(key_column);
        sheet.columns.extend(keys);
        positions.push(u16::try_from(sheet.columns.len()).unwrap_or(u16::MAX));
        sheet.columns.push(column);
    }
    positions
}

impl Addresses {
    pub fn inserting_key_columns(layout: &mut Layout) -> Self {
        Self { sheets: layout.sheets.iter_mut().map(|sheet| (sheet.name.clone(), insert_key_columns(sheet))).collect() }
    }

    /// The cell with addresses for its marks, as it is written on the sheet `from`, or else on the main sheet.
    pub fn resolve(&self, cell: &Cell, from: Option<usize>) -> Cell {
        let Content::Formula(text) = &cell.content else { return cell.clone() };
        let content = Content::Formula(Mark::replace_all(text, |mark| self.address(mark, from)));
        Cell { content, value: cell.value.clone() }
    }

    fn address(&self, mark: Mark, from: Option<usize>) -> String {
        let row = |row: usize| row + FIRST_ROW as usize + 1;
        match mark {
            Mark::Value(index) => {
                let sheet = if from.is_some() { format!("'{MAIN_SHEET}'!") } else { String::new() };
                format!("{sheet}${}${}", column_number_to_name(VALUE_COLUMN), row(index))
            }
            Mark::Rows(place, first, last) => {
                let (name, positions) = &self.sheets[place.sheet];
                let sheet = if from == Some(place.sheet) { String::new() } else { format!("'{name}'!") };
                let letter = column_number_to_name(positions[usize::from(place.column)]);
                if first == last {
                    format!("{sheet}{letter}{}", row(first))
                } else {
                    format!("{sheet}${letter}${}:${letter}${}", row(first), row(last))
                }
            }
        }
    }
}
