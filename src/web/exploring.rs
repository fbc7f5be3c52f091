//! What the page asks about a document once it has been checked.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{Review, bilingual, bilingual_problems, to_reply};
use crate::analysis::{alternatives, compare};
use crate::case::Choice;
use crate::diagnostic::{Outcome, Problems, error};
use crate::document::Explanation;
use crate::engine::Calculation;
use crate::messages as m;
use crate::verify::Received;

fn entry(calculation: &Calculation, name: &str) -> Value {
    json!({ "name": name, "label": calculation.profile().label(name), "shown": calculation.show_briefly(name) })
}

impl Review {
    fn describe(&self, name: &str) -> Outcome<Value> {
        let calculation = self.calculation()?;
        let (own, spec) = (Explanation::of(calculation, name)?, calculation.profile().values.get(name));
        let chosen = calculation.get(name).and_then(|computed| computed.rule.method());
        let method = |(method, other): (String, Calculation)| {
            let label = spec.and_then(|own| own.methods.get(&method)).map(|own| &own.label);
            let result = other.has_result().then(|| other.result());
            json!({ "name": method, "label": label, "shown": other.show_briefly(name), "result": result, "isChosen": chosen == Some(&method) })
        };
        Ok(json!({
            "help": spec.map(|own| &own.help),
            "facts": own.facts.iter().map(bilingual).collect::<Vec<_>>(),
            "inputs": own.inputs.iter().map(|input| entry(calculation, input)).collect::<Vec<_>>(),
            "methods": alternatives(calculation, name).into_iter().map(method).collect::<Vec<_>>(),
            "canBeTyped": calculation.can_be_typed(name),
        }))
    }

    fn try_settings(&self, settings: &str) -> Outcome<Value> {
        let (own, settings) =
            (self.calculation()?, serde_json::from_str::<BTreeMap<String, String>>(settings).unwrap_or_default());
        let changes =
            settings.iter().map(|(name, text)| Choice::parse_setting(own.profile(), &format!("{name}={text}")));
        let other = own.vary(Problems::gather(changes)?);
        let warnings = other
            .problems()
            .filtered(|found| !found.asks_why() && !own.problems().has_message_of(found))
            .into_warnings()?;
        other.has_result().then_some(()).ok_or_else(|| error(m::not_run()))?;
        let change =
            other.show_changes_from(own, |by| own.profile().headline().format.show_change(by, own.rounding.ties));
        Ok(json!({ "result": other.result(), "change": change, "warnings": bilingual_problems(&warnings) }))
    }

    fn compare_with(&self, name: &str, bytes: Vec<u8>) -> Outcome<Value> {
        let (edition, mut carried) = Received::parse(name, bytes.into())?.case()?;
        carried.supply(&edition.manifest, &self.supplied);
        let (own, other) = (self.calculation()?, Calculation::of(carried.study(&edition)?).require_result()?);
        let lines = compare(own, &other).labelled_lines(own, &other);
        Ok(
            json!({ "lines": lines.iter().map(|(is_heading, line)| json!([is_heading, bilingual(line)])).collect::<Vec<_>>() }),
        )
    }
}

#[wasm_bindgen]
impl Review {
    /// The results and the parameters first, and then all else that was used.
    pub fn parameters(&self) -> String {
        to_reply(self.calculation().map(|own| {
            let [main, others] =
                own.parameters().map(|names| names.into_iter().map(|name| entry(own, name)).collect::<Vec<_>>());
            json!({ "main": main, "others": others })
        }))
    }

    /// Where one value or one set of data comes from, and what each of its methods would give.
    pub fn explain(&self, name: &str) -> String {
        to_reply(self.describe(name))
    }

    /// The result with some values changed. `settings` is a JSON object of names and texts.
    pub fn trial(&self, settings: &str) -> String {
        to_reply(self.try_settings(settings))
    }

    /// What differs in another PDF. Only its attachments are read.
    pub fn compare(&self, name: &str, bytes: Vec<u8>) -> String {
        to_reply(self.compare_with(name, bytes))
    }
}
