//! Percentages and basis points, brought to plain numbers.

use rust_decimal::Decimal;

/// What a written number must be multiplied by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scale {
    Percent,
    BasisPoints,
    Fraction,
    Number,
}

impl Scale {
    pub const NAMES: &[(&str, Self)] = &[
        ("percent", Self::Percent),
        ("bp", Self::BasisPoints),
        ("fraction", Self::Fraction),
        ("number", Self::Number),
    ];

    pub fn apply(self, value: Decimal) -> Decimal {
        match self {
            Self::Percent => shift(value, 2),
            Self::BasisPoints => shift(value, 4),
            Self::Fraction | Self::Number => value,
        }
    }
}

/// Divides by a power of ten, keeping the digits as written.
fn shift(value: Decimal, places: u32) -> Decimal {
    Decimal::try_from_i128_with_scale(value.mantissa(), value.scale() + places)
        .unwrap_or_else(|_| value * Decimal::new(1, places))
}
