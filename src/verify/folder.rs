//! Verifying a case folder: its PDF, and that the files on disk are the ones the PDF was made from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Check, Kind, Received, Report, Status, Verdict, document, signed_outputs};
use crate::diagnostic::{Outcome, error};
use crate::edition::{Edition, guard};
use crate::engine::{Calculation, Study};
use crate::messages::{self as m, Text};
use crate::snapshot::built_in::{PROFILES, TEMPLATES};
use crate::snapshot::manifest::{FINAL_MANIFEST, Listed, MANIFEST, Manifest, SUMS};
use crate::snapshot::{Bytes, Folder, OUTPUTS, Store, sha256};
use crate::snapshot::{WORKBOOK, output};
use crate::text::names::compose;

/// `compare` adds any further checks on the PDF.
pub(super) fn verify(
    path: &Path,
    supplied: &[PathBuf],
    compare: impl FnOnce(&mut Report, &Received, Option<&Arc<Calculation>>),
) -> Outcome<Report> {
    let folder = Folder::of_case(path)?;
    let issued = folder.read(&output(MANIFEST))?.and_then(|bytes| Manifest::parse(&bytes).ok());
    let name = output(issued.map(|manifest| manifest.kind()).unwrap_or_default().file());
    let bytes = folder.read(&name)?.ok_or_else(|| error(m::nothing_built(path)).hint(m::build_first()))?;
    let received = Received::parse(&name, bytes)?;
    let (edition, mut offered) = (received.edition().ok(), received.offered(supplied)?);
    let withheld = edition.iter().flat_map(|edition| edition.manifest.withheld());
    offered.extend(withheld.filter_map(|input| Some((input.path.clone(), folder.read(&input.path).ok()??))));
    let (mut report, calculation) = document(&received, &offered, guard::run)?;
    compare(&mut report, &received, calculation.as_ref());
    if let Some(edition) = &edition {
        let mut faults = differences_on_disk(&folder, &edition.manifest, &edition.fingerprint);
        // Where the pages could not be rebuilt, neither can the other outputs, and the verdict says so already.
        let calculation = calculation.filter(|_| !report.has(Kind::Pages, Status::NotRun));
        if let Some(calculation) = &calculation {
            faults.extend(final_note_fault(&folder, calculation, &offered)?);
        }
        // The workbook is made again, since its line in the list of sums could have been changed along with it.
        let can_be_made =
            |calculation: &Arc<Calculation>| !report.lacks_inputs || !calculation.study.describes_withheld_files();
        if let Some(calculation) = calculation.filter(|calculation| faults.is_empty() && can_be_made(calculation)) {
            let workbook = edition.workbook(&calculation)?;
            faults.extend(
                (folder.read(&output(WORKBOOK))?.as_deref() != Some(&workbook))
                    .then(|| m::input_differs(output(WORKBOOK))),
            );
        }
        let (notes, altered) = other_signed_pdfs(&folder, &name, &offered);
        faults.extend(altered);
        let check = if faults.is_empty() {
            Check::passed(Kind::Folder, m::folder_matches())
        } else {
            Check::failed(Kind::Folder, Text::join(&faults, "; "))
        };
        report.checks.insert(0, Check { notes, ..check });
    }
    Ok(report)
}

/// A line about each signed PDF beside the main one, and a fault for each of those that fails its own checks.
fn other_signed_pdfs(folder: &Folder, main: &str, offered: &[(String, Bytes)]) -> (Vec<Text>, Vec<Text>) {
    let (mut notes, mut faults) = (Vec::new(), Vec::new());
    let manifests = [MANIFEST, FINAL_MANIFEST].map(|name| folder.read(&output(name)).ok().flatten());
    let current: Vec<String> = manifests.iter().flatten().map(|bytes| sha256(bytes)).collect();
    for (path, received) in signed_outputs(folder).into_iter().filter(|(path, _)| path != main) {
        match document(&received, offered, guard::run) {
            Err(problems) => faults.push(m::signed_pdf_fails(path, problems.headline())),
            Ok((report, _)) if report.verdict() == Verdict::Failed => {
                faults.push(m::signed_pdf_fails(path, report.cause()))
            }
            Ok((report, _)) if report.verdict() != Verdict::Verified => {
                notes.push(m::signed_pdf_unchecked(path, report.cause()))
            }
            Ok((report, _)) if current.contains(&report.fingerprint) => notes.push(m::signed_pdf_is_current(path)),
            Ok((report, _)) => notes.push(m::signed_pdf_is_earlier(path, report.fingerprint)),
        }
    }
    (notes, faults)
}

/// What is wrong with the final note beside a report.
fn final_note_fault(folder: &Folder, report: &Calculation, offered: &[(String, Bytes)]) -> Outcome<Option<Text>> {
    let Some((edition, note)) = Edition::final_note(report, guard::run)? else { return Ok(None) };
    let name = output(note.study.kind().file());
    let checked = folder.read(&name)?.and_then(|bytes| Received::parse(&name, bytes).ok());
    let checked = checked.and_then(|received| document(&received, offered, guard::run).ok());
    let holds =
        checked.is_some_and(|(of_note, _)| of_note.holds_as_stated() && of_note.fingerprint == edition.fingerprint);
    Ok((!holds).then(|| m::final_note_differs(name)))
}

/// A built-in or withheld file need not be on disk.
fn may_be_absent(input: &Listed) -> bool {
    input.attachment.is_none() || [PROFILES, TEMPLATES].contains(&input.path.split('/').next().unwrap_or_default())
}

fn differences_on_disk(folder: &Folder, manifest: &Manifest, fingerprint: &str) -> Vec<Text> {
    let compare = |path: &str, hash: &str, optional: bool| match folder.read(path) {
        Ok(Some(bytes)) => (sha256(&bytes) != hash).then(|| m::input_differs(path)),
        Ok(None) => (!optional).then(|| m::no_such_file(path)),
        Err(problems) => Some(problems.headline()),
    };
    let mut faults: Vec<Text> =
        manifest.inputs.iter().filter_map(|input| compare(&input.path, &input.sha256, may_be_absent(input))).collect();
    faults.extend(compare(&output(MANIFEST), fingerprint, false));
    // The PDF has been checked more closely than by its hash, and may since have been signed.
    let sums = folder.read(&output(SUMS)).ok().flatten().map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    faults.extend(sums.is_none().then(|| m::no_such_file(output(SUMS))));
    for (hash, path) in sums.iter().flat_map(|sums| sums.lines()).filter_map(|line| line.split_once("  ")) {
        let path = compose(path);
        match manifest.input(&path) {
            Some(input) if input.sha256 != hash => faults.push(m::input_differs(output(SUMS))),
            None if path.starts_with(OUTPUTS) && !path.ends_with(".pdf") => faults.extend(compare(&path, hash, false)),
            _ => {}
        }
    }
    if faults.is_empty() {
        let now = Study::of_folder(folder).map(|study| study.snapshot.inputs).unwrap_or_default();
        let added = now.keys().filter(|path| folder.locate(path).is_some() && manifest.input(path).is_none());
        faults.extend(added.map(m::input_added));
    }
    faults.dedup();
    faults
}
