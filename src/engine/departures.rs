//! Where a case leaves what its methodology prescribes.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::{Calculation, Rule};
use crate::case::{Entry, Status};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::formula::Formula;
use crate::messages as m;
use crate::number::Ties;
use crate::profile::Prescription;
use crate::support::locking::lock;

/// A rule of the profile that does not hold.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Breach {
    pub prescribed: String,
    pub adopted: String,
}

pub(super) type Verdict = Outcome<Option<Breach>>;

impl Calculation {
    /// Judges a rule and caches the verdict, since prose asks about a rule many times.
    fn remembered_breach(&self, key: [String; 2], rule: &Prescription) -> Verdict {
        let known = lock(&self.judged).get(&key).cloned();
        known.unwrap_or_else(|| {
            let verdict = self.find_breach(rule);
            lock(&self.judged).insert(key, verdict.clone());
            verdict
        })
    }

    fn find_breach(&self, rule: &Prescription) -> Verdict {
        if self.evaluate(&rule.holds)?.value.number().is_some_and(|truth| truth != Decimal::ZERO) {
            return Ok(None);
        }
        let mut adopted = String::new();
        for (words, formula) in &rule.adopted {
            adopted += words;
            let Some(formula) = formula else { continue };
            let (value, format) = (self.evaluate(formula)?.value, self.profile().format_of(&formula.tree));
            adopted.extend(value.scalar().map(|figure| figure.show(&format, self.rounding.ties)));
        }
        Ok(Some(Breach { prescribed: rule.prescribed.clone(), adopted }))
    }

    /// Returns each rule of a value with its verdict. A rule that reads a name unused by the results is taken to hold.
    fn verdicts(&self, name: &str) -> Vec<(&Prescription, Verdict)> {
        let rules = self.get(name).into_iter().flat_map(|_| &self.profile().values[name].rules);
        let verdict = |(key, rule): (&String, &'_ Prescription)| {
            let names = rule.names();
            match names.iter().any(|used| self.has_sealed_rows(used)) {
                _ if !names.iter().all(|used| self.is_available_in_results(used)) => Ok(None),
                false => self.remembered_breach([name.into(), key.clone()], rule),
                true if !self.study.describes_withheld_files() => Ok(None),
                true => self.answer(&format!("rule {key} of {name}"), &names, || self.find_breach(rule), |found| found),
            }
        };
        rules.map(|named| (named.1, verdict(named))).collect()
    }

    fn is_available_in_results(&self, name: &str) -> bool {
        self.is_used(name) && (self.is_sealed(name) || self.is_available(name))
    }

    /// Why the result cannot be recommended: the profile's conditions for approval that do not hold.
    pub fn objections(&self) -> Vec<&str> {
        let is_askable = |name: &str| self.is_available_in_results(name) && !self.has_sealed_rows(name);
        let fails = |condition: &Formula| {
            condition.tree.names().into_iter().all(|(name, _)| is_askable(name))
                && self.evaluate(condition).is_ok_and(|found| found.value.number() == Some(Decimal::ZERO))
        };
        self.profile()
            .approval
            .iter()
            .filter(|(_, condition)| fails(condition))
            .map(|(words, _)| words.as_str())
            .collect()
    }

    pub fn breaches(&self, name: &str) -> Vec<Breach> {
        self.verdicts(name).into_iter().filter_map(|(_, verdict)| verdict.ok()?).collect()
    }

    /// The rules that a value breaks, in the order of [`Self::breaches`].
    pub fn broken_rules(&self, name: &str) -> Vec<&Prescription> {
        let broken = self.verdicts(name).into_iter().filter(|(_, verdict)| matches!(verdict, Ok(Some(_))));
        broken.map(|(rule, _)| rule).collect()
    }

    /// Whether the case sets another value, method or formula than the methodology's.
    pub fn overrides(&self, name: &str) -> bool {
        let is_chosen =
            self.choices.get(name).is_some_and(|choice| choice.entry != Entry::Standard || !choice.rows.is_empty());
        self.get(name).is_some_and(|computed| {
            is_chosen
                && computed.rule.departs_from(&self.profile().values[name])
                && !(matches!(computed.rule, Rule::Typed(_)) && self.study.is_transcription())
        })
    }

    pub fn departs(&self, name: &str) -> bool {
        self.overrides(name) || !self.breaches(name).is_empty()
    }

    pub fn departures(&self) -> Vec<&str> {
        self.values().map(|(name, _)| name).filter(|name| self.departs(name)).collect()
    }

    /// Returns the reason given for a value. The reason for a broken rule may be given with any value that the rule
    /// reads.
    pub fn why(&self, name: &str) -> Option<&str> {
        let reason_for = |name: &str| self.choices.get(name)?.why.as_deref();
        reason_for(name).or_else(|| {
            self.broken_rules(name)
                .into_iter()
                .flat_map(Prescription::names)
                .find_map(reason_for)
                .filter(|_| !self.overrides(name))
        })
    }

    /// Returns the reason for a value's broken rules: its `rule_why`, or else its `why`. If the value is also
    /// overridden, its `why` explains the override, so a reason given with a value that the rule reads is preferred.
    pub fn rule_why(&self, name: &str) -> Option<&str> {
        let of_what_it_reads = || {
            let mut read =
                self.broken_rules(name).into_iter().flat_map(Prescription::names).filter(|read| *read != name);
            read.find_map(|read| self.choices.get(read)?.why.as_deref()).filter(|_| self.overrides(name))
        };
        let given = self.choices.get(name).and_then(|choice| choice.rule_why.as_deref());
        given.or_else(of_what_it_reads).or_else(|| self.why(name))
    }

    /// Whether a broken rule has only the reason that was given for the value's method or figure. Before format 3 a
    /// case could give no other.
    fn lends_reason_to_rule(&self, name: &str, rule: &Prescription) -> bool {
        // A rule on the figure alone is broken by the very choice that the reason explains.
        if rule.names().iter().all(|read| *read == name) {
            return false;
        }
        let has_rule_why = self.choices.get(name).is_some_and(|choice| choice.rule_why.is_some());
        self.study.case.format >= 3 && self.overrides(name) && !has_rule_why && self.rule_why(name) == self.why(name)
    }

    /// Whether a final note needs a reason for breaking this rule. Before format 3, a rule was not judged if it read an
    /// input that no result rests on, so such a case only gets a warning.
    fn must_explain(&self, rule: &Prescription) -> bool {
        let was_judged = || {
            let under = self.under_results();
            rule.names().into_iter().all(|name| under.contains(name))
        };
        self.study.case.is_strict
            && self.study.case.format >= rule.from_format.into()
            && (self.study.case.format >= 3 || was_judged())
    }

    /// Departures that give no reason. A consultation is exempt: each proposal has its argument, and its final note
    /// is checked as a case of its own.
    pub(super) fn missing_reasons(&self) -> Problems {
        let (case, mut problems) = (&self.study.case, Problems::default());
        let report =
            |is_required: bool| if is_required && case.header.status == Status::Final { error } else { warning };
        for (name, _) in self.values().filter(|_| self.study.consultation.is_none()) {
            let mut lacking = Problems::default();
            if let Some(choice) = self.choices.get(name).filter(|choice| !choice.trial && self.overrides(name)) {
                lacking.add(report(true)(m::departure_without_reason(name)).at(&choice.place).hint(m::add_why()));
            }
            for (rule, verdict) in self.verdicts(name) {
                let choices = rule.names().into_iter().chain([name]).filter_map(|used| self.choices.get(used));
                let (place, is_trial) = (
                    choices.clone().find_map(|choice| choice.place.as_ref()),
                    choices.clone().any(|choice| choice.trial),
                );
                match verdict {
                    Ok(Some(Breach { prescribed, adopted })) if !is_trial && self.rule_why(name).is_none() => lacking
                        .add(
                            report(self.must_explain(rule))(m::rule_broken(name, prescribed, adopted))
                                .at(place)
                                .hint(m::add_under("values", format!("{name} = {{ …, why = \"…\" }}"))),
                        ),
                    Ok(Some(breach)) if !is_trial && self.lends_reason_to_rule(name, rule) => problems.add(
                        warning(m::reason_serves_twice(name, breach.prescribed))
                            .at(place)
                            .hint(m::add_under("values", format!("{name} = {{ …, rule_why = \"…\" }}")))
                            .about(name)
                            .settled_by("why"),
                    ),
                    Err(found) if !found.iter().any(|problem| problem.key == Some(super::NEEDS_FILE)) => problems.add(
                        warning(m::rule_not_judged(&rule.prescribed, found.headline()))
                            .at(&rule.holds.place)
                            .about(name),
                    ),
                    _ => {}
                }
            }
            if !lacking.is_empty() && self.why(name).is_none() {
                problems.add(lacking.about(name).settled_by("why"));
            }
        }
        problems
    }
}

impl super::Study {
    /// A single value as someone else printed it.
    pub fn published(&self, name: &str, ties: Ties) -> Option<String> {
        let figure = self.case.published.iter().find(|printed| printed.name == name && printed.keys.is_empty())?.figure;
        Some(self.profile.values[name].format.with_decimals(0).fitting(figure).show(figure, ties))
    }

    /// Whether the case only repeats the figures that another document printed. Unless the case says so itself, this is
    /// true if it reads no file and has its result under `[published]`.
    pub fn is_transcription(&self) -> bool {
        if !self.release.knows_transcriptions() || self.consultation.is_some() {
            return false;
        }
        let case = &self.case;
        let has_result = || case.published.iter().any(|printed| printed.name == self.profile.results[0]);
        case.header.transcribed.unwrap_or_else(|| case.data.is_empty() && has_result())
    }
}
