//! Verifying what is on a disk, with the further checks that a user asks for.

use std::path::{Path, PathBuf};

use super::copy::Copy;
use super::received::SHORT_FINGERPRINT;
use super::{Check, Kind, Received, Report, document, folder, repository};
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::provenance::issue::guard;
use crate::snapshot::{Bytes, Folder, read_file};

#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    pub expect: Option<String>,
    /// Withheld data files, or folders that hold them. They are recognised by their hashes.
    pub supplied: Vec<PathBuf>,
    pub repository: Option<PathBuf>,
    pub allowed_signers: Option<PathBuf>,
    /// A file from Word or SEI that should say what the PDF does.
    pub copy: Option<PathBuf>,
}

/// A PDF, or a case folder together with its outputs.
pub(crate) fn verify(path: &Path, request: &Request) -> Outcome<Report> {
    let expect = request.expect.as_deref().map(expected).transpose()?;
    let copy = request.copy.as_ref().map(|own| Copy::read(&own.display().to_string(), &read_file(own)?)).transpose()?;
    let mut report = if Folder::is_meant(path) {
        folder::verify(path, &request.supplied, copy.as_ref())?
    } else {
        let received = Received::open(path)?;
        let (mut report, calculation) = document(&received, &received.offered(&request.supplied)?, guard::run)?;
        report.checks.extend(copy.map(|own| own.check(&received, calculation.as_ref(), guard::run)));
        // Freeing these takes long enough to notice, and nobody need wait for it.
        rayon::spawn(move || drop((received, calculation)));
        report
    };
    // With no manifest there is no fingerprint to compare.
    if report.fingerprint.is_empty() {
        report.skip(expect.map(|_| Kind::Fingerprint).as_slice());
        report.skip(request.repository.as_ref().map(|_| Kind::Repository).as_slice());
        return Ok(report);
    }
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

/// The files named, and those in the folders named that have one of these sizes.
pub(crate) fn offered(supplied: &[PathBuf], sizes: &[usize]) -> Outcome<Vec<(String, Bytes)>> {
    let fits =
        |path: &PathBuf| path.metadata().is_ok_and(|file| file.is_file() && sizes.contains(&(file.len() as usize)));
    let mut paths = Vec::new();
    for path in supplied {
        match std::fs::read_dir(path) {
            Ok(entries) => paths.extend(entries.flatten().map(|entry| entry.path()).filter(fits)),
            Err(_) => paths.push(path.clone()),
        }
    }
    paths.iter().map(|path| Ok((path.display().to_string(), read_file(path)?))).collect()
}

impl Received {
    pub fn open(path: &Path) -> Outcome<Self> {
        Self::parse(&path.display().to_string(), read_file(path)?)
    }

    /// Those of the files and folders named that could be what it withholds.
    pub fn offered(&self, supplied: &[PathBuf]) -> Outcome<Vec<(String, Bytes)>> {
        let edition = supplied.first().and_then(|_| self.edition().ok());
        let sizes = edition.iter().flat_map(|edition| edition.manifest.withheld()).map(|input| input.size);
        offered(supplied, &sizes.collect::<Vec<_>>())
    }
}
