//! Every function, declared once. Help, errors, typesetting and the reference page all read this table.

mod arguments;
mod bands;
mod calendar;
mod indices;
mod kalman;
mod regression;
mod scalar;
mod selection;
mod sequence;
mod statistics;
mod tables;

pub(crate) use arguments::{Args, Fault, Reply};
pub(super) use indices::{item, member};
pub(crate) use scalar::find_root;

use crate::messages::{self as m, Language, Text};

/// What a parameter takes. Given more than that, the function is applied to each part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Scalar,
    Column,
    /// A column or a panel, taken as it is.
    Whole,
    /// A name that the call itself gives values to.
    Unknown,
}

/// How a call appears in a document, where no function name may show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    /// As its first argument, with this phrase in the list of terms. `{1}` is the next argument, and
    /// `{interval}` the two that follow the first.
    Phrase(&'static str),
    /// As a sign with the arguments in brackets, and the sign's meaning in the list of terms.
    Sign(&'static str, &'static str),
    Count,
    Sum,
    Mean,
    WeightedMean,
    Beta,
    Change,
    Lag,
    Root,
    Absolute,
    Cases,
    PresentValue,
    Solve,
}

/// The unit of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Yields {
    /// That of the argument at this position.
    Like(usize),
    Rate,
    Number,
    Integer,
    Year,
    Date,
    Text,
}

pub(crate) struct Function {
    pub name: &'static str,
    pub parameters: &'static [(&'static str, Kind)],
    pub yields: Yields,
    pub notation: Notation,
    /// The spreadsheet function that takes the same arguments, or empty.
    pub excel: &'static str,
    summary: (&'static str, &'static str),
    pub(super) run: fn(&mut Args<'_>) -> Reply,
}

impl Function {
    pub fn signature(&self) -> String {
        if self.is_each() {
            return "each(x in rows, value)".into();
        }
        format!("{}({})", self.name, self.parameters.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", "))
    }

    pub fn summary(&self) -> Text {
        Text::pair(self.summary.0, self.summary.1)
    }

    /// `each` only makes the column that the other functions with an index go on to use.
    pub fn is_each(&self) -> bool {
        self.name == "each"
    }

    /// Whether it may be written `f(x in rows, …)`, with each of its columns as a formula of the row.
    pub fn takes_index(&self) -> bool {
        self.parameters[0].1 == Kind::Column
    }

    pub fn is_choice(&self) -> bool {
        self.notation == Notation::Cases
    }
}

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.parameters == other.parameters
    }
}

impl std::fmt::Debug for Function {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.signature())
    }
}

/// Declares `TABLE`. An entry is: signature, unit, notation, spreadsheet name, summaries, implementation.
macro_rules! functions {
    ($($name:literal($($parameter:ident: $kind:ident),+) -> $yields:expr, $notation:expr, $excel:literal,
        $en:literal, $pt:literal, $run:expr;)+) => {
        pub(super) static TABLE: &[super::Function] = {
            use super::{Notation::*, Yields::*};
            &[$(super::Function {
                name: $name,
                parameters: &[$((stringify!($parameter), super::Kind::$kind)),+],
                yields: $yields,
                notation: $notation,
                excel: $excel,
                summary: ($en, $pt),
                run: $run,
            }),+]
        };
    };
}
use functions;

type Group = (fn() -> Text, &'static [Function]);

/// The functions by subject, in the order of the reference page.
static GROUPS: [Group; 9] = [
    (m::single_value_functions, scalar::TABLE),
    (m::statistics, statistics::TABLE),
    (m::index_functions, indices::TABLE),
    (m::selection_functions, selection::TABLE),
    (m::calendar_functions, calendar::TABLE),
    (m::table_functions, tables::TABLE),
    (m::sequence_functions, sequence::TABLE),
    (m::regression_functions, regression::TABLE),
    (m::signal_functions, kalman::TABLE),
];

pub(crate) fn all() -> impl Iterator<Item = &'static Function> {
    GROUPS.iter().flat_map(|(_, table)| table.iter())
}

/// The function that a value's checks are made of.
pub(super) fn require() -> &'static Function {
    &scalar::TABLE[scalar::TABLE.iter().position(|function| function.name == "require").unwrap_or_default()]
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
