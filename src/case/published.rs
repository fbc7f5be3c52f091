//! The `[published]` table: someone's printed results, with the digits that they printed.

use rust_decimal::Decimal;

use crate::diagnostic::Span;
use crate::profile::{Profile, ValueSpec, parse_typed};
use crate::text::fields::Fields;

#[derive(Clone, Debug)]
pub(crate) struct Published {
    pub name: String,
    /// The keys name the figure's row: one key for a column, and two for a value with two indices.
    pub keys: Vec<String>,
    pub figure: Decimal,
    pub place: Span,
}

pub(super) fn read_table<'a>(parent: &Fields<'a>, key: &'a str, profile: &Profile) -> Vec<Published> {
    let Some(table) = parent.table(key) else { return Vec::new() };
    let known = |name| Some((name, table.keep(profile.value(name, &table.key_place(name)))?));
    table.keys().into_iter().filter_map(known).flat_map(|(name, spec)| read(&table, name, spec, &[])).collect()
}

fn read<'a>(parent: &Fields<'a>, key: &'a str, spec: &ValueSpec, keys: &[String]) -> Vec<Published> {
    if let Some(rows) = parent.is_table(key).then(|| parent.table(key)).flatten() {
        let row = |row: &'a str| read(&rows, row, spec, &[keys, &[row.into()]].concat());
        return rows.keys().into_iter().flat_map(row).collect();
    }
    let typed =
        parent.literal(key).and_then(|literal| parent.keep(parse_typed(&spec.name, spec.format.unit, &literal)));
    let published =
        |figure| Published { name: spec.name.clone(), keys: keys.into(), figure, place: parent.key_place(key) };
    typed.and_then(|typed| typed.number()).map(published).into_iter().collect()
}
