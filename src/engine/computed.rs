//! One value as it came out, with all that went into it.

use super::Rule;
use crate::diagnostic::Problems;
use crate::formula::{Trace, Value};
use crate::number::Format;

#[derive(Debug)]
pub(crate) struct Computed {
    pub rule: Rule,
    /// Its root is the value before any rounding.
    pub trace: Trace,
    pub value: Value,
    /// Widened to show every digit of a typed value.
    pub format: Format,
    /// What the formula read, in order.
    pub inputs: Vec<(String, Value)>,
    pub warnings: Problems,
    /// Set if its formula reads withheld rows: a hash of the formula and of all that it read.
    pub seal: Option<String>,
    /// It was taken from a manifest for lack of those rows. It then has no trace, and a column of it has no cells.
    pub is_stated: bool,
}
