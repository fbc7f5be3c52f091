//! One build at a time in a case or in a repository, and clearing what a killed one left in git.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use git2::Repository;

use crate::diagnostic::{Outcome, error};
use crate::messages as m;

const NAME: &str = ".lastro-lock";

/// A file lock that the operating system holds, so it is released however the process ends.
pub(crate) struct Lock {
    file: File,
    path: PathBuf,
}

/// Whether `path` still names the open file: the build that held the lock before may have removed it.
#[cfg(unix)]
fn is_current(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    file.metadata().ok().zip(fs::symlink_metadata(path).ok()).is_some_and(|(open, named)| open.ino() == named.ino())
}

#[cfg(not(unix))]
fn is_current(_: &File, path: &Path) -> bool {
    path.exists()
}

/// A file that a colleague's build left in a shared folder may be read-only, and can be locked all the same.
fn open(path: &Path) -> io::Result<File> {
    if path.is_symlink() {
        fs::remove_file(path)?;
    }
    let writable = File::options().read(true).write(true).create(true).truncate(false).open(path);
    writable.or_else(|cause| File::open(path).map_err(|_| cause))
}

impl Lock {
    /// Waits for any other build that holds the folder.
    pub fn acquire(folder: &Path) -> Outcome<Self> {
        let path = folder.join(NAME);
        loop {
            let file =
                open(&path).map_err(|cause| error(m::cannot_write(folder, cause)).hint(m::cannot_write_hint()))?;
            // Some network drives have no locks. Every output is still replaced whole.
            if file.lock().is_err() || is_current(&file, &path) {
                return Ok(Self { file, path });
            }
        }
    }

    /// Several cases may share a repository, and so its index. The lock's file holds a mark that outlives a
    /// kill, by which the next build knows that git's lock files are ours.
    pub fn for_commit(repository: &Repository) -> Outcome<Self> {
        let mut lock = Self::acquire(repository.path())?;
        let marked = lock.file.metadata().ok().filter(|metadata| metadata.len() > 0);
        if let Some(began) = marked.and_then(|metadata| metadata.modified().ok()) {
            clear_git_locks(repository, began);
        }
        // Without the mark a stale lock is reported instead of removed, so a failure here is harmless.
        let _ = lock.file.write_all(b"committing\n");
        Ok(lock)
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = self.file.set_len(0);
        let _ = fs::remove_file(&self.path);
    }
}

/// Removes the lock files that date from the moment when a killed build was committing.
fn clear_git_locks(repository: &Repository, began: SystemTime) {
    let head = repository.find_reference("HEAD").ok();
    let branch = head.as_ref().and_then(|head| head.symbolic_target_bytes()).map(String::from_utf8_lossy);
    // A worktree has its own index and head, and shares the branches.
    let shared = branch
        .filter(|name| name.starts_with("refs/") && git2::Reference::is_valid_name(name))
        .map(|name| repository.commondir().join(format!("{name}.lock")));
    for path in ["index.lock", "HEAD.lock"].map(|name| repository.path().join(name)).into_iter().chain(shared) {
        let made = fs::metadata(&path).and_then(|metadata| metadata.modified());
        if made.is_ok_and(|made| (began - Duration::from_secs(2)..began + Duration::from_secs(60)).contains(&made)) {
            // A failure is ignored, because git reports a lock file that remains.
            let _ = fs::remove_file(path);
        }
    }
}
