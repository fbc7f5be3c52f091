//! One file among several that were verified, which may have been unreadable.

use serde_json::{Value, json};

use super::{Report, Status, Verdict};
use crate::diagnostic::Outcome;
use crate::messages::{self as m, Language, Text};

#[derive(Clone, Debug)]
pub(crate) struct Examined {
    pub name: String,
    /// The hash of the PDF, or `None` if the file could not be opened.
    pub sha256: Option<String>,
    /// The name and the SHA-256 of a copy that was compared with it.
    pub copy: Option<(String, String)>,
    pub outcome: Outcome<Report>,
}

impl Examined {
    /// Returns the verdict. An unreadable file counts as incomplete, since nothing is known to be wrong with it.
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

    /// Says why the document is not verified or, if it is, which document it is and what deserves a closer look.
    pub fn summary(&self) -> Text {
        let report = match &self.outcome {
            Err(problems) => return problems.headline(),
            Ok(report) if report.verdict() != Verdict::Verified => return report.cause(),
            Ok(report) => report,
        };
        let identity = report.manifest.iter().map(|manifest| {
            Text::from(format!("{} {}: {}", manifest.kind().title(), manifest.document.number, manifest.result()))
        });
        let notes = self.has_notes().then(|| m::see_notes_on(Text::join(&self.warnings(), ", ")));
        // The remark about the author's own words is left out, because nearly every document has it.
        let remarks = report.remarks.iter().filter(|group| group.name != "own_words");
        let remarks = remarks.map(|group| m::remarks_counted(&group.title, group.lines.len()));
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

/// Combines the verdicts: failed if any document failed, verified if there is at least one and all are verified.
pub(crate) fn worst_verdict(documents: &[Examined]) -> Verdict {
    let any = |verdict| documents.iter().any(|examined| examined.verdict() == verdict);
    match (any(Verdict::Failed), any(Verdict::Incomplete) || documents.is_empty()) {
        (true, _) => Verdict::Failed,
        (_, true) => Verdict::Incomplete,
        _ => Verdict::Verified,
    }
}

/// The worst verdict in a word or two, and how many documents have each.
pub(crate) fn overall(documents: &[Examined]) -> [Text; 2] {
    let count = |verdict| documents.iter().filter(|examined| examined.verdict() == verdict).count();
    let standing = match worst_verdict(documents) {
        Verdict::Verified if documents.iter().any(Examined::has_notes) => m::document_with_notes(),
        Verdict::Verified => m::document_verified(),
        Verdict::Incomplete => m::document_incomplete(),
        Verdict::Failed => m::document_failed(),
    };
    let [verified, failed, incomplete] = [Verdict::Verified, Verdict::Failed, Verdict::Incomplete].map(count);
    [standing, m::documents_tally(documents.len(), verified, failed, incomplete)]
}
