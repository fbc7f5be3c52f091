//! Working from a document that was issued: opening its case, citing it, answering it and following it.

mod cite;
mod consultation;
mod export;
mod import;
mod sources;
mod successor;

pub(crate) use cite::cite;
pub(crate) use consultation::{Start, contribute, respond};
pub(crate) use export::export;
pub(crate) use import::ReturnedCopy;
pub(crate) use sources::{calculate_any, extract, open_study, supply};
pub(crate) use successor::{EARLIER_MANIFEST, issued, start_successor};
