//! A document as the bytes of a file.

mod attach;
mod objects;
mod pdf;
mod pictures;
mod record;
mod workbook;
mod world;

pub(crate) use attach::Attachment;
pub(crate) use objects::without_tags;
pub(crate) use pdf::{is_image, pdf};
pub(crate) use pictures::{Pictures, Subject, common_format};
pub(crate) use record::{is_unsigned_record, record};
pub(crate) use workbook::workbook;
pub(crate) use world::{can_print, warm_up};
