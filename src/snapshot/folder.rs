//! A case folder on disk.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::SystemTime;

use super::{Bytes, Store};
use crate::diagnostic::{Outcome, error};
use crate::limits::DISK_BYTES;
use crate::locking::lock;
use crate::messages as m;
use crate::names::compose;

#[derive(Debug)]
pub(crate) struct Folder {
    pub root: PathBuf,
    /// An unchanged file keeps its buffer, so that what was parsed from it stays valid while a case is edited.
    seen: Mutex<BTreeMap<String, (Option<SystemTime>, Bytes)>>,
}

impl Folder {
    pub fn open(path: &Path) -> Outcome<Self> {
        let root = fs::canonicalize(path).map_err(|cause| error(m::cannot_open(path, cause)))?;
        Ok(Self { root, seen: Mutex::default() })
    }

    /// The path as the disk spells it, whose accents may be decomposed. Relative to the root.
    pub fn locate(&self, path: &str) -> Option<PathBuf> {
        path.split('/').filter(|part| !part.is_empty()).try_fold(PathBuf::new(), |found, part| {
            let folder = self.root.join(&found);
            if fs::symlink_metadata(folder.join(part)).is_ok() {
                return Some(found.join(part));
            }
            let mut names = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.file_name());
            names.find(|name| compose(&name.to_string_lossy()) == part).map(|name| found.join(name))
        })
    }

    /// Follows links, and refuses one that leads out of the case or into its repository.
    fn resolve(&self, path: &str) -> Outcome<Option<PathBuf>> {
        let Some(located) = self.locate(path) else { return Ok(None) };
        let real = fs::canonicalize(self.root.join(located)).map_err(|cause| error(m::cannot_open(path, cause)))?;
        match real.strip_prefix(&self.root) {
            Ok(inside) if !inside.iter().any(|part| part == ".git") => Ok(Some(real)),
            _ => Err(error(m::link_leaves_case(path)).hint(m::copy_file_in())),
        }
    }

    /// Where `path` may be written. No folder on the way may be a link out of the case.
    pub fn destination(&self, path: &str) -> Outcome<PathBuf> {
        for (end, _) in path.match_indices('/') {
            self.resolve(&path[..end])?;
        }
        Ok(self.root.join(self.locate(path).unwrap_or_else(|| path.into())))
    }

    /// Leaves the old file or the new one, never a part.
    pub fn write(&self, path: &str, bytes: &[u8]) -> Outcome<()> {
        lock(&self.seen).remove(path);
        Staged::new(&self.destination(path)?, bytes)?.publish()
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

/// Reads an ordinary file of bounded size. A pipe or a device could block for ever.
pub(crate) fn read_file(path: &Path) -> Outcome<Bytes> {
    let failed = |cause: io::Error| match cause.kind() {
        io::ErrorKind::NotFound => error(m::no_such_file(path)),
        _ => error(m::cannot_open(path, cause)),
    };
    let metadata = fs::metadata(path).map_err(failed)?;
    if !metadata.is_file() {
        return Err(error(m::not_a_file(path)));
    }
    if metadata.len() > DISK_BYTES as u64 {
        return Err(error(m::file_too_large(path, DISK_BYTES >> 20)).hint(m::export_less()));
    }
    // Straight into the shared buffer, since copying a large file would double the memory that it takes.
    let mut bytes: Bytes = std::iter::repeat_n(0, metadata.len() as usize).collect();
    let mut file = fs::File::open(path).map_err(failed)?;
    let filled = Bytes::get_mut(&mut bytes).is_some_and(|buffer| file.read_exact(buffer).is_ok());
    if filled && file.read(&mut [0]).map_err(failed)? == 0 {
        return Ok(bytes);
    }
    // Its size changed meanwhile.
    Ok(fs::read(path).map_err(failed)?.into())
}

/// A file written in full beside its destination, waiting to take its place.
pub(crate) struct Staged {
    file: tempfile::NamedTempFile,
    path: PathBuf,
}

impl Staged {
    pub const PREFIX: &str = ".lastro-part-";

    pub fn new(path: &Path, bytes: &[u8]) -> Outcome<Self> {
        let write = || {
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
            fs::create_dir_all(folder)?;
            // Created like any other file, since a temporary file's private mode would hide it from colleagues.
            let mut file =
                tempfile::Builder::new().prefix(Self::PREFIX).make_in(folder, |path| fs::File::create_new(path))?;
            file.write_all(bytes)?;
            file.as_file().sync_all()?;
            Ok(Self { file, path: path.into() })
        };
        write().map_err(|cause: io::Error| error(m::cannot_write(path, cause)).hint(m::cannot_write_hint()))
    }

    pub fn publish(self) -> Outcome<()> {
        let failed =
            |cause: tempfile::PersistError| error(m::cannot_write(&self.path, cause.error)).hint(m::close_viewer());
        self.file.persist(&self.path).map(drop).map_err(failed)
    }
}
