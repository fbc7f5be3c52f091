//! Finding withheld files in a repository's commits.

use std::collections::BTreeSet;
use std::path::Path;

use git2::{ObjectType, Oid, Repository, Tree};

/// A file that no commit may hold.
pub(crate) struct Secret {
    /// The path, relative to the case folder.
    pub path: String,
    /// Git's id for the file's content, which finds the file under any name.
    pub(super) blob: Option<Oid>,
}

impl Secret {
    pub fn new(path: &str, bytes: &[u8]) -> Self {
        Self { path: path.into(), blob: Oid::hash_object(ObjectType::Blob, bytes).ok().filter(|_| !bytes.is_empty()) }
    }
}

/// Adds every object under `root` to `seen`, without going into a folder twice.
fn gather(repository: &Repository, root: Tree<'_>, seen: &mut BTreeSet<Oid>) {
    let mut folders = vec![root];
    while let Some(folder) = folders.pop() {
        let new = folder.iter().filter(|entry| seen.insert(entry.id()) && entry.kind() == Some(ObjectType::Tree));
        // A partial clone lacks some trees, which are skipped.
        folders.extend(new.filter_map(|entry| repository.find_tree(entry.id()).ok()));
    }
}

/// Lists the paths of the secrets that any branch or tag has committed, either with the same bytes or at the same path.
pub(super) fn exposed(repository: &Repository, prefix: &str, secrets: &[Secret]) -> Result<Vec<String>, git2::Error> {
    if secrets.is_empty() {
        return Ok(Vec::new());
    }
    let mut walk = repository.revwalk()?;
    if repository.head().is_ok() {
        walk.push_head()?;
    }
    ["heads", "tags", "remotes"].into_iter().try_for_each(|kind| walk.push_glob(&format!("refs/{kind}")))?;
    let objects = repository.odb()?;
    // Reading every folder of every commit is slow, and needless unless git has the bytes somewhere.
    let is_stored = secrets.iter().filter_map(|secret| secret.blob).any(|blob| objects.exists(blob));
    let (mut seen, mut at_path) = (BTreeSet::new(), BTreeSet::new());
    for tree in walk.filter_map(|id| repository.find_commit(id.ok()?).ok()?.tree().ok()) {
        let paths = secrets.iter().map(|secret| &secret.path);
        at_path.extend(paths.filter(|path| tree.get_path(Path::new(&format!("{prefix}{path}"))).is_ok()));
        if is_stored {
            gather(repository, tree, &mut seen);
        }
    }
    let is_held =
        |secret: &&Secret| at_path.contains(&secret.path) || secret.blob.is_some_and(|blob| seen.contains(&blob));
    Ok(secrets.iter().filter(is_held).map(|secret| secret.path.clone()).collect())
}
