//! Whether a copy from Word or SEI says what the PDF does.

use std::sync::Arc;

use super::{Check, Kind, Received, Status};
use crate::copy::{Comparison, Format, Reading, Stamp, compare, read_stamp};
use crate::diagnostic::Outcome;
use crate::edition::Runner;
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::snapshot::sha256;

/// The differences that are listed before the rest are only counted.
const MOST_LISTED: usize = 200;

/// A file that is said to be a copy.
pub(crate) struct Copy {
    format: Format,
    reading: Reading,
}

/// A signature is added to the end of a PDF, so the file that a copy names may be the start of this one.
fn is_or_starts_with_hashed_file(pdf: &[u8], hash: &str) -> bool {
    let ends = memchr::memmem::rfind_iter(pdf, b"%%EOF").take(20).flat_map(|at| at + 5..=at + 7);
    std::iter::once(pdf.len()).chain(ends).filter_map(|end| pdf.get(..end)).any(|start| sha256(start) == hash)
}

fn describe_difference((original, copy): &(String, String)) -> Text {
    match (original.is_empty(), copy.is_empty()) {
        (true, _) => m::only_in_copy(copy),
        (_, true) => m::only_in_pdf(original),
        _ => m::copy_says(original, copy),
    }
}

pub(super) fn check_from_comparison(found: &Comparison, format: Format) -> Check {
    let faults: Vec<Text> = found
        .differences
        .iter()
        .map(describe_difference)
        .chain(found.other_pictures.iter().map(m::picture_differs))
        .collect();
    let (status, detail) = match (faults.len(), found.refused.first(), found.unseen_pictures.len()) {
        (0, None, 0) => (
            if found.unusual.is_empty() { Status::Passed } else { Status::Warning },
            m::copy_matches(found.same, found.same_pictures),
        ),
        (0, None, count) => (Status::NotRun, m::copy_matches_in_words(count)),
        (0, Some(first), _) => (Status::NotRun, m::copy_not_understood(&first.what)),
        (count, ..) => (Status::Failed, m::copy_differs(count)),
    };
    let more = faults.len().checked_sub(MOST_LISTED).filter(|rest| *rest > 0).map(m::more_differences);
    let mut notes: Vec<Text> = faults.into_iter().take(MOST_LISTED).chain(more).collect();
    notes.extend(found.refused.iter().map(|refused| m::not_allowed_in_copy(&refused.what, &refused.place)));
    let remedy = if format == Format::Web { m::paste_the_copy_again() } else { m::export_the_copy_again() };
    notes.extend(found.refused.first().map(|_| remedy));
    notes.extend(found.unseen_pictures.iter().map(m::picture_not_compared));
    notes.extend(found.unusual.iter().map(m::outside_the_text));
    notes.extend(found.ignored.iter().map(m::taken_for_sei));
    notes.push(if format == Format::Web { m::not_compared_in_html() } else { m::not_compared_in_word() });
    Check { notes, ..Check::new(Kind::Copy, status, detail) }
}

impl Copy {
    pub fn read(name: &str, bytes: &[u8]) -> Outcome<Self> {
        let format = Format::of_bytes(bytes);
        Ok(Self { format, reading: format.read(name, bytes)? })
    }

    /// Compares the copy with a fresh copy of the same format, read in the same way.
    pub fn check(&self, pdf: &Received, calculation: Option<&Arc<Calculation>>, run: Runner) -> Check {
        let Some((edition, calculation)) = pdf.edition().ok().zip(calculation) else {
            return Check::new(Kind::Copy, Status::NotRun, m::not_run());
        };
        let named = read_stamp(&self.reading.parts);
        let hash = if is_or_starts_with_hashed_file(&pdf.bytes, &named.hash) { named.hash } else { sha256(&pdf.bytes) };
        let stamp = Stamp { fingerprint: edition.fingerprint.clone(), hash };
        let fresh = edition
            .original(calculation, Some(self.format), run)
            .and_then(|original| self.format.write(&original, &stamp));
        let mut check = match fresh.and_then(|bytes| self.format.read("", &bytes)) {
            Ok(original) => check_from_comparison(&compare(&original, &self.reading, self.format), self.format),
            Err(problems) => Check::new(Kind::Copy, Status::NotRun, m::does_not_typeset(problems.headline())),
        };
        if !edition.fingerprint.starts_with(&named.fingerprint) {
            (check.status, check.detail) = (Status::Failed, m::copy_of_another(&named.fingerprint));
        }
        check
    }
}
