//! What a profile declares so that a note can say how sure its result is, and what it is worth.

use std::sync::Arc;

use super::{Profile, ValueSpec};
use crate::formula::Formula;
use crate::text::fields::{Fields, Literal};

/// How the standard error of a value is found.
#[derive(Clone, Debug, Default)]
pub(crate) enum ErrorRule {
    #[default]
    None,
    /// The error comes from `mean_error` or `median_error`, whenever the value's formula is the mean or the median of a
    /// series.
    OfSummary,
    Formula(Arc<Formula>),
}

/// The defensible alternatives for a value, which the range of choices tries.
#[derive(Clone, Debug, Default)]
pub(crate) enum Offer {
    #[default]
    None,
    Methods,
    /// Each alternative is written as a case would write the value.
    Listed(Vec<Literal>),
}

/// The `error` of a value or of one of its methods, if it is a formula.
pub(super) fn read_error_formula(fields: &Fields<'_>) -> Option<Arc<Formula>> {
    let literal = fields.literal("error")?;
    fields.keep(Formula::parse(&literal.text, &literal.place)).map(Arc::new)
}

impl ValueSpec {
    pub(super) fn read_evidence(&mut self, fields: &Fields<'_>) {
        if fields.is_flag("error") {
            self.error = if fields.flag("error") == Some(true) { ErrorRule::OfSummary } else { ErrorRule::None };
        } else if let Some(formula) = read_error_formula(fields) {
            self.error = ErrorRule::Formula(formula);
        }
        if fields.is_flag("vary") {
            self.offer = if fields.flag("vary") == Some(true) { Offer::Methods } else { Offer::None };
        } else if let Some(listed) = fields.literals("vary") {
            self.offer = Offer::Listed(listed);
        }
    }

    pub(super) fn error_formulas(&self) -> impl Iterator<Item = &Arc<Formula>> {
        let of_value = if let ErrorRule::Formula(formula) = &self.error { Some(formula) } else { None };
        of_value.into_iter().chain(self.methods.values().filter_map(|method| method.error.as_ref()))
    }
}

impl Profile {
    /// The values that a case must type for the stake, and for nothing else.
    pub fn stake_inputs(&self) -> Vec<&str> {
        let Some(stake) = &self.stake else { return Vec::new() };
        let others = self.results.iter().chain(self.extras.iter().filter(|extra| *extra != stake));
        let needed_anyway = self.dependencies(others.map(String::as_str), &|_| false);
        let is_typed =
            |name: &&str| self.values.get(*name).is_some_and(|spec| spec.is_input() && spec.default.is_none());
        let under = self.dependencies([stake.as_str()], &|_| false);
        under.into_iter().filter(|name| is_typed(name) && !needed_anyway.contains(name)).collect()
    }
}
