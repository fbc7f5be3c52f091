//! Figures that a case types and that no formula can read.

use indexmap::IndexSet;

use crate::case::Entry;
use crate::diagnostic::{Problems, warning};
use crate::engine::Calculation;
use crate::messages as m;
use crate::text::names::list;

/// The names that the results and the extras could rest on under any method, given what the case types or rewrites.
fn readable(calculation: &Calculation) -> IndexSet<&str> {
    let profile = calculation.profile();
    let (mut names, mut next): (IndexSet<&str>, _) =
        (profile.results.iter().chain(&profile.extras).map(String::as_str).collect(), 0);
    while let Some(name) = names.get_index(next).copied() {
        next += 1;
        let Some(spec) = profile.values.get(name) else { continue };
        let formulas = match calculation.choices.get(name).map(|choice| &choice.entry) {
            Some(Entry::Typed(_)) => Vec::new(),
            Some(Entry::Formula(formula)) => vec![&**formula],
            _ => spec.formulas().map(|formula| &**formula).collect(),
        };
        names.extend(formulas.into_iter().flat_map(|formula| formula.tree.names()).map(|(read, _)| read));
    }
    names
}

/// Warns of typed figures that no formula reads. They share one warning, since typing one value can cut off many.
pub(crate) fn unread_values(calculation: &Calculation) -> Problems {
    let readable = readable(calculation);
    let unread = calculation.choices.iter().filter(|(name, choice)| {
        let spec = &calculation.profile().values[*name];
        matches!(&choice.entry, Entry::Typed(typed) if typed.number().is_some())
            && !spec.format.unit.is_whole()
            && spec.replaced_by.is_none()
            && !readable.contains(name.as_str())
    });
    let mut unread: Vec<_> = unread.filter(|_| calculation.study.consultation.is_none()).collect();
    if !unread.is_empty() {
        let scenarios = calculation.scenarios();
        unread.retain(|(name, _)| !scenarios.iter().any(|(_, scenario)| scenario.is_used(name)));
    }
    let Some((first, choice)) = unread.first() else { return Problems::default() };
    let names = list(unread.iter().map(|(name, _)| name));
    warning(m::values_not_read(names)).at(&choice.place).hint(m::values_not_read_hint()).about(first)
}
