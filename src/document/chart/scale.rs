//! Axes with round ticks.

use jiff::civil::Date;
use rust_decimal::Decimal;

use crate::number::calendar::{self, Period, days_between};
use crate::number::{Format, Ties, Unit};

fn to_float(number: Decimal) -> f64 {
    number.mantissa() as f64 / 10_i128.pow(number.scale()) as f64
}

/// Maps numbers onto a stretch of the page.
pub(super) struct Scale {
    pub low: Decimal,
    pub high: Decimal,
    pub step: Decimal,
    pub start: f64,
    pub end: f64,
    /// The low end and the distance to the high one, as floats.
    low_and_span: (f64, f64),
}

impl Scale {
    /// Covers `numbers` with at most about `count` steps of 1, 2 or 5 times a power of ten.
    pub fn new(numbers: impl IntoIterator<Item = Decimal>, count: u32, start: f64, end: f64) -> Self {
        let limit = Decimal::from(10_i64.pow(18));
        let numbers = numbers.into_iter().map(|number| number.clamp(-limit, limit));
        let (least, most) = numbers
            .fold(None, |all: Option<(Decimal, Decimal)>, next| {
                Some(all.map_or((next, next), |all| (all.0.min(next), all.1.max(next))))
            })
            .unwrap_or_default();
        let span = if most > least { most - least } else { most.abs().max(Decimal::new(1, 2)) };
        let powers = std::iter::successors(Some(Decimal::new(1, 8)), |power| power.checked_mul(Decimal::TEN));
        let mut steps = powers.flat_map(|power| [1, 2, 5].map(|factor| power.saturating_mul(factor.into())));
        let step = steps.find(|step| step.saturating_mul(count.into()) >= span).unwrap_or(span).normalize();
        let low = (least / step).floor() * step;
        let high = ((most / step).ceil() * step).max(low + step);
        Self { low, high, step, start, end, low_and_span: (to_float(low), to_float(high - low)) }
    }

    pub fn at(&self, number: Decimal) -> f64 {
        self.start + (self.end - self.start) * (to_float(number) - self.low_and_span.0) / self.low_and_span.1
    }

    pub fn covers(&self, number: Decimal) -> bool {
        (self.low..=self.high).contains(&number)
    }

    /// Each tick's position and label.
    pub fn ticks(&self, format: &Format) -> Vec<(f64, String)> {
        let format = format.bare().with_decimals(0).fitting(self.step);
        let ticks =
            std::iter::successors(Some(self.low), |tick| Some(tick + self.step)).take_while(|tick| *tick <= self.high);
        ticks.map(|tick| (self.at(tick), format.show(tick, Ties::default()))).collect()
    }
}

pub(super) struct Timeline {
    pub first: Date,
    pub last: Date,
    pub start: f64,
    pub end: f64,
}

impl Timeline {
    pub fn at(&self, date: Date) -> f64 {
        let days = days_between(self.first, date.clamp(self.first, self.last));
        self.start + (self.end - self.start) * days as f64 / days_between(self.first, self.last).max(1) as f64
    }

    /// Returns ticks at round years, or at months for a short series.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        let months = calendar::months_between(self.first, self.last);
        let most = ((self.end - self.start) / 40.0) as i64;
        let step =
            [1, 2, 3, 6, 12, 24, 60, 120, 240, 600].into_iter().find(|step| months / step <= most).unwrap_or(1200);
        let starts = (0..=months).filter_map(|count| Period::Month.add(self.first.first_of_month(), count));
        let round = starts.filter(|date| {
            *date >= self.first && (i64::from(date.year()) * 12 + i64::from(date.month()) - 1) % step == 0
        });
        let ticks: Vec<_> = round
            .map(|date| (self.at(date), if step < 12 { calendar::month(date) } else { date.year().to_string() }))
            .collect();
        if ticks.len() > 1 {
            ticks
        } else {
            [self.first, self.last].map(|date| (self.at(date), calendar::day(date))).into()
        }
    }
}

/// What an axis measures, with its unit.
pub(super) fn axis_title(label: &str, format: &Format) -> String {
    let unit = if format.unit == Unit::Percent {
        "%".into()
    } else {
        [&format.prefix, &format.suffix].map(String::as_str).join(" ").trim().to_owned()
    };
    if unit.is_empty() { label.into() } else { format!("{label} ({unit})") }
}
