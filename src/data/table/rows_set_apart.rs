//! Columns that no field reads, but which say that some rows are unlike the others.

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::Field;
use super::columns::words;
use crate::data::Options;
use crate::data::doubts::Named;
use crate::data::grid::Grid;
use crate::data::header::{self, Label};
use crate::data::numbers::Numbers;
use crate::data::vocabulary::{
    COUPONS, CURRENCY_HEADERS, EXCLUSIONS, FLAG_HEADERS, FLAG_SCOPES, INDEX_HEADERS, MONEY, NO, UNIT_HEADERS,
    VAGUE_FLAG_HEADERS, Words, YES,
};
use crate::diagnostic::Problems;
use crate::messages as m;
use crate::number::Unit;
use crate::support::limits::SEARCHED_ROWS;
use crate::text::names::fold;

type Groups = IndexMap<String, Vec<usize>>;

/// The rows of a table that were selected and read.
pub(super) struct Records<'a> {
    pub grid: &'a Grid,
    pub labels: &'a [Label],
    pub rows: &'a [usize],
    pub fields: &'a [Field<'a>],
    /// Each field's column.
    pub found: &'a [Option<usize>],
    pub numbers: &'a Numbers<'a>,
}

fn without_commonest(mut groups: Groups) -> Groups {
    groups.sort_by(|_, one, _, other| other.len().cmp(&one.len()));
    groups.shift_remove_index(0);
    groups
}

impl Records<'_> {
    /// The rows of a column by their text, folded. Empty cells are under the empty text.
    fn rows_by_text(&self, column: usize) -> Groups {
        let mut groups = Groups::new();
        for &row in self.rows {
            groups.entry(fold(&self.grid.cell(row, column).show())).or_default().push(row);
        }
        groups
    }

    /// Whether the table reads amounts that depend on the currency. Rates and figures as small as a beta do not.
    fn reads_amounts(&self) -> bool {
        let is_large = |row: usize, column: usize| {
            self.numbers
                .read(row, column)
                .is_ok_and(|cell| cell.is_some_and(|(number, _)| number.abs() >= Decimal::TEN))
        };
        self.fields.iter().zip(self.found).any(|(field, column)| match (field.unit, column) {
            (Unit::Money, Some(_)) => true,
            (Unit::Number, Some(column)) => self.rows.iter().any(|row| is_large(*row, *column)),
            _ => false,
        })
    }

    /// Returns the rows that a column such as `Incluir?` marks as excluded, or `None` if the column is not such a flag.
    fn flagged_out(header: &str, groups: &Groups) -> Option<Groups> {
        let (folded, mut out) = (fold(header), groups.clone());
        let is_yes_or_no = groups.keys().all(|text| text.is_empty() || YES.contains(text) || NO.contains(text));
        let is_flag = (FLAG_HEADERS.any_starts(&folded) || (is_yes_or_no && VAGUE_FLAG_HEADERS.any_starts(&folded)))
            && words(header).iter().skip(1).all(|word| FLAG_SCOPES.contains(word));
        match is_yes_or_no {
            _ if !is_flag => return None,
            true => out.retain(|text, _| groups.len() > 1 && YES.contains(text) == folded.starts_with("exclu")),
            false if folded.starts_with("exclu") && groups.contains_key("") => _ = out.shift_remove(""),
            false => out = without_commonest(out),
        }
        Some(out)
    }

    /// The rows that the column sets apart: over another index, in another unit of money, or marked as left out.
    fn set_apart(&self, column: usize, header: &str) -> Vec<usize> {
        let starts = |words: Words| words.any_starts(&fold(header));
        let indices: Vec<String> =
            self.fields.iter().flat_map(|field| field.over).map(|index| fold(index).replace('-', "")).collect();
        let gives_unit = starts(UNIT_HEADERS) || (starts(CURRENCY_HEADERS) && self.reads_amounts());
        // In a long table, a column is searched only if its header names a unit, a flag or an index.
        if self.rows.len() > SEARCHED_ROWS && !gives_unit && !starts(FLAG_HEADERS) && !starts(INDEX_HEADERS) {
            return Vec::new();
        }
        let mut groups = self.rows_by_text(column);
        if let Some(out) = Self::flagged_out(header, &groups) {
            return out.into_values().flatten().collect();
        }
        groups.shift_remove("");
        let is_index = |text: &String| indices.contains(&text.replace(['-', '+'], "").replace("spread", ""));
        if !indices.is_empty() && (starts(INDEX_HEADERS) || groups.keys().any(is_index)) {
            groups.retain(|text, _| !indices.iter().any(|index| text.replace('-', "").contains(index)));
        } else if gives_unit && groups.keys().any(|text| MONEY.any_occurs_in(text)) {
            groups = without_commonest(groups);
        } else {
            groups.retain(|text, _| EXCLUSIONS.any_starts(text));
        }
        groups.into_values().flatten().collect()
    }

    /// The rows over another index, in a column that gives each paper's whole coupon, as `DI + 1,85%`.
    fn over_another_index(&self, column: usize) -> Vec<usize> {
        let indices: Vec<String> =
            self.fields.iter().flat_map(|field| field.over).map(|index| fold(index).replace('-', "")).collect();
        let applies = self.grid.release.reads_indices_in_coupons() && !indices.is_empty();
        let coupons = self
            .rows
            .iter()
            .filter(|_| applies)
            .map(|row| (*row, fold(&self.grid.cell(*row, column).show()).replace('-', "")));
        let coupons: Vec<(usize, String)> = coupons.filter(|(_, text)| !text.is_empty()).collect();
        let is_column_of_coupons =
            coupons.iter().filter(|(_, text)| COUPONS.any_occurs_in(text)).count() * 2 >= coupons.len();
        let others = coupons
            .iter()
            .filter(|(_, text)| is_column_of_coupons && !indices.iter().any(|index| text.contains(index)));
        others.map(|(row, _)| *row).collect()
    }

    pub fn doubt_set_apart(&self, options: &Options) -> Problems {
        let (grid, kept) = (self.grid, Named::new(&options.keep, self.grid));
        let doubt = |column: usize| {
            let name = header::name(self.labels, column);
            let mut apart = self.set_apart(column, &name);
            let is_by_coupon = apart.is_empty();
            if is_by_coupon {
                apart = self.over_another_index(column);
            }
            apart.retain(|row| !kept.covers(*row));
            apart.sort_unstable();
            let text = grid.cell(*apart.first()?, column).show();
            let message =
                m::rows_set_apart(grid.name(), grid.lines_of(&apart), if text.is_empty() { " " } else { &text }, name);
            let doubt = grid.doubt_rows(message, &apart, column, options);
            Some(if is_by_coupon { doubt.only_warning_before_format_3() } else { doubt })
        };
        let is_spare = |column: &usize| !self.found.contains(&Some(*column));
        (0..self.labels.len()).filter(is_spare).filter_map(doubt).collect()
    }
}
