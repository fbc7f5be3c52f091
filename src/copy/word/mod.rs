//! A copy as a DOCX.
//!
//! Its XML is written and read here, since no library for Rust has Word's equations or its tracked paragraph marks.

mod allowed;
mod body;
mod equations;
mod file;
mod package;
mod reader;
mod runs;
mod styles;
mod tables;

pub(crate) use file::{Comment, Revisions, WordFile};
pub(super) use package::write;
