//! A series that a document uses: its rows, its windows, and what changing its rows would do.

use std::sync::{Arc, OnceLock};

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::rows::{Point, median, rounding};
use crate::analysis::Need;
use crate::data::Identity;
use crate::engine::{Calculation, Dataset};
use crate::formula::{Column, Panel, Value};
use crate::number::calendar::Period;
use crate::profile::{DataKind, DataSpec};

/// A relative change up to this size is taken for arithmetic noise in a trial, not for a real difference.
const ARITHMETIC_NOISE: Decimal = Decimal::from_parts(1, 0, 0, false, 15);

/// A series by itself, or one of a panel's.
#[derive(Clone)]
pub(super) struct Member {
    /// The member's name, which only a member of a panel has.
    pub name: Option<Arc<str>>,
    pub points: Vec<Point>,
    pub period: Period,
    pub rounding: Decimal,
    /// Whether its typical value is one that the profile expects.
    pub is_usual: bool,
}

pub(super) struct UsedSeries<'a> {
    pub calculation: &'a Calculation,
    pub spec: &'a DataSpec,
    pub dataset: Arc<Dataset>,
    pub identity: Identity,
    pub members: Vec<Member>,
    /// One window for each use of the series. A use with no known window has neither end set.
    windows: Vec<Need>,
    by_return: OnceLock<bool>,
}

impl<'a> UsedSeries<'a> {
    /// The series and panels that the results rest on, and whose rows are at hand.
    pub fn all(calculation: &'a Calculation) -> Vec<Self> {
        let one = |(name, dataset): (&str, Arc<Dataset>)| {
            let spec = calculation.profile().data.get(name).filter(|spec| spec.kind != DataKind::Table)?;
            let names = if let Value::Panel(panel) = &dataset.value { panel.names() } else { Vec::new() };
            let member = |(index, column): (usize, &Arc<Column>)| {
                let (points, (_, period)) = (column.points(), column.dates()?);
                let is_usual = spec.usual.contains(median(points.iter().map(|(_, value)| *value)));
                Some(Member { name: names.get(index).cloned(), rounding: rounding(&points), points, period, is_usual })
            };
            let members = dataset.value.columns().into_iter().enumerate().filter_map(member).collect();
            let (identity, windows) = (calculation.profile().identity(name), Need::of_each_use(calculation, name));
            Some(Self { calculation, spec, dataset, identity, members, windows, by_return: OnceLock::new() })
        };
        calculation.datasets().into_iter().filter_map(one).collect()
    }

    /// Whether a window that a formula names holds this date.
    pub fn is_in_window(&self, date: Date) -> bool {
        self.windows.iter().any(|window| *window != Need::default() && window.contains(date))
    }

    /// Whether some formula reads it with no window, so that any of its rows may count.
    pub fn is_used_whole(&self) -> bool {
        self.windows.is_empty() || self.windows.contains(&Need::default())
    }

    pub fn may_use(&self, date: Date) -> bool {
        self.is_used_whole() || self.is_in_window(date)
    }

    /// The dates on which the document could be expected to have a row: those of its file, and of any window that
    /// reaches further. A longer history, or a later download, is no difference.
    pub fn reach(&self) -> std::ops::RangeInclusive<Date> {
        let (first, last) = self.dataset.extent().map_or((Date::MAX, Date::MIN), |(first, last, ..)| (first, last));
        let from = self.windows.iter().filter_map(|window| window.from).fold(first, Date::min);
        from..=self.windows.iter().filter_map(|window| window.to).fold(last, Date::max)
    }

    /// Builds the series or panel with these points for each member.
    pub fn value_with<'m>(&self, members: impl IntoIterator<Item = (&'m Member, Vec<Point>)>) -> Value {
        let column = |(member, points): (&Member, Vec<Point>)| {
            (member.name.clone().unwrap_or_default(), Arc::new(Column::dated(points, member.period)))
        };
        let columns: Vec<_> = members.into_iter().map(column).filter(|(_, column)| column.len() > 0).collect();
        match (&self.dataset.value, columns.first()) {
            (Value::Panel(_), _) => Panel { columns, filtered: Vec::new() }.into(),
            (_, Some((_, only))) => Value::Column(only.clone()),
            (_, None) => Column::dated([], Period::Day).into(),
        }
    }

    /// Whether any single value or result of the document would change with `value` in its place.
    pub fn would_change_anything(&self, value: Value) -> bool {
        let (before, after) = (self.calculation, self.calculation.vary_data(vec![(self.spec.name.clone(), value)], []));
        let figures = |calculation: &Calculation| {
            let singles = before.values().map(|(name, _)| calculation.number(name));
            let results = calculation.profile().results.iter().flat_map(|name| calculation.numbers(name));
            singles.chain(results.map(|(_, number)| Some(number))).collect::<Vec<_>>()
        };
        let is_same = |(old, new): (&Option<Decimal>, &Option<Decimal>)| match old.zip(*new) {
            Some((old, new)) => old.saturating_sub(new).abs() <= old.abs().max(Decimal::ONE) * ARITHMETIC_NOISE,
            None => old == new,
        };
        let (old, new) = (figures(before), figures(&after));
        old.len() != new.len() || !old.iter().zip(&new).all(is_same)
    }

    /// Whether the document uses only its returns, as of an adjusted price: multiplying it changes nothing.
    pub fn is_used_by_return(&self) -> bool {
        let multiplied = |(member, factor): (&'_ Member, u32)| {
            member.points.iter().map(|(date, value)| (*date, value.saturating_mul(factor.into()))).collect()
        };
        *self.by_return.get_or_init(|| {
            let members = self.members.iter().zip(2..).map(|scaled| (scaled.0, multiplied(scaled)));
            !self.spec.format.unit.is_rate() && !self.would_change_anything(self.value_with(members))
        })
    }
}
