//! Merging a TOML file key by key. Our comments and order stay.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use toml_edit::visit_mut::{VisitMut, visit_table_mut};
use toml_edit::{ArrayOfTables, DocumentMut, Item, Table, TableLike, Value};

use super::{Merger, Sides};

/// The tables whose entries are each one decision. A reason must never be joined to a value that it was not written for.
const DECISIONS: [&str; 2] = ["values", "data"];
/// These keys only explain a decision, and do not change it.
const REMARKS: [&str; 3] = ["why", "rule_why", "source"];
/// The keys that tell an entry of a list from the others.
const IDENTIFYING: [&str; 7] = ["folder", "participant", "number", "provision", "section", "old", "label"];

/// Returns an item's content as a text that does not depend on its layout, so that items can be compared.
fn meaning(item: &Item) -> String {
    let listed = |parts: Vec<String>| format!("[{}]", parts.join(", "));
    match (item.as_table_like(), item) {
        (Some(table), _) => table_meaning(table, &[]),
        (_, Item::ArrayOfTables(tables)) => listed(tables.iter().map(|entry| table_meaning(entry, &[])).collect()),
        (_, Item::Value(Value::Array(list))) => {
            listed(list.iter().map(|element| meaning(&element.clone().into())).collect())
        }
        (_, Item::Value(Value::String(text))) => format!("“{}”", text.value()),
        (_, Item::Value(value)) => value.clone().decorated("", "").to_string(),
        _ => String::new(),
    }
}

fn table_meaning(table: &dyn TableLike, left_out: &[&str]) -> String {
    let entries = table.iter().filter(|(key, _)| !left_out.contains(key));
    let sorted: BTreeMap<&str, String> = entries.map(|(key, item)| (key, meaning(item))).collect();
    format!("{{ {} }}", sorted.iter().map(|(key, said)| format!("{key} = {said}")).collect::<Vec<_>>().join(", "))
}

/// A table remembers its position in its own file, which would misplace it in ours.
struct Unplacing;

impl VisitMut for Unplacing {
    fn visit_table_mut(&mut self, table: &mut Table) {
        table.set_position(None);
        visit_table_mut(self, table);
    }
}

/// Indexes the entries of a list on each side by their identifying keys, so that the sides can be matched.
fn identified(sides: Sides<Option<&ArrayOfTables>>) -> Sides<IndexMap<(String, usize), Item>> {
    let said = |table: &Table, key: &str| table.get(key).map(meaning).unwrap_or_default();
    let short = |table: &Table| IDENTIFYING.map(|key| said(table, key)).join("\n");
    let mut repeated = IndexSet::new();
    for list in sides.iter().flatten() {
        let mut seen = IndexSet::new();
        repeated.extend(list.iter().map(short).filter(|name| !seen.insert(name.clone())));
    }
    sides.map(|list| {
        let mut entries = IndexMap::new();
        for table in list.into_iter().flatten() {
            let name = short(table);
            let name = if repeated.contains(&name) { name + &said(table, "argument") } else { name };
            let occurrence = (0..).find(|count| !entries.contains_key(&(name.clone(), *count))).unwrap_or_default();
            entries.insert((name, occurrence), Item::Table(table.clone()));
        }
        entries
    })
}

impl Merger<'_> {
    /// Merges three versions of a TOML file. Returns `None` if one of them is not valid TOML.
    pub(super) fn settings(&mut self, sides: Sides<&str>) -> Option<String> {
        let [base, ours, theirs] = sides.map(|text| text.parse::<DocumentMut>().ok());
        let (base, mut ours, theirs) = (base?, ours?, theirs?);
        self.table(base.as_table(), ours.as_table_mut(), theirs.as_table());
        Some(ours.to_string())
    }

    fn table(&mut self, base: &dyn TableLike, ours: &mut dyn TableLike, theirs: &dyn TableLike) {
        for key in theirs.iter().chain(base.iter()).map(|(key, _)| key).collect::<IndexSet<_>>() {
            self.keys.push(key.into());
            match (self.item([base.get(key), ours.get(key), theirs.get(key)]), ours.get_mut(key)) {
                (Some(Item::None), _) => drop(ours.remove(key)),
                (Some(Item::Value(mut new)), Some(Item::Value(old))) => {
                    *new.decor_mut() = old.decor().clone();
                    *old = new;
                }
                (Some(new), _) => drop(ours.insert(key, new)),
                (None, _) => {}
            }
            self.keys.pop();
        }
    }

    fn list(&mut self, sides: Sides<Option<&ArrayOfTables>>) -> Item {
        let [base, mut ours, theirs] = identified(sides);
        for name in theirs.keys().chain(base.keys()).collect::<IndexSet<_>>() {
            let position = ours.get_index_of(name).or_else(|| theirs.get_index_of(name)).or(base.get_index_of(name));
            self.keys.push((position.unwrap_or_default() + 1).to_string());
            match self.item([base.get(name), ours.get(name), theirs.get(name)]) {
                Some(Item::None) => drop(ours.shift_remove(name)),
                Some(new) => drop(ours.insert(name.clone(), new)),
                None => {}
            }
            self.keys.pop();
        }
        Item::ArrayOfTables(ours.into_values().filter_map(|item| item.into_table().ok()).collect())
    }

    /// Whether a table's keys can be taken one at a time.
    fn is_divisible(&self, sides: Sides<&dyn TableLike>) -> bool {
        let is_decision = matches!(&self.keys[..], [.., parent, _] if DECISIONS.contains(&parent.as_str()));
        let [base, ours, theirs] =
            sides.map(|table| if is_decision { table_meaning(table, &REMARKS) } else { String::new() });
        base == ours && ours == theirs
    }

    /// Returns the item that replaces ours, or `None` if ours stays. [`Item::None`] means that ours is removed.
    fn item(&mut self, sides: Sides<Option<&Item>>) -> Option<Item> {
        let [base, ours, theirs] = sides;
        let [before, our_meaning, other] = sides.map(|side| side.map(meaning));
        if other == before || other == our_meaning {
            return None;
        }
        // Entries that the two copies each added to a list are different things, so their keys are never merged.
        let is_new_entry = base.is_none() && self.keys.last().is_some_and(|key| key.parse::<usize>().is_ok());
        let empty = Item::Table(Table::new());
        let tables = [base.or(Some(&empty)), ours, theirs].map(|side| side?.as_table_like());
        if let [Some(base), Some(our_table), Some(other)] = tables
            && !is_new_entry
            && self.is_divisible([base, our_table, other])
        {
            let mut merged = ours?.clone();
            self.table(base, merged.as_table_like_mut()?, other);
            return Some(merged);
        }
        if sides.iter().flatten().all(|item| item.is_array_of_tables()) {
            return Some(self.list(sides.map(|side| side?.as_array_of_tables())));
        }
        if let [Some(base), Some(our_text), Some(other)] = sides.map(|side| side?.as_str()) {
            return Some(self.prose([base, our_text, other])).filter(|merged| merged != our_text).map(toml_edit::value);
        }
        let (is_conflict, texts) = (our_meaning != before, [before, our_meaning, other]);
        let shown = |at: usize| sides[at].and_then(Item::as_str).map(String::from).or(texts[at].clone());
        self.offer([0, 1, 2].map(|at| shown(at).unwrap_or_default()), is_conflict).then(|| {
            let mut taken = theirs.cloned().unwrap_or_default();
            Unplacing.visit_item_mut(&mut taken);
            taken
        })
    }
}
