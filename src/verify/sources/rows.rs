//! Comparing two copies of one series, row by row.

use std::collections::BTreeMap;

use jiff::civil::Date;
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

pub(super) type Point = (Date, Decimal);

/// The share of a level that a publisher's single-precision arithmetic may change between downloads.
const LEVEL_NOISE: Decimal = Decimal::from_parts(1, 0, 0, false, 7);
/// The share of an adjusted price that may change in that way, which is larger because it is a product of many steps.
const ADJUSTMENT_NOISE: f64 = 5e-6;
/// Rounding that hides more than one part in this many of a typical value is not allowed for.
const COARSEST_ROUNDING: u32 = 20;

/// One date of a series. `ours` is the document's side, and `theirs` the reviewer's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Row {
    pub date: Date,
    pub ours: Option<Decimal>,
    pub theirs: Option<Decimal>,
    /// If this is set, `ours` and `theirs` are not levels but growth factors since this date.
    pub since: Option<Date>,
    pub agrees: bool,
}

/// The middle value, or zero if there is none.
pub(super) fn median(values: impl Iterator<Item = Decimal>) -> Decimal {
    let mut values: Vec<Decimal> = values.collect();
    let middle = values.len() / 2;
    if values.is_empty() { Decimal::ZERO } else { *values.select_nth_unstable(middle).1 }
}

/// How far rounding may have moved a value: half of the last decimal place of the whole column. One cell says too
/// little, since a spreadsheet drops trailing zeros.
pub(super) fn rounding(points: &[Point]) -> Decimal {
    let places = points.iter().map(|(_, value)| value.scale()).max().unwrap_or(0);
    let half = Decimal::try_new(5, places + 1).unwrap_or_default();
    let typical = median(points.iter().map(|(_, value)| value.abs()));
    if half > typical / Decimal::from(COARSEST_ROUNDING) { Decimal::ZERO } else { half }
}

/// The points from one date to another, inclusive.
pub(super) fn between(points: &[Point], from: Date, to: Date) -> &[Point] {
    let rest = &points[points.partition_point(|(date, _)| *date < from)..];
    &rest[..rest.partition_point(|(date, _)| *date <= to)]
}

/// Every date of either side within the span of `theirs`, with none yet found to agree.
fn paired(ours: &[Point], theirs: &[Point]) -> Vec<Row> {
    let Some((first, last)) = theirs.first().zip(theirs.last()) else { return Vec::new() };
    let mut sides: BTreeMap<Date, [Option<Decimal>; 2]> = BTreeMap::new();
    for (side, points) in [between(ours, first.0, last.0), theirs].into_iter().enumerate() {
        points.iter().for_each(|(date, value)| sides.entry(*date).or_default()[side] = Some(*value));
    }
    sides.into_iter().map(|(date, [ours, theirs])| Row { date, ours, theirs, since: None, agrees: false }).collect()
}

/// Two levels agree if the coarser could be the finer one rounded. `rounding` is that of each side.
pub(super) fn by_level(ours: &[Point], theirs: &[Point], rounding: [Decimal; 2]) -> Vec<Row> {
    let allowed = rounding[0].max(rounding[1]);
    let is_near = |(ours, theirs): (Decimal, Decimal)| {
        ours == theirs || ours.checked_sub(theirs).is_some_and(|gap| gap.abs() <= allowed + ours.abs() * LEVEL_NOISE)
    };
    let judged = |row: Row| Row { agrees: row.ours.zip(row.theirs).is_some_and(is_near), ..row };
    paired(ours, theirs).into_iter().map(judged).collect()
}

/// Two series of prices agree for as long as one is a constant multiple of the other. The multiples that rounding
/// allows are narrowed from row to row, so that small steps in one direction cannot add up unseen.
pub(super) fn by_return(ours: &[Point], theirs: &[Point], rounding: [Decimal; 2]) -> Vec<Row> {
    let float = |number: Decimal| number.to_f64().unwrap_or_default();
    let mut rows = paired(ours, theirs);
    let prices = |row: &Row| row.ours.zip(row.theirs).filter(|(ours, theirs)| *ours.min(theirs) > Decimal::ZERO);
    let Some(mut latest) = rows.iter().find_map(prices) else { return rows };
    let (mut latest_date, mut multiples) = (None, (0.0, f64::MAX));
    for row in &mut rows {
        let Some((ours, theirs)) = prices(row) else {
            // A price that only the reviewer has is brought to the document's level, so that it can be added.
            row.theirs = row.theirs.map(|price| price.checked_div(latest.1).unwrap_or(price).saturating_mul(latest.0));
            continue;
        };
        let slack = float(rounding[0]) / float(ours) + float(rounding[1]) / float(theirs) + ADJUSTMENT_NOISE;
        let multiple = float(theirs) / float(ours);
        let allowed = (multiple * (1.0 - slack), multiple * (1.0 + slack));
        let narrowed = (allowed.0.max(multiples.0), allowed.1.min(multiples.1));
        row.agrees = narrowed.0 <= narrowed.1;
        multiples = if row.agrees { narrowed } else { allowed };
        (row.ours, row.theirs) = (ours.checked_div(latest.0), theirs.checked_div(latest.1));
        row.since = latest_date.or(Some(row.date));
        (latest, latest_date) = ((ours, theirs), Some(row.date));
    }
    rows
}

/// The document's points with the reviewer's side of these rows. A return moves every later price with it.
pub(super) fn revised<'a>(ours: &[Point], rows: impl IntoIterator<Item = &'a Row>) -> Vec<Point> {
    let mut points: BTreeMap<Date, Decimal> = ours.iter().copied().collect();
    let mut steps = BTreeMap::new();
    for row in rows {
        match (row.since, row.theirs) {
            (Some(_), theirs) => {
                steps.extend(theirs.zip(row.ours).and_then(|(new, old)| Some((row.date, new.checked_div(old)?))))
            }
            (None, Some(theirs)) => drop(points.insert(row.date, theirs)),
            (None, None) => drop(points.remove(&row.date)),
        }
    }
    let mut factor = Decimal::ONE;
    let moved = |(date, value): Point| {
        factor = steps.get(&date).map_or(factor, |step| factor.saturating_mul(*step));
        (date, value.saturating_mul(factor))
    };
    points.into_iter().map(moved).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number::calendar::add_days;
    use crate::support::testing::seeded;

    fn daily(values: impl IntoIterator<Item = Decimal>) -> Vec<Point> {
        (0..).map(|day| add_days(Date::constant(2020, 1, 1), day).unwrap()).zip(values).collect()
    }

    fn written(values: &str) -> Vec<Point> {
        daily(values.split(' ').map(|value| value.parse().unwrap()))
    }

    type Comparison = fn(&[Point], &[Point], [Decimal; 2]) -> Vec<Row>;

    fn differing(compare: Comparison, ours: &[Point], theirs: &[Point]) -> usize {
        compare(ours, theirs, [rounding(ours), rounding(theirs)]).iter().filter(|row| !row.agrees).count()
    }

    #[test]
    fn rounding_is_that_of_the_column_and_never_hides_the_value() {
        let ours = written("7.74 7.66 7.70");
        assert_eq!(differing(by_level, &ours, &written("7.7 7.7 7.7")), 0);
        assert_eq!(differing(by_level, &ours, &written("7.7 7.66 7.7")), 1);
        assert_eq!(differing(by_level, &ours, &written("7.75 7.66 7.70")), 1);
        assert_eq!(differing(by_level, &written("0.02 0.03 0.04"), &written("0 0 0")), 3);
    }

    #[test]
    fn a_drift_smaller_than_each_days_rounding_is_found() {
        let ours = daily((0..200).map(|day| Decimal::new(5000 + day / 2, 2)));
        assert!(differing(by_return, &ours, &daily([Decimal::new(5000, 2); 200])) > 10);
    }

    proptest! {
        #![proptest_config(seeded(64))]

        #[test]
        fn fuzz_restated_prices_agree_and_a_false_one_is_found_and_undone(
            cents in prop::collection::vec(2000..20_000_i64, 5..60),
            thousandths in 300..1000_i64,
            false_row in 1..4_usize,
        ) {
            let genuine = daily(cents.iter().map(|cents| Decimal::new(*cents, 2)));
            let restated = daily(genuine.iter().map(|(_, price)| (price * Decimal::new(thousandths, 3)).round_dp(4)));
            prop_assert_eq!(differing(by_return, &genuine, &restated), 0);

            let mut forged = genuine.clone();
            forged[false_row].1 += Decimal::ONE;
            let rows = by_return(&forged, &restated, [rounding(&forged), rounding(&restated)]);
            prop_assert_eq!(rows.iter().filter(|row| !row.agrees).count(), 2);
            for (mended, original) in revised(&forged, &rows).iter().zip(&genuine) {
                prop_assert!((mended.1 - original.1).abs() < Decimal::new(1, 2));
            }
        }
    }
}
