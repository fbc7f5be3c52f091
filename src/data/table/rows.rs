//! Which rows under a table's header are its records, and what each of the others is.

use std::ops::Range;

use rust_decimal::Decimal;

use super::{Field, subtotals};
use crate::data::doubts::Named;
use crate::data::grid::{Cell, Grid};
use crate::data::numbers::Numbers;
use crate::data::summary::{Statistic, Wording, could_only_sum_up, statistics_equal_to, wording};
use crate::data::{Options, header};
use crate::diagnostic::Problems;
use crate::messages::{self as m, Text};
use crate::number::Unit;
use crate::text::names::fold;

/// A longer table is not added up in search of a summary that no word announces.
const MOST_ADDED: usize = 5000;
const MOST_SUMMARIES: usize = 40;
/// Labels that no record has, folded.
const NEVER_RECORDS: [&str; 6] = ["total", "totalgeral", "soma", "media", "mean", "average"];
const NOTES: [&str; 6] = ["fonte", "source", "nota", "note", "notas", "obs"];

#[derive(Default)]
pub(super) struct Body {
    pub records: Vec<usize>,
    /// Rows that head the records below them.
    pub groups: Vec<usize>,
    /// The row that gives each column's unit.
    pub units: Option<usize>,
    pub remarks: Vec<Text>,
    pub doubts: Problems,
}

pub(super) struct Sorter<'a> {
    pub grid: &'a Grid,
    pub header: Range<usize>,
    pub fields: &'a [Field<'a>],
    pub columns: &'a [Option<usize>],
    pub options: &'a Options,
    pub numbers: &'a Numbers<'a>,
    /// For a tally, whose rows stand for many each and cannot be added up: the line above which all rows are records.
    pub tallied_until: Option<usize>,
}

impl Sorter<'_> {
    fn cells(&self, row: usize) -> impl Iterator<Item = (&Field<'_>, Cell<'_>)> {
        self.fields
            .iter()
            .zip(self.columns)
            .filter_map(move |(field, column)| Some((field, self.grid.cell(row, (*column)?))))
    }

    fn has_values(&self, row: usize) -> bool {
        let is_numeric = self.cells(row).any(|(field, _)| field.unit.is_numeric());
        let is_value = |(field, cell): (&Field<'_>, Cell<'_>)| {
            if is_numeric { field.unit.is_numeric() && self.numbers.is_numeral(cell) } else { !cell.is_empty() }
        };
        self.cells(row).any(is_value)
    }

    fn label(&self, row: usize) -> String {
        self.grid.row_label(row).unwrap_or_default()
    }

    fn repeats_header(&self, row: usize) -> bool {
        let folded = |row: usize| self.cells(row).map(|(_, cell)| fold(&cell.show()));
        self.header.clone().any(|own| folded(own).eq(folded(row)) && folded(own).any(|text| !text.is_empty()))
    }

    fn is_note(&self, row: usize) -> bool {
        let label = fold(&self.label(row));
        let reads_as_one = label.len() > 30 || label.contains([':', '%']) || label.starts_with(['*', '(', '¹', '²']);
        NOTES.contains(&label.split([':', '.']).next().unwrap_or_default())
            || (self.grid.length(row) == 1 && (reads_as_one || (label.ends_with('.') && !label.ends_with(".a."))))
    }

    /// Words under the columns of numbers, right below the header, such as `(R$ mil)`.
    fn gives_units(&self, row: usize) -> bool {
        let is_unit = |cell: Cell<'_>| {
            !self.grid.is_gap(cell)
                && !cell.show().contains(|one: char| one.is_ascii_digit() && one != '0' && one != '3')
        };
        let mut numeric =
            self.cells(row).filter(|(field, cell)| field.unit.is_numeric() && !cell.is_empty()).peekable();
        row == self.header.end
            && !self.has_values(row)
            && numeric.peek().is_some()
            && numeric.all(|(_, cell)| is_unit(cell))
    }

    fn amount_columns(&self) -> impl Iterator<Item = usize> {
        let is_amount = |field: &Field<'_>| field.unit.is_numeric() && field.unit != Unit::Year && !field.key;
        self.fields.iter().zip(self.columns).filter(move |(field, _)| is_amount(field)).filter_map(|(_, own)| *own)
    }

    fn number(&self, row: usize, column: usize) -> Option<Decimal> {
        self.numbers.read(row, column).ok()?.map(|(number, _)| number)
    }

    /// The named rows among `records` whose numbers alone show that they sum up a group.
    fn unannounced_subtotals(&self, records: &[usize]) -> Vec<usize> {
        if self.tallied_until.is_some() || records.len() > subtotals::MOST_ROWS {
            return Vec::new();
        }
        let column = |column: usize| records.iter().map(|row| self.number(*row, column)).collect();
        let found = subtotals::find(&self.amount_columns().map(column).collect::<Vec<_>>());
        let is_named = |row: &usize| self.label(*row).starts_with(char::is_alphabetic);
        found.into_iter().map(|position| records[position]).filter(is_named).collect()
    }

    /// For each column of amounts or rates, the statistics of `others` that the row's cell equals.
    fn matches(&self, row: usize, others: &[usize]) -> Vec<(Decimal, Vec<Statistic>)> {
        let compare = |column: usize| {
            let number = |row: &usize| self.number(*row, column);
            let (own, others) = (number(&row)?, others.iter().filter_map(number).collect::<Vec<_>>());
            // Equal rows are each other's mean and median, and say nothing.
            let varies = others.iter().any(|other| *other != own);
            varies.then(|| (own, statistics_equal_to(own, &others)))
        };
        self.amount_columns().filter_map(compare).collect()
    }

    /// Whether the arithmetic bears out a label that could be a summary's. A total's rates are often weighted.
    fn sums_up(&self, row: usize, others: &[usize]) -> bool {
        let matches = self.matches(row, others);
        let count =
            |wanted: &[Statistic]| matches.iter().filter(|(_, own)| own.iter().any(|one| wanted.contains(one))).count();
        let is_extreme = wording(&self.label(row)) == Wording::Wholly && count(&[Statistic::Extreme]) == matches.len();
        let by_most =
            [Statistic::Sum, Statistic::Mean, Statistic::Median, Statistic::Deviation].map(|one| count(&[one]));
        let most = by_most.into_iter().chain([count(&[Statistic::Sum, Statistic::Mean])]).max().unwrap_or(0);
        others.len() > 1
            && !matches.is_empty()
            && (is_extreme || most * 2 > matches.len() || (by_most[0] > 0 && by_most[0] * 2 >= matches.len()))
    }

    /// Whether the arithmetic alone is too exact for chance.
    fn plainly_sums_up(&self, row: usize, others: &[usize]) -> bool {
        let matches = self.matches(row, others);
        let all = |wanted: Statistic| matches.iter().all(|(_, own)| own.contains(&wanted));
        let length = |number: &Decimal| number.mantissa().unsigned_abs().checked_ilog10().map_or(0, |less| less + 1);
        let digits: u32 = matches.iter().map(|(own, _)| length(own)).sum();
        // Beside a total, rates are weighted and equal no plain statistic.
        let has_long_sum = matches.iter().any(|(own, equals)| length(own) >= 4 && equals.contains(&Statistic::Sum));
        let is_central =
            others.len() >= 3 && digits >= 3 && (all(Statistic::Mean) || (matches.len() > 1 && all(Statistic::Median)));
        let is_total =
            others.len() >= 2 && digits >= 3 && all(Statistic::Sum) && (others.len() > 2 || matches.len() > 1);
        !matches.is_empty() && (is_central || is_total || (has_long_sum && others.len() >= 3))
    }

    /// Leaves out of `body` the rows that sum up others, and doubts those that may.
    fn drop_summaries(&self, body: &mut Body, kept: &Named<'_>) {
        let words = |row: usize| {
            let texts = self.grid.row(row).filter(|cell| !self.grid.is_number(*cell)).filter_map(Cell::text);
            texts.take(if self.has_all_cells(row) { 1 } else { 2 }).map(wording).max().unwrap_or(Wording::None)
        };
        let first_open =
            body.records.partition_point(|row| self.tallied_until.is_some_and(|line| self.grid.line(*row) < line));
        let mut worded: Vec<(usize, Wording)> =
            body.records[first_open..].iter().map(|row| (*row, words(*row))).collect();
        // So many rows that could be summaries are a kind of record, such as `Rede de média pressão`.
        if worded.iter().filter(|(_, own)| *own == Wording::Partly).count() > MOST_SUMMARIES {
            worded
                .iter_mut()
                .filter(|(row, own)| *own == Wording::Partly && self.has_all_cells(*row))
                .for_each(|(_, own)| *own = Wording::None);
        }
        let rows = |most: Wording| worded.iter().filter(move |(_, own)| *own <= most).map(|(row, _)| *row);
        let can_add = self.tallied_until.is_none() && worded.len() <= MOST_ADDED;
        let (mut summaries, mut doubted) = (Vec::new(), Vec::new());
        for &(row, wording) in worded.iter().filter(|(row, _)| !kept.covers(*row)) {
            let is_at_an_end = [rows(Wording::None).next(), rows(Wording::None).next_back()].contains(&Some(row));
            if wording == Wording::None && !is_at_an_end {
                continue;
            }
            let others: Vec<usize> = rows(Wording::Partly)
                .take_while(|_| can_add)
                .filter(|own| *own != row && !summaries.contains(own))
                .collect();
            let unworded: Vec<usize> = rows(Wording::None).take_while(|_| can_add).filter(|own| *own != row).collect();
            let after = summaries.iter().chain(&body.groups).copied().filter(|own| *own < row).max().unwrap_or(0);
            let section: Vec<usize> = others.iter().copied().filter(|own| (after..row).contains(own)).collect();
            let is_borne_out = || [&section, &others, &unworded].iter().any(|others| self.sums_up(row, others));
            let closes = rows(Wording::None).next_back().is_some_and(|last| last < row);
            match wording {
                _ if NEVER_RECORDS.contains(&fold(&self.label(row)).trim_end_matches(':')) => summaries.push(row),
                Wording::Wholly if is_borne_out() || !self.has_all_cells(row) => summaries.push(row),
                Wording::Wholly if rows(Wording::Partly).next().is_some() || first_open > 0 => doubted.push(row),
                Wording::Partly if is_borne_out() && !self.has_all_cells(row) => summaries.push(row),
                Wording::Partly if is_borne_out() => doubted.push(row),
                Wording::Partly if closes && first_open == 0 && could_only_sum_up(&self.label(row)) => {
                    doubted.push(row)
                }
                Wording::None if self.plainly_sums_up(row, &others) => doubted.push(row),
                _ => {}
            }
        }
        body.records.retain(|row| !summaries.contains(row));
        let unannounced = self.unannounced_subtotals(&body.records).into_iter();
        doubted.extend(unannounced.filter(|row| !kept.covers(*row) && !doubted.contains(row)).collect::<Vec<_>>());
        body.remarks.extend(summaries.first().map(|_| m::summaries_left_out(self.grid.lines_of(&summaries))));
        for row in doubted {
            let message = m::row_may_sum_up(self.grid.name(), self.grid.line(row), self.label(row));
            body.doubts.add(self.grid.doubt_rows(message, &[row], 0, self.options));
        }
    }

    /// Whether it has all that a record must, with a number wherever one belongs.
    fn has_all_cells(&self, row: usize) -> bool {
        self.cells(row).all(|(field, cell)| match self.grid.is_gap(cell) {
            true => field.optional,
            false => !field.unit.is_numeric() || self.numbers.is_numeral(cell) || self.grid.date(cell).is_some(),
        })
    }

    pub fn body(&self) -> Body {
        let (grid, kept, mut body) = (self.grid, Named::new(&self.options.keep, self.grid), Body::default());
        let needs_numbers = self.fields.iter().any(|field| field.unit.is_numeric() && !field.optional);
        let last = (self.header.end..grid.height()).rfind(|row| self.has_values(*row)).unwrap_or(0);
        for row in self.header.end..grid.height() {
            let is_certain = self.tallied_until.is_some_and(|line| grid.line(row) < line);
            let adjoins =
                body.records.last().map_or(self.header.end, |last| last + 1) == row && !grid.follows_blank(row);
            let is_words = |row: usize| {
                self.grid.count_filled(row) > 1
                    && !grid.row(row).any(|cell| self.numbers.is_numeral(cell) || grid.is_gap(cell) && !cell.is_empty())
            };
            let next_record = || (row + 1..=last).find(|row| self.has_values(*row));
            if !self.cells(row).any(|(_, cell)| !cell.is_empty()) && (self.grid.count_filled(row) > 1 || row > last) {
                continue;
            } else if is_certain {
                body.records.push(row);
            } else if self.repeats_header(row) || body.units.is_some_and(|units| grid.row(units).eq(grid.row(row))) {
                body.remarks.extend((row < last).then(m::header_repeats).filter(|own| !body.remarks.contains(own)));
            } else if self.gives_units(row) {
                body.units = Some(row);
                body.remarks.push(m::units_row(
                    grid.line(row),
                    grid.row(row).filter_map(Cell::text).collect::<Vec<_>>().join(", "),
                ));
            } else if NOTES.contains(&fold(&self.label(row)).split([':', '.']).next().unwrap_or_default()) {
                continue;
            } else if self.has_values(row) {
                body.records.push(row);
            } else if is_words(row) && !adjoins && !body.records.is_empty() {
                // Another table has a header of its own.
                let Some(next) = next_record() else { break };
                let is_reordered = header::is_reordered(grid, self.header.end - 1, row);
                if is_reordered || !kept.covers(next) {
                    body.doubts.add(grid.doubt_second_table((row, 0), is_reordered, self.options));
                    break;
                }
            } else if self.is_note(row) || (row > last && !adjoins) {
                continue;
            } else if self.grid.count_filled(row) == 1
                && row < last
                && !kept.covers(row)
                && (needs_numbers || grid.follows_blank(row))
            {
                body.groups.push(row);
            } else {
                // It only lacks its values, which is reported when its cells are read.
                body.records.push(row);
            }
        }
        self.drop_summaries(&mut body, &kept);
        self.judge_groups(&mut body);
        body
    }

    /// A table that opens with a heading is in groups. Otherwise a lone name may be a record that lacks its values.
    fn judge_groups(&self, body: &mut Body) {
        let opens = body.groups.first().is_some_and(|first| body.records.first().is_none_or(|record| first < record));
        let heads = |row: &usize| self.grid.follows_blank(*row) || (opens && body.groups.len() > 1);
        let (headings, doubted): (Vec<usize>, Vec<usize>) = body.groups.iter().partition(|row| heads(row));
        body.remarks.extend(headings.first().map(|_| m::headings_left_out(self.grid.lines_of(&headings))));
        let message = m::rows_without_values(self.grid.name(), self.grid.lines_of(&doubted));
        body.doubts.add(
            self.grid.doubt_rows(message, &doubted, 0, self.options).hint(m::fill_or_remove_row()).allowing_no_doubt(),
        );
    }
}
