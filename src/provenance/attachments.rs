//! Taking the attachments out of a received PDF, which may be hostile.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use lopdf::{Dictionary, Document, LoadOptions, Object};
use rayon::prelude::*;

use super::dictionary::{entry, list, table};
use super::edition::Edition;
use crate::diagnostic::{Outcome, error};
use crate::limits::{ATTACHED_BYTES, FILE_BYTES, PAGES};
use crate::manifest::{Listed, MANIFEST, Manifest};
use crate::messages::{self as m, Text};
use crate::render::without_tags;
use crate::snapshot::{Bytes, read_file, sha256};

/// The most that a page, a cross-reference or an object stream may expand to.
pub(super) const STREAM_BYTES: usize = 32 << 20;

/// The library makes room for as many pages as the branches of the page tree claim, so the claims are checked.
pub(super) fn load(bytes: &[u8]) -> Result<Document, Text> {
    let options = LoadOptions { max_decompressed_size: Some(STREAM_BYTES), ..LoadOptions::default() };
    let document = Document::load_mem_with_options(bytes, options).map_err(|cause| cause.to_string())?;
    let claimed = |kid: &Object| entry(&document, table(&document, kid)?, b"Count")?.as_i64().ok();
    let boasts = |node: &Dictionary| {
        let claims = list(&document, node, b"Kids").iter().map(|kid| claimed(kid).unwrap_or(1).max(1));
        claims.fold(0, i64::saturating_add) > PAGES
    };
    if document.objects.values().filter_map(|object| object.as_dict().ok()).any(boasts) {
        return Err(m::too_many_pages(PAGES));
    }
    Ok(document)
}

/// A PDF that carries a manifest.
pub(super) struct Received {
    pub bytes: Bytes,
    /// Enough to find the attachments. Anything can claim to be a tag, so pages are never judged by this.
    untagged: Document,
    manifest_bytes: Bytes,
}

/// Each attachment's name and stream, from the name tree.
fn embedded(document: &Document) -> BTreeMap<String, &lopdf::Stream> {
    let inner = |parent, key| entry(document, parent, key)?.as_dict().ok();
    let mut nodes: Vec<&Dictionary> = document
        .catalog()
        .ok()
        .and_then(|catalog| inner(inner(catalog, b"Names")?, b"EmbeddedFiles"))
        .into_iter()
        .collect();
    let (mut found, mut seen) = (BTreeMap::new(), BTreeSet::new());
    while let Some(node) = nodes.pop() {
        let kids = list(document, node, b"Kids")
            .iter()
            .filter_map(|kid| kid.as_reference().ok())
            .filter(|id| seen.insert(*id));
        nodes.extend(kids.filter_map(|id| document.get_dictionary(id).ok()));
        found.extend(list(document, node, b"Names").iter().skip(1).step_by(2).filter_map(|file| {
            let file = table(document, file)?;
            let name = lopdf::decode_text_string(entry(document, file, b"UF").or_else(|| entry(document, file, b"F"))?)
                .ok()?;
            Some((name, entry(document, inner(file, b"EF")?, b"F")?.as_stream().ok()?))
        }));
    }
    found
}

/// The inputs that a PDF carries, by path.
pub(super) struct Carried {
    pub files: BTreeMap<String, Bytes>,
    /// What is wrong with those that are absent or do not match the manifest.
    pub faults: Vec<Text>,
}

impl Received {
    pub fn open(path: &Path) -> Outcome<Self> {
        Self::parse(&path.display().to_string(), read_file(path)?)
    }

    pub fn parse(name: &str, bytes: Bytes) -> Outcome<Self> {
        let unreadable = |cause| match bytes.starts_with(b"%PDF") {
            true => error(m::unreadable_pdf(name, cause)).hint(m::download_again()),
            false => error(m::not_a_pdf(name)),
        };
        let document = load(without_tags(&bytes).as_deref().unwrap_or(&bytes)).map_err(unreadable)?;
        let stream = embedded(&document)
            .remove(MANIFEST)
            .ok_or_else(|| error(m::no_manifest(name)).hint(m::no_manifest_hint()))?;
        // A manifest that cannot be unpacked is judged like any other broken one.
        let manifest_bytes = stream.get_plain_content_with_limit(STREAM_BYTES).unwrap_or_default().into();
        Ok(Self { bytes, untagged: document, manifest_bytes })
    }

    pub fn page_count(&self) -> usize {
        self.untagged.page_iter().count()
    }

    pub fn fingerprint(&self) -> String {
        sha256(&self.manifest_bytes)
    }

    pub fn edition(&self) -> Outcome<Edition> {
        Ok(Edition::with(self.manifest_bytes.clone(), Manifest::parse(&self.manifest_bytes)?))
    }

    /// No attachment is unpacked beyond the size that the manifest declares for it.
    pub fn inputs(&self, manifest: &Manifest) -> Outcome<Carried> {
        let attached: Vec<_> =
            manifest.inputs.iter().filter_map(|input| Some((input, input.attachment.as_ref()?))).collect();
        let total = attached.iter().fold(0_usize, |total, (input, _)| total.saturating_add(input.size));
        if total > ATTACHED_BYTES || attached.iter().any(|(input, _)| input.size > FILE_BYTES) {
            return Err(error(m::attachments_too_large(FILE_BYTES >> 20, ATTACHED_BYTES >> 20)));
        }
        let streams = embedded(&self.untagged);
        let unpack = |&(input, name): &(&Listed, &String)| {
            let stream = streams.get(name).ok_or_else(|| m::attachment_absent(&input.path))?;
            let bytes =
                stream.get_plain_content_with_limit(input.size + 1).ok().filter(|bytes| sha256(bytes) == input.sha256);
            Ok((input.path.clone(), bytes.ok_or_else(|| m::input_differs(&input.path))?.into()))
        };
        let unpacked: Vec<Result<(String, Bytes), Text>> = attached.par_iter().map(unpack).collect();
        let faults = unpacked.iter().filter_map(|one| one.as_ref().err().cloned()).collect();
        Ok(Carried { files: unpacked.into_iter().flatten().collect(), faults })
    }
}
