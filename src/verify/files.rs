//! The files that a reviewer names: documents, withheld data, downloads, and the PDFs to be written.

use std::path::{Path, PathBuf};

use super::Report;
use crate::diagnostic::{Outcome, Problems, error};
use crate::messages as m;
use crate::render::is_unsigned_record;
use crate::snapshot::{Bytes, CASE_FILE, Staged, read_file};
use crate::support::paths;

fn is_pdf(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pdf"))
}

/// What is directly inside a folder, in order of name, less folders and hidden files.
fn files_in(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let entries = std::fs::read_dir(folder).map_err(|cause| error(m::cannot_open(folder, cause)))?;
    let shown = entries.flatten().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    let mut paths: Vec<PathBuf> = shown.map(|entry| entry.path()).filter(|path| !path.is_dir()).collect();
    paths.sort();
    Ok(paths)
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    dunce::canonicalize(one).is_ok_and(|one| dunce::canonicalize(other).is_ok_and(|other| one == other))
}

/// The PDFs of a folder that is not a case. `None` for any other path, and for a folder with no PDF.
pub(crate) fn pdfs_in(folder: &Path) -> Option<Vec<PathBuf>> {
    let pdfs: Vec<PathBuf> = files_in(folder).ok()?.into_iter().filter(|path| is_pdf(path)).collect();
    (!pdfs.is_empty() && std::fs::symlink_metadata(folder.join(CASE_FILE)).is_err()).then_some(pdfs)
}

/// Expands `paths` into documents, without repeats. An unsigned report that is about to be replaced is skipped in a
/// folder.
pub(crate) fn documents(paths: &[PathBuf], report: Option<&Path>) -> Vec<PathBuf> {
    let is_earlier_report = |path: &Path| {
        report.is_some_and(|record| is_same_file(record, path))
            && read_file(path).is_ok_and(|bytes| is_unsigned_record(&bytes))
    };
    let named = |path: &PathBuf| match pdfs_in(path) {
        Some(pdfs) => pdfs.into_iter().filter(|pdf| !is_earlier_report(pdf)).collect(),
        None => vec![path.clone()],
    };
    paths.iter().flat_map(named).collect::<indexmap::IndexSet<PathBuf>>().into_iter().collect()
}

/// The files named, and those in the folders named that have one of these sizes.
pub(crate) fn offered(supplied: &[PathBuf], sizes: &[usize]) -> Outcome<Vec<(String, Bytes)>> {
    let fits =
        |path: &PathBuf| path.metadata().is_ok_and(|file| file.is_file() && sizes.contains(&(file.len() as usize)));
    let mut paths = Vec::new();
    for path in supplied {
        match std::fs::read_dir(path) {
            Ok(entries) => paths.extend(entries.flatten().map(|entry| entry.path()).filter(fits)),
            Err(_) => paths.push(path.clone()),
        }
    }
    paths.iter().map(|path| Ok((paths::shown(path), read_file(path)?))).collect()
}

/// The reviewer's own downloads, as [`check_sources`](super::check_sources) takes them.
#[derive(Default)]
pub(super) struct Downloads {
    pub files: Vec<(String, Bytes)>,
    pub given_as: Vec<(String, String)>,
}

impl Downloads {
    /// Each of `written` is a file or a folder, perhaps after `NAME=`. A path that exists is never split.
    pub fn read(written: &[PathBuf]) -> Outcome<Self> {
        let (mut downloads, mut problems) = (Self::default(), Problems::default());
        for whole in written {
            let split = whole.to_str().filter(|_| !whole.exists()).and_then(|text| text.split_once('='));
            let (series, path) = split.map_or((None, whole.as_path()), |(name, path)| (Some(name), Path::new(path)));
            problems.keep(downloads.add(series, path));
        }
        problems.or(downloads)
    }

    fn add(&mut self, series: Option<&str>, path: &Path) -> Outcome<()> {
        let paths = match path.is_dir() {
            true => files_in(path)?.into_iter().filter(|file| !is_pdf(file)).collect(),
            false => vec![path.to_owned()],
        };
        if paths.is_empty() {
            return Err(error(m::folder_has_no_files(path)));
        }
        for path in paths {
            let name = paths::shown(&path);
            self.given_as.extend(series.map(|series| (series.into(), name.clone())));
            if self.files.iter().all(|(known, _)| *known != name) {
                self.files.push((name, read_file(&path)?));
            }
        }
        Ok(())
    }
}

/// The path of a PDF that verifying may write. Only an empty file, or one that could be written again, is replaced.
pub(crate) struct Output<'a>(&'a Path);

impl<'a> Output<'a> {
    /// `taken` are the files that are being read, and any other output.
    pub fn new(path: &'a Path, taken: &[PathBuf]) -> Outcome<Self> {
        if taken.iter().any(|other| other == path || is_same_file(other, path)) {
            return Err(error(m::output_is_an_input(path)).hint(m::choose_another_name()));
        }
        if !is_pdf(path) {
            return Err(error(m::output_is_not_pdf(path)).hint(m::choose_another_name()));
        }
        Ok(Self(path))
    }

    fn require_free(&self, is_replaceable: impl Fn(&[u8]) -> bool) -> Outcome<()> {
        let is_free = std::fs::symlink_metadata(self.0).is_err()
            || read_file(self.0).is_ok_and(|bytes| bytes.is_empty() || is_replaceable(&bytes));
        if is_free { Ok(()) } else { Err(error(m::output_exists(self.0)).hint(m::choose_another_name())) }
    }

    /// Refuses a place that holds anything but an earlier report which nobody has signed.
    pub fn for_record(self) -> Outcome<Self> {
        self.require_free(is_unsigned_record).map(|()| self)
    }

    pub fn write_record(&self, pdf: &[u8]) -> Outcome<&Path> {
        self.require_free(is_unsigned_record)?;
        Staged::new(self.0, pdf)?.publish().map(|()| self.0)
    }

    pub fn write_original(&self, report: &Report) -> Outcome<&Path> {
        let rebuilt = report.rebuilt.as_ref().ok_or_else(|| error(m::nothing_rebuilt(report.cause())))?;
        self.require_free(|bytes| *bytes == **rebuilt)?;
        Staged::new(self.0, rebuilt)?.publish().map(|()| self.0)
    }
}
