//! Helpers that several phases of the pipeline share.

pub(crate) mod containing;
#[cfg(test)]
pub(crate) mod damage;
#[cfg(feature = "system")]
pub(crate) mod environment;
pub(crate) mod limits;
pub(crate) mod locking;
pub(crate) mod paths;
#[cfg_attr(not(feature = "system"), path = "no_progress.rs")]
pub(crate) mod progress;
pub(crate) mod spreadsheet;
#[cfg(test)]
pub(crate) mod testing;
