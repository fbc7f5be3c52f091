//! The parameters of one scenario: where each comes from, and what each of its methods would give.

use indexmap::IndexSet;
use serde_json::{Value, json};

use super::pictures;
use super::results::Scenario;
use super::wording::{Wording, bilingual};
use crate::analysis::{Lineage, alternatives};
use crate::case::Kind;
use crate::diagnostic::Outcome;
use crate::document::math::Equation;
use crate::document::{Explanation, Inline};
use crate::engine::{Calculation, Rule};
use crate::messages::{self as m, Text};
use crate::number::Unit;

/// A scenario, and the first of its document, which is the note under consultation if there is one.
#[derive(Clone, Copy)]
pub(super) struct Explored<'a> {
    pub scenario: &'a Scenario,
    pub first: &'a Scenario,
}

fn method_in(calculation: &Calculation, name: &str) -> Option<String> {
    calculation.get_or_compute(name).ok()?.rule.method().map(String::from)
}

/// The texts by which a search finds a name: those that name it, and those that only describe it or its data.
fn search_terms(calculation: &Calculation, name: &str) -> [String; 2] {
    let profile = calculation.profile();
    let names_of = |name| [name, profile.label(name), profile.short(name), profile.symbol(name).unwrap_or_default()];
    let read = Lineage::of(calculation, name).data;
    let mut described: Vec<&str> = read.iter().flat_map(|data| names_of(data.as_str())).collect();
    described.extend(profile.data.get(name).map(|spec| spec.help.as_str()));
    described.extend(calculation.study.data_source(name).filter(|_| profile.data.contains_key(name)));
    if let Some(spec) = profile.values.get(name) {
        described.extend([&spec.help, &spec.how].map(String::as_str));
        described.extend(spec.methods.values().map(|method| method.label.as_str()));
    }
    [names_of(name).join(" "), described.join(" ")]
}

fn equation_json(equation: &Equation) -> Value {
    let terms = equation.terms.iter().skip(1).filter_map(|term| match &term.symbol {
        Inline::Math { math, .. } => Some(json!({ "symbol": math, "meaning": term.meaning })),
        _ => None,
    });
    json!({ "symbols": equation.symbols, "numbers": equation.numbers, "terms": terms.collect::<Vec<_>>() })
}

impl Explored<'_> {
    fn kind(self) -> Kind {
        self.scenario.calculation.study.kind()
    }

    fn entry(self, calculation: &Calculation, name: &str) -> Value {
        let mark = match self.kind() {
            Kind::Note => m::mark_in_scenario(),
            Kind::Contribution => m::mark_requested(),
            Kind::Report => m::mark_changed(),
        };
        json!({
            "name": name,
            "label": calculation.profile().label(name),
            "shown": calculation.profile().values.contains_key(name).then(|| self.scenario.calculation.show_briefly(name)),
            "mark": self.scenario.changed.contains(name).then(|| bilingual(&mark)),
        })
    }

    /// The results, the steps and whatever the scenario changes, and then all else that was used.
    pub fn list(self) -> Value {
        let calculation = &self.scenario.calculation;
        let [main, others] = calculation.parameters();
        let changed = self.scenario.changed.iter().map(String::as_str).filter(|name| calculation.is_used(name));
        let main: IndexSet<&str> = main.into_iter().chain(changed).collect();
        let entry = |name: &&str| {
            let mut entry = self.entry(calculation, name);
            (entry["isMain"], entry["terms"]) = (main.contains(name).into(), json!(search_terms(calculation, name)));
            entry
        };
        let others = others.iter().filter(|name| !main.contains(*name));
        json!({ "parameters": main.iter().chain(others).map(entry).collect::<Vec<_>>() })
    }

    /// Who chose a method, if the document has it in this scenario or in the note under consultation.
    fn method_mark(self, name: &str, method: &str) -> Option<Text> {
        let [is_in_scenario, is_in_first] =
            [self.scenario, self.first].map(|side| method_in(&side.calculation, name).as_deref() == Some(method));
        match self.kind() {
            Kind::Note if is_in_first => Some(m::mark_adopted()),
            Kind::Note => is_in_scenario.then(m::mark_in_scenario),
            Kind::Report if is_in_scenario && !std::ptr::eq(self.scenario, self.first) => Some(m::mark_adopted()),
            _ if is_in_first => Some(m::mark_in_the_note()),
            _ => is_in_scenario.then(m::mark_requested),
        }
    }

    /// Each method with the headline that it gives, and any other result that depends on which is chosen.
    fn methods(self, tried: &Calculation, name: &str) -> Vec<Value> {
        let (profile, all) = (tried.profile(), alternatives(tried, name));
        let varies = |result: &str| {
            all.iter().any(|(_, other)| other.has_result() && other.show_briefly(result) != tried.show_briefly(result))
        };
        let results = profile.results.iter().enumerate().filter(|(at, result)| *at == 0 || varies(result));
        let results: Vec<&str> = results.map(|(_, result)| result.as_str()).filter(|result| *result != name).collect();
        let method = |(method, other): &(String, Calculation)| {
            let told = |result: &&str| Some(format!("{}: {}", profile.short(result), other.show_briefly(result)?));
            let label = &profile.values[name].methods[method].label;
            let figures = other
                .show_briefly(name)
                .filter(|shown| shown != label)
                .into_iter()
                .chain(results.iter().filter_map(told));
            json!({
                "name": method,
                "label": label,
                "isInScenario": method_in(&self.scenario.calculation, name).as_ref() == Some(method),
                "mark": self.method_mark(name, method).as_ref().map(bilingual),
                "outcome": other.has_result().then(|| figures.collect::<Vec<_>>().join(" · ")),
            })
        };
        all.iter().map(method).collect()
    }

    /// One value or one set of data, as it stands in `tried`.
    pub fn describe(self, tried: &Calculation, name: &str) -> Outcome<Value> {
        let (profile, mut explanation) = (tried.profile(), Explanation::of(tried, name)?);
        let spec = profile.values.get(name);
        let equation = Equation::of(tried, name).filter(|_| spec.is_some_and(|spec| spec.format.unit.is_numeric()));
        // The page typesets the equation, which the facts have as a line of plain text.
        let linear = Equation::of(tried, name).and_then(|equation| equation.numbers).map(|numbers| numbers.linear());
        explanation.facts.retain(|fact| Some(fact.pt()) != linear.as_deref());
        if let (Some(Rule::Typed(_)), Some(first)) = (tried.rule(name), explanation.facts.first_mut()) {
            *first = m::value_was_typed();
        }
        Ok(json!({
            "help": spec.map(|spec| &spec.help),
            "equation": equation.as_ref().map(equation_json),
            "picture": pictures::series(tried, name),
            "facts": Wording(Some(profile)).lines(&explanation.facts),
            "inputs": explanation.inputs.iter().map(|input| self.entry(tried, input)).collect::<Vec<_>>(),
            "methods": self.methods(tried, name),
            "method": method_in(tried, name),
            "canBeTyped": spec.is_some_and(|spec| spec.format.unit != Unit::Choice) && tried.show_any(name).is_some(),
        }))
    }
}
