//! Shares parsed data among PDFs that are verified together, such as the contributions to one note.

use std::sync::{Arc, Mutex};

use crate::engine::Library;
use crate::snapshot::CASE_FILE;
use crate::snapshot::manifest::Manifest;
use crate::support::locking::lock;

/// The path and the hash of each file that could declare data. The role that a manifest gives it is only a claim.
type ProfileFiles = Vec<(String, String)>;

/// Holds what was read under the profile of the last document.
#[derive(Clone, Debug, Default)]
pub(crate) struct Batch(Arc<Mutex<(ProfileFiles, Arc<Library>)>>);

impl Batch {
    /// Returns the cache of parsed data for a document. The cache starts afresh when the profile changes, because the
    /// profile says how data are read.
    pub(super) fn library_for(&self, manifest: &Manifest) -> Arc<Library> {
        let toml_files =
            manifest.inputs.iter().filter(|input| input.path.ends_with(".toml") && input.path != CASE_FILE);
        let profile: ProfileFiles = toml_files.map(|input| (input.path.clone(), input.sha256.clone())).collect();
        let mut last = lock(&self.0);
        if last.0 != profile {
            *last = (profile, Arc::default());
        }
        last.1.clone()
    }
}
