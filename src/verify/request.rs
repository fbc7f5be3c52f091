//! Verifying what is on a disk, with the further checks that a user asks for.

use std::path::{Path, PathBuf};

use super::copy::Copy;
use super::{Kind, Received, Report, document, folder, parse_fingerprint, repository};
use crate::diagnostic::Outcome;
use crate::edition::guard;
use crate::snapshot::{Bytes, Folder, read_file};
use crate::support::paths;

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
    let expect = request.expect.as_deref().map(parse_fingerprint).transpose()?;
    let copy = request.copy.as_ref().map(|own| Copy::read(&paths::shown(own), &read_file(own)?)).transpose()?;
    let mut report = if Folder::is_case_path(path) {
        folder::verify(path, &request.supplied, copy.as_ref())?
    } else {
        let received = Received::open(path)?;
        let (mut report, calculation) = document(&received, &received.offered(&request.supplied)?, guard::run)?;
        report.checks.extend(copy.map(|own| own.check(&received, calculation.as_ref(), guard::run)));
        // Freeing these takes long enough to notice, and nobody need wait for it.
        rayon::spawn(move || drop((received, calculation)));
        report
    };
    expect.into_iter().for_each(|wanted| report.check_fingerprint(&wanted));
    if report.fingerprint.is_empty() {
        report.mark_not_run(request.repository.as_ref().map(|_| Kind::Repository).as_slice());
        return Ok(report);
    }
    if let Some(path) = &request.repository {
        report.checks.extend(repository::check(path, &report.fingerprint, request.allowed_signers.as_deref())?);
    }
    Ok(report)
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
    paths.iter().map(|path| Ok((paths::shown(path), read_file(path)?))).collect()
}

impl Received {
    pub fn open(path: &Path) -> Outcome<Self> {
        Self::parse(&paths::shown(path), read_file(path)?)
    }

    /// Those of the files and folders named that could be what it withholds.
    pub fn offered(&self, supplied: &[PathBuf]) -> Outcome<Vec<(String, Bytes)>> {
        let edition = supplied.first().and_then(|_| self.edition().ok());
        let sizes = edition.iter().flat_map(|edition| edition.manifest.withheld()).map(|input| input.size);
        offered(supplied, &sizes.collect::<Vec<_>>())
    }
}
