//! Checking what the proposals cite against the note that they answer.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::case::consultation::{NOTE_FOLDER, PROPOSALS};
use crate::diagnostic::{Outcome, Problems, warning};
use crate::document::passages::{Passage, citation_warnings, cites};
use crate::edition::{Edition, guard};
use crate::engine::{Calculation, Consultation};
use crate::messages as m;
use crate::snapshot::Bytes;
use crate::snapshot::manifest::{ISSUED_MANIFEST, MANIFEST};

/// Returns the passages of the note under consultation. Someone else wrote its prose, so it runs as a guarded job.
fn note_passages(case: &Calculation, consultation: &Consultation, manifest: &Bytes) -> Outcome<Vec<Passage>> {
    let inputs = consultation.note.snapshot.inputs.iter().map(|(path, input)| (path.clone(), input.bytes.clone()));
    let files: BTreeMap<String, Bytes> = inputs.chain([(ISSUED_MANIFEST.into(), manifest.clone())]).collect();
    let calculation = Arc::new(Calculation::of(case.study.open_beside(&files, consultation.note.release)?));
    Edition::parse(manifest.clone())?.passages(&calculation, guard::run)
}

/// Warns of each citation that does not match the note. A note whose figures were typed has no text, and is not
/// checked.
pub(super) fn miscitations(case: &Calculation) -> Problems {
    let manifest = case.study.snapshot.bytes(&format!("{NOTE_FOLDER}/{MANIFEST}"));
    let consultation =
        case.study.consultation.as_deref().filter(|consultation| consultation.proposals.iter().any(cites));
    let (Some(consultation), Some(manifest)) = (consultation, manifest) else { return Problems::default() };
    match note_passages(case, consultation, manifest) {
        Ok(note) => consultation
            .proposals
            .iter()
            .map(|one| citation_warnings(&note, one, &consultation.name(one), consultation.kind))
            .collect(),
        Err(cause) => warning(m::citations_not_checked(cause.headline())),
    }
    .about(PROPOSALS)
}
