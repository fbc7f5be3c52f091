//! What prose can read of a note's scenarios, its range of choices, its statistical error and its worth in money.
//!
//! Each function gives nothing unless the case asks for that part, so a text may call it in any note.

use std::sync::{Arc, OnceLock};

use indexmap::IndexSet;
use minijinja::value::{Kwargs, Serde};
use minijinja::{Environment, Error, Value};
use rust_decimal::Decimal;
use serde_json::json;

use super::prose_context::{ProseContext, Reply, add_functions};
use super::what_ifs::whole_outcome;
use crate::analysis::evidence::{Change, ChoiceRange, Sampling, Target, Worth, option_label};
use crate::case::evidence::NoteScenario;
use crate::diagnostic::Outcome;
use crate::document::chart::{self, WIDTH};
use crate::document::noun::with_article;
use crate::engine::{Calculation, Computed};
use crate::number::{DASH, Format, Unit, grouped};

/// This caches the analyses that are costly to compute and that several sections of one document ask for.
#[derive(Debug, Default)]
pub(super) struct Evidence {
    choices: OnceLock<Outcome<ChoiceRange>>,
    sampling: OnceLock<Outcome<Sampling>>,
}

pub(super) fn install(environment: &mut Environment<'_>, context: &Arc<ProseContext>) {
    add_functions! { environment, context:
        note_scenarios(), choice_range(), choice_chart(options: Kwargs), sampling_error(), worth(), worth_of_a_tenth(),
        comparables(),
    }
}

fn reply(facts: Option<serde_json::Value>) -> Reply {
    Ok(Serde(facts).into())
}

/// What a scenario changes, in words.
fn scenario_changes(calculation: &Calculation, scenario: &NoteScenario, other: &Calculation) -> Vec<serde_json::Value> {
    let profile = other.profile();
    let values = scenario.changes.choices.iter().filter(|(name, _)| other.is_used(name)).map(|(name, choice)| {
        let to = if other.get(name).is_some_and(|computed| computed.rule.method().is_some()) || choice.rows.is_empty() {
            option_label(other, name, &other.choices[name])
        } else {
            "Valores informados".into()
        };
        json!({ "label": profile.label(name), "to": to, "source": choice.source, "why": choice.why })
    });
    let data = scenario.changes.data.iter().filter(|(name, _)| other.is_used(name)).map(|(name, data)| {
        let to = if calculation.is_used(name) { "Outros dados" } else { "Dados que a nota não usa" };
        json!({ "label": profile.label(name), "to": to, "source": data.source, "why": null })
    });
    values.chain(data).collect()
}

impl ProseContext {
    fn show_headline(&self, figure: Decimal) -> String {
        self.calculation.profile().headline().format.show(figure, self.calculation.rounding.ties)
    }

    fn show_distance(&self, distance: Decimal) -> String {
        self.calculation.profile().headline().format.show_distance(distance, self.calculation.rounding.ties)
    }

    fn ends(&self, target: &Target, ends: [Decimal; 2]) -> serde_json::Value {
        let ([low, high], money) =
            (ends.map(|end| self.show_headline(end)), ends.map(|end| target.show_money_at(&self.calculation, end)));
        json!({ "low": low, "high": high, "low_money": money[0], "high_money": money[1] })
    }

    fn noun(&self, name: &str) -> String {
        let spec = &self.calculation.profile().values[name];
        spec.noun.clone().unwrap_or_else(|| with_article(&spec.label))
    }

    fn note_scenarios(&self) -> Reply {
        let (calculation, profile) = (&*self.calculation, self.calculation.profile());
        let all = calculation.scenarios();
        let shown = |side: &Calculation, name: &str| {
            let is_choice = profile.values[name].format.unit == Unit::Choice;
            side.show_briefly(name).filter(|_| side.is_used(name) && !is_choice).unwrap_or_else(|| DASH.into())
        };
        let changed = all.iter().flat_map(|(scenario, _)| scenario.changes.choices.keys());
        let inputs = changed.chain(&profile.steps).filter(|name| !profile.results.contains(name));
        let names: IndexSet<&String> = inputs.chain(&profile.results).collect();
        let line = |name: &String| {
            let (adopted, is_headline) = (shown(calculation, name), *name == profile.results[0]);
            let cells: Vec<String> = all.iter().map(|(_, other)| shown(other, name)).collect();
            let differs = is_headline || cells.iter().any(|cell| *cell != adopted);
            differs.then(|| json!({ "label": profile.label(name), "adopted": adopted, "cells": cells, "is_headline": is_headline }))
        };
        let describe = |(scenario, other): &(&NoteScenario, Calculation)| {
            let is_new = |name: &&str| {
                !calculation.departs(name) || other.rule(name) != calculation.rule(name) && other.overrides(name)
            };
            let departures: Vec<String> =
                other.departures().into_iter().filter(is_new).map(|name| self.noun(name)).collect();
            let new_caveat = |(name, computed): (&str, &Arc<Computed>)| {
                let method = computed.rule.method().filter(|_| other.rule(name) != calculation.rule(name))?;
                Some(other.profile().values[name].methods[method].caveat.clone()).filter(|caveat| !caveat.is_empty())
            };
            let facts = json!({
                "name": scenario.name,
                "title": scenario.title,
                "summary": scenario.summary,
                "changes": scenario_changes(calculation, scenario, other),
                "departures": departures,
                "caveats": other.values().filter_map(new_caveat).collect::<Vec<_>>(),
                "money": other.show_money_over(calculation),
            });
            minijinja::value::merge_maps([Serde(facts).into(), whole_outcome(calculation, other)])
        };
        let lines: Vec<_> = names.into_iter().filter(|_| !all.is_empty()).filter_map(line).collect();
        Ok(minijinja::context! { all => all.iter().map(describe).collect::<Value>(), lines => Serde(lines) })
    }

    fn asked_range(&self) -> Result<Option<&ChoiceRange>, Error> {
        let is_asked = self.calculation.study.case.evidence.range.prints_choices;
        let found = is_asked.then(|| self.evidence.choices.get_or_init(|| ChoiceRange::of(&self.calculation)).as_ref());
        found.transpose().map_err(|problems| self.fail(problems.clone()))
    }

    fn choice_range(&self) -> Reply {
        let (Some(range), profile) = (self.asked_range()?, self.calculation.profile()) else { return reply(None) };
        let (extremes, [below, above]) = (range.extremes(), range.around_adopted());
        let factors = range.factors.iter().map(|factor| {
            let [lowest, highest] = [0, 1].map(|end| Some(&factor.options[range.option(factor, extremes?[end])]));
            json!({
                "label": profile.label(&factor.name),
                "noun": self.noun(&factor.name),
                "options": factor.options,
                "weight": self.show_distance(factor.weight),
                "lowest": lowest,
                "highest": highest,
            })
        });
        let within_rule = range
            .within_rule()
            .map(|(count, ends)| json!({ "count": grouped(count), "ends": self.ends(&range.target, ends) }));
        let caveats = range.factors.iter().flat_map(|factor| {
            let methods = profile.values[&factor.name].methods.values();
            methods.filter(|method| !method.caveat.is_empty() && factor.options.contains(&method.label))
        });
        let unavailable: IndexSet<String> = range.unavailable.iter().map(|(name, _)| self.noun(name)).collect();
        reply(Some(json!({
            "row": range.target.row,
            "adopted": self.show_headline(range.target.adopted),
            "count": grouped(range.combinations.len()),
            "not_computed": grouped(range.not_computed),
            "sampled_from": range.sampled_from.map(|size| Format::new(Unit::Integer).show(size.into(), Default::default())),
            "ends": extremes.map(|ends| self.ends(&range.target, ends.map(|end| end.figure))),
            "median": range.median().map(|median| self.show_headline(median)),
            "below": grouped(below),
            "above": grouped(above),
            "equal": range.combinations.len() - below - above,
            "within_rule": within_rule,
            "has_standing_departures": range.has_standing_departures,
            "is_listed": !self.calculation.study.case.evidence.range.vary.is_empty(),
            "factors": factors.collect::<Vec<_>>(),
            "unavailable": unavailable,
            "caveats": caveats.map(|method| &method.caveat).collect::<Vec<_>>(),
        })))
    }

    fn choice_chart(&self, options: Kwargs) -> Reply {
        let (calculation, range) = (&self.calculation, self.asked_range()?);
        let scene =
            range.and_then(|range| chart::choice_range(range, calculation.profile(), calculation.rounding.ties, WIDTH));
        let described =
            "Mostra os resultados de todas as combinações em ordem crescente e as escolhas que os produzem.";
        self.figure(scene.map(|scene| (scene, described.into())), &options)
    }

    fn sampling_error(&self) -> Reply {
        let calculation = &*self.calculation;
        if !calculation.study.case.evidence.range.prints_sampling {
            return reply(None);
        }
        let found = self.evidence.sampling.get_or_init(|| Sampling::of(calculation));
        let sampling = found.as_ref().map_err(|problems| self.fail(problems.clone()))?;
        let estimates = sampling.estimates.iter().enumerate().map(|(position, estimate)| {
            let [value, error, effect, share] = sampling.cells(calculation, position);
            json!({
                "name": estimate.name,
                "label": calculation.profile().label(&estimate.name),
                "noun": self.noun(&estimate.name),
                "value": value,
                "error": error,
                "effect": effect,
                "share": share,
                "is_typed": estimate.is_typed,
                "allows_for_persistence": estimate.allows_for_persistence,
                "is_of_regression": estimate.is_of_regression,
                "could_be_zero": estimate.could_be_zero(),
            })
        });
        reply(Some(json!({
            "row": sampling.target.row,
            "adopted": self.show_headline(sampling.target.adopted),
            "error": self.show_distance(sampling.error),
            "ends": sampling.interval().map(|ends| self.ends(&sampling.target, ends)),
            "estimates": estimates.collect::<Vec<_>>(),
            "left_out": sampling.left_out.iter().map(|name| self.noun(name)).collect::<Vec<_>>(),
        })))
    }

    fn worth_of_a_tenth(&self) -> Reply {
        let calculation = &self.calculation;
        let tenth = Worth::of_a_tenth(calculation).zip(calculation.money_format());
        Ok(tenth.map(|(tenth, format)| format.show(tenth, calculation.rounding.ties)).unwrap_or_default().into())
    }

    fn worth(&self) -> Reply {
        let calculation = &*self.calculation;
        let lines = |changes: &[Change]| {
            let line = |change: &Change| json!({ "label": change.label, "result": change.result, "money": calculation.show_money(change.money) });
            changes.iter().map(line).collect::<Vec<_>>()
        };
        reply(Worth::of(calculation).map(|worth| {
            json!({
                "stake": calculation.profile().stake,
                "inputs": calculation.profile().stake_inputs(),
                "sensitivities": lines(&worth.sensitivities),
                "departures": lines(&worth.departures),
            })
        }))
    }

    fn comparables(&self) -> Reply {
        let (calculation, ties) = (&*self.calculation, self.calculation.rounding.ties);
        let described = calculation.study.case.evidence.comparables.iter().filter_map(|other| {
            let (format, theirs) = (&calculation.get(&other.compares)?.format, other.figure?);
            // The difference is printed beside both figures, so it is computed from the figures as printed.
            let difference = format.round(calculation.number(&other.compares)?, ties).checked_sub(theirs)?;
            let fitted = format.fitting(theirs);
            Some(json!({
                "name": other.compares,
                "label": other.label,
                "year": other.year,
                "method": other.method,
                "source": other.source,
                "value": fitted.show(theirs, ties),
                "difference": fitted.show_change(difference, ties),
                "direction": difference.cmp(&Decimal::ZERO) as i8,
            }))
        });
        reply(Some(described.collect()))
    }
}
