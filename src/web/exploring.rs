//! What the page asks about a document once it has been checked.

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::comparing::comparison;
use super::parameters::Explored;
use super::results::{Scenario, scenarios, side_by_side};
use super::trial::{Settings, Trial};
use super::wording::bilingual;
use super::{Files, Review, evidence};
use crate::diagnostic::{Outcome, error};
use crate::engine::Calculation;
use crate::messages as m;
use crate::verify::Received;

fn read_settings(json: &str) -> Settings {
    serde_json::from_str(json).unwrap_or_default()
}

/// The calculation that a PDF's attachments give. Its pages are not checked.
fn calculation_of(name: &str, bytes: Vec<u8>, withheld: &Files) -> Outcome<Calculation> {
    let (edition, mut carried) = Received::parse(name, bytes.into())?.case()?;
    carried.supply(&edition.manifest, &withheld.0);
    Calculation::of(carried.study(&edition)?).require_result()
}

impl Review {
    fn scenarios(&self) -> &[Scenario] {
        self.scenarios.get_or_init(|| self.calculation.as_deref().map(scenarios).unwrap_or_default())
    }

    fn explored(&self, scenario: usize) -> Outcome<Explored<'_>> {
        let found = self.scenarios().get(scenario).zip(self.scenarios().first());
        found.map(|(scenario, first)| Explored { scenario, first }).ok_or_else(|| error(m::not_run()))
    }

    fn try_settings(&self, scenario: usize, settings: &Settings) -> Outcome<Value> {
        let (base, wording) = (&self.explored(scenario)?.scenario.calculation, self.wording());
        let trial = Trial::of(base, settings);
        let (tried, profile) = (&trial.calculation, base.profile());
        let taken = settings.iter().filter(|(name, _)| !trial.refused.contains_key(*name)).map(|(name, text)| {
            let method = profile.values.get(name).and_then(|spec| spec.methods.get(text));
            let told = method.map_or_else(|| tried.show_or_dash(name), |method| method.label.clone());
            json!({ "name": name, "label": profile.label(name), "told": told })
        });
        let moved = tried.values().map(|(name, _)| (name, tried.show_briefly(name)));
        let moved = moved.filter(|(name, shown)| *shown != base.show_briefly(name));
        Ok(json!({
            "taken": taken.collect::<Vec<_>>(),
            "refused": Value::from_iter(trial.refused.iter().map(|(name, problems)| (name, wording.problems(problems)))),
            "warnings": wording.problems(&trial.warnings(base)),
            "results": side_by_side(&[base, tried]),
            "moved": Value::from_iter(moved),
        }))
    }

    fn compare_with(&self, scenario: usize, other: &Calculation, is_reversed: bool) -> Outcome<Value> {
        let open = &self.explored(scenario)?.scenario.calculation;
        let compared = |scenario: &Scenario| {
            let (mut sides, mut names) = ([open, &scenario.calculation], ["Este documento", "O outro PDF"]);
            if is_reversed {
                sides.reverse();
                names.reverse();
            }
            let mut found = comparison(sides[0], sides[1], names);
            found["title"] = json!(other.study.consultation.as_ref().map(|_| bilingual(&scenario.title)));
            found
        };
        // A contribution or report is compared by its scenarios, without the note that it answers. A note is compared
        // without its scenarios.
        let all = scenarios(other);
        let proposed = if other.study.consultation.is_some() { &all[1..] } else { &all[..1] }.iter();
        Ok(json!({ "comparisons": proposed.map(compared).collect::<Vec<_>>() }))
    }
}

/// A `scenario` is a place in the list that [`Review::results`] gives. `settings` are a JSON object of names and texts.
#[wasm_bindgen]
impl Review {
    /// Every result under every scenario.
    pub fn results(&self) -> String {
        let titles: Vec<Value> = self.scenarios().iter().map(|scenario| bilingual(&scenario.title)).collect();
        let sides: Vec<&Calculation> = self.scenarios().iter().map(|scenario| &scenario.calculation).collect();
        // The page opens on the first scenario that the document proposes, which skips a note under consultation.
        let opening = usize::from(sides.first().is_some_and(|side| side.study.consultation.is_some()));
        let base = sides.first().and_then(|side| Some(side.profile().label(side.profile().stake_inputs().first()?)));
        json!({ "scenarios": titles, "opening": opening, "base": base, "results": side_by_side(&sides) }).to_string()
    }

    /// Every value and set of data that the results rest on.
    pub fn parameters(&self, scenario: usize) -> String {
        self.wording().reply(self.explored(scenario).map(Explored::list))
    }

    /// Explains where a value or a set of data comes from, and what each of its methods would give.
    pub fn explain(&self, scenario: usize, settings: &str, name: &str) -> String {
        self.wording().reply(self.explored(scenario).and_then(|explored| {
            explored.describe(&Trial::of(&explored.scenario.calculation, &read_settings(settings)).calculation, name)
        }))
    }

    /// The results with some methods or values changed, and the changes that cannot be made.
    pub fn trial(&self, scenario: usize, settings: &str) -> String {
        self.wording().reply(self.try_settings(scenario, &read_settings(settings)))
    }

    /// The range of choices and the statistical error of a scenario.
    pub fn range(&self, scenario: usize) -> String {
        self.wording()
            .reply(self.explored(scenario).and_then(|explored| evidence::range(&explored.scenario.calculation)))
    }

    /// The document's effects in money, and that of the reader's trial. An empty `base` is the document's own.
    pub fn worth(&self, scenario: usize, settings: &str, base: &str) -> String {
        let found = self.explored(scenario).and_then(|explored| {
            let document = self.calculation.as_deref().unwrap_or(&explored.first.calculation);
            evidence::worth(document, &explored.scenario.calculation, &read_settings(settings), base)
        });
        self.wording().reply(found)
    }

    /// What differs in each scenario of another PDF, of which only the attachments are read.
    pub fn compare(&self, scenario: usize, name: &str, bytes: Vec<u8>, withheld: &Files, is_reversed: bool) -> String {
        let other = calculation_of(name, bytes, withheld);
        self.wording().reply(other.and_then(|other| self.compare_with(scenario, &other, is_reversed)))
    }
}
