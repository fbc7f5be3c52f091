//! Exact numbers and dates: reading them as typed and showing them as a note prints them.

pub(crate) mod calendar;
mod format;
#[cfg(test)]
mod fuzz;
mod parse;

pub(crate) use format::{DASH, Format, Ties, Unit, grouped, plain};
pub(crate) use parse::{Mark, Numeral, Scale, Typed, bare_number, from_float};
