//! Issuing a document with its evidence, checking one that was issued, and starting other work from it.

pub(crate) mod check;
#[cfg(feature = "system")]
mod git;
pub(crate) mod issue;
#[cfg(feature = "system")]
mod reuse;

#[cfg(feature = "system")]
pub(crate) use self::{
    git::history::{Version, log},
    issue::build::{Built, Stage, build},
    reuse::{
        EARLIER_MANIFEST, ReturnedCopy, Start, calculate_any, cite, contribute, export, extract, issued, open_study,
        respond, start_successor, supply,
    },
};
