//! A copy as HTML, for SEI's editor.

mod elements;
mod inspection;
mod lines;
mod properties;
mod reader;
mod sheet;
mod writer;

pub(super) use reader::read;
pub(super) use writer::write;
