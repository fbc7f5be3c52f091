//! A list of records, bare as Banco Central sends it or inside an envelope as IPEADATA does.

use indexmap::{IndexMap, IndexSet};
use serde_json::value::RawValue;

use super::extent;
use crate::data::grid::{Cell, Grid};
use crate::diagnostic::{Outcome, Span, error};
use crate::messages as m;
use crate::release::Release;

/// Values stay as written, so that no number passes through a float.
type Record<'a> = IndexMap<String, &'a RawValue>;

pub(in crate::data) fn parse(name: &str, text: &str, release: Release) -> Outcome<Grid> {
    extent::check_text(name, text, b'{', b':')?;
    let mut grid = Grid::new(name, release);
    let root: &RawValue = serde_json::from_str(text).map_err(|cause| {
        error(m::broken_json(name, cause.to_string())).at(&Span::file(name)).hint(m::download_again())
    })?;
    let envelope: Record<'_> = serde_json::from_str(root.get()).unwrap_or_default();
    if let Some((_, reason)) = envelope.iter().find(|(key, _)| key.to_lowercase().starts_with("erro")) {
        let words: Vec<String> =
            [Some(reason), envelope.get("message")].into_iter().flatten().map(|raw| value_as_text(raw)).collect();
        return Err(grid.refuse(m::service_refusal(name, words.join("; "))).hint(m::download_again()));
    }
    let lists = std::iter::once(root).chain(envelope.values().copied());
    let records = lists.filter_map(|raw| serde_json::from_str::<Vec<Record<'_>>>(raw.get()).ok()).max_by_key(Vec::len);
    let records = records.ok_or_else(|| grid.refuse(m::json_without_records(name)))?;
    let keys: IndexSet<&String> = records.iter().flat_map(IndexMap::keys).collect();
    extent::check(name, records.len(), keys.len())?;
    grid.push(0, keys.iter().map(|key| Cell::from_text(key, false)));
    for (index, record) in records.iter().enumerate() {
        let texts: Vec<String> =
            keys.iter().map(|key| record.get(*key).map(|raw| value_as_text(raw)).unwrap_or_default()).collect();
        grid.push(index + 1, texts.iter().map(|text| Cell::from_text(text, !text.contains(','))));
    }
    Ok(grid)
}

fn value_as_text(raw: &RawValue) -> String {
    serde_json::from_str::<Option<String>>(raw.get()).map_or_else(|_| raw.get().into(), Option::unwrap_or_default)
}
