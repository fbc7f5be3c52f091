//! Verifying is building again from a PDF's attachments, and comparing.

mod batch;
mod cms;
mod copy;
mod examined;
#[cfg(feature = "system")]
mod files;
#[cfg(feature = "system")]
mod folder;
#[cfg(test)]
mod forged_copies;
#[cfg(test)]
mod fuzz;
mod numbers;
mod origin;
mod pages;
mod pdf;
mod received;
mod record;
mod remarks;
mod report;
#[cfg(feature = "system")]
mod repository;
#[cfg(feature = "system")]
mod request;
mod rereading;
#[cfg(feature = "system")]
mod signed_outputs;
mod sources;

use std::sync::Arc;

pub(crate) use batch::Batch;
#[cfg(feature = "web")]
pub(crate) use copy::Copy;
pub(crate) use examined::{Examined, overall, worst_verdict};
#[cfg(feature = "system")]
pub(crate) use files::{Output, documents, offered, pdfs_in};
use received::SHORT_FINGERPRINT;
pub(crate) use received::{Carried, Received};
pub(crate) use record::record;
#[cfg(feature = "web")]
pub(crate) use report::Remarks;
pub use report::Verdict;
pub(crate) use report::{Check, Kind, Report, Status};
#[cfg(feature = "system")]
pub(crate) use request::{Request, examine, examine_all, verify};
#[cfg(feature = "system")]
pub(crate) use signed_outputs::{is_signed, signed_outputs};
pub(crate) use sources::check_sources;

use crate::diagnostic::{Outcome, Problems, error};
use crate::edition::{Edition, Runner, STOPPED};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::snapshot::Bytes;

/// The checks on one PDF, and its calculation if that gives the manifest's numbers.
///
/// `offered` are files, each with a name for messages, among which the withheld ones are sought.
pub(crate) fn document(
    received: &Received,
    offered: &[(String, Bytes)],
    run: Runner,
) -> Outcome<(Report, Option<Arc<Calculation>>)> {
    let mut report = Report { fingerprint: received.fingerprint().unwrap_or_default(), ..Report::default() };
    let edition = match received.edition() {
        Ok(edition) => edition,
        Err(problems) => {
            report.checks.push(match (received.fingerprint(), received.lost_attachments()) {
                (None, Some(cause)) => merged_file_check(cause),
                (Some(_), _) if !problems.is_newer_format() => Check::failed(Kind::Inputs, problems.headline()),
                _ => return Err(problems),
            });
            report.mark_not_run(&[Kind::Numbers, Kind::Pages, Kind::Profile]);
            return Ok((report, None));
        }
    };
    let mut carried = received.inputs(&edition.manifest)?;
    let unmatched = carried.supply(&edition.manifest, offered);
    report.supplied =
        offered.iter().map(|(name, _)| name.clone()).filter(|name| !unmatched.contains(&&**name)).collect();
    report.lacks_inputs = !carried.lacking(&edition.manifest).is_empty();
    report.checks.push(check_inputs(received, &edition, &carried, &unmatched));
    let mut calculation = None;
    if carried.faults().is_empty() {
        let numbers;
        (numbers, calculation) = numbers::check(&edition, &carried, run);
        report.checks.push(numbers);
    } else {
        report.mark_not_run(&[Kind::Numbers]);
    }
    match &calculation {
        Some(calculation) => {
            report.stated = calculation.stated_values().into_iter().map(String::from).collect();
            report.series = sources::labels(calculation);
            report.departures = calculation.departures().into_iter().map(String::from).collect();
            report.remarks = remarks::of(calculation);
            let pages = || check_pages(received, &edition, calculation, run);
            let ((pages, rebuilt), reading) = rayon::join(pages, || rereading::check(calculation));
            report.rebuilt = rebuilt;
            report.checks.extend(pages.into_iter().chain(reading));
        }
        None => report.mark_not_run(&[Kind::Pages]),
    }
    let missed = calculation.as_ref().map(|calculation| &calculation.study.snapshot.missed);
    report.checks.push(origin::check(&edition.manifest, &carried.files, missed));
    report.manifest = Some(edition.manifest);
    Ok((report, calculation))
}

fn merged_file_check(cause: Text) -> Check {
    Check { notes: vec![m::ask_for_own_file()], ..Check::new(Kind::Inputs, Status::NotRun, cause) }
}

fn check_inputs(received: &Received, edition: &Edition, carried: &Carried, unmatched: &[&str]) -> Check {
    let (faults, lacking) = (carried.faults(), carried.lacking(&edition.manifest));
    if !faults.is_empty() {
        // Merging drops some attachments, and puts another document's in the place of others.
        let footers = received.footers();
        let our_footer = footers.iter().find(|(digits, _)| edition.fingerprint.starts_with(*digits));
        let is_among_others = our_footer.is_some_and(|(_, pages)| pages.len() < received.page_count);
        return match received.lost_attachments().filter(|_| is_among_others) {
            Some(cause) if carried.altered.is_empty() || footers.len() > 1 => merged_file_check(cause),
            _ => Check { notes: vec![m::ask_for_issued()], ..Check::failed(Kind::Inputs, pages::summary(faults)) },
        };
    }
    if lacking.is_empty() {
        return Check::passed(Kind::Inputs, m::inputs_match(edition.manifest.inputs.len()));
    }
    let withheld = m::inputs_withheld(edition.manifest.inputs.len() - lacking.len(), lacking.join(", "));
    let details: Vec<Text> = std::iter::once(withheld).chain(unmatched.iter().map(m::supplied_is_another)).collect();
    Check::new(Kind::Inputs, Status::NotRun, Text::join(&details, "; "))
}

/// Maps problems to a status. A job that a limit stopped shows nothing wrong with the document, so it did not run.
fn status_of(problems: &Problems) -> Status {
    if problems.iter().any(|found| found.key == Some(STOPPED)) { Status::NotRun } else { Status::Failed }
}

/// Rebuilds the PDF and compares its pages with the received ones. Returns the checks, and the PDF if it was made.
fn check_pages(
    received: &Received,
    edition: &Edition,
    calculation: &Arc<Calculation>,
    run: Runner,
) -> (Vec<Check>, Option<Bytes>) {
    let (manifest, study) = (&edition.manifest, &calculation.study);
    let not_run = |cause: Text| (vec![Check::new(Kind::Pages, Status::NotRun, cause)], None);
    if manifest.release().is_none() {
        return not_run(m::other_release(&manifest.lastro));
    }
    if manifest.states_only_results() && !study.snapshot.withheld.is_empty() {
        return not_run(m::pages_need_withheld(&manifest.lastro));
    }
    let header = &study.case.header;
    let signatories: Vec<String> =
        header.authors.iter().chain(&header.agency).chain(&header.participant).cloned().collect();
    match edition.typeset(calculation, run) {
        Ok(rebuilt) => {
            let mut checks = pages::check(received, &rebuilt.pdf, &signatories);
            checks.extend(remarks::check_wording(&rebuilt.own_figures));
            (checks, Some(rebuilt.pdf.into()))
        }
        Err(problems) => {
            (vec![Check::new(Kind::Pages, status_of(&problems), m::does_not_typeset(problems.headline()))], None)
        }
    }
}

/// A fingerprint, or its start, as someone typed it or pasted it with the words that a footer prints around it.
pub(crate) fn parse_fingerprint(text: &str) -> Outcome<String> {
    let folded = crate::text::names::fold(text);
    let labels = ["impressaodigital", "fingerprint", "sha256", "sha-256"];
    let rest =
        labels.iter().fold(folded.as_str(), |rest, label| rest.split_once(label).map_or(rest, |(_, after)| after));
    let digits = rest.split("pagina").next().unwrap_or(rest).trim_matches(|sign: char| !sign.is_alphanumeric());
    let valid = (SHORT_FINGERPRINT..=64).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    if valid { Ok(digits.into()) } else { Err(error(m::not_a_fingerprint(text, SHORT_FINGERPRINT))) }
}
