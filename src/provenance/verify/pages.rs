//! Whether a PDF is the one that its inputs produce.

use std::sync::Arc;

use lopdf::{Document, ObjectId};

use super::signatures::{Stamp, appended};
use super::{Check, Kind, Status};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::provenance::attachments::{Received, STREAM_BYTES, load};
use crate::provenance::edition::Edition;
use crate::provenance::guard;

/// No document can have been made before this release.
const FIRST_RELEASE: [u32; 3] = [0, 1, 0];

fn release(version: &str) -> Option<[u32; 3]> {
    version.split('.').map(|part| part.parse().ok()).collect::<Option<Vec<u32>>>()?.try_into().ok()
}

/// `running` is the release that is doing the checking.
pub(super) fn check(
    received: &Received,
    edition: &Edition,
    calculation: &Arc<Calculation>,
    running: &str,
) -> Vec<Check> {
    let rebuilt = match guard::typeset(edition, calculation) {
        Ok(rebuilt) => rebuilt,
        Err(problems) => {
            let status = if problems.iter().any(|found| found.key == Some(guard::STOPPED)) {
                Status::NotRun
            } else {
                Status::Failed
            };
            return vec![Check::new(Kind::Pages, status, m::does_not_typeset(problems.headline()))];
        }
    };
    let identical = Check::passed(Kind::Pages, m::pages_identical(received.page_count()));
    let stated = &edition.manifest.lastro;
    if received.bytes.starts_with(&rebuilt) && received.bytes.len() == rebuilt.len() {
        return vec![identical];
    }
    if received.bytes.starts_with(&rebuilt) {
        return match appended(&received.bytes, rebuilt.len()) {
            Ok(stamps) => vec![identical, signatures(&stamps, edition, calculation)],
            Err(fault) => vec![Check::failed(Kind::Pages, fault)],
        };
    }
    let (Ok(theirs), Ok(own)) = (load(&received.bytes), load(&rebuilt)) else {
        return vec![Check::failed(Kind::Pages, m::file_altered())];
    };
    // Anyone can write any release into a manifest, so the weaker check is kept for those that came before.
    vec![match release(stated) {
        _ if stated == running => {
            Check::failed(Kind::Pages, changed_pages(&theirs, &own).unwrap_or_else(m::file_altered))
        }
        earlier if Some(FIRST_RELEASE) <= earlier && earlier < release(running) => by_text(&theirs, &own, stated),
        _ => Check::new(Kind::Pages, Status::NotRun, m::other_release(stated)),
    }]
}

fn signatures(stamps: &[Stamp], edition: &Edition, calculation: &Arc<Calculation>) -> Check {
    let visible: Vec<&Stamp> =
        stamps.iter().filter(|stamp| stamp.area[0] < stamp.area[2] && stamp.area[1] < stamp.area[3]).collect();
    let typeset = if visible.is_empty() { None } else { edition.typeset(calculation).ok() };
    let covers = |stamp: &Stamp| typeset.as_ref().is_none_or(|typeset| typeset.has_text_in(stamp.page, stamp.area));
    let note =
        |stamp: &&Stamp| if covers(stamp) { m::stamp_covers_text(stamp.page) } else { m::stamp_on_page(stamp.page) };
    let status = if visible.iter().any(|stamp| covers(stamp)) { Status::Warning } else { Status::Passed };
    Check {
        notes: visible.iter().map(note).collect(),
        ..Check::new(Kind::Signatures, status, m::only_signatures(stamps.len()))
    }
}

/// The numbers of the pages on which `read` gives different things.
fn differing<T: PartialEq>(
    received: &Document,
    own: &Document,
    read: impl Fn(&Document, u32, ObjectId) -> T,
) -> Option<String> {
    let pairs = received.get_pages().into_iter().zip(own.get_pages().into_values());
    let numbers: Vec<String> = pairs
        .filter(|((number, theirs), ours)| read(received, *number, *theirs) != read(own, *number, *ours))
        .map(|((number, _), _)| number.to_string())
        .collect();
    (!numbers.is_empty()).then(|| numbers.join(", "))
}

fn compare<T: PartialEq>(
    received: &Document,
    own: &Document,
    read: impl Fn(&Document, u32, ObjectId) -> T,
) -> Option<Text> {
    let (theirs, ours) = (received.get_pages().len(), own.get_pages().len());
    let marks =
        |document: &Document, _, page| document.get_page_annotations(page).map_or(0, |annotations| annotations.len());
    ((theirs != ours).then(|| m::page_count_differs(theirs, ours)))
        .or_else(|| differing(received, own, read).map(m::pages_differ))
        .or_else(|| differing(received, own, marks).map(m::pages_annotated))
}

/// Which pages differ, if that can be told.
pub(super) fn changed_pages(received: &Document, own: &Document) -> Option<Text> {
    compare(received, own, |document, _, page| document.get_page_content_with_limit(page, STREAM_BYTES).ok())
}

/// Another release's bytes cannot be made again, but its words can. A shape drawn over them would pass, so the
/// number of filled shapes and images on each page must also agree.
fn by_text(received: &Document, own: &Document, stated: &str) -> Check {
    let read = |document: &Document, number: u32, page| {
        let words = document
            .extract_text_with_limit(&[number], STREAM_BYTES)
            .map(|text| text.split_whitespace().collect::<String>());
        let content = document
            .get_page_content_with_limit(page, STREAM_BYTES)
            .ok()
            .and_then(|bytes| lopdf::content::Content::decode(&bytes).ok());
        let painted = content.map(|content| {
            content
                .operations
                .iter()
                .filter(|step| {
                    ["f", "f*", "F", "B", "B*", "b", "b*", "S", "s", "Do", "sh", "BI"].contains(&step.operator.as_str())
                })
                .count()
        });
        (words.ok(), painted)
    };
    compare(received, own, read).map_or_else(
        || Check::new(Kind::Pages, Status::Warning, m::same_text(stated)),
        |fault| Check::failed(Kind::Pages, m::differs_from_release(fault, stated)),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::scaffold::new_case;
    use crate::engine::Study;
    use crate::snapshot::Overlay;
    use crate::snapshot::built_in::BuiltIn;

    /// Saving the file again stands in for a renderer that writes the same pages in other bytes.
    #[test]
    fn an_earlier_release_is_compared_by_its_text_and_an_unknown_one_is_not_verified() {
        let files: std::collections::BTreeMap<_, _> =
            new_case("aneel-2003", true, crate::Language::English).unwrap().into_iter().collect();
        let calculation = Arc::new(Calculation::of(Study::open(&Overlay(&files, &BuiltIn), Arc::default()).unwrap()));
        let edition = Edition::of(&calculation);
        let status = |running: &str, change: fn(&mut Document)| {
            let (mut document, mut bytes) = (load(&edition.typeset(&calculation).unwrap().bytes).unwrap(), Vec::new());
            change(&mut document);
            document.save_to(&mut bytes).unwrap();
            check(&Received::parse("f", bytes.into()).unwrap(), &edition, &calculation, running)[0].status
        };
        let cover = |document: &mut Document| {
            document.add_page_contents(document.get_pages()[&3], b"1 g 0 0 99 99 re f".into()).unwrap()
        };
        assert_eq!(status("99.0.0", |_| {}), Status::Warning);
        assert_eq!(status("99.0.0", cover), Status::Failed);
        assert_eq!(status(&edition.manifest.lastro, |_| {}), Status::Failed);
        assert_eq!(status("0.0.1", |_| {}), Status::NotRun);
    }
}
