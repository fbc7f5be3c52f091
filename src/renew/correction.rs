//! Starting the correction of a published note.

use std::path::Path;

use super::{CORRECTED_MANIFEST, Issued, issued, own_files, unnumbered};
use crate::case::CORRECTION;
use crate::case::scaffold::write_new;
use crate::consult::Start;
use crate::diagnostic::{Outcome, Problems, warning};
use crate::messages as m;
use crate::reopen::require_empty;
use crate::snapshot::{CASE_FILE, Folder};

/// Starts a case that copies the published note's, with the number and the reason still to be given. `source` is the
/// note's PDF, its case, or the report that it came with.
pub(crate) fn start_correction(source: &Path, folder: &Path, start: &Start) -> Outcome<(Folder, Problems)> {
    require_empty(folder)?;
    let Issued { calculation: old, manifest, mut warnings } = issued(source, start)?;
    let mut files = own_files(&old, &[]);
    let mut case = unnumbered(&old, start.today)?;
    for (key, text) in [("note", CORRECTED_MANIFEST), ("reason", ""), ("act", "")] {
        case.set(&[CORRECTION], key, Some(text.into()));
    }
    warnings.add(old.study.snapshot.withheld.keys().map(|path| warning(m::withheld_not_copied(path))).collect());
    files.extend([(CORRECTED_MANIFEST.into(), manifest), (CASE_FILE.into(), case.to_bytes().into())]);
    Ok((write_new(folder, &files)?, warnings))
}
