//! The valid and the usual range of a value.

use rust_decimal::Decimal;

use super::parse_typed;
use crate::diagnostic::error;
use crate::messages::{self as m, Text};
use crate::number::Format;
use crate::text::fields::{Fields, Literal};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Range {
    min: Option<Decimal>,
    above: Option<Decimal>,
    max: Option<Decimal>,
    below: Option<Decimal>,
}

impl Range {
    /// Reads `{ min = "0%", below = "100%" }`, or `["0%", "15%"]` for a range that includes both ends.
    pub(super) fn read<'a>(fields: &Fields<'a>, key: &'a str, name: &str, format: &Format) -> Option<Self> {
        let bound = |literal: Literal| fields.keep(parse_typed(name, format.unit, &literal))?.number();
        if !fields.is_table(key) {
            let ends = fields.literals(key)?;
            let [min, max] = fields
                .keep(<[_; 2]>::try_from(ends).map_err(|_| error(m::range_shape(key)).at(&fields.key_place(key))))?;
            return Some(Self { min: bound(min), max: bound(max), ..Self::default() });
        }
        let table = fields.table(key)?;
        let [min, above, max, below] = ["min", "above", "max", "below"].map(|end| table.literal(end).and_then(bound));
        table.finish();
        Some(Self { min, above, max, below })
    }

    pub fn contains(&self, value: Decimal) -> bool {
        self.min.is_none_or(|min| value >= min)
            && self.above.is_none_or(|above| value > above)
            && self.max.is_none_or(|max| value <= max)
            && self.below.is_none_or(|below| value < below)
    }

    pub fn describe(&self, format: &Format) -> Text {
        let show = |bound: Decimal| format.show_as_typed(bound);
        let ends = [
            self.min.map(show).map(m::at_least),
            self.above.map(show).map(m::above),
            self.max.map(show).map(m::at_most),
            self.below.map(show).map(m::below),
        ];
        Text::join(&ends.into_iter().flatten().collect::<Vec<_>>(), ", ")
    }
}
