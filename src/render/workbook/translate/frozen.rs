//! The inputs that the workbook's constants rest on. Changing such an input in the workbook would not have the same
//! effect as changing it in the case.

use std::collections::{BTreeMap, BTreeSet};

use crate::engine::Calculation;
use crate::formula::{Expr, Node};
use crate::profile::DataKind;

pub(in crate::render::workbook) struct Frozen<'a> {
    pub(super) calculation: &'a Calculation,
    /// For each value, the names that its constants rest on. A table's column is `table.column`.
    pub(super) held: BTreeMap<String, BTreeSet<String>>,
    /// The values that the profile's results rest on.
    core: BTreeSet<String>,
}

struct Walk<'a> {
    calculation: &'a Calculation,
    found: &'a mut BTreeSet<String>,
}

impl Walk<'_> {
    /// Walks a value's formula, unless `entry` has already been recorded.
    fn enter(&mut self, name: &str, entry: String, walk: fn(&mut Self, &Expr)) {
        if self.found.insert(entry)
            && let Some(formula) = self.calculation.get(name).and_then(|computed| computed.rule.formula())
        {
            walk(self, &formula.tree);
        }
    }

    fn values(&mut self, tree: &Expr) {
        let profile = self.calculation.profile();
        let asks_only_for_rows = ["count", "is_blank", "has", "keys", "position"].iter().any(|name| tree.is_call(name));
        let is_table = |rows: &Expr| {
            rows.name().and_then(|name| profile.data.get(name)).is_some_and(|data| data.kind == DataKind::Table)
        };
        match &tree.node {
            Node::Name(name) => self.enter(name, name.clone(), Self::values),
            Node::Bound(index) if is_table(&index.rows) => {}
            Node::Bound(index) => self.values(&index.rows),
            Node::Field(field) if profile.column(tree).is_some() => {
                self.found.extend(profile.table_under(tree).map(|table| format!("{}.{field}", table.name)));
                self.rows(&tree.args[0]);
            }
            Node::Call(_) if tree.is_call("require") => self.values(&tree.args[0]),
            _ if asks_only_for_rows || matches!(tree.node, Node::Each(_)) => {
                self.rows(&tree.args[0]);
                tree.args[1..].iter().for_each(|arg| self.values(arg));
            }
            _ => tree.args.iter().for_each(|arg| self.values(arg)),
        }
    }

    /// Records the names that decide which rows a column has.
    fn rows(&mut self, tree: &Expr) {
        let is_any = |names: &[&str]| names.iter().any(|name| tree.is_call(name));
        match &tree.node {
            Node::Name(name) => self.enter(name, format!("rows of {name}"), Self::rows),
            Node::Each(_) => {
                self.rows(&tree.args[0]);
                tree.args.iter().skip(2).for_each(|condition| self.values(condition));
            }
            _ if is_any(&["range", "distinct", "drop_sigma", "drop_iqr"]) => self.values(tree),
            _ if is_any(&["require"]) => self.rows(&tree.args[0]),
            _ if is_any(&[
                "filter",
                "window",
                "until",
                "splice",
                "group_sum",
                "group_mean",
                "group_max",
                "group_count",
            ]) =>
            {
                self.rows(&tree.args[0]);
                tree.args[1..].iter().for_each(|arg| self.values(arg));
            }
            _ => tree.args.iter().for_each(|arg| self.rows(arg)),
        }
    }
}

impl<'a> Frozen<'a> {
    pub(super) fn new(calculation: &'a Calculation) -> Self {
        let core = calculation.under_results().into_iter().collect();
        Self { calculation, held: BTreeMap::new(), core }
    }

    pub(super) fn add(&mut self, owner: &str, tree: &Expr) {
        let (calculation, found) = (self.calculation, self.held.entry(owner.into()).or_default());
        Walk { calculation, found }.values(tree);
    }

    pub(super) fn add_rows(&mut self, owner: &str, tree: &Expr) {
        Walk { calculation: self.calculation, found: self.held.entry(owner.into()).or_default() }.rows(tree);
    }

    /// The values that have a constant which rests on a name.
    pub fn holders(&self, name: &str) -> impl Iterator<Item = &String> {
        let table = name.split('.').next().unwrap_or(name);
        self.held.iter().filter(move |(_, names)| names.contains(name) || names.contains(table)).map(|(owner, _)| owner)
    }

    /// Whether a name cannot be offered as an input, because a result rests on a constant computed from it. Any other
    /// value that would not follow the name is only marked.
    pub fn is_frozen(&self, name: &str) -> bool {
        self.holders(name).any(|owner| self.core.contains(owner))
    }

    /// Whether a value would fail to follow a change in one of these inputs, each of which is a name or `table.column`.
    pub fn misses_some_input(&self, name: &str, inputs: &BTreeSet<String>) -> bool {
        let mut held = self.calculation.rests_on(name).into_iter().filter_map(|owner| self.held.get(&owner));
        let is_among = |input: &String, names: &BTreeSet<String>| {
            names.contains(input) || input.split_once('.').is_some_and(|(table, _)| names.contains(table))
        };
        held.any(|names| inputs.iter().any(|input| is_among(input, names)))
    }
}
