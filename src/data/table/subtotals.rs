//! Finding, by arithmetic alone, a row that is the sum or the mean of the rows just above it, just below it, or of all.
//!
//! Among so many comparisons some come out equal by chance, so a row counts only if it has digits enough to rule that out.

use std::ops::Range;

use rust_decimal::Decimal;

/// Longer tables are not searched, since their figures have too few digits to rule out a match by chance.
pub(super) const MOST_ROWS: usize = 300;
const MOST_IN_A_GROUP: usize = 40;
/// The share of sound tables in which a row may be doubted.
const FALSE_ALARMS: f64 = 0.002;

/// A column's numbers in units of its last decimal place.
struct Counted {
    numbers: Vec<Option<i64>>,
    /// Every number in the column is a multiple of this step, which is large if the figures are round.
    step: i64,
    /// In a column that only rises or only falls, the middle row may well be the mean of the others.
    is_ordered: bool,
}

struct Chance {
    /// The probability of this column's match, whatever the row's other columns hold.
    alone: f64,
    /// The probability to use if the row is a mean in every column. It ignores whether this one figure is round.
    as_mean: Option<f64>,
}

fn common_divisor(one: i64, other: i64) -> i64 {
    if other == 0 { one.abs() } else { common_divisor(other, one % other) }
}

impl Counted {
    fn new(column: &[Option<Decimal>]) -> Self {
        // A mean that a spreadsheet computed has more places than the rows that it came from.
        let mut scales: Vec<u32> = column.iter().flatten().map(Decimal::scale).collect();
        scales.sort_unstable();
        let places = scales.get(scales.len() / 2).map_or(0, |usual| *usual.min(&6));
        let count = |number: Decimal| i64::try_from(number.checked_mul(10_i64.pow(places).into())?.round()).ok();
        let numbers: Vec<Option<i64>> =
            column.iter().map(|number| count((*number)?).filter(|units| units.unsigned_abs() < 1 << 50)).collect();
        let present = || numbers.iter().flatten();
        let is_ordered = present().is_sorted() || present().rev().is_sorted();
        Self { step: present().copied().fold(0, common_divisor).max(1), is_ordered, numbers }
    }

    /// If `row` is the sum or the mean of the other rows of `group`, how likely that is by chance.
    fn chance(&self, row: usize, group: &Range<usize>) -> Option<Chance> {
        let others =
            || group.clone().filter(|other_row| *other_row != row).filter_map(|other_row| self.numbers[other_row]);
        let (count, sum) = (others().count() as i64, others().sum::<i64>());
        let (candidate, least, most) = (self.numbers[row]?, others().min()?, others().max()?);
        let is_mean = 2 * (candidate * count - sum).abs() <= count && !(self.is_ordered && group.contains(&row));
        let is_telling =
            (candidate == sum || is_mean) && least < most && others().filter(|other| *other != 0).count() > 1;
        // A round figure tells less: shares add up to 100% by design, and a group of one has that share too.
        let step =
            (0..15).map(|zeros| 10_i64.pow(zeros)).filter(|round| candidate % round == 0).fold(self.step, i64::max);
        let within = |step: i64| (2.0 * step as f64 / (most - least) as f64).min(1.0);
        is_telling.then(|| Chance { alone: within(step), as_mean: is_mean.then(|| within(self.step)) })
    }
}

/// Returns the positions of the rows that are a sum or a mean of others. Every column must have a cell for each row.
pub(super) fn find(columns: &[Vec<Option<Decimal>>]) -> Vec<usize> {
    let (height, columns) = (columns.first().map_or(0, Vec::len), columns.iter().map(|column| Counted::new(column)));
    let columns: Vec<Counted> = columns.collect();
    let groups = |row: usize| {
        let above = (2..=MOST_IN_A_GROUP.min(row)).map(move |size| row - size..row);
        let below = (2..=MOST_IN_A_GROUP.min(height - row - 1)).map(move |size| row + 1..row + 1 + size);
        above.chain(below).chain(std::iter::once(0..height))
    };
    let comparisons = (0..height).flat_map(groups).count() as f64;
    let is_beyond_chance = |row: usize, group: Range<usize>| {
        let chances = || columns.iter().map(|column| column.chance(row, &group));
        // Any of the columns might have matched, which multiplies the comparisons.
        let of_some = chances().flatten().map(|chance| chance.alone).product::<f64>() * columns.len().pow(2) as f64;
        let of_all = chances().map(|chance| chance?.as_mean).product::<Option<f64>>().filter(|_| columns.len() > 2);
        of_some.min(of_all.unwrap_or(1.0)) * comparisons < FALSE_ALARMS && !columns.is_empty()
    };
    (0..height).filter(|row| groups(*row).any(|group| is_beyond_chance(*row, group))).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::support::testing::seeded;

    fn found(columns: &[&[i64]]) -> Vec<usize> {
        find(
            &columns
                .iter()
                .map(|column| column.iter().map(|cents| Some(Decimal::new(*cents, 2))).collect())
                .collect::<Vec<_>>(),
        )
    }

    #[test]
    fn a_group_is_found_from_its_total_below_or_its_mean_above() {
        assert_eq!(found(&[&[1_234_567, 8_765_431, 9_999_998, 4_100_003, 700_019]]), [2]);
        assert_eq!(found(&[&[812, 4503, 3011, 5995, 7004], &[77, 912, 1533, 291, 402]]), [1]);
    }

    #[test]
    fn a_mean_in_every_column_counts_though_some_of_its_figures_are_round() {
        assert_eq!(found(&[&[83, 67, 91, 80, 74], &[612, 1085, 973, 890, 729], &[224, 181, 206, 204, 163]]), [3]);
    }

    #[test]
    fn round_figures_and_steady_growth_are_no_sign() {
        let shares: [&[i64]; 3] = [&[3127, 5541, 1332, 10_000], &[811, 2006, 7183, 10_000], &[7001, 53, 2946, 10_000]];
        assert_eq!(found(&shares), [0; 0]);
        assert_eq!(found(&[&[1_000_000, 2_000_000, 3_000_000, 1_500_000, 4_500_000]]), [0; 0]);
        assert_eq!(
            found(&[&[10_000_033, 20_000_067, 30_000_101, 40_000_134, 50_000_168].map(|cents| cents + 7)]),
            [0; 0]
        );
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn unrelated_rows_are_not_doubted(rows in prop::collection::vec((40..130_i64, 1000..9000_i64), 3..30)) {
            let (betas, shares): (Vec<i64>, Vec<i64>) = rows.into_iter().unzip();
            prop_assert_eq!(found(&[&betas, &shares]), [0; 0]);
        }
    }
}
