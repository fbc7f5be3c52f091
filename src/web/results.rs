//! A document's scenarios, and the results of several calculations side by side.

use indexmap::{IndexMap, IndexSet};
use serde_json::{Value, json};

use crate::case::Kind;
use crate::engine::Calculation;
use crate::formula::Scalar;
use crate::messages::{self as m, Text};
use crate::number::Format;

/// Rows of one result that are listed before the rest are only counted.
const MOST_ROWS: usize = 200;

/// One set of choices that a document gives results for.
pub(super) struct Scenario {
    pub title: Text,
    pub calculation: Calculation,
    /// The values and data that it changes in the note.
    pub changed: IndexSet<String>,
}

/// A note has its own choices and then its scenarios. A contribution or a report has the note under consultation, and then each of its own.
pub(super) fn scenarios(document: &Calculation) -> Vec<Scenario> {
    let unchanged = |title, calculation| Scenario { title, calculation, changed: IndexSet::new() };
    let Some(consultation) = &document.study.consultation else {
        let others = document.scenarios().into_iter().map(|(scenario, calculation)| Scenario {
            title: (&scenario.title).into(),
            calculation,
            changed: scenario.changes.names().cloned().collect(),
        });
        return std::iter::once(unchanged(m::in_the_document(), document.clone())).chain(others).collect();
    };
    let proposed = consultation.scenarios.iter().map(|scenario| Scenario {
        title: match [&scenario.title, &scenario.name].into_iter().find(|title| !title.is_empty()) {
            Some(title) => title.into(),
            None if consultation.kind == Kind::Report => m::after_the_consultation(),
            None => m::with_the_proposals(),
        },
        calculation: document.in_scenario(scenario),
        changed: consultation
            .in_force(scenario)
            .into_iter()
            .flat_map(|(_, changes)| changes.names())
            .cloned()
            .collect(),
    });
    std::iter::once(unchanged(m::note_under_consultation(), document.note_with_changes([]))).chain(proposed).collect()
}

/// Whether a figure in one format can be subtracted from a figure in the other.
pub(super) fn measure_the_same(one: &Format, other: &Format) -> bool {
    (one.unit.is_rate() && other.unit.is_rate()) || one.with_decimals(0) == other.with_decimals(0)
}

struct Cell<'a> {
    side: &'a Calculation,
    value: Scalar,
    format: Format,
    shown: String,
}

impl Cell<'_> {
    /// Formats the change from `base`. A change too small for the usual decimals is shown with two more.
    fn change_from(&self, base: &Self) -> Option<String> {
        let (ties, change) = (self.side.rounding.ties, self.value.number()?.checked_sub(base.value.number()?)?);
        let formats = [self.format.clone(), self.format.with_decimals(self.format.decimals + 2)];
        let format = formats.into_iter().find(|format| !format.round(change, ties).is_zero())?;
        measure_the_same(&self.format, &base.format).then(|| format.show_change(change, ties))
    }
}

/// A row for each figure of one result, with a cell for each side. `None` if no side can show any.
fn result(name: &str, sides: &[&Calculation]) -> Option<Value> {
    let mut rows: IndexMap<String, Vec<Option<Cell<'_>>>> = IndexMap::new();
    for (at, side) in sides.iter().enumerate() {
        let Some(computed) = side.get(name) else { continue };
        for row in side.rows(name) {
            let shown = side.show(name).unwrap_or_else(|| row.cell.show(&computed.format, side.rounding.ties));
            let cells = rows.entry(row.label).or_insert_with(|| sides.iter().map(|_| None).collect());
            cells[at] = Some(Cell { side, value: row.cell, format: side.profile().values[name].format.clone(), shown });
        }
    }
    let row = |(label, cells): (&String, &Vec<Option<Cell<'_>>>)| {
        let change = |cell: &Cell<'_>| cell.change_from(cells[0].as_ref()?);
        let told = |cell: &Cell<'_>| json!({ "shown": cell.shown, "change": change(cell) });
        json!({ "label": label, "cells": cells.iter().map(|cell| cell.as_ref().map(told)).collect::<Vec<_>>() })
    };
    let differs = |cells: &Vec<Option<Cell<'_>>>| match &cells[0] {
        Some(base) => cells
            .iter()
            .any(|cell| cell.as_ref().is_none_or(|cell| cell.shown != base.shown || cell.change_from(base).is_some())),
        None => true,
    };
    let profile = rows.values().flatten().flatten().next()?.side.profile();
    Some(json!({
        "name": name,
        "label": profile.label(name),
        "short": profile.short(name),
        "isMain": sides.iter().any(|side| side.profile().results.iter().any(|result| result == name)),
        "differs": rows.values().any(differs),
        "rows": rows.iter().take(MOST_ROWS).map(row).collect::<Vec<_>>(),
        "unlisted": rows.len().saturating_sub(MOST_ROWS),
    }))
}

/// Every result of any side, the main ones first. Each cell tells its change from the first side's.
pub(super) fn side_by_side(sides: &[&Calculation]) -> Vec<Value> {
    let main = sides.iter().flat_map(|side| &side.profile().results);
    let names: IndexSet<&String> = main.chain(sides.iter().flat_map(|side| &side.profile().extras)).collect();
    names.into_iter().filter_map(|name| result(name, sides)).collect()
}
