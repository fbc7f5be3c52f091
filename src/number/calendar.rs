//! Periods, calendar steps, and dates as a Brazilian document prints them.

use jiff::civil::{Date, Weekday};
use jiff::{SignedDuration, Span};

use crate::messages::{self as m, Text};

pub(crate) const MONTHS: [&str; 12] = [
    "janeiro",
    "fevereiro",
    "março",
    "abril",
    "maio",
    "junho",
    "julho",
    "agosto",
    "setembro",
    "outubro",
    "novembro",
    "dezembro",
];

/// How often a series is observed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Period {
    Day,
    Week,
    Month,
    Quarter,
    Year,
}

impl Period {
    pub const NAMES: &[(&str, Self)] = &[
        ("daily", Self::Day),
        ("weekly", Self::Week),
        ("monthly", Self::Month),
        ("quarterly", Self::Quarter),
        ("yearly", Self::Year),
    ];

    /// The longest period that holds at most one of the ascending `dates` and is their usual step.
    /// Irregular series count as daily.
    pub fn of(dates: &[Date]) -> Self {
        let mut gaps: Vec<i64> = dates.windows(2).take(2000).map(|pair| days_between(pair[0], pair[1])).collect();
        gaps.sort_unstable();
        let Some(&usual) = gaps.get(gaps.len().saturating_sub(1) / 2) else { return Self::Day };
        let fits = |period: Self| {
            // A live download ends with today's quote, inside the period of the row before it.
            let settled = &dates[..dates.len() - usize::from(dates.len() > 12)];
            settled.windows(2).all(|pair| period.key(pair[0]) != period.key(pair[1]))
        };
        let steps = [(Self::Year, 360), (Self::Quarter, 88), (Self::Month, 27), (Self::Week, 6)];
        steps
            .into_iter()
            .find(|&(period, least)| usual >= least && fits(period))
            .map_or(Self::Day, |(period, _)| period)
    }

    /// The date that stands for the period holding `date`: a week's Friday, otherwise the first day.
    pub fn key(self, date: Date) -> Date {
        match self {
            Self::Day => date,
            Self::Week => add_days(date, date.weekday().until(Weekday::Friday).into()).unwrap_or(date),
            Self::Month => date.first_of_month(),
            Self::Quarter => Date::new(date.year(), (date.month() - 1) / 3 * 3 + 1, 1).unwrap_or(date),
            Self::Year => date.first_of_year(),
        }
    }

    pub fn add(self, date: Date, count: i64) -> Option<Date> {
        match self {
            Self::Day => add_days(date, count),
            Self::Week => add_days(date, count.checked_mul(7)?),
            Self::Month => date.checked_add(Span::new().try_months(count).ok()?).ok(),
            Self::Quarter => Self::Month.add(date, count.checked_mul(3)?),
            Self::Year => Self::Month.add(date, count.checked_mul(12)?),
        }
    }

    /// Whether more than one period lies from `earlier` to `later`. Daily data gets a week, for holidays.
    pub fn has_gap_between(self, earlier: Date, later: Date) -> bool {
        match self {
            Self::Day | Self::Week => days_between(earlier, later) > 7,
            _ => self.add(earlier, 1).is_some_and(|next| next < later),
        }
    }

    /// The pairs of neighbouring observations that have at least one period missing between them.
    pub fn holes(self, dates: &[Date]) -> Vec<(Date, Date)> {
        let pairs = dates.windows(2).map(|pair| (pair[0], pair[1]));
        pairs.filter(|&(before, after)| self.has_gap_between(self.key(before), self.key(after))).collect()
    }

    pub fn show(self, date: Date) -> String {
        match self {
            Self::Day | Self::Week => day(date),
            Self::Month | Self::Quarter => month(date),
            Self::Year => date.year().to_string(),
        }
    }

    pub fn describe(self) -> Text {
        match self {
            Self::Day => m::daily(),
            Self::Week => m::weekly(),
            Self::Month => m::monthly(),
            Self::Quarter => m::quarterly(),
            Self::Year => m::yearly(),
        }
    }
}

pub(crate) fn add_days(date: Date, days: i64) -> Option<Date> {
    date.checked_add(SignedDuration::from_secs(days.checked_mul(86_400)?)).ok()
}

pub(crate) fn days_between(earlier: Date, later: Date) -> i64 {
    later.duration_since(earlier).as_secs() / 86_400
}

pub(crate) fn months_between(earlier: Date, later: Date) -> i64 {
    (i64::from(later.year()) - i64::from(earlier.year())) * 12 + i64::from(later.month() - earlier.month())
}

fn month_name(date: Date) -> &'static str {
    MONTHS[usize::from(date.month().unsigned_abs()) - 1]
}

/// `15/01/2026`
pub(crate) fn day(date: Date) -> String {
    format!("{:02}/{:02}/{}", date.day(), date.month(), date.year())
}

/// `jan/2000`
pub(crate) fn month(date: Date) -> String {
    format!("{}/{}", &month_name(date)[..3], date.year())
}

/// `15 de janeiro de 2026`
pub(crate) fn in_full(date: Date) -> String {
    format!("{}{} de {} de {}", date.day(), if date.day() == 1 { "º" } else { "" }, month_name(date), date.year())
}

/// `jan/2000 a jun/2017` for whole months, otherwise with the days.
pub(crate) fn interval(from: Date, to: Date) -> String {
    let show = if from.day() == 1 && to == to.last_of_month() { month } else { day };
    format!("{} a {}", show(from), show(to))
}
