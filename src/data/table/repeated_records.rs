//! Records that a table has twice: a row that was pasted again, or the same list at another date.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::rows_set_apart::Records;
use crate::data::Options;
use crate::data::doubts::Named;
use crate::data::grid::Cell;
use crate::data::spelling::names_observations;
use crate::data::vocabulary::{PAGES, QUOTE_HEADERS};
use crate::diagnostic::Problems;
use crate::messages as m;
use crate::support::limits::SEARCHED_ROWS;
use crate::text::names::fold;

impl Records<'_> {
    /// Whether a column says when each record was quoted. A maturity is a part of the record's name instead.
    fn dates_the_quote(&self, column: usize) -> bool {
        let header = self.labels[column].whole();
        let is_named = names_observations(&header) || QUOTE_HEADERS.any_occurs_in(&fold(&header));
        is_named && self.rows.iter().all(|row| self.grid.date(self.grid.cell(*row, column)).is_some())
    }

    /// The digits of the title above a header, unless it numbers a page.
    fn title_digits(&self, header: usize) -> Option<String> {
        let title = fold(&self.grid.row_label(header.checked_sub(1).filter(|row| self.grid.count_filled(*row) == 1)?)?);
        let digits: String = title.chars().filter(char::is_ascii_digit).collect();
        (digits.len() >= 4 && !PAGES.any_occurs_in(&title)).then_some(digits)
    }

    /// Raises doubts about repeated records in a table with no key; a table with a key refuses repeats elsewhere.
    /// `repeated_headers` are the rows that repeat the table's `header`.
    pub fn doubt_repeats(&self, header: usize, repeated_headers: &[usize], options: &Options) -> Problems {
        let (grid, kept) = (self.grid, Named::new(&options.keep, self.grid));
        let quoted: Vec<usize> = (0..self.labels.len()).filter(|column| self.dates_the_quote(*column)).collect();
        let texts = |row: usize, is_wanted: &dyn Fn(usize, Cell<'_>) -> bool| -> Vec<String> {
            let cells =
                grid.row(row).enumerate().filter(|(column, cell)| !cell.is_empty() && is_wanted(*column, *cell));
            cells.map(|(_, cell)| fold(&cell.show())).collect()
        };
        let name = |row: usize| texts(row, &|column, cell| !quoted.contains(&column) && !self.numbers.is_numeral(cell));
        // The rows under one header and at one date make a list.
        let mut lists: IndexMap<(usize, Vec<String>), Vec<usize>> = IndexMap::new();
        let has_key = self.fields.iter().any(|field| field.key);
        for &row in self.rows.iter().take(SEARCHED_ROWS).filter(|row| !has_key && !name(**row).is_empty()) {
            let above = repeated_headers.iter().copied().rfind(|above| *above < row).unwrap_or(header);
            lists.entry((above, texts(row, &|column, _| quoted.contains(&column)))).or_default().push(row);
        }
        let (mut names, mut whole_rows, mut doubts, mut twice) =
            (BTreeSet::new(), BTreeSet::new(), Problems::default(), Vec::new());
        let first_title = lists.keys().next().and_then(|(above, _)| self.title_digits(*above));
        for ((above, _), mut rows) in lists {
            let known = rows.iter().filter(|row| names.contains(&name(**row))).count();
            let has_other_title =
                first_title.as_ref().zip(self.title_digits(above)).is_some_and(|(first, title)| *first != title);
            let is_another_list = has_other_title || (known > 1 && known * 2 >= rows.len());
            names.extend(rows.iter().map(|row| name(*row)));
            rows.retain(|row| (!whole_rows.insert(texts(*row, &|_, _| true)) || is_another_list) && !kept.covers(*row));
            if !is_another_list {
                twice.extend(rows);
            } else if doubts.is_empty() {
                doubts = grid
                    .doubt_rows(m::list_may_repeat(grid.name(), grid.lines_of(&rows)), &rows, 0, options)
                    .hint(m::choose_one_list());
            }
        }
        doubts.add(grid.doubt_rows(m::records_repeat(grid.name(), grid.lines_of(&twice)), &twice, 0, options));
        doubts.only_warning_before_format_3()
    }
}
