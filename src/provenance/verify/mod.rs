//! Verifying is building again from a PDF's attachments, and comparing.

mod folder;
mod origin;
mod pages;
mod report;
mod repository;
mod signatures;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use report::Verdict;
pub(crate) use report::{Check, Kind, Report, Status};

use super::attachments::{Carried, Received};
use super::edition::Edition;
use crate::diagnostic::{Outcome, error};
use crate::engine::{Calculation, Study};
use crate::manifest::Manifest;
use crate::messages::{self as m, Text};
use crate::number::DASH;
use crate::snapshot::{Bytes, Folder, read_file, sha256};

/// The shortest start of a fingerprint that `expect` accepts: what each page's footer prints.
const SHORT_FINGERPRINT: usize = 16;

#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    pub expect: Option<String>,
    /// Withheld data files, or folders that hold them. They are recognised by their hashes.
    pub supplied: Vec<PathBuf>,
    pub repository: Option<PathBuf>,
    pub allowed_signers: Option<PathBuf>,
}

/// A PDF, or a case folder together with its outputs.
pub(crate) fn verify(path: &Path, request: &Request) -> Outcome<Report> {
    let expect = request.expect.as_deref().map(expected).transpose()?;
    let mut report = if Folder::is_meant(path) {
        folder::verify(path, request)?
    } else {
        let received = Received::open(path)?;
        let (report, calculation) = document(&received, request, &[])?;
        // Freeing these takes long enough to notice, and nobody need wait for it.
        rayon::spawn(move || drop((received, calculation)));
        report
    };
    if let Some(wanted) = expect {
        let check = match report.fingerprint.starts_with(&wanted) {
            true => Check::passed(Kind::Fingerprint, m::fingerprint_expected(wanted.len())),
            false => Check::failed(Kind::Fingerprint, m::fingerprint_unexpected(&report.fingerprint, wanted)),
        };
        report.checks.push(check);
    }
    if let Some(path) = &request.repository {
        report.checks.extend(repository::check(path, &report.fingerprint, request.allowed_signers.as_deref())?);
    }
    Ok(report)
}

pub(crate) fn expected(text: &str) -> Outcome<String> {
    let digits = text.trim().trim_start_matches("sha256:").replace(' ', "").to_ascii_lowercase();
    let valid = (SHORT_FINGERPRINT..=64).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    if valid { Ok(digits) } else { Err(error(m::not_a_fingerprint(text, SHORT_FINGERPRINT))) }
}

/// The checks on one PDF, and its calculation if the inputs allowed one. `at_hand` are more withheld files.
pub(super) fn document(
    received: &Received,
    request: &Request,
    at_hand: &[Bytes],
) -> Outcome<(Report, Option<Arc<Calculation>>)> {
    let mut report = Report { fingerprint: received.fingerprint(), manifest: None, checks: Vec::new() };
    let skip = |report: &mut Report, kinds: &[Kind]| {
        report.checks.extend(kinds.iter().map(|kind| Check::new(*kind, Status::NotRun, m::not_run())))
    };
    let edition = match received.edition() {
        Ok(edition) => edition,
        Err(problems) if problems.is_newer_format() => return Err(problems),
        Err(problems) => {
            report.checks.push(Check::failed(Kind::Inputs, problems.headline()));
            skip(&mut report, &[Kind::Numbers, Kind::Pages, Kind::Profile]);
            return Ok((report, None));
        }
    };
    let mut carried = received.inputs(&edition.manifest)?;
    let inputs = check_inputs(&edition.manifest, &mut carried, &supplied(request, &edition.manifest)?, at_hand);
    let complete = inputs.status == Status::Passed;
    report.checks.push(inputs);
    let mut recomputed = None;
    if complete {
        let (numbers, calculation) = check_numbers(&edition, &carried);
        report.checks.push(numbers);
        recomputed = calculation;
    } else {
        skip(&mut report, &[Kind::Numbers]);
    }
    match &recomputed {
        Some(calculation) => {
            report.checks.extend(pages::check(received, &edition, calculation, super::listing::VERSION))
        }
        None => skip(&mut report, &[Kind::Pages]),
    }
    report.checks.push(origin::check(&edition.manifest, &carried.files));
    report.manifest = Some(edition.manifest);
    Ok((report, recomputed))
}

/// The files named, and those in the folders named that have the size of a withheld input.
fn supplied(request: &Request, manifest: &Manifest) -> Outcome<Vec<(String, Bytes)>> {
    let wanted = |size: u64| manifest.withheld().any(|input| input.size as u64 == size);
    let mut paths = Vec::new();
    for path in &request.supplied {
        match std::fs::read_dir(path) {
            Ok(entries) => paths.extend(
                entries
                    .flatten()
                    .map(|entry| entry.path())
                    .filter(|path| path.metadata().is_ok_and(|file| file.is_file() && wanted(file.len()))),
            ),
            Err(_) => paths.push(path.clone()),
        }
    }
    paths.iter().map(|path| Ok((path.display().to_string(), read_file(path)?))).collect()
}

fn check_inputs(manifest: &Manifest, carried: &mut Carried, supplied: &[(String, Bytes)], at_hand: &[Bytes]) -> Check {
    let offered: Vec<(String, &Bytes)> =
        supplied.iter().map(|(_, bytes)| bytes).chain(at_hand).map(|bytes| (sha256(bytes), bytes)).collect();
    let mut lacking = Vec::new();
    for input in manifest.withheld() {
        match offered.iter().find(|(hash, _)| *hash == input.sha256) {
            Some((_, bytes)) => drop(carried.files.insert(input.path.clone(), (*bytes).clone())),
            None => lacking.push(input.path.as_str()),
        }
    }
    if !carried.faults.is_empty() {
        return Check::failed(Kind::Inputs, Text::join(&carried.faults, "; "));
    }
    if lacking.is_empty() {
        return Check::passed(Kind::Inputs, m::inputs_match(manifest.inputs.len()));
    }
    let strangers = supplied
        .iter()
        .zip(&offered)
        .filter(|(_, (hash, _))| manifest.inputs.iter().all(|input| input.sha256 != *hash));
    let details: Vec<Text> = std::iter::once(m::inputs_withheld(lacking.join(", ")))
        .chain(strangers.map(|((name, _), _)| m::supplied_is_another(name)))
        .collect();
    Check::new(Kind::Inputs, Status::NotRun, Text::join(&details, "; "))
}

/// `carried` must have passed the check of the inputs.
/// Gives the calculation only if its manifest is the attached one in all but the versions of the programs.
fn check_numbers(edition: &Edition, carried: &Carried) -> (Check, Option<Arc<Calculation>>) {
    let calculated = Study::open(&carried.files, Arc::default()).and_then(|study| {
        let calculation = Calculation::of(study);
        calculation.check().map(|_| calculation)
    });
    let calculation = match calculated {
        Ok(calculation) => calculation,
        Err(problems) => return (Check::failed(Kind::Numbers, m::does_not_compute(problems.headline())), None),
    };
    let stated = &edition.manifest;
    let own = Manifest::knowing(&calculation, &stated.inputs);
    let own = if stated.lastro == own.lastro {
        own
    } else {
        Manifest { lastro: stated.lastro.clone(), typst: stated.typst.clone(), ..own }
    };
    let figure = |manifest: &Manifest, name: &String| {
        manifest.results.get(name).map_or(DASH.into(), |figure| format!("{} ({})", figure.display, figure.value))
    };
    let differs = own
        .results
        .keys()
        .chain(stated.results.keys())
        .find(|name| own.results.get(*name) != stated.results.get(*name));
    match differs {
        Some(name) => {
            (Check::failed(Kind::Numbers, m::result_differs(name, figure(stated, name), figure(&own, name))), None)
        }
        None if *own.to_bytes() != *edition.manifest_bytes => {
            (Check::failed(Kind::Numbers, m::manifest_not_of_inputs()), None)
        }
        None => {
            let detail = m::numbers_recompute(own.results.len(), &calculation.profile().headline().label, own.result());
            (Check::passed(Kind::Numbers, detail), Some(Arc::new(calculation)))
        }
    }
}
