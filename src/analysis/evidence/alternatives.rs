//! The alternatives that the range of choices combines: those that the case lists, or those that the profile offers.

use rayon::prelude::*;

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
pub(crate) fn option_label(own: &Calculation, name: &str, option: &Choice) -> String {
    let spec = &own.profile().values[name];
    match Rule::of(spec, Some(option)) {
        Ok(Rule::Method(method, _)) => spec.methods[&method].label.clone(),
        Ok(Rule::Typed(Scalar::Number(number)) | Rule::Default(Scalar::Number(number))) => {
            spec.format.fitting(number).show(number, own.rounding.ties)
        }
        Ok(Rule::Typed(other) | Rule::Default(other)) => other.show(&spec.format, own.rounding.ties),
        rule => {
            let shown = own.value_with(name, [(name.into(), option.clone())]);
            let shown = shown.and_then(|value| Some(value.scalar()?.show(&spec.format, own.rounding.ties)));
            match (shown, matches!(rule, Ok(Rule::Standard(_)))) {
                (Some(shown), _) if spec.format.unit.is_date() => shown,
                (_, true) => "Fórmula da metodologia".into(),
                (Some(shown), false) => format!("Fórmula própria ({shown})"),
                (None, false) => "Fórmula própria".into(),
            }
        }
    }
}

/// An entry as a trial. A formula for a date or a count only says where a window lies, so its result is typed.
fn as_option(own: &Calculation, spec: &ValueSpec, entry: Entry) -> Choice {
    let is_window = spec.format.unit.is_date() || spec.format.unit.is_whole();
    let computed = match &entry {
        Entry::Formula(formula) if is_window => own.evaluate(formula).ok().and_then(|own| own.value.scalar().cloned()),
        _ => None,
    };
    let rows = if matches!(entry, Entry::Method(_)) { own.typed_rows(&spec.name).into() } else { Vec::new() };
    Choice { rows, ..Choice::trial(computed.map_or(entry, Entry::Typed)) }
}

/// A reading that the source leaves open is always offered, with the default. A profile that has no readings and
/// offers nothing is taken to offer all its methods.
fn offered_entries(own: &Calculation, spec: &ValueSpec) -> Outcome<Vec<Entry>> {
    let profile = own.profile();
    let is_choice = |own: &ValueSpec| ![ROUNDING, TIES].contains(&own.name.as_str());
    let has_readings = |own: &ValueSpec| is_choice(own) && own.methods.values().any(|method| method.reading);
    let offers_nothing = profile.values.values().all(|own| matches!(own.offer, Offer::None) && !has_readings(own));
    let methods = || spec.methods.keys().cloned().map(Entry::Method).collect();
    match &spec.offer {
        Offer::Methods => Ok(methods()),
        Offer::None if offers_nothing && is_choice(spec) => Ok(methods()),
        Offer::None if has_readings(spec) => {
            let readings =
                spec.methods.iter().filter(|(name, own)| own.reading || spec.default_method.as_ref() == Some(name));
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
fn offered_options(own: &Calculation, spec: &ValueSpec) -> Outcome<Vec<Choice>> {
    let adopted = own.choices.get(&spec.name).cloned().unwrap_or_default();
    let identity = |option: &Choice| match Rule::of(spec, Some(option)).ok() {
        Some(Rule::Default(value)) => Some(Rule::Typed(value)),
        rule => rule,
    };
    let mut options: Vec<Choice> = Vec::new();
    let offered = offered_entries(own, spec)?.into_iter().map(|entry| as_option(own, spec, entry));
    for option in offered.chain([adopted.clone()]) {
        if options.iter().all(|earlier| identity(earlier) != identity(&option)) {
            options.push(option);
        }
    }
    Ok(options)
}

impl Alternatives {
    /// Those under `[range.vary]`.
    pub fn listed(own: &Calculation) -> Self {
        let axis = |(name, (entries, _)): (&String, &(Vec<Entry>, _))| {
            let option = |entry: &Entry| as_option(own, &own.profile().values[name], entry.clone());
            Axis { name: name.clone(), options: entries.iter().map(option).collect() }
        };
        Self { axes: request(own).vary.iter().map(axis).collect(), unavailable: Vec::new() }
    }

    /// Those that the case lists or, with none, each that the profile offers and that can be computed when it is the
    /// only change. A value whose options all give the same result is left out.
    pub fn of(own: &Calculation) -> Outcome<Self> {
        let (listed, target) = (Self::listed(own), Target::of(own)?);
        if !listed.axes.is_empty() {
            return Ok(listed);
        }
        let (profile, mut found) = (own.profile(), Self::default());
        let under = own.rests_on(&profile.results[0]);
        for spec in under.iter().filter_map(|name| profile.values.get(name)) {
            let options = offered_options(own, spec)?;
            if options.len() < 2 {
                continue;
            }
            let figure = |option: &Choice| target.with(own, [(spec.name.clone(), option.clone())]);
            let figures: Vec<_> = options.par_iter().map(figure).collect();
            let moves = figures.iter().flatten().any(|figure| *figure != target.adopted);
            let (computed, failed): (Vec<_>, Vec<_>) =
                options.into_iter().zip(figures).partition(|(_, figure)| figure.is_some());
            found.unavailable.extend(failed.into_iter().map(|(option, _)| (spec.name.clone(), option)));
            let options = computed.into_iter().map(|(option, _)| option).collect();
            found.axes.extend(moves.then(|| Axis { name: spec.name.clone(), options }));
        }
        Ok(found)
    }
}
