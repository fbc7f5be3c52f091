//! The headline under other methods and other values.

use rust_decimal::Decimal;

use crate::case::{Choice, Entry};
use crate::engine::{Calculation, Rule};
use crate::formula::Scalar;

impl Calculation {
    /// The calculation with one entry changed.
    pub fn trying(&self, name: &str, entry: Entry) -> Self {
        self.vary([(name.into(), Choice::trial(entry))])
    }
}

/// The calculation under each method of a value, in the profile's order.
pub(crate) fn alternatives(calculation: &Calculation, name: &str) -> Vec<(String, Calculation)> {
    let methods = calculation.profile().values.get(name).into_iter().flat_map(|spec| spec.methods.keys());
    methods.map(|method| (method.clone(), calculation.trying(name, Entry::Method(method.clone())))).collect()
}

#[derive(Clone, Debug)]
pub(crate) struct Sensitivity {
    pub name: String,
    pub shock: Decimal,
    /// The headline with the value lowered and raised, unless that takes it outside its valid range.
    pub down: Option<Decimal>,
    pub up: Option<Decimal>,
}

impl Sensitivity {
    /// How far the value was moved, as printed.
    pub fn size(&self, calculation: &Calculation) -> String {
        let format = &calculation.profile().values[&self.name].format;
        format.fitting(self.shock).show_distance(self.shock, calculation.rounding.ties)
    }
}

/// Each parameter moved alone, the largest effect first.
///
/// The parameters are those with a `shock`, and any that was typed over its formula. A profile that declares
/// no shock gets its steps: rates move by one point, and other numbers by a tenth.
pub(crate) fn sensitivities(calculation: &Calculation) -> Vec<Sensitivity> {
    let profile = calculation.profile();
    let declared = profile.values.values().any(|spec| spec.shock.is_some());
    let under_headline = calculation.rests_on(&profile.results[0]);
    let mut found = Vec::new();
    for (name, computed) in
        calculation.values().filter(|(name, _)| under_headline.contains(*name) && *name != profile.results[0])
    {
        let (spec, Some(value)) = (&profile.values[name], computed.value.number()) else { continue };
        let implied = if declared {
            spec.formula.is_some() && matches!(computed.rule, Rule::Typed(_))
        } else {
            profile.steps.iter().any(|step| step == name)
        };
        let usual = if spec.format.unit.is_rate() {
            Decimal::new(1, 2)
        } else {
            (value.abs() / Decimal::TEN).round_sf(2).unwrap_or_default()
        };
        let Some(shock) = spec
            .shock
            .or((implied && !spec.exact && !spec.format.unit.is_whole() && !usual.is_zero()).then_some(usual))
        else {
            continue;
        };
        let at = |moved: Option<Decimal>| calculation.trying(name, Entry::Typed(Scalar::Number(moved?))).headline();
        found.push(Sensitivity {
            name: name.into(),
            shock,
            down: at(value.checked_sub(shock)),
            up: at(value.checked_add(shock)),
        });
    }
    let base = calculation.headline().unwrap_or_default();
    found.sort_by_key(|row| std::cmp::Reverse(row.up.unwrap_or(base).saturating_sub(row.down.unwrap_or(base)).abs()));
    found
}
