//! Damage to a sound file, for the tests of readers. It goes piece by piece, and inside a ZIP, so that most of the
//! file still parses.

use std::io::{Cursor, Read, Write};

use proptest::prelude::*;
use proptest::sample::Index;

use super::testing::one_of;

/// Numbers at the edges of what a reader might count with, and scraps of markup.
const SCRAPS: &str = "0¦1¦-1¦2¦255¦256¦32767¦65535¦65536¦1048577¦2147483647¦4294967295¦4294967296¦18446744073709551615¦\
    1e308¦-0.0¦NaN¦¦é¦\u{301}¦\u{FEFF}¦\"¦<¦>¦/>¦&¦&#0;¦&#xD800;¦<!--¦<![CDATA[¦XFD1048576¦A0¦../¦true¦(¦)¦[¦]¦<<¦\\";

#[derive(Clone, Debug)]
pub(crate) enum Change {
    /// Removes this many pieces.
    Remove(usize),
    /// Repeats a stretch: the first number is its length in pieces, and the second is how many copies are added.
    Repeat(usize, usize),
    /// Inserts this many pieces, copied from elsewhere in the file.
    Insert(usize, Index),
    Replace(&'static str),
    /// Replaces the next piece that is a number.
    Renumber(&'static str),
    Byte(u8),
    CutOff,
}

#[derive(Clone, Debug)]
pub(crate) struct Damage {
    /// Which part of a file that has several.
    pub part: Index,
    changes: Vec<(Index, Change)>,
}

pub(crate) fn damage() -> impl Strategy<Value = Damage> {
    let change = prop_oneof![
        4 => (1..30_usize).prop_map(Change::Remove),
        3 => (1..30_usize, prop_oneof![4 => Just(1), 1 => 2..300_usize]).prop_map(|(count, times)| Change::Repeat(count, times)),
        3 => (1..30_usize, any::<Index>()).prop_map(|(count, from)| Change::Insert(count, from)),
        4 => one_of(SCRAPS).prop_map(Change::Replace),
        10 => one_of(SCRAPS).prop_map(Change::Renumber),
        3 => any::<u8>().prop_map(Change::Byte),
        1 => Just(Change::CutOff),
    ];
    (any::<Index>(), prop::collection::vec((any::<Index>(), change), 1..4))
        .prop_map(|(part, changes)| Damage { part, changes })
}

/// Splits bytes into pieces: runs of letters, runs of digits, and single other bytes.
fn pieces(bytes: &[u8]) -> Vec<&[u8]> {
    let is_both = |kind: fn(&u8) -> bool, one: &u8, next: &u8| kind(one) && kind(next);
    bytes
        .chunk_by(|one, next| is_both(u8::is_ascii_digit, one, next) || is_both(u8::is_ascii_alphabetic, one, next))
        .collect()
}

impl Change {
    fn apply(&self, bytes: &[u8], place: &Index) -> Vec<u8> {
        let mut all = pieces(bytes);
        let (at, end) = (place.index(all.len()), all.len());
        let byte = [if let Self::Byte(byte) = self { *byte } else { 0 }];
        // A stretch starts and ends at a tag where it can, which often leaves the markup well formed.
        let tag_from =
            |start: usize| (start..end.min(start + 200)).find(|piece| all[*piece] == b"<").unwrap_or(end.min(start));
        let stretch = |start: usize, count: usize| tag_from(start)..tag_from(tag_from(start) + count);
        let (replaced, new) = match self {
            Self::Remove(count) => (stretch(at, *count), Vec::new()),
            Self::Repeat(count, times) => (stretch(at, *count), all[stretch(at, *count)].repeat(times + 1)),
            Self::Insert(count, from) => (stretch(at, 0), all[stretch(from.index(end), *count)].to_vec()),
            Self::Replace(scrap) => (at..at + 1, vec![scrap.as_bytes()]),
            Self::Renumber(scrap) => {
                let number = (at..end).find(|piece| all[*piece][0].is_ascii_digit()).unwrap_or(at);
                (number..number + 1, vec![scrap.as_bytes()])
            }
            Self::Byte(_) => (at..at + 1, vec![&byte[..], &all[at][1..]]),
            Self::CutOff => (at..end, Vec::new()),
        };
        all.splice(replaced, new);
        all.concat()
    }
}

impl Damage {
    pub fn to_bytes(&self, bytes: &[u8]) -> Vec<u8> {
        let change = |bytes: Vec<u8>, (place, change): &(Index, Change)| {
            if bytes.is_empty() { bytes } else { change.apply(&bytes, place) }
        };
        self.changes.iter().fold(bytes.to_vec(), change)
    }

    /// Damages a file. In a ZIP, it damages one part or the archive itself, and half the time picks the sheet or text.
    pub fn to_file(&self, bytes: &[u8]) -> Vec<u8> {
        let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else { return self.to_bytes(bytes) };
        let mut parts: Vec<(String, Vec<u8>)> = Vec::new();
        for index in 0..archive.len() {
            let (mut file, mut content) = (archive.by_index(index).unwrap(), Vec::new());
            file.read_to_end(&mut content).unwrap();
            parts.push((file.name().unwrap().into(), content));
        }
        let is_main =
            |name: &str| ["sheet1.xml", "document.xml", "content.xml"].iter().any(|ending| name.ends_with(ending));
        let main = parts.iter().position(|(name, _)| is_main(name)).unwrap_or(0);
        let chosen = match self.part.index(2 * parts.len() + 1) {
            drawn if drawn < parts.len() => drawn,
            drawn if drawn == parts.len() => return self.to_bytes(bytes),
            _ => main,
        };
        parts[chosen].1 = self.to_bytes(&parts[chosen].1);
        let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, content) in parts {
            let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
            writer.start_file(name, stored).unwrap();
            writer.write_all(&content).unwrap();
        }
        writer.finish().unwrap().into_inner()
    }
}
