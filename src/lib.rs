//! Lastro turns a regulator's methodology, data and choices into a Nota Técnica whose every number can be
//! recomputed from the PDF alone.
//!
//! The API is small because it must last: open a [`Case`], calculate it, build it, and [`verify`] a document.
//!
//! ```no_run
//! # fn main() -> Result<(), lastro::Error> {
//! let case = lastro::Case::open("outputs/demo")?;
//! let values = case.calculate()?;
//! println!("{:?}", values.get("wacc_real").map(lastro::Value::display));
//!
//! let note = case.build()?;
//! assert_eq!(lastro::verify(note.pdf())?.verdict(), lastro::Verdict::Verified);
//! # Ok(())
//! # }
//! ```

mod analysis;
mod api;
mod case;
mod cli;
mod data;
mod diagnostic;
mod document;
mod encoding;
mod engine;
mod environment;
mod fetch;
mod fields;
mod formula;
mod limits;
mod locking;
mod manifest;
mod messages;
mod names;
mod number;
mod profile;
mod progress;
mod provenance;
mod render;
mod snapshot;
mod spreadsheet;
#[cfg(test)]
mod testing;
mod tui;

pub use api::{Build, Case, Error, Value, Values, Verification, verify};
pub use cli::run;
pub use messages::Language;
pub use provenance::verify::Verdict;
