//! The repository that holds a case's versions.

pub(crate) mod commit;
pub(crate) mod lock;
pub(crate) mod signing;
pub(crate) mod versions;
