//! Records that are not under the header: in other columns, whole in one cell, or on another sheet.

use super::Field;
use super::rows::{Body, Sorter};
use crate::data::doubts::Named;
use crate::data::grid::{Cell, Grid};
use crate::data::summary::{Wording, wording};
use crate::diagnostic::{Answer, Problems};
use crate::messages as m;
use crate::support::limits::SEARCHED_ROWS;

/// How many columns to either side are looked through.
const REACH: isize = 40;
/// A few names with a figure each, beside a table, are more often assumptions than records.
const MOST_CELLS_OF_ASSUMPTIONS: usize = 6;

impl Sorter<'_> {
    fn required(&self) -> impl Iterator<Item = (&Field<'_>, usize)> {
        self.placed_fields().filter(|(field, _)| !field.optional)
    }

    /// Whether these cells, taken by their column, have the kind of each field that a record must have.
    fn fits<'c>(&self, cell: impl Fn(usize) -> Option<Cell<'c>>) -> bool {
        let is_of_kind = |(field, column): (&Field<'_>, usize)| {
            cell(column).filter(|cell| !self.grid.is_gap(*cell)).is_some_and(|cell| match field.unit {
                unit if unit.is_date() => self.grid.date(cell).is_some(),
                unit if unit.is_numeric() => self.numbers.is_numeral(cell),
                _ => !self.numbers.is_numeral(cell) && wording(&cell.show()) != Wording::Wholly,
            })
        };
        self.required().all(is_of_kind)
            && self.required().count() > 1
            && self.required().any(|(field, _)| field.unit.is_numeric())
    }

    fn fits_shifted(&self, row: usize, shift: isize) -> bool {
        self.fits(|column| Some(self.grid.cell(row, column.checked_add_signed(shift)?)))
    }

    /// Whether the row holds a record that was not split into cells, as when it is pasted with another separator or
    /// from a PDF.
    fn fits_unsplit(&self, row: usize) -> bool {
        let text = self.grid.row(row).filter(|cell| !cell.is_empty()).map(Cell::show).collect::<Vec<_>>().join(",");
        let fits =
            |separator: char| self.fits(|column| Some(Cell::from_text(text.split(separator).nth(column)?, false)));
        let is_figure =
            |word: &&str| self.numbers.is_numeral(Cell::Text(word)) && !matches!(word.parse::<u16>(), Ok(1900..2100));
        let ends_in_figures = || text.split_whitespace().rev().take_while(is_figure).count() > 1;
        // A comma followed by a space is punctuation, not a separator.
        let is_one_cell = self.grid.count_filled(row) == 1 && !text.contains(", ");
        ['\t', ';', '|'].into_iter().any(fits) || (is_one_cell && (fits(',') || ends_in_figures()))
    }

    /// Doubts the rows that were not read though they hold a record, and a block of records beside the table.
    pub(super) fn doubt_misplaced(&self, body: &mut Body, kept: &Named<'_>) {
        let grid = self.grid;
        let unread = (self.header.end..grid.height())
            .filter(|row| body.records.binary_search(row).is_err() && !self.has_values(*row));
        let is_lost =
            |row: &usize| (-REACH..=REACH).any(|shift| self.fits_shifted(*row, shift)) || self.fits_unsplit(*row);
        let lost: Vec<usize> =
            unread.take(SEARCHED_ROWS).filter(|row| !self.opens_as_note(*row)).filter(is_lost).collect();
        body.doubts.add(grid.doubt_misplaced(&lost, self.options));

        let width = self.header.clone().map(|row| grid.length(row)).max().unwrap_or(0);
        let past_header = width.saturating_sub(self.required().map(|(_, column)| column).min().unwrap_or(0)) as isize;
        let has_record_beside = |row: &usize| {
            grid.length(*row) > width
                && !kept.covers(*row)
                && (past_header..past_header + REACH).any(|shift| self.fits_shifted(*row, shift))
        };
        let beside: Vec<usize> = body.records.iter().copied().take(SEARCHED_ROWS).filter(has_record_beside).collect();
        if beside.len() * self.required().count() > MOST_CELLS_OF_ASSUMPTIONS {
            let answers =
                vec![Answer::adding("keep", grid.entries_for(&beside, self.options), m::only_cells_under_header())];
            let doubt =
                grid.doubt(m::block_beside(grid.name(), grid.lines_of(&beside)), (beside[0], width), &beside, answers);
            body.doubts.add(doubt.hint(m::or_move_them()).hint(m::or_say_which_cells()));
        }
    }

    /// Doubts a sheet that opens with a record where a header would be, unless the case has chosen its sheet or its cells.
    pub(super) fn doubt_other_sheets(&self, sheets: &[Grid]) -> Problems {
        let (Some(sheet_read), None, None) = (&self.grid.sheet, &self.options.sheet, &self.options.cells) else {
            return Problems::default();
        };
        let doubt = |other: &Grid| {
            let name = other.sheet.as_ref().filter(|name| *name != sheet_read)?;
            let first = (0..other.height()).take(10).find(|row| other.count_filled(*row) > 1)?;
            if !self.fits(|column| Some(other.cell(first, column))) {
                return None;
            }
            let answers = vec![Answer::setting("sheet", sheet_read, m::only_that_sheet(sheet_read))];
            let shown: Vec<usize> = (first..other.height()).take(4).collect();
            let message = m::sheet_may_continue(name, self.grid.name());
            Some(other.doubt(message, (first, 0), &shown, answers).hint(m::or_move_them()))
        };
        sheets.iter().filter_map(doubt).collect()
    }
}
