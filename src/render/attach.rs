//! Putting the attachments into a PDF.
//!
//! Typst would compress them one after another, once the layout is done. So it attaches a short stand-in for each,
//! and the files, compressed meanwhile on the other cores, take their places afterwards. A stand-in can be found
//! because it is too short for Typst to compress.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use rayon::prelude::*;

use super::objects::Objects;
use crate::engine::Study;
use crate::snapshot::Bytes;

const STAND_IN: &str = "lastro-attachment-";
/// The usual compression level takes twice as long on a series, and makes the PDF only 2% smaller.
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

/// An attachment as its stream holds it.
pub(super) struct Packed {
    stream: Bytes,
    size: usize,
}

/// Compresses a file. Returns `None` for one that barely shrinks, such as an XLSX.
fn deflate(bytes: &[u8]) -> Option<Bytes> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(LEVEL));
    let packed = encoder.write_all(bytes).and_then(|()| encoder.finish()).ok()?;
    (packed.len() < bytes.len() / 8 * 7).then(|| packed.into())
}

pub(super) fn pack(attachments: &[Attachment], study: &Study) -> Vec<Packed> {
    let pack = |Attachment { bytes, .. }: &Attachment| Packed {
        stream: study.compressed(bytes, deflate).unwrap_or_else(|| bytes.clone()),
        size: bytes.len(),
    };
    attachments.par_iter().with_max_len(1).map(pack).collect()
}

/// If an object is a stand-in, returns its text before the stream, the attachment's number, and its text after the
/// stream.
fn parse_stand_in(object: &[u8]) -> Option<(&str, usize, &str)> {
    let text = str::from_utf8(object).ok().filter(|text| text.contains("/Type/EmbeddedFile"))?;
    let (before, rest) = text.rsplit_once(STAND_IN).filter(|(before, _)| before.ends_with("stream\n"))?;
    let (index, after) = rest.split_at(rest.find('\n')?);
    Some((before, index.parse().ok()?, after))
}

/// Returns the PDF with each file in its stand-in's place, or `None` unless the templates attached every file exactly
/// once.
pub(super) fn fill(pdf: &[u8], files: &[Packed]) -> Option<Vec<u8>> {
    let mut placed = Vec::new();
    let room = files.iter().map(|file| file.stream.len() + 40).sum();
    let filled = Objects::of(pdf)?.rewrite(room, |object, written| {
        let Some((before, index, after)) = parse_stand_in(object) else { return written.extend_from_slice(object) };
        if let Some(file) = files.get(index).filter(|_| placed.len() < files.len()) {
            let short = stand_in(index).len();
            let filter = if file.stream.len() < file.size { "/Filter/FlateDecode" } else { "" };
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
