//! Issuing a document with its evidence, and checking one that was issued.

mod attachments;
mod build;
mod cite;
mod commit;
mod consultation;
mod dictionary;
mod edition;
pub(crate) mod guard;
mod history;
mod listing;
mod lock;
mod signing;
mod sources;
pub(crate) mod verify;

pub(crate) use build::{Built, Stage, build};
pub(crate) use cite::cite;
pub(crate) use consultation::{Start, contribute, respond};
pub(crate) use history::{Version, log};
pub(crate) use listing::values;
pub(crate) use sources::{calculate_any, extract, open_study};
