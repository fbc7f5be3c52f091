//! Applying a function to more than it asks for: over a panel's columns, or over a column's rows.

use std::sync::Arc;

use indexmap::IndexMap;

use super::functions::{Args, Fault, Kind, Reply};
use super::trace::Note;
use super::value::{Column, Keys, Panel, Scalar, Value};
use crate::messages as m;
use crate::text::names::{fold, list};

/// Keys that several columns share, and the row of each key in each column.
pub(super) struct Pairing {
    pub keys: Keys,
    pub rows: Vec<Vec<usize>>,
    pub filtered: Vec<Arc<str>>,
}

/// A list of names and the names that were filtered out of it.
type Listing<'a> = (&'a [Arc<str>], &'a [Arc<str>]);

/// Dates that only one side has drop out and are counted. Such a name is an error, unless it was filtered.
pub(super) fn pair(columns: &[&Column], notes: &mut Vec<Note>) -> Result<Pairing, Fault> {
    let first = columns[0];
    if columns.iter().all(|column| column.keys == first.keys) {
        let rows = vec![(0..first.len()).collect(); columns.len()];
        return Ok(Pairing { keys: first.keys.clone(), rows, filtered: first.filtered.clone() });
    }
    if columns.iter().all(|column| column.dates().is_none()) {
        return pair_names(&columns.iter().map(|column| (column.names(), &column.filtered[..])).collect::<Vec<_>>());
    }
    let dated =
        columns.iter().map(|column| column.dates()).collect::<Option<Vec<_>>>().ok_or_else(m::dates_against_names)?;
    let (dates, period) = dated[0];
    if let Some((_, other)) = dated.iter().find(|(_, other)| *other != period) {
        return Err(Fault::periods_differ(period, *other));
    }
    let mut rows = vec![Vec::new(); columns.len()];
    let mut cursors = vec![0; columns.len()];
    for date in dates {
        for (cursor, (own, _)) in cursors.iter_mut().zip(&dated) {
            *cursor += own[*cursor..].iter().take_while(|earlier| *earlier < date).count();
        }
        if cursors.iter().zip(&dated).all(|(cursor, (own, _))| own.get(*cursor) == Some(date)) {
            rows.iter_mut().zip(&cursors).for_each(|(rows, cursor)| rows.push(*cursor));
        }
    }
    let mut every: Vec<_> = dated.iter().flat_map(|(dates, _)| dates.iter()).collect();
    every.sort();
    every.dedup();
    notes.push(Note::Unpaired(every.len() - rows[0].len()));
    Ok(Pairing { keys: first.keys.pick(&rows[0]), rows, filtered: Vec::new() })
}

fn pair_names(listings: &[Listing<'_>]) -> Result<Pairing, Fault> {
    let index =
        |names: &[Arc<str>]| names.iter().enumerate().map(|(row, name)| (fold(name), row)).collect::<IndexMap<_, _>>();
    let indexes: Vec<_> = listings.iter().map(|(names, filtered)| (index(names), index(filtered))).collect();
    let mut strays: Vec<&Arc<str>> = listings.iter().flat_map(|(names, _)| names.iter()).collect();
    strays.retain(|name| {
        let name = fold(name);
        indexes.iter().any(|(present, filtered)| !present.contains_key(&name) && !filtered.contains_key(&name))
    });
    if !strays.is_empty() {
        strays.sort();
        strays.dedup();
        return Err(Fault::from(m::names_on_one_side(list(strays))).hint(m::names_on_one_side_hint()));
    }
    let mut rows = vec![Vec::new(); listings.len()];
    let mut names = Vec::new();
    for name in listings[0].0 {
        let folded = fold(name);
        if let Some(found) = indexes.iter().map(|(present, _)| present.get(&folded)).collect::<Option<Vec<_>>>() {
            rows.iter_mut().zip(found).for_each(|(rows, row)| rows.push(*row));
            names.push(name.clone());
        }
    }
    let mut filtered: Vec<_> = listings.iter().flat_map(|(_, filtered)| filtered.iter().cloned()).collect();
    filtered.sort();
    filtered.dedup();
    Ok(Pairing { keys: Keys::named(names), rows, filtered })
}

/// Calls `run` once if the arguments are of the kinds it asks for, and otherwise once for each column or row.
pub(super) fn apply(
    kinds: &[Kind],
    values: &[Value],
    notes: &mut Vec<Note>,
    run: &dyn Fn(&mut Args<'_>) -> Reply,
) -> Reply {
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
        match run(&mut Args { values: &each, notes }).map_err(|fault| fault.within(&keys.show(row)))? {
            Value::Scalar(cell) => {
                answered.extend(text.map(|text| (text, cell.clone())));
                cells.push(cell);
            }
            _ => return Err(Fault::from(m::expected_kind(m::a_single_value(), m::a_column())).blame(along[0])),
        }
    }
    Ok(Column { keys, cells, filtered }.into())
}

fn over_columns(
    kinds: &[Kind],
    values: &[Value],
    along: &[usize],
    notes: &mut Vec<Note>,
    run: &dyn Fn(&mut Args<'_>) -> Reply,
) -> Reply {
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
    let mut each = values.to_vec();
    let (mut cells, mut columns): (Vec<Scalar>, _) = (Vec::new(), Vec::new());
    for row in 0..rows[0].len() {
        for ((&index, (_, _, members)), rows) in along.iter().zip(&members).zip(&rows) {
            each[index] = members[rows[row]].clone();
        }
        let name = keys.show(row);
        match apply(kinds, &each, notes, run).map_err(|fault| fault.within(&name))? {
            Value::Scalar(cell) => cells.push(cell),
            Value::Column(column) => columns.push((name.into(), column)),
            Value::Panel(_) => return Err(m::expected_kind(m::a_column(), m::a_panel()).into()),
        }
    }
    Ok(if columns.is_empty() { Column { keys, cells, filtered }.into() } else { Panel { columns, filtered }.into() })
}
