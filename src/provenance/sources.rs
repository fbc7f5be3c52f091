//! A case from wherever it is: a folder, a PDF or a git revision.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::attachments::Received;
use super::history::files_at;
use crate::case::scaffold::{Files, write_new};
use crate::diagnostic::{Outcome, Problems, error};
use crate::engine::{Calculation, Study};
use crate::manifest::{MANIFEST, Manifest};
use crate::messages as m;
use crate::snapshot::built_in::{self, BuiltIn};
use crate::snapshot::{Bytes, CASE_FILE, Folder, Overlay, Store, sha256};

impl Received {
    /// The inputs that it carries, each checked against the manifest.
    pub fn case(&self) -> Outcome<(Manifest, BTreeMap<String, Bytes>)> {
        let manifest = self.edition()?.manifest;
        let carried = self.inputs(&manifest)?;
        carried
            .faults
            .into_iter()
            .map(error)
            .collect::<Problems>()
            .hint(m::pdf_was_altered())
            .or((manifest, carried.files))
    }
}

/// Without the files that this release has built in, which a build finds by itself.
fn own_files(files: BTreeMap<String, Bytes>) -> Files {
    files.into_iter().filter(|(path, bytes)| built_in::file(path) != Some(bytes)).collect()
}

/// A received document chooses its own file names, so it is never unpacked among someone's other files.
pub(super) fn require_empty(folder: &Path) -> Outcome<()> {
    match std::fs::read_dir(folder).map(|mut entries| entries.next()) {
        Ok(Some(_)) => Err(error(m::folder_not_empty(folder)).hint(m::choose_another_folder())),
        _ => Ok(()),
    }
}

/// Writes a PDF's case to a new folder, and gives the paths of the data that the PDF withholds.
pub(crate) fn extract(pdf: &Path, folder: &Path) -> Outcome<Vec<String>> {
    let (manifest, files) = Received::open(pdf)?.case()?;
    require_empty(folder)?;
    write_new(folder, &own_files(files))?;
    Ok(manifest.withheld().map(|input| input.path.clone()).collect())
}

/// A case folder, a PDF, `CASE@REVISION`, or a revision of the case in the current folder.
pub(crate) fn open_study(target: &Path) -> Outcome<Study> {
    if Folder::is_meant(target) {
        return Study::of_folder(&Folder::of_case(target)?);
    }
    let written = target.to_string_lossy();
    let located = written
        .match_indices('@')
        .map(|(at, _)| (&written[..at], &written[at + 1..]))
        .find(|(case, _)| Path::new(case).is_dir());
    if target.exists()
        || (located.is_none() && (written.to_lowercase().ends_with(".pdf") || !Path::new(CASE_FILE).exists()))
    {
        return Study::open(&Received::open(target)?.case()?.1, Arc::default());
    }
    let (case, revision) = located.unwrap_or((".", &written));
    let mut files = files_at(Path::new(case), revision)?;
    // Withheld data is never committed, so the folder's copy serves if it is the one that was used.
    let (folder, manifest) = (
        Folder::of_case(Path::new(case))?,
        files.get(&super::build::output(MANIFEST)).and_then(|bytes| Manifest::parse(bytes).ok()),
    );
    for input in manifest.iter().flat_map(Manifest::withheld) {
        let bytes = Store::read(&folder, &input.path)?.filter(|bytes| sha256(bytes) == input.sha256);
        files.extend(bytes.map(|bytes| (input.path.clone(), bytes)));
    }
    Study::open(&Overlay(&files, &BuiltIn), Arc::default())
}

/// The same, calculated as far as its headline. Reasons are not asked for, since it is only being read.
pub(crate) fn calculate_any(target: &Path) -> Outcome<Calculation> {
    let calculation = Calculation::of(open_study(target)?);
    let mut errors = calculation.problems().filtered(|found| found.is_error() && !found.asks_why());
    if errors.is_empty() && calculation.headline().is_none() {
        errors = error(m::wrong_result(&calculation.profile().results[0], m::a_number(), m::something_else()));
    }
    errors.hint(m::while_reading(target)).or(calculation)
}
