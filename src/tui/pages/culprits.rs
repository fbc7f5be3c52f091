//! Tracing a problem to what the user gave, so that it is marked where it can be corrected.

use indexmap::IndexSet;

use crate::case::Entry;
use crate::diagnostic::{Diagnostic, Problems, Severity};
use crate::engine::Calculation;

/// Whether the case gives this name a file, a typed value or a formula.
fn is_given(calculation: &Calculation, name: &str) -> bool {
    let is_typed = |entry: &Entry| matches!(entry, Entry::Typed(_) | Entry::Formula(_));
    calculation.study.case.data.contains_key(name)
        || calculation.choices.get(name).is_some_and(|choice| is_typed(&choice.entry))
}

/// Returns `name` if the case gives it. Otherwise returns the nearest names that it is computed from and that the case
/// gives.
fn nearest_given<'a>(calculation: &'a Calculation, name: &'a str) -> Vec<&'a str> {
    let (mut seen, mut level) = (IndexSet::from([name]), vec![name]);
    while !level.is_empty() && !level.iter().any(|name| is_given(calculation, name)) {
        let used = level.iter().flat_map(|name| calculation.uses(name)).map(String::as_str);
        level = used.filter(|name| seen.insert(name)).collect();
    }
    level.retain(|name| is_given(calculation, name));
    level
}

/// Whether the problem is about this name, or points at the place where the case gives it.
fn is_culprit(calculation: &Calculation, found: &Diagnostic, name: &str) -> bool {
    let chosen_at = calculation.choices.get(name).and_then(|choice| choice.place.as_ref());
    let given_at = chosen_at.or_else(|| calculation.study.case.data.get(name).map(|data| &data.place));
    found.about.as_deref() == Some(name)
        || found.severity == Severity::Error && given_at.is_some() && given_at == found.place.as_ref()
}

/// Lists the inputs and document fields that an error involves. Any of them may be the wrong one.
fn suspects<'a>(calculation: &'a Calculation, found: &'a Diagnostic) -> Vec<&'a str> {
    let involved = found.involved.iter().filter(|_| found.severity == Severity::Error);
    let given = |name: &'a String| {
        if calculation.profile().knows(name) { nearest_given(calculation, name) } else { vec![name.as_str()] }
    };
    involved.flat_map(given).collect()
}

/// Picks the problems to show beside these names. An error that only may come from them is listed last, as a warning.
pub(super) fn problems_of(calculation: &Calculation, problems: &Problems, names: &IndexSet<String>) -> Problems {
    let (certain, others): (Vec<_>, Vec<_>) =
        problems.iter().partition(|found| names.iter().any(|name| is_culprit(calculation, found, name)));
    let suspected = others
        .into_iter()
        .filter(|found| suspects(calculation, found).iter().any(|name| names.contains(*name)))
        .map(|found| Diagnostic { severity: Severity::Warning, ..found.clone() });
    certain.into_iter().cloned().chain(suspected).collect()
}

/// Lists the errors that this input causes in other values, as opposed to errors in reading the input itself.
pub(super) fn failures_caused_by(calculation: &Calculation, problems: &Problems, name: &str) -> Problems {
    let failures = problems.filtered(|found| found.severity == Severity::Error && found.about.as_deref() != Some(name));
    problems_of(calculation, &failures, &[name.to_owned()].into())
}
