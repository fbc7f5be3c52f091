//! Reading one file, and replacing one whole.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::Bytes;
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::support::limits::DISK_BYTES;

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
    // The file is read straight into the shared buffer, since copying a large file would double its memory.
    let mut bytes: Bytes = std::iter::repeat_n(0, metadata.len() as usize).collect();
    let mut file = fs::File::open(path).map_err(failed)?;
    let filled = Bytes::get_mut(&mut bytes).is_some_and(|buffer| file.read_exact(buffer).is_ok());
    if filled && file.read(&mut [0]).map_err(failed)? == 0 {
        return Ok(bytes);
    }
    // The file changed size while it was being read, so it is read again.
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

    /// Its temporary name.
    pub fn name(&self) -> String {
        self.file.path().file_name().unwrap_or_default().to_string_lossy().into()
    }

    /// Leaves the file under its temporary name, for a journal to put in place.
    pub fn leave(mut self) {
        self.file.disable_cleanup(true);
    }

    pub fn publish(self) -> Outcome<()> {
        let mut file = self.file.into_temp_path();
        // On Windows an indexer or an antivirus holds a file for a moment, and a viewer for as long as it shows it.
        let mut waits = [50, 100, 200, 400, 800].into_iter().filter(|_| cfg!(windows));
        loop {
            let Err(refusal) = file.persist(&self.path) else { return Ok(()) };
            let Some(wait) = waits.next() else {
                return Err(error(m::cannot_write(&self.path, refusal.error)).hint(m::close_viewer()));
            };
            std::thread::sleep(std::time::Duration::from_millis(wait));
            file = refusal.path;
        }
    }
}
