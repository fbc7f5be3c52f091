//! The repository that holds a case's versions.

pub(super) mod commit;
pub(super) mod history;
pub(super) mod lock;
pub(super) mod signing;
