//! Making and reading repositories.

use git2::{Repository, Signature};

use crate::bench::Bench;

pub fn commit_index(repository: &Repository, paths: &[&str]) {
    let mut index = repository.index().unwrap();
    paths.iter().for_each(|path| index.add_path(path.as_ref()).unwrap());
    index.write().unwrap();
    let (tree, who) =
        (repository.find_tree(index.write_tree().unwrap()).unwrap(), Signature::now("Teste", "t@example.org").unwrap());
    repository.commit(Some("HEAD"), &who, &who, "start", &tree, &[]).unwrap();
}

pub fn committed(repository: &Repository) -> Vec<String> {
    let mut index = git2::Index::new().unwrap();
    index.read_tree(&repository.head().unwrap().peel_to_tree().unwrap()).unwrap();
    index.iter().map(|entry| String::from_utf8(entry.path).unwrap()).collect()
}

pub fn commits(repository: &Repository) -> usize {
    let mut walk = repository.revwalk().unwrap();
    walk.push_head().unwrap();
    walk.count()
}

/// Whether nothing is changed, staged or left over.
pub fn is_clean(repository: &Repository) -> bool {
    repository.statuses(None).unwrap().is_empty()
}

/// Checks the case out again in `w`, on a branch of that name.
pub fn worktree(bench: &Bench) -> &Bench {
    Repository::open(bench.path("c")).unwrap().worktree("w", &bench.path("w"), None).unwrap();
    bench
}
