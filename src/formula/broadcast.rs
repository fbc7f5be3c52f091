//! Applying a function to more than it asks for: over a panel's columns, or over a column's rows.

use std::sync::Arc;

use indexmap::IndexMap;
use rayon::prelude::*;

use super::column::{Column, Panel};
use super::functions::{Args, Fault, Kind, Reply};
use super::note::Note;
use super::pairing::{Pairing, pair, pair_names};
use super::scalar::Scalar;
use super::value::Value;
use crate::messages as m;

type Function<'a> = dyn Fn(&mut Args<'_>) -> Reply + Sync + 'a;

/// A panel with fewer cells is done on one thread, since waking another would take longer.
const CELLS_WORTH_SHARING: usize = 10_000;

/// Calls `run` once if the arguments are of the kinds it asks for, and otherwise once for each column or row.
pub(super) fn apply(kinds: &[Kind], values: &[Value], notes: &mut Vec<Note>, run: &Function<'_>) -> Reply {
    let spread = |wanted: fn(Kind, &Value) -> bool| -> Vec<usize> {
        (0..values.len()).filter(|&index| wanted(kinds[index], &values[index])).collect()
    };
    if !spread(|kind, value| kind != Kind::Whole && matches!(value, Value::Panel(_))).is_empty() {
        let along = spread(|kind, value| match value {
            Value::Panel(_) => kind != Kind::Whole,
            Value::Column(column) => kind == Kind::Scalar && column.dates().is_none(),
            Value::Scalar(_) => false,
        });
        return over_columns(kinds, values, &along, notes, run);
    }
    let along = spread(|kind, value| kind == Kind::Scalar && value.column().is_some());
    if along.is_empty() {
        return run(&mut Args { values, notes });
    }
    let columns: Vec<&Column> = along.iter().filter_map(|&index| Some(&**values[index].column()?)).collect();
    let Pairing { keys, rows, filtered } = pair(&columns, notes)?;
    let mut each = values.to_vec();
    let mut cells = Vec::with_capacity(rows[0].len());
    // A long column of texts has few distinct ones, and comparing texts as people do is slow.
    let mut answered: IndexMap<&str, Scalar> = IndexMap::new();
    for row in 0..rows[0].len() {
        let text = match &columns[0].cells[rows[0][row]] {
            Scalar::Text(text) if columns.len() == 1 => Some(&**text),
            _ => None,
        };
        if let Some(known) = text.and_then(|text| answered.get(text)) {
            cells.push(known.clone());
            continue;
        }
        for ((&index, column), rows) in along.iter().zip(&columns).zip(&rows) {
            each[index] = Value::Scalar(column.cells[rows[row]].clone());
        }
        match run(&mut Args { values: &each, notes }).map_err(|fault| fault.at_key(&keys.show(row)))? {
            Value::Scalar(cell) => {
                answered.extend(text.map(|text| (text, cell.clone())));
                cells.push(cell);
            }
            _ => return Err(Fault::from(m::expected_kind(m::a_single_value(), m::a_column())).at_argument(along[0])),
        }
    }
    Ok(Column { keys, cells, filtered }.into())
}

fn over_columns(kinds: &[Kind], values: &[Value], along: &[usize], notes: &mut Vec<Note>, run: &Function<'_>) -> Reply {
    let members: Vec<(Vec<Arc<str>>, _, Vec<Value>)> = along
        .iter()
        .filter_map(|&index| match &values[index] {
            Value::Panel(panel) => Some((
                panel.names(),
                &panel.filtered[..],
                panel.columns.iter().map(|(_, column)| Value::Column(column.clone())).collect(),
            )),
            Value::Column(column) => Some((
                column.names().to_vec(),
                &column.filtered[..],
                column.cells.iter().cloned().map(Value::Scalar).collect(),
            )),
            Value::Scalar(_) => None,
        })
        .collect();
    let Pairing { keys, rows, filtered } =
        pair_names(&members.iter().map(|(names, filtered, _)| (&names[..], *filtered)).collect::<Vec<_>>())?;
    let one = |row: usize| {
        let (mut each, mut noted) = (values.to_vec(), Vec::new());
        for ((&index, (_, _, members)), rows) in along.iter().zip(&members).zip(&rows) {
            each[index] = members[rows[row]].clone();
        }
        (apply(kinds, &each, &mut noted, run), noted)
    };
    // A thread of the pool would take up other work while it waits, on a stack that may already be deep.
    let is_shared = rayon::current_thread_index().is_none()
        && along.iter().map(|&index| values[index].cell_count()).sum::<usize>() >= CELLS_WORTH_SHARING;
    let all = 0..rows[0].len();
    let replies: Vec<_> = if is_shared { all.into_par_iter().map(one).collect() } else { all.map(one).collect() };
    let (mut cells, mut columns): (Vec<Scalar>, _) = (Vec::new(), Vec::new());
    for (row, (reply, noted)) in replies.into_iter().enumerate() {
        notes.extend(noted);
        let name = keys.show(row);
        match reply.map_err(|fault| fault.at_key(&name))? {
            Value::Scalar(cell) => cells.push(cell),
            Value::Column(column) => columns.push((name.into(), column)),
            Value::Panel(_) => return Err(m::expected_kind(m::a_column(), m::a_panel()).into()),
        }
    }
    Ok(if columns.is_empty() { Column { keys, cells, filtered }.into() } else { Panel { columns, filtered }.into() })
}
