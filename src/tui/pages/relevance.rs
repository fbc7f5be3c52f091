//! Whether the result rests on a value, which a calculation that stopped at a missing input cannot tell by itself.

use indexmap::IndexSet;

use crate::engine::Calculation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relevance {
    Used,
    /// The formulas of the results mention it, but the calculation stopped before reaching it.
    Awaited,
    /// Only an extra asks for it.
    Optional,
    CutOff,
}

impl Relevance {
    pub fn of(calculation: &Calculation, name: &str) -> Self {
        if calculation.is_used(name) {
            return Self::Used;
        }
        let profile = calculation.profile();
        let stopped = profile.results.iter().any(|result| calculation.get(result).is_none());
        if stopped && mentioned(calculation, &profile.results).contains(name) {
            Self::Awaited
        } else if calculation.attempt(name).is_some()
            || stopped && mentioned(calculation, &profile.extras).contains(name)
        {
            Self::Optional
        } else {
            Self::CutOff
        }
    }

    pub fn is_needed(self) -> bool {
        matches!(self, Self::Used | Self::Awaited)
    }
}

/// The names that `roots` reach by the chosen formulas or, where nothing is chosen, by any.
fn mentioned(calculation: &Calculation, roots: &[String]) -> IndexSet<String> {
    let mut names: IndexSet<String> = roots.iter().cloned().collect();
    let mut next = 0;
    while let Some(name) = names.get_index(next).cloned() {
        next += 1;
        let Some(spec) = calculation.profile().values.get(&name) else { continue };
        let within: Vec<_> = match calculation.rule(&name) {
            Some(rule) => {
                rule.formula().iter().flat_map(|own| own.tree.names()).map(|(own, _)| own.to_owned()).collect()
            }
            None => spec.formulas().flat_map(|own| own.tree.names()).map(|(own, _)| own.to_owned()).collect(),
        };
        names.extend(within.into_iter().chain(calculation.uses(&name).iter().cloned()));
    }
    names
}
