//! What a case would give without its departures.

use crate::case::{Choice, Entry};
use crate::engine::Calculation;
use crate::formula::{Formula, TypedRow};
use crate::profile::Prescription;

type Change = (String, Choice);

fn carried_rows<'a>(calculation: &'a Calculation, name: &str) -> &'a [TypedRow] {
    if calculation.profile().values[name].carried { calculation.typed_rows(name) } else { &[] }
}

/// The change that puts a value under the methodology's own rule.
fn standard(calculation: &Calculation, name: &str) -> Change {
    (name.into(), Choice { rows: carried_rows(calculation, name).to_vec(), ..Choice::trial(Entry::Standard) })
}

/// The changes by which the profile says that a broken rule would be kept, if it says so.
fn keeping(calculation: &Calculation, rule: &Prescription) -> Option<Vec<Change>> {
    let change = |(name, formula): &(String, Formula)| {
        let value = calculation.evaluate(formula).ok()?.value.scalar()?.clone();
        Some((name.clone(), Choice::trial(Entry::Typed(value))))
    };
    rule.restore.iter().map(change).collect::<Option<Vec<_>>>().filter(|changes| !changes.is_empty())
}

/// The calculation with these changes. There is none if the data cannot give its result, or if that result would not be
/// the methodology's either.
fn restored(calculation: &Calculation, changes: &[Change]) -> Option<Calculation> {
    let other = Some(calculation.vary(changes.iter().cloned())).filter(Calculation::has_result)?;
    let breaks_another_rule = |name: &str| other.breaches(name).len() > calculation.breaches(name).len();
    // Rows that were carried from an earlier note would keep the departure.
    let stays_in_rows = |name: &str| {
        !carried_rows(calculation, name).is_empty()
            && calculation.rests_on(name).iter().any(|under| changes.iter().any(|(changed, _)| changed == under))
    };
    // A value that lacks the inputs of its default method falls back on another, which may be the departure itself.
    let fell_back = |(name, _): &Change| {
        let method = other.get(name).and_then(|found| found.rule.method());
        method.is_some() && method != other.profile().values[name].default_method.as_deref()
    };
    let is_false = changes.iter().any(fell_back)
        || other.values().any(|(name, _)| breaks_another_rule(name) || stays_in_rows(name));
    (!is_false).then_some(other)
}

/// A departure that another one had cut off, and that came back into use when that one was undone.
fn revived<'a>(calculation: &Calculation, other: &'a Calculation) -> Option<&'a str> {
    other.departures().into_iter().find(|name| other.overrides(name) && !calculation.overrides(name))
}

/// The calculation with these changes, and without any departure that they revive.
fn wholly_restored(calculation: &Calculation, changes: &[Change]) -> Option<Calculation> {
    let other = restored(calculation, changes)?;
    match revived(calculation, &other) {
        // A restored input may itself differ from its default.
        Some(name) if changes.iter().any(|(changed, _)| changed == name) => None,
        Some(name) => wholly_restored(calculation, &[changes, &[standard(calculation, name)]].concat()),
        None => Some(other),
    }
}

/// The calculation with one value's figure, method or formula put back as the methodology has it.
pub(crate) fn without_departure(calculation: &Calculation, name: &str) -> Option<Calculation> {
    let other = calculation.overrides(name).then(|| restored(calculation, &[standard(calculation, name)]))??;
    revived(calculation, &other).is_none().then_some(other)
}

/// The calculation in which a value keeps one rule that it breaks.
pub(crate) fn without_breach(calculation: &Calculation, name: &str, rule: &Prescription) -> Option<Calculation> {
    let other = restored(calculation, &keeping(calculation, rule)?)?;
    let is_kept = other.breaches(name).len() < calculation.breaches(name).len();
    (is_kept && revived(calculation, &other).is_none()).then_some(other)
}

/// The calculation with as many departures undone as the data allow, and the names of the values that have those.
pub(crate) fn without_departures(calculation: &Calculation) -> Option<(Calculation, Vec<String>)> {
    let (mut changes, mut undone, mut best) = (Vec::<Change>::new(), Vec::<String>::new(), None::<Calculation>);
    for name in calculation.departures() {
        let rules = calculation.broken_rules(name).into_iter();
        let mendable = rules.filter(|rule| without_breach(calculation, name, rule).is_some());
        let overridden = calculation.overrides(name).then(|| vec![standard(calculation, name)]);
        for more in overridden.into_iter().chain(mendable.filter_map(|rule| keeping(calculation, rule))) {
            let all = [&changes[..], &more].concat();
            if let Some(further) = wholly_restored(calculation, &all) {
                (changes, best) = (all, Some(further));
                undone.push(name.into());
            }
        }
    }
    undone.dedup();
    best.map(|best| (best, undone))
}
