//! Reading a data file as its publisher exports it or as Excel re-saves it, never guessing in silence.
//!
//! Bytes become a [`Book`] of grids. A series is found in a grid by its dates, and a table by its header.
//! `docs/architecture.md` has the order of the steps, and the file of each.

mod book;
mod date_columns;
mod dates;
mod disguised_gaps;
mod doubts;
#[cfg(test)]
mod field_tests;
mod formats;
#[cfg(test)]
mod fuzz;
mod grid;
mod header;
mod identity;
mod implausible;
mod layout;
mod legend;
mod numbers;
mod observations;
mod opening;
mod options;
mod reading;
#[cfg(feature = "system")]
mod records;
mod reshape;
mod selection;
mod series;
mod spelling;
mod summary;
mod table;
mod tally;
#[cfg(test)]
mod tests;
mod undated_rows;
mod v0_1;
mod vocabulary;

pub(crate) use book::Book;
pub(crate) use dates::{DateOrder, no_such_day, not_a_date, parse_day, parse_typed as parse_date};
pub(crate) use identity::Identity;
pub(crate) use options::{CellRange, Duplicates, Options};
pub(crate) use reading::Reading;
#[cfg(feature = "system")]
pub(crate) use records::{Records, read_records};
pub(crate) use series::{Series, Survey, has_dates, read_series, survey};
pub(crate) use table::{Field, Outline, Table, outline, read_table};
pub(crate) use tally::{COUNT, Tally, hide_row_contents};
