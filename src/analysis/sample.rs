//! The series that a value summarises: its window, its dropped points and its statistics.

use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

use crate::diagnostic::{Outcome, Span};
use crate::engine::Calculation;
use crate::formula::functions::{Notation, Yields};
use crate::formula::{Column, Expr, Formula, Node, Scope, Trace, Value};
use crate::messages::{self as m, Text};
use crate::number::calendar::days_between;
use crate::number::{DASH, Format, Ties, Unit};

#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub label: String,
    pub format: Format,
    /// The series before any window.
    pub whole: Arc<Column>,
    pub window: Option<(Date, Date)>,
    /// The observations before any was dropped.
    pub offered: Arc<Column>,
    /// The observations that were summarised.
    pub kept: Arc<Column>,
    pub dropped: Vec<(Date, Decimal)>,
    pub bounds: Option<(Decimal, Decimal)>,
    /// The summary, when it is in the series' own unit.
    pub level: Option<Decimal>,
    pub confidential: bool,
}

fn series(trace: &Trace) -> Option<&Arc<Column>> {
    trace.value.column().filter(|column| column.dates().is_some())
}

/// The first series that a step turns into a single number, and that number.
fn summarised_series<'a>(tree: &'a Expr, trace: &'a Trace) -> Option<(&'a Expr, &'a Trace, Option<Decimal>)> {
    let mut args = tree.args.iter().zip(&trace.args);
    match (&tree.node, args.clone().next()) {
        (Node::Call(function), Some((inner, inner_trace)))
            if series(inner_trace).is_some() && trace.value.number().is_some() =>
        {
            Some((inner, inner_trace, trace.value.number().filter(|_| function.yields == Yields::Like(0))))
        }
        _ => args.find_map(|(tree, trace)| summarised_series(tree, trace)),
    }
}

impl Sample {
    pub fn of(calculation: &Calculation, name: &str) -> Option<Self> {
        let computed = calculation.get_or_compute(name).ok()?;
        let formula = computed.rule.formula()?;
        let (tree, trace, level) = summarised_series(&formula.tree, &computed.trace)?;
        let kept = series(trace)?.clone();
        let mut sample = Self {
            label: calculation.profile().label(name).into(),
            format: calculation.profile().format_of(tree),
            whole: kept.clone(),
            window: None,
            offered: kept.clone(),
            dropped: Vec::new(),
            bounds: None,
            level,
            confidential: false,
            kept,
        };
        sample.trace_to_source(calculation, tree, trace);
        sample.confidential = calculation.reveals_hidden_rows(tree, &sample.whole);
        Some(sample)
    }

    /// Follows the steps that only select or resample, down to the series that they start from.
    fn trace_to_source(&mut self, calculation: &Calculation, tree: &Expr, trace: &Trace) {
        let Some(current) = series(trace) else { return };
        self.whole = current.clone();
        if let Some(name) = tree.name() {
            self.label = calculation.profile().label(name).into();
            if let Some((formula, computed)) = calculation
                .get_or_compute(name)
                .ok()
                .and_then(|computed| Some((computed.rule.formula()?.clone(), computed)))
            {
                self.trace_to_source(calculation, &formula.tree, &computed.trace);
            }
            return;
        }
        let Node::Call(function) = tree.node else { return };
        let (Notation::Phrase(_), Some(before), false) =
            (function.notation, series(&trace.args[0]), function.name == "splice")
        else {
            return;
        };
        if let Some(window) = trace.window(tree) {
            self.window.get_or_insert(window);
        } else if self.window.is_none()
            && function.name != "until"
            && before.dates().map(|(_, period)| period) == current.dates().map(|(_, period)| period)
        {
            let stays = |date: &Date| current.dates().is_some_and(|(dates, _)| dates.binary_search(date).is_ok());
            self.dropped.extend(before.points().into_iter().filter(|(date, _)| !stays(date)));
            self.bounds = self.bounds.or(trace.bounds());
            if Arc::ptr_eq(&self.offered, current) {
                self.offered = before.clone();
            }
        }
        self.trace_to_source(calculation, &tree.args[0], &trace.args[0]);
    }

    /// The series around its window: at most half the window's length on each side.
    pub fn surroundings(&self) -> Vec<(Date, Decimal)> {
        let mut points = self.whole.points();
        if let Some((from, to)) = self.window {
            let reach = days_between(from, to) / 2;
            points.retain(|(date, _)| days_between(*date, from) <= reach && days_between(to, *date) <= reach);
        }
        points
    }
}

impl Scope for Arc<Column> {
    fn get(&mut self, _: &str) -> Outcome<Value> {
        Ok(Value::Column(self.clone()))
    }
}

/// Descriptive statistics by the formula language's own functions. One that is undefined shows a dash.
pub(crate) fn statistics(column: &Arc<Column>, format: &Format, ties: Ties) -> Vec<(Text, String)> {
    let (count, ratio) = (Format::new(Unit::Integer), Format::new(Unit::Number));
    let rows = [
        (m::stat_count(), "count(x)", &count),
        (m::stat_mean(), "mean(x)", format),
        (m::stat_median(), "median(x)", format),
        (m::stat_mode(), "mode(x)", format),
        (m::stat_stdev(), "stdev(x)", format),
        (m::stat_min(), "min(x)", format),
        (m::stat_first_quartile(), "quartile(x, 1)", format),
        (m::stat_third_quartile(), "quartile(x, 3)", format),
        (m::stat_max(), "max(x)", format),
        (m::stat_skewness(), "skewness(x)", &ratio),
        (m::stat_kurtosis(), "kurtosis(x)", &ratio),
    ];
    let compute = |text: &str| {
        Formula::parse(text, &Span::whole(text, text)).ok()?.evaluate(text, &mut column.clone()).ok()?.value.number()
    };
    rows.into_iter()
        .map(|(label, text, format)| {
            (label, compute(text).map_or_else(|| DASH.into(), |number| format.show(number, ties)))
        })
        .collect()
}
