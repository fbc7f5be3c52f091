//! The public facade. Nothing internal shows through it, so the inside is free to change.

#[cfg(feature = "system")]
pub(crate) mod case;

use std::fmt;

use crate::diagnostic::Problems;
use crate::edition::Job;
use crate::snapshot::Bytes;
use crate::verify::{self, Received, Report};
use crate::{Language, Verdict};

/// Every problem that stopped an operation, each with its place and a remedy. It displays in English.
#[derive(Clone, Debug)]
pub struct Error(Problems);

impl Error {
    /// The problems as the command line shows them.
    pub fn message(&self, language: Language) -> String {
        self.0.render(language, false).trim_end().into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message(Language::English))
    }
}

impl std::error::Error for Error {}

/// The result of verifying a document.
#[derive(Clone, Debug)]
pub struct Verification(Report);

impl Verification {
    /// Whether the document is what its inputs produce. It does not say who issued it: the fingerprint does.
    pub fn verdict(&self) -> Verdict {
        self.0.verdict()
    }

    /// The SHA-256 of the attached manifest, to compare with the one that the issuer published.
    pub fn fingerprint(&self) -> &str {
        &self.0.fingerprint
    }

    /// Each check, as `lastro verify --json` prints it.
    pub fn to_json(&self, language: Language) -> String {
        self.0.to_json(language).to_string()
    }
}

/// Checks a PDF that is in memory. `withheld` holds any data files that the PDF leaves out and the caller has.
///
/// Nothing here stops a custom template that never ends, so run it where you can abandon it.
pub fn verify_bytes(pdf: &[u8], withheld: &[&[u8]]) -> Result<Verification, Error> {
    let offered: Vec<(String, Bytes)> =
        withheld.iter().zip(1..).map(|(bytes, number)| (format!("#{number}"), Bytes::from(*bytes))).collect();
    let checked =
        Received::parse("PDF", pdf.into()).and_then(|received| verify::document(&received, &offered, Job::perform));
    checked.map(|(report, _)| Verification(report)).map_err(Error)
}
