//! `[correction]`: the published note that this one replaces, and why.

use super::Predecessor;
use crate::diagnostic::{Problems, Span, error, missing};
use crate::messages as m;
use crate::snapshot::manifest::Manifest;
use crate::snapshot::{CASE_FILE, Recorder, case_path};
use crate::text::fields::Fields;
use crate::text::names::fold;

/// This is both the key of the table and the name of the section that a correction adds.
pub(crate) const CORRECTION: &str = "correction";
/// A correction also adds the annex with this name.
pub(crate) const AMENDING_ACT: &str = "amending-act";

#[derive(Clone, Debug)]
pub(crate) struct Correction {
    pub note: Predecessor,
    pub manifest: Manifest,
    /// Markdown.
    pub reason: String,
    /// This act approved the corrected note. It is written as the amending act cites it.
    pub act: String,
}

impl Correction {
    pub fn read(root: &Fields<'_>, recorder: &mut Recorder<'_>) -> Option<Self> {
        let fields = root.table(CORRECTION)?;
        let (written, [reason, act]) =
            (fields.literal("note"), ["reason", "act"].map(|key| fields.text(key).unwrap_or_default()));
        fields.finish();
        let lacking = || error(m::key_required("note", CORRECTION)).hint(m::start_a_correction());
        let read = written.ok_or_else(lacking).and_then(|written| {
            let note = Predecessor::of_manifest(&written, recorder).map_err(|problems| problems.at(&written.place))?;
            let bytes = recorder.snapshot.bytes(&case_path(&written.text)?).cloned().unwrap_or_default();
            Ok(Self { note, manifest: Manifest::parse(&bytes)?, reason, act })
        });
        fields.keep(read.map_err(|problems| problems.about(CORRECTION)))
    }

    /// Reports what keeps the correction from being printed: a missing reason, or a `number` that the corrected note
    /// has.
    pub fn lacking(&self, number: Option<&str>) -> Problems {
        let mut problems = Problems::default();
        if self.reason.is_empty() {
            problems.add(
                missing(m::correction_lacks_reason())
                    .hint(m::add_under(CORRECTION, "reason = \"…\""))
                    .about(CORRECTION),
            );
        }
        if number.map(fold) == Some(fold(&self.manifest.document.number)) {
            problems.add(error(m::correction_repeats_number(&self.manifest.document.number)).about("number"));
        }
        problems.at(&Span::file(CASE_FILE))
    }
}
