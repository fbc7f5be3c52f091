//! Numbers as a Brazilian document prints them.

use rust_decimal::{Decimal, RoundingStrategy};

/// What stands for a figure that does not exist.
pub(crate) const DASH: &str = "–";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Percent,
    BasisPoints,
    Number,
    Money,
    Integer,
    Year,
    Date,
    Month,
    Text,
    /// One of the value's own methods, by name.
    Choice,
}

impl Unit {
    pub const NAMES: &[(&str, Self)] = &[
        ("percent", Self::Percent),
        ("bp", Self::BasisPoints),
        ("number", Self::Number),
        ("money", Self::Money),
        ("integer", Self::Integer),
        ("year", Self::Year),
        ("date", Self::Date),
        ("month", Self::Month),
        ("text", Self::Text),
        ("choice", Self::Choice),
    ];

    pub fn is_rate(self) -> bool {
        matches!(self, Self::Percent | Self::BasisPoints)
    }

    pub fn is_date(self) -> bool {
        matches!(self, Self::Date | Self::Month)
    }

    pub fn is_whole(self) -> bool {
        matches!(self, Self::Integer | Self::Year)
    }

    pub fn is_numeric(self) -> bool {
        !matches!(self, Self::Date | Self::Month | Self::Text | Self::Choice)
    }

    /// How many places the shown number is shifted from the stored one.
    pub fn places(self) -> u32 {
        match self {
            Self::Percent => 2,
            Self::BasisPoints => 4,
            _ => 0,
        }
    }
}

/// Where an exact half goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Ties {
    #[default]
    AwayFromZero,
    /// ABNT NBR 5891.
    ToEven,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Format {
    pub unit: Unit,
    pub decimals: u32,
    pub prefix: String,
    pub suffix: String,
}

impl Format {
    pub fn new(unit: Unit) -> Self {
        let decimals = if unit.is_whole() || unit == Unit::BasisPoints { 0 } else { 2 };
        Self { unit, decimals, prefix: if unit == Unit::Money { "R$" } else { "" }.into(), suffix: String::new() }
    }

    pub fn with_decimals(&self, decimals: u32) -> Self {
        Self { decimals, ..self.clone() }
    }

    /// Returns the format without the currency and the suffix, for a table whose header has them.
    pub fn bare(&self) -> Self {
        Self { prefix: String::new(), suffix: String::new(), ..self.clone() }
    }

    /// Returns the format with at least the decimals that `typed` was written with, so that no typed digit is hidden.
    pub fn fitting(&self, typed: Decimal) -> Self {
        self.with_decimals(self.decimals.max(typed.scale().saturating_sub(self.unit.places())))
    }

    pub fn round(&self, value: Decimal, ties: Ties) -> Decimal {
        let strategy = match ties {
            Ties::AwayFromZero => RoundingStrategy::MidpointAwayFromZero,
            Ties::ToEven => RoundingStrategy::MidpointNearestEven,
        };
        // Division leaves noise in the last of 28 digits, which must not decide a tie.
        let settled = value.round_dp(22.max(self.decimals + self.unit.places()));
        settled.round_dp_with_strategy(self.decimals + self.unit.places(), strategy)
    }

    pub fn show(&self, value: Decimal, ties: Ties) -> String {
        let rounded = self.round(value, ties);
        let places = self.unit.places() as usize;
        let written = rounded.abs().to_string();
        let (whole, fraction) = written.split_once('.').unwrap_or((&written, ""));
        let fraction = format!("{fraction:0<width$}", width = places + self.decimals as usize);
        let whole = format!("{whole}{}", &fraction[..places]);
        let whole = &whole[whole.find(|digit| digit != '0').unwrap_or(whole.len() - 1)..];
        let mut text = String::from(if rounded < Decimal::ZERO { "−" } else { "" });
        if !self.prefix.is_empty() {
            text += &format!("{}\u{A0}", self.prefix);
        }
        text += &if self.unit == Unit::Year { whole.into() } else { group(whole) };
        if self.decimals > 0 {
            text += &format!(",{}", &fraction[places..]);
        }
        text += match self.unit {
            Unit::Percent => "%",
            Unit::BasisPoints => "\u{A0}p.b.",
            _ => "",
        };
        if !self.suffix.is_empty() {
            text += &format!("\u{A0}{}", self.suffix);
        }
        text
    }

    /// Returns the format for small effects on such a value, which is tenths of a basis point for a rate.
    pub fn of_effects(&self) -> Self {
        if self.unit.is_rate() { Self::new(Unit::BasisPoints).with_decimals(1) } else { self.clone() }
    }

    /// The number format of a spreadsheet's cell.
    pub fn spreadsheet_code(&self) -> String {
        let decimals =
            if self.decimals == 0 { String::new() } else { format!(".{}", "0".repeat(self.decimals as usize)) };
        match self.unit {
            Unit::Percent => format!("0{decimals}%"),
            Unit::BasisPoints => "0.00%".into(),
            Unit::Year => "0".into(),
            Unit::Date => "dd/mm/yyyy".into(),
            Unit::Month => "mm/yyyy".into(),
            Unit::Text | Unit::Choice => "@".into(),
            _ => format!("#,##0{decimals}"),
        }
    }

    /// The size of a difference: rates differ by percentage points.
    pub fn show_distance(&self, difference: Decimal, ties: Ties) -> String {
        self.show(difference.abs(), ties).replace('%', "\u{A0}p.p.")
    }

    /// A difference with its sign.
    pub fn show_change(&self, difference: Decimal, ties: Ties) -> String {
        let sign = match self.round(difference, ties).cmp(&Decimal::ZERO) {
            std::cmp::Ordering::Less => "−",
            std::cmp::Ordering::Equal => "",
            std::cmp::Ordering::Greater => "+",
        };
        format!("{sign}{}", self.show_distance(difference, ties))
    }

    /// Shows a number with exactly the digits that it was typed with.
    pub fn show_as_typed(&self, typed: Decimal) -> String {
        self.with_decimals(0).fitting(typed).show(typed, Ties::default())
    }
}

fn group(digits: &str) -> String {
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push('.');
        }
        text.push(digit);
    }
    text
}

/// A count, as `4.524`.
pub(crate) fn grouped(count: usize) -> String {
    group(&count.to_string())
}

/// A number for programs: a point, no groups, no trailing zeros.
pub(crate) fn plain(value: Decimal) -> String {
    value.normalize().to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn show(unit: Unit, value: &str, ties: Ties) -> String {
        Format::new(unit).show(value.parse().unwrap(), ties).replace('\u{A0}', " ")
    }

    #[test]
    fn numbers_print_in_the_brazilian_way() {
        assert_eq!(show(Unit::Money, "-1234567.891", Ties::AwayFromZero), "−R$ 1.234.567,89");
        assert_eq!(show(Unit::Percent, "0.0843", Ties::AwayFromZero), "8,43%");
        assert_eq!(show(Unit::Percent, "12", Ties::AwayFromZero), "1.200,00%");
        assert_eq!(show(Unit::Percent, "-0.00001", Ties::AwayFromZero), "0,00%");
        assert_eq!(show(Unit::BasisPoints, "0.0016", Ties::AwayFromZero), "16 p.b.");
        assert_eq!(show(Unit::Year, "2018", Ties::AwayFromZero), "2018");
    }

    #[test]
    fn ties_follow_the_chosen_rule() {
        assert_eq!(show(Unit::Percent, "0.02505", Ties::AwayFromZero), "2,51%");
        assert_eq!(show(Unit::Percent, "0.02505", Ties::ToEven), "2,50%");
        assert_eq!(show(Unit::Percent, "0.0250499999999999999999999999", Ties::AwayFromZero), "2,51%");
    }
}
