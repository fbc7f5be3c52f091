//! Columns that no field reads, but which say that some rows are unlike the others.

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::Field;
use super::columns::words;
use super::rows::EXCLUSIONS;
use crate::data::Options;
use crate::data::doubts::Named;
use crate::data::grid::Grid;
use crate::data::header::{self, Label};
use crate::data::numbers::Numbers;
use crate::diagnostic::Problems;
use crate::messages as m;
use crate::number::Unit;
use crate::support::limits::SEARCHED_ROWS;
use crate::text::names::{fold, is_among};

/// How the header of each kind of column starts, folded.
const INDEX_HEADERS: [&str; 3] = ["indexador", "indexacao", "indexer"];
const UNIT_HEADERS: [&str; 4] = ["unidade", "unit", "escala", "scale"];
const CURRENCY_HEADERS: [&str; 2] = ["moeda", "currency"];
const FLAG_HEADERS: [&str; 4] = ["inclu", "exclu", "considerad", "considerar"];
/// These head a flag only over yes and no.
const VAGUE_FLAG_HEADERS: [&str; 8] = ["amostra", "naamostra", "sample", "insample", "usa", "use", "utiliz", "seleci"];
/// What may follow the first word of a flag's header. `Inclui transmissão?` says something else of a row.
const FLAG_SCOPES: &str = "na no da do em in from the amostra calculo media analise estudo sample average s n";
const YES: &str = "sim s yes y x 1 true verdadeiro";
const NO: &str = "nao n no 0 false falso";
/// Words that tell a unit of money from a business unit, folded.
const MONEY: [&str; 10] = ["$", "mil", "bilh", "billion", "thousand", "brl", "usd", "eur", "reais", "dolar"];

type Groups = IndexMap<String, Vec<usize>>;

pub(super) struct Qualified<'a> {
    pub grid: &'a Grid,
    pub labels: &'a [Label],
    pub rows: &'a [usize],
    pub fields: &'a [Field<'a>],
    /// Each field's column.
    pub found: &'a [Option<usize>],
    pub numbers: &'a Numbers<'a>,
}

fn starts_with_any(text: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| text.starts_with(start))
}

fn without_commonest(mut groups: Groups) -> Groups {
    groups.sort_by(|_, one, _, other| other.len().cmp(&one.len()));
    groups.shift_remove_index(0);
    groups
}

impl Qualified<'_> {
    /// The rows of a column by their text, folded. Empty cells are under the empty text.
    fn rows_by_text(&self, column: usize) -> Groups {
        let mut groups = Groups::new();
        for &row in self.rows {
            groups.entry(fold(&self.grid.cell(row, column).show())).or_default().push(row);
        }
        groups
    }

    /// Rates and figures as small as a beta are the same in any currency.
    fn reads_amounts(&self) -> bool {
        let is_large = |row: usize, column: usize| {
            self.numbers.read(row, column).is_ok_and(|own| own.is_some_and(|(number, _)| number.abs() >= Decimal::TEN))
        };
        self.fields.iter().zip(self.found).any(|(field, column)| match (field.unit, column) {
            (Unit::Money, Some(_)) => true,
            (Unit::Number, Some(column)) => self.rows.iter().any(|row| is_large(*row, *column)),
            _ => false,
        })
    }

    /// The rows that a column of marks leaves out, if it is one.
    fn flagged_out(header: &str, groups: &Groups) -> Option<Groups> {
        let (folded, mut out) = (fold(header), groups.clone());
        let is_yes_or_no = groups.keys().all(|text| text.is_empty() || is_among(YES, text) || is_among(NO, text));
        let is_flag = (starts_with_any(&folded, &FLAG_HEADERS)
            || (is_yes_or_no && starts_with_any(&folded, &VAGUE_FLAG_HEADERS)))
            && words(header).iter().skip(1).all(|word| is_among(FLAG_SCOPES, word));
        match is_yes_or_no {
            _ if !is_flag => return None,
            true => out.retain(|text, _| groups.len() > 1 && is_among(YES, text) == folded.starts_with("exclu")),
            false if folded.starts_with("exclu") && groups.contains_key("") => _ = out.shift_remove(""),
            false => out = without_commonest(out),
        }
        Some(out)
    }

    /// The rows that the column sets apart: over another index, in another unit of money, or marked as left out.
    fn set_apart(&self, column: usize, header: &str) -> Vec<usize> {
        let starts = |words: &[&str]| starts_with_any(&fold(header), words);
        let indices: Vec<String> =
            self.fields.iter().flat_map(|field| field.over).map(|own| fold(own).replace('-', "")).collect();
        let gives_unit = starts(&UNIT_HEADERS) || (starts(&CURRENCY_HEADERS) && self.reads_amounts());
        // In a long table, a column is looked through only if its header gives a reason.
        if self.rows.len() > SEARCHED_ROWS && !gives_unit && !starts(&FLAG_HEADERS) && !starts(&INDEX_HEADERS) {
            return Vec::new();
        }
        let mut groups = self.rows_by_text(column);
        if let Some(out) = Self::flagged_out(header, &groups) {
            return out.into_values().flatten().collect();
        }
        groups.shift_remove("");
        let is_index = |text: &String| indices.contains(&text.replace(['-', '+'], "").replace("spread", ""));
        if !indices.is_empty() && (starts(&INDEX_HEADERS) || groups.keys().any(is_index)) {
            groups.retain(|text, _| !indices.iter().any(|index| text.replace('-', "").contains(index)));
        } else if gives_unit && groups.keys().any(|text| MONEY.iter().any(|word| text.contains(word))) {
            groups = without_commonest(groups);
        } else {
            groups.retain(|text, _| starts_with_any(text, &EXCLUSIONS));
        }
        groups.into_values().flatten().collect()
    }

    pub fn doubts(&self, options: &Options) -> Problems {
        let (grid, kept) = (self.grid, Named::new(&options.keep, self.grid));
        let doubt = |column: usize| {
            let name = header::name(self.labels, column);
            let mut apart = self.set_apart(column, &name);
            apart.retain(|row| !kept.covers(*row));
            apart.sort_unstable();
            let text = grid.cell(*apart.first()?, column).show();
            let message =
                m::rows_set_apart(grid.name(), grid.lines_of(&apart), if text.is_empty() { " " } else { &text }, name);
            Some(grid.doubt_rows(message, &apart, column, options))
        };
        let is_spare = |column: &usize| !self.found.contains(&Some(*column));
        (0..self.labels.len()).filter(is_spare).filter_map(doubt).collect()
    }
}
