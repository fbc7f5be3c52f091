//! Every function, declared once. Help, errors, typesetting and the reference page all read this table.

mod arguments;
mod bands;
mod calendar;
mod declaration;
mod indices;
mod interpolation;
mod kalman;
mod rate_of_return;
mod regression;
mod scalar;
mod selection;
mod sequence;
mod statistics;
mod tables;
mod uncertainty;

pub(super) use arguments::Args;
use declaration::functions;
pub(crate) use declaration::{Function, Kind, Notation, Yields};
pub(super) use indices::{field, item, member};
pub(super) use scalar::find_root;

pub(super) use super::fault::{Fault, Reply};
use crate::messages::{self as m, Language, Text};

type Group = (fn() -> Text, &'static [Function]);

/// The functions by subject, in the order of the reference page.
static GROUPS: [Group; 10] = [
    (m::single_value_functions, scalar::TABLE),
    (m::statistics, statistics::TABLE),
    (m::index_functions, indices::TABLE),
    (m::selection_functions, selection::TABLE),
    (m::calendar_functions, calendar::TABLE),
    (m::table_functions, tables::TABLE),
    (m::sequence_functions, sequence::TABLE),
    (m::regression_functions, regression::TABLE),
    (m::uncertainty_functions, uncertainty::TABLE),
    (m::signal_functions, kalman::TABLE),
];

pub(crate) fn all() -> impl Iterator<Item = &'static Function> {
    GROUPS.iter().flat_map(|(_, table)| table.iter())
}

/// A function that Lastro itself writes into formulas, as it does `require` for a value's checks.
pub(super) fn named(name: &str) -> &'static Function {
    all().find(|function| function.name == name).unwrap_or(&scalar::TABLE[0])
}

/// The table as Markdown, which is both `eval --functions` and the reference page.
pub(crate) fn reference(language: Language) -> String {
    let header =
        format!("| {} | {} |\n|---|---|\n", m::function_heading().get(language), m::meaning_heading().get(language));
    let group = |(title, table): &Group| {
        let rows: String = table
            .iter()
            .map(|function| format!("| `{}` | {} |\n", function.signature(), function.summary().get(language)))
            .collect();
        format!("## {}\n\n{header}{rows}", title().get(language))
    };
    GROUPS.iter().map(group).collect::<Vec<_>>().join("\n")
}
