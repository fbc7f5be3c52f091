//! One file among several that were verified, which may have been unreadable.

use serde_json::{Value, json};

use super::{Report, Status, Verdict};
use crate::diagnostic::Outcome;
use crate::messages::{self as m, Language, Text};

#[derive(Clone, Debug)]
pub(crate) struct Examined {
    pub name: String,
    /// Of the PDF. Absent if it could not be opened.
    pub sha256: Option<String>,
    /// The name and the SHA-256 of a copy that was compared with it.
    pub copy: Option<(String, String)>,
    pub outcome: Outcome<Report>,
}

impl Examined {
    /// Nothing is known to be wrong with a file that cannot be read.
    pub fn verdict(&self) -> Verdict {
        self.outcome.as_ref().map_or(Verdict::Incomplete, Report::verdict)
    }

    /// The titles of the checks that a reader must know of, though they did not fail.
    fn warnings(&self) -> Vec<Text> {
        let checks = self.outcome.iter().flat_map(|report| &report.checks);
        checks.filter(|check| check.status == Status::Warning).map(|check| check.title()).collect()
    }

    pub fn has_notes(&self) -> bool {
        !self.warnings().is_empty()
    }

    /// Its verdict in a word or two.
    pub fn standing(&self) -> Text {
        match self.verdict() {
            _ if self.outcome.is_err() => m::document_unreadable(),
            Verdict::Verified if self.has_notes() => m::document_with_notes(),
            Verdict::Verified => m::document_verified(),
            Verdict::Incomplete => m::document_incomplete(),
            Verdict::Failed => m::document_failed(),
        }
    }

    /// Why it is not verified, or else which document it is and what is worth a closer look.
    pub fn summary(&self) -> Text {
        let report = match &self.outcome {
            Err(problems) => return problems.headline(),
            Ok(report) if report.verdict() != Verdict::Verified => return report.cause(),
            Ok(report) => report,
        };
        let identity = report
            .manifest
            .iter()
            .map(|own| Text::from(format!("{} {}: {}", own.kind().title(), own.document.number, own.result())));
        let notes = self.has_notes().then(|| m::see_notes_on(Text::join(&self.warnings(), ", ")));
        // Nearly every document has words of its author's.
        let remarks = report.remarks.iter().filter(|own| own.name != "own_words");
        let remarks = remarks.map(|own| m::remarks_counted(&own.title, own.lines.len()));
        Text::join(&identity.chain(notes).chain(remarks).collect::<Vec<_>>(), "; ")
    }

    pub fn to_json(&self, language: Language) -> Value {
        let mut json = json!({ "file": self.name, "sha256": self.sha256, "verdict": self.verdict() });
        match &self.outcome {
            Ok(report) => {
                let fields = report.to_json(language);
                fields.as_object().into_iter().flatten().for_each(|(key, value)| json[key] = value.clone());
            }
            Err(problems) => json["error"] = problems.headline().get(language).into(),
        }
        json
    }
}

/// Failed if any failed, and verified only if there are some and all are.
pub(crate) fn worst_verdict(documents: &[Examined]) -> Verdict {
    let any = |verdict| documents.iter().any(|own| own.verdict() == verdict);
    match (any(Verdict::Failed), any(Verdict::Incomplete) || documents.is_empty()) {
        (true, _) => Verdict::Failed,
        (_, true) => Verdict::Incomplete,
        _ => Verdict::Verified,
    }
}

/// The worst verdict in a word or two, and how many documents have each.
pub(crate) fn overall(documents: &[Examined]) -> [Text; 2] {
    let count = |verdict| documents.iter().filter(|own| own.verdict() == verdict).count();
    let standing = match worst_verdict(documents) {
        Verdict::Verified if documents.iter().any(Examined::has_notes) => m::document_with_notes(),
        Verdict::Verified => m::document_verified(),
        Verdict::Incomplete => m::document_incomplete(),
        Verdict::Failed => m::document_failed(),
    };
    let [verified, failed, incomplete] = [Verdict::Verified, Verdict::Failed, Verdict::Incomplete].map(count);
    [standing, m::documents_tally(documents.len(), verified, failed, incomplete)]
}
