//! The values of a study under one set of choices.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;

use super::departures::Verdict;
use super::grid::Point;
use super::solver::{Rounding, Solver};
use super::trials::Trials;
use super::{Computed, Dataset, Rule, Study};
use crate::case::{Choice, Choices, Entry};
use crate::diagnostic::{Diagnostic, Outcome, Problems, Severity, error};
use crate::formula::{Formula, Scalar, Scope, Trace, TypedRow, Value};
use crate::messages as m;
use crate::number::{DASH, Unit};
use crate::profile::{Profile, ROUNDING, TIES};

#[derive(Clone, Debug)]
pub(crate) struct Calculation {
    pub study: Arc<Study>,
    pub choices: Choices,
    pub rounding: Rounding,
    attempts: IndexMap<String, Outcome<Arc<Computed>>>,
    uses: IndexMap<String, Vec<String>>,
    /// The values and data that the results rest on, each after what it uses.
    pub(super) used: IndexSet<String>,
    /// Set by [`Self::sharing_among_trials`].
    pub(super) trials: Option<Arc<Trials>>,
    /// The verdict on each rule that has been judged, by the names of its value and of the rule.
    pub(super) judged: Arc<Mutex<BTreeMap<[String; 2], Verdict>>>,
}

impl Calculation {
    /// A value and all that its present rule uses, stopping at the other steps of the wizard.
    pub fn names_within_step(&self, name: &str) -> IndexSet<String> {
        reached([name.to_owned()], |name| {
            self.uses(name).iter().filter(|used| !self.profile().steps.contains(used)).cloned().collect()
        })
    }

    /// Calculates a study. This never fails: [`Self::problems`] reports whatever could not be computed.
    pub fn of(study: Study) -> Self {
        Self::after(study, None)
    }

    /// Calculates a study, reusing from an earlier calculation every value that has not changed.
    pub fn after(study: Study, earlier: Option<&Self>) -> Self {
        let choices = study.case.choices.clone();
        Self::run(Arc::new(study), choices, earlier)
    }

    /// The same study with other choices. Only what depends on them is computed again.
    pub fn vary(&self, changes: impl IntoIterator<Item = (String, Choice)>) -> Self {
        let mut choices = self.choices.clone();
        changes.into_iter().for_each(|(name, choice)| choice.set_in(&mut choices, name));
        Self::run(self.study.clone(), choices, Some(self))
    }

    /// The calculation with one entry changed.
    pub fn with_entry(&self, name: &str, entry: Entry) -> Self {
        self.vary([(name.into(), Choice::trial(entry))])
    }

    pub fn run(study: Arc<Study>, choices: Choices, earlier: Option<&Self>) -> Self {
        Self::run_at(None, study, choices, earlier)
    }

    pub(super) fn run_at(
        point: Option<Point<'_>>,
        study: Arc<Study>,
        choices: Choices,
        earlier: Option<&Self>,
    ) -> Self {
        let profile = &study.profile;
        if earlier.is_none() {
            study.preload(&needed_data(profile, &choices));
        }
        let mut solver = Solver::at(point, &study, &choices, earlier);
        let mut roots: Vec<&str> = vec![ROUNDING, TIES];
        let failed: Problems = profile.results.iter().filter_map(|name| solver.get(name).err()).collect();
        // An extra that fails is left out, unless it has a fault that is neither a missing input nor reported by a
        // result.
        let is_told = |found: &Diagnostic| found.severity == Severity::Missing || failed.has_message_of(found);
        let extras =
            profile.extras.iter().filter(|name| !solver.get(name).is_err_and(|problems| problems.iter().all(is_told)));
        roots.extend(profile.results.iter().chain(extras).map(String::as_str));
        let (rounding, attempts, uses) = (solver.rounding, solver.done, solver.uses);
        let used = with_dependencies(&uses, roots);
        Self { study, choices, rounding, attempts, uses, used, trials: None, judged: Arc::default() }
    }

    /// Returns a copy for many trials to start from. Each trial then reuses the values that other trials have computed.
    pub fn sharing_among_trials(&self) -> Self {
        Self { trials: (!self.study.withholds()).then(Arc::default), ..self.clone() }
    }

    /// The same study with other data too.
    pub fn vary_data(&self, data: Vec<(String, Value)>, changes: impl IntoIterator<Item = (String, Choice)>) -> Self {
        if data.is_empty() {
            return self.vary(changes);
        }
        let (mut study, mut choices) = (Study::clone(&self.study), self.choices.clone());
        let dataset =
            |value| Arc::new(Dataset { value, readings: Vec::new(), scale: None, warnings: Problems::default() });
        study.substitutes.extend(data.into_iter().map(|(name, value)| (name, dataset(value))));
        choices.extend(changes);
        Self::run(Arc::new(study), choices, Some(self))
    }

    /// A formula over this calculation's values and data.
    pub fn evaluate(&self, formula: &Formula) -> Outcome<Trace> {
        formula.evaluate(formula.place.text(), &mut Solver::new(&self.study, &self.choices, Some(self)))
    }

    /// One value under other choices, with nothing else computed.
    pub fn value_with(&self, name: &str, changes: impl IntoIterator<Item = (String, Choice)>) -> Option<Value> {
        let mut choices = self.choices.clone();
        choices.extend(changes);
        Solver::new(&self.study, &choices, Some(self)).get(name).ok()
    }

    pub fn number_with(&self, name: &str, changes: impl IntoIterator<Item = (String, Choice)>) -> Option<Decimal> {
        self.value_with(name, changes)?.number()
    }

    /// The same calculation with no rounding between its steps.
    pub fn unrounded(&self) -> Self {
        self.with_entry(ROUNDING, Entry::Method("none".into()))
    }

    /// Returns a solver that has tried to compute `name`. Any failure is recorded in its `done` map.
    fn solver_after(&self, name: &str) -> Solver<'_> {
        let mut solver = Solver::new(&self.study, &self.choices, Some(self));
        let _ = solver.get(name);
        solver
    }

    /// The same calculation, having also computed a value that the results may not need.
    pub fn also_computing(&self, name: &str) -> Self {
        let (solver, mut wider) = (self.solver_after(name), self.clone());
        wider.uses.extend(solver.uses);
        wider.attempts.extend(solver.done);
        wider
    }

    /// Any value, computed now if the results did not need it. Such a computation is not kept.
    pub fn get_or_compute(&self, name: &str) -> Outcome<Arc<Computed>> {
        let known = self.attempts.get(name).cloned().or_else(|| self.solver_after(name).done.swap_remove(name));
        known.unwrap_or_else(|| Err(error(m::unknown_value(name))))
    }

    pub fn profile(&self) -> &Profile {
        &self.study.profile
    }

    pub fn attempt(&self, name: &str) -> Option<&Outcome<Arc<Computed>>> {
        self.attempts.get(name)
    }

    pub fn is_used(&self, name: &str) -> bool {
        self.used.contains(name)
    }

    /// A value that was computed and that the results rest on.
    pub fn get(&self, name: &str) -> Option<&Arc<Computed>> {
        self.attempts.get(name).filter(|_| self.is_used(name))?.as_ref().ok()
    }

    /// Returns every computed value that the results rest on, each after the values that it uses.
    pub fn values(&self) -> impl Iterator<Item = (&str, &Arc<Computed>)> {
        self.used.iter().filter_map(|name| Some((name.as_str(), self.get(name)?)))
    }

    /// The data that the results rest on, in the profile's order.
    pub fn datasets(&self) -> Vec<(&str, Arc<Dataset>)> {
        let used = self.profile().data.keys().filter(|name| self.is_used(name));
        used.filter_map(|name| Some((name.as_str(), self.study.dataset(name).ok()?))).collect()
    }

    /// The names that a value asked for, even if it then failed.
    pub fn uses(&self, name: &str) -> &[String] {
        self.uses.get(name).map_or(&[], Vec::as_slice)
    }

    /// Whether a value or data can be had.
    pub fn is_available(&self, name: &str) -> bool {
        if self.profile().data.contains_key(name) {
            self.study.dataset(name).is_ok()
        } else {
            self.get_or_compute(name).is_ok()
        }
    }

    /// `name` and every value and data under it.
    pub fn rests_on(&self, name: &str) -> IndexSet<String> {
        with_dependencies(&self.uses, vec![name])
    }

    /// The results, and every value and data under them. What only an extra rests on is not among these.
    pub fn under_results(&self) -> IndexSet<String> {
        self.profile().results.iter().flat_map(|result| self.rests_on(result)).collect()
    }

    pub fn number(&self, name: &str) -> Option<Decimal> {
        self.get(name)?.value.number()
    }

    /// What decides a value under these choices, whether or not it can be computed.
    pub fn rule(&self, name: &str) -> Option<Rule> {
        Rule::of(self.profile().values.get(name)?, self.choices.get(name)).ok()
    }

    /// The rows of a value that the case types.
    pub fn typed_rows(&self, name: &str) -> &[TypedRow] {
        self.choices.get(name).map_or(&[], |choice| &choice.rows)
    }

    /// A single value as the document prints it.
    pub fn show(&self, name: &str) -> Option<String> {
        self.display(name, self.get(name)?)
    }

    /// Shows a single value as the document prints it, computing it now if the results did not need it.
    pub fn show_any(&self, name: &str) -> Option<String> {
        self.display(name, &*self.get_or_compute(name).ok()?)
    }

    /// Like [`Self::show_any`], but gives a dash where there is no single value to show.
    pub fn show_or_dash(&self, name: &str) -> String {
        self.show_any(name).unwrap_or_else(|| DASH.into())
    }

    pub fn display(&self, name: &str, computed: &Computed) -> Option<String> {
        match computed.value.scalar()? {
            Scalar::Text(option) if computed.format.unit == Unit::Choice => {
                Some(self.profile().values.get(name)?.methods.get(&**option)?.label.clone())
            }
            scalar => Some(scalar.show(&computed.format, self.rounding.ties)),
        }
    }

    /// Whether a value's formula is written out inside the equations that use it. A sealed value is never inlined,
    /// since a reader without the withheld file lacks its steps.
    pub fn is_inline(&self, name: &str) -> bool {
        self.get(name).is_some_and(|computed| {
            self.profile().values[name].inline
                && matches!(computed.rule, Rule::Standard(_))
                && computed.seal.is_none()
                && computed.value.scalar().is_some()
        })
    }
}

/// The roots and all that they use, each after what it uses.
pub(super) fn with_dependencies(uses: &IndexMap<String, Vec<String>>, roots: Vec<&str>) -> IndexSet<String> {
    fn visit<'a>(
        name: &'a str,
        uses: &'a IndexMap<String, Vec<String>>,
        entered: &mut IndexSet<&'a str>,
        found: &mut IndexSet<String>,
    ) {
        if entered.insert(name) {
            uses.get(name).into_iter().flatten().for_each(|used| visit(used, uses, entered, found));
            found.insert(name.into());
        }
    }
    let (mut entered, mut found) = (IndexSet::new(), IndexSet::new());
    roots.into_iter().for_each(|root| visit(root, uses, &mut entered, &mut found));
    found
}

/// The roots and every name that `next` leads to from them, the nearest first.
pub(crate) fn reached(roots: impl IntoIterator<Item = String>, next: impl Fn(&str) -> Vec<String>) -> IndexSet<String> {
    let (mut names, mut visited) = (roots.into_iter().collect::<IndexSet<String>>(), 0);
    while let Some(name) = names.get_index(visited) {
        names.extend(next(name));
        visited += 1;
    }
    names
}

/// The data that the chosen formulas mention, known before any is evaluated.
fn needed_data<'a>(profile: &'a Profile, choices: &Choices) -> Vec<&'a str> {
    let names = reached(profile.results.iter().chain(&profile.extras).cloned(), |name| {
        let rule = profile.values.get(name).and_then(|spec| Rule::of(spec, choices.get(name)).ok());
        let mentioned = rule.iter().filter_map(Rule::formula).flat_map(|formula| formula.tree.names());
        mentioned.map(|(name, _)| name.into()).collect()
    });
    profile.data.keys().filter(|name| names.contains(*name)).map(String::as_str).collect()
}
