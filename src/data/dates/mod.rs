//! Dates in the spellings that publishers and spreadsheets use.

mod column;
mod mending;
mod parse;

use jiff::civil::Date;

pub(super) use self::column::resolve;
pub(super) use self::mending::{DateColumn, mend};
use self::parse::parse_text;
pub(super) use self::parse::{first_of_two_years, iso_day, month_number, parse_rare_spelling};
use super::grid::Cell;
use crate::diagnostic::{Problems, error};
use crate::messages::{self as m, Text};
use crate::number::calendar::{Period, add_days};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
}

impl DateOrder {
    pub const NAMES: &[(&str, Self)] = &[
        ("dmy", Self::DayFirst),
        ("mdy", Self::MonthFirst),
        ("day_first", Self::DayFirst),
        ("month_first", Self::MonthFirst),
    ];
}

/// A date as one cell gives it. A year below 100 was written with two digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Written {
    Day(i16, i8, i8),
    /// Day and month in an order that the column must decide, then the year.
    Either(i8, i8, i16),
    /// The first month of a month, a quarter or a year.
    Whole(i16, i8, Period),
    /// `1871.1`: October if the column is written with two places, and January if not.
    Tenth(i16, i8),
}

/// Whether a float could be a date such as `12.2020`, `2020.12` or `202012`. Printing every price only to parse it
/// would take long.
fn could_be_date(float: f64) -> bool {
    let hundredths = float * 100.0;
    (10.0..13.0).contains(&float)
        || ((1700.0..2200.0).contains(&float) && (hundredths - hundredths.round()).abs() < 1e-6)
        || (float >= 170_000.0 && (float - float.round()).abs() < 1e-3)
}

pub(super) fn parse_cell(cell: Cell<'_>) -> Option<Written> {
    match cell {
        Cell::Empty | Cell::Percent(_) => None,
        Cell::Date(date) => Some(Written::Day(date.year(), date.month(), date.day())),
        Cell::Float(float) => could_be_date(float).then(|| parse_text(&cell.show()))?,
        Cell::Text(text) | Cell::Pointed(text) => parse_text(text),
    }
}

/// A spreadsheet's day count that lost its date format, from 1927 to 2099.
pub(super) fn from_day_count(cell: Cell<'_>, from_1904: bool) -> Option<Written> {
    let days = match cell {
        Cell::Float(float) => float.floor() as i64,
        _ => cell.text()?.trim_end_matches(".0").parse().ok()?,
    };
    let epoch = if from_1904 { Date::constant(1904, 1, 1) } else { Date::constant(1899, 12, 30) };
    let date = add_days(epoch, days).filter(|_| (10_000..73_000).contains(&days))?;
    Some(Written::Day(date.year(), date.month(), date.day()))
}

impl Written {
    fn year(self) -> i16 {
        let (Self::Day(year, ..) | Self::Either(_, _, year) | Self::Whole(year, ..) | Self::Tenth(year, _)) = self;
        year
    }

    /// Whether both could be the same date, when compared at the coarser of their periods.
    pub fn agrees(self, other: Self) -> bool {
        let period = self.period().max(other.period());
        let readings = |written: Self| {
            [DateOrder::DayFirst, DateOrder::MonthFirst]
                .map(|order| Some(period.key(written.date(with_century(written.year()), order, true)?)))
        };
        readings(self).iter().flatten().any(|date| readings(other).contains(&Some(*date)))
    }

    pub fn period(self) -> Period {
        match self {
            Self::Day(..) | Self::Either(..) => Period::Day,
            Self::Whole(_, _, period) => period,
            Self::Tenth(..) => Period::Month,
        }
    }

    fn date(self, year: i16, order: DateOrder, tenth_is_october: bool) -> Option<Date> {
        let (month, day) = match (self, order) {
            (Self::Day(_, month, day), _)
            | (Self::Either(day, month, _), DateOrder::DayFirst)
            | (Self::Either(month, day, _), DateOrder::MonthFirst) => (month, day),
            (Self::Tenth(_, tenth), _) if tenth_is_october => (tenth * 10, 1),
            (Self::Whole(_, month, _) | Self::Tenth(_, month), _) => (month, 1),
        };
        Date::new(year, month, day).ok()
    }
}

fn with_century(year: i16) -> i16 {
    match year {
        0..50 => year + 2000,
        50..100 => year + 1900,
        _ => year,
    }
}

/// A date that a person typed, day first, and the period it names.
pub(crate) fn parse_typed(text: &str) -> Option<(Date, Period)> {
    let written = parse_text(text.trim()).filter(|written| !matches!(written, Written::Tenth(..)))?;
    Some((written.date(with_century(written.year()), DateOrder::DayFirst, false)?, written.period()))
}

/// A typed date that names its day, and not only a month or a year.
pub(crate) fn parse_day(text: &str) -> Option<Date> {
    parse_typed(text).filter(|(_, period)| *period == Period::Day).map(|(date, _)| date)
}

/// What to say of a date that is well written, but whose month has no such day.
pub(crate) fn no_such_day(text: &str) -> Option<Text> {
    let mut parts: Vec<&str> = text.split(['/', '-', '.']).collect();
    let day = if parts[0].len() == 4 { parts.len() - 1 } else { 0 };
    let is_day = parts[day].len() <= 2 && parts[day].parse::<u8>().is_ok();
    parts[day] = "01";
    let first = parse_day(&parts.join(if day == 0 { "/" } else { "-" }));
    first
        .filter(|_| is_day && parse_day(text).is_none())
        .map(|first| m::no_such_day(text, first.days_in_month().to_string()))
}

/// The error for a `text` given as the date `name`.
pub(crate) fn not_a_date(name: &str, text: &str) -> Problems {
    error(m::takes_a_date(name, text)).hint(no_such_day(text).unwrap_or_else(m::typed_date_hint))
}
