//! The names that prose starts from: `v`, `data`, the lists of values, and the functions that pick among them.

use std::sync::Arc;

use minijinja::{Environment, Error, Value, context};

use super::prose_context::{ProseContext, Reply};
use super::values::prose_value;
use crate::engine::{Calculation, Computed, Rule};

pub(super) fn install(environment: &mut Environment<'_>, context: &Arc<ProseContext>) {
    let calculation = &context.calculation;
    let profile = calculation.profile();
    let list = |names: Vec<&str>| names.into_iter().map(|name| prose_value(context, name)).collect::<Value>();
    environment.add_global(
        "v",
        Value::from_pairs(profile.values.keys().map(|name| (name.as_str(), prose_value(context, name)))),
    );
    environment.add_global(
        "data",
        Value::from_pairs(
            profile.data.keys().map(|name| (name.as_str(), super::datasets::describe(calculation, name))),
        ),
    );
    environment.add_global("values", list(calculation.values().map(|(name, _)| name).collect()));
    environment.add_global("results", list(profile.results.iter().map(String::as_str).collect()));
    environment.add_global("departures", list(calculation.departures()));
    environment.add_global("objections", calculation.objections().into_iter().collect::<Value>());
    environment.add_global("profile", context! { name => &profile.name, title => &profile.title, summary => &profile.summary, reference => &profile.reference, base => profile.base.as_ref().map(|base| &base.reference) });
    environment.add_global("amendments", list(amendments(calculation)));
    let typed = typed_inputs(calculation);
    let has_source = |name: &&str| calculation.choices.get(*name).is_some_and(|choice| choice.source.is_some());
    environment.add_global("takes_estimates", profile.headline().format.unit.is_rate() && typed.iter().any(has_source));
    let could_be_estimated = |name: &&str| {
        let mut methods = profile.values[*name].methods.values();
        methods.any(|method| !method.formula.tree.names().is_empty()) && !calculation.departs(name)
    };
    environment.add_global("unestimated", list(typed.into_iter().filter(could_be_estimated).collect()));
    let is_carried = |name: &&str| !calculation.typed_rows(name).is_empty() && !calculation.overrides(name);
    environment.add_global("carried", list(calculation.values().map(|(name, _)| name).filter(is_carried).collect()));
    environment.add_global("warnings", super::datasets::warnings(calculation));

    let shared = context.clone();
    environment.add_function("used", move |names: Vec<String>| -> Reply {
        names.iter().try_for_each(|name| shared.require_value(name))?;
        let used = names.iter().filter(|name| shared.calculation.get(name).is_some());
        Ok(used.map(|name| prose_value(&shared, name)).collect())
    });
    let shared = calculation.clone();
    environment.add_function("is_sparse", move |name: &str| super::datasets::has_sparse_dates(&shared, name));
    environment.add_function("ungrouped", |values: Vec<Value>, groups: Value| -> Reply {
        let lists = groups.try_iter()?.map(|heading| Ok(groups.get_item(&heading)?.try_iter()?.collect::<Vec<_>>()));
        let grouped: Vec<Value> = lists.collect::<Result<Vec<_>, Error>>()?.concat();
        let is_outside = |value: &Value| value.get_attr("name").is_ok_and(|name| !grouped.contains(&name));
        Ok(values.into_iter().filter(is_outside).collect())
    });
}

/// The numbers under the results that the case types. A transcription has none, since it only repeats another document.
fn typed_inputs(calculation: &Calculation) -> Vec<&str> {
    if calculation.study.is_transcription() {
        return Vec::new();
    }
    let under = calculation.under_results();
    let is_input = |(name, computed): &(&str, &Arc<Computed>)| {
        matches!(computed.rule, Rule::Typed(_)) && under.contains(*name) && calculation.number(name).is_some()
    };
    calculation.values().filter(is_input).map(|(name, _)| name).collect()
}

/// The values in use that an agency's own rule sets, or adds, over its base.
fn amendments(calculation: &Calculation) -> Vec<&str> {
    let is_own = |name: &&str| {
        let spec = &calculation.profile().values[*name];
        calculation.profile().is_own_layer(spec.layer_under(spec.default_method.as_deref())) || spec.has_amended_rules()
    };
    calculation.values().map(|(name, _)| name).filter(is_own).collect()
}
