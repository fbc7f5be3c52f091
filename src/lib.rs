//! Lastro turns a regulator's methodology, data and choices into a Nota Técnica whose every number can be
//! recomputed from the PDF alone.
//!
//! The API is small because it must last: open a `Case`, calculate it, build it, and `verify` a document.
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
//!
//! Without the default feature `system`, only the core is built: [`verify_bytes`], which touches no disk, git,
//! terminal, process or network.

#![cfg_attr(
    not(feature = "system"),
    allow(dead_code, unused_imports, reason = "the program uses more of each module than verifying does")
)]

mod analysis;
mod api;
#[cfg(feature = "system")]
mod build;
mod case;
#[cfg(feature = "system")]
mod cite;
#[cfg(feature = "system")]
mod cli;
#[cfg(feature = "system")]
mod consult;
mod copy;
mod data;
mod diagnostic;
mod document;
#[cfg(feature = "system")]
mod editing;
mod edition;
mod engine;
#[cfg(feature = "system")]
mod fetch;
mod formula;
#[cfg(feature = "system")]
mod gate;
#[cfg(feature = "system")]
mod history;
mod messages;
mod number;
mod profile;
mod release;
mod render;
#[cfg(feature = "system")]
mod renew;
#[cfg(feature = "system")]
mod reopen;
#[cfg(feature = "system")]
mod revise;
mod snapshot;
#[cfg(feature = "system")]
mod standing_rule;
mod support;
mod text;
#[cfg(feature = "system")]
mod tui;
mod verify;
#[cfg(feature = "web")]
mod web;

#[cfg(feature = "system")]
pub use api::case::{Build, Case, Value, Values, verify};
pub use api::{Error, Verification, verify_bytes};
#[cfg(feature = "system")]
pub use cli::run;
pub use messages::Language;
pub use verify::Verdict;
