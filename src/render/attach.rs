//! Putting the attachments into a PDF.
//!
//! Typst would compress them one after another, once the layout is done. So it attaches a short stand-in for each,
//! and the files, compressed meanwhile on the other cores, take their places afterwards. This relies on how the
//! pinned Typst writes a PDF: one cross-reference table, and a stream too short to shrink left as it is.

use std::borrow::Cow;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use memchr::memmem;
use rayon::prelude::*;

use crate::snapshot::Bytes;

const STAND_IN: &str = "lastro-attachment-";
/// The usual level takes twice as long on a series, to save a few percent.
const LEVEL: u32 = 3;
const TABLE_ENTRY: usize = 20;

pub(crate) struct Attachment {
    pub name: String,
    pub description: String,
    pub bytes: Bytes,
}

impl Attachment {
    pub(super) fn mime_type(&self) -> &'static str {
        match self.name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase().as_str() {
            "csv" => "text/csv",
            "tsv" => "text/tab-separated-values",
            "json" => "application/json",
            "toml" => "application/toml",
            "md" => "text/markdown",
            "typ" | "txt" | "sha256sums" => "text/plain",
            "xls" => "application/vnd.ms-excel",
            "xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            "ods" => "application/vnd.oasis.opendocument.spreadsheet",
            "png" => "image/png",
            "jpg" | "jpeg" => "image/jpeg",
            "svg" => "image/svg+xml",
            "pdf" => "application/pdf",
            _ => "application/octet-stream",
        }
    }
}

/// What the templates read in place of attachment number `index`.
pub(super) fn stand_in(index: usize) -> String {
    format!("{STAND_IN}{index}")
}

/// An attachment as its stream holds it: owned if it is compressed.
pub(super) struct Packed<'a> {
    stream: Cow<'a, [u8]>,
    size: usize,
}

/// A file that does not shrink, such as an XLSX, is stored as it is.
pub(super) fn pack(attachments: &[Attachment]) -> Vec<Packed<'_>> {
    let deflated = |bytes: &[u8]| {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(LEVEL));
        encoder
            .write_all(bytes)
            .and_then(|()| encoder.finish())
            .ok()
            .filter(|packed| packed.len() < bytes.len() / 8 * 7)
    };
    let files = attachments.par_iter().with_max_len(1).map(|file| &file.bytes[..]);
    files.map(|bytes| Packed { stream: deflated(bytes).map_or(bytes.into(), Cow::Owned), size: bytes.len() }).collect()
}

/// The cross-reference table of a PDF.
struct Table<'a> {
    start: usize,
    /// Down to its first entry.
    heading: &'a str,
    entries: Vec<&'a str>,
    /// From its end to the number that says where it starts.
    trailer: &'a [u8],
}

impl<'a> Table<'a> {
    fn of(pdf: &'a [u8]) -> Option<Self> {
        let pointer = memmem::rfind(pdf, b"startxref\n")? + "startxref\n".len();
        let start: usize = str::from_utf8(&pdf[pointer..]).ok()?.lines().next()?.parse().ok()?;
        let end = start + memmem::find(pdf.get(start..pointer)?, b"trailer")?;
        let text = str::from_utf8(&pdf[start..end]).ok()?;
        let (count, entries) = text.strip_prefix("xref\n0 ")?.split_once('\n')?;
        let heading = &text[..text.len() - entries.len()];
        let entry = |number: usize| entries.get(number * TABLE_ENTRY..(number + 1) * TABLE_ENTRY);
        let entries = (0..count.parse().ok()?).map(entry).collect::<Option<_>>()?;
        Some(Self { start, heading, entries, trailer: &pdf[end..pointer] })
    }

    /// Where each object in use starts, and its number, in the file's order.
    fn objects(&self) -> Option<Vec<(usize, usize)>> {
        let used = self.entries.iter().enumerate().filter(|(_, entry)| entry.contains('n'));
        let mut objects: Vec<_> =
            used.map(|(number, entry)| Some((entry.get(..10)?.parse().ok()?, number))).collect::<Option<_>>()?;
        objects.sort_unstable();
        Some(objects)
    }
}

/// If an object is a stand-in: its text before the stream, the attachment's number, and its text after the stream.
fn standing_in(object: &[u8]) -> Option<(&str, usize, &str)> {
    let text = str::from_utf8(object).ok().filter(|text| text.contains("/Type/EmbeddedFile"))?;
    let (before, rest) = text.rsplit_once(STAND_IN).filter(|(before, _)| before.ends_with("stream\n"))?;
    let (index, after) = rest.split_at(rest.find('\n')?);
    Some((before, index.parse().ok()?, after))
}

/// The PDF with each file in its stand-in's place. `None` unless the templates attached every one exactly once.
pub(super) fn fill(pdf: &[u8], files: &[Packed<'_>]) -> Option<Vec<u8>> {
    let table = Table::of(pdf)?;
    let objects = table.objects()?;
    let mut entries: Vec<Cow<'_, str>> = table.entries.iter().copied().map(Cow::Borrowed).collect();
    let mut waiting: Vec<Option<&Packed<'_>>> = files.iter().map(Some).collect();
    let mut filled = Vec::with_capacity(pdf.len() + files.iter().map(|file| file.stream.len() + 40).sum::<usize>());
    filled.extend_from_slice(pdf.get(..objects.first()?.0)?);
    let ends = objects.iter().skip(1).map(|(start, _)| *start).chain([table.start]);
    for (&(start, number), end) in objects.iter().zip(ends) {
        entries[number] = format!("{:010}{}", filled.len(), table.entries[number].get(10..)?).into();
        let object = pdf.get(start..end)?;
        let Some((before, index, after)) = standing_in(object) else {
            filled.extend_from_slice(object);
            continue;
        };
        let (file, short) = (waiting.get_mut(index)?.take()?, stand_in(index).len());
        let filter = if matches!(file.stream, Cow::Owned(_)) { "/Filter/FlateDecode" } else { "" };
        let before = before
            .replacen(&format!("/Length {short}"), &format!("/Length {}{filter}", file.stream.len()), 1)
            .replacen(&format!("/Size {short}"), &format!("/Size {}", file.size), 1);
        [before.as_bytes(), &file.stream, after.as_bytes()].into_iter().for_each(|part| filled.extend_from_slice(part));
    }
    let ending = format!("{}\n%%EOF", filled.len());
    for part in [table.heading.as_bytes(), entries.concat().as_bytes(), table.trailer, ending.as_bytes()] {
        filled.extend_from_slice(part);
    }
    waiting.iter().all(Option::is_none).then_some(filled)
}
