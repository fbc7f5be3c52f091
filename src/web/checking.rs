//! What a PDF says that it is, its own checks, and the check of a copy of it.

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::Review;
use crate::diagnostic::Outcome;
use crate::edition::Job;
use crate::profile::DataKind;
use crate::verify::{Check, Copy, Remarks};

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

    /// The series that the results rest on, which the reader's own downloads can be compared with.
    fn series(&self) -> Vec<Value> {
        let Some(calculation) = &self.calculation else { return Vec::new() };
        let used = calculation
            .profile()
            .data
            .values()
            .filter(|spec| spec.kind != DataKind::Table && calculation.is_used(&spec.name));
        used.map(|spec| json!({ "name": spec.name, "label": spec.label })).collect()
    }

    pub(super) fn copy_check(&self, name: &str, bytes: &[u8]) -> Outcome<Check> {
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
            "series": self.series(),
            "lacksFiles": report.lacks_inputs,
            "isCalculated": self.calculation.is_some(),
            "isRebuilt": report.rebuilt.is_some(),
        })
        .to_string()
    }

    /// Whether a copy from Word or SEI says what the PDF does. That is a verdict on the copy, and not on the PDF.
    pub fn copy(&self, name: &str, bytes: &[u8]) -> String {
        self.wording().reply(self.copy_check(name, bytes).map(|check| self.wording().check(&check)))
    }
}
