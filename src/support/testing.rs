//! What the tests of several modules share.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run. `LASTRO_FUZZ=SEED` tries others, a thousand times as many.
pub(crate) fn seeded(cases: u32) -> Config {
    let fuzz: Option<u64> = std::env::var("LASTRO_FUZZ").ok().and_then(|seed| seed.parse().ok());
    Config {
        cases: if fuzz.is_some() { cases * 1000 } else { cases },
        rng_seed: RngSeed::Fixed(fuzz.unwrap_or(2017)),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Up to `most` pieces in a row, with an arbitrary character among them now and then.
pub(crate) fn jumble(pieces: &'static str, most: usize) -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        30 => one_of(pieces).prop_map(String::from),
        3 => (0..3000_u32).prop_map(|number| number.to_string()),
        1 => any::<char>().prop_map(String::from),
    ];
    prop::collection::vec(piece, 0..=most).prop_map(|pieces| pieces.concat())
}

/// One of the pieces, which are set apart by `¦`.
pub(crate) fn one_of(pieces: &'static str) -> impl Strategy<Value = &'static str> + Clone {
    prop::sample::select(pieces.split('¦').collect::<Vec<_>>())
}

/// A text in one of the five ways that Notepad and Excel save it, numbered from 0.
pub(crate) fn encoded(text: &str, way: usize) -> Vec<u8> {
    match way {
        0 => text.into(),
        1 => format!("\u{FEFF}{text}").into(),
        2 => encoding_rs::WINDOWS_1252.encode(text).0.into(),
        3 => format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    }
}

/// At most `most` of the cases of a long sweep, evenly spread and the same on every run.
///
/// `LASTRO_SWEEP=whole` takes every case of every sweep, and `LASTRO_SWEEP=NAME` those of this sweep and no other.
pub(crate) fn sweep<T>(name: &str, all: Vec<T>, most: usize) -> Vec<T> {
    match std::env::var("LASTRO_SWEEP") {
        Ok(wanted) if wanted == "whole" || wanted == name => all,
        Ok(_) => Vec::new(),
        Err(_) => {
            let step = all.len().div_ceil(most).max(1);
            all.into_iter().skip(name.len() % step).step_by(step).collect()
        }
    }
}
