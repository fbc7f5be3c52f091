//! The profiles and templates compiled into the program, at the paths they have in a case.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use include_dir::{Dir, include_dir};

use super::{Bytes, Store, sha256};
use crate::diagnostic::Outcome;
use crate::release::Release;

pub(crate) const PROFILES: &str = "profiles";
pub(crate) const TEMPLATES: &str = "templates";

static ROOTS: [(&str, Dir<'_>); 2] = [
    (PROFILES, include_dir!("$CARGO_MANIFEST_DIR/profiles")),
    (TEMPLATES, include_dir!("$CARGO_MANIFEST_DIR/templates")),
];

pub(crate) struct BuiltIn;

fn split_root(path: &str) -> Option<(&'static Dir<'static>, &str)> {
    let (root, rest) = path.split_once('/').unwrap_or((path, ""));
    ROOTS.iter().find(|(name, _)| *name == root).map(|(_, folder)| (folder, rest))
}

/// Every built-in file, with the path that it has in a case.
fn all_files() -> impl Iterator<Item = (String, &'static [u8])> {
    let under = |root: &'static str| tree(root).into_iter().map(move |(path, bytes)| (format!("{root}/{path}"), bytes));
    under(PROFILES).chain(under(TEMPLATES))
}

pub(crate) fn file(path: &str) -> Option<&'static [u8]> {
    // `Dir::get_file` would compare the path with that of every file in every folder.
    static FILES: LazyLock<BTreeMap<String, &[u8]>> = LazyLock::new(|| all_files().collect());
    FILES.get(path).copied()
}

/// The SHA-256 of the file that a release had built in at `path`.
pub(crate) fn hash(release: Release, path: &str) -> Option<String> {
    match release.built_in_hashes() {
        Some(hashes) => hashes.get(path).map(|hash| (*hash).into()),
        None => file(path).map(sha256),
    }
}

/// The paths of the files that a release had built in.
pub(crate) fn paths(release: Release) -> Vec<String> {
    match release.built_in_hashes() {
        Some(hashes) => hashes.keys().map(|path| (*path).into()).collect(),
        None => all_files().map(|(path, _)| path).collect(),
    }
}

/// Whether this or an earlier release had these bytes built in at `path`.
pub(crate) fn is_shipped(path: &str, bytes: &[u8]) -> bool {
    let mut earlier = Release::ALL.into_iter().filter_map(|release| release.built_in_hashes()?.get(path));
    file(path) == Some(bytes) || earlier.any(|hash| *hash == sha256(bytes))
}

/// Every file under a folder, with its path from there, sorted.
pub(crate) fn tree(folder: &str) -> Vec<(String, &'static [u8])> {
    fn walk(folder: &'static Dir<'static>) -> Vec<&'static include_dir::File<'static>> {
        folder.files().chain(folder.dirs().flat_map(walk)).collect()
    }
    let Some((root, rest)) = split_root(folder) else { return Vec::new() };
    let relative = |file: &'static include_dir::File<'static>| {
        Some((file.path().strip_prefix(rest).ok()?.to_string_lossy().replace('\\', "/"), file.contents()))
    };
    let mut files: Vec<_> = walk(root).into_iter().filter_map(relative).collect();
    files.sort();
    files
}

/// A copy of [`tree`], to be written out.
pub(crate) fn copies(folder: &str) -> Vec<(String, Bytes)> {
    tree(folder).into_iter().map(|(path, bytes)| (path, bytes.into())).collect()
}

pub(crate) fn profile_names() -> Vec<String> {
    tree(PROFILES).into_iter().filter_map(|(path, _)| path.strip_suffix("/profile.toml").map(String::from)).collect()
}

impl Store for BuiltIn {
    fn read(&self, path: &str) -> Outcome<Option<Bytes>> {
        Ok(file(path).map(Bytes::from))
    }

    fn list(&self, folder: &str) -> Vec<String> {
        tree(folder).into_iter().map(|(name, _)| name).filter(|name| !name.contains('/')).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A change to a profile or a template takes a new release, once the current one has its list.
    #[test]
    fn the_recorded_hashes_of_the_current_release_are_those_of_its_files() {
        let list = format!("{}/src/release/{}.sha256", env!("CARGO_MANIFEST_DIR"), Release::CURRENT.version());
        let list = std::fs::read_to_string(list).unwrap_or_default();
        for (recorded, path) in list.lines().filter_map(|line| line.split_once("  ")) {
            assert_eq!(hash(Release::CURRENT, path).as_deref(), Some(recorded), "{path}");
        }
    }
}
