//! One cell of a grid, as its file gives it.

use jiff::civil::Date;

use crate::number::{calendar, from_float};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::data) enum Cell<'a> {
    Empty,
    /// Trimmed, and never empty.
    Text(&'a str),
    /// Text whose format fixes the point as its decimal mark.
    Pointed(&'a str),
    Float(f64),
    /// A fraction that its sheet shows with `%`.
    Percent(f64),
    Date(Date),
}

impl<'a> Cell<'a> {
    #[inline]
    pub fn from_text(text: &'a str, pointed: bool) -> Self {
        let is_blank = |letter: char| letter.is_whitespace() || matches!(letter, '\u{FEFF}' | '\u{200B}' | '\u{1A}');
        let is_bare = [text.bytes().next(), text.bytes().next_back()].iter().flatten().all(u8::is_ascii_graphic);
        match if is_bare { text } else { text.trim_matches(is_blank) } {
            "" => Self::Empty,
            text if pointed => Self::Pointed(text),
            text => Self::Text(text),
        }
    }

    pub fn text(self) -> Option<&'a str> {
        match self {
            Self::Text(text) | Self::Pointed(text) => Some(text),
            _ => None,
        }
    }

    pub fn is_empty(self) -> bool {
        self == Self::Empty
    }

    pub fn show(self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Text(text) | Self::Pointed(text) => text.into(),
            Self::Float(float) => from_float(float).map_or_else(|| float.to_string(), |number| number.to_string()),
            Self::Percent(float) => Self::Float(float * 100.0).show() + "%",
            Self::Date(date) => calendar::day(date),
        }
    }
}
