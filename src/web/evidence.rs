//! How sure a document's result is, and what it is worth.

use serde_json::{Value, json};

use super::pictures::picture;
use super::trial::{Settings, Trial};
use super::wording::bilingual;
use crate::analysis::evidence::{ChoiceRange, Sampling, Telling, Worth};
use crate::diagnostic::Outcome;
use crate::document::chart;
use crate::engine::Calculation;
use crate::messages::{self as m, Text};

fn telling_json(told: &Telling, picture: Option<Value>) -> Value {
    let texts = |texts: &Vec<Text>| texts.iter().map(bilingual).collect::<Value>();
    let table: Value = told.table.iter().map(texts).collect();
    json!({ "title": bilingual(&told.title), "sentences": texts(&told.sentences), "table": table, "picture": picture })
}

pub(super) fn range(calculation: &Calculation) -> Outcome<Value> {
    let (range, sampling) = (ChoiceRange::of(calculation)?, Sampling::of(calculation)?);
    let drawn = picture(&m::choices_about(), |width| {
        chart::choice_range(&range, calculation.profile(), calculation.rounding.ties, width)
    });
    Ok(
        json!({ "parts": [telling_json(&range.tell(calculation), drawn), telling_json(&sampling.tell(calculation), None)] }),
    )
}

/// `settings` are tried on `scenario`, which is one of those of `document`.
pub(super) fn worth(document: &Calculation, scenario: &Calculation, settings: &Settings, base: &str) -> Outcome<Value> {
    let input = document.profile().stake_inputs().into_iter().take(1).filter(|_| !base.is_empty());
    let base: Settings = input.map(|name| (name.into(), base.into())).collect();
    let with_base = |original: &Calculation| {
        let Trial { calculation, refused } = Trial::of(original, &base);
        refused.into_values().next().map_or(Ok(calculation), Err)
    };
    let (document, scenario) = (with_base(document)?, with_base(scenario)?);
    let tried = Trial::of(&scenario, settings).calculation.show_money_over(&scenario).filter(|_| !settings.is_empty());
    let told = Worth::of(&document).map(|worth| {
        let mut told = worth.tell(&document);
        told.sentences.extend(tried.map(m::trial_is_worth));
        telling_json(&told, None)
    });
    Ok(json!({ "parts": Vec::from_iter(told) }))
}
