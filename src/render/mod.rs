//! A document as the bytes of a file.

mod attach;
mod objects;
mod pdf;
mod workbook;
mod world;

pub(crate) use attach::Attachment;
pub(crate) use objects::without_tags;
pub(crate) use pdf::pdf;
pub(crate) use workbook::workbook;
