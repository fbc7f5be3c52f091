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

/// The columns that are read back. The last is hidden, and holds digests of the row's proposal and exported answer.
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
    let kept: String = text.chars().take_while(fits).collect();
    if kept.len() < text.len() { kept + " […]" } else { kept }
}

fn digest(texts: &[&str]) -> String {
    sha256(texts.join("\u{1F}").as_bytes())[..10].into()
}

/// Identifies a proposal by its content, because its number changes if an earlier proposal is deleted.
fn proposal_digest(report: &Consultation, proposal: &Proposal) -> String {
    digest(&[&report.participants[proposal.author].name, &proposal.provision, &proposal.argument, &proposal.wording])
}

/// Identifies an answer while ignoring whitespace, because spreadsheets change line ends by themselves.
fn answer_digest(decision: Option<Decision>, reason: &str) -> String {
    digest(&[decision.map_or("", Decision::name), &reason.split_whitespace().collect::<Vec<_>>().join(" ")])
}

fn reason_of(proposal: &Proposal) -> String {
    proposal.answer.as_ref().map(|answer| fitted(&answer.reason)).unwrap_or_default()
}

/// Parses a decision's cell. A blank cell gives `Some(None)`, and a text that is not a decision gives `None`.
fn parse_decision(text: &str) -> Option<Option<Decision>> {
    let text = fold(text.trim_end_matches('.'));
    WORDS
        .iter()
        .find(|(word, _)| fold(word) == text)
        .map(|(_, decision)| Some(*decision))
        .or(text.is_empty().then_some(None))
}

fn report_of(study: &Study) -> Outcome<&Consultation> {
    let report = study.consultation.as_deref().filter(|consultation| consultation.kind == Kind::Report);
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
