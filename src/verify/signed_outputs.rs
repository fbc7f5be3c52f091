//! The signed PDFs among a case's outputs, which no build can make again.

use super::Received;
use crate::snapshot::{Folder, OUTPUTS, Store, output};

/// Whether a PDF has a signature. Every signature has a `/ByteRange`, which is never compressed, so a search finds it.
pub(crate) fn is_signed(pdf: &[u8]) -> bool {
    memchr::memmem::rfind(pdf, b"/ByteRange").is_some()
}

/// Each signed document of Lastro's that is directly in `outputs/`, by its path in the case.
pub(crate) fn signed_outputs(folder: &Folder) -> Vec<(String, Received)> {
    let signed = |path: String| {
        let bytes = folder.read(&path).ok()?.filter(|bytes| is_signed(bytes))?;
        let received = Received::parse(&path, bytes).ok().filter(|received| received.fingerprint().is_some())?;
        Some((path, received))
    };
    let names = folder.list(OUTPUTS).into_iter().filter(|name| name.to_lowercase().ends_with(".pdf"));
    names.map(|name| output(&name)).filter_map(signed).collect()
}
