//! How a profile that extends another changes the rule of a value that it inherits.

use std::sync::Arc;

use super::evidence::read_error_formula;
use super::value::{Method, amend};
use super::{ErrorRule, ValueSpec};
use crate::diagnostic::{Outcome, error};
use crate::formula::{Formula, STANDARD, Scalar};
use crate::messages as m;
use crate::text::fields::{Fields, Literal};
use crate::text::names::suggest;

/// The keys that change how a value is set.
const RULE_KEYS: [&str; 5] = ["default", "formula", "default_method", "input", "each"];

impl ValueSpec {
    /// A formula in place of this value's rule, in which `standard` stands for that rule.
    pub fn replacement(&self, literal: &Literal) -> Outcome<Formula> {
        let formula = Formula::replacing(&literal.text, &literal.place, &self.frame)?;
        let Some((_, range)) = formula.tree.names().into_iter().find(|(name, _)| *name == STANDARD) else {
            return Ok(formula);
        };
        let method = self.default_method.as_ref().and_then(|name| self.methods.get(name)).map(|method| &method.formula);
        let standard = match (self.formula.as_ref().or(method), &self.default) {
            (Some(rule), _) => rule.tree.clone(),
            (_, Some(default)) => default.as_tree(self.format.unit.is_rate()),
            _ => {
                let problem = error(m::no_standard_rule(&self.name)).hint(m::no_standard_rule_hint());
                return Err(problem.at(&formula.place_of(range)));
            }
        };
        formula.with_standard(&standard, self.frame.indices())
    }

    /// Returns the last layer that changed how the value is set, either by its rule or by the formula of `method`.
    pub fn layer_under(&self, method: Option<&str>) -> usize {
        method.and_then(|name| self.methods.get(name)).map_or(0, |method| method.layer).max(self.rule_layer)
    }

    /// Drops the base profile's description of the rule, if `fields` are about to replace that rule.
    pub(super) fn forget_description(&mut self, fields: &Fields<'_>, layer: usize) {
        if RULE_KEYS.iter().any(|key| fields.has(key)) {
            self.forget_rule(layer);
            self.place = fields.place.clone();
            if fields.has("formula") || fields.has("methods") {
                self.forget_formula();
            }
        }
    }

    pub(super) fn forget_rule(&mut self, layer: usize) {
        (self.rule_layer, self.assumption) = (layer, false);
        self.source.clear();
        self.how.clear();
    }

    /// Drops the base profile's description of the formula. No prose describes the new formula, so it is shown as an
    /// equation.
    pub(super) fn forget_formula(&mut self) {
        (self.described, self.inline, self.working) = (false, false, false);
        self.help.clear();
        if matches!(self.error, ErrorRule::Formula(_)) {
            self.error = ErrorRule::OfSummary;
        }
    }

    /// Amends the rule of an inherited value. Unlike an included value, it keeps its indices and the methods that
    /// `fields` do not name.
    pub(super) fn amend_rule(&mut self, fields: &Fields<'_>, default: Option<Scalar>, layer: usize) {
        let inherited = self.clone();
        let formula =
            |fields: &Fields<'_>| fields.keep(inherited.replacement(&fields.literal("formula")?)).map(Arc::new);
        if fields.flag("input") == Some(true) || fields.has("formula") || fields.has("default") {
            (self.default, self.formula) = (default, formula(fields));
            (self.default_method, self.fallback_method) = (None, None);
            self.methods.clear();
        } else if fields.has("default_method") {
            (self.default, self.formula) = (None, None);
        }
        for (name, entry) in fields.named_tables_or_false("methods") {
            let Some(entry) = entry else {
                if self.methods.shift_remove(name).is_none() {
                    fields.report(error(m::unknown_method(&self.name, name)).hint(suggest(name, self.methods.keys())));
                }
                continue;
            };
            let new_formula = formula(&entry);
            let old = self.methods.get(name).cloned();
            let layer = if new_formula.is_some() { layer } else { old.as_ref().map_or(layer, |old| old.layer) };
            // A method's label and help describe its formula, so they are not kept when the formula is replaced.
            let kept = old.filter(|_| new_formula.is_none());
            let label = entry.text("label").or_else(|| Some(kept.as_ref()?.label.clone()));
            match (label, new_formula.or_else(|| Some(kept.as_ref()?.formula.clone()))) {
                (Some(label), Some(formula)) => {
                    let (help, reading, caveat, error) =
                        kept.map(|old| (old.help, old.reading, old.caveat, old.error)).unwrap_or_default();
                    let mut method = Method { label, help, formula, reading, caveat, error, layer };
                    amend(&mut method.caveat, entry.text("caveat"));
                    amend(&mut method.error, read_error_formula(&entry).map(Some));
                    amend(&mut method.help, entry.text("help"));
                    amend(&mut method.reading, entry.flag("reading"));
                    self.methods.insert(name.into(), method);
                    entry.finish();
                }
                (None, _) => entry.report(error(m::key_required("label", name))),
                _ if !entry.has("formula") => entry.report(error(m::key_required("formula", name))),
                _ => {}
            }
        }
        // A profile that sets the default method has settled the open point, so the inherited readings become
        // departures.
        if fields.has("default_method") {
            self.methods.values_mut().filter(|method| method.layer < layer).for_each(|method| method.reading = false);
        }
        self.read_chosen_methods(fields);
        for slot in [&mut self.default_method, &mut self.fallback_method] {
            slot.take_if(|name| !self.methods.contains_key(name));
        }
    }
}
