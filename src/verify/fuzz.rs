//! A damaged copy or PDF is judged or refused, and none panics.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use proptest::prelude::*;

use super::{Received, Status, pages};
use crate::Language;
use crate::copy::{Format, Reading, Revisions, Stamp, WordFile, compare, read_stamp};
use crate::edition::{Edition, Job};
use crate::engine::{Calculation, Study};
use crate::snapshot::built_in::BuiltIn;
use crate::snapshot::{Bytes, Overlay};
use crate::support::damage::{Damage, damage};
use crate::support::testing::seeded;

const PDF: &[u8] = include_bytes!("../../tests/fixtures/format-1/nota-tecnica.pdf");
const TEXT: &str = "A taxa não passa de 8,44% ao ano.\n\nUm *texto* com nota.[^1]\n\n1. um\n   - dois\n\n| a | b |\n|---|--:|\n| x | 1 |\n\n> Citação.\n\n[^1]: [A nota](https://example.com).\n";

/// A copy's format, its bytes, and what it reads as.
type SoundCopy = (Format, Vec<u8>, Reading);

/// A short note's copy in each format.
pub(super) static COPIES: LazyLock<[SoundCopy; 2]> = LazyLock::new(|| {
    let mut files: BTreeMap<String, Bytes> = Received::parse("", PDF.into()).unwrap().case().unwrap().1.files;
    files.retain(|path, _| !path.starts_with("templates/"));
    files.insert("text/objective.md".into(), TEXT.as_bytes().into());
    let calculation = Arc::new(Calculation::of(Study::open(&Overlay(&files, &BuiltIn), Arc::default()).unwrap()));
    let edition = Edition::of(&calculation, Job::perform).unwrap();
    let stamp = Stamp { fingerprint: edition.fingerprint.clone(), hash: edition.fingerprint.clone() };
    [Format::Word, Format::Web].map(|format| {
        let bytes = format.write(&edition.original(&calculation, Some(format), Job::perform).unwrap(), &stamp).unwrap();
        let reading = format.read("", &bytes).unwrap();
        (format, bytes, reading)
    })
});

/// The PDF with one of its streams damaged before it is packed, or else with its own text damaged.
fn damaged_pdf(damage: &Damage) -> Vec<u8> {
    let mut document = lopdf::Document::load_mem(PDF).unwrap();
    let streams = document.objects.values_mut().filter_map(|object| object.as_stream_mut().ok());
    let mut drawn: Vec<&mut lopdf::Stream> = streams.filter(|stream| !stream.dict.has_type(b"EmbeddedFile")).collect();
    let chosen = damage.part.index(2 * drawn.len());
    let Some(stream) = drawn.get_mut(chosen) else { return damage.to_bytes(PDF) };
    let content = stream.decompressed_content().unwrap_or_else(|_| stream.content.clone());
    stream.set_plain_content(damage.to_bytes(&content));
    let mut bytes = Vec::new();
    document.save_to(&mut bytes).unwrap();
    bytes
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_damaged_copy_is_compared_or_refused(which in 0..2_usize, damage in damage()) {
        let (format, sound, original) = &COPIES[which];
        let bytes = damage.to_file(sound);
        match Format::of_bytes(&bytes).read("copy", &bytes) {
            Ok(reading) => {
                let found = compare(original, &reading, *format);
                prop_assert!(found.differences.iter().all(|(one, other)| !one.is_empty() || !other.is_empty()));
                prop_assert!(read_stamp(&reading.parts).fingerprint.bytes().all(|digit| digit.is_ascii_hexdigit()));
            }
            Err(problems) => prop_assert!(problems.render(Language::English, false).contains("error")),
        }
        if let Ok(Err(problems)) = WordFile::open("copy", &bytes).map(|file| file.read(Revisions::Rejected)) {
            prop_assert!(problems.has_errors());
        }
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_damaged_pdf_is_judged_or_refused(damage in damage()) {
        let bytes = damaged_pdf(&damage);
        match Received::parse("pdf", bytes.as_slice().into()) {
            Ok(received) => {
                let checks = pages::check(&received, PDF, &[]);
                let is_called_identical = checks.iter().any(|check| check.detail.get(Language::English).contains("byte for byte"));
                prop_assert!(!checks.is_empty() && (bytes == PDF || !is_called_identical));
                prop_assert!(checks.iter().all(|check| check.status == Status::Passed || !check.detail.pt().is_empty()));
                prop_assert!(received.footers().values().flatten().all(|page| *page <= received.page_count));
            }
            Err(problems) => prop_assert!(problems.has_errors()),
        }
    }
}
