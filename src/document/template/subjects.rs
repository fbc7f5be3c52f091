//! What prose can read: `v.NAME`, `data.NAME`, and the lists of them.

use std::fmt;
use std::sync::Arc;

use minijinja::value::{Object, ObjectRepr};
use minijinja::{Environment, Error, Value, context};

use super::Desk;
use crate::analysis::{Lineage, Sample};
use crate::data::Reading;
use crate::diagnostic::error;
use crate::document::Inline;
use crate::document::math::symbol;
use crate::document::numbering::equation_id;
use crate::engine::{Calculation, Rule};
use crate::formula::Scalar;
use crate::messages::{self as m, Text};
use crate::number::{Scale, calendar, grouped};
use crate::profile::DataKind;

pub(super) fn install(environment: &mut Environment<'_>, desk: &Arc<Desk>) {
    let calculation = &desk.calculation;
    let profile = calculation.profile();
    let list = |names: Vec<&str>| names.into_iter().map(|name| subject(desk, name)).collect::<Value>();
    environment
        .add_global("v", Value::from_pairs(profile.values.keys().map(|name| (name.as_str(), subject(desk, name)))));
    environment.add_global(
        "data",
        Value::from_pairs(profile.data.keys().map(|name| (name.as_str(), dataset(calculation, name)))),
    );
    environment.add_global("values", list(calculation.values().map(|(name, _)| name).collect()));
    environment.add_global("results", list(profile.results.iter().map(String::as_str).collect()));
    environment.add_global("departures", list(calculation.departures()));
    environment.add_global("profile", context! { name => &profile.name, title => &profile.title, summary => &profile.summary, reference => &profile.reference });
    let problems = calculation.problems();
    let public = |about: &String| !calculation.study.hides_rows(about) || profile.data[about].kind != DataKind::Table;
    let warnings = problems.iter().filter(|found| !found.asks_why() && found.about.as_ref().is_none_or(public));
    environment.add_global("warnings", warnings.map(|found| profile.in_labels(found.message.pt())).collect::<Value>());
}

fn subject(desk: &Arc<Desk>, name: &str) -> Value {
    Value::from_object(Subject { desk: desk.clone(), name: name.into() })
}

/// One of the profile's values. It prints as the document shows it.
#[derive(Debug)]
pub(super) struct Subject {
    desk: Arc<Desk>,
    name: String,
}

/// Whether a computed value is one that a reader would look for an equation of.
pub(super) fn has_equation(calculation: &Calculation, name: &str) -> bool {
    calculation.get(name).is_some_and(|computed| {
        computed.format.unit.is_numeric()
            && computed
                .rule
                .formula()
                .is_some_and(|formula| !formula.tree.args.is_empty() || formula.tree.name().is_some())
    })
}

impl Subject {
    pub fn print(&self) -> Result<String, Error> {
        let calculation = &self.desk.calculation;
        let computed = calculation.demand(&self.name).map_err(|_| {
            self.desk.fail(error(m::value_not_computed(&self.name)).hint(m::guard_with_used(&self.name)))
        })?;
        calculation.display(&self.name, &computed).ok_or_else(|| self.desk.fail(m::column_in_prose(&self.name)))
    }

    /// What the methodology prescribes, in words.
    fn standard(&self) -> String {
        let calculation = &self.desk.calculation;
        let spec = &calculation.profile().values[&self.name];
        match Rule::of(spec, None) {
            Ok(Rule::Default(Scalar::Number(number))) => {
                spec.format.fitting(number).show(number, calculation.rounding.ties)
            }
            Ok(Rule::Default(value)) => value.show(&spec.format, calculation.rounding.ties),
            Ok(Rule::Method(method, _)) => spec.methods[&method].label.clone(),
            Ok(_) => spec.how.clone(),
            Err(_) => String::new(),
        }
    }

    fn sample(&self) -> Option<Value> {
        let sample = Sample::of(&self.desk.calculation, &self.name)?;
        let show = |number| sample.format.show(number, self.desk.calculation.rounding.ties);
        Some(context! {
            count => grouped(sample.offered.len()),
            kept => grouped(sample.kept.len()),
            dropped => if sample.dropped.is_empty() { String::new() } else { grouped(sample.dropped.len()) },
            low => sample.bounds.map(|(low, _)| show(low)),
            high => sample.bounds.map(|(_, high)| show(high)),
            label => &sample.label,
            confidential => sample.confidential,
        })
    }
}

impl Object for Subject {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Plain
    }

    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let (calculation, name) = (&self.desk.calculation, self.name.as_str());
        let (spec, computed) = (&calculation.profile().values[name], calculation.get(name));
        let rule = computed.map(|computed| &computed.rule);
        let method = rule.and_then(Rule::method);
        let lineage = || computed.map(|_| Lineage::of(calculation, name)).unwrap_or_default();
        Some(match key.as_str()? {
            "name" => name.into(),
            "label" => (&spec.label).into(),
            "short" => spec.short().into(),
            "help" => (&spec.help).into(),
            "clause" => (&spec.clause).into(),
            "how" => (&spec.how).into(),
            "per" => spec.per.clone().into(),
            "symbol" => {
                spec.symbol.as_deref().map_or_else(|| "".into(), |text| self.desk.inline(Inline::math(symbol(text))))
            }
            "used" => computed.is_some().into(),
            "number" => calculation.number(name).and_then(|number| f64::try_from(number).ok()).into(),
            "is_number" => calculation.number(name).is_some().into(),
            "is_column" => computed.is_some_and(|computed| computed.value.scalar().is_none()).into(),
            "is_named" => computed
                .and_then(|computed| computed.value.column())
                .is_some_and(|column| column.dates().is_none())
                .into(),
            "rule" => match rule {
                None => "",
                Some(Rule::Default(_)) => "default",
                Some(Rule::Typed(_)) => "typed",
                Some(Rule::Standard(_)) => "formula",
                Some(Rule::Method(..)) => "method",
                Some(Rule::Custom(_)) => "custom",
            }
            .into(),
            "standard_rule" => matches!(rule, Some(Rule::Standard(_) | Rule::Method(..))).into(),
            "method" => method.unwrap_or_default().into(),
            "method_label" => method.map_or("", |method| &spec.methods[method].label).into(),
            "method_help" => method.map_or("", |method| &spec.methods[method].help).into(),
            "departs" => calculation.departs(name).into(),
            "standard" => self.standard().into(),
            "why" => calculation.why(name).unwrap_or_default().into(),
            "source" => calculation.source(name).into(),
            "reads_data" => (!lineage().data.is_empty()).into(),
            "period" => lineage().period().map(|(from, to)| calendar::interval(from, to)).unwrap_or_default().into(),
            "left_out" => lineage().left_out.iter().map(|name| name.to_string()).collect(),
            "sample" => computed.and_then(|_| self.sample()).into(),
            "equation" if has_equation(calculation, name) => {
                self.desk.inline(Inline::Reference { target: equation_id(name), text: String::new() })
            }
            "equation" => "".into(),
            _ => return None,
        })
    }

    fn render(self: &Arc<Self>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.print().map_err(|_| fmt::Error)?)
    }
}

fn dataset(calculation: &Calculation, name: &str) -> Value {
    let (study, spec) = (&calculation.study, &calculation.profile().data[name]);
    let given = study.case.data.get(name);
    let dataset = calculation.is_used(name).then(|| study.dataset(name).ok()).flatten();
    let extent = dataset.as_ref().and_then(|dataset| dataset.extent());
    let mut readings: Vec<(Vec<String>, String)> = Vec::new();
    for sheets in dataset.iter().flat_map(|dataset| dataset.readings.chunk_by(|one, other| one.file == other.file)) {
        let reading = Reading::merged(sheets);
        // A table's headers are often the profile's own names, which a reader has no use for.
        let told = |(name, _): &(Text, Text)| spec.kind != DataKind::Table || *name != m::fact_values();
        let facts = reading
            .facts()
            .into_iter()
            .filter(told)
            .map(|(name, fact)| format!("{}: {}", name.pt(), fact.pt()))
            .collect::<Vec<_>>()
            .join("; ");
        match readings.last_mut() {
            Some((files, same)) if *same == facts => files.push(reading.file.clone()),
            _ => readings.push((vec![reading.file.clone()], facts)),
        }
    }
    let unit = dataset.as_ref().and_then(|dataset| dataset.scale).map(|scale| match scale {
        Scale::Percent => "porcentagem",
        Scale::BasisPoints => "pontos-base",
        Scale::Fraction => "fração",
        Scale::Number => "",
    });
    let columns = spec.columns.iter().map(|(column, own)| {
        let filled = dataset.as_ref().and_then(|dataset| dataset.value.columns().get(spec.columns.get_index_of(column)?).map(|cells| cells.cells.iter().any(|cell| *cell != Scalar::Blank)));
        context! { formula => format!("{name}.{column}"), name => column, label => &own.label, filled => filled.unwrap_or(false), numeric => own.format.unit.is_numeric() }
    });
    let rows = dataset.as_ref().and_then(|dataset| Some(dataset.value.columns().first()?.len())).unwrap_or(0);
    let tallied = dataset.as_ref().and_then(|dataset| dataset.tallied(spec));
    context! {
        name,
        label => &spec.label,
        used => dataset.is_some(),
        is_table => spec.kind == DataKind::Table,
        source => study.data_source(name).unwrap_or_default(),
        confidential => study.is_confidential(name),
        urls => given.map(|data| data.addresses.clone()).unwrap_or_default(),
        retrieved => given.and_then(|data| data.retrieved).map(calendar::day),
        count => grouped(extent.map_or(tallied.unwrap_or(rows), |(_, _, count, _)| count)),
        members => dataset.as_ref().filter(|_| spec.kind == DataKind::Panel).map(|dataset| dataset.value.columns().len()),
        period => extent.map(|(first, last, _, period)| format!("{} a {}", period.show(first), period.show(last))),
        frequency => extent.map(|(.., period)| period.describe().pt().to_owned()),
        unit,
        size => rows,
        columns => columns.collect::<Value>(),
        readings => readings.into_iter().map(|(files, facts)| context! { files, facts }).collect::<Value>(),
    }
}
