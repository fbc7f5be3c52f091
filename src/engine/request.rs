//! The files and the settings from which one set of data is read.

use std::sync::Arc;

use crate::data::{Identity, Options};
use crate::diagnostic::Span;
use crate::release::Release;
use crate::snapshot::Bytes;

/// Everything that decides how a name is read.
#[derive(Debug, PartialEq)]
pub(super) struct Request {
    pub name: String,
    /// The place of the data's declaration. The text of the declaring file is compared instead of the declaration.
    pub declared: Span,
    pub files: Vec<File>,
    pub options: Options,
    pub identity: Identity,
    pub release: Release,
}

/// A path and its content.
#[derive(Debug)]
pub(super) struct File(pub String, pub Bytes);

/// Snapshots share a buffer for as long as its file does not change, so the bytes are seldom compared.
impl PartialEq for File {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 && (Arc::ptr_eq(&self.1, &other.1) || self.1 == other.1)
    }
}
