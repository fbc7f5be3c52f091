//! How well the data fix the result: each estimate's standard error, carried to it by its derivative.

use std::cmp::Reverse;
use std::sync::Arc;

use indexmap::IndexMap;
use rust_decimal::{Decimal, MathematicalOps};

use super::{Target, request, typed};
use crate::case::evidence::{RANGE, TypedError};
use crate::diagnostic::{Outcome, Problems, error};
use crate::engine::{Calculation, NEEDS_FILE, Rule, reached};
use crate::formula::Formula;
use crate::messages::{self as m, Text};
use crate::profile::ErrorRule;

/// The 95th percentile of the standard normal distribution, which leaves 90% between it and its negative.
fn critical_value() -> Decimal {
    Decimal::new(16_448_536_269_514_727, 16)
}

#[derive(Clone, Debug)]
pub(crate) struct Estimate {
    pub name: String,
    pub value: Decimal,
    pub error: Decimal,
    /// The case gave the error, and the profile did not compute it.
    pub is_typed: bool,
    /// The error comes from `mean_error` or `median_error`.
    pub allows_for_persistence: bool,
    /// The error comes from `beta_error`.
    pub is_of_regression: bool,
    /// The error times the size of the result's derivative.
    pub effect: Decimal,
    /// Its part of the result's variance.
    pub share: Decimal,
}

impl Estimate {
    /// Whether its own 90% interval has zero in it.
    pub fn could_be_zero(&self) -> bool {
        self.value.abs() < self.error.saturating_mul(critical_value())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Sampling {
    pub target: Target,
    /// The largest effect first.
    pub estimates: Vec<Estimate>,
    pub error: Decimal,
    /// The parameters that are taken as exact, because nothing under them has an error.
    pub left_out: Vec<String>,
    /// Why an error that the profile declares could not be computed.
    pub failures: Vec<Text>,
}

/// Evaluates an error's formula. Returns `None` if `series` is given and is not a column of dated values.
fn evaluate(calculation: &Calculation, formula: &Formula, series: Option<&Formula>) -> Outcome<Option<Decimal>> {
    let work = || -> Outcome<Option<String>> {
        if let Some(series) = series
            && calculation.evaluate(series)?.value.column().is_none_or(|column| column.dates().is_none())
        {
            return Ok(None);
        }
        let size = calculation.evaluate(formula)?.value.number().filter(|size| *size >= Decimal::ZERO);
        Ok(Some(size.ok_or_else(|| error(m::error_is_no_size()).at(&formula.place))?.to_string()))
    };
    let names: Vec<&str> = formula.tree.names().into_iter().map(|(name, _)| name).collect();
    let written = match names.iter().any(|name| calculation.has_sealed_rows(name)) {
        true => calculation.answer(&format!("error of {}", formula.tree), &names, work, |problems| problems),
        false => work(),
    };
    Ok(written?.and_then(|text| text.parse().ok()))
}

/// The errors under `[range.errors]`, of the values that the result rests on.
pub(super) fn typed_errors(calculation: &Calculation) -> Outcome<IndexMap<&str, Decimal>> {
    let (under, mut found) = (calculation.rests_on(&calculation.profile().results[0]), IndexMap::new());
    for (name, (given, place)) in request(calculation).errors.iter().filter(|(name, _)| under.contains(*name)) {
        let size = match given {
            _ if calculation.number(name).is_none() => Err(error(m::has_no_error(name)).hint(m::has_no_error_hint())),
            TypedError::Number(size) => Ok(Some(*size)),
            TypedError::Formula(formula) => evaluate(calculation, formula, None),
        };
        found.extend(size.map_err(|problems| problems.at(place).about(RANGE))?.map(|size| (name.as_str(), size)));
    }
    Ok(found)
}

/// Whether a formula reads only data that the value itself was computed from.
fn describes(calculation: &Calculation, name: &str, formula: &Formula) -> bool {
    let names =
        |formula: &Formula| formula.tree.names().into_iter().map(|(read, _)| read.to_owned()).collect::<Vec<_>>();
    let read = reached(names(formula), |read| {
        calculation.rule(read).and_then(|rule| rule.formula().map(|formula| names(formula))).unwrap_or_default()
    });
    let under = calculation.rests_on(name);
    read.iter().all(|read| under.contains(read) || !calculation.profile().data.contains_key(read))
}

/// The formula that the profile gives for a value's error, under the rule that the value now has.
fn error_formula<'a>(calculation: &'a Calculation, name: &str) -> Option<&'a Arc<Formula>> {
    let spec = &calculation.profile().values[name];
    let of_value = if let ErrorRule::Formula(formula) = &spec.error { Some(formula) } else { None };
    match &calculation.get(name)?.rule {
        Rule::Standard(_) => of_value,
        Rule::Method(method, _) => spec.methods[method].error.as_ref().or(of_value),
        _ => None,
    }
}

/// The error that the profile gives a value, under the rule that the value now has, and whether it allows for a
/// series' persistence.
fn declared_error(calculation: &Calculation, name: &str) -> Outcome<Option<(Decimal, bool)>> {
    let (spec, Some(computed)) = (&calculation.profile().values[name], calculation.get(name)) else { return Ok(None) };
    if let Some(formula) = error_formula(calculation, name) {
        let size = if describes(calculation, name, formula) { evaluate(calculation, formula, None)? } else { None };
        let is_of_series = formula.tree.contains(&|part| part.is_call("mean_error") || part.is_call("median_error"));
        return Ok(size.map(|size| (size, is_of_series)));
    }
    let Some(formula) = computed.rule.formula().filter(|_| !matches!(spec.error, ErrorRule::None)) else {
        return Ok(None);
    };
    let tree = formula.tree.without_requirements();
    let Some(summary) = ["mean", "median"].into_iter().find(|summary| tree.is_call(summary) && !tree.has_index())
    else {
        return Ok(None);
    };
    let series = formula.with_tree(tree.args[0].clone());
    let of_summary = Formula::parse(&format!("{summary}_error({})", series.tree), &formula.place)?;
    Ok(evaluate(calculation, &of_summary, Some(&series))?.map(|size| (size, true)))
}

/// The slope of the result in one value, with those in `held` kept as they are. At the edge of what is valid, it is
/// taken on one side.
fn derivative(exact: &Calculation, target: &Target, name: &str, step: Decimal, held: &[&str]) -> Option<Decimal> {
    let centre = exact.number(name)?;
    let at = |value: Decimal| {
        let held = held.iter().filter_map(|other| Some(typed(other, exact.number(other)?)));
        Some((value, target.with(exact, held.chain([typed(name, value)]))?))
    };
    let [low, high] = [centre.checked_sub(step)?, centre.checked_add(step)?].map(|end| at(end).or_else(|| at(centre)));
    high?.1.checked_sub(low?.1)?.checked_div(high?.0 - low?.0)
}

impl Sampling {
    pub fn of(calculation: &Calculation) -> Outcome<Self> {
        let (target, given, profile) = (Target::of(calculation)?, typed_errors(calculation)?, calculation.profile());
        // Rounding between the steps would hide the effect of a small change.
        let (exact, under) = (calculation.unrounded(), calculation.rests_on(&profile.results[0]));
        let typed_names: Vec<&str> = given.keys().copied().collect();
        let (mut estimates, mut failures, mut problems) = (Vec::new(), Vec::new(), Problems::default());
        for (name, value) in under.iter().filter_map(|name| Some((name.as_str(), calculation.number(name)?))) {
            let found =
                given.get(name).map_or_else(|| declared_error(calculation, name), |size| Ok(Some((*size, false))));
            // If the data cannot give a value's error, the value is treated as exact and the failure is listed.
            failures.extend(found.as_ref().err().map(|cause| m::error_not_computed(name, cause.headline())));
            let Some((size, allows_for_persistence)) = found.ok().flatten() else { continue };
            // A typed error covers all the inputs of its value, so that value is held fixed while other estimates move.
            let held = if given.contains_key(name) { &[][..] } else { &typed_names };
            let step = (size / Decimal::ONE_THOUSAND).max(Decimal::new(1, 12));
            match derivative(&exact, &target, name, step, held).and_then(|slope| slope.abs().checked_mul(size)) {
                Some(effect) if effect.is_zero() && !given.contains_key(name) => {}
                Some(effect) => estimates.push(Estimate {
                    name: name.into(),
                    value,
                    error: size,
                    is_typed: given.contains_key(name),
                    allows_for_persistence,
                    is_of_regression: !given.contains_key(name)
                        && error_formula(calculation, name)
                            .is_some_and(|formula| formula.tree.contains(&|part| part.is_call("beta_error"))),
                    effect,
                    share: Decimal::ZERO,
                }),
                None if calculation.stated_values().is_empty() => {
                    problems.add(error(m::no_derivative(name)).about(RANGE))
                }
                None => problems.add(error(m::no_derivative(name)).hint(m::supply_withheld()).settled_by(NEEDS_FILE)),
            }
        }
        let square = |estimate: &Estimate| estimate.effect.saturating_mul(estimate.effect);
        let variance = estimates.iter().map(square).fold(Decimal::ZERO, Decimal::saturating_add);
        estimates
            .iter_mut()
            .for_each(|estimate| estimate.share = square(estimate).checked_div(variance).unwrap_or_default());
        estimates.sort_by_key(|estimate| Reverse(estimate.effect));
        let left_out = left_out(calculation, &estimates);
        problems.or(Self { target, estimates, error: variance.sqrt().unwrap_or_default(), left_out, failures })
    }

    /// The ends of a normal 90% interval around the adopted result, if any parameter has an error.
    pub fn interval(&self) -> Option<[Decimal; 2]> {
        let margin = self.error.saturating_mul(critical_value());
        let ends = [self.target.adopted.saturating_sub(margin), self.target.adopted.saturating_add(margin)];
        Some(ends).filter(|_| !self.estimates.is_empty())
    }
}

/// Returns the figures that are treated as exact: the outermost parameters of the result that rest on no estimate.
fn left_out(calculation: &Calculation, estimates: &[Estimate]) -> Vec<String> {
    let profile = calculation.profile();
    let is_estimate = |name: &str| estimates.iter().any(|estimate| estimate.name == name);
    let has_estimate = |name: &str| calculation.rests_on(name).iter().any(|under| is_estimate(under));
    let is_parameter = |name: &str| profile.steps.iter().any(|step| step == name) || calculation.uses(name).is_empty();
    let stops_at = |name: &str| is_estimate(name) || !has_estimate(name) && is_parameter(name);
    let outermost =
        reached(
            [profile.results[0].clone()],
            |name| if stops_at(name) { Vec::new() } else { calculation.uses(name).into() },
        );
    let is_figure = |name: &&String| {
        let spec = profile.values.get(*name);
        spec.is_some_and(|spec| spec.format.unit.is_numeric() && !spec.format.unit.is_whole() && !spec.exact)
    };
    outermost.iter().filter(is_figure).filter(|name| stops_at(name) && !is_estimate(name)).cloned().collect()
}
