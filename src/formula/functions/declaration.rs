//! What is declared of each function.

use super::{Args, Reply};
use crate::messages::Text;

/// What a parameter takes. If it is given a larger value, the function is applied to each row or column of that value.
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
    pub(super) summary: (&'static str, &'static str),
    pub(in crate::formula) run: fn(&mut Args<'_>) -> Reply,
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

    /// Whether this is `each`, which only builds the column that other functions with an index go on to use.
    pub fn is_each(&self) -> bool {
        self.name == "each"
    }

    /// Whether it may be written `f(x in rows, …)`, with each of its columns as a formula of the row.
    pub fn takes_index(&self) -> bool {
        self.parameters[0].1 == Kind::Column
    }

    pub fn is_if(&self) -> bool {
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
pub(super) use functions;
