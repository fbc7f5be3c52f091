//! The versions of documents that a repository holds.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use git2::{DiffOptions, ObjectType, Oid, Repository, Sort, TreeWalkMode, TreeWalkResult};

use super::commit::{FINGERPRINT_TRAILER, NAME_TRAILER, git_problem, repository_of};
use crate::case::Kind;
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::snapshot::manifest::{FINAL_MANIFEST, MANIFEST, Manifest};
use crate::snapshot::output;
use crate::snapshot::{Bytes, CASE_FILE, Folder, case_path, sha256, stays_in_case};
use crate::text::names::{compose, fold};

/// A commit that issued a document.
#[derive(Clone, Debug)]
pub(crate) struct Version {
    pub commit: Oid,
    pub author: String,
    /// The commit's time, in the author's time zone.
    pub when: String,
    pub manifest: Manifest,
    pub fingerprint: String,
    /// The fingerprint of a report's final note.
    pub final_note: Option<String>,
    /// What `build --name` called it. Only [`log`] fills this in.
    pub names: Vec<String>,
    /// The manifest's path in the repository, which tells one case from another.
    pub path: String,
}

impl Version {
    pub fn short(&self) -> String {
        self.commit.to_string()[..12].into()
    }
}

/// Lists the commits of `HEAD`, or of all branches and tags, newest first.
pub(super) fn commits(repository: &Repository, all_branches: bool) -> Result<Vec<git2::Commit<'_>>, git2::Error> {
    let mut walk = repository.revwalk()?;
    walk.set_sorting(Sort::TOPOLOGICAL | Sort::TIME)?;
    if repository.head().is_ok() {
        walk.push_head()?;
    }
    if all_branches {
        ["heads", "tags", "remotes"].into_iter().try_for_each(|kind| walk.push_glob(&format!("refs/{kind}")))?;
    }
    walk.map(|id| repository.find_commit(id?)).collect()
}

/// Formats a commit's author and its time, in the author's time zone.
pub(super) fn author_and_time(commit: &git2::Commit<'_>) -> (String, String) {
    let (author, time) = (commit.author(), commit.author().when());
    let offset = jiff::tz::Offset::from_seconds(time.offset_minutes() * 60).unwrap_or(jiff::tz::Offset::UTC);
    let when = jiff::Timestamp::from_second(time.seconds())
        .map(|moment| offset.to_datetime(moment).strftime("%Y-%m-%d %H:%M").to_string())
        .unwrap_or_default();
    let [name, address] = [author.name_bytes(), author.email_bytes()].map(String::from_utf8_lossy);
    (format!("{name} <{address}>"), when)
}

pub(super) fn trailer(commit: &git2::Commit<'_>, key: &str) -> Option<String> {
    let message = String::from_utf8_lossy(commit.message_bytes());
    message.lines().skip(1).find_map(|line| Some(line.strip_prefix(key)?.strip_prefix(": ")?.to_owned()))
}

/// The case's folder in a commit, if it was there.
pub(super) fn case_tree<'a>(
    repository: &'a Repository,
    commit: &git2::Commit<'a>,
    prefix: &str,
) -> Option<git2::Tree<'a>> {
    let root = commit.tree().ok()?;
    let inside =
        || root.get_path(Path::new(prefix.strip_suffix('/')?)).ok()?.to_object(repository).ok()?.into_tree().ok();
    inside().or(Some(root)).filter(|tree| tree.get_name(CASE_FILE).is_some())
}

/// Whether a path of a case could be one of its inputs.
pub(crate) fn is_input(path: &str) -> bool {
    !path.starts_with('.') && case_path(path).is_ok()
}

/// Lists the versions whose manifest matches `pattern`, newest first. A version is recognised by its manifest, since a
/// commit's message could claim anything.
pub(crate) fn versions(
    repository: &Repository,
    pattern: &str,
    all_branches: bool,
) -> Result<Vec<Version>, git2::Error> {
    let mut found = Vec::new();
    for commit in commits(repository, all_branches)? {
        let parents: Vec<git2::Tree<'_>> = commit.parents().map(|parent| parent.tree()).collect::<Result<_, _>>()?;
        let mut options = DiffOptions::new();
        let diff = repository.diff_tree_to_tree(
            parents.first(),
            Some(&commit.tree()?),
            Some(options.pathspec(pattern).disable_pathspec_match(!all_branches)),
        )?;
        for (path, blob) in diff
            .deltas()
            .filter_map(|delta| Some((delta.new_file().path()?, repository.find_blob(delta.new_file().id()).ok()?)))
        {
            let merged_in = parents.iter().any(|tree| tree.get_path(path).is_ok_and(|entry| entry.id() == blob.id()));
            let (Ok(manifest), false) = (Manifest::parse(blob.content()), merged_in) else { continue };
            let (author, when) = author_and_time(&commit);
            let beside = commit.tree()?.get_path(&path.with_file_name(FINAL_MANIFEST)).ok();
            let beside = beside.filter(|_| manifest.kind() == Kind::Report);
            let final_note = beside.and_then(|entry| Some(sha256(repository.find_blob(entry.id()).ok()?.content())));
            found.push(Version {
                final_note,
                names: Vec::new(),
                commit: commit.id(),
                author,
                when,
                manifest,
                fingerprint: sha256(blob.content()),
                path: path.to_string_lossy().into(),
            });
        }
    }
    Ok(found)
}

pub(super) fn repository(folder: &Folder) -> Outcome<(Repository, String)> {
    repository_of(&folder.root)
        .map_err(git_problem)?
        .ok_or_else(|| error(m::no_history(&folder.root)).hint(m::build_first()))
}

/// Each issued version of a case, newest first.
pub(crate) fn log(folder: &Folder) -> Outcome<Vec<Version>> {
    let (repository, prefix) = repository(folder)?;
    let mut all = versions(&repository, &format!("{prefix}{}", output(MANIFEST)), false).map_err(git_problem)?;
    for named in names(&repository, &prefix).map_err(git_problem)? {
        let matching = all.iter_mut().find(|version| version.fingerprint == named.fingerprint);
        matching.into_iter().for_each(|version| version.names.push(named.name.clone()));
    }
    Ok(all)
}

/// Lists a case's versions and then, for a report, each of its final notes as a separate version.
pub(crate) fn log_with_final_notes(folder: &Folder) -> Outcome<Vec<Version>> {
    let (repository, prefix) = repository(folder)?;
    let of = |name| versions(&repository, &format!("{prefix}{}", output(name)), false).map_err(git_problem);
    Ok([of(MANIFEST)?, of(FINAL_MANIFEST)?].concat())
}

struct Named {
    name: String,
    commit: Oid,
    fingerprint: String,
}

/// Lists the names given to a case's versions. Cases may share a repository, so a name counts only if the commit's
/// fingerprint trailer matches this case's manifest.
fn names(repository: &Repository, prefix: &str) -> Result<Vec<Named>, git2::Error> {
    let named = |commit: &git2::Commit<'_>| {
        let (name, fingerprint) = (trailer(commit, NAME_TRAILER)?, trailer(commit, FINGERPRINT_TRAILER)?);
        let manifest = case_tree(repository, commit, prefix)?.get_path(Path::new(&output(MANIFEST))).ok()?;
        let is_own = sha256(repository.find_blob(manifest.id()).ok()?.content()) == fingerprint;
        is_own.then(|| Named { name, commit: commit.id(), fingerprint })
    };
    Ok(commits(repository, false)?.iter().filter_map(named).collect())
}

/// Whether the version with this fingerprint has yet to be given this name. It fails if another version has the name,
/// or if git could read the name as a revision.
pub(crate) fn is_new_name(folder: &Folder, name: &str, fingerprint: &str) -> Outcome<bool> {
    let is_revision = name == "main" || name.starts_with("HEAD");
    let found = repository_of(&folder.root).ok().flatten();
    if name.is_empty()
        || is_revision
        || found.as_ref().is_some_and(|(repository, _)| repository.revparse_single(name).is_ok())
    {
        return Err(error(m::name_is_no_name(name)).hint(m::name_it_otherwise()));
    }
    let Some((repository, prefix)) = found else { return Ok(true) };
    match names(&repository, &prefix).map_err(git_problem)?.iter().find(|named| fold(&named.name) == fold(name)) {
        Some(named) if named.fingerprint != fingerprint => {
            Err(error(m::version_name_is_taken(name)).hint(m::name_it_otherwise()))
        }
        named => Ok(named.is_none()),
    }
}

/// The commits that hold a case, newest first. There are none if it has no history.
pub(crate) fn commit_ids(folder: &Folder) -> Outcome<Vec<Oid>> {
    let Some((repository, prefix)) = repository_of(&folder.root).map_err(git_problem)? else { return Ok(Vec::new()) };
    let all = commits(&repository, false).map_err(git_problem)?;
    Ok(all.iter().filter(|commit| case_tree(&repository, commit, &prefix).is_some()).map(git2::Commit::id).collect())
}

/// The last commit that two copies of a case share.
pub(crate) fn common_commit(ours: &Folder, theirs: &Folder) -> Outcome<Option<Oid>> {
    let (our_ids, other): (_, BTreeSet<Oid>) = (commit_ids(ours)?, commit_ids(theirs)?.into_iter().collect());
    // Two folders of one repository share every commit, which says nothing of when they parted.
    let git_folder = |folder: &Folder| Some(repository_of(&folder.root).ok()??.0.path().to_owned());
    Ok(our_ids.into_iter().find(|id| other.contains(id)).filter(|_| git_folder(ours) != git_folder(theirs)))
}

/// A case's files as they were at a revision, which may be the name of a version.
pub(crate) fn files_at(case: &Path, revision: &str) -> Outcome<BTreeMap<String, Bytes>> {
    let (repository, prefix) = repository(&Folder::of_case(case)?)?;
    let unknown = |_| error(m::unknown_revision(revision, case)).hint(m::unknown_revision_hint());
    let named = names(&repository, &prefix)
        .map_err(git_problem)?
        .into_iter()
        .find(|version| fold(&version.name) == fold(revision));
    let written = named.map_or_else(|| revision.into(), |version| version.commit.to_string());
    let root = repository.revparse_single(&written).and_then(|object| object.peel_to_tree()).map_err(unknown)?;
    let inside =
        |prefix: &str| root.get_path(Path::new(prefix.trim_end_matches('/')))?.to_object(&repository)?.peel_to_tree();
    let tree = if prefix.is_empty() || root.get_name(CASE_FILE).is_some() && inside(&prefix).is_err() {
        root.clone()
    } else {
        inside(&prefix).map_err(unknown)?
    };
    let mut files = BTreeMap::new();
    let walked = tree.walk(TreeWalkMode::PreOrder, |folder, entry| {
        let blob = (entry.kind() == Some(ObjectType::Blob)).then(|| repository.find_blob(entry.id()).ok()).flatten();
        files.extend(blob.map(|blob| {
            (compose(&format!("{folder}{}", String::from_utf8_lossy(entry.name_bytes()))), blob.content().into())
        }));
        TreeWalkResult::Ok
    });
    files.retain(|path, _| stays_in_case(path));
    walked.map(|()| files).map_err(git_problem)
}
