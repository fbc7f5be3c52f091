//! A PDF's checks and its verdict, and the checks against what the reader adds to it.

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{Files, Review};
use crate::diagnostic::Outcome;
use crate::edition::Job;
use crate::messages as m;
use crate::verify::{self, Check, Copy, Remarks, Report, Status, Verdict};

/// A fingerprint that differs in no more characters than these was probably mistyped.
const MOST_SLIPS: usize = 2;

/// Adds the check of what the reader typed. Text that is no fingerprint adds nothing.
fn check_fingerprint(report: &mut Report, typed: &str) -> Outcome<()> {
    if typed.trim().is_empty() {
        return Ok(());
    }
    let wanted = verify::parse_fingerprint(typed)?;
    report.check_fingerprint(&wanted);
    let slips = strsim::damerau_levenshtein(report.fingerprint.get(..wanted.len()).unwrap_or_default(), &wanted);
    let advice = match slips {
        0 => Some(m::footer_proves_nothing()),
        1..=MOST_SLIPS => Some(m::fingerprint_nearly_matches(slips)),
        _ => None,
    };
    report.checks.last_mut().into_iter().for_each(|check| check.notes.extend(advice.clone()));
    Ok(())
}

impl Review {
    fn identity(&self) -> Value {
        let (manifest, calculation) = (self.report.manifest.as_ref(), self.calculation.as_deref());
        let header = calculation.map(|calculation| &calculation.study.case.header);
        let title = calculation.map(|calculation| &calculation.profile().title);
        json!({
            "kind": manifest.map(|manifest| manifest.kind().title()),
            "document": manifest.map(|manifest| &manifest.document),
            "subject": header.and_then(|header| header.subject.as_ref()).or(title),
            "participant": header.and_then(|header| header.participant.as_ref()),
            "fingerprint": self.report.fingerprint,
        })
    }

    fn copy_check(&self, name: &str, bytes: &[u8]) -> Outcome<Check> {
        Ok(Copy::read(name, bytes)?.check(&self.received, self.calculation.as_ref(), Job::perform))
    }
}

#[wasm_bindgen]
impl Review {
    /// What the PDF says that it is, its own checks, and what can be taken from it.
    pub fn summary(&self) -> String {
        let (report, wording) = (&self.report, self.wording());
        let remarks = |remarks: &Remarks| json!({ "title": wording.text(&remarks.title), "lines": wording.lines(&remarks.lines) });
        json!({
            "identity": self.identity(),
            "checks": report.checks.iter().map(|check| wording.check(check)).collect::<Vec<_>>(),
            "remarks": report.remarks.iter().map(remarks).collect::<Vec<_>>(),
            "inputs": report.manifest.as_ref().map(|manifest| &manifest.inputs),
            "lacksFiles": report.lacks_inputs,
            "isCalculated": self.calculation.is_some(),
            "isRebuilt": report.rebuilt.is_some(),
        })
        .to_string()
    }

    /// The verdict on the PDF, given the published fingerprint and the reader's own data, either of which may be empty.
    ///
    /// One that cannot be read gives `problems` in the place of its check, and does not change the verdict.
    pub fn verdict(&self, fingerprint: &str, _sources: &Files) -> String {
        let (mut report, wording) = (self.report.clone(), self.wording());
        let mut added = |add: &dyn Fn(&mut Report) -> Outcome<()>| {
            let count = report.checks.len();
            match add(&mut report) {
                Ok(()) => report.checks.get(count).map(|check| wording.check(check)),
                Err(problems) => Some(json!({ "problems": wording.problems(&problems) })),
            }
        };
        let fingerprint = added(&|report| check_fingerprint(report, fingerprint));
        json!({
            "verdict": report.verdict(),
            "hasNotes": report.checks.iter().any(|check| check.status == Status::Warning),
            "conclusion": wording.lines(&report.conclusion()),
            "cause": (report.verdict() != Verdict::Verified).then(|| wording.text(&report.cause())),
            "fingerprint": fingerprint,
        })
        .to_string()
    }

    /// Whether a copy from Word or SEI says what the PDF does. That is a verdict on the copy, and not on the PDF.
    pub fn copy(&self, name: &str, bytes: &[u8]) -> String {
        self.wording().reply(self.copy_check(name, bytes).map(|check| self.wording().check(&check)))
    }
}
