//! The *Relatório de verificação*: what was checked, for an auditor to file.

use indexmap::IndexMap;
use jiff::civil::Date;
use serde_json::{Value, json};

use super::examined::{Examined, overall, worst_verdict};
use super::{Check, Kind, Report, Status, Verdict};
use crate::diagnostic::Outcome;
use crate::messages::{self as m, Text};
use crate::number::{DASH, calendar, grouped};
use crate::render;

/// The lines under one check or title that are printed before the rest are only counted.
const MOST_LINES: usize = 300;

/// The report on these documents as a PDF, in Portuguese.
pub(crate) fn record(documents: &[Examined], today: Date) -> Outcome<Vec<u8>> {
    let [standing, tally] = overall(documents);
    let has_notes = documents.iter().any(Examined::has_notes);
    render::record(json!({
        "version": env!("CARGO_PKG_VERSION"),
        "date": calendar::in_full(today),
        "day": [today.year(), today.month(), today.day()],
        "standing": marked(standing.pt(), status_of(worst_verdict(documents), has_notes)),
        "tally": tally.pt(),
        "documents": documents.iter().map(document).collect::<Vec<_>>(),
    }))
}

fn status_of(verdict: Verdict, has_notes: bool) -> Status {
    match verdict {
        Verdict::Verified if has_notes => Status::Warning,
        Verdict::Verified => Status::Passed,
        Verdict::Incomplete => Status::NotRun,
        Verdict::Failed => Status::Failed,
    }
}

fn marked(text: &str, status: Status) -> Value {
    let tone = match status {
        Status::Passed => "good",
        Status::Warning | Status::NotRun => "doubtful",
        Status::Failed => "bad",
    };
    json!({ "text": text, "tone": tone })
}

/// Gives a message in Portuguese without its command-line flags, which the report's reader cannot use.
fn said(text: &Text) -> String {
    text.without_flags().pt().into()
}

/// Gives a text in Portuguese unchanged, so that an author's words are not mistaken for command-line advice.
fn as_written(text: &Text) -> String {
    text.pt().into()
}

fn lines(all: &[Text], show: fn(&Text) -> String) -> Vec<String> {
    let more = (all.len() > MOST_LINES).then(|| m::more_rows(grouped(all.len() - MOST_LINES)));
    all.iter().take(MOST_LINES).chain(&more).map(show).collect()
}

/// The items of a check's listing.
fn listed(report: &Report, kind: Kind) -> impl Iterator<Item = &Value> {
    let listings = report.checks.iter().filter(move |check| check.kind == kind).flat_map(|check| &check.listing);
    listings.filter_map(|(_, items)| items.as_array()).flatten()
}

fn identification(examined: &Examined) -> Vec<Value> {
    let field = |name: &str, value: &str| json!({ "name": name, "value": value, "is_hash": false });
    let hash = |name: &str, value: &str| json!({ "name": name, "value": value, "is_hash": true });
    let mut fields = vec![field("Arquivo", &examined.name)];
    fields.extend(examined.sha256.iter().map(|digest| hash("SHA-256 do arquivo", digest)));
    let Ok(report) = &examined.outcome else { return fields };
    if let Some(manifest) = &report.manifest {
        let cover = &manifest.document;
        let status = match cover.status.as_str() {
            "draft" => "minuta",
            "consultation" => "versão para consulta pública",
            "final" => "versão final",
            other => other,
        };
        let result = if report.verdict() == Verdict::Verified { "Resultado" } else { "Resultado declarado" };
        fields.extend([
            field("Documento", &format!("{} {} ({status})", manifest.kind().title(), cover.number)),
            field("Agência", &cover.agency),
            field("Data do documento", &cover.date.parse().map_or_else(|_| cover.date.clone(), calendar::in_full)),
            field(result, &manifest.result()),
            field("Gerado com", &format!("Lastro {}, perfil {}", manifest.lastro, manifest.profile)),
            hash("Sua impressão digital", &report.fingerprint),
        ]);
    }
    fields.extend(
        examined
            .copy
            .iter()
            .flat_map(|(name, digest)| [field("Cópia comparada", name), hash("SHA-256 da cópia", digest)]),
    );
    fields
}

fn check(check: &Check) -> Value {
    // The lines of the sources stand under the table of series.
    let notes = if check.kind == Kind::Sources { Vec::new() } else { lines(&check.notes, said) };
    let mark = marked(check.mark().pt(), check.status);
    json!({ "title": check.title().pt(), "mark": mark, "detail": said(&check.detail), "notes": notes })
}

fn signer(signer: &Value) -> Value {
    let text = |key: &str| signer[key].as_str().filter(|text| !text.is_empty()).unwrap_or(DASH);
    let status = match text("status") {
        "intact" => marked("íntegra", Status::Passed),
        "broken" => marked("NÃO CONFERE", Status::Failed),
        _ => marked("não conferida", Status::NotRun),
    };
    let time = text("time").parse::<jiff::Timestamp>().map(|moment| jiff::tz::Offset::UTC.to_datetime(moment));
    let time = time.map_or(DASH.into(), |utc| format!("{} {} UTC", calendar::day(utc.date()), utc.strftime("%H:%M")));
    json!({ "name": text("name"), "issuer": text("issuer"), "time": time, "status": status })
}

fn series(series: &Value) -> Value {
    let count = |key: &str| series[key].as_u64().and_then(|number| usize::try_from(number).ok());
    let shown = |key: &str| count(key).map_or(DASH.into(), grouped);
    let mark = match (count("compared"), count("differing"), count("not_compared")) {
        (Some(0), ..) => marked("não comparada", Status::NotRun),
        (_, Some(0), Some(0)) => marked("confere", Status::Passed),
        (_, Some(0), _) => marked("confere em parte", Status::Warning),
        _ => marked("DIVERGE", Status::Failed),
    };
    json!({
        "label": series["label"],
        "compared": shown("compared"),
        "differing": shown("differing"),
        "left_out": shown("not_compared"),
        "mark": mark,
    })
}

/// The lines of the check `sources`, less those that only repeat a row of the table.
fn series_notes(report: &Report) -> Vec<Text> {
    let repeated = |item: &Value| Some(m::series_not_compared(item["label"].as_str()?, item["name"].as_str()?));
    let repeated: Vec<Text> = listed(report, Kind::Sources).filter_map(repeated).collect();
    let notes = report.checks.iter().filter(|check| check.kind == Kind::Sources).flat_map(|check| &check.notes);
    notes.filter(|note| !repeated.contains(note)).cloned().collect()
}

fn document(examined: &Examined) -> Value {
    let status = status_of(examined.verdict(), examined.has_notes());
    let unreadable = Report::default();
    let report = examined.outcome.as_ref().unwrap_or(&unreadable);
    let files = listed(report, Kind::Sources).filter_map(|item| item["files"].as_array()).flatten();
    let downloads: IndexMap<_, _> = files.map(|file| (file["name"].as_str(), file)).collect();
    let remarks = report
        .remarks
        .iter()
        .map(|group| json!({ "title": said(&group.title), "lines": lines(&group.lines, as_written) }));
    let cause = match status {
        Status::Passed => m::record_all_passed(),
        Status::Warning => m::record_has_notes(),
        Status::NotRun => m::record_incomplete(said(&examined.summary())),
        Status::Failed => m::record_failed(said(&examined.summary())),
    };
    json!({
        "name": examined.name,
        "standing": marked(examined.standing().pt(), status),
        "summary": said(&examined.summary()),
        "cause": cause.pt(),
        "fields": identification(examined),
        "checks": report.checks.iter().map(check).collect::<Vec<_>>(),
        "signers": listed(report, Kind::Signatures).take(MOST_LINES).map(signer).collect::<Vec<_>>(),
        "series": listed(report, Kind::Sources).take(MOST_LINES).map(series).collect::<Vec<_>>(),
        "series_notes": lines(&series_notes(report), said),
        "downloads": downloads.values().collect::<Vec<_>>(),
        "data": report.series,
        "was_computed": report.has(Kind::Numbers, Status::Passed),
        "remarks": remarks.collect::<Vec<_>>(),
    })
}
