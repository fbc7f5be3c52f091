//! What a step reports beside its result.

use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

/// What a step did that its result does not show.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Note {
    /// How many dates only one side had.
    Unpaired(usize),
    /// Values outside these bounds were dropped.
    Bounds(Decimal, Decimal),
    /// Nothing was observed between two dates of a window, in the named series of a panel.
    Hole(Option<Arc<str>>, Date, Date),
    /// The named series has a hole between these dates, in a window taken under an index.
    HoleWithin(Arc<str>, Date, Date),
    /// From the earliest to the latest date of the windows that an index took.
    Windows(Date, Date),
}
