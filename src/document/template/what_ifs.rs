//! What prose can call to learn the result under other choices.

use std::sync::Arc;

use minijinja::value::Kwargs;
use minijinja::{Environment, Value, context};
use rust_decimal::Decimal;

use super::prose_context::{ProseContext, Reply, add_functions};
use crate::analysis;
use crate::case::Choice;
use crate::engine::Calculation;
use crate::number::{DASH, Unit};

pub(super) fn install(environment: &mut Environment<'_>, context: &Arc<ProseContext>) {
    add_functions! { environment, context:
        what_if(name: &str, settings: Value), without_departures(), alternatives(name: &str), sensitivities(options: Kwargs),
    }
}

/// Describes another headline, and how it differs from `adopted`.
fn compare_headline(base: &Calculation, adopted: Decimal, other: Option<Decimal>) -> Value {
    let (format, ties) = (&base.profile().headline().format, base.rounding.ties);
    // The difference is printed beside both figures, so it is computed from the figures as printed.
    let printed = |number: Decimal| {
        if base.study.release.subtracts_printed_results() { format.round(number, ties) } else { number }
    };
    let change = other.and_then(|other| printed(other).checked_sub(printed(adopted)));
    let dash = || DASH.to_owned();
    context! { number => other.map(|other| other.round_dp(18).to_string()), result => other.map_or_else(dash, |other| format.show(other, ties)), change => change.map_or_else(dash, |change| format.show_change(change, ties)) }
}

/// Describes the result of `other`, and how it differs from that of `calculation`.
fn outcome(calculation: &Calculation, other: &Calculation) -> Value {
    let change = other.show_changes_from(calculation, |by| {
        calculation.profile().headline().format.show_change(by, calculation.rounding.ties)
    });
    match calculation.headline() {
        Some(headline) => compare_headline(calculation, headline, other.headline()),
        None => context! { result => other.result(), change => change.unwrap_or_else(|| DASH.into()) },
    }
}

/// Adds to [`outcome`] the rates, amounts and counts among the other results and the extras that `other` would print differently.
pub(super) fn whole_outcome(calculation: &Calculation, other: &Calculation) -> Value {
    let profile = calculation.profile();
    let changed = |name: &String| {
        let (spec, unit) = (&profile.values[name], profile.values[name].format.unit);
        // The label of a count is usually a plural, which fits no sentence about it.
        let is_named_count = unit == Unit::Integer && spec.noun.is_some();
        let is_figure = calculation.number(name).is_some() && (unit.is_rate() || unit == Unit::Money || is_named_count);
        let value = other.show(name).filter(|value| is_figure && Some(value) != calculation.show(name).as_ref())?;
        Some(context! { name, value })
    };
    // An extra that is typed is an input, and its change is no effect of anything.
    let is_computed = |name: &&String| calculation.get(name).is_some_and(|found| found.rule.formula().is_some());
    let others: Value =
        profile.results[1..].iter().chain(profile.extras.iter().filter(is_computed)).filter_map(changed).collect();
    minijinja::value::merge_maps([context! { others }, outcome(calculation, other)])
}

impl ProseContext {
    fn what_if(&self, name: &str, settings: Value) -> Reply {
        self.require_value(name)?;
        let mut changes = Vec::new();
        for key in settings.try_iter()? {
            let setting = format!("{key}={}", settings.get_item(&key)?);
            match Choice::parse_setting_in_prose(self.calculation.profile(), &setting) {
                Err(_) if self.is_text_of_base() => return Ok("".into()),
                change => changes.push(change.map_err(|problems| self.fail(problems))?),
            }
        }
        let other = self.calculation.vary(changes);
        let shown =
            if other.study.release.shows_columns_in_what_if() { other.show_whole(name) } else { other.show(name) };
        Ok(shown.unwrap_or_default().into())
    }

    fn without_departures(&self) -> Reply {
        let calculation = &self.calculation;
        let describe = |(other, undone): (Calculation, Vec<String>)| {
            let kept: Value = other.departures().into_iter().collect();
            minijinja::value::merge_maps([context! { undone, kept }, whole_outcome(calculation, &other)])
        };
        let compute = || analysis::without_departures(calculation).map_or(Value::from(()), describe);
        Ok(self.without_departures.get_or_init(compute).clone())
    }

    fn alternatives(&self, name: &str) -> Reply {
        self.require_value(name)?;
        let calculation = &self.calculation;
        let (spec, chosen) =
            (&calculation.profile().values[name], calculation.get(name).and_then(|computed| computed.rule.method()));
        let feasible = analysis::alternatives(calculation, name)
            .into_iter()
            .filter(|(_, other)| other.has_result() && other.get(name).is_some());
        let figures = |one: &Calculation| -> Vec<Decimal> {
            one.headlines().into_iter().map(|(_, figure)| figure.round_dp(18)).collect()
        };
        let adopted = figures(calculation);
        let describe = |(method, other): (String, Calculation)| {
            let moves = figures(&other) != adopted;
            let facts = context! { label => &spec.methods[&method].label, value => other.show(name), chosen => chosen == Some(&method), reading => spec.methods[&method].reading, moves, method };
            minijinja::value::merge_maps([facts, outcome(calculation, &other)])
        };
        Ok(feasible.map(describe).collect())
    }

    fn sensitivities(&self, options: Kwargs) -> Reply {
        let (calculation, with_columns) = (&self.calculation, options.get::<Option<bool>>("all")?.unwrap_or(false));
        options.assert_all_used()?;
        let lines = analysis::sensitivities(calculation, with_columns);
        let swing = |line: &analysis::Sensitivity| {
            let printed = |figure| calculation.profile().headline().format.round(figure, calculation.rounding.ties);
            let distances =
                [line.down, line.up].into_iter().flatten().map(|end| printed(end).saturating_sub(printed(line.base)));
            distances.fold(Decimal::ZERO, |sum, distance| sum.saturating_add(distance.abs()))
        };
        let swings: Vec<_> = lines.iter().map(|line| (line, swing(line))).collect();
        let describe = |&(line, swing): &(&analysis::Sensitivity, Decimal)| {
            let stands_out = swings.iter().filter(|(other, size)| other.row == line.row && *size >= swing).count() == 1;
            let value = calculation.show(&line.name).filter(|_| !line.is_column).unwrap_or_else(|| DASH.into());
            let [base, down, up] =
                [Some(line.base), line.down, line.up].map(|end| compare_headline(calculation, line.base, end));
            let analysis::Sensitivity { name, label, short, is_column, size, row, .. } = line;
            context! { name, label, short, is_column, value, shock => size, row, base, down, up, stands_out }
        };
        Ok(swings.iter().map(describe).collect())
    }
}
