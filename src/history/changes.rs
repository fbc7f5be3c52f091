//! Who changed what, from every commit of a case, whether or not it issued a document.

use git2::{Oid, Repository};

use super::commit::{ACTION_TRAILER, git_problem};
use super::versions::{author_and_time, case_tree, commits, is_input, repository, trailer};
use crate::case::merging::{Contents, Difference, differences};
use crate::diagnostic::Outcome;
use crate::snapshot::Folder;

#[derive(Clone, Debug)]
pub(crate) struct Changed {
    pub commit: Oid,
    pub author: String,
    pub when: String,
    /// How the changes came about, if they were not made by hand: `merge FOLDER` or `restore REVISION`.
    pub action: Option<String>,
    pub differences: Vec<Difference>,
}

/// The inputs that differ between two trees, as each has them.
fn changed_files(repository: &Repository, trees: [&git2::Tree<'_>; 2]) -> Result<[Contents; 2], git2::Error> {
    let mut sides = [Contents::new(), Contents::new()];
    for delta in repository.diff_tree_to_tree(Some(trees[0]), Some(trees[1]), None)?.deltas() {
        for (side, file) in sides.iter_mut().zip([delta.old_file(), delta.new_file()]) {
            let path = file.path().map(|path| path.to_string_lossy().replace('\\', "/")).filter(|path| is_input(path));
            side.extend(path.and_then(|path| Some((path, repository.find_blob(file.id()).ok()?.content().into()))));
        }
    }
    Ok(sides)
}

/// Lists the commits that changed the case's inputs, newest first. The case's first commit is skipped, and so are git
/// merges, which repeat what their parents did.
pub(crate) fn changes(folder: &Folder) -> Outcome<Vec<Changed>> {
    let (repository, prefix) = repository(folder)?;
    let mut found = Vec::new();
    for commit in commits(&repository, false).map_err(git_problem)?.iter().filter(|commit| commit.parent_count() == 1) {
        let earlier = commit.parents().find_map(|parent| case_tree(&repository, &parent, &prefix));
        let Some((old, new)) = earlier.zip(case_tree(&repository, commit, &prefix)) else { continue };
        let [before, after] = changed_files(&repository, [&old, &new]).map_err(git_problem)?;
        let ((author, when), action) = (author_and_time(commit), trailer(commit, ACTION_TRAILER));
        found.push(Changed { commit: commit.id(), author, when, action, differences: differences(&before, &after) });
    }
    found.retain(|changed| !changed.differences.is_empty());
    Ok(found)
}
