//! What was appended to a PDF. Signing appends a revision; anything else that does is an alteration.
//!
//! Each revision is compared, object by object, with the one before it, against a list of what a signature may
//! touch. Whether the signatures themselves are valid is for the official validator.

mod revision;

use lopdf::{Dictionary, Document, Object, ObjectId};

use self::revision::Revision;
use crate::messages::{self as m, Text};
use crate::provenance::attachments::load;
use crate::provenance::dictionary::{entry, list, table};

/// More signatures than any document has.
const MOST_REVISIONS: usize = 64;

/// A signature's widget. An invisible one has no area.
pub(super) struct Stamp {
    pub page: u32,
    /// Left, bottom, right and top, in points.
    pub area: [f64; 4],
}

/// Where each revision of `bytes` ends, after the first `start` bytes.
fn revision_ends(bytes: &[u8], start: usize) -> Vec<usize> {
    let is_space = |byte: &&u8| byte.is_ascii_whitespace();
    let closes = |at: &usize| {
        let before = bytes[start..*at].trim_ascii_end();
        bytes[*at..].starts_with(b"%%EOF")
            && before[..before.len() - before.iter().rev().take_while(|byte| byte.is_ascii_digit()).count()]
                .trim_ascii_end()
                .ends_with(b"startxref")
    };
    (start..bytes.len())
        .filter(|at| bytes[*at] == b'%')
        .filter(closes)
        .map(|at| at + 5 + bytes[at + 5..].iter().take(2).take_while(is_space).count())
        .collect()
}

/// The stamps of the signatures appended to the first `original` bytes, or what else was done there.
pub(super) fn appended(bytes: &[u8], original: usize) -> Result<Vec<Stamp>, Text> {
    let ends = revision_ends(bytes, original);
    if ends.last() != Some(&bytes.len()) || ends.len() > MOST_REVISIONS {
        return Err(m::appended_bytes());
    }
    let mut before = load(&bytes[..original]).map_err(|_| m::appended_bytes())?;
    for end in ends {
        let after =
            load(&bytes[..end]).ok().filter(|after| after.xref_recovery.is_none()).ok_or_else(m::appended_bytes)?;
        Revision { before: &before, after: &after }.check(end)?;
        before = after;
    }
    let widgets = widgets(&before);
    if widgets.is_empty() || widgets.iter().any(|(_, widget)| signature_of(&before, widget).is_none()) {
        return Err(m::appended_without_signature());
    }
    let stamp = |(page, widget): (u32, &Dictionary)| {
        let corners = entry(&before, widget, b"Rect")?
            .as_array()
            .ok()?
            .iter()
            .map(|corner| before.dereference(corner).ok()?.1.as_float().ok().map(f64::from));
        let [x0, y0, x1, y1] = <[f64; 4]>::try_from(corners.collect::<Option<Vec<_>>>()?).ok()?;
        Some(Stamp { page, area: [x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1)] })
    };
    widgets.into_iter().map(stamp).collect::<Option<_>>().ok_or_else(m::appended_bytes)
}

/// A key of a widget, or of the field that it belongs to.
fn inherited<'a>(document: &'a Document, widget: &'a Dictionary, key: &[u8]) -> Option<&'a Object> {
    entry(document, widget, key).or_else(|| entry(document, entry(document, widget, b"Parent")?.as_dict().ok()?, key))
}

fn is_name(object: Option<&Object>, name: &[u8]) -> bool {
    object.and_then(|object| object.as_name().ok()) == Some(name)
}

/// A signature field that does nothing when it is clicked.
fn is_signature_field(document: &Document, field: &Dictionary) -> bool {
    is_name(inherited(document, field, b"FT"), b"Sig")
        && [&b"A"[..], b"AA"].iter().all(|key| inherited(document, field, key).is_none())
}

fn signature_of<'a>(document: &'a Document, widget: &'a Dictionary) -> Option<&'a Dictionary> {
    inherited(document, widget, b"V")?
        .as_dict()
        .ok()
        .filter(|signature| signature.has(b"Contents") && signature.has(b"ByteRange"))
}

/// Every annotation that is not one of the document's own links, with its page.
fn widgets(document: &Document) -> Vec<(u32, &Dictionary)> {
    let on_page = |(number, page): (u32, ObjectId)| {
        let annotations = document.get_dictionary(page).map_or(&[][..], |page| list(document, page, b"Annots"));
        annotations.iter().filter_map(move |annotation| Some((number, table(document, annotation)?)))
    };
    document
        .get_pages()
        .into_iter()
        .flat_map(on_page)
        .filter(|(_, annotation)| !is_name(annotation.get(b"Subtype").ok(), b"Link"))
        .collect()
}
