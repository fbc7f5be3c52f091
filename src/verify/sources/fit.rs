//! Finds how to make a reviewer's column comparable with a series: its unit, its frequency, and levels or returns.

use std::borrow::Cow;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::reading::Candidate;
use super::rows::{self, Point, Row, between, median};
use super::series::{Member, UsedSeries};
use crate::number::Scale;
use crate::number::calendar::{Period, add_days};

/// Common dates that are looked at to tell whether two columns are one series.
const SAMPLE: usize = 120;
/// Values that must agree, each different from the others, before that is taken for more than chance.
const LEAST_EVIDENCE: usize = 3;
/// A column that disagrees, and is this many times larger or smaller, is another quantity under the same name.
const ANOTHER_QUANTITY: u32 = 5;

/// What stands for a period in a file that has several rows in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Summary {
    Last,
    Mean,
    First,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fit {
    scale: Scale,
    pub summary: Option<Summary>,
    pub by_return: bool,
    /// How many in a thousand of the sampled rows agree.
    pub agreement: usize,
    /// Whether the values alone show that it is this series.
    pub is_evident: bool,
    /// The ratio of the larger of the two typical values to the smaller.
    disproportion: Decimal,
}

/// The working days from one date up to the day before another.
fn weekdays_between(from: Date, until: Date) -> usize {
    let days = std::iter::successors(Some(from), |day| day.tomorrow().ok()).take_while(|day| *day < until);
    days.filter(|day| day.weekday().to_monday_one_offset() <= 5).count()
}

/// One point for each period. A period at either end that the file covers only in part is left out.
fn summarised(points: &[Point], period: Period, summary: Summary) -> Vec<Point> {
    let mut runs: Vec<&[Point]> = points.chunk_by(|one, next| period.key(one.0) == period.key(next.0)).collect();
    let start =
        |date: Date| if period == Period::Week { add_days(period.key(date), -6) } else { Some(period.key(date)) };
    let ends_early = |(last, _): &Point| {
        let next = start(*last).and_then(|start| period.add(start, 1));
        next.zip(last.tomorrow().ok()).is_none_or(|(next, after)| weekdays_between(after, next) > 0)
    };
    // One missing weekday is allowed at the start, because the first weekday of a year can be a holiday.
    let starts_late = |(first, _): &Point| start(*first).is_none_or(|start| weekdays_between(start, *first) > 1);
    if summary != Summary::First && points.last().is_some_and(ends_early) {
        runs.pop();
    }
    let skipped = usize::from(summary != Summary::Last && points.first().is_some_and(starts_late));
    let point = |run: &[Point]| {
        let total = || run.iter().try_fold(Decimal::ZERO, |total, (_, value)| total.checked_add(*value));
        let value = match summary {
            Summary::Last => run.last()?.1,
            Summary::First => run.first()?.1,
            Summary::Mean => total()? / Decimal::from(run.len()),
        };
        Some((period.key(run.first()?.0), value))
    };
    runs.into_iter().skip(skipped).filter_map(point).collect()
}

fn at_period(candidate: &Candidate, period: Period, summary: Option<Summary>) -> Cow<'_, [Point]> {
    summary
        .map_or(Cow::Borrowed(&candidate.points[..]), |summary| summarised(&candidate.points, period, summary).into())
}

/// Each side's points on some of the dates that both have, evenly spread.
fn common_sample(ours: &[Point], theirs: &[Point]) -> (Vec<Point>, Vec<Point>) {
    let within = |points: &[Point], other: &[Point]| match other.first().zip(other.last()) {
        Some((first, last)) => between(points, first.0, last.0).to_vec(),
        None => Vec::new(),
    };
    let shorter = [within(ours, theirs), within(theirs, ours)].into_iter().min_by_key(Vec::len).unwrap_or_default();
    let at = |points: &[Point], date: Date| between(points, date, date).first().copied();
    let dates = shorter.iter().step_by(shorter.len().div_ceil(SAMPLE).max(1));
    dates.filter_map(|(date, _)| at(ours, *date).zip(at(theirs, *date))).unzip()
}

impl Fit {
    /// The way of taking `candidate` that agrees best with `member`. `None` if they have no date in common, or if the
    /// candidate is less frequent, or is plainly another quantity.
    pub fn best(series: &UsedSeries<'_>, member: &Member, candidate: &Candidate) -> Option<Self> {
        let summaries = match candidate.period.cmp(&member.period) {
            std::cmp::Ordering::Less => vec![Some(Summary::Last), Some(Summary::Mean), Some(Summary::First)],
            std::cmp::Ordering::Equal => vec![None],
            std::cmp::Ordering::Greater => return None,
        };
        let spec = series.spec;
        let mut fits = Vec::new();
        for summary in summaries {
            let (ours, theirs) = common_sample(&member.points, &at_period(candidate, member.period, summary));
            let typical = median(theirs.iter().map(|(_, value)| *value));
            // If the document's values are unusual, their unit may be the fault, so it is not taken from them.
            let is_possible = |scale: &Scale| {
                spec.format.unit.is_rate() && (member.is_usual || spec.usual.contains(scale.apply(typical)))
            };
            let others = [Scale::Percent, Scale::BasisPoints, Scale::Fraction].into_iter().filter(is_possible);
            for scale in std::iter::once(spec.scale).chain(others).filter(|_| !ours.is_empty()) {
                let blank = Self { summary, ..Self::plain(scale) };
                let by_level = blank.measured(member, candidate, &ours, &theirs);
                fits.push(by_level);
                if !by_level.mostly_agrees() && ours.len() > 1 && series.is_used_by_return() {
                    fits.push(Self { by_return: true, ..blank }.measured(member, candidate, &ours, &theirs));
                }
            }
        }
        let best = fits.into_iter().min_by_key(|fit| {
            (std::cmp::Reverse(fit.agreement), fit.by_return, fit.disproportion > Decimal::TWO, fit.scale != spec.scale)
        })?;
        let is_another_quantity = member.is_usual && best.disproportion > Decimal::from(ANOTHER_QUANTITY);
        (best.mostly_agrees() || !is_another_quantity).then_some(best)
    }

    fn plain(scale: Scale) -> Self {
        Self { scale, summary: None, by_return: false, agreement: 0, is_evident: false, disproportion: Decimal::ONE }
    }

    pub fn mostly_agrees(&self) -> bool {
        self.agreement >= 500
    }

    fn measured(self, member: &Member, candidate: &Candidate, ours: &[Point], theirs: &[Point]) -> Self {
        let rows = self.compare(ours, theirs, [member.rounding, self.rounding(candidate)]);
        // The first price has no return, and agrees with anything.
        let rows = &rows[usize::from(self.by_return).min(rows.len())..];
        let agreeing = || rows.iter().filter(|row| row.agrees);
        let distinct: std::collections::BTreeSet<_> = agreeing().map(|row| row.ours).collect();
        let size = |points: &[Point]| median(points.iter().map(|(_, value)| value.abs()));
        let sizes = [size(ours), self.scale.apply(size(theirs))];
        let fit = Self {
            agreement: agreeing().count() * 1000 / rows.len().max(1),
            disproportion: sizes[0].max(sizes[1]).checked_div(sizes[0].min(sizes[1])).unwrap_or(Decimal::ONE),
            ..self
        };
        Self { is_evident: fit.mostly_agrees() && distinct.len() >= LEAST_EVIDENCE, ..fit }
    }

    /// The candidate's rounding, in the document's unit.
    pub fn rounding(&self, candidate: &Candidate) -> Decimal {
        self.scale.apply(candidate.rounding)
    }

    fn compare(&self, ours: &[Point], written: &[Point], rounding: [Decimal; 2]) -> Vec<Row> {
        let theirs: Vec<Point> = written.iter().map(|(date, value)| (*date, self.scale.apply(*value))).collect();
        if self.by_return { rows::by_return(ours, &theirs, rounding) } else { rows::by_level(ours, &theirs, rounding) }
    }

    /// Every row of either side, within the span of the candidate.
    pub fn rows(&self, member: &Member, candidate: &Candidate) -> Vec<Row> {
        let written = at_period(candidate, member.period, self.summary);
        self.compare(&member.points, &written, [member.rounding, self.rounding(candidate)])
    }
}
