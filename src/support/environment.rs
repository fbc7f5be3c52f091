//! What the machine says, outside any case. Nothing that goes into a document may come from here.

use jiff::civil::Date;

pub(crate) fn today() -> Date {
    jiff::ZonedDateTime::now().date()
}

pub(crate) fn wants_colour() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
