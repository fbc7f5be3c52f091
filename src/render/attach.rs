//! Putting the attachments into a PDF.
//!
//! Typst would compress them one after another, once the layout is done. So it attaches a short stand-in for each,
//! and the files, compressed meanwhile on the other cores, take their places afterwards. A stand-in can be found
//! because it is too short for Typst to compress.

use std::borrow::Cow;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use rayon::prelude::*;

use super::objects::Objects;
use crate::snapshot::Bytes;

const STAND_IN: &str = "lastro-attachment-";
/// The usual level takes twice as long on a series, to make the PDF 2% smaller.
const LEVEL: u32 = 3;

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

/// If an object is a stand-in: its text before the stream, the attachment's number, and its text after the stream.
fn parse_stand_in(object: &[u8]) -> Option<(&str, usize, &str)> {
    let text = str::from_utf8(object).ok().filter(|text| text.contains("/Type/EmbeddedFile"))?;
    let (before, rest) = text.rsplit_once(STAND_IN).filter(|(before, _)| before.ends_with("stream\n"))?;
    let (index, after) = rest.split_at(rest.find('\n')?);
    Some((before, index.parse().ok()?, after))
}

/// The PDF with each file in its stand-in's place. `None` unless the templates attached every one exactly once.
pub(super) fn fill(pdf: &[u8], files: &[Packed<'_>]) -> Option<Vec<u8>> {
    let mut placed = Vec::new();
    let room = files.iter().map(|file| file.stream.len() + 40).sum();
    let filled = Objects::of(pdf)?.rewrite(room, |object, written| {
        let Some((before, index, after)) = parse_stand_in(object) else { return written.extend_from_slice(object) };
        if let Some(file) = files.get(index).filter(|_| placed.len() < files.len()) {
            let short = stand_in(index).len();
            let filter = if matches!(file.stream, Cow::Owned(_)) { "/Filter/FlateDecode" } else { "" };
            let before = before
                .replacen(&format!("/Length {short}"), &format!("/Length {}{filter}", file.stream.len()), 1)
                .replacen(&format!("/Size {short}"), &format!("/Size {}", file.size), 1);
            [before.as_bytes(), &file.stream, after.as_bytes()].iter().for_each(|part| written.extend_from_slice(part));
        }
        placed.push(index);
    });
    placed.sort_unstable();
    placed.into_iter().eq(0..files.len()).then_some(filled)
}
