//! One number on its own, with no column to show its decimal mark.

use rust_decimal::Decimal;

use super::{Mark, Numeral};

/// A number that a person typed. Its decimal keeps the digits typed, which tell its precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Typed {
    pub value: Decimal,
    pub is_rate: bool,
    /// Whether the number has a lone mark, as in `910.000`. The mark is read as decimal, but may have meant thousands.
    pub is_ambiguous: bool,
}

impl Typed {
    pub fn parse(text: &str) -> Option<Self> {
        let numeral = Numeral::split(text.trim())?;
        let lone = if numeral.digits.contains(',') { Mark::Comma } else { Mark::Point };
        let value = numeral.read(numeral.evidence().unwrap_or(lone))?;
        let value = numeral.scale.map_or(value, |scale| scale.apply(value));
        Some(Self { value, is_rate: numeral.scale.is_some(), is_ambiguous: numeral.is_ambiguous() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_numbers_keep_their_digits() {
        for (text, value) in [
            ("4,80%", "0.0480"),
            ("4.8 %", "0.048"),
            ("250,5bp", "0.02505"),
            ("−0,5%", "-0.005"),
            ("R$ 1.234,56", "1234.56"),
            ("1,234,567.8", "1234567.8"),
            ("1 234,5", "1234.5"),
            ("(12,5)", "-12.5"),
            ("0,881", "0.881"),
            ("6,5E-3", "0.0065"),
            ("1e3", "1000"),
        ] {
            assert_eq!(Typed::parse(text).unwrap().value.to_string(), value, "{text}");
        }
    }

    #[test]
    fn malformed_numbers_are_refused() {
        for text in
            ["", "%", "2,6O", "1.2.3", "12.34,5", "--1", "1e999", "1 2", "4%%", "1,2,3", "9".repeat(40).as_str()]
        {
            assert_eq!(Typed::parse(text), None, "{text}");
        }
    }
}
