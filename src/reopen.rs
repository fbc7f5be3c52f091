//! A case from wherever it is: a folder, a PDF or a git revision.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::case::merging::Contents;
use crate::case::scaffold::{Files, write_new};
use crate::diagnostic::{Outcome, error};
use crate::edition::Edition;
use crate::engine::{Calculation, Study};
use crate::history::versions::files_at;
use crate::messages as m;
use crate::release::Release;
use crate::snapshot::built_in::{self, BuiltIn};
use crate::snapshot::manifest::{ISSUED_MANIFEST, Manifest, ORIGIN_MANIFEST};
use crate::snapshot::output;
use crate::snapshot::{Bytes, CASE_FILE, Folder, Overlay, Store, WORKING_PREFIX, sha256};
use crate::verify::{Carried, Received, offered};

/// Fails unless the folder is empty. A received document chooses its file names, so it must not land among other files.
pub(crate) fn require_empty(folder: &Path) -> Outcome<()> {
    // Opening the folder completes any write that a killed run had committed to. Leftover working files are ignored.
    let entries = Folder::open(folder).ok().and_then(|opened| std::fs::read_dir(opened.root).ok());
    let is_used = |entry: std::fs::DirEntry| !entry.file_name().to_string_lossy().starts_with(WORKING_PREFIX);
    match entries.into_iter().flatten().flatten().any(is_used) {
        true => Err(error(m::folder_not_empty(folder)).hint(m::choose_another_folder())),
        false => Ok(()),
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

/// The case and the revision that `target` names, if it is `CASE@REVISION` or a revision of the case in the current folder.
pub(crate) fn as_revision(target: &Path) -> Option<(PathBuf, String)> {
    let written = target.to_string_lossy();
    let mut splits = written.match_indices('@').map(|(at, _)| (&written[..at], &written[at + 1..]));
    let is_here = !written.to_lowercase().ends_with(".pdf") && Path::new(CASE_FILE).exists();
    let (case, revision) = splits.find(|(case, _)| Path::new(case).is_dir()).or(is_here.then_some((".", &written)))?;
    (!target.exists()).then(|| (case.into(), revision.into()))
}

/// A version's files. Withheld data is never committed, so a copy in one of `folders` serves if it is the one that was used.
pub(crate) fn version_files(case: &Path, revision: &str, folders: &[&Folder]) -> Outcome<(Contents, Option<Manifest>)> {
    let mut files = files_at(case, revision)?;
    let manifest = files.get(ISSUED_MANIFEST).and_then(|bytes| Manifest::parse(bytes).ok());
    for input in manifest.iter().flat_map(Manifest::withheld) {
        for folder in folders {
            let bytes = folder.read(&input.path)?.filter(|bytes| sha256(bytes) == input.sha256);
            files.extend(bytes.map(|bytes| (input.path.clone(), bytes)));
        }
    }
    Ok((files, manifest))
}

/// Writes a version, with the outputs that it had.
fn extract_version(case: &Path, revision: &str, folder: &Path, supplied: &[PathBuf]) -> Outcome<Vec<String>> {
    let (mut files, manifest) = version_files(case, revision, &[&Folder::of_case(case)?])?;
    require_empty(folder)?;
    if !supplied.is_empty() {
        files.extend(supply(&Study::open(&Overlay(&files, &BuiltIn), Arc::default())?, supplied)?);
    }
    let withheld = manifest.iter().flat_map(Manifest::withheld).map(|input| input.path.clone());
    let lacking = withheld.filter(|path| !files.contains_key(path)).collect();
    files.extend(files.get(ISSUED_MANIFEST).cloned().map(|bytes| (ORIGIN_MANIFEST.into(), bytes)));
    write_new(folder, &files.into_iter().collect()).map(|_| lacking)
}

/// Writes the case of a PDF or of a revision to a new folder, and gives the paths of the withheld data that it still lacks.
pub(crate) fn extract(source: &Path, folder: &Path, supplied: &[PathBuf]) -> Outcome<Vec<String>> {
    if let Some((case, revision)) = as_revision(source) {
        return extract_version(&case, &revision, folder, supplied);
    }
    let (edition, carried) = unpack(source, supplied)?;
    require_empty(folder)?;
    let lacking: Vec<String> = carried.lacking(&edition.manifest).into_iter().map(String::from).collect();
    // This release's built-in files are left out, since a build finds them. An earlier release's files are all kept.
    let is_current = edition.manifest.release() == Some(Release::CURRENT);
    let is_own = |(path, bytes): &(String, Bytes)| !is_current || built_in::file(path) != Some(bytes);
    let mut files: Files = carried.files.into_iter().filter(is_own).collect();
    files.push((ORIGIN_MANIFEST.into(), edition.manifest_bytes.clone()));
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
    let Some((case, revision)) = as_revision(target) else {
        let (edition, carried) = unpack(target, supplied)?;
        return carried.study(&edition);
    };
    let (files, manifest) = version_files(&case, &revision, &[&Folder::of_case(&case)?])?;
    open_with_supplied(&files, manifest.and_then(|manifest| manifest.release()).unwrap_or_default(), supplied)
}

/// Opens a case as [`open_study`] does and calculates it. It fails if there is no result.
pub(crate) fn calculate_any(target: &Path, supplied: &[PathBuf]) -> Outcome<Calculation> {
    Calculation::of(open_study(target, supplied)?)
        .require_result()
        .map_err(|errors| errors.hint(m::while_reading(target)))
}
