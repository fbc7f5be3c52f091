//! A report's proposals as a sheet, in which colleagues write the decisions.

mod returned;
mod sheet;

pub(crate) use self::returned::ReturnedDecisions;
pub(crate) use self::sheet::export_decisions;
use crate::case::Kind;
use crate::case::consultation::{Decision, Proposal};
use crate::data::{Book, Records, read_records};
use crate::diagnostic::{Outcome, error};
use crate::engine::{Consultation, Study};
use crate::messages as m;
use crate::release::Release;
use crate::snapshot::{read_file, sha256};
use crate::support::paths;
use crate::text::names::fold;

/// The columns that come back. The last is hidden, and says which proposal a row was, and what its answer was.
const RETURNED: [&str; 4] = ["Proposta", "Decisão", "Resposta", "Controle"];
/// The first word for each decision is the one that the sheet offers.
const WORDS: [(&str, Decision); 6] = [
    ("Acolhida", Decision::Accepted),
    ("Acolhida em parte", Decision::Partly),
    ("Rejeitada", Decision::Rejected),
    ("Não acolhida", Decision::Rejected),
    ("Parcialmente acolhida", Decision::Partly),
    ("Acolhida parcialmente", Decision::Partly),
];
/// A cell of Excel holds 32,767 UTF-16 units.
const CELL_UNITS: usize = 32_000;

fn fitted(text: &str) -> String {
    let mut units = 0;
    let fits = |letter: &char| {
        units += letter.len_utf16();
        units <= CELL_UNITS
    };
    let own: String = text.chars().take_while(fits).collect();
    if own.len() < text.len() { own + " […]" } else { own }
}

fn digest(texts: &[&str]) -> String {
    sha256(texts.join("\u{1F}").as_bytes())[..10].into()
}

/// It does not depend on the proposal's number, which changes if an earlier one is deleted.
fn proposal_digest(report: &Consultation, own: &Proposal) -> String {
    digest(&[&report.participants[own.author].name, &own.provision, &own.argument, &own.wording])
}

/// Spreadsheets change line ends, and that is no edit.
fn answer_digest(decision: Option<Decision>, reason: &str) -> String {
    digest(&[decision.map_or("", Decision::name), &reason.split_whitespace().collect::<Vec<_>>().join(" ")])
}

fn reason_of(own: &Proposal) -> String {
    own.answer.as_ref().map(|answer| fitted(&answer.reason)).unwrap_or_default()
}

/// `None` if the text is no decision. A blank one is `Some(None)`.
fn parse_decision(text: &str) -> Option<Option<Decision>> {
    let text = fold(text.trim_end_matches('.'));
    WORDS.iter().find(|(word, _)| fold(word) == text).map(|(_, own)| Some(*own)).or(text.is_empty().then_some(None))
}

fn report_of(study: &Study) -> Outcome<&Consultation> {
    let report = study.consultation.as_deref().filter(|own| own.kind == Kind::Report);
    report.ok_or_else(|| error(m::only_reports_have_decisions()).hint(m::export_format_hint()))
}

fn read_sheet(file: &std::path::Path) -> Outcome<Records> {
    let book = Book::parse(&paths::shown(file), &read_file(file)?, Release::CURRENT)?;
    let records = read_records(&book, None, &RETURNED.map(|name| vec![name]))?;
    match RETURNED[..3].iter().zip(&records.found).find(|(_, is_found)| !**is_found) {
        Some((name, _)) => Err(error(m::sheet_lacks_column(file, *name)).hint(m::sheet_lacks_column_hint())),
        None => Ok(records),
    }
}
