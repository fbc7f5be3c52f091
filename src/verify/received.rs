//! Taking the manifest and the inputs out of a received PDF, which may be hostile.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use lopdf::Stream;
use rayon::prelude::*;

use super::Batch;
use super::pdf::{Painter, Pdf, STREAM_BYTES};
use crate::diagnostic::{Outcome, Problems, error};
use crate::edition::Edition;
use crate::engine::{Library, Study};
use crate::messages::{self as m, Text};
use crate::render::without_tags;
use crate::snapshot::manifest::{ISSUED_MANIFEST, Listed, MANIFEST, Manifest};
use crate::snapshot::{Bytes, sha256};
use crate::support::limits::{ATTACHED_BYTES, FILE_BYTES};
use crate::text::names::{list, ranges};

/// What each page's footer says before the start of the fingerprint, less its spaces.
const FOOTER: &str = "Impressãodigital";
/// The digits of the fingerprint that it then prints.
pub(super) const SHORT_FINGERPRINT: usize = 16;

pub(crate) struct Received {
    /// The file's name in messages.
    name: String,
    pub bytes: Bytes,
    pub page_count: usize,
    /// The PDF without its tags, which is enough to find the attachments. Any object can claim to be a tag, so pages
    /// are never judged from this copy.
    untagged: Pdf,
    manifest_bytes: Option<Bytes>,
    edition: OnceLock<Outcome<Edition>>,
    pub batch: Batch,
}

/// The inputs that a PDF carries, by path, and the paths of those that it should and does not.
#[derive(Default)]
pub(crate) struct Carried {
    pub files: BTreeMap<String, Bytes>,
    pub absent: Vec<String>,
    pub altered: Vec<String>,
    library: Arc<Library>,
}

impl Received {
    pub fn parse(name: &str, bytes: Bytes) -> Outcome<Self> {
        let unreadable = |cause| match bytes.starts_with(b"%PDF") {
            true => error(m::unreadable_pdf(name, cause)).hint(m::download_again()),
            false => error(m::not_a_pdf(name)),
        };
        let untagged = Pdf::load(without_tags(&bytes).as_deref().unwrap_or(&bytes)).map_err(unreadable)?;
        if untagged.is_locked() {
            return Err(error(m::pdf_locked(name)).hint(m::pdf_locked_hint()));
        }
        let page_count = untagged.pages().map_err(unreadable)?.len();
        let stream = untagged.attachments().into_iter().find(|file| file.name() == MANIFEST);
        // A manifest that cannot be unpacked is judged like any other broken one.
        let manifest_bytes = stream
            .and_then(|file| file.streams.first().copied())
            .map(|stream| untagged.unpack(stream, STREAM_BYTES).map(Bytes::from).unwrap_or_default());
        Ok(Self {
            name: name.into(),
            bytes,
            page_count,
            untagged,
            manifest_bytes,
            edition: OnceLock::new(),
            batch: Batch::default(),
        })
    }

    /// `None` if it carries no manifest.
    pub fn fingerprint(&self) -> Option<String> {
        self.manifest_bytes.as_deref().map(sha256)
    }

    pub fn edition(&self) -> Outcome<Edition> {
        let lacking = || match self.lost_attachments() {
            Some(cause) => error(m::in_file(&self.name, cause)).hint(m::ask_for_own_file()),
            None => error(m::no_manifest(&self.name)).hint(m::no_manifest_hint()).hint(m::audit_hint()),
        };
        self.edition.get_or_init(|| Edition::parse(self.manifest_bytes.clone().ok_or_else(lacking)?)).clone()
    }

    /// Maps the start of each fingerprint printed in a footer to the pages that print it. A footer is only a claim, so
    /// this only guides a message.
    pub(super) fn footers(&self) -> BTreeMap<String, Vec<usize>> {
        let (pdf, mut found) = (&self.untagged, BTreeMap::<String, Vec<usize>>::new());
        for (page, number) in pdf.pages().unwrap_or_default().iter().zip(1..) {
            let ink = pdf.drawing(page).map(|drawing| Painter::ink_of(pdf, &drawing.steps)).unwrap_or_default();
            let words: String =
                ink.iter().flat_map(|ink| &ink.words).flat_map(|words| words.split_whitespace()).collect();
            let digits = words.rsplit_once(FOOTER).and_then(|(_, rest)| rest.get(..SHORT_FINGERPRINT));
            if let Some(digits) = digits.filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit())) {
                found.entry(digits.into()).or_default().push(number);
            }
        }
        found
    }

    /// Says which pages have a Lastro footer, for a file that has lost attachments. Returns `None` if no page has one.
    pub(super) fn lost_attachments(&self) -> Option<Text> {
        let named = |(digits, pages): (String, Vec<usize>)| m::pages_bear_footer(ranges(pages), digits);
        let documents: Vec<Text> = self.footers().into_iter().map(named).collect();
        (!documents.is_empty()).then(|| m::attachments_lost(super::pages::summary(documents), self.page_count))
    }

    /// Unpacks the attached inputs and checks their hashes. None is unpacked beyond the size that the manifest
    /// declares.
    pub fn inputs(&self, manifest: &Manifest) -> Outcome<Carried> {
        let attached: Vec<_> =
            manifest.inputs.iter().filter_map(|input| Some((input, input.attachment.as_ref()?))).collect();
        let total = attached.iter().fold(0_usize, |total, (input, _)| total.saturating_add(input.size));
        if total > ATTACHED_BYTES || attached.iter().any(|(input, _)| input.size > FILE_BYTES) {
            return Err(error(m::attachments_too_large(FILE_BYTES >> 20, ATTACHED_BYTES >> 20)));
        }
        // Merged documents can each have an attachment of one name.
        let mut streams: BTreeMap<String, Vec<&Stream>> = BTreeMap::new();
        for file in self.untagged.attachments() {
            streams.entry(file.name().into()).or_default().extend(file.streams.first());
        }
        let library = self.batch.library_for(manifest);
        let unpack = |&(input, name): &(&Listed, &String)| {
            let mut contents = streams.get(name)?.iter().filter_map(|stream| self.untagged.unpack(stream, input.size));
            contents.find(|bytes| sha256(bytes) == input.sha256).map(|bytes| library.known_buffer(bytes.into()))
        };
        let mut carried = Carried { library: library.clone(), ..Carried::default() };
        for ((input, name), bytes) in attached.iter().zip(attached.par_iter().map(unpack).collect::<Vec<_>>()) {
            match bytes {
                Some(bytes) => drop(carried.files.insert(input.path.clone(), bytes)),
                None if streams.get(*name).is_some_and(|found| !found.is_empty()) => {
                    carried.altered.push(input.path.clone())
                }
                None => carried.absent.push(input.path.clone()),
            }
        }
        Ok(carried)
    }

    /// Its edition and the inputs that it carries, each checked against the manifest.
    pub fn case(&self) -> Outcome<(Edition, Carried)> {
        let edition = self.edition()?;
        let carried = self.inputs(&edition.manifest)?;
        let faults: Problems = carried.faults().into_iter().map(error).collect();
        faults.hint(m::pdf_was_altered()).or((edition, carried))
    }
}

impl Carried {
    pub(super) fn faults(&self) -> Vec<Text> {
        let altered = self.altered.iter().map(m::input_differs);
        altered.chain((!self.absent.is_empty()).then(|| m::attachments_absent(list(&self.absent)))).collect()
    }

    /// Takes those of `offered` that are withheld inputs, known by their hashes. Gives the names of the others.
    pub fn supply<'a>(&mut self, manifest: &Manifest, offered: &'a [(String, Bytes)]) -> Vec<&'a str> {
        let mut unmatched = Vec::new();
        for (name, bytes) in offered {
            let hash = sha256(bytes);
            let places = manifest.withheld().filter(|input| input.sha256 == hash);
            self.files.extend(places.map(|input| (input.path.clone(), bytes.clone())));
            unmatched.extend(manifest.withheld().all(|input| input.sha256 != hash).then_some(name.as_str()));
        }
        unmatched
    }

    /// The withheld inputs that were not supplied.
    pub fn lacking<'a>(&self, manifest: &'a Manifest) -> Vec<&'a str> {
        manifest.withheld().map(|input| input.path.as_str()).filter(|path| !self.files.contains_key(*path)).collect()
    }

    /// The case as the release of `edition` opened it, or as this one does if that release is unknown.
    pub fn study(&self, edition: &Edition) -> Outcome<Study> {
        let mut files = self.files.clone();
        if !self.lacking(&edition.manifest).is_empty() {
            files.insert(ISSUED_MANIFEST.into(), edition.manifest_bytes.clone());
        }
        Study::open_in(&files, edition.manifest.release().unwrap_or_default(), self.library.clone())
    }
}
