//! Verifying a case folder: its PDF, and that the files on disk are the ones the PDF was made from.

use std::path::Path;

use super::{Check, Kind, Report, Request, Verdict, document};
use crate::diagnostic::{Outcome, error};
use crate::engine::{Calculation, Study};
use crate::manifest::{Listed, MANIFEST, Manifest};
use crate::messages::{self as m, Text};
use crate::names::compose;
use crate::provenance::attachments::Received;
use crate::provenance::build::output;
use crate::provenance::edition::WORKBOOK;
use crate::provenance::listing::{SUMS, VERSION};
use crate::render::workbook;
use crate::snapshot::built_in::{PROFILES, TEMPLATES};
use crate::snapshot::{Folder, OUTPUTS, Store, sha256};

pub(super) fn verify(path: &Path, request: &Request) -> Outcome<Report> {
    let folder = Folder::of_case(path)?;
    let issued = folder.read(&output(MANIFEST))?.and_then(|bytes| Manifest::parse(&bytes).ok());
    let name = output(issued.map(|manifest| manifest.kind()).unwrap_or_default().file());
    let bytes = folder.read(&name)?.ok_or_else(|| error(m::nothing_built(path)).hint(m::build_first()))?;
    let received = Received::parse(&name, bytes)?;
    let edition = received.edition();
    let at_hand: Vec<_> = edition
        .iter()
        .flat_map(|edition| edition.manifest.withheld())
        .filter_map(|input| folder.read(&input.path).ok().flatten())
        .collect();
    let (mut report, calculation) = document(&received, request, &at_hand)?;
    if let Some(manifest) = &report.manifest {
        let mut faults = faults(&folder, manifest, &report.fingerprint);
        if let Some(calculation) = &calculation {
            faults.extend(final_note(&folder, &received, calculation)?);
        }
        // Its line in the list of sums could have been changed along with it.
        if let Some(calculation) = calculation.filter(|_| faults.is_empty() && manifest.lastro == VERSION) {
            let own = workbook(&calculation, &report.fingerprint)?;
            faults.extend(
                (folder.read(&output(WORKBOOK))?.as_deref() != Some(&own)).then(|| m::input_differs(output(WORKBOOK))),
            );
        }
        let check = if faults.is_empty() {
            Check::passed(Kind::Folder, m::folder_matches())
        } else {
            Check::failed(Kind::Folder, Text::join(&faults, "; "))
        };
        report.checks.insert(0, check);
    }
    Ok(report)
}

/// What is wrong with the final note beside a report.
fn final_note(folder: &Folder, report: &Received, calculation: &Calculation) -> Outcome<Option<Text>> {
    let Some((edition, note)) = report.edition()?.final_note(calculation)? else { return Ok(None) };
    let name = output(note.study.kind().file());
    let withheld = note.study.snapshot.inputs.values().filter(|input| !input.embed);
    let at_hand: Vec<_> = withheld.map(|input| input.bytes.clone()).collect();
    let checked = folder.read(&name)?.and_then(|bytes| Received::parse(&name, bytes).ok());
    let checked = checked.map(|received| document(&received, &Request::default(), &at_hand)).transpose()?;
    let holds =
        checked.is_some_and(|(own, _)| own.verdict() == Verdict::Verified && own.fingerprint == edition.fingerprint);
    Ok((!holds).then(|| m::final_note_differs(name)))
}

/// A built-in or withheld file need not be on disk.
fn may_be_absent(input: &Listed) -> bool {
    input.attachment.is_none() || [PROFILES, TEMPLATES].contains(&input.path.split('/').next().unwrap_or_default())
}

fn faults(folder: &Folder, manifest: &Manifest, fingerprint: &str) -> Vec<Text> {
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
