//! Verifying a note so that a case can take a value from it.

use std::path::{Path, PathBuf};

use crate::case::{CaseText, Cited, Kind};
use crate::diagnostic::{Outcome, Span, error};
use crate::edition::{Edition, guard};
use crate::engine::{NEEDS_FILE, Study};
use crate::messages as m;
use crate::profile::ValueSpec;
use crate::snapshot::{Bytes, Folder, Store, sha256};
use crate::text::names::fold;
use crate::verify::{self, Received, Verdict};

/// A verified note's manifest, and the entry that cites it.
pub(crate) struct Reference {
    /// Where the case keeps the manifest.
    pub path: String,
    pub manifest: Bytes,
    pub name: String,
    result: String,
    pub cited: Cited,
    pub is_final: bool,
}

/// Verifies a note's PDF and prepares a citation of one of its figures. `value` is the case's name for the figure, and
/// `result` is the note's name for it.
pub(crate) fn cite(
    pdf: &Path,
    supplied: &[PathBuf],
    (folder, study): (&Folder, &Study),
    value: Option<&str>,
    result: Option<&str>,
) -> Outcome<Reference> {
    if study.consultation.is_some() {
        return Err(error(m::note_not_read()));
    }
    let received = Received::open(pdf)?;
    let (report, _) = verify::document(&received, &received.offered(supplied)?, guard::run)?;
    if report.lacks_inputs && report.holds_as_stated() {
        return Err(error(m::does_not_verify(pdf, report.cause())).hint(m::supply_withheld()).settled_by(NEEDS_FILE));
    }
    if report.verdict() != Verdict::Verified {
        return Err(error(m::does_not_verify(pdf, report.cause())).hint(m::see_verify(pdf)));
    }
    let edition = received.edition()?;
    let (manifest, profile) = (&edition.manifest, &study.profile);
    if manifest.document.kind != Kind::Note.name() {
        return Err(error(m::only_notes_are_cited(pdf)));
    }
    let spec = match value.or(result) {
        Some(name) => profile.value(name, &Span::whole("--value", name))?,
        None => (profile.values.get(&manifest.headline))
            .ok_or_else(|| error(m::no_value_for_result(&manifest.headline)).hint(m::pass_value()))?,
    };
    let expected =
        Some(spec.from_note.as_ref().unwrap_or(&spec.name)).filter(|name| manifest.results.contains_key(*name));
    let result = result.unwrap_or_else(|| expected.unwrap_or(&manifest.headline));

    Reference::new(&edition, spec, result, folder)
}

impl Reference {
    /// Cites the note's `result` as the value `spec` of the case whose files are `kept`.
    pub(crate) fn new(edition: &Edition, spec: &ValueSpec, result: &str, kept: &dyn Store) -> Outcome<Self> {
        let number = fold(&edition.manifest.document.number);
        let words = number.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let stem = ["data/nota"].into_iter().chain(words).collect::<Vec<_>>().join("-");
        let mut path = format!("{stem}.json");
        // Another value may cite another version of the same note.
        if kept.read(&path)?.is_some_and(|bytes| sha256(&bytes) != edition.fingerprint) {
            path = format!("{stem}-{}.json", &edition.fingerprint[..16]);
        }
        Ok(Self {
            cited: Cited::read(&path, &edition.manifest_bytes, result, spec)?,
            path,
            manifest: edition.manifest_bytes.clone(),
            name: spec.name.clone(),
            result: result.into(),
            is_final: edition.manifest.document.status == "final",
        })
    }

    /// Writes the citation into the case. The value's `source` is removed, because it described the replaced figure.
    pub fn record(&self, case: &mut CaseText) {
        let result = (self.result != self.name).then(|| self.result.as_str().into());
        for (key, value) in [("note", Some(self.path.as_str().into())), ("result", result), ("source", None)] {
            case.set_choice(&["values"], &self.name, key, value);
        }
    }
}
