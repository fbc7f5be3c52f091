//! Working from a document that was issued: opening its case, citing it and answering it.

mod cite;
mod consultation;
mod sources;

pub(crate) use cite::cite;
pub(crate) use consultation::{Start, contribute, respond};
pub(crate) use sources::{calculate_any, extract, open_study, supply};
