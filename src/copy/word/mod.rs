//! A copy as a DOCX.
//!
//! Its XML is written and read here, since no library for Rust has Word's equations or its tracked paragraph marks.
//! The writer and the reader know nothing of each other, and share only `names`.

mod allowed;
mod file;
mod names;
mod reader;
mod reading;
mod writer;

pub(crate) use file::{Comment, Revisions, WordFile};
pub(super) use writer::write;
