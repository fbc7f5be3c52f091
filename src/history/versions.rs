//! The versions of documents that a repository holds.

use std::collections::BTreeMap;
use std::path::Path;

use git2::{DiffOptions, ObjectType, Oid, Repository, Sort, TreeWalkMode, TreeWalkResult};

use super::commit::{git_problem, repository_of};
use crate::case::Kind;
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::snapshot::manifest::{FINAL_MANIFEST, MANIFEST, Manifest};
use crate::snapshot::output;
use crate::snapshot::{Bytes, CASE_FILE, Folder, sha256};
use crate::text::names::compose;

/// A commit that issued a document.
#[derive(Clone, Debug)]
pub(crate) struct Version {
    pub commit: Oid,
    pub author: String,
    /// In the author's own time zone.
    pub when: String,
    pub manifest: Manifest,
    pub fingerprint: String,
    /// The fingerprint of a report's final note.
    pub final_note: Option<String>,
    /// The manifest's path in the repository, which tells one case from another.
    pub path: String,
}

impl Version {
    pub fn short(&self) -> String {
        self.commit.to_string()[..12].into()
    }
}

/// Newest first. A version is known by its manifest, since a commit's message could claim anything.
pub(crate) fn versions(
    repository: &Repository,
    pattern: &str,
    all_branches: bool,
) -> Result<Vec<Version>, git2::Error> {
    let mut walk = repository.revwalk()?;
    walk.set_sorting(Sort::TOPOLOGICAL | Sort::TIME)?;
    if repository.head().is_ok() {
        walk.push_head()?;
    }
    if all_branches {
        ["heads", "tags", "remotes"].into_iter().try_for_each(|kind| walk.push_glob(&format!("refs/{kind}")))?;
    }
    let mut found = Vec::new();
    for id in walk {
        let commit = repository.find_commit(id?)?;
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
            let (author, time) = (commit.author(), commit.author().when());
            let offset = jiff::tz::Offset::from_seconds(time.offset_minutes() * 60).unwrap_or(jiff::tz::Offset::UTC);
            let when = jiff::Timestamp::from_second(time.seconds())
                .map(|moment| offset.to_datetime(moment).strftime("%Y-%m-%d %H:%M").to_string())
                .unwrap_or_default();
            let author = format!(
                "{} <{}>",
                String::from_utf8_lossy(author.name_bytes()),
                String::from_utf8_lossy(author.email_bytes())
            );
            let beside = commit.tree()?.get_path(&path.with_file_name(FINAL_MANIFEST)).ok();
            let beside = beside.filter(|_| manifest.kind() == Kind::Report);
            let final_note = beside.and_then(|entry| Some(sha256(repository.find_blob(entry.id()).ok()?.content())));
            found.push(Version {
                final_note,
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

fn repository(folder: &Folder) -> Outcome<(Repository, String)> {
    repository_of(&folder.root)
        .map_err(git_problem)?
        .ok_or_else(|| error(m::no_history(&folder.root)).hint(m::build_first()))
}

/// Each issued version of a case, newest first.
pub(crate) fn log(folder: &Folder) -> Outcome<Vec<Version>> {
    let (repository, prefix) = repository(folder)?;
    versions(&repository, &format!("{prefix}{}", output(MANIFEST)), false).map_err(git_problem)
}

/// A case's files as they were at a revision.
pub(crate) fn files_at(case: &Path, revision: &str) -> Outcome<BTreeMap<String, Bytes>> {
    let (repository, prefix) = repository(&Folder::of_case(case)?)?;
    let unknown = |_| error(m::unknown_revision(revision, case)).hint(m::unknown_revision_hint());
    let root = repository.revparse_single(revision).and_then(|object| object.peel_to_tree()).map_err(unknown)?;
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
    walked.map(|()| files).map_err(git_problem)
}
