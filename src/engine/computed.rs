//! One value as it came out, with all that went into it.

use super::Rule;
use crate::diagnostic::Problems;
use crate::formula::{Trace, Value};
use crate::number::Format;

#[derive(Debug)]
pub(crate) struct Computed {
    pub rule: Rule,
    /// The steps of the computation. The root holds the value before any rounding.
    pub trace: Trace,
    pub value: Value,
    /// The value's format, widened to show every digit of a typed value.
    pub format: Format,
    /// What the formula read, in order.
    pub inputs: Vec<(String, Value)>,
    pub warnings: Problems,
    /// Set if its formula reads withheld rows: a hash of the formula and of all that it read.
    pub seal: Option<String>,
    /// Whether the value was taken from a manifest because the withheld rows are absent. Such a value has no trace, and
    /// has no cells if it is a column.
    pub is_stated: bool,
}

impl Computed {
    /// Whether its formula read a column or a table, and not only single values.
    pub fn reads_rows(&self) -> bool {
        self.inputs.iter().any(|(_, value)| value.scalar().is_none())
    }
}
