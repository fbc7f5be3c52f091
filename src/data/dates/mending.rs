//! Corrects dates that each cell alone would misstate, using the evidence of the whole column.

use super::parse::first_of_two_years;
use super::{DateOrder, Written};
use crate::data::Options;
use crate::data::grid::Grid;
use crate::diagnostic::{Answer, Problems};
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::text::names::fold;

/// Fewer dates could fall into order by chance.
const FEWEST_IN_ORDER: usize = 8;

/// A column's dates, with its header and the row of each.
pub(in crate::data) struct DateColumn<'a> {
    pub grid: &'a Grid,
    pub column: usize,
    pub header: String,
    pub rows: &'a [usize],
}

fn is_ordered(days: &[(i16, i8, i8)]) -> bool {
    days.is_sorted() || days.iter().rev().is_sorted()
}

/// A spreadsheet set to the other order of day and month swaps them wherever it can, and leaves the rest as text.
fn unswap_converted_cells(dates: &mut [Written]) -> Option<Text> {
    let (mut order, mut converted) = (None, 0);
    for date in dates.iter() {
        match *date {
            Written::Day(_, _, ..=12) => converted += 1,
            Written::Either(13.., _, _) if order != Some(DateOrder::MonthFirst) => order = Some(DateOrder::DayFirst),
            Written::Either(_, 13.., _) if order != Some(DateOrder::DayFirst) => order = Some(DateOrder::MonthFirst),
            _ => return None,
        }
    }
    let day = |date: &Written| match (*date, order) {
        (Written::Either(day, month, year), Some(DateOrder::DayFirst)) | (Written::Either(month, day, year), _) => {
            (super::with_century(year), month, day)
        }
        (Written::Day(year, month, day), _) => (year, month, day),
        _ => (0, 0, 0),
    };
    let is_sound = order.is_none() || converted == 0 || is_ordered(&dates.iter().map(day).collect::<Vec<_>>());
    (!is_sound).then(|| swap_day_and_month(dates))
}

/// Undoes a swap of day and month that only the order of the rows reveals, since all cells are dates or all are texts.
fn unswap_by_row_order(dates: &mut [Written], options: &Options) -> Option<Text> {
    if matches!(dates.first(), Some(Written::Day(..))) && dates.is_sorted() {
        return None;
    }
    let parts = |date: &Written| match (*date, dates[0]) {
        (Written::Either(first, second, year), Written::Either(..)) => Some((super::with_century(year), second, first)),
        (Written::Day(year, month, day), Written::Day(..)) => Some((super::with_century(year), month, day)),
        _ => None,
    };
    let mut days: Vec<(i16, i8, i8)> = dates.iter().map(parts).collect::<Option<_>>()?;
    let has = |is_day: fn(&(i16, i8, i8)) -> bool| days.iter().any(is_day);
    match (has(|day| day.2 > 12), has(|day| day.1 > 12)) {
        (true, false) => {}
        (false, true) => days.iter_mut().for_each(|day| *day = (day.0, day.2, day.1)),
        _ => return None,
    }
    let mended = |&(year, month, day): &(i16, i8, i8)| if day > 12 { (year, month, day) } else { (year, day, month) };
    if days.len() < FEWEST_IN_ORDER || options.date_order.is_some() || is_ordered(&days) {
        return None;
    }
    let days: Vec<(i16, i8, i8)> = days.iter().map(mended).collect();
    is_ordered(&days).then(|| {
        dates.iter_mut().zip(days).for_each(|(date, (year, month, day))| *date = Written::Day(year, month, day));
        m::dates_unswapped()
    })
}

/// Restores monthly dates that a swap of day and month turned into the first twelve days of each January.
fn unswap_month_starts(dates: &mut [Written]) -> Option<Text> {
    let is_early_january = |date: &Written| matches!(date, Written::Day(_, 1, ..=12));
    let has =
        |wanted: i8| dates.iter().filter(|date| matches!(date, Written::Day(_, _, day) if *day == wanted)).count();
    let spans_years = || dates.iter().any(|date| date.year() != dates[0].year());
    (dates.iter().all(is_early_january) && has(1) > 0 && has(12) > 0 && spans_years())
        .then(|| swap_day_and_month(dates))
}

/// A spreadsheet takes `jan-15` for the 15th of January of the present year, and leaves the months that it does not know.
fn restore_months(dates: &mut [Written], column: &DateColumn<'_>) -> Option<Text> {
    // A grid rewritten from a calendar of days by months has dates in this same pattern, and they are correct.
    if column.grid.is_rewritten && column.rows.iter().all(|row| column.grid.cell(*row, column.column).text().is_some())
    {
        return None;
    }
    let made = dates.iter().find(|date| matches!(date, Written::Day(..)))?.year();
    let month = |date: &Written| match *date {
        Written::Day(year, month, day) if year == made => Some(Written::Whole(day.into(), month, Period::Month)),
        Written::Whole(..100, _, Period::Month) => Some(*date),
        _ => None,
    };
    let months: Vec<Written> = dates.iter().map(month).collect::<Option<_>>()?;
    let count =
        |date: &Written| if let Written::Whole(year, month, _) = *date { year * 12 + i16::from(month) } else { 0 };
    let steps_by = |step: i16| months.windows(2).all(|pair| count(&pair[1]) - count(&pair[0]) == step);
    // The same day of each month of one year is an ordinary series.
    let is_ordinary =
        months.iter().all(|date| date.year() == months[0].year()) && dates.iter().all(|date| date.year() == made);
    (!is_ordinary && (steps_by(1) || steps_by(-1))).then(|| {
        dates.copy_from_slice(&months);
        m::dates_were_months()
    })
}

fn swap_day_and_month(dates: &mut [Written]) -> Text {
    for date in dates {
        if let Written::Day(year, month, day) = *date {
            *date = Written::Day(year, day, month);
        }
    }
    m::dates_unswapped()
}

/// Dates `2008/09`, `2009/10` and `2010/11` by their first years, though each alone could be a month.
fn read_two_year_spans(dates: &mut [Written], column: &DateColumn<'_>) -> Option<Text> {
    let is_split = |row: &usize| first_of_two_years(&column.grid.cell(*row, column.column).show()).is_some();
    (dates.len() > 1 && column.rows.iter().all(is_split)).then(|| {
        dates.iter_mut().for_each(|date| *date = Written::Whole(date.year(), 1, Period::Year));
        m::split_years_by_first()
    })
}

/// Reads codes such as `202103`, `3/2021` and `2021.3` as quarters or as months, where none counts above four.
fn read_period_codes(
    dates: &mut [Written],
    column: &DateColumn<'_>,
    options: &Options,
    doubts: &mut Problems,
) -> Option<Text> {
    let code = |date: &Written| match *date {
        Written::Whole(_, code @ ..=4, Period::Month) | Written::Tenth(_, code @ ..=4) => Some(code),
        _ => None,
    };
    let cell = |row: &usize| column.grid.cell(*row, column.column);
    let is_worded = |row: &usize| cell(row).show().contains(char::is_alphabetic);
    if !dates.iter().all(|date| code(date).is_some()) || column.rows.iter().any(is_worded) {
        return None;
    }
    let header = fold(&column.header);
    let says = |words: &[&str]| words.iter().any(|word| header.contains(word));
    let period = options.period.or((says(&["trim", "quarter"]) && !says(&["movel"])).then_some(Period::Quarter));
    let spans_years = dates.iter().any(|date| date.year() != dates[0].year());
    if period.is_none() && spans_years && dates.iter().all(|date| matches!(date, Written::Whole(..))) {
        let answers = [("quarterly", m::codes_are_quarters()), ("monthly", m::codes_are_months())];
        let answers = answers.into_iter().map(|(word, label)| Answer::setting("period", word, label)).collect();
        let message = m::codes_could_be_quarters(
            column.grid.name(),
            cell(&column.rows[0]).show(),
            column.grid.line(column.rows[0]),
        );
        doubts.add(column.grid.doubt(message, (column.rows[0], column.column), column.rows, answers));
    }
    let period = period.filter(|_| !dates.is_empty())?;
    for date in dates {
        let first_month = code(date).map_or(1, |code| if period == Period::Quarter { code * 3 - 2 } else { code });
        *date = Written::Whole(date.year(), first_month, period);
    }
    Some(if period == Period::Quarter { m::codes_are_quarters() } else { m::codes_are_months() })
}

/// Corrects `dates`, and says what was done and what is in doubt.
pub(in crate::data) fn mend(
    dates: &mut [Written],
    column: &DateColumn<'_>,
    options: &Options,
) -> (Option<Text>, Problems) {
    let mut doubts = Problems::default();
    if !column.grid.release.mends_dates() {
        return (None, doubts);
    }
    let remark = (unswap_converted_cells(dates).or_else(|| unswap_month_starts(dates)))
        .or_else(|| restore_months(dates, column))
        .or_else(|| unswap_by_row_order(dates, options))
        .or_else(|| read_two_year_spans(dates, column))
        .or_else(|| read_period_codes(dates, column, options, &mut doubts));
    (remark, doubts)
}
