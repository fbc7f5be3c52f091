//! Copies of a document for Word and for SEI: writing them, reading them back, and telling what was changed in them.
//!
//! A document is flattened into a list of [`Part`]s. Each writer takes such a list, and each reader returns one.

mod comparison;
#[cfg(feature = "system")]
pub(crate) mod edits;
mod legibility;
mod likeness;
mod markup;
mod outline;
mod pairing;
mod part;
mod refusal;
mod sei;
mod web;
mod word;

use serde::{Deserialize, Serialize};

pub(crate) use self::comparison::{Comparison, compare};
pub(crate) use self::outline::{Stamp, read_stamp};
pub(crate) use self::part::{Part, Role};
use self::refusal::Refusals;
pub(crate) use self::word::{Comment, Revisions, WordFile};
use crate::diagnostic::Outcome;
use crate::document::draft::Draft;
use crate::render::Pictures;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Word,
    /// HTML, for SEI's editor or a browser.
    Web,
}

/// The draft and the pictures from which a copy is written.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Original {
    pub draft: Draft,
    pub pictures: Pictures,
}

/// A copy as it is read to be compared with its PDF.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub parts: Vec<Part>,
    refusals: Refusals,
}

impl Format {
    pub fn of_name(name: &str) -> Option<Self> {
        match name.rsplit_once('.')?.1.to_lowercase().as_str() {
            "docx" => Some(Self::Word),
            "html" | "htm" => Some(Self::Web),
            _ => None,
        }
    }

    /// Detects the format from the bytes, whatever the file is called. An old or encrypted Word file counts as Word, so
    /// that the Word reader is the one to refuse it.
    pub fn of_bytes(bytes: &[u8]) -> Self {
        if bytes.starts_with(b"PK") || bytes.starts_with(b"\xD0\xCF\x11\xE0") { Self::Word } else { Self::Web }
    }

    pub fn write(self, original: &Original, stamp: &Stamp) -> Outcome<Vec<u8>> {
        let parts = outline::parts(original, stamp, self);
        match self {
            Self::Word => word::write(&parts, &original.draft, stamp),
            Self::Web => Ok(web::write(&parts, &original.draft.document.cover).into_bytes()),
        }
    }

    pub fn read(self, name: &str, bytes: &[u8]) -> Outcome<Reading> {
        match self {
            Self::Word => WordFile::open(name, bytes)?.read_strictly(),
            Self::Web => web::read(name, bytes),
        }
    }
}

impl Original {
    /// Returns the parts that a Word copy of this document holds.
    pub fn parts(&self, stamp: &Stamp) -> Vec<Part> {
        outline::parts(self, stamp, Format::Word)
    }
}
