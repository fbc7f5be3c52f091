//! A case from wherever it is: a folder, a PDF or a git revision.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::case::scaffold::{Files, write_new};
use crate::diagnostic::{Outcome, error};
use crate::edition::Edition;
use crate::engine::{Calculation, Study};
use crate::history::versions::files_at;
use crate::messages as m;
use crate::release::Release;
use crate::snapshot::built_in::{self, BuiltIn};
use crate::snapshot::manifest::{ISSUED_MANIFEST, Manifest};
use crate::snapshot::output;
use crate::snapshot::{Bytes, CASE_FILE, Folder, Overlay, Store, sha256};
use crate::verify::{Carried, Received, offered};

/// A received document chooses its own file names, so it is never unpacked among someone's other files.
pub(crate) fn require_empty(folder: &Path) -> Outcome<()> {
    match std::fs::read_dir(folder).map(|mut entries| entries.next()) {
        Ok(Some(_)) => Err(error(m::folder_not_empty(folder)).hint(m::choose_another_folder())),
        _ => Ok(()),
    }
}

fn refuse_unmatched(names: &[&str]) -> Outcome<()> {
    names.first().map_or(Ok(()), |name| Err(error(m::supplied_is_another(name)).hint(m::supplied_by_hash())))
}

/// The PDF of this name among a case's outputs, if its fingerprint starts with these digits.
pub(crate) fn built_pdf(folder: &Folder, file: &str, fingerprint: &str) -> Option<Received> {
    let path = output(file);
    let received = Received::parse(&path, folder.read(&path).ok()??).ok()?;
    received.fingerprint()?.starts_with(fingerprint).then_some(received)
}

/// A PDF's inputs, with the withheld ones that were supplied.
fn unpack(pdf: &Path, supplied: &[PathBuf]) -> Outcome<(Edition, Carried)> {
    let received = Received::open(pdf)?;
    let (edition, mut carried) = received.case()?;
    let offered = received.offered(supplied)?;
    let unmatched = carried.supply(&edition.manifest, &offered);
    let is_short = !carried.lacking(&edition.manifest).is_empty();
    refuse_unmatched(if is_short { &unmatched } else { &[] }).map(|()| (edition, carried))
}

/// Writes a PDF's case to a new folder, and gives the paths of the withheld data that it still lacks.
pub(crate) fn extract(pdf: &Path, folder: &Path, supplied: &[PathBuf]) -> Outcome<Vec<String>> {
    let (edition, carried) = unpack(pdf, supplied)?;
    require_empty(folder)?;
    let lacking: Vec<String> = carried.lacking(&edition.manifest).into_iter().map(String::from).collect();
    // A build finds this release's built-in files by itself. An earlier one's are all kept, so that they stay together.
    let is_current = edition.manifest.release() == Some(Release::CURRENT);
    let is_own = |(path, bytes): &(String, Bytes)| !is_current || built_in::file(path) != Some(bytes);
    let mut files: Files = carried.files.into_iter().filter(is_own).collect();
    files.extend(lacking.first().map(|_| (ISSUED_MANIFEST.into(), edition.manifest_bytes)));
    write_new(folder, &files).map(|_| lacking)
}

/// The withheld files that a study lacks and that are among those supplied, at their paths in its case.
pub(crate) fn supply(study: &Study, supplied: &[PathBuf]) -> Outcome<BTreeMap<String, Bytes>> {
    let lacking = &study.snapshot.withheld;
    let offered = offered(supplied, &lacking.values().map(|file| file.size).collect::<Vec<_>>())?;
    let mut files = BTreeMap::new();
    for (_, bytes) in &offered {
        let hash = sha256(bytes);
        let places = lacking.iter().filter(|(_, file)| file.sha256 == hash);
        files.extend(places.map(|(path, _)| (path.clone(), bytes.clone())));
    }
    let unused = offered.iter().filter(|(_, bytes)| !files.values().any(|taken| Arc::ptr_eq(taken, bytes)));
    let unmatched: Vec<&str> = unused.map(|(name, _)| name.as_str()).filter(|_| files.len() < lacking.len()).collect();
    refuse_unmatched(&unmatched).map(|()| files)
}

fn open_with_supplied(store: &dyn Store, release: Release, supplied: &[PathBuf]) -> Outcome<Study> {
    let study = Study::open_in(&Overlay(store, &BuiltIn), release, Arc::default())?;
    match supply(&study, supplied)? {
        files if files.is_empty() => Ok(study),
        files => Study::open_in(&Overlay(&files, &Overlay(store, &BuiltIn)), release, Arc::default()),
    }
}

/// A case folder, a PDF, `CASE@REVISION`, or a revision of the case in the current folder. The last three are read as
/// the release that issued them did. `supplied` are withheld files, or folders that hold them.
pub(crate) fn open_study(target: &Path, supplied: &[PathBuf]) -> Outcome<Study> {
    if Folder::is_case_path(target) {
        return open_with_supplied(&Folder::of_case(target)?, Release::CURRENT, supplied);
    }
    let written = target.to_string_lossy();
    let located = written
        .match_indices('@')
        .map(|(at, _)| (&written[..at], &written[at + 1..]))
        .find(|(case, _)| Path::new(case).is_dir());
    if target.exists()
        || (located.is_none() && (written.to_lowercase().ends_with(".pdf") || !Path::new(CASE_FILE).exists()))
    {
        let (edition, carried) = unpack(target, supplied)?;
        return carried.study(&edition);
    }
    let (case, revision) = located.unwrap_or((".", &written));
    let mut files = files_at(Path::new(case), revision)?;
    // Withheld data is never committed, so the folder's copy serves if it is the one that was used.
    let folder = Folder::of_case(Path::new(case))?;
    let manifest = files.get(ISSUED_MANIFEST).and_then(|bytes| Manifest::parse(bytes).ok());
    for input in manifest.iter().flat_map(Manifest::withheld) {
        let bytes = folder.read(&input.path)?.filter(|bytes| sha256(bytes) == input.sha256);
        files.extend(bytes.map(|bytes| (input.path.clone(), bytes)));
    }
    open_with_supplied(&files, manifest.and_then(|manifest| manifest.release()).unwrap_or_default(), supplied)
}

/// The same, calculated as far as its headline.
pub(crate) fn calculate_any(target: &Path, supplied: &[PathBuf]) -> Outcome<Calculation> {
    Calculation::of(open_study(target, supplied)?)
        .require_result()
        .map_err(|errors| errors.hint(m::while_reading(target)))
}
