//! Single rows that a case types for a value with an index.

use toml_edit::{InlineTable, Value};

use crate::diagnostic::{Outcome, Problems, error};
use crate::formula::TypedRow;
use crate::messages as m;
use crate::profile::{ValueSpec, parse_entered};
use crate::text::fields::Fields;

pub(crate) const ROWS: &str = "rows";
/// Each typed row nests its value's formula one level deeper. More of them belong in a table of data.
const MOST_ROWS: usize = 40;

fn collect(spec: &ValueSpec, table: &Fields<'_>, outer: &[String], found: &mut Vec<Outcome<TypedRow>>) {
    for key in table.keys() {
        let keys = [outer, &[key.to_owned()]].concat();
        match table.is_table(key).then(|| table.table(key)).flatten() {
            Some(inner) if outer.is_empty() => collect(spec, &inner, &keys, found),
            _ => found.extend(table.literal(key).map(|literal| {
                let number = parse_entered(spec, &literal)?.number();
                let number = number.ok_or_else(|| error(m::rows_take_numbers(&spec.name)).at(&literal.place))?;
                Ok(TypedRow { keys, number, place: table.key_place(key) })
            })),
        }
    }
}

/// Reads `rows = { 2025 = "5%" }`, or `rows = { Norte = { 2025 = "5%" } }` for a value with two indices.
pub(super) fn read(spec: &ValueSpec, fields: &Fields<'_>) -> Outcome<Vec<TypedRow>> {
    let Some(table) = fields.table(ROWS) else { return Ok(Vec::new()) };
    let mut found = Vec::new();
    collect(spec, &table, &[], &mut found);
    let rows = Problems::gather(found)?;
    match rows.iter().find(|row| row.keys.len() != rows[0].keys.len()) {
        _ if rows.len() > MOST_ROWS => {
            Err(error(m::too_many_typed_rows(MOST_ROWS)).at(&table.place).hint(m::give_rows_as_data()))
        }
        Some(odd) => Err(error(m::rows_do_not_fit(&spec.name)).at(&odd.place).hint(m::rows_do_not_fit_hint())),
        None => Ok(rows),
    }
}

/// The rows as a case writes them, or nothing if there are none.
pub(crate) fn rows_value(spec: &ValueSpec, rows: &[TypedRow]) -> Option<Value> {
    let mut all = InlineTable::new();
    for row in rows {
        let text = Value::from(spec.format.bare().show_as_typed(row.number).replace('.', "").replace('\u{A0}', " "));
        match &row.keys[..] {
            [outer, inner] => {
                let group = all.entry(outer).or_insert_with(|| InlineTable::new().into());
                group.as_inline_table_mut()?.insert(inner, text);
            }
            keys => drop(all.insert(keys.concat(), text)),
        }
    }
    all.fmt();
    (!rows.is_empty()).then(|| all.into())
}
