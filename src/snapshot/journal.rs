//! Changing several files of a case as one step.
//!
//! Every new file is written in full under a temporary name, and then a journal lists where each goes. Until the
//! journal exists nothing has changed. Once it does, whoever opens the folder finishes the work.

use std::collections::BTreeMap;
use std::fs;

use serde::{Deserialize, Serialize};

use super::{Bytes, CASE_FILE, Folder, OUTPUTS, Staged, Store, case_path, read_file, sha256};
use crate::diagnostic::{Outcome, error};
use crate::messages as m;

/// What the names of Lastro's own working files begin with.
pub(crate) const WORKING_PREFIX: &str = ".lastro-";
const JOURNAL: &str = ".lastro-journal";

/// New contents for some files. `None` removes one.
pub(crate) type Change = BTreeMap<String, Option<Bytes>>;

#[derive(Serialize, Deserialize)]
struct Step {
    path: String,
    /// The temporary name of the new contents; none if the file is to be removed.
    staged: Option<String>,
    /// The hash of the file that this step replaces, if there is one.
    was: Option<String>,
}

/// Whether a path is that of an input or an output, and so cannot lead anywhere else.
pub(crate) fn stays_in_case(path: &str) -> bool {
    let inner = path.strip_prefix(OUTPUTS).and_then(|rest| rest.strip_prefix('/')).unwrap_or(path);
    case_path(inner).is_ok_and(|normalised| normalised == inner)
}

impl Folder {
    /// Makes all of a change or none of it, even if the program is killed meanwhile.
    pub fn write_all(&self, change: &Change) -> Outcome<()> {
        let mut files: Vec<_> = change.iter().collect();
        if let [(path, Some(bytes))] = files[..] {
            return self.write(path, bytes);
        }
        files.sort_by_key(|(path, _)| *path == CASE_FILE);
        let (mut steps, mut staged) = (Vec::new(), Vec::new());
        for (path, bytes) in files {
            self.destination(path)?;
            let file = bytes.as_ref().map(|bytes| Staged::new(&self.root.join(JOURNAL), bytes)).transpose()?;
            let was = self.read(path)?.map(|bytes| sha256(&bytes));
            steps.push(Step { path: path.clone(), staged: file.as_ref().map(Staged::name), was });
            staged.extend(file);
        }
        if !steps.is_empty() {
            self.write(JOURNAL, &serde_json::to_vec(&steps).unwrap_or_default())?;
        }
        staged.into_iter().for_each(Staged::leave);
        self.finish_writing()
    }

    /// Carries out the journal, if there is one. Doing so twice, or at the same time as another program, is harmless.
    pub(super) fn finish_writing(&self) -> Outcome<()> {
        let journal = self.root.join(JOURNAL);
        let Ok(written) = read_file(&journal) else { return Ok(()) };
        let steps: Vec<Step> = serde_json::from_slice(&written).unwrap_or_default();
        steps.iter().filter(|step| stays_in_case(&step.path)).try_for_each(|step| self.take_step(step))?;
        // A failure to remove the journal is harmless, since its steps would find nothing left to do.
        let _ = fs::remove_file(journal);
        Ok(())
    }

    fn take_step(&self, step: &Step) -> Outcome<()> {
        let target = self.destination(&step.path)?;
        let failed = |cause| error(m::cannot_write(&target, cause)).hint(m::close_viewer());
        let now = read_file(&target).ok();
        let is_as_it_was = now.as_ref().map(|bytes| sha256(bytes)) == step.was;
        let Some(name) = &step.staged else {
            return if now.is_some() && is_as_it_was { fs::remove_file(&target).map_err(failed) } else { Ok(()) };
        };
        let staged = self.root.join(name);
        if !name.starts_with(Staged::PREFIX) || name.contains(['/', '\\']) || !staged.is_file() {
            return Ok(());
        }
        // Someone edited the file after the program was killed, so their version is kept beside it.
        if let Some(edited) = now.filter(|now| !is_as_it_was && read_file(&staged).is_ok_and(|new| new != *now)) {
            self.write(&format!("{}~", step.path), &edited)?;
        }
        let moved = target.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::rename(&staged, &target));
        moved.or_else(|cause| if staged.exists() { Err(failed(cause)) } else { Ok(()) })
    }
}
