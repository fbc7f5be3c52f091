//! Typesetting the report of a verification. Its template is Lastro's own, and no document can replace it.

use std::collections::BTreeMap;

use serde_json::Value;
use typst::foundations::{Bytes, Smart};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};

use super::world::{World, can_print};
use crate::case::Style;
use crate::diagnostic::{Outcome, Problems, error};
use crate::messages as m;
use crate::snapshot::{built_in, sha256};

const MAIN: &str = "record.typ";
const STYLE: &str = "templates/style.typ";
/// A verification report names this program as its creator, which is how Lastro recognises one.
const CREATOR: &str = "Lastro (verify --report)";
/// At most this many letters of each text are printed, since a received document can make a text as long as it likes.
const MOST_LETTERS: usize = 2000;

/// Shortens long texts and replaces unprintable characters. PDF/A allows no missing glyph, and a report must be
/// possible whatever a received document says.
fn make_printable(value: &mut Value) {
    match value {
        Value::String(text) => {
            let printable = |letter: char| match letter {
                ' '..='~' => letter,
                _ if letter.is_whitespace() && letter != '\u{A0}' => ' ',
                '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FE0F}' => {
                    '?'
                }
                _ if can_print(letter) => letter,
                _ => '?',
            };
            let cut = text.chars().nth(MOST_LETTERS).map(|_| '…');
            *text = text.chars().take(MOST_LETTERS).map(printable).chain(cut).collect();
        }
        Value::Array(items) => items.iter_mut().for_each(make_printable),
        Value::Object(fields) => fields.values_mut().for_each(make_printable),
        _ => {}
    }
}

pub(crate) fn record(mut content: Value) -> Outcome<Vec<u8>> {
    let failed = |cause: &str| error(m::typesetting_failed(cause));
    make_printable(&mut content);
    let content = content.to_string();
    let standards =
        PdfStandards::new(&[PdfStandard::A_3a, PdfStandard::Ua_1]).map_err(|cause| failed(cause.message()))?;
    let options = PdfOptions {
        ident: Smart::Custom(sha256(content.as_bytes()).as_str().into()),
        creator: Smart::Custom(Some(CREATOR.into())),
        standards,
        ..PdfOptions::default()
    };
    let generated = [
        (MAIN, include_str!("record.typ").into()),
        ("record.json", content),
        ("style.json", serde_json::json!(Style::default()).to_string()),
    ];
    let mut files = BTreeMap::from(generated.map(|(name, text)| (name.to_owned(), Bytes::from_string(text))));
    files.extend(built_in::file(STYLE).map(|bytes| (STYLE.into(), Bytes::new(bytes))));
    let pages = typst::compile::<PagedDocument>(&World::new(MAIN, files)?).output;
    let bytes = pages.and_then(|pages| typst_pdf::pdf(&pages, &options));
    bytes.map_err(|causes| causes.iter().map(|cause| failed(&cause.message)).collect::<Problems>())
}

/// Whether a file is a verification report to which no signature has been added.
pub(crate) fn is_unsigned_record(pdf: &[u8]) -> bool {
    let has = |text: &str| memchr::memmem::find(pdf, text.as_bytes()).is_some();
    has(&format!(">{CREATOR}<")) && !has("/ByteRange")
}
