//! Finds the rows that sum up others. A row is left out if its label and its arithmetic agree, and doubted if only one
//! of them suggests a summary.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::rows::{Body, Sorter};
use super::{Field, subtotals};
use crate::data::doubts::Named;
use crate::data::grid::Cell;
use crate::data::summary::{Statistic, Wording, could_only_sum_up, statistics_equal_to, wording};
use crate::data::vocabulary::NEVER_RECORDS;
use crate::messages as m;
use crate::number::Unit;
use crate::text::names::fold;

/// A longer table is not added up in search of a summary that no word announces.
const MOST_ADDED: usize = 5000;
const MOST_SUMMARIES: usize = 40;
/// How many rows at the foot of a table may be summaries that no word announces.
const FOOT: usize = 4;

impl Sorter<'_> {
    fn amount_columns(&self) -> impl Iterator<Item = usize> {
        let is_amount = |field: &Field<'_>| field.unit.is_numeric() && field.unit != Unit::Year && !field.key;
        self.placed_fields().filter(move |(field, _)| is_amount(field)).map(|(_, column)| column)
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
            let (value, others) = (number(&row)?, others.iter().filter_map(number).collect::<Vec<_>>());
            // Equal rows are each other's mean and median, and say nothing.
            let varies = others.iter().any(|other| *other != value);
            varies.then(|| (value, statistics_equal_to(value, &others)))
        };
        self.amount_columns().filter_map(compare).collect()
    }

    /// Whether the arithmetic bears out a label that could be a summary's. A total's rates are often weighted.
    fn sums_up(&self, row: usize, others: &[usize]) -> bool {
        let matches = self.matches(row, others);
        let count = |wanted: &[Statistic]| {
            matches.iter().filter(|(_, equals)| equals.iter().any(|one| wanted.contains(one))).count()
        };
        let is_extreme = wording(&self.label(row)) == Wording::Wholly && count(&[Statistic::Extreme]) == matches.len();
        let by_most =
            [Statistic::Sum, Statistic::Mean, Statistic::Median, Statistic::Deviation].map(|one| count(&[one]));
        let most = by_most.into_iter().chain([count(&[Statistic::Sum, Statistic::Mean])]).max().unwrap_or(0);
        others.len() > 1
            && !matches.is_empty()
            && (is_extreme || most * 2 > matches.len() || (by_most[0] > 0 && by_most[0] * 2 >= matches.len()))
    }

    /// Whether the row matches a statistic of `others` too exactly for chance, whatever its label.
    fn plainly_sums_up(&self, row: usize, others: &[usize]) -> bool {
        let matches = self.matches(row, others);
        let all = |wanted: Statistic| matches.iter().all(|(_, equals)| equals.contains(&wanted));
        let length = |number: &Decimal| number.mantissa().unsigned_abs().checked_ilog10().map_or(0, |less| less + 1);
        let digits: u32 = matches.iter().map(|(value, _)| length(value)).sum();
        // Beside a total, rates are weighted and equal no plain statistic.
        let has_long_sum = matches.iter().any(|(value, equals)| length(value) >= 4 && equals.contains(&Statistic::Sum));
        let is_other_statistic = matches.len() > 1 && (all(Statistic::Median) || all(Statistic::Deviation));
        let is_central = others.len() >= 3 && digits >= 3 && (all(Statistic::Mean) || is_other_statistic);
        let is_total =
            others.len() >= 2 && digits >= 3 && all(Statistic::Sum) && (others.len() > 2 || matches.len() > 1);
        !matches.is_empty() && (is_central || is_total || (has_long_sum && others.len() >= 3))
    }

    /// The named rows that close a block between blank lines, or the whole table, with a statistic of the rows above.
    /// One column alone would match too often by chance.
    fn closing_statistics(&self, records: &[usize]) -> Vec<usize> {
        if self.tallied_until.is_some() || records.len() > subtotals::MOST_ROWS {
            return Vec::new();
        }
        let sums_up = |block: &[usize], from: usize| {
            let (row, above) = (block[from], &block[..from]);
            self.label(row).starts_with(char::is_alphabetic)
                && self.matches(row, above).len() > 1
                && self.plainly_sums_up(row, above)
        };
        let blocks = records.chunk_by(|row, next| row + 1 == *next && !self.grid.follows_blank(*next));
        let feet = blocks.chain([records]).filter_map(|block| {
            (block.len().saturating_sub(FOOT)..block.len())
                .find(|from| sums_up(block, *from))
                .map(|from| &block[from..])
        });
        feet.flatten().copied().collect()
    }

    /// The few records that stand right under the table's last summary, as `Limite superior` does under `Média`.
    fn below_last_summary(&self, records: &[usize], summaries: &[usize]) -> Vec<usize> {
        let Some(&last) = summaries.last().filter(|_| self.tallied_until.is_none()) else { return Vec::new() };
        let (above, below) = records.split_at(records.partition_point(|row| *row < last));
        let is_foot = below.len() <= FOOT && below.len() < above.len() && below.first() == Some(&(last + 1));
        let is_of_all =
            || summaries.iter().all(|row| Some(row) > above.last()) && !fold(&self.label(last)).contains("sub");
        if is_foot && is_of_all() { below.to_vec() } else { Vec::new() }
    }

    /// Whether the row's first text is in a column that no field reads, beside all the cells of a record.
    fn opens_with_spare_text(&self, row: usize) -> bool {
        let is_spare = |column: usize| !self.columns.contains(&Some(column));
        self.grid.row(row).position(|cell| !cell.is_empty()).is_some_and(is_spare)
            && self.own_name(row).is_some()
            && self.has_all_cells(row)
    }

    /// How much each record's words say that it sums up others.
    fn wordings(&self, records: &[usize]) -> Vec<(usize, Wording)> {
        let mut spare: BTreeMap<String, usize> = BTreeMap::new();
        for row in records.iter().filter(|row| self.opens_with_spare_text(**row)) {
            *spare.entry(self.label(*row)).or_default() += 1;
        }
        let of_first_texts = |row: usize| {
            let texts = self.grid.row(row).filter(|cell| !self.grid.is_number(*cell)).filter_map(Cell::text);
            texts.take(if self.has_all_cells(row) { 1 } else { 2 }).map(wording).max().unwrap_or(Wording::None)
        };
        let of_row = |row: usize| match self.own_name(row).filter(|_| self.opens_with_spare_text(row)) {
            // `Média` in an unused column may be a size or a pressure. It is taken as such if over a third of the rows
            // have it.
            Some((_, name)) => {
                let is_category =
                    spare.get(&self.label(row)).is_some_and(|count| *count > 1 && count * 3 > records.len());
                wording(name).max(if is_category { Wording::None } else { of_first_texts(row).min(Wording::Partly) })
            }
            None => of_first_texts(row),
        };
        let mut worded: Vec<(usize, Wording)> = records.iter().map(|row| (*row, of_row(*row))).collect();
        // If this many rows could be summaries, they are really a kind of record, such as `Rede de média pressão`.
        if worded.iter().filter(|(_, strength)| *strength == Wording::Partly).count() > MOST_SUMMARIES {
            worded
                .iter_mut()
                .filter(|(row, strength)| *strength == Wording::Partly && self.has_all_cells(*row))
                .for_each(|(_, strength)| *strength = Wording::None);
        }
        worded
    }

    /// Returns the label to judge the row by: its first text, or its name field if the first text is in an unused
    /// column and is not the only one of the two to suggest a summary.
    fn telling_label(&self, row: usize) -> String {
        let label = self.label(row);
        let tells_more = |name: &&str| wording(name) != Wording::None || wording(&label) == Wording::None;
        let name = self.own_name(row).map(|(_, name)| name).filter(tells_more);
        name.filter(|_| self.opens_with_spare_text(row)).map_or(label.clone(), String::from)
    }

    /// Whether the row lies between two records or next to a row of the same name, where a summary seldom is.
    fn stands_like_a_record(&self, row: usize, records: &[usize]) -> bool {
        let beside = [row - 1, row + 1];
        (beside.iter().all(|next| records.contains(next)) && !self.grid.follows_blank(row + 1))
            || beside
                .iter()
                .any(|next| *next < self.grid.height() && self.telling_label(*next) == self.telling_label(row))
    }

    /// Whether the row has its own year, in a table that has one row for each year.
    fn is_a_year_of_a_plan(&self, row: usize) -> bool {
        let mut keys = self.placed_fields().filter(|(field, _)| field.key);
        let has_year = keys.next().is_some_and(|(key, at)| key.unit == Unit::Year && self.number(row, at).is_some());
        has_year && keys.next().is_none() && self.grid.release.takes_years_for_records()
    }

    /// Leaves out of `body` the rows that sum up others, and doubts those that may.
    pub(super) fn drop_summaries(&self, body: &mut Body, kept: &Named<'_>) {
        let first_open =
            body.records.partition_point(|row| self.tallied_until.is_some_and(|line| self.grid.line(*row) < line));
        let worded = self.wordings(&body.records[first_open..]);
        let rows = |most: Wording| worded.iter().filter(move |(_, strength)| *strength <= most).map(|(row, _)| *row);
        let can_add = self.tallied_until.is_none() && worded.len() <= MOST_ADDED;
        let (mut summaries, mut doubted) = (Vec::new(), Vec::new());
        for &(row, wording) in worded.iter().filter(|(row, _)| !kept.covers(*row)) {
            let is_at_an_end = [rows(Wording::None).next(), rows(Wording::None).next_back()].contains(&Some(row));
            if wording == Wording::None && !is_at_an_end {
                continue;
            }
            let others: Vec<usize> = rows(Wording::Partly)
                .take_while(|_| can_add)
                .filter(|other| *other != row && !summaries.contains(other))
                .collect();
            let unworded: Vec<usize> =
                rows(Wording::None).take_while(|_| can_add).filter(|other| *other != row).collect();
            let after = summaries.iter().chain(&body.groups).copied().filter(|other| *other < row).max().unwrap_or(0);
            let section: Vec<usize> = others.iter().copied().filter(|other| (after..row).contains(other)).collect();
            let is_borne_out = || [&section, &others, &unworded].iter().any(|others| self.sums_up(row, others));
            let closes = rows(Wording::None).next_back().is_some_and(|last| last < row);
            let label = self.telling_label(row);
            let is_repeated =
                || self.opens_with_spare_text(row) && others.iter().any(|other| self.label(*other) == label);
            match wording {
                Wording::Wholly if NEVER_RECORDS.contains(fold(&label).trim_end_matches(':')) => {
                    if self.has_all_cells(row) && self.stands_like_a_record(row, &unworded) && !is_borne_out() {
                        let message = m::row_left_out_by_name(self.grid.name(), self.grid.line(row), &label);
                        body.doubts.add(self.grid.doubt_rows(message, &[row], 0, self.options));
                    }
                    summaries.push(row)
                }
                Wording::Wholly if is_borne_out() || !self.has_all_cells(row) => summaries.push(row),
                Wording::Wholly if rows(Wording::Partly).next().is_some() || first_open > 0 => doubted.push(row),
                Wording::Partly if is_borne_out() && !self.has_all_cells(row) => summaries.push(row),
                Wording::Partly if is_borne_out() => doubted.push(row),
                Wording::Partly if closes && first_open == 0 && could_only_sum_up(&label) && !is_repeated() => {
                    doubted.push(row)
                }
                Wording::None if self.plainly_sums_up(row, &others) && !self.is_a_year_of_a_plan(row) => {
                    doubted.push(row)
                }
                _ => {}
            }
        }
        body.records.retain(|row| !summaries.contains(row));
        let unannounced = [
            self.unannounced_subtotals(&body.records),
            self.closing_statistics(&body.records),
            self.below_last_summary(&body.records, &summaries),
        ];
        doubted.extend(unannounced.into_iter().flatten().filter(|row| !kept.covers(*row)));
        doubted.sort_unstable();
        doubted.dedup();
        body.remarks.extend(summaries.first().map(|_| m::summaries_left_out(self.grid.lines_of(&summaries))));
        for row in doubted {
            let message = m::row_may_sum_up(self.grid.name(), self.grid.line(row), self.telling_label(row));
            body.doubts.add(self.grid.doubt_rows(message, &[row], 0, self.options));
        }
    }
}
