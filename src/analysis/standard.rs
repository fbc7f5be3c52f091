//! What a case would give without its departures.

use crate::case::{Choice, Entry};
use crate::engine::Calculation;
use crate::formula::TypedRow;

/// The calculation with these values under the methodology's own rules. There is none if the data cannot give its
/// result, or if that result would not be the methodology's either.
fn restored(calculation: &Calculation, names: &[String]) -> Option<Calculation> {
    let standard = |name: &String| {
        (name.clone(), Choice { rows: carried_rows(calculation, name).to_vec(), ..Choice::trial(Entry::Standard) })
    };
    let other = Some(calculation.vary(names.iter().map(standard))).filter(Calculation::has_result)?;
    let breaks_another_rule = |name: &str| other.breaches(name).len() > calculation.breaches(name).len();
    // Rows that were carried from an earlier note would keep the departure.
    let stays_in_rows = |name: &str| {
        !carried_rows(calculation, name).is_empty()
            && names.iter().any(|undone| calculation.rests_on(name).contains(undone))
    };
    // A value that lacks the inputs of its default method falls back on another, which may be the departure itself.
    let fell_back = |name: &String| {
        let (spec, method) = (&other.profile().values[name], other.get(name).and_then(|found| found.rule.method()));
        method.is_some() && method != spec.default_method.as_deref()
    };
    let is_false =
        names.iter().any(fell_back) || other.values().any(|(name, _)| breaks_another_rule(name) || stays_in_rows(name));
    (!is_false).then_some(other)
}

/// A departure that another one had cut off, and that came back into use when that one was undone.
fn revived(calculation: &Calculation, other: &Calculation) -> Option<String> {
    other.departures().into_iter().find(|name| other.overrides(name) && !calculation.overrides(name)).map(String::from)
}

/// The calculation with `names` undone, and whatever that revives.
fn wholly_restored(calculation: &Calculation, names: &[String]) -> Option<Calculation> {
    let other = restored(calculation, names)?;
    match revived(calculation, &other) {
        Some(name) => wholly_restored(calculation, &[names, &[name]].concat()),
        None => Some(other),
    }
}

fn carried_rows<'a>(calculation: &'a Calculation, name: &str) -> &'a [TypedRow] {
    if calculation.profile().values[name].carried { calculation.typed_rows(name) } else { &[] }
}

/// The calculation with one departure undone. A broken rule, such as a short window, has no single way to be undone.
pub(crate) fn without_departure(calculation: &Calculation, name: &str) -> Option<Calculation> {
    let other = calculation.overrides(name).then(|| restored(calculation, &[name.into()]))??;
    revived(calculation, &other).is_none().then_some(other)
}

/// The calculation with as many departures undone as the data allow, and the names of those.
pub(crate) fn without_departures(calculation: &Calculation) -> Option<(Calculation, Vec<String>)> {
    let (mut undone, mut best) = (Vec::<String>::new(), None::<Calculation>);
    for next in calculation.departures().into_iter().filter(|name| calculation.overrides(name)) {
        if let Some(further) = wholly_restored(calculation, &[&undone[..], &[next.into()]].concat()) {
            undone.push(next.into());
            best = Some(further);
        }
    }
    best.map(|best| (best, undone))
}
