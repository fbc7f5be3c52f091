//! A note's scenarios, and what the difference between two calculations is worth in money.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::{Calculation, Study};
use crate::case::Entry;
use crate::case::evidence::{NoteScenario, SCENARIOS};
use crate::diagnostic::{Diagnostic, Problems, warning};
use crate::messages as m;
use crate::number::Format;

impl Calculation {
    /// Each scenario of a note, with its calculation.
    pub fn scenarios(&self) -> Vec<(&NoteScenario, Self)> {
        let calculate = |scenario: &NoteScenario| {
            let (mut study, mut choices) = (Study::clone(&self.study), self.choices.clone());
            // Two scenarios may have given one name to different things.
            if !scenario.changes.additions.is_empty() {
                Arc::make_mut(&mut study.profile).add(&scenario.changes.additions);
            }
            scenario.changes.set_over(&mut choices, &mut study.case.data, &self.study.case.data);
            // As in a trial, another method changes only the rows that are computed.
            for (name, choice) in choices.iter_mut().filter(|(_, choice)| matches!(choice.entry, Entry::Method(_))) {
                self.choices.get(name).into_iter().for_each(|adopted| choice.rows = choice.rows_over(adopted));
            }
            Self::run(Arc::new(study), choices, Some(self))
        };
        self.study.case.evidence.scenarios.iter().map(|scenario| (scenario, calculate(scenario))).collect()
    }

    /// What keeps a scenario from being computed, and each of its changes that has no effect.
    pub fn scenario_problems(&self) -> Problems {
        let mut problems = Problems::default();
        if self.study.case.evidence.scenarios.is_empty() || !self.has_result() {
            return problems;
        }
        let known = self.problems();
        for (scenario, other) in self.scenarios() {
            let mut found = other.problems().filtered(|found| !found.asks_why() && !known.has_message_of(found));
            for name in scenario.changes.names().filter(|name| other.has_result() && !other.is_used(name)) {
                found.add(warning(m::setting_has_no_effect(name)).at(scenario.changes.place(name)));
            }
            if scenario.changes.is_empty() {
                found.add(warning(m::scenario_changes_nothing()).hint(m::scenario_hint()));
            }
            // The problem is attributed to the scenario, since it is fixed there and not at the step of the failed
            // value.
            let placed = found.at(&scenario.place).hint(m::in_scenario(&scenario.title));
            problems.add(
                placed
                    .iter()
                    .map(|diagnostic| Diagnostic { about: Some(SCENARIOS.into()), ..diagnostic.clone() })
                    .collect(),
            );
        }
        problems
    }

    /// The profile's stake, if the case gives all that it needs.
    pub fn stake(&self) -> Option<Decimal> {
        self.number(self.profile().stake.as_ref()?)
    }

    /// How much more is at stake than in `base`.
    pub fn stake_over(&self, base: &Self) -> Option<Decimal> {
        self.stake()?.checked_sub(base.stake()?)
    }

    /// The stake's format without its suffix, since the words around an amount say that it is yearly.
    pub fn money_format(&self) -> Option<Format> {
        Some(Format {
            suffix: String::new(),
            ..self.profile().values.get(self.profile().stake.as_ref()?)?.format.clone()
        })
    }

    /// A change in the stake, with its sign.
    pub fn show_money(&self, change: Decimal) -> String {
        self.money_format().map(|format| format.show_change(change, self.rounding.ties)).unwrap_or_default()
    }

    pub fn show_money_over(&self, base: &Self) -> Option<String> {
        Some(self.show_money(self.stake_over(base)?))
    }

    /// Returns this calculation with any inputs of the stake that it lacks copied from `other`.
    pub fn with_stake_inputs_of(&self, other: &Self) -> Self {
        let lacking = self.profile().stake_inputs().into_iter().filter(|name| !self.choices.contains_key(*name));
        let given: Vec<_> =
            lacking.filter_map(|name| Some((name.to_owned(), other.choices.get(name)?.clone()))).collect();
        if given.is_empty() { self.clone() } else { self.vary(given) }
    }
}
