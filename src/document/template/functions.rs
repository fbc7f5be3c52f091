//! What prose can call to compute.

use std::sync::Arc;

use indexmap::IndexMap;
use minijinja::value::Kwargs;
use minijinja::{Environment, Error, Value, context};
use rust_decimal::Decimal;

use super::Desk;
use crate::analysis::{self, Sample};
use crate::case::Choice;
use crate::diagnostic::error;
use crate::engine::Calculation;
use crate::formula::{Column, Expr, Scalar};
use crate::messages as m;
use crate::names::{fold, meaning_of, suggest};
use crate::number::{DASH, Format, Unit};

pub(super) type Reply = Result<Value, Error>;

/// Adds methods of [`Desk`] as functions of the same name.
macro_rules! offer {
    ($environment:ident, $desk:ident: $($name:ident($($argument:ident: $kind:ty),*)),+ $(,)?) => {$(
        let desk = $desk.clone();
        $environment.add_function(stringify!($name), move |$($argument: $kind),*| desk.$name($($argument),*));
    )+};
}
pub(super) use offer;

pub(super) fn install(environment: &mut Environment<'_>, desk: &Arc<Desk>) {
    offer! { environment, desk:
        calc(formula: &str, options: Kwargs), number(formula: &str), what_if(name: &str, settings: Value),
        alternatives(name: &str), sensitivities(), statistics(target: &str, options: Kwargs), rows(columns: Vec<Value>),
    }
}

/// The headline of `other`, and how it differs from that of `base`.
fn against(base: &Calculation, other: Option<Decimal>) -> Value {
    let (format, ties) = (&base.profile().headline().format, base.rounding.ties);
    let change = other.zip(base.headline()).and_then(|(other, own)| other.checked_sub(own));
    let dash = || DASH.to_owned();
    context! { result => other.map_or_else(dash, |other| format.show(other, ties)), change => change.map_or_else(dash, |change| format.show_change(change, ties)) }
}

impl Desk {
    /// The format of a formula's result, or the one asked for.
    pub(super) fn format(&self, tree: &Expr, unit: Option<&str>, decimals: Option<u32>) -> Result<Format, Error> {
        let mut format = self.calculation.profile().format_of(tree);
        if let Some(unit) = unit {
            let known = meaning_of(Unit::NAMES, unit).ok_or_else(|| self.fail(m::unknown_word("unit", unit)))?;
            format = Format::new(known);
        }
        Ok(decimals.map_or_else(|| format.clone(), |decimals| format.with_decimals(decimals.min(18))))
    }

    pub(super) fn known(&self, name: &str) -> Result<(), Error> {
        let values = &self.calculation.profile().values;
        if values.contains_key(name) {
            Ok(())
        } else {
            Err(self.fail(error(m::unknown_value(name)).hint(suggest(name, values.keys()))))
        }
    }

    fn calc(&self, formula: &str, options: Kwargs) -> Reply {
        let (formula, trace) = self.evaluate(formula)?;
        let format = self.format(&formula.tree, options.get("unit")?, options.get("decimals")?)?;
        let signed = options.get::<Option<bool>>("change")?.unwrap_or(false);
        options.assert_all_used()?;
        let ties = self.calculation.rounding.ties;
        match trace.value.scalar() {
            Some(Scalar::Number(number)) if signed => Ok(format.show_change(*number, ties).into()),
            Some(scalar) => Ok(scalar.show(&format, ties).into()),
            None => Err(self.fail(m::column_in_prose(formula.place.text()))),
        }
    }

    pub(super) fn decimal(&self, formula: &str) -> Result<Decimal, Error> {
        let value = self.evaluate(formula)?.1.value;
        value.number().ok_or_else(|| self.fail(m::expected_kind(m::a_number(), value.describe())))
    }

    fn number(&self, formula: &str) -> Reply {
        Ok(f64::try_from(self.decimal(formula)?).unwrap_or_default().into())
    }

    fn what_if(&self, name: &str, settings: Value) -> Reply {
        self.known(name)?;
        let mut changes = Vec::new();
        for key in settings.try_iter()? {
            let setting = format!("{key}={}", settings.get_item(&key)?);
            changes.push(
                Choice::parse_setting(self.calculation.profile(), &setting).map_err(|problems| self.fail(problems))?,
            );
        }
        Ok(self.calculation.vary(changes).show(name).unwrap_or_default().into())
    }

    fn alternatives(&self, name: &str) -> Reply {
        self.known(name)?;
        let own = &self.calculation;
        let (spec, chosen) = (&own.profile().values[name], own.get(name).and_then(|computed| computed.rule.method()));
        let feasible = analysis::alternatives(own, name)
            .into_iter()
            .filter(|(_, other)| other.headline().is_some() && other.get(name).is_some());
        let describe = |(method, other): (String, Calculation)| {
            let facts = context! { label => &spec.methods[&method].label, value => other.show(name), chosen => chosen == Some(&method), method };
            minijinja::value::merge_maps([facts, against(own, other.headline())])
        };
        Ok(feasible.map(describe).collect())
    }

    fn sensitivities(&self) -> Reply {
        let own = &self.calculation;
        let describe = |row: analysis::Sensitivity| {
            let shock = row.size(own);
            context! { name => row.name, shock, down => against(own, row.down), up => against(own, row.up) }
        };
        Ok(analysis::sensitivities(own).into_iter().map(describe).collect())
    }

    /// The observations of a value's sample or of a formula, their format, and whether they are confidential.
    pub(super) fn observations(&self, target: &str, kept: bool) -> Result<(Arc<Column>, Format, bool), Error> {
        if let Some(sample) = Sample::of(&self.calculation, target) {
            return Ok((if kept { sample.kept } else { sample.offered }, sample.format, sample.confidential));
        }
        let (formula, trace) = self.evaluate(target)?;
        let column =
            trace.value.column().ok_or_else(|| self.fail(m::expected_kind(m::a_column(), trace.value.describe())))?;
        Ok((column.clone(), self.format(&formula.tree, None, None)?, self.calculation.reveals(&formula.tree, column)))
    }

    fn statistics(&self, target: &str, options: Kwargs) -> Reply {
        let (column, format, _) = self.observations(target, options.get::<Option<bool>>("kept")?.unwrap_or(false))?;
        options.assert_all_used()?;
        let rows = analysis::statistics(&column, &format, self.calculation.rounding.ties);
        Ok(rows.into_iter().map(|(label, value)| context! { label => label.pt(), value }).collect())
    }

    /// Columns side by side, each a formula or `[formula, unit, decimals]`. None if they are confidential.
    fn rows(&self, columns: Vec<Value>) -> Reply {
        let mut rows: IndexMap<String, (String, Vec<String>)> = IndexMap::new();
        for (index, wanted) in columns.iter().enumerate() {
            let part = |index: usize| {
                wanted
                    .get_item_by_index(index)
                    .ok()
                    .filter(|part| wanted.as_str().is_none() && !part.is_undefined() && !part.is_none())
            };
            let (formula, trace) = self.evaluate(&part(0).unwrap_or_else(|| wanted.clone()).to_string())?;
            let decimals = part(2).map(u32::try_from).transpose()?;
            let format = self.format(&formula.tree, part(1).as_ref().and_then(Value::as_str), decimals)?.bare();
            let column = trace
                .value
                .column()
                .ok_or_else(|| self.fail(m::expected_kind(m::a_column(), trace.value.describe())))?;
            if self.calculation.reveals(&formula.tree, column) {
                return Ok(Vec::<Value>::new().into());
            }
            for (row, cell) in column.cells.iter().enumerate() {
                let key = column.keys.show(row);
                rows.entry(fold(&key)).or_insert_with(|| (key, vec![DASH.into(); columns.len()])).1[index] =
                    cell.show(&format, self.calculation.rounding.ties);
            }
        }
        Ok(rows.into_values().map(|(key, cells)| context! { key, cells }).collect())
    }
}
