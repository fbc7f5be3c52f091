//! The repository that holds a case's versions.

pub(crate) mod changes;
pub(crate) mod commit;
pub(crate) mod exposure;
pub(crate) mod lock;
pub(crate) mod person;
pub(crate) mod signing;
pub(crate) mod versions;

use crate::messages::{self as m, Text};

/// A document's fingerprint with its label. A report has that of its final note too, and each says whose it is.
pub(crate) fn labelled_fingerprints(fingerprint: &str, final_note: Option<&str>) -> Vec<(Text, String)> {
    match final_note {
        Some(note) => vec![(m::report_fingerprint(), fingerprint.into()), (m::final_note_fingerprint(), note.into())],
        None => vec![(m::fingerprint(), fingerprint.into())],
    }
}
