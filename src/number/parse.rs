//! Numerals as people and publishers write them. Nothing here passes through a float.

use rust_decimal::Decimal;

use super::Scale;

/// The decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Comma,
    Point,
}

impl Mark {
    pub fn sign(self) -> char {
        match self {
            Self::Comma => ',',
            Self::Point => '.',
        }
    }

    fn other(self) -> Self {
        match self {
            Self::Comma => Self::Point,
            Self::Point => Self::Comma,
        }
    }

    pub const NAMES: &[(&str, Self)] =
        &[(",", Self::Comma), (".", Self::Point), ("comma", Self::Comma), ("point", Self::Point)];
}

/// The parts of a written number, before it is known which mark is the decimal one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Numeral<'a> {
    negative: bool,
    pub(super) digits: &'a str,
    exponent: i32,
    /// Set when the number is written with `%` or `bp`.
    pub scale: Option<Scale>,
}

const MINUS: [char; 4] = ['-', '−', '–', '‐'];
const CURRENCIES: [&str; 8] = ["R$", "US$", "U$", "$", "€", "£", "BRL", "USD"];
const RATE_SIGNS: [(&str, Scale); 7] = [
    ("%", Scale::Percent),
    ("% a.a.", Scale::Percent),
    ("%a.a.", Scale::Percent),
    ("bp", Scale::BasisPoints),
    ("bps", Scale::BasisPoints),
    ("pb", Scale::BasisPoints),
    ("p.b.", Scale::BasisPoints),
];

fn is_spacer(letter: char) -> bool {
    matches!(letter, ' ' | '\u{A0}' | '\u{202F}' | '\u{2009}' | '\'' | '’')
}

impl<'a> Numeral<'a> {
    /// Accepts a sign or accountants' brackets, a currency, group marks, an exponent, and `%` or `bp`.
    pub fn split(text: &'a str) -> Option<Self> {
        let mut numeral = Self { negative: false, digits: text, exponent: 0, scale: None };
        if !text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.' || byte == b',') {
            numeral.strip_signs()?;
        }
        numeral.digits.bytes().any(|byte| byte.is_ascii_digit()).then_some(numeral)
    }

    fn strip_signs(&mut self) -> Option<()> {
        let mut rest = self.digits.trim();
        let mut signs = 0;
        loop {
            if let Some(after) = rest.strip_prefix(MINUS).or_else(|| rest.strip_prefix('(')?.strip_suffix(')')) {
                (rest, self.negative, signs) = (after, true, signs + 1);
            } else if let Some(after) = rest.strip_prefix('+') {
                (rest, signs) = (after, signs + 1);
            } else if let Some(after) =
                CURRENCIES.iter().find_map(|sign| rest.strip_prefix(sign).or(rest.strip_suffix(sign)))
            {
                rest = after;
            } else if self.scale.is_none()
                && let Some((before, scale)) =
                    RATE_SIGNS.iter().find_map(|(sign, scale)| Some((rest.strip_suffix(sign)?, scale)))
            {
                (rest, self.scale) = (before, Some(*scale));
            } else {
                break;
            }
            rest = rest.trim();
        }
        if let Some((before, exponent)) = rest.split_once(['e', 'E']) {
            (rest, self.exponent) = (before, exponent.parse::<i16>().ok()?.into());
        }
        self.digits = rest;
        let clean =
            rest.chars().all(|letter| letter.is_ascii_digit() || matches!(letter, '.' | ',') || is_spacer(letter));
        (clean && signs <= 1).then_some(())
    }

    /// Whether the number can be read at all with some decimal mark.
    pub fn is_readable(&self) -> bool {
        self.read(Mark::Point).or_else(|| self.read(Mark::Comma)).is_some()
    }

    /// Whether it reads differently under each mark, as `4.166` does.
    pub fn is_ambiguous(&self) -> bool {
        matches!((self.read(Mark::Point), self.read(Mark::Comma)), (Some(one), Some(other)) if one != other)
    }

    /// The decimal mark, if this number alone shows it.
    pub fn evidence(&self) -> Option<Mark> {
        let last = if self.digits.bytes().rfind(|byte| matches!(byte, b'.' | b','))? == b'.' {
            Mark::Point
        } else {
            Mark::Comma
        };
        match (self.mantissa(last).is_some(), self.mantissa(last.other()).is_some()) {
            (true, false) => Some(last),
            (false, true) => Some(last.other()),
            _ => None,
        }
    }

    /// The digits as an integer and how many follow the mark.
    fn mantissa(&self, mark: Mark) -> Option<(i128, i32)> {
        let short = short_mantissa(self.digits.as_bytes(), mark);
        short.map(|(mantissa, places)| (mantissa.into(), places as i32)).or_else(|| self.grouped_mantissa(mark))
    }

    /// Reads digits that may have group marks, which must separate groups of three.
    fn grouped_mantissa(&self, mark: Mark) -> Option<(i128, i32)> {
        let (mut mantissa, mut places, mut run) = (0_i128, 0, 0);
        let (mut grouped, mut in_fraction) = (false, false);
        for letter in self.digits.chars() {
            if let Some(digit) = letter.to_digit(10) {
                if mantissa < 10_i128.pow(36) {
                    (mantissa, places) = (mantissa * 10 + i128::from(digit), places + i32::from(in_fraction));
                } else if !in_fraction {
                    return None;
                }
                run += 1;
            } else if in_fraction || (grouped && run != 3) {
                return None;
            } else if letter == mark.sign() {
                (in_fraction, grouped) = (true, false);
            } else if (1..=3).contains(&run) && !self.digits.starts_with('0') && self.exponent == 0 {
                (grouped, run) = (true, 0);
            } else {
                return None;
            }
        }
        (!grouped || run == 3).then_some((mantissa, places))
    }

    /// The number as written, before its scale. Digits beyond the 28th place are rounded.
    pub fn read(&self, mark: Mark) -> Option<Decimal> {
        let (mut mantissa, places) = self.mantissa(mark)?;
        let mut places = places - self.exponent;
        if places < 0 {
            mantissa = mantissa.checked_mul(10_i128.checked_pow(places.unsigned_abs())?)?;
            places = 0;
        }
        while places > 28 || (places > 0 && mantissa >> 96 != 0) {
            (mantissa, places) = ((mantissa + 5) / 10, places - 1);
        }
        Decimal::try_from_i128_with_scale(if self.negative { -mantissa } else { mantissa }, places.unsigned_abs()).ok()
    }
}

/// Reads quickly the usual cell of a long file: up to 19 digits and at most one `mark`. It agrees with [`Numeral`].
#[inline]
pub(crate) fn bare_number(text: &[u8], mark: Mark) -> Option<Decimal> {
    let (mantissa, places) = short_mantissa(text, mark).filter(|_| text.first().is_some_and(u8::is_ascii_digit))?;
    Some(Decimal::from_parts(mantissa as u32, (mantissa >> 32) as u32, 0, false, places))
}

/// The digits as an integer and how many follow the mark, if they have no groups and fit a machine word.
#[inline]
fn short_mantissa(digits: &[u8], mark: Mark) -> Option<(u64, u32)> {
    let (mut mantissa, mut places) = (0_u64, None);
    for (index, byte) in Some(digits).filter(|digits| digits.len() < 20)?.iter().enumerate() {
        match byte {
            b'0'..=b'9' => mantissa = mantissa * 10 + u64::from(byte - b'0'),
            _ if char::from(*byte) == mark.sign() && places.is_none() => places = Some(digits.len() - index - 1),
            _ => return None,
        }
    }
    Some((mantissa, places.unwrap_or(0) as u32))
}

/// A workbook's float at 15 significant digits, as Excel shows it.
pub(crate) fn from_float(value: f64) -> Option<Decimal> {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        return Some(Decimal::from(value as i64));
    }
    // Most cells hold a short decimal, which is found far sooner than it is printed.
    let scaled = (value * 1e8).round();
    if scaled.abs() < 1e15 && scaled / 1e8 == value {
        return Some(Decimal::new(scaled as i64, 8).normalize());
    }
    Numeral::split(&format!("{value:.14e}"))?.read(Mark::Point).map(|number| number.normalize())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_three_digits_after_a_short_head_are_ambiguous() {
        let evidence = |text| Numeral::split(text).unwrap().evidence();
        assert_eq!(evidence("4.166"), None);
        assert_eq!(evidence("0.166"), Some(Mark::Point));
        assert_eq!(evidence("4166,123"), Some(Mark::Comma));
        assert_eq!(evidence("4.166.000"), Some(Mark::Comma));
    }

    #[test]
    fn floats_are_cut_as_excel_shows_them() {
        assert_eq!(from_float(0.06309999999999999).unwrap().to_string(), "0.0631");
        assert_eq!(from_float(f64::NAN), None);
    }
}
