//! Columns that no field reads, but which say that some rows are unlike the others.

use indexmap::IndexMap;

use super::Field;
use crate::data::Options;
use crate::data::doubts::Named;
use crate::data::grid::Grid;
use crate::data::header::{self, Label};
use crate::diagnostic::Problems;
use crate::messages as m;
use crate::text::names::fold;

/// How the header of each kind of column starts, folded.
const INDEX_HEADERS: [&str; 3] = ["indexador", "indexacao", "indexer"];
const UNIT_HEADERS: [&str; 6] = ["unidade", "unit", "escala", "scale", "moeda", "currency"];
const INCLUSION_HEADERS: [&str; 4] = ["inclu", "exclu", "considerad", "considerar"];
/// Words that tell a unit of money from a business unit, folded.
const MONEY: [&str; 10] = ["$", "mil", "bilh", "billion", "thousand", "brl", "usd", "eur", "reais", "dolar"];

/// The rows of a column by their text, folded. Empty cells say nothing.
fn rows_by_text(grid: &Grid, rows: &[usize], column: usize) -> IndexMap<String, Vec<usize>> {
    let mut groups: IndexMap<String, Vec<usize>> = IndexMap::new();
    for &row in rows.iter().filter(|row| !grid.cell(**row, column).is_empty()) {
        groups.entry(fold(&grid.cell(row, column).show())).or_default().push(row);
    }
    groups
}

/// The rows that the column sets apart: those over another index, or those outside its commonest unit or mark.
fn set_apart(grid: &Grid, rows: &[usize], column: usize, header: &str, indices: &[String]) -> Vec<usize> {
    let starts = |words: &[&str]| words.iter().any(|word| header.starts_with(word));
    if indices.is_empty() && !starts(&UNIT_HEADERS) && !starts(&INCLUSION_HEADERS) {
        return Vec::new();
    }
    let mut groups = rows_by_text(grid, rows, column);
    let is_index = |text: &String| indices.contains(&text.replace(['-', '+'], "").replace("spread", ""));
    let is_money = |text: &String| MONEY.iter().any(|word| text.contains(word));
    if !indices.is_empty() && (starts(&INDEX_HEADERS) || groups.keys().any(is_index)) {
        groups.retain(|text, _| !indices.iter().any(|index| text.replace('-', "").contains(index)));
    } else if starts(&INCLUSION_HEADERS) || (starts(&UNIT_HEADERS) && groups.keys().any(is_money)) {
        let unmarked = rows.len() - groups.values().map(Vec::len).sum::<usize>();
        groups.sort_by(|_, one, _, other| other.len().cmp(&one.len()));
        // A column of exclusions is often empty but for the few that it marks.
        if !starts(&INCLUSION_HEADERS) || groups.first().is_some_and(|(_, most)| most.len() >= unmarked) {
            groups.shift_remove_index(0);
        }
    } else {
        groups.clear();
    }
    groups.into_values().flatten().collect()
}

pub(super) fn doubts(
    (grid, labels, rows): (&Grid, &[Label], &[usize]),
    fields: &[Field<'_>],
    found: &[Option<usize>],
    options: &Options,
) -> Problems {
    let indices: Vec<String> =
        fields.iter().flat_map(|field| field.over).map(|own| fold(own).replace('-', "")).collect();
    let kept = Named::new(&options.keep, grid);
    let doubt = |column: usize| {
        let name = header::name(labels, column);
        let mut apart = set_apart(grid, rows, column, &fold(&name), &indices);
        apart.retain(|row| !kept.covers(*row));
        apart.sort_unstable();
        let text = grid.cell(*apart.first()?, column).show();
        Some(grid.doubt_rows(
            m::rows_set_apart(grid.name(), grid.lines_of(&apart), text, name),
            &apart,
            column,
            options,
        ))
    };
    (0..labels.len()).filter(|column| grid.is_wary() && !found.contains(&Some(*column))).filter_map(doubt).collect()
}
