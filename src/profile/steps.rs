//! Which values the wizard asks about, and what each of them gathers.

use indexmap::IndexSet;

use super::{Profile, ROUNDING, TIES};
use crate::formula::Formula;

impl Profile {
    /// Every name that `roots` can rest on under any method, inputs first. `stop` names are not looked into.
    pub(super) fn dependencies<'a>(
        &'a self,
        roots: impl IntoIterator<Item = &'a str>,
        stop: &dyn Fn(&str) -> bool,
    ) -> IndexSet<&'a str> {
        let mut found = IndexSet::new();
        let mut entered: IndexSet<&str> = IndexSet::new();
        let mut pending: Vec<(&str, bool)> = roots.into_iter().map(|root| (root, false)).collect();
        pending.reverse();
        while let Some((name, leaving)) = pending.pop() {
            if leaving {
                found.insert(name);
            } else if entered.insert(name) {
                pending.push((name, true));
                let formulas =
                    self.values.get(name).filter(|_| !stop(name)).into_iter().flat_map(|value| value.formulas());
                let uses: Vec<&str> = formulas.flat_map(|formula| formula.tree.names()).map(|(name, _)| name).collect();
                pending.extend(uses.into_iter().rev().map(|name| (name, false)));
            }
        }
        found
    }

    /// Every value and data name that the results and extras can rest on.
    pub fn reachable(&self) -> IndexSet<&str> {
        self.dependencies(self.results.iter().chain(&self.extras).map(String::as_str).chain([ROUNDING, TIES]), &|_| {
            false
        })
    }

    /// Every name that the results alone can rest on.
    pub fn names_under_results(&self) -> IndexSet<&str> {
        self.dependencies(self.results.iter().map(String::as_str), &|_| false)
    }

    /// The inputs, choices and data that a formula needs and that have no step of their own.
    pub fn needs<'a>(&'a self, formula: &'a Formula) -> Vec<&'a str> {
        self.needs_of(formula.tree.names().into_iter().map(|(name, _)| name))
    }

    fn needs_of<'a>(&'a self, names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
        let is_step = |name: &str| self.steps.iter().any(|step| step == name);
        let asked = |name: &&str| !is_step(name) && self.values.get(*name).is_none_or(|value| value.formula.is_none());
        self.dependencies(names, &is_step).into_iter().filter(asked).collect()
    }

    /// Adds a step for each value that reads data which no step asks for. An extending profile can leave such a gap.
    fn add_steps_for_inherited_gaps(&mut self, declared: &[String]) {
        for name in declared.iter().filter(|_| self.layers.len() > 1) {
            let formulas = self.steps.iter().flat_map(|step| self.values[step].formulas());
            let gathered: Vec<&str> = formulas.flat_map(|formula| self.needs(formula)).collect();
            let mut read = self.values[name].formulas().flat_map(|formula| formula.tree.names());
            if read.any(|(data, _)| self.data.contains_key(data) && !gathered.contains(&data)) {
                self.steps.push(name.clone());
            }
        }
    }

    /// Adds a step for whatever the listed steps leave unasked, so that the wizard can finish any case.
    pub(super) fn complete_steps(&mut self) {
        let reachable: Vec<String> = self.reachable().into_iter().map(String::from).collect();
        let declared: Vec<String> = self
            .values
            .keys()
            .filter(|name| reachable.contains(name) && ![ROUNDING, TIES].contains(&name.as_str()))
            .cloned()
            .collect();
        let reads_data = |formula: &Formula| formula.tree.names().iter().any(|(name, _)| self.data.contains_key(*name));
        let listed = !self.steps.is_empty();
        let natural = |name: &&String| {
            !listed
                && (!self.values[*name].methods.is_empty()
                    || self.values[*name].formulas().any(|formula| reads_data(formula)))
        };
        let natural: Vec<String> = declared.iter().filter(natural).cloned().collect();
        self.steps.extend(natural);
        self.add_steps_for_inherited_gaps(&declared);
        let formulas = self.steps.iter().flat_map(|step| self.values[step].formulas());
        let gathered: Vec<&str> = formulas.flat_map(|formula| self.needs(formula)).collect();
        // The screen that shows what the result is worth asks for the stake's inputs.
        let gathered = [gathered, self.stake_inputs()].concat();
        let unasked = |name: &&String| {
            self.values[*name].formula.is_none() && !self.steps.contains(name) && !gathered.contains(&name.as_str())
        };
        let unasked: Vec<String> = declared.iter().filter(unasked).cloned().collect();
        self.steps.extend(unasked);
        if !listed {
            self.steps.sort_by_key(|step| self.values.get_index_of(step));
        }
        self.steps.extend(
            [ROUNDING, TIES]
                .map(String::from)
                .into_iter()
                .filter(|name| !self.steps.contains(name))
                .collect::<Vec<_>>(),
        );
    }
}
