//! Changing a case from outside it: bringing back one of its versions, or taking a colleague's changes.

mod merge;
mod restore;

pub(crate) use self::merge::Merge;
pub(crate) use self::restore::restore;
use crate::case::merging::Contents;
use crate::case::privacy::{keeping_private, private_path};
use crate::diagnostic::{Outcome, Problems, warning};
use crate::engine::Study;
use crate::history::commit::{self, ACTION_TRAILER, repository_of};
use crate::history::exposure::Secret;
use crate::messages as m;
use crate::snapshot::{CASE_FILE, Change, Folder, Role, Store, sha256};

/// A case's own files as they are on disk.
#[derive(Default)]
struct Inputs {
    shared: Contents,
    /// The withheld files never enter the history.
    withheld: Contents,
    /// The case reads these files because of where they are, without naming them.
    unnamed: Vec<String>,
}

impl Inputs {
    /// Reads the case's files. If the case does not open, its `case.toml` and its texts are still read.
    fn of(folder: &Folder) -> Outcome<Self> {
        let mut found = Self::default();
        let texts = folder.list("text").into_iter().filter(|name| name.ends_with(".md") && !name.starts_with('.'));
        found.unnamed = texts.map(|name| format!("text/{name}")).collect();
        for path in found.unnamed.iter().map(String::as_str).chain([CASE_FILE]) {
            found.shared.extend(folder.read(path)?.map(|bytes| (path.into(), bytes)));
        }
        let inputs = Study::of_folder(folder).map(|study| study.snapshot.inputs).unwrap_or_default();
        for (path, input) in inputs.into_iter().filter(|(path, _)| folder.locate(path).is_some()) {
            found.unnamed.extend(matches!(input.role, Role::Template | Role::Profile).then(|| path.clone()));
            if input.embed { &mut found.shared } else { &mut found.withheld }.insert(path, input.bytes);
        }
        Ok(found)
    }

    /// Commits these files, and leaves the paths in `removed` out of the commit.
    fn record(&self, folder: &Folder, removed: Vec<String>, message: String) -> Outcome<()> {
        let on_disk = |path: &String| {
            folder.locate(path).map_or(path.clone(), |located| located.to_string_lossy().replace('\\', "/"))
        };
        let files: Vec<_> = self.shared.iter().map(|(path, bytes)| (on_disk(path), bytes)).collect();
        let change = commit::Change {
            files: files.iter().map(|(path, bytes)| (path.as_str(), &bytes[..])).collect(),
            withheld: self.withheld.iter().map(|(path, bytes)| Secret::new(&on_disk(path), bytes)).collect(),
            left_out: removed,
            message,
            may_be_empty: false,
        };
        commit::commit(&folder.root, &change).map(drop)
    }
}

/// Whether a file is kept out of the history by a line that a build wrote, even if the case no longer opens.
fn is_ignored(folder: &Folder, path: &str) -> bool {
    let found = repository_of(&folder.root).ok().flatten();
    found.is_some_and(|(repository, prefix)| repository.is_path_ignored(format!("{prefix}{path}")).unwrap_or(true))
}

/// Commits the case as it is, makes the change, and commits that as `action`. The caller holds the folder's lock.
fn change_on_record(folder: &Folder, mut change: Change, action: &str) -> Outcome<Problems> {
    let (mut before, mut warnings) = (Inputs::of(folder)?, Problems::default());
    for path in change.keys().filter(|path| !before.shared.contains_key(*path)).cloned().collect::<Vec<_>>() {
        let Some(bytes) = folder.read(&path)? else { continue };
        if !before.withheld.contains_key(&path)
            && !is_ignored(folder, &path)
            && Study::of_folder(folder).is_ok_and(|study| !study.withholds())
        {
            before.shared.insert(path, bytes);
            continue;
        }
        // The file may be confidential, so it is kept in the private folder instead of being committed.
        let kept = private_path(&format!("{}/{path}", &sha256(&bytes)[..8]));
        warnings.add(warning(m::set_aside(&path, &kept)));
        change.extend(keeping_private(kept, bytes).map(|(path, bytes)| (path, Some(bytes))));
    }
    before.record(folder, Vec::new(), format!("Trabalho em andamento, antes de: {action}\n"))?;
    folder.write_all(&change)?;
    let removed = change.iter().filter(|(_, bytes)| bytes.is_none()).map(|(path, _)| path.clone()).collect();
    Inputs::of(folder)?.record(folder, removed, format!("{action}\n\n{ACTION_TRAILER}: {action}\n"))?;
    Ok(warnings)
}
