//! A copy as HTML, for SEI's editor.

mod reader;
mod writer;

pub(super) use reader::read;
pub(super) use writer::write;
