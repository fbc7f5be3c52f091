//! Finding a document in a repository: who issued it, when, and whether it still stands.

use std::path::Path;

use git2::Repository;

use super::{Check, Kind, Status};
use crate::diagnostic::{Outcome, error};
use crate::history::commit::git_problem;
use crate::history::signing;
use crate::history::versions::{Version, versions};
use crate::messages as m;
use crate::snapshot::output;

pub(super) fn check(path: &Path, fingerprint: &str, signers: Option<&Path>) -> Outcome<Vec<Check>> {
    let repository = Repository::discover(path).map_err(|cause| error(m::not_a_repository(path, cause.message())))?;
    let all = versions(&repository, &format!("*{}", output("manifest*.json")), true).map_err(git_problem)?;
    let is_correction = |later: &&Version| {
        let document = &later.manifest.document;
        document.corrects.as_deref() == Some(fingerprint) && document.status == crate::case::Status::Final.name()
    };
    let corrected = all.iter().find(is_correction).map(|later| {
        let (document, result) = (&later.manifest.document, later.manifest.result());
        Check::new(
            Kind::Repository,
            Status::Warning,
            m::was_corrected(&document.number, &document.date, result, &later.fingerprint),
        )
    });
    let Some(issued) = all.iter().find(|version| version.fingerprint == fingerprint) else {
        // A correction names the note by its fingerprint, but says nothing of who committed it.
        let unsigned =
            signers.map(|_| Check::failed(Kind::Signer, m::not_in_repository(path))).filter(|_| corrected.is_some());
        let standing = corrected.unwrap_or_else(|| Check::failed(Kind::Repository, m::not_in_repository(path)));
        return Ok([standing].into_iter().chain(unsigned).collect());
    };
    let found = m::issued_by(issued.short(), &issued.author, &issued.when);
    let follows = |later: &&Version| {
        later.path == issued.path && repository.graph_descendant_of(later.commit, issued.commit).unwrap_or(false)
    };
    let standing = match all.iter().find(follows) {
        Some(later) => Check::new(
            Kind::Repository,
            Status::Warning,
            m::superseded(found, later.short(), &later.when, later.manifest.result(), &later.fingerprint),
        ),
        None => Check::passed(Kind::Repository, m::still_current(found)),
    };
    Ok(std::iter::once(corrected.unwrap_or(standing)).chain(check_signer(&repository, issued, signers)).collect())
}

/// Checks who signed the commit. An unsigned commit gives no check, unless the user gave a file of allowed signers.
fn check_signer(repository: &Repository, issued: &Version, asked: Option<&Path>) -> Option<Check> {
    let check = |status, detail| Some(Check::new(Kind::Signer, status, detail));
    let Ok((signature, commit)) = repository.extract_signature(&issued.commit, None) else {
        return asked.and_then(|_| check(Status::Failed, m::commit_unsigned()));
    };
    let unchecked = if asked.is_some() { Status::NotRun } else { Status::Warning };
    if !signature.starts_with(b"-----BEGIN SSH") {
        return check(unchecked, m::commit_signed_otherwise(issued.short()));
    }
    let Some(allowed) = asked.map(Path::to_path_buf).or_else(signing::configured_signers) else {
        return check(unchecked, m::signers_needed());
    };
    match signing::ssh_signer(&signature, &commit, &allowed) {
        Ok(Ok(signer)) => check(Status::Passed, m::signed_by(signer)),
        Ok(Err(cause)) => check(Status::Failed, m::signer_not_allowed(&allowed, cause.replace('\n', " "))),
        Err(problems) => check(Status::NotRun, problems.headline()),
    }
}
