//! The rows in which two versions of a series or a table differ.

use indexmap::IndexMap;
use jiff::civil::Date;

use crate::engine::Calculation;
use crate::formula::{Scalar, Value};
use crate::number::Format;

/// A cell that was added, removed or changed.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RowChange {
    pub key: String,
    pub date: Option<Date>,
    pub before: Option<String>,
    pub after: Option<String>,
}

impl RowChange {
    /// How many were added, removed and changed.
    pub fn tally(rows: &[Self]) -> [usize; 3] {
        let added = rows.iter().filter(|row| row.before.is_none()).count();
        let removed = rows.iter().filter(|row| row.after.is_none()).count();
        [added, removed, rows.len() - added - removed]
    }
}

#[derive(Default)]
struct Row<'a> {
    /// Only the rows of a series have one.
    date: Option<Date>,
    cells: Vec<(Scalar, &'a Format)>,
}

impl Row<'_> {
    fn has_same_cells(&self, other: &Self) -> bool {
        self.cells.iter().map(|(cell, _)| cell).eq(other.cells.iter().map(|(cell, _)| cell))
    }

    fn show(&self) -> String {
        let cell = |(cell, format): &(Scalar, &Format)| match cell.number() {
            Some(number) => cell.show(&format.fitting(number.round_dp(10).normalize()), Default::default()),
            None => cell.show(format, Default::default()),
        };
        self.cells.iter().map(cell).collect::<Vec<_>>().join("; ")
    }
}

fn rows_by_printed_key<'a>(calculation: &'a Calculation, name: &str) -> IndexMap<String, Row<'a>> {
    let mut rows: IndexMap<String, Row<'a>> = IndexMap::new();
    let Some(spec) = calculation.profile().data.get(name) else { return rows };
    let Ok(dataset) = calculation.study.dataset(name) else { return rows };
    let members = match &dataset.value {
        Value::Panel(panel) => panel.columns.iter().map(|(member, column)| (Some(member), column)).collect(),
        value => value.columns().into_iter().map(|column| (None, column)).collect::<Vec<_>>(),
    };
    for (member, column) in members {
        let field = member.and_then(|member| spec.columns.get(&**member));
        let dates = column.dates().filter(|_| field.is_none());
        for (row, cell) in column.cells.iter().enumerate() {
            let key = member
                .filter(|_| field.is_none())
                .map_or_else(|| column.keys.show(row), |member| format!("{member}, {}", column.keys.show(row)));
            let entry = rows.entry(key).or_default();
            entry.date = dates.and_then(|(dates, _)| dates.get(row).copied());
            entry.cells.push((cell.clone(), field.map_or(&spec.format, |field| &field.format)));
        }
    }
    // Rows with no key are numbered, and would all seem changed if one were added above them.
    if !spec.columns.is_empty() && spec.key.is_empty() {
        let mut named = IndexMap::new();
        for row in rows.into_values() {
            let words: Vec<String> = row
                .cells
                .iter()
                .filter(|(cell, _)| matches!(cell, Scalar::Text(_) | Scalar::Date(_)))
                .map(|(cell, format)| cell.show(format, Default::default()))
                .collect();
            let mut keys = (1..)
                .map(|repeat| if repeat == 1 { words.join(", ") } else { format!("{} ({repeat})", words.join(", ")) });
            named.insert(keys.find(|key| !named.contains_key(key)).unwrap_or_default(), row);
        }
        return named;
    }
    rows
}

pub(crate) fn row_changes(before: &Calculation, after: &Calculation, name: &str) -> Vec<RowChange> {
    let (old, new) = (rows_by_printed_key(before, name), rows_by_printed_key(after, name));
    let change = |key: &String| {
        let (before, after) = (old.get(key), new.get(key));
        let is_same = before.zip(after).is_some_and(|(before, after)| before.has_same_cells(after));
        (!is_same).then(|| RowChange {
            key: key.clone(),
            date: after.into_iter().chain(before).find_map(|row| row.date),
            before: before.map(Row::show),
            after: after.map(Row::show),
        })
    };
    old.keys().chain(new.keys().filter(|key| !old.contains_key(*key))).filter_map(change).collect()
}
