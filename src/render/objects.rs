//! The objects of a PDF as the pinned Typst writes it: one after another, with a single cross-reference table.
//!
//! Received PDFs are read here too, so no offset or count in the file is trusted.

use std::ops::Range;

use memchr::memmem;

/// An entry of the cross-reference table takes `ENTRY` bytes, and begins with an offset of `OFFSET` digits.
const ENTRY: usize = 20;
const OFFSET: usize = 10;

pub(super) struct Objects<'a> {
    pdf: &'a [u8],
    /// These are the offsets of the cross-reference table, of its first entry, and of the number after `startxref`.
    table: usize,
    entries: usize,
    pointer: usize,
    /// The number and the bytes of each object in use, in the file's order.
    all: Vec<(usize, Range<usize>)>,
}

impl<'a> Objects<'a> {
    /// Reads the cross-reference table. Returns `None` for a PDF that is not laid out as Typst writes it.
    pub fn of(pdf: &'a [u8]) -> Option<Self> {
        let number = |digits: &[u8]| str::from_utf8(digits).ok()?.parse::<usize>().ok();
        let line = |bytes: &'a [u8]| bytes.split(|byte| *byte == b'\n').next();
        let pointer = memmem::rfind(pdf, b"startxref\n")? + "startxref\n".len();
        let table = number(pdf[pointer..].strip_suffix(b"\n%%EOF")?)?;
        let count = line(pdf.get(table..pointer)?.strip_prefix(b"xref\n0 ")?)?;
        let entries = table + "xref\n0 \n".len() + count.len();
        let (listed, trailer) = pdf.get(entries..pointer)?.split_at_checked(number(count)?.checked_mul(ENTRY)?)?;
        if !trailer.starts_with(b"trailer") || memmem::find(trailer, b"/Prev").is_some() {
            return None;
        }
        let used = listed.chunks(ENTRY).enumerate().filter(|(_, entry)| entry.contains(&b'n'));
        let start =
            |(object, entry): (usize, &[u8])| Some((number(&entry[..OFFSET]).filter(|at| *at < table)?, object));
        let mut starts: Vec<(usize, usize)> = used.map(start).collect::<Option<_>>()?;
        starts.sort_unstable();
        let ends = starts.iter().skip(1).map(|(start, _)| *start).chain([table]);
        let all = starts.iter().zip(ends).map(|(&(start, object), end)| (object, start..end)).collect();
        Some(Self { pdf, table, entries, pointer, all })
    }

    /// Rewrites the PDF, with `write` appending each object to the output. An object for which it appends nothing is
    /// left out.
    pub fn rewrite(&self, room: usize, mut write: impl FnMut(&'a [u8], &mut Vec<u8>)) -> Vec<u8> {
        let mut table = self.pdf[self.table..self.pointer].to_vec();
        let mut written = Vec::with_capacity(self.pdf.len() + room);
        written.extend_from_slice(&self.pdf[..self.all.first().map_or(0, |(_, first)| first.start)]);
        for (number, bytes) in &self.all {
            let start = written.len();
            write(&self.pdf[bytes.clone()], &mut written);
            let entry = if written.len() > start { format!("{start:0OFFSET$}") } else { "0000000000 65535 f".into() };
            table[self.entries - self.table + number * ENTRY..][..entry.len()].copy_from_slice(entry.as_bytes());
        }
        table.extend(format!("{}\n%%EOF", written.len()).bytes());
        written.extend(table);
        written
    }
}

/// A PDF without the tags for screen readers, which are most of its objects and take most of the time to parse.
pub(crate) fn without_tags(pdf: &[u8]) -> Option<Vec<u8>> {
    let is_tag = |object: &[u8]| memmem::find(&object[..object.len().min(40)], b"obj\n<</Type/StructElem/").is_some();
    let keep =
        |object: &[u8], written: &mut Vec<u8>| written.extend_from_slice(if is_tag(object) { &[] } else { object });
    Some(Objects::of(pdf)?.rewrite(0, keep))
}
