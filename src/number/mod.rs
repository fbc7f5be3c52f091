//! Exact numbers and dates: reading them as typed and showing them as a note prints them.

pub(crate) mod calendar;
mod format;
#[cfg(test)]
mod fuzz;
mod parse;
mod random;
mod scale;
mod typed;

pub(crate) use format::{DASH, Format, Ties, Unit, grouped, plain};
pub(crate) use parse::{Mark, Numeral, bare_number, from_float};
pub(crate) use random::split_mix;
pub(crate) use scale::Scale;
pub(crate) use typed::Typed;
