//! What decides a value, once the case's choice is set over the profile.

use std::sync::Arc;

use crate::case::{Choice, Entry};
use crate::diagnostic::{Outcome, Span, error, missing};
use crate::formula::{Formula, Scalar, TypedRow};
use crate::messages as m;
use crate::profile::ValueSpec;
use crate::snapshot::CASE_FILE;
use crate::text::names::list;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Rule {
    Default(Scalar),
    Typed(Scalar),
    /// The profile's only formula.
    Standard(Arc<Formula>),
    Method(String, Arc<Formula>),
    /// The case's own formula.
    Custom(Arc<Formula>),
}

impl Rule {
    pub fn of(spec: &ValueSpec, choice: Option<&Choice>) -> Outcome<Self> {
        let method =
            |name: &String| spec.methods.get(name).map(|method| Self::Method(name.clone(), method.formula.clone()));
        let rule = match choice.map_or(&Entry::Standard, |choice| &choice.entry) {
            Entry::Invalid(problems) => return Err(problems.clone()),
            Entry::Typed(value) => Some(Self::Typed(value.clone())),
            Entry::Formula(formula) => Some(Self::Custom(formula.clone())),
            Entry::Method(name) => method(name),
            Entry::Standard => (spec.default.clone().map(Self::Default))
                .or_else(|| spec.formula.clone().map(Self::Standard))
                .or_else(|| spec.default_method.as_ref().and_then(method)),
        };
        let rule = rule.ok_or_else(|| {
            let example = match spec.format.unit {
                unit if unit.is_date() && spec.name.ends_with("_from") => "2012-07-01",
                unit if unit.is_date() => "2017-06-30",
                unit if unit.is_rate() => "\"4,80%\"",
                _ => "\"…\"",
            };
            let problem = missing(m::value_missing(&spec.name, &spec.label)).at(&Span::file(CASE_FILE));
            let methods = (!spec.methods.is_empty()).then(|| m::or_choose_method(list(spec.methods.keys())));
            problem.hint(m::add_under("values", format!("{} = {example}", spec.name))).hint(methods)
        })?;
        match choice.map(|choice| &choice.rows[..]) {
            Some(rows @ [_, ..]) => rule.with_typed_rows(spec, rows),
            _ => Ok(rule),
        }
    }

    /// Applies typed rows to the rule. They make it a custom rule, unless the methodology carries them from note to
    /// note.
    fn with_typed_rows(self, spec: &ValueSpec, rows: &[TypedRow]) -> Outcome<Self> {
        let typed = self.formula().and_then(|formula| formula.with_typed_rows(rows, spec.format.unit.is_rate()));
        let unfit = || error(m::rows_do_not_fit(&spec.name)).at(&rows[0].place).hint(m::rows_do_not_fit_hint());
        let typed = Arc::new(typed.ok_or_else(unfit)?);
        Ok(match self {
            Self::Standard(_) if spec.carried => Self::Standard(typed),
            Self::Method(name, _) if spec.carried => Self::Method(name, typed),
            _ => Self::Custom(typed),
        })
    }

    pub fn formula(&self) -> Option<&Arc<Formula>> {
        match self {
            Self::Default(_) | Self::Typed(_) => None,
            Self::Standard(formula) | Self::Method(_, formula) | Self::Custom(formula) => Some(formula),
        }
    }

    pub fn method(&self) -> Option<&str> {
        match self {
            Self::Method(name, _) => Some(name),
            _ => None,
        }
    }

    /// Whether it is the profile's own way: its default, or a typed value where it has no rule at all.
    pub fn is_standard_of(&self, spec: &ValueSpec) -> bool {
        !self.differs_from(spec)
            && (spec.methods.is_empty() || self.method() == spec.default_method.as_deref() && self.method().is_some())
    }

    /// Whether the rule departs from the methodology. A method that is another reading of an open point does not, nor
    /// does typing a value that an earlier act settled.
    pub fn departs_from(&self, spec: &ValueSpec) -> bool {
        let is_reading = self.method().is_some_and(|method| spec.methods[method].reading);
        let is_settled = spec.settled && matches!(self, Self::Typed(_));
        self.differs_from(spec) && !is_reading && !is_settled
    }

    /// Whether the rule differs from the profile's default. If there is no default, only a custom formula or a value
    /// that the case added counts as different.
    fn differs_from(&self, spec: &ValueSpec) -> bool {
        match (self, Self::of(spec, None)) {
            (Self::Typed(typed), Ok(Self::Default(default))) => *typed != default,
            (Self::Custom(formula), Ok(standard)) => standard.formula() != Some(formula),
            (Self::Standard(_), Ok(Self::Standard(_))) => false,
            (Self::Method(method, _), Ok(Self::Method(standard, _))) => *method != standard,
            (_, Ok(standard)) => *self != standard,
            (_, Err(_)) => spec.added || matches!(self, Self::Custom(_)),
        }
    }
}
