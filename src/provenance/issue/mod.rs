//! Making a document from a calculation: its manifest, its PDF and, on a disk, its other outputs.

#[cfg(feature = "system")]
pub(super) mod build;
#[cfg(feature = "system")]
mod citations;
mod edition;
#[cfg(feature = "system")]
pub(crate) mod guard;
mod job;
mod typeset;
#[cfg(feature = "system")]
mod watch;

pub(crate) use edition::Edition;
pub(super) use job::STOPPED;
pub(crate) use job::{Job, Runner};
