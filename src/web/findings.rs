//! The verdict on a PDF with all that the reader added to it, and the report that files such verdicts.

use jiff::civil::Date;
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use super::wording::Wording;
use super::{Files, Review};
use crate::diagnostic::{Outcome, Problems, error};
use crate::messages::{self as m, Text};
use crate::snapshot::{Bytes, sha256};
use crate::verify::{self, Check, Examined, Kind, Report, Status, Verdict};

/// A fingerprint that differs in no more characters than these was probably mistyped.
const MOST_SLIPS: usize = 2;

/// Adds the check of what the reader typed, and gives it with advice for the page. Text that is no fingerprint adds nothing.
fn check_fingerprint(report: &mut Report, typed: &str) -> Outcome<Option<Check>> {
    if typed.trim().is_empty() {
        return Ok(None);
    }
    let wanted = verify::parse_fingerprint(typed)?;
    report.check_fingerprint(&wanted);
    let advice = match strsim::damerau_levenshtein(report.fingerprint.get(..wanted.len()).unwrap_or_default(), &wanted)
    {
        0 => vec![m::footer_proves_nothing()],
        slips @ 1..=MOST_SLIPS => vec![m::fingerprint_nearly_matches(slips)],
        _ => Vec::new(),
    };
    Ok(report.checks.last().map(|check| Check { notes: advice, ..check.clone() }))
}

/// What was found of one PDF. It is small, so one can be kept for each of many.
#[wasm_bindgen]
pub struct Finding {
    examined: Examined,
    verdict: String,
}

#[wasm_bindgen]
impl Finding {
    /// The verdict on the PDF, which no copy changes, and the checks of the fingerprint and of the sources.
    pub fn verdict(&self) -> String {
        self.verdict.clone()
    }
}

impl Review {
    /// Checks a copy and names its file in the notes. A copy that cannot be read gives a check that did not run.
    fn named_copy_check(&self, (name, bytes): &(String, Bytes)) -> Check {
        let unread = |problems: Problems| Check::new(Kind::Copy, Status::NotRun, problems.headline());
        let mut check = self.copy_check(name, bytes).unwrap_or_else(unread);
        check.notes.insert(0, format!("{name}, SHA-256 {}", sha256(bytes)).into());
        check
    }
}

#[wasm_bindgen]
impl Review {
    /// Adds the published fingerprint, the reader's own data and copies, any of which may be empty.
    ///
    /// `given_as` is a JSON list of pairs: the name of a series, and the name of the file that holds it.
    pub fn examine(&self, fingerprint: &str, sources: &Files, given_as: &str, copies: &Files) -> Finding {
        let (mut report, wording) = (Report { rebuilt: None, ..self.report.clone() }, self.wording());
        let given_as: Vec<(String, String)> = serde_json::from_str(given_as).unwrap_or_default();
        let sources =
            sources.0.first().map(|_| verify::check_sources(self.calculation.as_deref(), &sources.0, &given_as));
        report.checks.extend(sources.clone());
        let fingerprint = match check_fingerprint(&mut report, fingerprint) {
            Ok(check) => check.map(|check| wording.check(&check)),
            Err(problems) => Some(json!({ "problems": wording.problems(&problems) })),
        };
        let verdict = json!({
            "verdict": report.verdict(),
            "hasNotes": report.checks.iter().any(|check| check.status == Status::Warning),
            "conclusion": wording.lines(&report.conclusion()),
            "cause": (report.verdict() != Verdict::Verified).then(|| wording.text(&report.cause())),
            "fingerprint": fingerprint,
            "sources": sources.map(|check| wording.check(&check)),
        });
        report.checks.extend(copies.0.iter().map(|copy| self.named_copy_check(copy)));
        let hash = Some(sha256(&self.received.bytes));
        let examined = Examined { name: self.name.clone(), sha256: hash, copy: None, outcome: Ok(report) };
        Finding { examined, verdict: verdict.to_string() }
    }
}

/// The documents of one *Relatório de verificação*.
#[wasm_bindgen]
#[derive(Default)]
pub struct Record(Vec<Examined>);

#[wasm_bindgen]
impl Record {
    /// Creates a record with no documents.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a PDF that was checked.
    pub fn add(&mut self, finding: &Finding) {
        self.0.push(finding.examined.clone());
    }

    /// Adds a file that could not be checked, for a cause in Portuguese.
    pub fn add_unchecked(&mut self, name: &str, bytes: &[u8], cause: &str) {
        let outcome = Err(error(Text::verbatim(cause)));
        self.0.push(Examined { name: name.into(), sha256: Some(sha256(bytes)), copy: None, outcome });
    }

    /// The report, dated as the reader's clock has it.
    ///
    /// # Errors
    ///
    /// If it cannot be typeset, JSON whose only field is `problems`.
    pub fn into_pdf(self, year: i16, month: i8, day: i8) -> Result<Vec<u8>, String> {
        let today = Date::new(year, month, day).unwrap_or_default();
        verify::record(&self.0, today).map_err(|problems| Wording(None).reply(Err(problems)))
    }
}
