//! Writing a copy of a document for Word or for SEI.

use std::path::Path;
use std::sync::Arc;

use crate::copy::{Format, Stamp};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::edition::{Edition, guard};
use crate::engine::{Calculation, Study};
use crate::messages as m;
use crate::reopen::built_pdf;
use crate::snapshot::{Bytes, Folder, Staged, read_file, sha256};
use crate::verify::Received;

pub(crate) struct Exported {
    pub stamp: Stamp,
    pub warnings: Problems,
}

/// Opens a case or a PDF, and returns its edition, its calculation and the PDF of that edition if one exists. With
/// `is_final`, returns those of a report's final note instead.
fn open(source: &Path, is_final: bool) -> Outcome<(Edition, Arc<Calculation>, Option<Bytes>)> {
    let document = open_document(source)?;
    if !is_final {
        return Ok(document);
    }
    let (edition, note) =
        Edition::final_note(&document.1, guard::run)?.ok_or_else(|| error(m::only_reports_have_final_note()))?;
    let pdf = Folder::of_case(source)
        .ok()
        .and_then(|folder| built_pdf(&folder, note.study.kind().file(), &edition.fingerprint));
    Ok((edition, note, pdf.map(|received| received.bytes)))
}

fn open_document(source: &Path) -> Outcome<(Edition, Arc<Calculation>, Option<Bytes>)> {
    if Folder::is_case_path(source) {
        let folder = Folder::of_case(source)?;
        let calculation = Arc::new(Calculation::of(Study::of_folder(&folder)?));
        crate::gate::lacking(&calculation, &folder).or(())?;
        let edition = Edition::of(&calculation, guard::run)?;
        let pdf =
            built_pdf(&folder, edition.manifest.kind().file(), &edition.fingerprint).map(|received| received.bytes);
        return Ok((edition, calculation, pdf));
    }
    let received = Received::open(source)?;
    let (edition, carried) = received.case()?;
    let calculation = Arc::new(Calculation::of(carried.study(&edition)?));
    Ok((edition, calculation, Some(received.bytes)))
}

/// Whether `target` may be overwritten. A Word file that was saved since its export may hold someone's only edits.
fn is_replaceable(target: &Path, format: Format) -> bool {
    let is_saved = |bytes: Bytes| !crate::copy::WordFile::open("", &bytes).is_ok_and(|word| word.is_as_exported());
    format == Format::Web || !read_file(target).is_ok_and(|bytes| !bytes.is_empty() && is_saved(bytes))
}

/// Exports a copy of `source`, which is a case or a PDF. The extension of `target` selects the format.
pub(crate) fn export(source: &Path, target: &Path, is_final: bool) -> Outcome<Exported> {
    let format = Format::of_name(&target.to_string_lossy());
    let format = format.ok_or_else(|| error(m::export_format_unknown(target)).hint(m::export_format_hint()))?;
    if !is_replaceable(target, format) {
        return Err(error(m::export_would_overwrite(target)).hint(m::export_would_overwrite_hint()));
    }
    let (edition, calculation, pdf) = open(source, is_final)?;
    let warnings = if pdf.is_none() && Folder::is_case_path(source) {
        warning(m::pdf_not_built()).hint(m::pdf_not_built_hint())
    } else {
        Problems::default()
    };
    let hash = || {
        pdf.map_or_else(
            || edition.typeset(&calculation, guard::run).map(|typeset| sha256(&typeset.pdf)),
            |bytes| Ok(sha256(&bytes)),
        )
    };
    let (hash, original) = rayon::join(hash, || edition.original(&calculation, Some(format), guard::run));
    let stamp = Stamp { fingerprint: edition.fingerprint.clone(), hash: hash? };
    Staged::new(target, &format.write(&original?, &stamp)?)?.publish()?;
    Ok(Exported { stamp, warnings })
}
