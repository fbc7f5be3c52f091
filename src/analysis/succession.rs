//! From the result in force to this one: which parameters changed, and each one's share.

use indexmap::IndexSet;
use rust_decimal::Decimal;

use super::attribution::{Attribution, attribute};
use crate::case::{Choice, Entry, Predecessor};
use crate::engine::{Calculation, Rule};
use crate::formula::Scalar;

/// How far the rounding of each step can move a rate: three hundredths of a point.
const ROUNDED_STEPS: Decimal = Decimal::from_parts(3, 0, 0, false, 4);

#[derive(Clone, Debug, Default)]
pub(crate) struct Succession {
    /// The values that both notes have and from which the result follows, in the order of the calculation.
    pub parameters: Vec<String>,
    /// The effect of each parameter that changed. It is empty if the result cannot be traced to the parameters.
    pub effects: Vec<(String, Decimal)>,
    /// What no parameter explains: the rounding of typed figures, or a formula that is not the same.
    pub rest: Decimal,
    pub sequential: bool,
}

struct Walk<'a> {
    current: &'a Calculation,
    earlier: &'a Predecessor,
}

impl Walk<'_> {
    fn earlier_value(&self, name: &str) -> Option<Decimal> {
        self.earlier.figures.get(name).map(|(number, _)| *number)
    }

    /// A value with some others set to these figures.
    fn with_figures<'n>(
        &self,
        name: &str,
        set: impl Iterator<Item = (&'n String, Option<Decimal>)>,
    ) -> Option<Decimal> {
        let choice = |(name, figure): (&String, Option<Decimal>)| {
            let entry = Entry::Typed(Scalar::Number(figure?));
            Some((name.clone(), Choice { entry, trial: true, ..Choice::default() }))
        };
        self.current.number_with(name, set.filter_map(choice))
    }

    /// Returns the deepest values that explain the earlier figure of `name`, or `None` if that figure cannot be known.
    fn parameters(&self, name: &str) -> Option<IndexSet<String>> {
        let (computed, then) = (self.current.get(name)?, self.earlier_value(name));
        let under = || {
            let mut found = IndexSet::new();
            for (used, value) in &computed.inputs {
                value.scalar()?;
                if value.number().is_some() {
                    found.extend(self.parameters(used)?);
                }
            }
            // Typed figures are rounded, so a value computed from them matches its earlier figure only roughly.
            let tolerance = |then: Decimal| {
                let share = if self.earlier.fingerprint.is_some() { Decimal::new(1, 3) } else { Decimal::new(1, 2) };
                let is_rate = self.current.profile().values[name].format.unit.is_rate();
                let has_floor = is_rate && self.current.study.release.traces_rounded_predecessors();
                (then.abs() * share).max(if has_floor { ROUNDED_STEPS } else { Decimal::ZERO })
            };
            let again = self.with_figures(name, found.iter().map(|input| (input, self.earlier_value(input))))?;
            let explains =
                then.is_none_or(|then| again.checked_sub(then).is_some_and(|gap| gap.abs() <= tolerance(then)));
            let is_typed_result = self.earlier.fingerprint.is_none() && name == self.current.profile().results[0];
            (!found.is_empty() && (explains || is_typed_result)).then_some(found)
        };
        match (under(), then) {
            (None, Some(_)) => Some(IndexSet::from([name.to_owned()])),
            // What the methodology fixes is taken to have been the same.
            (None, None)
                if matches!(computed.rule, Rule::Default(_))
                    || computed.inputs.is_empty() && computed.rule.formula().is_some() =>
            {
                Some(IndexSet::new())
            }
            (found, _) => found,
        }
    }
}

/// Whether the earlier figure of a value is given, or follows from those that are.
pub(crate) fn was_known(current: &Calculation, earlier: &Predecessor, name: &str) -> bool {
    Walk { current, earlier }.parameters(name).is_some_and(|found| !found.is_empty())
}

pub(crate) fn succession(current: &Calculation, earlier: &Predecessor) -> Succession {
    let (walk, headline) = (Walk { current, earlier }, &current.profile().results[0]);
    let found = walk.parameters(headline).filter(|found| !found.contains(headline));
    let is_typed = |name: &str| current.get(name).is_some_and(|computed| matches!(computed.rule, Rule::Typed(_)));
    let is_listed = |name: &&str| match &found {
        Some(found) => found.contains(*name),
        None => {
            name != headline
                && walk.earlier_value(name).is_some()
                && (current.profile().steps.iter().any(|step| step == name)
                    || current.study.release.compares_typed_inputs() && is_typed(name))
        }
    };
    let parameters: Vec<String> = current.values().map(|(name, _)| name).filter(is_listed).map(String::from).collect();
    let changed: Vec<&String> =
        parameters.iter().filter(|name| current.number(name) != walk.earlier_value(name)).collect();
    // A parameter that is computed from another, as a beta is from the tax, must not move when only the other does.
    let is_dependent = |name: &&String| {
        let under = current.rests_on(name);
        changed.iter().any(|other| other != name && under.contains(*other))
    };
    let mut dependent: Vec<&String> = Vec::new();
    if current.study.release.holds_compared_parameters() {
        dependent.extend(parameters.iter().filter(is_dependent));
    }
    let result = |applied: &[usize]| {
        let restored = changed.iter().enumerate().filter(|(index, _)| !applied.contains(index));
        let restored: Vec<&String> = restored.map(|(_, name)| *name).collect();
        let held = dependent.iter().filter(|name| !restored.contains(name)).map(|name| (*name, current.number(name)));
        walk.with_figures(headline, restored.iter().map(|name| (*name, walk.earlier_value(name))).chain(held))
    };
    let Attribution { effects, sequential } = found.and_then(|_| attribute(changed.len(), &result)).unwrap_or_default();
    let effects: Vec<(String, Decimal)> =
        effects.into_iter().map(|(group, size)| (changed[group[0]].clone(), size)).collect();
    let whole = current.headline().zip(walk.earlier_value(headline)).and_then(|(now, then)| now.checked_sub(then));
    let rest = effects.iter().fold(whole.unwrap_or_default(), |rest, (_, size)| rest.saturating_sub(*size));
    Succession { parameters, effects, rest, sequential }
}
