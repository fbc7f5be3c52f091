//! Series that were read without fault, but that no market could have produced: a level that jumps by a round factor,
//! and trading days that fall on Sundays.

use jiff::civil::{Date, Weekday};
use rust_decimal::Decimal;

use super::Options;
use super::doubts::Named;
use super::grid::Grid;
use super::observations::Observation;
use crate::diagnostic::{Answer, Problems};
use crate::messages as m;
use crate::number::Scale;
use crate::number::calendar::{add_days, days_between};

/// The usual factors of a share split. They do not apply to a rate, which may well double overnight.
const SPLITS: [u32; 6] = [2, 3, 4, 5, 6, 8];
const CHANGES_OF_UNIT: [u32; 6] = [10, 20, 50, 100, 1000, 10_000];
/// How far from such a factor a jump may be, as a logarithm, since the price also moves on that day.
const TOLERANCE: f64 = 0.12;
/// A rise counts as a split only within this many days, since a currency or a spread may truly double over longer.
const LONGEST_FOR_A_RISE: i64 = 14;
/// A jump counts only if the steps around it, as logarithms, stay below this. That excludes series that move widely at
/// every step, through inflation or chance. For a factor of 100 or more, the limit is three times as large.
const CALM: f64 = 0.22;
const NEIGHBOURS: usize = 8;
/// A value with fewer digits, such as 0,02 after 0,01, may have doubled by its rounding alone.
const LEAST_MANTISSA: u128 = 100;
/// Sundays raise a doubt if at least one observation in this many is a Sunday, which is one week in ten.
const SUNDAYS_ONE_IN: usize = 50;

/// The round factor by which a level moves from one value to the next, if it does.
fn round_factor(&(from, one, _): &Observation, &(to, next, _): &Observation, is_rate: bool) -> Option<u32> {
    let (low, high) = (one.min(next), one.max(next));
    let step = Some(low)
        .filter(|low| high.saturating_mul(3.into()) > low.saturating_mul(5.into()))
        .and_then(|_| log_step(one, next))?;
    let is_fine = high.mantissa().unsigned_abs() >= LEAST_MANTISSA || low >= Decimal::TEN;
    let may_be_split = is_fine && !is_rate && (next < one || days_between(from, to) <= LONGEST_FOR_A_RISE);
    let mut factors = SPLITS.into_iter().filter(|_| may_be_split).chain(CHANGES_OF_UNIT);
    factors.find(|factor| from < to && (step - libm::log((*factor).into())).abs() < TOLERANCE)
}

/// Returns the absolute logarithm of the ratio of two values, or `None` unless both are above zero.
fn log_step(one: Decimal, next: Decimal) -> Option<f64> {
    let ratio = Some(one).filter(|_| one.min(next) > Decimal::ZERO)?.checked_div(next)?;
    Some(libm::log(f64::try_from(ratio).ok()?).abs())
}

pub(super) fn doubt_jumps(
    grid: &Grid,
    column: usize,
    header: &str,
    sorted: &[Observation],
    options: &Options,
) -> Problems {
    let is_rate = options.unit.is_some_and(|unit| unit != Scale::Number)
        || header.contains('%')
        || sorted.first().is_some_and(|(.., row)| grid.cell(*row, column).show().ends_with('%'));
    let factor_at = |at: usize| round_factor(&sorted[at - 1], &sorted[at], is_rate);
    let stands_out = |at: usize, factor: u32| {
        // One value in the wrong unit makes two jumps by the same factor, and neither is a usual step. A split makes one.
        let around = (at.saturating_sub(NEIGHBOURS).max(1)..sorted.len().min(at + NEIGHBOURS + 1))
            .filter(|other| *other != at && (SPLITS.contains(&factor) || factor_at(*other) != Some(factor)));
        let steps: Option<Vec<f64>> = around.map(|other| log_step(sorted[other - 1].1, sorted[other].1)).collect();
        // A series that stands still between changes, such as a dividend or a pegged currency, is not doubted.
        steps.is_some_and(|steps| {
            steps.iter().all(|step| *step < if factor < 100 { CALM } else { 3.0 * CALM })
                && steps.iter().filter(|step| **step > 0.0).count() * 2 > steps.len().max(2)
        })
    };
    let kept = Named::new(&options.keep, grid);
    let jumps = (1..sorted.len()).filter_map(|at| Some((at, factor_at(at)?)));
    let jumps: Vec<(usize, u32)> =
        jumps.filter(|(at, factor)| stands_out(*at, *factor) && !kept.covers(sorted[*at].2)).collect();
    let Some(&(first, factor)) = jumps.first() else { return Problems::default() };
    let rows: Vec<usize> = jumps.iter().map(|(at, _)| sorted[*at].2).collect();
    let [before, after] = [first - 1, first].map(|at| grid.cell(sorted[at].2, column).show());
    let message = m::level_jumps(grid.name(), grid.lines_of(&rows), before, after, factor);
    grid.doubt_values(message, &rows, column, options).hint(m::jump_hint())
}

/// Midnight in one time zone is the evening before in another, which moves each Monday to a Sunday and leaves no Friday.
/// With summer time, that may happen in only a part of the year.
pub(super) fn doubt_sundays(grid: &Grid, date_column: usize, sorted: &[Observation], options: &Options) -> Problems {
    let opens_shifted_week = |pair: &[Observation]| {
        let has = |days: i64| {
            let date: Option<Date> = add_days(pair[0].0, days);
            date.is_some_and(|date| sorted.binary_search_by_key(&date, |(date, ..)| *date).is_ok())
        };
        (pair[0].0.weekday() == Weekday::Sunday && has(1) && !has(-1) && !has(5)).then_some(pair[0].2)
    };
    let rows: Vec<usize> = sorted.windows(2).filter_map(opens_shifted_week).collect();
    if options.date_shift.is_some() || rows.len() < 2 || rows.len() * SUNDAYS_ONE_IN < sorted.len() {
        return Problems::default();
    }
    let answers = vec![
        Answer::setting("date_shift", "next_day", m::dates_move_to_next_day()),
        Answer::setting("date_shift", "none", m::dates_stay_as_written()),
    ];
    let message = m::sundays_and_no_fridays(grid.name(), grid.lines_of(&rows));
    grid.doubt(message, (rows[0], date_column), &rows, answers).only_warning_before_format_3()
}

/// Moves each date to the next day, unless its cell shows a time before noon.
pub(super) fn shift_evenings(grid: &Grid, date_column: usize, rows: &[usize], dates: &mut [Date]) {
    for (row, date) in rows.iter().zip(dates) {
        let text = grid.cell(*row, date_column).show();
        let hour = text.split_once(':').and_then(|(before, _)| before.rsplit([' ', 'T']).next()?.parse::<u8>().ok());
        if hour.is_none_or(|hour| hour % if text.ends_with("AM") { 12 } else { 24 } >= 12 || text.ends_with("PM")) {
            *date = date.tomorrow().unwrap_or(*date);
        }
    }
}
