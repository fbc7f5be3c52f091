//! Whether every viewer must read a PDF as Lastro does.
//!
//! A viewer that meets a fault in the cross-reference searches the file for objects instead, and keeps the last of
//! each number. So a file could show Lastro the honest page and a reader another.

use std::collections::{BTreeMap, BTreeSet};

use lopdf::Dictionary;
use lopdf::xref::{XrefEntry, XrefRecovery};
use memchr::memmem;

use super::syntax::has_plain_objects;
use super::{Pdf, STREAM_BYTES};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::verify) enum Flaw {
    /// Bytes stand before the PDF's start or after its end.
    ForeignBytes,
    /// It holds objects or pages that some viewers would show and others would not.
    Ambiguous,
    /// Its cross-reference is broken, and each viewer mends that in its own way.
    Damaged,
    /// Viewers differ in which of its parts they decrypt.
    Encrypted,
}

fn is_blank(byte: &u8) -> bool {
    byte.is_ascii_whitespace() || *byte == 0
}

fn trim_end(bytes: &[u8], unwanted: impl Fn(&u8) -> bool) -> &[u8] {
    &bytes[..bytes.iter().rposition(|byte| !unwanted(byte)).map_or(0, |last| last + 1)]
}

/// Where each `NUMBER GENERATION obj` starts, by number, in the file's order.
fn object_offsets(bytes: &[u8]) -> BTreeMap<u32, Vec<usize>> {
    let mut found: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for keyword in memmem::find_iter(bytes, b"obj") {
        let generation = trim_end(&bytes[..keyword], is_blank);
        let number = trim_end(trim_end(generation, u8::is_ascii_digit), is_blank);
        let start = trim_end(number, u8::is_ascii_digit).len();
        if let Some(number) = str::from_utf8(&number[start..]).ok().and_then(|digits| digits.parse().ok()) {
            found.entry(number).or_default().push(start);
        }
    }
    found
}

impl Pdf {
    /// Finds a flaw that could make viewers read the file differently. `bytes` are those that the PDF was loaded from.
    pub fn flaw(&self, bytes: &[u8]) -> Option<Flaw> {
        let ending = trim_end(bytes, is_blank).strip_suffix(b"%%EOF").map(|rest| trim_end(rest, is_blank));
        let pointer = ending.map(|rest| trim_end(trim_end(rest, u8::is_ascii_digit), is_blank));
        if !bytes.starts_with(b"%PDF-") || !pointer.is_some_and(|rest| rest.ends_with(b"startxref")) {
            return Some(Flaw::ForeignBytes);
        }
        if self.is_encrypted() {
            return Some(Flaw::Encrypted);
        }
        let mut defined = object_offsets(bytes);
        let has_unlisted_stream =
            memmem::find_iter(bytes, b"/ObjStm").count() > self.add_compressed_objects(&mut defined);
        if has_unlisted_stream || !self.has_one_reading(&defined) || !self.has_plain_syntax(bytes) {
            return Some(Flaw::Ambiguous);
        }
        let is_rebuilt = self.document.xref_recovery == Some(XrefRecovery::Reconstructed);
        (is_rebuilt || !self.agrees_when_linear(&defined, bytes.len())).then_some(Flaw::Damaged)
    }

    /// Where the cross-reference has an object, or the stream that holds it.
    fn position(&self, number: u32) -> Option<usize> {
        let entry = match self.document.reference_table.get(number)? {
            XrefEntry::Compressed { container, .. } => self.document.reference_table.get(*container)?,
            direct => direct,
        };
        if let XrefEntry::Normal { offset, .. } = entry { Some(*offset as usize) } else { None }
    }

    /// Adds the objects inside object streams to `defined`, since a viewer that searches the file finds them too.
    /// Returns the number of those streams.
    fn add_compressed_objects(&self, defined: &mut BTreeMap<u32, Vec<usize>>) -> usize {
        let mut count = 0;
        for ((container, _), object) in &self.document.objects {
            let Some(stream) = object.as_stream().ok().filter(|stream| self.name(&stream.dict, "Type") == b"ObjStm")
            else {
                continue;
            };
            let (bytes, first) =
                (self.unpack(stream, STREAM_BYTES).unwrap_or_default(), self.number(&stream.dict, "First"));
            let index = String::from_utf8_lossy(bytes.get(..first.unwrap_or(0.0) as usize).unwrap_or(&bytes));
            for number in index.split_ascii_whitespace().step_by(2).filter_map(|digits| digits.parse().ok()) {
                defined.entry(number).or_default().extend(self.position(*container));
            }
            count += 1;
        }
        count
    }

    /// Some viewers ignore an object whose number is past the trailer's size, or whose generation is listed as another.
    fn is_listed_plainly(&self, (number, generation): lopdf::ObjectId) -> bool {
        let listed = match self.document.reference_table.get(number) {
            Some(XrefEntry::Normal { generation, .. }) => *generation,
            _ => 0,
        };
        listed == generation && self.number(self.trailer(), "Size").is_some_and(|size| f64::from(number) < size)
    }

    fn has_one_reading(&self, defined: &BTreeMap<u32, Vec<usize>>) -> bool {
        // Some writers point at the line end before an object.
        const SLACK: usize = 2;
        let is_last = |(number, starts): (&u32, &Vec<usize>)| {
            self.position(*number).is_none_or(|used| starts.iter().all(|start| *start <= used + SLACK))
        };
        let is_settled = |id: &lopdf::ObjectId| match self.position(id.0) {
            Some(_) => self.document.objects.contains_key(id) && self.is_listed_plainly(*id),
            None => !defined.contains_key(&id.0) && !self.document.objects.contains_key(id),
        };
        let Some(pages) = self.undisputed_pages() else { return false };
        let in_tree: BTreeSet<*const Dictionary> = pages.iter().map(|page| std::ptr::from_ref(*page)).collect();
        let mut tables = self.document.objects.values().filter_map(|object| object.as_dict().ok());
        defined.iter().all(is_last)
            && self.references(self.trailer().iter().map(|(_, entry)| entry).collect()).iter().all(is_settled)
            && tables.all(|table| self.name(table, "Type") != b"Page" || in_tree.contains(&std::ptr::from_ref(table)))
    }

    /// A file made for fast viewing has a second cross-reference, and its own way to the first page.
    fn agrees_when_linear(&self, defined: &BTreeMap<u32, Vec<usize>>, length: usize) -> bool {
        self.document.linearization.as_ref().is_none_or(|linear| {
            let first = self.document.get_dictionary((linear.first_page_object, 0)).ok().map(std::ptr::from_ref);
            let pages = self.undisputed_pages().unwrap_or_default();
            linear.file_length != length as u64
                || (defined.values().all(|starts| starts.len() == 1)
                    && first == pages.get(linear.first_page as usize).map(|page| std::ptr::from_ref(*page)))
        })
    }

    /// Whether the file's own bytes, and the objects that it keeps compressed, can be read in only one way.
    fn has_plain_syntax(&self, bytes: &[u8]) -> bool {
        let containers = self.document.reference_table.entries.values().filter_map(|entry| match entry {
            XrefEntry::Compressed { container, .. } => Some(*container),
            _ => None,
        });
        let is_plain = |number: u32| {
            let stream = self.object((number, 0)).and_then(|container| container.as_stream().ok());
            stream
                .and_then(|stream| self.unpack(stream, STREAM_BYTES))
                .is_some_and(|objects| has_plain_objects(&objects))
        };
        has_plain_objects(bytes) && containers.collect::<BTreeSet<u32>>().into_iter().all(is_plain)
    }
}
