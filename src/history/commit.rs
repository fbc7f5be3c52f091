//! Committing a case's own files byte for byte, with no git program and no effect on other staged work.

use std::path::{Path, PathBuf};

use git2::{ErrorCode, Index, IndexEntry, IndexTime, Oid, Repository, RepositoryInitOptions, RepositoryState};

use super::exposure::{Secret, exposed};
use super::lock::Lock;
use crate::diagnostic::{Outcome, Problems, error};
use crate::edition::Edition;
use crate::messages as m;
use crate::snapshot::CASE_FILE;
use crate::snapshot::manifest::{MANIFEST, Manifest};
use crate::snapshot::output;

pub(crate) const NAME_TRAILER: &str = "Lastro-Name";
pub(crate) const ACTION_TRAILER: &str = "Lastro-Action";
pub(super) const FINGERPRINT_TRAILER: &str = "Lastro-Fingerprint";
const PDF_TRAILER: &str = "Lastro-PDF-SHA256";
const FINAL_NOTE_TRAILER: &str = "Lastro-Final-Note-Fingerprint";
const SIGNED_TRAILER: &str = "Lastro-Signed-PDF";

#[derive(Clone, Debug)]
pub(crate) struct Commit {
    pub id: String,
    /// False if nothing had changed, so that this is the commit that was already there.
    pub is_new: bool,
    /// Confidential files that earlier commits hold.
    pub exposed: Vec<String>,
}

/// What to commit. Paths are relative to the case folder.
pub(crate) struct Change<'a> {
    pub files: Vec<(&'a str, &'a [u8])>,
    pub withheld: Vec<Secret>,
    /// Files to leave out of the commit: those that were removed, and those that contain a withheld file.
    pub left_out: Vec<String>,
    pub message: String,
    /// Whether to commit even if no file changed, as when the commit only gives the last version a name.
    pub may_be_empty: bool,
}

/// `final_note` is the fingerprint of a report's final note, and `signed` has the paths of the signed PDFs.
pub(crate) fn message(edition: &Edition, pdf_hash: &str, final_note: Option<&str>, signed: &[&str]) -> String {
    let one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let (document, result) = (&edition.manifest.document, edition.manifest.result());
    let final_note = final_note.map(|fingerprint| format!("{FINAL_NOTE_TRAILER}: {fingerprint}\n")).unwrap_or_default();
    let signed: String = signed.iter().map(|path| format!("{SIGNED_TRAILER}: {}\n", one_line(path))).collect();
    format!(
        "{}: {result}\n\n{FINGERPRINT_TRAILER}: {}\n{PDF_TRAILER}: {pdf_hash}\n{final_note}{signed}",
        one_line(&format!("{} {}", edition.manifest.kind().title(), document.number)),
        edition.fingerprint
    )
}

pub(crate) fn git_problem(cause: git2::Error) -> Problems {
    let hint = match cause.code() {
        ErrorCode::Owner => m::git_owner_hint(),
        ErrorCode::Locked => m::git_locked_hint(),
        _ if ["extension", "unsupported", "object format"].iter().any(|words| cause.message().contains(words)) => {
            m::git_format_hint()
        }
        _ => m::git_other_hint(),
    };
    error(m::git_failed(cause.message())).hint(hint)
}

/// The repository that tracks the case or is rooted in it, and the case's path there, ending in `/` or empty.
pub(crate) fn repository_of(case: &Path) -> Result<Option<(Repository, String)>, git2::Error> {
    for folder in case.ancestors().filter(|folder| folder.join(".git").exists()) {
        let prefix: String = case
            .strip_prefix(folder)
            .into_iter()
            .flatten()
            .map(|part| format!("{}/", part.to_string_lossy()))
            .collect();
        let repository = match Repository::open(folder) {
            Ok(repository) => repository,
            // The `.git` folder was half made by a build that was killed, or is not a repository at all.
            Err(cause) if cause.code() == ErrorCode::NotFound => continue,
            // An outer repository that cannot be opened is skipped if its index does not mention the case.
            Err(_) if !prefix.is_empty() && !may_track(folder, &prefix) => continue,
            Err(cause) => return Err(cause),
        };
        let path = PathBuf::from(format!("{prefix}{CASE_FILE}"));
        let committed =
            repository.head().and_then(|head| head.peel_to_tree()).is_ok_and(|tree| tree.get_path(&path).is_ok());
        let staged = || {
            repository.index().map_or_else(|_| may_track(folder, &prefix), |index| index.get_path(&path, 0).is_some())
        };
        if prefix.is_empty() || committed || staged() {
            return Ok(Some((repository, prefix)));
        }
    }
    Ok(None)
}

/// Guesses from the raw bytes of a repository's index whether it tracks the case. An index of version 4 shortens its
/// paths, so only the end of the file's name is searched for there.
fn may_track(repository: &Path, prefix: &str) -> bool {
    let Ok(index) = std::fs::read(repository.join(".git/index")) else { return repository.join(".git").is_file() };
    let sought = if index.get(7) == Some(&4) { "toml".into() } else { format!("{prefix}{CASE_FILE}") };
    index.windows(sought.len()).any(|window| window == sought.as_bytes())
}

/// Creates a repository in the case. Git writes `HEAD` last, so without it any lock files are from a killed build.
fn create(case: &Path) -> Result<Repository, git2::Error> {
    let git = case.join(".git");
    if !git.join("HEAD").exists() {
        // A failure is ignored, because git reports any lock file that remains.
        ["config.lock", "HEAD.lock"].into_iter().for_each(|name| _ = std::fs::remove_file(git.join(name)));
    }
    Repository::init_opts(case, RepositoryInitOptions::new().initial_head("main").external_template(false))
}

pub(crate) fn commit(case: &Path, change: &Change<'_>) -> Outcome<Commit> {
    let (repository, prefix) = match repository_of(case).map_err(git_problem)? {
        Some(found) => found,
        None => (create(case).map_err(git_problem)?, String::new()),
    };
    let _lock = Lock::for_commit(&repository)?;
    // A stash that failed to apply leaves the state clean, so the index is checked for conflicts too.
    if repository.state() != RepositoryState::Clean || repository.index().map_err(git_problem)?.has_conflicts() {
        return Err(error(m::git_busy()).hint(m::git_busy_hint()));
    }
    let exposed = exposed(&repository, &prefix, &change.withheld).map_err(git_problem)?;
    let (parent, tree) = stage(&repository, &prefix, case, change).map_err(git_problem)?;
    match parent.as_ref().filter(|parent| parent.tree_id() == tree.id() && !change.may_be_empty) {
        Some(parent) => Ok(Commit { id: parent.id().to_string(), is_new: false, exposed }),
        None => Ok(Commit {
            id: write_commit(&repository, parent.as_ref(), &tree, change)?.to_string(),
            is_new: true,
            exposed,
        }),
    }
}

fn index_entry(path: String, id: Oid, size: usize, mode: u32) -> IndexEntry {
    let never = IndexTime::new(0, 0);
    IndexEntry {
        ctime: never,
        mtime: never,
        dev: 0,
        ino: 0,
        mode,
        uid: 0,
        gid: 0,
        file_size: size as u32,
        id,
        flags: 0,
        flags_extended: 0,
        path: path.into_bytes(),
    }
}

/// The last commit, and the tree of the next one.
type Prepared<'a> = (Option<git2::Commit<'a>>, git2::Tree<'a>);

fn stage<'a>(
    repository: &'a Repository,
    prefix: &str,
    case: &Path,
    change: &Change<'_>,
) -> Result<Prepared<'a>, git2::Error> {
    let parent = match repository.head() {
        Ok(head) => Some(head.peel_to_commit()?),
        Err(cause) if cause.code() == ErrorCode::UnbornBranch => None,
        Err(cause) => return Err(cause),
    };
    // The tree starts from the last commit and not from the index, so other staged work stays out of it.
    let mut next = Index::new()?;
    parent.iter().try_for_each(|parent| next.read_tree(&parent.tree()?))?;
    let full = |path: &str| format!("{prefix}{path}");
    let tracked = |path: &str| next.get_path(Path::new(&full(path)), 0);
    let earlier = tracked(&output(MANIFEST))
        .and_then(|entry| Manifest::parse(repository.find_blob(entry.id).ok()?.content()).ok());
    let deleted = earlier
        .into_iter()
        .flat_map(|manifest| manifest.inputs)
        .map(|input| input.path)
        .filter(|path| !case.join(path).exists());
    let withheld = change.withheld.iter().map(|secret| &secret.path).chain(&change.left_out).cloned();
    let removed: Vec<String> = deleted.chain(withheld).map(|path| full(&path)).collect();
    let is_secret = |entry: &IndexEntry| {
        entry.path.starts_with(prefix.as_bytes()) && change.withheld.iter().any(|secret| secret.blob == Some(entry.id))
    };

    // Another build may have written the index since it was first read.
    let mut index = repository.index()?;
    index.read(true)?;
    for target in [&mut next, &mut index] {
        let copies = target.iter().filter(is_secret).map(|entry| String::from_utf8_lossy(&entry.path).into_owned());
        let paths: Vec<String> = copies.chain(removed.iter().cloned()).collect();
        paths.iter().try_for_each(|path| target.remove_path(Path::new(path)))?;
    }
    for (path, bytes) in &change.files {
        let known = index.get_path(Path::new(&full(path)), 0);
        // Some drives mark every file as executable, and git then tracks it so.
        let mode = known.as_ref().map(|known| known.mode).filter(|mode| *mode == 0o100_755).unwrap_or(0o100_644);
        let entry = index_entry(full(path), repository.blob(bytes)?, bytes.len(), mode);
        next.add(&entry)?;
        if known.is_none_or(|known| known.id != entry.id) {
            index.add(&entry)?;
        }
    }
    let tree = repository.find_tree(next.write_tree_to(repository)?)?;
    index.write()?;
    Ok((parent, tree))
}

fn write_commit(
    repository: &Repository,
    parent: Option<&git2::Commit<'_>>,
    tree: &git2::Tree<'_>,
    change: &Change<'_>,
) -> Outcome<Oid> {
    let author = super::person::signature(repository).map_err(git_problem)?;
    let committer = repository.committer_from_env().unwrap_or_else(|_| author.clone());
    let text = repository
        .commit_create_buffer(&author, &committer, &change.message, tree, parent.as_slice())
        .map_err(git_problem)?;
    let Some(signature) = super::signing::sign(repository, &text, &committer.to_string())? else {
        return repository
            .commit(Some("HEAD"), &author, &committer, &change.message, tree, parent.as_slice())
            .map_err(git_problem);
    };
    let advance = || {
        let id = repository.commit_signed(&String::from_utf8_lossy(&text), &signature, None)?;
        let head = repository.find_reference("HEAD")?;
        let branch = head.symbolic_target_bytes().map_or_else(|| "HEAD".into(), String::from_utf8_lossy);
        repository
            .reference_matching(
                &branch,
                id,
                true,
                parent.map_or(Oid::ZERO_SHA1, git2::Commit::id),
                "commit: lastro build",
            )
            .map(|_| id)
    };
    advance().map_err(git_problem)
}
