//! Sending a document out to be edited in Word or signed in SEI, and taking the edits back into its case.

mod decisions;
mod export;
mod import;

pub(crate) use self::decisions::{ReturnedDecisions, export_decisions};
pub(crate) use export::export;
pub(crate) use import::ReturnedCopy;
