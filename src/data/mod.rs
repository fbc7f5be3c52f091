//! Reading a data file as its publisher exports it or as Excel re-saves it, never guessing in silence.
//!
//! Bytes become a [`Book`] of grids. A series is found in a grid by its dates, and a table by its header.

mod biff;
mod book;
mod dates;
mod delimited;
mod extent;
#[cfg(test)]
mod fuzz;
mod grid;
mod header;
mod json;
mod layout;
mod numbers;
mod options;
mod reading;
mod reshape;
mod series;
mod table;
mod tally;
#[cfg(test)]
mod tests;
mod workbook;

pub(crate) use book::Book;
pub(crate) use dates::{DateOrder, parse_day, parse_typed as parse_date};
pub(crate) use options::{Duplicates, Options};
pub(crate) use reading::Reading;
pub(crate) use series::{Series, Survey, read_series, survey};
pub(crate) use table::{Field, Table, read_table};
pub(crate) use tally::{COUNT, Tally, anonymous};
