//! Matching the rows of several columns, by date or by name.

use std::sync::Arc;

use indexmap::IndexMap;

use super::column::{Column, Keys};
use super::fault::Fault;
use super::note::Note;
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

/// Matches the columns' rows. A date that some column lacks is dropped and counted. A name that some column lacks is an
/// error, unless a filter removed it.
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
        for (cursor, (column_dates, _)) in cursors.iter_mut().zip(&dated) {
            *cursor += column_dates[*cursor..].iter().take_while(|earlier| *earlier < date).count();
        }
        if cursors.iter().zip(&dated).all(|(cursor, (column_dates, _))| column_dates.get(*cursor) == Some(date)) {
            rows.iter_mut().zip(&cursors).for_each(|(rows, cursor)| rows.push(*cursor));
        }
    }
    let mut every: Vec<_> = dated.iter().flat_map(|(dates, _)| dates.iter()).collect();
    every.sort();
    every.dedup();
    notes.push(Note::Unpaired(every.len() - rows[0].len()));
    Ok(Pairing { keys: first.keys.pick(&rows[0]), rows, filtered: Vec::new() })
}

pub(super) fn pair_names(listings: &[Listing<'_>]) -> Result<Pairing, Fault> {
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
