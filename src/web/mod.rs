//! What `verificador.html` calls in the core. Every answer is JSON, and the page shows each of its strings as text.

mod exploring;

use std::sync::Arc;

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::diagnostic::{Outcome, Problems, error};
use crate::edition::Job;
use crate::engine::Calculation;
use crate::messages::{self as m, Language, Text};
use crate::snapshot::Bytes;
use crate::verify::{self, Copy, Received, Report};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console, js_name = error)]
    fn log_error(message: &str);
}

/// One PDF and what has been added to it.
#[wasm_bindgen]
#[derive(Default)]
pub struct Review {
    received: Option<Received>,
    supplied: Vec<(String, Bytes)>,
    /// Only if it gives the manifest's numbers.
    calculation: Option<Arc<Calculation>>,
    report: Report,
}

/// The page chooses between the two, so that changing its language repeats no work.
fn bilingual(text: &Text) -> Value {
    let own = text.without_flags();
    json!({ "en": own.get(Language::English), "pt": own.pt() })
}

fn bilingual_problems(problems: &Problems) -> Vec<Value> {
    let all = problems.iter().flat_map(|found| [&found.message].into_iter().chain(&found.hints));
    all.filter(|own| own.without_flags() != Text::default()).map(bilingual).collect()
}

fn to_reply(outcome: Outcome<Value>) -> String {
    outcome.unwrap_or_else(|problems| json!({ "problems": bilingual_problems(&problems) })).to_string()
}

impl Review {
    fn received(&self) -> Outcome<&Received> {
        self.received.as_ref().ok_or_else(|| error(m::not_run()))
    }

    fn calculation(&self) -> Outcome<&Arc<Calculation>> {
        self.calculation.as_ref().ok_or_else(|| error(m::not_run()))
    }

    fn check(&mut self) -> Outcome<()> {
        (self.report, self.calculation) = verify::document(self.received()?, &self.supplied, Job::perform)?;
        Ok(())
    }

    fn identity(&self) -> Value {
        let manifest = self.report.manifest.as_ref();
        let header = self.calculation.as_ref().map(|own| &own.study.case.header);
        json!({
            "kind": manifest.map(|own| own.kind().title()),
            "document": manifest.map(|own| &own.document),
            "subject": header.and_then(|own| own.subject.as_ref()).or(self.calculation.as_ref().map(|own| &own.profile().title)),
            "participant": header.and_then(|own| own.participant.as_ref()),
            "result": self.calculation.as_ref().map(|own| [own.profile().headline().label.clone(), own.result()]),
            "inputs": manifest.map(|own| &own.inputs),
        })
    }

    fn judge(&self, expected: &str, copy: Option<(&str, &[u8])>) -> Outcome<Value> {
        let mut report = self.report.clone();
        if let Some((name, bytes)) = copy {
            report.checks.push(Copy::read(name, bytes)?.check(
                self.received()?,
                self.calculation.as_ref(),
                Job::perform,
            ));
        }
        if !expected.trim().is_empty() {
            report.check_fingerprint(&verify::parse_fingerprint(expected)?);
        }
        let one = |own: &verify::Check| {
            let notes: Vec<Value> = own.notes.iter().map(bilingual).collect();
            json!({ "name": own.kind, "status": own.status, "title": bilingual(&own.title()), "detail": bilingual(&own.detail), "notes": notes })
        };
        Ok(json!({
            "verdict": report.verdict(),
            "conclusion": report.conclusion().first().map(bilingual),
            "lacksFingerprint": report.conclusion().contains(&m::consistency_not_authorship()),
            "checks": report.checks.iter().map(one).collect::<Vec<_>>(),
            "fingerprint": report.fingerprint,
            "lacksFiles": report.lacks_inputs,
            "identity": self.identity(),
        }))
    }
}

#[wasm_bindgen]
impl Review {
    /// With no document yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        std::panic::set_hook(Box::new(|panic| log_error(&panic.to_string())));
        Self::default()
    }

    /// Takes a file that the next PDF may withhold. It is known by its hash.
    pub fn supply(&mut self, name: &str, bytes: Vec<u8>) {
        self.supplied.push((name.into(), bytes.into()));
    }

    /// Runs the checks that need only the PDF and the files supplied.
    pub fn open(&mut self, name: &str, bytes: Vec<u8>) -> String {
        let opened = Received::parse(name, bytes.into()).map(|own| self.received = Some(own));
        to_reply(opened.and_then(|()| self.check()).map(|()| json!({})))
    }

    /// The verdict, with a published fingerprint and a copy if they are not empty.
    pub fn verdict(&self, expected: &str, copy_name: &str, copy: &[u8]) -> String {
        to_reply(self.judge(expected, (!copy_name.is_empty()).then_some((copy_name, copy))))
    }

    /// An attachment, or nothing if the PDF lacks it or has another in its place.
    pub fn attachment(&self, path: &str) -> Option<Vec<u8>> {
        let (received, edition) = self.received.as_ref().and_then(|own| Some((own, own.edition().ok()?)))?;
        match path {
            "" => Some(edition.manifest_bytes.to_vec()),
            _ => received.inputs(&edition.manifest).ok()?.files.get(path).map(|own| own.to_vec()),
        }
    }

    /// The workbook that a build writes.
    pub fn workbook(&self) -> Option<Vec<u8>> {
        self.received.as_ref()?.edition().ok()?.workbook(self.calculation.as_ref()?).ok()
    }
}
