//! A case folder on disk.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::SystemTime;

use super::{Bytes, CASE_FILE, Staged, Store, read_file};
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::support::locking::lock;
use crate::text::names::compose;

#[derive(Debug)]
pub(crate) struct Folder {
    pub root: PathBuf,
    /// The root as the system resolves links, which on Windows has a prefix that no message should show.
    resolved_root: PathBuf,
    /// An unchanged file keeps its buffer, so that what was parsed from it stays valid while a case is edited.
    seen: Mutex<BTreeMap<String, (Option<SystemTime>, Bytes)>>,
}

impl Folder {
    pub fn open(path: &Path) -> Outcome<Self> {
        let resolved_root = fs::canonicalize(path).map_err(|cause| error(m::cannot_open(path, cause)))?;
        let folder = Self { root: dunce::simplified(&resolved_root).into(), resolved_root, seen: Mutex::default() };
        folder.finish_writing().map(|()| folder)
    }

    /// The path as the disk spells it, whose accents may be decomposed. Relative to the root.
    pub fn locate(&self, path: &str) -> Option<PathBuf> {
        path.split('/').filter(|part| !part.is_empty()).try_fold(PathBuf::new(), |found, part| {
            let folder = self.root.join(&found);
            if fs::symlink_metadata(folder.join(part)).is_ok() {
                return Some(found.join(part));
            }
            let mut names =
                fs::read_dir(Some(folder).filter(|_| !part.is_ascii())?).ok()?.flatten().map(|entry| entry.file_name());
            names.find(|name| compose(&name.to_string_lossy()) == part).map(|name| found.join(name))
        })
    }

    /// Follows links, and refuses one that leads out of the case or into its repository.
    fn resolve(&self, path: &str) -> Outcome<Option<PathBuf>> {
        let Some(located) = self.locate(path) else { return Ok(None) };
        let real = fs::canonicalize(self.root.join(located)).map_err(|cause| error(m::cannot_open(path, cause)))?;
        match real.strip_prefix(&self.resolved_root) {
            Ok(inside) if !inside.iter().any(|part| part == ".git") => Ok(Some(real)),
            _ => Err(error(m::link_leaves_case(path)).hint(m::copy_file_in())),
        }
    }

    /// The path in the case of the file that `path` leads to through any links.
    pub fn link_target(&self, path: &str) -> Option<String> {
        let real = self.resolve(path).ok()??;
        Some(real.strip_prefix(&self.resolved_root).ok()?.to_string_lossy().replace('\\', "/"))
    }

    /// Where `path` may be written. No folder on the way may be a link out of the case.
    pub fn destination(&self, path: &str) -> Outcome<PathBuf> {
        for (end, _) in path.match_indices('/') {
            self.resolve(&path[..end])?;
        }
        Ok(self.root.join(self.locate(path).unwrap_or_else(|| path.into())))
    }

    /// Writes a file atomically, so that a failure leaves the old file or the new one and never a part.
    pub fn write(&self, path: &str, bytes: &[u8]) -> Outcome<()> {
        lock(&self.seen).remove(path);
        Staged::new(&self.destination(path)?, bytes)?.publish()
    }

    /// The case at `path`, which may also be its `case.toml`.
    pub fn of_case(path: &Path) -> Outcome<Self> {
        let folder = match path.parent() {
            Some(parent) if path.ends_with(CASE_FILE) => {
                if parent.as_os_str().is_empty() {
                    Path::new(".")
                } else {
                    parent
                }
            }
            _ => path,
        };
        // The folder is opened before the check, since opening may finish an interrupted write of the case file.
        let opened = Self::open(folder);
        if std::fs::symlink_metadata(folder.join(CASE_FILE)).is_err() {
            return Err(error(m::no_case_here(folder)).hint(m::no_case_hint()));
        }
        opened
    }

    /// Whether `path` is meant as a case, and not as a PDF or a revision.
    pub fn is_case_path(path: &Path) -> bool {
        path.is_dir() || path.ends_with(CASE_FILE)
    }
}

impl Store for Folder {
    fn read(&self, path: &str) -> Outcome<Option<Bytes>> {
        let Some(real) = self.resolve(path)? else { return Ok(None) };
        let metadata = fs::metadata(&real).map_err(|cause| error(m::cannot_open(path, cause)))?;
        let modified = metadata.modified().ok();
        let known = lock(&self.seen).get(path).cloned().filter(|(_, bytes)| bytes.len() as u64 == metadata.len());
        // A small file is always read again: an edit may keep its size and fall within the clock's tick.
        if let Some((_, bytes)) =
            known.as_ref().filter(|(when, bytes)| modified.is_some() && *when == modified && bytes.len() > 1 << 16)
        {
            return Ok(Some(bytes.clone()));
        }
        let fresh = read_file(&real)?;
        let bytes = known.map(|(_, bytes)| bytes.clone()).filter(|bytes| *bytes == fresh).unwrap_or(fresh);
        lock(&self.seen).insert(path.into(), (modified, bytes.clone()));
        Ok(Some(bytes))
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let entries = self
            .resolve(folder)
            .ok()
            .flatten()
            .and_then(|real| fs::read_dir(real).ok())
            .into_iter()
            .flatten()
            .flatten();
        let mut names: Vec<String> = entries
            .filter(|entry| !entry.path().is_dir())
            .map(|entry| compose(&entry.file_name().to_string_lossy()))
            .collect();
        names.sort();
        names
    }
}
