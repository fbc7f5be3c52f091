//! The rows in which two versions of a series or a table differ.

use indexmap::IndexMap;
use jiff::civil::Date;

use crate::engine::Calculation;
use crate::formula::{Column, Scalar, Value};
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

/// Each row of some data by its printed key, with its cells and their formats.
fn rows(calculation: &Calculation, name: &str) -> IndexMap<String, Vec<(Scalar, Format)>> {
    let mut rows: IndexMap<String, Vec<(Scalar, Format)>> = IndexMap::new();
    let Some(spec) = calculation.profile().data.get(name) else { return rows };
    let Ok(dataset) = calculation.study.dataset(name) else { return rows };
    let members = match &dataset.value {
        Value::Panel(panel) => panel.columns.iter().map(|(member, column)| (Some(member), column)).collect(),
        value => value.columns().into_iter().map(|column| (None, column)).collect::<Vec<_>>(),
    };
    for (member, column) in members {
        let field = member.and_then(|member| spec.columns.get(&**member));
        for (row, cell) in column.cells.iter().enumerate() {
            let key = member
                .filter(|_| field.is_none())
                .map_or_else(|| column.keys.show(row), |member| format!("{member}, {}", column.keys.show(row)));
            rows.entry(key)
                .or_default()
                .push((cell.clone(), field.map_or(&spec.format, |field| &field.format).clone()));
        }
    }
    // Rows with no key are numbered, and would all seem changed if one were added above them.
    if !spec.columns.is_empty() && spec.key.is_empty() {
        let mut named = IndexMap::new();
        for cells in rows.into_values() {
            let words: Vec<String> = cells
                .iter()
                .filter(|(cell, _)| matches!(cell, Scalar::Text(_) | Scalar::Date(_)))
                .map(|(cell, format)| cell.show(format, Default::default()))
                .collect();
            let mut keys = (1..)
                .map(|repeat| if repeat == 1 { words.join(", ") } else { format!("{} ({repeat})", words.join(", ")) });
            named.insert(keys.find(|key| !named.contains_key(key)).unwrap_or_default(), cells);
        }
        return named;
    }
    rows
}

/// The date of each row of a series, by the same keys.
fn dates(calculation: &Calculation, name: &str) -> Vec<(String, Date)> {
    let of = |column: &Column, member: String| -> Vec<(String, Date)> {
        let dates = column.dates().into_iter().flat_map(|(dates, _)| dates).enumerate();
        dates.map(|(row, date)| (format!("{member}{}", column.keys.show(row)), *date)).collect()
    };
    match calculation
        .profile()
        .data
        .get(name)
        .and_then(|_| calculation.study.dataset(name).ok())
        .as_ref()
        .map(|own| &own.value)
    {
        Some(Value::Panel(panel)) => {
            panel.columns.iter().flat_map(|(member, column)| of(column, format!("{member}, "))).collect()
        }
        Some(value) => value.columns().into_iter().flat_map(|column| of(column, String::new())).collect(),
        None => Vec::new(),
    }
}

pub(crate) fn row_changes(before: &Calculation, after: &Calculation, name: &str) -> Vec<RowChange> {
    let (old, new) = (rows(before, name), rows(after, name));
    let dates: IndexMap<String, Date> = [before, after].into_iter().flat_map(|side| dates(side, name)).collect();
    let show = |cells: &Vec<(Scalar, Format)>| {
        let cell = |(cell, format): &(Scalar, Format)| {
            cell.show(
                &cell.number().map_or(format.clone(), |number| format.fitting(number.round_dp(10).normalize())),
                Default::default(),
            )
        };
        cells.iter().map(cell).collect::<Vec<_>>().join("; ")
    };
    let cells = |row: Option<&Vec<(Scalar, Format)>>| {
        row.map(|cells| cells.iter().map(|(cell, _)| cell.clone()).collect::<Vec<_>>())
    };
    let keys = old.keys().chain(new.keys().filter(|key| !old.contains_key(*key)));
    let changed = keys.filter(|key| cells(old.get(*key)) != cells(new.get(*key)));
    changed
        .map(|key| RowChange {
            key: key.clone(),
            date: dates.get(key).copied(),
            before: old.get(key).map(show),
            after: new.get(key).map(show),
        })
        .collect()
}
