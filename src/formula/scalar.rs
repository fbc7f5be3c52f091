//! A single value, or one cell of a column.

use std::fmt;
use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

use crate::messages::{self as m, Text};
use crate::number::{DASH, Format, Ties, Unit, calendar, plain};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Scalar {
    /// Comparisons give 1 or 0.
    Number(Decimal),
    Date(Date),
    Text(Arc<str>),
    /// An empty cell of an optional column.
    Blank,
}

impl Scalar {
    pub fn number(&self) -> Option<Decimal> {
        match self {
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }

    pub fn date(&self) -> Option<Date> {
        match self {
            Self::Date(date) => Some(*date),
            _ => None,
        }
    }

    pub fn describe(&self) -> Text {
        match self {
            Self::Number(_) => m::a_number(),
            Self::Date(_) => m::a_date(),
            Self::Text(_) => m::a_text(),
            Self::Blank => m::an_empty_cell(),
        }
    }

    /// As a document prints it.
    pub fn show(&self, format: &Format, ties: Ties) -> String {
        match self {
            Self::Number(number) => format.show(*number, ties),
            Self::Date(date) if format.unit == Unit::Month => calendar::month(*date),
            Self::Date(date) => calendar::day(*date),
            Self::Text(text) => text.to_string(),
            Self::Blank => DASH.into(),
        }
    }
}

/// As programs read it.
impl fmt::Display for Scalar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(out, "{}", plain(*number)),
            Self::Date(date) => write!(out, "{date}"),
            Self::Text(text) => write!(out, "{text}"),
            Self::Blank => Ok(()),
        }
    }
}
