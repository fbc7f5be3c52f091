//! What was checked, and the verdict.

use serde::Serialize;

use crate::messages::{self as m, Language, Text};
use crate::snapshot::Bytes;
use crate::snapshot::manifest::Manifest;

/// The outcome of verifying a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// Every check ran and passed.
    Verified,
    /// Some check failed.
    Failed,
    /// None failed, but some could not run.
    Incomplete,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    Inputs,
    Numbers,
    Pages,
    Profile,
    Reading,
    Signatures,
    Folder,
    Repository,
    Signer,
    Fingerprint,
    Copy,
    Sources,
    Wording,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Status {
    Passed,
    /// The check ran and found nothing inconsistent, but the reader must be told something.
    Warning,
    Failed,
    NotRun,
}

#[derive(Clone, Debug)]
pub(crate) struct Check {
    pub kind: Kind,
    pub status: Status,
    pub detail: Text,
    /// Further lines, shown under it.
    pub notes: Vec<Text>,
    /// A further field of its JSON, such as the signers or the series, with that field's name.
    pub listing: Option<(&'static str, serde_json::Value)>,
}

/// What a reader should know about a document, though it is no fault: its departures, for example.
#[derive(Clone, Debug)]
pub(crate) struct Remarks {
    /// Its name in JSON.
    pub name: &'static str,
    pub title: Text,
    pub lines: Vec<Text>,
}

impl Check {
    pub fn new(kind: Kind, status: Status, detail: Text) -> Self {
        Self { kind, status, detail, notes: Vec::new(), listing: None }
    }

    pub fn passed(kind: Kind, detail: Text) -> Self {
        Self::new(kind, Status::Passed, detail)
    }

    pub fn failed(kind: Kind, detail: Text) -> Self {
        Self::new(kind, Status::Failed, detail)
    }

    pub fn title(&self) -> Text {
        match self.kind {
            Kind::Inputs => m::check_inputs(),
            Kind::Numbers => m::check_numbers(),
            Kind::Pages => m::check_pages(),
            Kind::Profile => m::check_profile(),
            Kind::Reading => m::check_reading(),
            Kind::Signatures => m::check_signatures(),
            Kind::Repository => m::check_repository(),
            Kind::Signer => m::check_signer(),
            Kind::Copy => m::check_copy(),
            Kind::Sources => m::check_sources(),
            Kind::Wording => m::check_wording(),
            Kind::Folder => m::check_folder(),
            Kind::Fingerprint => m::check_fingerprint(),
        }
    }

    pub fn mark(&self) -> Text {
        match self.status {
            Status::Passed => m::status_passed(),
            Status::Warning => m::status_warning(),
            Status::Failed => m::status_failed(),
            Status::NotRun => m::status_not_run(),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    /// Empty if the file carries no manifest.
    pub fingerprint: String,
    /// The manifest, or `None` if it cannot be read.
    pub manifest: Option<Manifest>,
    pub checks: Vec<Check>,
    /// Whether the document withholds files that were not supplied.
    pub lacks_inputs: bool,
    /// The values that were taken from the manifest because those files are absent.
    pub stated: Vec<String>,
    /// The names of the offered files that turned out to be withheld inputs.
    pub supplied: Vec<String>,
    /// The labels of the series that its results rest on.
    pub series: Vec<String>,
    /// The values that depart from the methodology.
    pub departures: Vec<String>,
    pub remarks: Vec<Remarks>,
    /// The PDF that the attachments give, which is safe to read whatever the received file hides.
    pub rebuilt: Option<Bytes>,
}

impl Report {
    /// Lists checks that an earlier one kept from running.
    pub(super) fn mark_not_run(&mut self, kinds: &[Kind]) {
        self.checks.extend(kinds.iter().map(|kind| Check::new(*kind, Status::NotRun, m::not_run())));
    }

    /// Adds the check against a published fingerprint, or its start.
    pub fn check_fingerprint(&mut self, wanted: &str) {
        self.checks.push(match self.fingerprint.as_str() {
            "" => Check::new(Kind::Fingerprint, Status::NotRun, m::not_run()),
            actual if actual.starts_with(wanted) => {
                Check::passed(Kind::Fingerprint, m::fingerprint_expected(wanted.len()))
            }
            actual => Check::failed(Kind::Fingerprint, m::fingerprint_unexpected(actual, wanted)),
        });
    }

    /// Notes that these supplied files matched no withheld input, so that nobody thinks that they were compared.
    pub fn name_unused_supplies(&mut self, names: &[String]) {
        let Some(inputs) = self.checks.iter_mut().find(|check| check.kind == Kind::Inputs) else { return };
        inputs.notes.extend(names.iter().map(m::supplied_not_used));
        if inputs.status == Status::Passed && !names.is_empty() {
            inputs.status = Status::Warning;
        }
    }

    /// Why it is not verified: the first check that failed or could not run.
    pub fn cause(&self) -> Text {
        let first = |status| self.checks.iter().find(|check| check.status == status);
        // Withheld files are the cause only if nothing else is.
        let other = self.checks.iter().find(|check| check.status == Status::NotRun && check.kind != Kind::Inputs);
        let other = other.filter(|_| self.lacks_inputs && self.has(Kind::Numbers, Status::Passed));
        first(Status::Failed).or(other).or(first(Status::NotRun)).map(|check| check.detail.clone()).unwrap_or_default()
    }

    pub fn verdict(&self) -> Verdict {
        let any = |status| self.checks.iter().any(|check| check.status == status);
        match (any(Status::Failed), any(Status::NotRun)) {
            (true, _) => Verdict::Failed,
            (_, true) => Verdict::Incomplete,
            _ => Verdict::Verified,
        }
    }

    /// Whether every check passed that can run without the withheld files.
    pub fn holds_as_stated(&self) -> bool {
        let needs_files = |kind: Kind| match kind {
            Kind::Inputs => self.has(Kind::Numbers, Status::Passed),
            Kind::Pages => self.lacks_inputs && self.manifest.as_ref().is_some_and(Manifest::states_only_results),
            _ => false,
        };
        let stands = |check: &Check| check.status != Status::NotRun || needs_files(check.kind);
        self.verdict() != Verdict::Failed && self.checks.iter().all(stands)
    }

    pub(super) fn has(&self, kind: Kind, status: Status) -> bool {
        self.checks.iter().any(|check| check.kind == kind && check.status == status)
    }

    /// The verdict, then what it does and does not show.
    pub fn conclusion(&self) -> Vec<Text> {
        let anchored = self.checks.iter().any(|check| matches!(check.kind, Kind::Fingerprint | Kind::Repository));
        match self.verdict() {
            Verdict::Failed => vec![m::verdict_failed()],
            Verdict::Incomplete
                if self.holds_as_stated() && !self.stated.is_empty() && !self.has(Kind::Pages, Status::NotRun) =>
            {
                vec![m::verdict_as_stated()]
            }
            Verdict::Incomplete => vec![m::verdict_incomplete()],
            Verdict::Verified => {
                let verdict = if self.has(Kind::Profile, Status::Warning) {
                    m::verdict_verified_custom()
                } else if self.checks.iter().any(|check| check.status == Status::Warning) {
                    m::verdict_with_notes()
                } else {
                    m::verdict_verified()
                };
                std::iter::once(verdict).chain((!anchored).then(m::consistency_not_authorship)).collect()
            }
        }
    }

    pub fn to_json(&self, language: Language) -> serde_json::Value {
        let check = |check: &Check| {
            let notes: Vec<&str> = check.notes.iter().map(|note| note.get(language)).collect();
            let mut json = serde_json::json!({ "name": check.kind, "status": check.status, "detail": check.detail.get(language), "notes": notes });
            if let Some((name, items)) = &check.listing {
                json[name] = items.clone();
            }
            json
        };
        let remarks = |remarks: &Remarks| {
            let lines: Vec<&str> = remarks.lines.iter().map(|line| line.get(language)).collect();
            serde_json::json!({ "name": remarks.name, "title": remarks.title.get(language), "lines": lines })
        };
        serde_json::json!({
            "verdict": self.verdict(),
            "fingerprint": self.fingerprint,
            "document": self.manifest.as_ref().map(|manifest| &manifest.document),
            "stated": self.stated,
            "checks": self.checks.iter().map(check).collect::<Vec<_>>(),
            "departures": self.departures,
            "remarks": self.remarks.iter().map(remarks).collect::<Vec<_>>(),
            "conclusion": Text::join(&self.conclusion(), " ").get(language),
        })
    }
}
