//! Noting what a sealed value gave, and recalling it where the file is not at hand.

use std::sync::Arc;

use indexmap::IndexSet;

use super::{NEEDS_FILE, digest, short_hash};
use crate::diagnostic::{Outcome, Problems, error, missing};
use crate::engine::solver::{Solver, check_kind_and_range};
use crate::engine::{Computed, Rule};
use crate::formula::{Column, Formula, Scalar, Scope, Trace, Value};
use crate::messages as m;
use crate::number::Ties;
use crate::profile::ValueSpec;
use crate::snapshot::{Gives, Statement};

/// The text that a statement gives for a name that could not be computed or read.
const UNAVAILABLE: &str = "unavailable";

impl Statement {
    /// Returns the hash that represents this value's rows in the statements of the values that read them.
    fn seal(&self) -> String {
        let given = self.given.iter().map(|(name, digest)| format!("\n{name}={digest}"));
        short_hash(
            &[self.formula.clone(), self.rounded.clone().unwrap_or_default()]
                .into_iter()
                .chain(given)
                .collect::<String>(),
        )
    }
}

impl Computed {
    /// Whether it is a column or a panel that comes from withheld rows.
    pub fn has_sealed_rows(&self) -> bool {
        self.seal.is_some() && self.value.scalar().is_none()
    }

    /// Returns the text that represents this value in a statement.
    pub(super) fn digest(&self) -> String {
        self.seal.clone().filter(|_| self.has_sealed_rows()).unwrap_or_else(|| digest(&self.value))
    }
}

fn no_rows() -> Value {
    Column::named([]).into()
}

fn parse_stated(spec: &ValueSpec, text: &str) -> Option<Scalar> {
    match spec.format.unit {
        _ if text.is_empty() => Some(Scalar::Blank),
        unit if unit.is_numeric() => text.parse().ok().map(Scalar::Number),
        unit if unit.is_date() => text.parse().ok().map(Scalar::Date),
        _ => Some(Scalar::Text(text.into())),
    }
}

impl Solver<'_> {
    fn computed(&self, name: &str) -> Option<&Arc<Computed>> {
        self.done.get(name)?.as_ref().ok()
    }

    fn asked_by(&self, name: &str) -> Vec<String> {
        self.uses.get(name).cloned().unwrap_or_default()
    }

    /// Whether the formula of `name` came upon rows that are not at hand.
    pub(in crate::engine) fn read_absent_rows(&self, name: &str) -> bool {
        let is_absent = |used: &String| {
            self.study.lacks_withheld_file(used)
                || self.computed(used).is_some_and(|computed| computed.is_stated && computed.has_sealed_rows())
        };
        self.uses.get(name).is_some_and(|uses| uses.iter().any(is_absent))
    }

    /// Makes the error for a formula that reads absent rows. `name` is the data, or a value computed from them.
    pub(in crate::engine) fn absent_rows_error(&self, name: &str) -> Problems {
        self.study.needs_files_error(name, &crate::engine::calculation::with_dependencies(&self.uses, vec![name]))
    }

    fn digest_of(&mut self, name: &str) -> String {
        let value = self.get(name);
        match self.computed(name) {
            Some(computed) => computed.digest(),
            None if self.study.is_confidential(name) => self.study.data_digest(name),
            None => value.map_or_else(|_| UNAVAILABLE.into(), |value| digest(&value)),
        }
    }

    fn statement(&mut self, spec: &ValueSpec, formula: &Formula, gives: Gives) -> Statement {
        let rounded = (self.rounding.each_step && spec.format.unit.is_rate())
            .then(|| if self.rounding.ties == Ties::ToEven { "half_even" } else { "half_away" }.into());
        let given = self.asked_by(&spec.name).into_iter().map(|used| (used.clone(), self.digest_of(&used))).collect();
        Statement { name: spec.name.clone(), formula: formula.tree.to_string(), given, rounded, gives }
    }

    /// Notes the outcome of a formula, if it read withheld rows.
    pub(in crate::engine) fn seal_if_withheld(
        &mut self,
        spec: &ValueSpec,
        formula: &Formula,
        outcome: Outcome<Computed>,
    ) -> Outcome<Computed> {
        let is_withheld = |used: &String| {
            self.study.is_confidential(used) || self.computed(used).is_some_and(|computed| computed.has_sealed_rows())
        };
        if !self.uses.get(&spec.name).is_some_and(|uses| uses.iter().any(is_withheld)) {
            return outcome;
        }
        let gives = match &outcome {
            Ok(computed) => computed.value.scalar().map_or(Gives::Rows, |scalar| Gives::Value(scalar.to_string())),
            Err(problems) if problems.only_missing() => Gives::Missing,
            Err(_) => Gives::Error,
        };
        let statement = self.statement(spec, formula, gives);
        let seal = Some(statement.seal());
        self.study.ledger.record_value(statement);
        outcome.map(|computed| Computed { seal, ..computed })
    }

    /// Makes a statement from a manifest that has only results. Such a manifest does not say which names a formula
    /// read, so every available name that the formula mentions is counted.
    fn statement_from_results(&mut self, spec: &ValueSpec, formula: &Formula) -> Option<Statement> {
        let gives = self.study.ledger.assumption(&spec.name)?;
        self.uses.swap_remove(&spec.name);
        let mut names: IndexSet<String> = formula.tree.names().into_iter().map(|(name, _)| name.into()).collect();
        names
            .retain(|name| self.get(name).err().iter().flat_map(Problems::iter).all(|one| one.key == Some(NEEDS_FILE)));
        self.uses.insert(spec.name.clone(), names.into_iter().collect());
        Some(self.statement(spec, formula, gives))
    }

    /// What a manifest states for a formula that stopped at absent rows, with these `problems`.
    pub(in crate::engine) fn recall_stated(
        &mut self,
        spec: &ValueSpec,
        (rule, formula): (Rule, &Formula),
        problems: Problems,
    ) -> Outcome<Computed> {
        let (name, ledger) = (&spec.name, self.study.ledger.clone());
        let (so_far, mentioned) = (self.statement(spec, formula, Gives::Rows), formula.tree.names());
        let is_of_this = |stated: &&Statement| {
            (&stated.name, &stated.formula, &stated.rounded) == (name, &so_far.formula, &so_far.rounded)
                && so_far.given.iter().all(|pair| stated.given.contains(pair))
                && stated.given.iter().all(|(used, _)| mentioned.iter().any(|(mention, _)| mention == used))
        };
        // Past a condition on withheld rows, only the statement tells which names the formula went on to read.
        let found = ledger.known().values.iter().filter(is_of_this).find(|stated| {
            self.uses.swap_remove(name);
            stated.given.iter().all(|(used, then)| self.digest_of(used) == *then)
        });
        let Some(statement) = found.cloned().or_else(|| self.statement_from_results(spec, formula)) else {
            self.uses.insert(name.clone(), so_far.given.into_iter().map(|(used, _)| used).collect());
            problems.filtered(|found| found.key != Some(NEEDS_FILE)).or(())?;
            let unanswered = self.absent_rows_error(name).at(&self.origin(name));
            ledger.record_unanswered(&unanswered);
            return Err(unanswered);
        };
        ledger.record_value(statement.clone());
        let (mut inputs, mut failures) = (Vec::new(), Problems::default());
        for (used, _) in &statement.given {
            let value = self.get(used).map_err(|failed| failed.filtered(|found| found.key != Some(NEEDS_FILE)));
            inputs.push((used.clone(), failures.keep(value).unwrap_or_else(no_rows)));
        }
        failures.or(())?;
        let value = match &statement.gives {
            Gives::Value(text) => parse_stated(spec, text).ok_or_else(|| error(m::broken_manifest(name)))?.into(),
            Gives::Rows => no_rows(),
            Gives::Missing => return Err(missing(m::stated_as_failing(name))),
            Gives::Error => return Err(error(m::stated_as_failing(name))),
        };
        let (format, seal, trace) = (spec.format.clone(), Some(statement.seal()), Trace::leaf(Scalar::Blank));
        let warnings = check_kind_and_range(spec, &format, &value).into_warnings()?;
        Ok(Computed { rule, trace, value, format, inputs, warnings, seal, is_stated: true })
    }
}
