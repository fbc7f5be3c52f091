//! Taking what a colleague changed in a copy of the case.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::{Inputs, change_on_record};
use crate::case::merging::{Chooser, Contents, Difference, merge};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::engine::Study;
use crate::history::lock::Lock;
use crate::history::versions::{common_commit, is_input, log};
use crate::messages as m;
use crate::reopen::version_files;
use crate::snapshot::manifest::ORIGIN_MANIFEST;
use crate::snapshot::{Folder, Store, sha256};

#[derive(Clone, Debug)]
pub(crate) struct Merge {
    root: PathBuf,
    /// The name of the other copy's folder.
    other: String,
    /// The files when the copies parted, in this one, and in the other.
    sides: [Contents; 3],
    pub differences: Vec<Difference>,
    pub warnings: Problems,
}

/// Finds the last version that both copies know. Returns the copy whose history has it, and its commit. An extracted
/// copy has no commit in common, but remembers the fingerprint that it came from.
fn parting<'a>(ours: &'a Folder, theirs: &'a Folder) -> Outcome<Option<(&'a Folder, git2::Oid)>> {
    if let Some(commit) = common_commit(ours, theirs)? {
        return Ok(Some((ours, commit)));
    }
    let in_history = |(holder, other): (&'a Folder, &Folder)| {
        let origin = other.read(ORIGIN_MANIFEST).ok().flatten().map(|bytes| sha256(&bytes));
        let known: Vec<String> =
            log(other).into_iter().flatten().map(|version| version.fingerprint).chain(origin).collect();
        Some((holder, log(holder).ok()?.into_iter().find(|version| known.contains(&version.fingerprint))?.commit))
    };
    Ok([(ours, theirs), (theirs, ours)].into_iter().find_map(in_history))
}

fn read_all(folder: &Folder, paths: &BTreeSet<String>) -> Outcome<Contents> {
    let read = |path: &String| Ok(folder.read(path)?.map(|bytes| (path.clone(), bytes)));
    paths.iter().filter_map(|path| read(path).transpose()).collect()
}

impl Merge {
    /// Compares the two copies. Nothing is written.
    pub fn of(other: &Path, ours: &Folder) -> Outcome<Self> {
        let theirs = Folder::of_case(other)?;
        let kind = Study::of_folder(&theirs).map_err(|problems| problems.hint(m::while_reading(other)))?.kind();
        if theirs.root == ours.root || kind != Study::of_folder(ours)?.kind() {
            return Err(error(m::not_another_copy(other)).hint(m::not_another_copy_hint()));
        }
        let (mut base, warnings) = match parting(ours, &theirs)? {
            Some((holder, commit)) => {
                (version_files(&holder.root, &commit.to_string(), &[ours, &theirs])?.0, Problems::default())
            }
            None => (Contents::new(), warning(m::no_common_version(other))),
        };
        let Inputs { shared, withheld, unnamed } = Inputs::of(&theirs)?;
        let mut paths: BTreeSet<String> = shared.into_keys().chain(withheld.into_keys()).chain(unnamed).collect();
        // A file that the other copy lacks counts as removed only if the case reads it without naming it, as it does a
        // text.
        paths.extend(Inputs::of(ours)?.unnamed);
        paths.retain(|path| is_input(path));
        base.retain(|path, _| paths.contains(path));
        let sides = [base, read_all(ours, &paths)?, read_all(&theirs, &paths)?];
        let other = theirs.root.file_name().unwrap_or_default().to_string_lossy().replace(char::is_control, " ");
        Ok(Self {
            differences: merge(sides.each_ref(), &|_, _| false).0,
            root: ours.root.clone(),
            other,
            sides,
            warnings,
        })
    }

    /// Applies the chosen differences to this copy, and returns any warnings.
    pub fn take(&self, takes: Chooser<'_>) -> Outcome<Problems> {
        let (folder, _lock) = (Folder::open(&self.root)?, Lock::acquire(&self.root)?);
        let change = merge(self.sides.each_ref(), takes).1;
        if change.keys().any(|path| folder.read(path).ok().flatten().as_ref() != self.sides[1].get(path)) {
            return Err(error(m::changed_outside_refused()));
        }
        if change.is_empty() {
            Ok(Problems::default())
        } else {
            change_on_record(&folder, change, &format!("merge {}", self.other))
        }
    }
}
