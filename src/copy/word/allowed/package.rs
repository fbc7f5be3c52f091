//! The files that a copy from Word may have inside it, known by how they are referred to.

use std::collections::BTreeSet;

use crate::copy::refusal::Refusals;
use crate::copy::word::file::{WordFile, attribute};
use crate::diagnostic::Outcome;
use crate::messages as m;
use crate::text::names::is_among;

/// Each kind of file that is inspected, and the element at its root.
pub(super) const INSPECTED: [(&str, &str); 10] = [
    ("officeDocument", "document"),
    ("styles", "styles"),
    ("stylesWithEffects", "styles"),
    ("numbering", "numbering"),
    ("settings", "settings"),
    ("fontTable", "fonts"),
    ("footnotes", "footnotes"),
    ("endnotes", "endnotes"),
    ("header", "hdr"),
    ("footer", "ftr"),
];
/// Files of these kinds show nothing unless an element refers to them, and that element is checked separately.
const UNSHOWN: &str = "core-properties extended-properties custom-properties thumbnail classificationlabels customXml \
    customXmlProps theme webSettings image people comments commentsExtended commentsIds commentsExtensible";
/// A file may refer to several of each of these kinds.
const REPEATED: &str = "header footer image hyperlink customXml";
/// A relationship's type is `http://schemas.`, then one of these paths, then the kind.
const FAMILIES: &str = "openxmlformats.org/officeDocument/2006/relationships openxmlformats.org/package/2006/relationships/metadata \
    openxmlformats.org/officedocument/2006/relationships/metadata";
const MAIN_TYPE: &str = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml";
const TYPES: &str = "[content_types].xml";

fn is_known_type(address: &str) -> bool {
    let Some((family, kind)) = address.strip_prefix("http://schemas.").and_then(|rest| rest.rsplit_once('/')) else {
        return false;
    };
    let is_later = is_among("stylesWithEffects people classificationlabels", kind) || kind.starts_with("comments");
    let is_known =
        INSPECTED.iter().any(|inspected| inspected.0 == kind) || is_among(UNSHOWN, kind) || kind == "hyperlink";
    is_known && (is_among(FAMILIES, family) || is_later && family.starts_with("microsoft.com/office/"))
}

/// Checks one file's list of references as it is written, since the reader keeps only one reference of each id.
fn check_listing(file: &WordFile, listing: &str, refusals: &mut Refusals) -> Outcome<()> {
    let (xml, mut ids, mut kinds) = (file.xml(listing)?, BTreeSet::new(), BTreeSet::new());
    for node in xml.root_element().children().filter(|element| element.is_element()) {
        let [id, address, target] = ["Id", "Type", "Target"].map(|name| attribute(node, name).unwrap_or_default());
        let (kind, mode) = (address.rsplit('/').next().unwrap_or_default(), attribute(node, "TargetMode"));
        let is_placed = match kind {
            "hyperlink" => ["http://", "https://", "mailto:"].iter().any(|scheme| target.starts_with(scheme)),
            _ => mode.is_none_or(|mode| mode == "Internal") && !target.contains(['%', '\\', ':', '#', '?']),
        };
        let is_plain = node
            .has_tag_name(("http://schemas.openxmlformats.org/package/2006/relationships", "Relationship"))
            && node.attributes().all(|given| given.namespace().is_none());
        let is_single = ids.insert(id) && (kinds.insert(kind) || is_among(REPEATED, kind));
        if !(is_known_type(address) && is_placed && is_plain && is_single) {
            refusals.add(format!("{kind}: {target}"), || listing.into());
        }
    }
    Ok(())
}

/// Gives the kind and the path of each file that the package leads to.
pub(super) fn check(file: &WordFile, refusals: &mut Refusals) -> Outcome<Vec<(String, String)>> {
    let (mut found, mut next) = (BTreeSet::new(), vec![String::new()]);
    while let Some(path) = next.pop() {
        for (kind, target) in file.relationships(&path)?.into_values() {
            let is_new = |target: &String| file.bytes(target).is_some() && found.insert((kind.clone(), target.clone()));
            next.extend(target.ok().filter(is_new));
        }
    }
    let reached: BTreeSet<&str> = found.iter().map(|(_, path)| path.as_str()).collect();
    for path in file.paths().filter(|path| !path.ends_with('/') && *path != TYPES) {
        if path.ends_with(".rels") {
            check_listing(file, path, refusals)?;
        } else if !reached.contains(path)
            && !["customxml/", "docprops/", "[trash]/", "word/media/"].iter().any(|folder| path.starts_with(folder))
        {
            refusals.add(path, || file.name().into());
        }
    }
    // The reader uses only one file of styles, one of numbering and so on, so a second file of such a kind is refused.
    for (kind, _) in INSPECTED.iter().chain(&[("theme", "")]).filter(|(kind, _)| !is_among(REPEATED, kind)) {
        found
            .iter()
            .filter(|entry| entry.0 == *kind)
            .skip(1)
            .for_each(|(_, path)| refusals.add(path, || file.name().into()));
    }
    let types = file.xml(TYPES)?;
    let main = types.root_element().children().filter_map(|element| attribute(element, "ContentType"));
    main.filter(|content_type| content_type.contains(".main+") && *content_type != MAIN_TYPE)
        .for_each(|content_type| refusals.add(content_type, || TYPES.into()));
    if !file.lists_each_file_once() {
        refusals.add(m::id_repeated(), || file.name().into());
    }
    Ok(found.into_iter().collect())
}
