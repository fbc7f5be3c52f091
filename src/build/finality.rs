//! A final number is issued once. Changing the document that has that number takes a correction.

use crate::case::{Kind, Status};
use crate::diagnostic::{Problems, Span, warning};
use crate::history::versions::{Version, log_with_final_notes};
use crate::messages as m;
use crate::snapshot::manifest::{Manifest, ORIGIN_MANIFEST};
use crate::snapshot::{CASE_FILE, Folder, Store, sha256};
use crate::text::names::fold;

/// This key marks the refusal to reissue a number, so that the wizard can offer a correction or a replacement.
pub(crate) const REISSUE: &str = "reissue";

fn final_number(manifest: &Manifest) -> Option<(Kind, String)> {
    let (document, kind) = (&manifest.document, manifest.kind());
    let is_numbered = !document.number.is_empty() && !document.number.contains("__") && kind != Kind::Contribution;
    (is_numbered && document.status == Status::Final.name()).then(|| (kind, fold(&document.number)))
}

/// Reports a document whose manifest differs from that of the last document with the same final number. The earlier
/// document is looked for in the case's history, and then in the manifest that the case was extracted from. Formats 1
/// and 2 get only a warning, so that such cases still build.
pub(super) fn reissue_problems(folder: &Folder, manifest: &[u8], format: i64) -> Problems {
    let Some(number) = Manifest::parse(manifest).ok().as_ref().and_then(final_number) else {
        return Problems::default();
    };
    let recorded = log_with_final_notes(folder).unwrap_or_default();
    let recorded = recorded.into_iter().map(|Version { manifest, fingerprint, .. }| (manifest, fingerprint));
    let origin = folder.read(ORIGIN_MANIFEST).ok().flatten();
    let origin = origin.and_then(|bytes| Some((Manifest::parse(&bytes).ok()?, sha256(&bytes))));
    let earlier = recorded.chain(origin).find(|(issued, _)| final_number(issued).as_ref() == Some(&number));
    let Some((earlier, fingerprint)) = earlier.filter(|(_, earlier_hash)| *earlier_hash != sha256(manifest)) else {
        return Problems::default();
    };
    let name = format!("{} nº {}", number.0.title(), earlier.document.number);
    let problem = warning(m::final_number_was_issued(name, earlier.result(), &fingerprint[..16]))
        .at(&Span::file(CASE_FILE))
        .hint(m::start_a_correction())
        .hint(m::reissue_hint());
    if format >= 3 { problem.settled_by(REISSUE).into_errors() } else { problem }
}
