//! What prose can read of one value, as `v.NAME`.

use std::fmt;
use std::sync::Arc;

use minijinja::value::{Object, ObjectRepr, Serde};
use minijinja::{Error, Value, context};

use super::functions::first_call;
use super::prose_context::ProseContext;
use super::what_ifs::whole_outcome;
use crate::analysis::{Lineage, Sample, source_of, without_breach, without_departure};
use crate::diagnostic::error;
use crate::document::Inline;
use crate::document::inline::equation_id;
use crate::document::math::{symbol, symbol_of};
use crate::document::noun::with_article;
use crate::engine::{Calculation, Rule};
use crate::formula::{self, Expr, Node, Operator, Scalar};
use crate::messages as m;
use crate::number::{calendar, grouped};

pub(super) fn prose_value(context: &Arc<ProseContext>, name: &str) -> Value {
    Value::from_object(ProseValue { context: context.clone(), name: name.into(), knows_every_layer: false })
}

/// One of the profile's values. It prints as the document shows it.
#[derive(Debug)]
pub(super) struct ProseValue {
    context: Arc<ProseContext>,
    pub name: String,
    /// If set, an amended rule is described as the methodology's own, even in a text of the base profile.
    knows_every_layer: bool,
}

/// The column of yearly means, if a formula is their mean, alone or with terms added that hold no other such column.
fn averaged_years(tree: &Expr) -> Option<&Expr> {
    let has_years = |term: &Expr| first_call(term, "yearly_mean").is_some();
    match (&tree.node, tree.args.as_slice()) {
        (Node::Operator(Operator::Add), [term, rest] | [rest, term]) if !has_years(rest) => averaged_years(term),
        (_, [years]) if tree.is_call("mean") && years.is_call("yearly_mean") => {
            Some(years).filter(|years| !years.args.iter().any(has_years))
        }
        _ => None,
    }
}

/// Whether a computed value is one that a reader would look for an equation of.
pub(super) fn has_equation(calculation: &Calculation, name: &str) -> bool {
    calculation.get(name).is_some_and(|computed| {
        (computed.seal.is_none() || calculation.study.describes_withheld_files())
            && computed.format.unit.is_numeric()
            && (calculation.typed_rows(name).is_empty()
                || calculation.typed_rows(name).len() < computed.value.cell_count())
            && !calculation.is_inline(name)
            && (!calculation.profile().values[name].working || matches!(computed.rule, Rule::Custom(_)))
            && (!calculation.profile().values[name].described || matches!(computed.rule, Rule::Custom(_)))
            && computed
                .rule
                .formula()
                .is_some_and(|formula| !formula.tree.args.is_empty() || formula.tree.name().is_some())
    })
}

impl ProseValue {
    pub fn print(&self) -> Result<String, Error> {
        let calculation = &self.context.calculation;
        let computed = calculation.get_or_compute(&self.name).map_err(|_| {
            self.context.fail(error(m::value_not_computed(&self.name)).hint(m::guard_with_used(&self.name)))
        })?;
        let is_named = computed.value.columns().iter().all(|column| column.dates().is_none());
        let is_told = is_named || calculation.profile().results.contains(&self.name);
        let rows = || calculation.show_whole(&self.name).filter(|_| is_told);
        calculation
            .display(&self.name, &computed)
            .or_else(rows)
            .ok_or_else(|| self.context.fail(m::column_in_prose(&self.name)))
    }

    /// What the methodology prescribes, in words.
    fn prescribed(&self) -> String {
        let calculation = &self.context.calculation;
        let spec = &calculation.profile().values[&self.name];
        match Rule::of(spec, None) {
            Ok(Rule::Default(Scalar::Number(number))) => {
                spec.format.fitting(number).show(number, calculation.rounding.ties)
            }
            Ok(Rule::Default(value)) => value.show(&spec.format, calculation.rounding.ties),
            // When the methods are readings of an open point, the default is only one of them, and none is prescribed.
            Ok(Rule::Method(..)) if spec.methods.values().any(|method| method.reading) => spec.how.clone(),
            Ok(Rule::Method(method, _)) => spec.methods[&method].label.clone(),
            Ok(_) => spec.how.clone(),
            Err(_) => String::new(),
        }
    }

    /// Returns the figure that `[published]` holds for this value.
    fn published(&self) -> String {
        let calculation = &self.context.calculation;
        calculation.study.published(&self.name, calculation.rounding.ties).unwrap_or_default()
    }

    fn sample(&self) -> Option<serde_json::Value> {
        let sample = Sample::of(&self.context.calculation, &self.name)?;
        let show = |number| sample.format.show(number, self.context.calculation.rounding.ties);
        Some(serde_json::json!({
            "count": grouped(sample.offered.len()),
            "kept": grouped(sample.kept.len()),
            "dropped": if sample.dropped.is_empty() { String::new() } else { grouped(sample.dropped.len()) },
            "low": sample.bounds.map(|(low, _)| show(low)),
            "high": sample.bounds.map(|(_, high)| show(high)),
            "label": sample.label,
            "confidential": sample.confidential,
        }))
    }
}

impl Object for ProseValue {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Plain
    }

    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let (calculation, name) = (&self.context.calculation, self.name.as_str());
        let (spec, computed) = (&calculation.profile().values[name], calculation.get(name));
        let rule = computed.map(|computed| &computed.rule);
        let method = rule.and_then(Rule::method);
        // A text of the base profile cannot describe an amended rule, so it treats that rule as one that the case
        // wrote.
        let is_amended = !self.knows_every_layer && self.context.is_amended(spec, method);
        let lineage = || computed.map(|_| Lineage::of(calculation, name)).unwrap_or_default();
        Some(match key.as_str()? {
            "name" => name.into(),
            "label" => (&spec.label).into(),
            "as_amended" => {
                Value::from_object(Self { context: self.context.clone(), name: name.into(), knows_every_layer: true })
            }
            "added" => spec.added.into(),
            "is_new" => calculation.profile().is_own_layer(spec.first_layer).into(),
            "has_own_rule" => {
                calculation.profile().is_own_layer(spec.layer_under(spec.default_method.as_deref())).into()
            }
            "added_rules" => spec.added_rules.iter().collect(),
            "lifted_rules" => spec.lifted_rules.iter().collect(),
            "typed_rows" => calculation.typed_rows(name).iter().map(|row| row.keys.join(", ")).collect(),
            "typed_source" => {
                calculation.choices.get(name).and_then(|choice| choice.source.clone()).unwrap_or_default().into()
            }
            "short" => spec.short().into(),
            "noun" => spec.noun.clone().unwrap_or_else(|| with_article(&spec.label)).into(),
            "formula" => {
                rule.and_then(Rule::formula).map(|formula| formula.tree.to_string()).unwrap_or_default().into()
            }
            "data" => lineage().data.into_iter().collect(),
            "data_labels" => lineage().data.iter().map(|name| calculation.profile().label(name).to_owned()).collect(),
            "before" => {
                let earlier = calculation.study.case.predecessor.as_ref().and_then(|note| note.figures.get(name));
                earlier.map_or("", |(_, printed)| printed).into()
            }
            "year" => match computed.and_then(|computed| computed.value.scalar()) {
                Some(Scalar::Date(day)) => day.year().into(),
                _ => ().into(),
            },
            "averaged_years" => {
                let formula = rule.and_then(Rule::formula).filter(|_| calculation.number(name).is_some());
                formula
                    .and_then(|formula| averaged_years(&formula.tree))
                    .map(Expr::to_string)
                    .unwrap_or_default()
                    .into()
            }
            "in_force" => rule.is_some_and(|rule| rule.is_standard_of(spec) && !is_amended).into(),
            "has_readings" => spec.methods.values().any(|method| method.reading).into(),
            "undone" => without_departure(calculation, name).map_or(Value::from(()), |other| {
                let value = other.show(name).unwrap_or_default();
                minijinja::value::merge_maps([context! { value }, whole_outcome(calculation, &other)])
            }),
            "mended" => {
                let mended = |rule| Some(whole_outcome(calculation, &without_breach(calculation, name, rule)?));
                calculation.broken_rules(name).into_iter().map(mended).collect()
            }
            "help" => (&spec.help).into(),
            "clause" => (&spec.clause).into(),
            "how" => (&spec.how).into(),
            "per" => spec.per.clone().into(),
            "symbol" => symbol_of(calculation, name)
                .map_or_else(|| "".into(), |text| self.context.inline(Inline::math(symbol(&text)))),
            "assumption" => spec.assumption.into(),
            "is_only_unusual" => (spec.assumption && calculation.breaches(name).is_empty()).into(),
            "size" => {
                calculation.fact("size", name, || computed.map_or(0, |computed| computed.value.cell_count()))?.into()
            }
            "unit_note" => match format!("{} {}", spec.format.prefix, spec.format.suffix).trim() {
                "" => "".into(),
                unit => format!(" ({unit})").into(),
            },
            "working" => spec.working.into(),
            "has_index" => (spec.frame.indices() > 0).into(),
            "used" => computed.is_some().into(),
            "number" => calculation.number(name).and_then(|number| f64::try_from(number).ok()).into(),
            "is_number" => calculation.number(name).is_some().into(),
            "is_column" => computed.is_some_and(|computed| computed.value.scalar().is_none()).into(),
            "is_named" => {
                let rows = computed.filter(|computed| computed.value.scalar().is_none());
                let is_named = |value: &formula::Value| value.column().is_some_and(|column| column.dates().is_none());
                rows.map_or(Some(false), |rows| calculation.fact("naming", name, || is_named(&rows.value)))?.into()
            }
            "rule" => match rule {
                None => "",
                Some(Rule::Default(_)) if is_amended => "typed",
                Some(Rule::Standard(_) | Rule::Method(..)) if is_amended => "custom",
                Some(Rule::Default(_)) => "default",
                Some(Rule::Typed(_)) => "typed",
                Some(Rule::Standard(_)) => "formula",
                Some(Rule::Method(..)) => "method",
                Some(Rule::Custom(_)) => "custom",
            }
            .into(),
            "standard_rule" => (matches!(rule, Some(Rule::Standard(_) | Rule::Method(..))) && !is_amended).into(),
            "method" => method.unwrap_or_default().into(),
            "method_label" => method.map_or("", |method| &spec.methods[method].label).into(),
            "method_help" => method.map_or("", |method| &spec.methods[method].help).into(),
            "caveat" => method.map_or("", |method| &spec.methods[method].caveat).into(),
            "departs" => calculation.departs(name).into(),
            "overrides" => calculation.overrides(name).into(),
            "breaches" => Serde(calculation.breaches(name)).into(),
            "published" => self.published().into(),
            "standard" => self.prescribed().into(),
            "why" => calculation.why(name).unwrap_or_default().into(),
            "rule_why" => calculation.rule_why(name).unwrap_or_default().into(),
            "source" => source_of(calculation, name).into(),
            "reads_data" => (!lineage().data.is_empty()).into(),
            "reads_rows" => computed.is_some_and(|found| found.seal.is_some() || found.reads_rows()).into(),
            "period" => {
                let period = || lineage().period().map(|(from, to)| calendar::interval(from, to)).unwrap_or_default();
                computed.map_or(Some(String::new()), |_| calculation.fact("period", name, period))?.into()
            }
            "left_out" => {
                let left_out = || lineage().left_out.iter().map(ToString::to_string).collect::<Vec<_>>();
                computed.map_or(Some(Vec::new()), |_| calculation.fact("items left out", name, left_out))?.into()
            }
            "sample" => {
                Serde(computed.map_or(Some(None), |_| calculation.fact("sample", name, || self.sample()))?).into()
            }
            "equation" if has_equation(calculation, name) => {
                self.context.inline(Inline::Reference { target: equation_id(name), text: String::new() })
            }
            "equation" => "".into(),
            _ => return None,
        })
    }

    fn render(self: &Arc<Self>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.print().map_err(|_| fmt::Error)?)
    }
}
