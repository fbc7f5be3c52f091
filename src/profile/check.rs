//! What can be known to be wrong with a profile before any case uses it.

use super::Profile;
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::formula::Formula;
use crate::messages as m;
use crate::text::names::suggest;

impl Profile {
    pub(super) fn check(&self, file: &Span) -> Outcome<()> {
        let mut problems = Problems::default();
        for (key, absent) in [("title", self.title.is_empty()), ("results", self.results.is_empty())] {
            if absent {
                problems.add(error(m::key_required(key, &file.source.name)).at(file));
            }
        }
        for name in
            self.results.iter().chain(&self.extras).chain(&self.steps).filter(|name| !self.values.contains_key(*name))
        {
            problems
                .add(error(m::unknown_value(name)).at(self.listed.get(name)).hint(suggest(name, self.values.keys())));
        }
        for name in self.workbook.values().flatten().filter(|name| !self.knows(name)) {
            problems.add(error(m::unknown_value(name)).at(self.listed.get(name)).hint(suggest(name, self.names())));
        }
        for value in self.values.values() {
            if let Some(replacement) =
                value.replaced_by.as_ref().filter(|replacement| !self.values.contains_key(*replacement))
            {
                problems.add(
                    error(m::unknown_value(replacement))
                        .at(&value.place)
                        .hint(suggest(replacement, self.values.keys())),
                );
            }
        }
        for data in self.data.values().filter(|data| self.values.contains_key(&data.name)) {
            problems.add(error(m::value_and_data(&data.name)).at(&data.place));
        }
        for formula in self.values.values().flat_map(|value| value.formulas().chain(value.error_formulas())) {
            problems.keep(self.check_names(formula));
        }
        for rule in self.values.values().flat_map(|value| value.rules.values()) {
            rule.formulas().for_each(|formula| _ = problems.keep(self.check_names(formula)));
            for (input, formula) in &rule.restore {
                problems.keep(self.check_names(formula));
                if !self.values.contains_key(input) {
                    let unknown = error(m::unknown_value(input)).at(&formula.place);
                    problems.add(unknown.hint(suggest(input, self.values.keys())));
                }
            }
        }
        self.approval.values().for_each(|condition| _ = problems.keep(self.check_names(condition)));
        problems.or(())
    }

    pub fn check_names(&self, formula: &Formula) -> Outcome<()> {
        let mut problems = Problems::default();
        for (name, range) in formula.tree.names().into_iter().filter(|(name, _)| !self.knows(name)) {
            problems.add(error(m::unknown_value(name)).at(&formula.place_of(range)).hint(suggest(name, self.names())));
        }
        problems.or(())
    }
}
