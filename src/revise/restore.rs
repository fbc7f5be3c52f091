//! Bringing back the inputs of an earlier version.

use super::{Inputs, change_on_record};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::history::lock::Lock;
use crate::history::versions::is_input;
use crate::messages as m;
use crate::reopen::version_files;
use crate::snapshot::manifest::Manifest;
use crate::snapshot::{CASE_FILE, Change, Folder, Store};

/// Restores a version's inputs, and returns the paths that changed and any warnings. A data file that the version did
/// not have stays, since nothing reads it.
pub(crate) fn restore(folder: &Folder, revision: &str) -> Outcome<(Vec<String>, Problems)> {
    let _lock = Lock::acquire(&folder.root)?;
    let (files, manifest) = version_files(&folder.root, revision, &[folder])?;
    if !files.contains_key(CASE_FILE) {
        return Err(error(m::unknown_revision(revision, &folder.root)).hint(m::unknown_revision_hint()));
    }
    let later = Inputs::of(folder)?.unnamed.into_iter().filter(|path| !files.contains_key(path));
    let mut change: Change = later.map(|path| (path, None)).collect();
    for (path, bytes) in files.iter().filter(|(path, _)| is_input(path)) {
        change.extend((folder.read(path)?.as_ref() != Some(bytes)).then(|| (path.clone(), Some(bytes.clone()))));
    }
    let lacking = manifest.iter().flat_map(Manifest::withheld).filter(|input| !files.contains_key(&input.path));
    let mut warnings: Problems = lacking.map(|input| warning(m::withheld_not_restored(&input.path))).collect();
    let paths: Vec<String> = change.keys().cloned().collect();
    if !paths.is_empty() {
        warnings.add(change_on_record(folder, change, &format!("restore {revision}"))?);
    }
    Ok((paths, warnings))
}
