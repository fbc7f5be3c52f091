//! Computing values on demand, each once, and taking over those that an earlier calculation already has.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use super::grid::Point;
use super::{Calculation, Computed, Rule, Study};
use crate::case::{Choices, Entry};
use crate::diagnostic::{Outcome, Problems, Span, error, warning};
use crate::formula::{Scalar, Scope, Trace, TypedRow, Value};
use crate::messages as m;
use crate::number::{Format, Ties, Unit};
use crate::profile::{ROUNDING, Range, TIES, ValueSpec};
use crate::snapshot::Role;
use crate::support::limits::CHAIN_LENGTH;
use crate::text::names::{fold, list, suggest};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rounding {
    pub each_step: bool,
    pub ties: Ties,
}

pub(super) struct Solver<'a> {
    pub study: &'a Study,
    choices: &'a Choices,
    earlier: Option<&'a Calculation>,
    /// The point of a grid, set while the solver computes one of many combinations that share their values.
    point: Option<Point<'a>>,
    pub rounding: Rounding,
    pub done: IndexMap<String, Outcome<Arc<Computed>>>,
    /// The names that each value asked for, even if it then failed.
    pub uses: IndexMap<String, Vec<String>>,
    stack: Vec<String>,
    steps: u64,
}

impl<'a> Solver<'a> {
    pub fn new(study: &'a Study, choices: &'a Choices, earlier: Option<&'a Calculation>) -> Self {
        Self::at(None, study, choices, earlier)
    }

    pub fn at(
        point: Option<Point<'a>>,
        study: &'a Study,
        choices: &'a Choices,
        earlier: Option<&'a Calculation>,
    ) -> Self {
        let mut solver = Self {
            point,
            study,
            choices,
            earlier: None,
            rounding: Rounding::default(),
            done: IndexMap::new(),
            uses: IndexMap::new(),
            stack: Vec::new(),
            steps: 0,
        };
        let mut is =
            |name: &str, option: &str| solver.get(name).is_ok_and(|value| value == Scalar::Text(option.into()).into());
        let rounding = Rounding {
            each_step: is(ROUNDING, "each_step"),
            ties: if is(TIES, "half_even") { Ties::ToEven } else { Ties::AwayFromZero },
        };
        let comparable = |earlier: &&Calculation| earlier.rounding == rounding && earlier.study.has_same_profile(study);
        Self { rounding, earlier: earlier.filter(comparable), ..solver }
    }

    fn value(&mut self, spec: &ValueSpec) -> Outcome<Arc<Computed>> {
        let name = &spec.name;
        if let Some(known) = self.done.get(name) {
            return known.clone();
        }
        if let Some(start) = self.stack.iter().position(|open| open == name) {
            let path = [&self.stack[start..], std::slice::from_ref(name)].concat().join(" → ");
            let set_at = self.stack[start..].iter().find_map(|member| self.choices.get(member)?.place.as_ref());
            return Err(error(m::cycle(path)).at(set_at).hint(m::cycle_hint()));
        }
        if self.stack.len() > CHAIN_LENGTH {
            return Err(error(m::chain_too_long(CHAIN_LENGTH)).at(&spec.place));
        }
        self.stack.push(name.clone());
        let outcome = self.known_at_point(name).unwrap_or_else(|| {
            let outcome = Rule::of(spec, self.choices.get(name))
                .and_then(|rule| self.compute(spec, rule))
                .or_else(|problems| self.fall_back(spec, problems))
                .map_err(|problems| problems.about(name));
            self.point.iter().for_each(|point| point.remember(name, &outcome));
            outcome
        });
        self.stack.pop();
        self.done.insert(name.clone(), outcome.clone());
        outcome
    }

    /// What another combination found for this value, under the same choices that reach it.
    fn known_at_point(&mut self, name: &str) -> Option<Outcome<Arc<Computed>>> {
        let point = self.point?;
        let known = point.recall(name)?;
        let inputs = known.iter().filter(|_| point.visits_inputs).flat_map(|computed| &computed.inputs);
        inputs.for_each(|(used, _)| drop(self.get(used)));
        Some(known)
    }

    /// Computes a value by its fallback method, if the default method failed only for lack of inputs. If the fallback
    /// lacks inputs too, the default's problems are reported.
    fn fall_back(&mut self, spec: &ValueSpec, problems: Problems) -> Outcome<Arc<Computed>> {
        let is_unchosen =
            self.choices.get(&spec.name).is_none_or(|choice| choice.entry == Entry::Standard && choice.rows.is_empty());
        let method = spec.fallback_method.as_ref().filter(|_| is_unchosen && problems.only_missing());
        let Some((name, method)) = method.and_then(|name| spec.methods.get_key_value(name)) else {
            return Err(problems);
        };
        let asked = self.uses.swap_remove(&spec.name).unwrap_or_default();
        self.compute(spec, Rule::Method(name.clone(), method.formula.clone())).map_err(|other| {
            if !other.only_missing() {
                return other;
            }
            self.uses.insert(spec.name.clone(), asked);
            problems
        })
    }

    /// The earlier result, or another trial's, if its rule and everything it used are unchanged.
    fn reusable_result(&mut self, name: &str, rule: &Rule) -> Option<Arc<Computed>> {
        let earlier = self.earlier.filter(|_| rule.formula().is_some())?;
        let previous = earlier.attempt(name).and_then(|attempt| attempt.as_ref().ok()).cloned();
        let others = earlier.trials.iter().flat_map(|trials| trials.variants(name));
        previous.into_iter().chain(others).find(|known| {
            known.rule == *rule
                && known.inputs.iter().all(|(used, then)| self.get(used).is_ok_and(|now| now.is_identical(then)))
        })
    }

    fn compute(&mut self, spec: &ValueSpec, rule: Rule) -> Outcome<Arc<Computed>> {
        let name = &spec.name;
        if let Some(known) = self.reusable_result(name, &rule) {
            return Ok(known);
        }
        self.uses.swap_remove(name);
        let steps_before = self.steps;
        let computed = match rule.clone() {
            Rule::Default(value) | Rule::Typed(value) => self.round_and_check(spec, rule, Trace::leaf(value)),
            Rule::Standard(formula) | Rule::Method(_, formula) | Rule::Custom(formula) => {
                match formula.evaluate(name, self) {
                    Err(problems) if self.read_absent_rows(name) => {
                        self.recall_stated(spec, (rule, &formula), problems)
                    }
                    evaluated => {
                        let outcome = evaluated.and_then(|trace| self.round_and_check(spec, rule, trace));
                        self.seal_if_withheld(spec, &formula, outcome)
                    }
                }
            }
        };
        let computed = Arc::new(computed?);
        // A value that spent steps is not shared among trials, so that their order cannot affect the limit on steps.
        let trials = self.earlier.and_then(|earlier| earlier.trials.as_ref()).filter(|_| self.steps == steps_before);
        trials.into_iter().for_each(|trials| trials.remember(name, &computed));
        Ok(computed)
    }

    /// Rounds what a rule gave, and checks its kind and its range.
    fn round_and_check(&mut self, spec: &ValueSpec, rule: Rule, trace: Trace) -> Outcome<Computed> {
        let name = &spec.name;
        let place = self
            .place(name)
            .or_else(|| rule.formula().map(|formula| formula.place.clone()))
            .unwrap_or_else(|| spec.place.clone());
        let mut format = spec.format.clone();
        let value = match (trace.value.number(), rule.formula()) {
            (Some(typed), None) => {
                format = format.fitting(typed);
                trace.value.clone()
            }
            (Some(number), _) if self.rounding.each_step && format.unit.is_rate() => {
                format.round(number, self.rounding.ties).into()
            }
            (None, Some(_)) if self.rounding.each_step && format.unit.is_rate() && spec.is_rounded_by_row() => trace
                .value
                .map_numbers(&|number| Some(format.round(number, self.rounding.ties)))
                .unwrap_or(Scalar::Blank.into()),
            _ => trace.value.clone(),
        };
        let mut warnings = check_kind_and_range(spec, &format, &value).at(&place);
        warnings.add(absent_rows(name, self.choices.get(name).map_or(&[], |choice| &choice.rows), &value));
        if let Some(formula) = rule.formula() {
            warnings.add(trace.holes(&formula.tree));
        }
        let used = self.uses.get(name).cloned().unwrap_or_default();
        let inputs = used.into_iter().filter_map(|used| Some((used.clone(), self.get(&used).ok()?))).collect();
        warnings.clone().or(Computed { rule, trace, value, format, inputs, warnings, seal: None, is_stated: false })
    }
}

impl Scope for Solver<'_> {
    fn get(&mut self, name: &str) -> Outcome<Value> {
        if let Some(user) = self.stack.last() {
            let uses = self.uses.entry(user.clone()).or_default();
            if !uses.iter().any(|used| used == name) {
                uses.push(name.into());
            }
        }
        let profile = &self.study.profile;
        match profile.values.get(name) {
            Some(spec) => match self.value(spec)? {
                computed if computed.is_stated && computed.has_sealed_rows() => Err(self.absent_rows_error(name)),
                computed => Ok(computed.value.clone()),
            },
            None if profile.data.contains_key(name) => self.study.dataset(name).map(|dataset| dataset.value.clone()),
            None => Err(error(m::unknown_value(name)).hint(suggest(name, profile.names()))),
        }
    }

    fn spend(&mut self, steps: u64) -> u64 {
        self.steps += steps;
        self.steps
    }

    fn origin(&self, name: &str) -> Option<Span> {
        let (mut names, mut next) = (IndexSet::from([name]), 0);
        while let Some(&name) = names.get_index(next) {
            if let Some(place) = self.place(name) {
                return Some(place);
            }
            names.extend(self.uses.get(name).into_iter().flatten().map(String::as_str));
            next += 1;
        }
        None
    }

    fn place(&self, name: &str) -> Option<Span> {
        let chosen = self.choices.get(name).and_then(|choice| choice.place.clone());
        chosen.or_else(|| self.study.case.data.get(name).map(|data| data.place.clone()))
    }
}

impl Study {
    fn has_same_profile(&self, other: &Self) -> bool {
        let files = |study: &'_ Self| -> Vec<_> {
            study
                .snapshot
                .inputs
                .values()
                .filter(|input| input.role == Role::Profile)
                .map(|input| input.bytes.clone())
                .collect()
        };
        Arc::ptr_eq(&self.profile, &other.profile)
            || files(self) == files(other) && self.profile.added_formats().eq(other.profile.added_formats())
    }
}

/// An error for each typed row that the value does not have.
fn absent_rows(name: &str, rows: &[TypedRow], value: &Value) -> Problems {
    let absent = |row: &TypedRow| {
        let (last, outer) = row.keys.split_last()?;
        let column = match (value, outer.first()) {
            (Value::Panel(panel), Some(key)) => panel.get(key).ok_or((key, panel.names())),
            _ => Ok(value.column()?),
        };
        let (key, known) = match column {
            Ok(found) if (0..found.len()).any(|row| fold(&found.keys.show(row)) == fold(last)) => return None,
            Ok(found) => (last, (0..found.len()).map(|row| found.keys.show(row).into()).collect()),
            Err(absent) => absent,
        };
        Some(error(m::no_such_typed_row(name, key)).at(&row.place).hint(m::known_names(list(known))))
    };
    rows.iter().filter_map(absent).collect()
}

/// Errors for a value of the wrong kind or outside its valid range, and a warning outside the usual one.
pub(super) fn check_kind_and_range(spec: &ValueSpec, format: &Format, value: &Value) -> Problems {
    let unit = spec.format.unit;
    let wanted = match value.scalar() {
        Some(Scalar::Date(_)) if unit.is_date() => None,
        Some(Scalar::Number(_)) if unit.is_numeric() => None,
        Some(Scalar::Text(option)) if unit == Unit::Text || spec.methods.contains_key(&**option) => None,
        None => None,
        Some(_) if unit.is_date() => Some(m::a_date()),
        Some(_) if unit.is_numeric() => Some(m::a_number()),
        Some(_) => Some(m::a_text()),
    };
    if let Some(wanted) = wanted {
        return error(m::wrong_result(&spec.name, wanted, value.describe()));
    }
    let columns = value.columns();
    let numbers = || {
        value
            .number()
            .into_iter()
            .chain(columns.iter().flat_map(|column| column.cells.iter().filter_map(Scalar::number)))
    };
    let outside = |range: &Range| {
        numbers()
            .find(|number| !range.contains(*number))
            .map(|number| (format.show(number, Ties::default()), range.describe(&spec.format)))
    };
    match (outside(&spec.valid), outside(&spec.usual)) {
        (Some((shown, range)), _) => error(m::outside_valid(&spec.name, shown, range)),
        (_, Some((shown, range))) => {
            warning(m::outside_usual(&spec.name, shown, range)).hint(m::check_unit_and_source())
        }
        _ => Problems::default(),
    }
}
