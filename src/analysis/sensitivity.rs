//! The headline with each parameter moved alone.

use std::cmp::Reverse;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::fields::{TableField, fields_under};
use super::v0_1;
use crate::case::Entry;
use crate::engine::{Calculation, Computed, Rule};
use crate::formula::{Expr, Node, Operator, Scalar};
use crate::number::{Format, Scale, Unit};
use crate::profile::ValueSpec;

const POINT: Decimal = Decimal::from_parts(1, 0, 0, false, 2);
const TENTH: Decimal = Decimal::from_parts(10, 0, 0, false, 2);

#[derive(Clone, Debug)]
pub(crate) struct Sensitivity {
    /// A value, or the table whose column was moved.
    pub name: String,
    pub label: String,
    pub short: String,
    /// Every row of a column was moved.
    pub is_column: bool,
    /// How far the parameter was moved, as printed.
    pub size: String,
    /// The row of the headline that it is about, or empty if that is a single number.
    pub row: String,
    pub base: Decimal,
    /// The headline with the parameter lowered and raised, or `None` if that leaves the parameter's valid range.
    pub down: Option<Decimal>,
    pub up: Option<Decimal>,
    /// What lowering and raising it add to the profile's stake.
    pub stakes: [Option<Decimal>; 2],
}

#[derive(Clone, Copy)]
enum Shock {
    By(Decimal),
    /// A share of the number itself.
    Share(Decimal),
}

impl Shock {
    fn moved(self, number: Decimal, sign: Decimal) -> Option<Decimal> {
        match self {
            Self::By(distance) => number.checked_add(sign * distance),
            Self::Share(share) => number.checked_mul(Decimal::ONE.checked_add(sign * share)?),
        }
    }

    fn size(self, format: &Format, calculation: &Calculation) -> String {
        match self {
            Self::By(distance) => format.fitting(distance).show_distance(distance, calculation.rounding.ties),
            Self::Share(share) => Format::new(Unit::Percent).show_as_typed(share),
        }
    }
}

/// Returns the shock by which a value is moved, or `None` if the value is not moved.
fn shock_of(calculation: &Calculation, spec: &ValueSpec, computed: &Computed, is_declared: bool) -> Option<Shock> {
    if !calculation.study.release.moves_every_input() && !v0_1::is_moved(calculation, spec, computed, is_declared) {
        return None;
    }
    let declared = spec.shock.map(Shock::By).or(spec.relative_shock.map(Shock::Share));
    let Some(number) = computed.value.number() else {
        return declared.filter(|_| computed.value.scalar().is_none());
    };
    let departs = calculation.study.release.moves_typed_departures() && calculation.overrides(&spec.name);
    let is_implied = if is_declared {
        spec.added || (spec.formula.is_some() || departs) && matches!(computed.rule, Rule::Typed(_))
    } else {
        let is_input = computed.rule.formula().is_none();
        is_input || calculation.profile().steps.contains(&spec.name)
    };
    let usual =
        if spec.format.unit.is_rate() { POINT } else { (number.abs() / Decimal::TEN).round_sf(2).unwrap_or_default() };
    declared.or((is_implied && (departs || !spec.exact) && !spec.format.unit.is_whole() && !usual.is_zero())
        .then_some(Shock::By(usual)))
}

fn with_value_moved(calculation: &Calculation, name: &str, shock: Shock, sign: Decimal) -> Option<Calculation> {
    let computed = calculation.get(name)?;
    if let Some(number) = computed.value.number() {
        return Some(calculation.with_entry(name, Entry::Typed(Scalar::Number(shock.moved(number, sign)?))));
    }
    let (operator, operand) = match shock {
        Shock::By(_) => (Operator::Add, shock.moved(Decimal::ZERO, sign)?),
        Shock::Share(_) => (Operator::Multiply, shock.moved(Decimal::ONE, sign)?),
    };
    let formula = computed.rule.formula()?;
    let node = |node, args| Expr { node, args, range: formula.tree.range.clone() };
    let args = vec![formula.tree.clone(), node(Node::Number(operand, Scale::Number), Vec::new())];
    Some(
        calculation.with_entry(name, Entry::Formula(Arc::new(formula.with_tree(node(Node::Operator(operator), args))))),
    )
}

fn with_field_moved(
    calculation: &Calculation,
    field: &TableField<'_>,
    shock: Shock,
    sign: Decimal,
) -> Option<Calculation> {
    let moved = |_, number| shock.moved(number, sign).filter(|moved| field.spec.valid.contains(*moved));
    let table = field.changed(&calculation.study.dataset(field.table).ok()?.value, &moved)?;
    Some(calculation.vary_data(vec![(field.table.into(), table)], []))
}

/// For each row of the headline, the largest effect first.
///
/// The parameters are those with a shock, and any that was typed over its formula. A profile that declares no shock
/// gets its steps, its inputs and its tables' columns: rates move by one point, and other numbers by a tenth.
/// Parameters that are columns are left out unless `with_columns`.
pub(crate) fn sensitivities(calculation: &Calculation, with_columns: bool) -> Vec<Sensitivity> {
    let (profile, headlines) = (calculation.profile(), calculation.headlines());
    let is_declared = profile.values.values().any(|spec| spec.shock.is_some() || spec.relative_shock.is_some());
    let under = calculation.rests_on(&profile.results[0]);
    let mut found = Vec::new();
    let mut add = |line: Sensitivity, at: &dyn Fn(Decimal) -> Option<Calculation>| {
        let moved = [Decimal::NEGATIVE_ONE, Decimal::ONE].map(at);
        let line =
            Sensitivity { stakes: moved.each_ref().map(|trial| trial.as_ref()?.stake_over(calculation)), ..line };
        let ends = moved.map(|trial| trial.map(|trial| trial.headlines()).unwrap_or_default());
        for (position, (row, base)) in headlines.iter().enumerate() {
            let [down, up] = [0, 1].map(|end| {
                ends[end].get(position).filter(|(other, _)| other.keys == row.keys).map(|end_row| end_row.1)
            });
            // A column that moves nothing is not listed, and each row of the headline lists only what moves that row.
            let is_idle = (line.is_column || !row.keys.is_empty())
                && [down, up].iter().all(|end| end.is_none_or(|end| end == *base));
            found
                .extend((!is_idle).then(|| {
                    (position, Sensitivity { row: row.label.clone(), base: *base, down, up, ..line.clone() })
                }));
        }
    };
    let line = |name: &str, [label, short]: [String; 2], is_column: bool, size: String| Sensitivity {
        name: name.into(),
        label,
        short,
        is_column,
        size,
        row: String::new(),
        base: Decimal::ZERO,
        down: None,
        up: None,
        stakes: [None; 2],
    };
    for (name, computed) in
        calculation.values().filter(|(name, _)| under.contains(*name) && *name != profile.results[0])
    {
        let (spec, is_column) = (&profile.values[name], computed.value.scalar().is_none());
        if let Some(shock) = shock_of(calculation, spec, computed, is_declared).filter(|_| with_columns || !is_column) {
            let blank =
                line(name, [spec.label.clone(), spec.short().into()], is_column, shock.size(&spec.format, calculation));
            add(blank, &|sign| with_value_moved(calculation, name, shock, sign));
        }
    }
    for field in fields_under(calculation, &profile.results[0]).into_iter().filter(|_| with_columns && !is_declared) {
        let shock = if field.spec.format.unit.is_rate() { Shock::By(POINT) } else { Shock::Share(TENTH) };
        let names = [format!("{} ({})", field.spec.label, profile.label(field.table)), field.spec.label.clone()];
        let blank = line(field.table, names, true, shock.size(&field.spec.format, calculation));
        add(blank, &|sign| with_field_moved(calculation, &field, shock, sign));
    }
    found.sort_by_key(|(position, entry)| {
        (*position, Reverse(entry.up.unwrap_or(entry.base).saturating_sub(entry.down.unwrap_or(entry.base)).abs()))
    });
    found.into_iter().map(|(_, entry)| entry).collect()
}
