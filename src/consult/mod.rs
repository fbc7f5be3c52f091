//! Starting a contribution or a report from documents that verify.

mod form;
mod intake;
mod paper;
mod respond;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use jiff::civil::Date;

pub(crate) use self::form::Form;
pub(crate) use self::paper::{Paper, medium_of, text_path};
pub(crate) use self::respond::{Arrivals, respond};
use crate::case::consultation::NOTE_FOLDER;
use crate::case::scaffold::{Files, write_new};
use crate::case::{CaseText, Header, Kind, opening};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::edition::guard;
use crate::engine::{Calculation, Study};
use crate::messages::{self as m, Language};
use crate::reopen::require_empty;
use crate::snapshot::manifest::MANIFEST;
use crate::snapshot::{Bytes, CASE_FILE, Folder};
use crate::verify::{self, Batch, Received, Status, Verdict};

/// The settings for starting a contribution or a report, other than its documents.
#[derive(Clone, Debug)]
pub(crate) struct Start {
    /// Keys of `[document]`, which override those taken from the note.
    pub fields: Vec<(&'static str, String)>,
    /// Data that the PDFs withhold.
    pub supplied: Vec<PathBuf>,
    pub today: Date,
    pub language: Language,
    pub batch: Batch,
}

impl Start {
    pub fn new(today: Date, language: Language) -> Self {
        Self { fields: Vec::new(), supplied: Vec::new(), today, language, batch: Batch::default() }
    }
}

pub(crate) struct Verified {
    path: PathBuf,
    pub calculation: Arc<Calculation>,
    pub manifest: Bytes,
    fingerprint: String,
    pub warnings: Problems,
}

pub(crate) fn open_verified(path: &Path, start: &Start) -> Outcome<Verified> {
    let mut received = Received::open(path)?;
    received.batch = start.batch.clone();
    let (report, calculation) = verify::document(&received, &received.offered(&start.supplied)?, guard::run)?;
    let calculation = match calculation.filter(|_| report.holds_as_stated()) {
        Some(calculation) => calculation,
        None if report.verdict() == Verdict::Incomplete => {
            return Err(error(m::cannot_verify(path, report.cause())).hint(m::see_verify(path)));
        }
        None => return Err(error(m::does_not_verify(path, report.cause())).hint(m::ask_for_original())),
    };
    let mut warnings = calculation.stated_warning().hint(m::supply_if_you_have());
    for check in report.checks.iter().filter(|check| matches!(check.status, Status::Warning | Status::NotRun)) {
        warnings.add(warning(m::verified_with_warning(path, &check.detail)));
    }
    let manifest = received.edition()?.manifest_bytes;
    Ok(Verified { path: path.into(), calculation, manifest, fingerprint: report.fingerprint, warnings })
}

/// Every input of a note, built-in files included, so that a later release still finds it as it was issued.
fn note_files(note: &Study, manifest: Option<&Bytes>) -> Files {
    let inputs = note.snapshot.inputs.iter().map(|(path, input)| (path.as_str(), &input.bytes));
    let all = inputs.chain(manifest.map(|bytes| (MANIFEST, bytes)));
    all.map(|(path, bytes)| (format!("{NOTE_FOLDER}/{path}"), bytes.clone())).collect()
}

fn opening_case(kind: Kind, note: &Header, start: &Start) -> Outcome<CaseText> {
    opening::blank(kind, note, &start.fields, start.today, start.language)
}

/// Creates a contribution in `folder`, and returns it with any warnings. `source` is the note's PDF, or a case in which
/// the note's figures were typed. `folder` must be empty, unless `source` is already its note folder.
pub(crate) fn contribute(source: &Path, folder: &Path, start: &Start) -> Outcome<(Folder, Problems)> {
    if source != folder.join(NOTE_FOLDER) {
        require_empty(folder)?;
    }
    let (calculation, manifest, warnings) = if Folder::is_case_path(source) {
        let calculation = crate::reopen::calculate_any(source, &start.supplied)?;
        let lacking = calculation.study.case.header.lacking(Kind::Note);
        lacking.hint(m::while_reading(source)).or(())?;
        // A typed note cannot lack files, because only the manifest of an issued note can stand in for a withheld file.
        let absent = calculation.study.snapshot.withheld.keys().map(|path| error(m::no_such_file(path)));
        absent.collect::<Problems>().hint(m::supply_withheld()).or(())?;
        let (mut warnings, result) = (warning(m::note_was_typed()), &calculation.profile().results[0]);
        if calculation.study.case.published.iter().all(|figure| figure.name != *result) {
            let hint = m::add_under("published", format!("{result} = \"…\""));
            warnings.add(warning(m::published_result_unknown(calculation.result())).hint(hint));
        }
        (Arc::new(calculation), None, warnings)
    } else {
        let note = open_verified(source, start).map_err(|problems| problems.hint(m::not_made_with_lastro()))?;
        (note.calculation, Some(note.manifest), note.warnings)
    };
    let note = &calculation.study;
    if note.kind() != Kind::Note {
        return Err(error(m::not_a_note(source)));
    }
    let mut files = note_files(note, manifest.as_ref());
    files.push((CASE_FILE.into(), opening_case(Kind::Contribution, &note.case.header, start)?.to_bytes().into()));
    Ok((write_new(folder, &files)?, warnings))
}
