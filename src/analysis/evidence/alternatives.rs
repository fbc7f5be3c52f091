//! The alternatives that the range of choices combines: those that the case lists, or those that the profile offers.

use rayon::prelude::*;
use rust_decimal::Decimal;

use super::choices::SIGNIFICANT_PLACES;
use super::{Target, request};
use crate::case::evidence::parse_alternative;
use crate::case::{Choice, Entry};
use crate::diagnostic::{Outcome, Problems};
use crate::engine::{Axis, Calculation, Rule};
use crate::formula::Scalar;
use crate::profile::{Offer, ROUNDING, TIES, ValueSpec};

#[derive(Clone, Debug, Default)]
pub(crate) struct Alternatives {
    pub axes: Vec<Axis>,
    /// What the profile offers and the data cannot compute, each with the name of its value.
    pub unavailable: Vec<(String, Choice)>,
}

/// An option in the words of a document.
pub(crate) fn option_label(calculation: &Calculation, name: &str, option: &Choice) -> String {
    let spec = &calculation.profile().values[name];
    match Rule::of(spec, Some(option)) {
        Ok(Rule::Method(method, _)) => spec.methods[&method].label.clone(),
        Ok(Rule::Typed(Scalar::Number(number)) | Rule::Default(Scalar::Number(number))) => {
            spec.format.fitting(number).show(number, calculation.rounding.ties)
        }
        Ok(Rule::Typed(other) | Rule::Default(other)) => other.show(&spec.format, calculation.rounding.ties),
        rule => {
            let shown = calculation.value_with(name, [(name.into(), option.clone())]);
            let shown = shown.and_then(|value| Some(value.scalar()?.show(&spec.format, calculation.rounding.ties)));
            match (shown, matches!(rule, Ok(Rule::Standard(_)))) {
                (Some(shown), _) if spec.format.unit.is_date() => shown,
                (_, true) => "Fórmula da metodologia".into(),
                (Some(shown), false) => format!("Fórmula própria ({shown})"),
                (None, false) => "Fórmula própria".into(),
            }
        }
    }
}

/// Turns an entry into a trial choice. A formula for a date or a count only places a window, so its result is typed.
fn as_option(calculation: &Calculation, spec: &ValueSpec, entry: Entry) -> Choice {
    let is_window = spec.format.unit.is_date() || spec.format.unit.is_whole();
    let computed = match &entry {
        Entry::Formula(formula) if is_window => {
            calculation.evaluate(formula).ok().and_then(|trace| trace.value.scalar().cloned())
        }
        _ => None,
    };
    let rows = if matches!(entry, Entry::Method(_)) { calculation.typed_rows(&spec.name).into() } else { Vec::new() };
    Choice { rows, ..Choice::trial(computed.map_or(entry, Entry::Typed)) }
}

/// Returns the entries that the profile offers for a value. With no explicit offer, these are its readings and its
/// default. A profile with no readings and no offers at all is taken to offer every method.
fn offered_entries(calculation: &Calculation, spec: &ValueSpec) -> Outcome<Vec<Entry>> {
    let profile = calculation.profile();
    let is_choice = |value: &ValueSpec| ![ROUNDING, TIES].contains(&value.name.as_str());
    let has_readings = |value: &ValueSpec| is_choice(value) && value.methods.values().any(|method| method.reading);
    let offers_nothing =
        profile.values.values().all(|value| matches!(value.offer, Offer::None) && !has_readings(value));
    let methods = || spec.methods.keys().cloned().map(Entry::Method).collect();
    match &spec.offer {
        Offer::Methods => Ok(methods()),
        Offer::None if offers_nothing && is_choice(spec) => Ok(methods()),
        Offer::None if has_readings(spec) => {
            let readings = spec
                .methods
                .iter()
                .filter(|(name, method)| method.reading || spec.default_method.as_ref() == Some(name));
            Ok(readings.map(|(name, _)| Entry::Method(name.clone())).collect())
        }
        Offer::None => Ok(Vec::new()),
        // A profile that extends another may have removed a method that its base lists.
        Offer::Listed(listed) => Problems::gather(
            (listed.iter().map(|literal| parse_alternative(profile, spec, literal)))
                .filter(|entry| entry.is_ok() || profile.layers.len() == 1),
        ),
    }
}

/// The adopted choice and each different one that the profile offers, in the profile's order.
fn offered_options(calculation: &Calculation, spec: &ValueSpec) -> Outcome<Vec<Choice>> {
    let adopted = calculation.choices.get(&spec.name).cloned().unwrap_or_default();
    let identity = |option: &Choice| match Rule::of(spec, Some(option)).ok() {
        Some(Rule::Default(value)) => Some(Rule::Typed(value)),
        rule => rule,
    };
    let mut options: Vec<Choice> = Vec::new();
    let offered = offered_entries(calculation, spec)?.into_iter().map(|entry| as_option(calculation, spec, entry));
    for option in offered.chain([adopted.clone()]) {
        if options.iter().all(|earlier| identity(earlier) != identity(&option)) {
            options.push(option);
        }
    }
    Ok(options)
}

impl Alternatives {
    /// Returns the alternatives that the case lists under `[range.vary]`.
    pub fn listed(calculation: &Calculation) -> Self {
        let axis = |(name, (entries, _)): (&String, &(Vec<Entry>, _))| {
            let option = |entry: &Entry| as_option(calculation, &calculation.profile().values[name], entry.clone());
            Axis { name: name.clone(), options: entries.iter().map(option).collect() }
        };
        Self { axes: request(calculation).vary.iter().map(axis).collect(), unavailable: Vec::new() }
    }

    /// Returns the alternatives that the case lists. If it lists none, returns each one that the profile offers and
    /// that can be computed as the only change, leaving out a value whose options all give the same result.
    pub fn of(calculation: &Calculation) -> Outcome<Self> {
        let (listed, target) = (Self::listed(calculation), Target::of(calculation)?);
        if !listed.axes.is_empty() {
            return Ok(listed);
        }
        let (profile, mut found) = (calculation.profile(), Self::default());
        let under = calculation.rests_on(&profile.results[0]);
        let exact = calculation.rounding.each_step.then(|| calculation.unrounded());
        let exact_figure = exact.as_ref().and_then(|exact| target.with(exact, []));
        let differ =
            |one: Decimal, other: Decimal| one.round_dp(SIGNIFICANT_PLACES) != other.round_dp(SIGNIFICANT_PLACES);
        for spec in under.iter().filter_map(|name| profile.values.get(name)) {
            let options = offered_options(calculation, spec)?;
            if options.len() < 2 {
                continue;
            }
            let figure = |option: &Choice| target.with(calculation, [(spec.name.clone(), option.clone())]);
            let figures: Vec<_> = options.par_iter().map(figure).collect();
            // Rounding each step can hide an option's effect in this note, and not in another combination.
            let moves_exactly = |option: &Choice| {
                let figure = exact.as_ref().and_then(|exact| target.with(exact, [(spec.name.clone(), option.clone())]));
                figure.zip(exact_figure).is_some_and(|(one, other)| differ(one, other))
            };
            let moves = figures.iter().flatten().any(|figure| differ(*figure, target.adopted))
                || exact_figure != Some(target.adopted) && options.iter().any(moves_exactly);
            let (computed, failed): (Vec<_>, Vec<_>) =
                options.into_iter().zip(figures).partition(|(_, figure)| figure.is_some());
            found.unavailable.extend(failed.into_iter().map(|(option, _)| (spec.name.clone(), option)));
            let options = computed.into_iter().map(|(option, _)| option).collect();
            found.axes.extend(moves.then(|| Axis { name: spec.name.clone(), options }));
        }
        Ok(found)
    }
}
