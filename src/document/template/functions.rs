//! What prose can call to compute.

use std::sync::Arc;

use indexmap::IndexMap;
use minijinja::value::Kwargs;
use minijinja::{Environment, Error, Value, context};
use rust_decimal::Decimal;
use serde_json::json;

use super::prose_context::{ProseContext, Reply, add_functions};
use crate::analysis::{self, Sample};
use crate::diagnostic::error;
use crate::formula::{self, Column, Expr, Scalar};
use crate::messages as m;
use crate::number::{DASH, Format, Unit};
use crate::text::names::{fold, meaning_of, suggest};

/// The unit and the decimals that prose asks for.
type AskedFormat = (Option<String>, Option<u32>);

pub(super) fn install(environment: &mut Environment<'_>, context: &Arc<ProseContext>) {
    add_functions! { environment, context:
        calc(formula: &str, options: Kwargs), number(formula: &str), members(formula: &str), rows(columns: Vec<Value>),
        part(formula: &str, function: &str, argument: Option<usize>),
        statistics(target: &str, options: Kwargs), statistics_of(targets: Value),
    }
}

/// The first call of a function in a tree, from the outside in.
pub(super) fn first_call<'a>(tree: &'a Expr, function: &str) -> Option<&'a Expr> {
    Some(tree)
        .filter(|tree| tree.is_call(function))
        .or_else(|| tree.args.iter().find_map(|arg| first_call(arg, function)))
}

impl ProseContext {
    /// The format of a formula's result, or the one asked for.
    pub(super) fn format(&self, tree: &Expr, unit: Option<&str>, decimals: Option<u32>) -> Result<Format, Error> {
        let mut format = self.calculation.profile().format_of(tree);
        if let Some(unit) = unit {
            let known = meaning_of(Unit::NAMES, unit).ok_or_else(|| self.fail(m::unknown_word("unit", unit)))?;
            format = Format::new(known);
        }
        Ok(decimals.map_or_else(|| format.clone(), |decimals| format.with_decimals(decimals.min(18))))
    }

    pub(super) fn require_value(&self, name: &str) -> Result<(), Error> {
        let values = &self.calculation.profile().values;
        if values.contains_key(name) {
            Ok(())
        } else {
            Err(self.fail(error(m::unknown_value(name)).hint(suggest(name, values.keys()))))
        }
    }

    fn calc(&self, text: &str, options: Kwargs) -> Reply {
        let (unit, decimals): (Option<&str>, Option<u32>) = (options.get("unit")?, options.get("decimals")?);
        let signed = options.get::<Option<bool>>("change")?.unwrap_or(false);
        options.assert_all_used()?;
        self.figure_of(text, (unit, decimals), signed).map(Value::from)
    }

    /// A formula's result as it is printed.
    pub(super) fn figure_of(
        &self,
        text: &str,
        (unit, decimals): (Option<&str>, Option<u32>),
        signed: bool,
    ) -> Result<String, Error> {
        let show = || {
            let (formula, trace) = self.evaluate(text)?;
            let (format, ties) = (self.format(&formula.tree, unit, decimals)?, self.calculation.rounding.ties);
            match trace.value.scalar() {
                Some(Scalar::Number(number)) if signed => Ok(format.show_change(*number, ties)),
                Some(scalar) => Ok(scalar.show(&format, ties)),
                None => Err(self.fail(m::column_in_prose(formula.place.text()))),
            }
        };
        self.ask_recorded(&format!("figure {}", json!([unit, decimals, signed])), &[text], show)
    }

    pub(super) fn decimal(&self, formula: &str) -> Result<Decimal, Error> {
        let exact = || {
            let value = self.evaluate(formula)?.1.value;
            let number = value.number().ok_or_else(|| self.fail(m::expected_kind(m::a_number(), value.describe())))?;
            Ok(number.to_string())
        };
        self.ask_recorded("number", &[formula], exact)?.parse().map_err(|_| self.fail(m::broken_manifest(formula)))
    }

    fn number(&self, formula: &str) -> Reply {
        Ok(f64::try_from(self.decimal(formula)?).unwrap_or_default().into())
    }

    /// The call of `function` inside a formula, or one of its arguments, as a formula. Empty if there is none.
    fn part(&self, text: &str, function: &str, argument: Option<usize>) -> Reply {
        let formula = Some(text).filter(|text| !text.is_empty()).map(|text| self.parse(text)).transpose()?;
        let call = formula.as_ref().and_then(|formula| first_call(&formula.tree, function));
        let found = argument.map_or(call, |position| call?.args.get(position.checked_sub(1)?));
        Ok(found.map(ToString::to_string).unwrap_or_default().into())
    }

    /// The columns of a value with two indices, each with its name and a formula that gives it.
    fn members(&self, text: &str) -> Reply {
        let names = || match &self.evaluate(text)?.1.value {
            formula::Value::Panel(panel) if panel.columns.iter().all(|(_, column)| column.dates().is_none()) => {
                Ok(panel.names().iter().map(ToString::to_string).collect())
            }
            _ => Ok(Vec::new()),
        };
        let member =
            |name: String| context! { formula => format!("({text})[\"{}\"]", name.replace('"', "\"\"")), name };
        Ok(self.ask_recorded("members", &[text], names)?.into_iter().map(member).collect())
    }

    /// The observations of a value's sample or of a formula, their format, and whether they are confidential.
    pub(super) fn observations(&self, target: &str, kept: bool) -> Result<(Arc<Column>, Format, bool), Error> {
        if let Some(sample) = Sample::of(&self.calculation, target) {
            return Ok((if kept { sample.kept } else { sample.offered }, sample.format, sample.confidential));
        }
        let (formula, trace) = self.evaluate(target)?;
        let column =
            trace.value.column().ok_or_else(|| self.fail(m::expected_kind(m::a_column(), trace.value.describe())))?;
        Ok((
            column.clone(),
            self.format(&formula.tree, None, None)?,
            self.calculation.reveals_hidden_rows(&formula.tree, column),
        ))
    }

    fn statistics(&self, target: &str, options: Kwargs) -> Reply {
        let kept = options.get::<Option<bool>>("kept")?.unwrap_or(false);
        let only: Option<Vec<String>> = options.get("only")?;
        options.assert_all_used()?;
        let rows = self.printed_statistics(target, kept, only)?;
        Ok(rows.into_iter().map(|(label, value)| context! { label, value }).collect())
    }

    /// Each statistic's label and its value as printed.
    fn printed_statistics(
        &self,
        target: &str,
        kept: bool,
        only: Option<Vec<String>>,
    ) -> Result<IndexMap<String, String>, Error> {
        let describe = || {
            let (column, format, _) = self.observations(target, kept)?;
            let rows = analysis::statistics(&column, &format, self.calculation.rounding.ties);
            let rows = rows.into_iter().map(|(label, value)| (label.pt().to_owned(), value));
            Ok(rows
                .filter(|(label, _)| only.as_ref().is_none_or(|labels| labels.contains(label)))
                .collect::<IndexMap<_, _>>())
        };
        let chosen = only.as_ref().map(|labels| format!(" {}", json!(labels))).unwrap_or_default();
        let question = format!("{}statistics{chosen}", if kept { "kept " } else { "" });
        self.ask_recorded_of_sample(&question, (target, &[]), describe)
    }

    /// The statistics of each target in a map, side by side: a row has a label, and then a cell for each target.
    fn statistics_of(&self, targets: Value) -> Reply {
        let mut rows: IndexMap<String, Vec<String>> = IndexMap::new();
        for header in targets.try_iter()? {
            for (label, value) in self.printed_statistics(&targets.get_item(&header)?.to_string(), false, None)? {
                rows.entry(label.clone()).or_insert_with(|| vec![label]).push(value);
            }
        }
        Ok(rows.into_values().collect())
    }

    fn rows(&self, columns: Vec<Value>) -> Reply {
        Ok(self.printed_rows(&columns)?.into_iter().map(|(key, cells)| context! { key, cells }).collect())
    }

    /// Sets columns side by side as rows. Each column is a formula or `[formula, unit, decimals]`. There are no rows if
    /// a column is confidential.
    pub(super) fn printed_rows(&self, columns: &[Value]) -> Result<Vec<(String, Vec<String>)>, Error> {
        let read = |wanted: &Value| {
            let part = |index: usize| {
                let part = wanted.get_item_by_index(index).ok();
                part.filter(|part| wanted.as_str().is_none() && !part.is_undefined() && !part.is_none())
            };
            let unit = part(1).as_ref().and_then(Value::as_str).map(String::from);
            Ok((part(0).unwrap_or_else(|| wanted.clone()).to_string(), (unit, part(2).map(u32::try_from).transpose()?)))
        };
        let (formulas, formats): (Vec<String>, Vec<AskedFormat>) =
            columns.iter().map(read).collect::<Result<Vec<_>, Error>>()?.into_iter().unzip();
        let formulas: Vec<&str> = formulas.iter().map(String::as_str).collect();
        self.ask_recorded(&format!("rows {}", json!(formats)), &formulas, || self.cells(&formulas, &formats))
    }

    /// Each row's key and its cells, as printed.
    fn cells(&self, formulas: &[&str], formats: &[AskedFormat]) -> Result<Vec<(String, Vec<String>)>, Error> {
        let mut rows: IndexMap<String, (String, Vec<String>)> = IndexMap::new();
        for (index, (text, (unit, decimals))) in formulas.iter().zip(formats).enumerate() {
            let (formula, trace) = self.evaluate(text)?;
            let format = self.format(&formula.tree, unit.as_deref(), *decimals)?.bare();
            let column = trace
                .value
                .column()
                .ok_or_else(|| self.fail(m::expected_kind(m::a_column(), trace.value.describe())))?;
            if self.calculation.reveals_hidden_rows(&formula.tree, column) {
                return Ok(Vec::new());
            }
            for (row, cell) in column.cells.iter().enumerate() {
                let key = column.keys.show(row);
                rows.entry(fold(&key)).or_insert_with(|| (key, vec![DASH.into(); formulas.len()])).1[index] =
                    cell.show(&format, self.calculation.rounding.ties);
            }
        }
        Ok(rows.into_values().collect())
    }
}
