//! Whether the result rests on a value, which a calculation that stopped at a missing input cannot tell by itself.

use indexmap::IndexSet;

use crate::engine::{Calculation, reached};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relevance {
    Used,
    /// The formulas of the results mention it, but the calculation stopped before reaching it.
    Awaited,
    /// The results do not need the value, but one of the profile's extras does.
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

/// Lists the names that `roots` depend on. A value with no chosen formula counts all of its formulas.
fn mentioned(calculation: &Calculation, roots: &[String]) -> IndexSet<String> {
    reached(roots.iter().cloned(), |name| {
        let Some(spec) = calculation.profile().values.get(name) else { return Vec::new() };
        let rule = calculation.rule(name);
        let formulas: Vec<_> =
            rule.as_ref().map_or_else(|| spec.formulas().collect(), |rule| rule.formula().into_iter().collect());
        let in_formulas = formulas.iter().flat_map(|formula| formula.tree.names()).map(|(name, _)| name.to_owned());
        in_formulas.chain(calculation.uses(name).iter().cloned()).collect()
    })
}
