//! An open case: saving each change at once, undoing it, and noticing what changes outside.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::reminders;
use crate::case::CaseText;
use crate::case::merging::{Contents, merge, written_at};
use crate::diagnostic::{Outcome, Problems, error};
use crate::engine::{Calculation, Library, Study};
use crate::history::lock::Lock;
use crate::messages as m;
pub(super) use crate::snapshot::Change;
use crate::snapshot::built_in::BuiltIn;
use crate::snapshot::{Bytes, CASE_FILE, Folder, Overlay, Store, case_path, read_file};
use crate::text::names::compose;

pub(super) struct Session {
    pub folder: Folder,
    library: Arc<Library>,
    /// An error only if the case or its profile cannot be read at all.
    pub calculation: Outcome<Arc<Calculation>>,
    pub problems: Problems,
    /// The first headline computed in this session. The top line shows the change from it.
    pub opening_headline: Option<Decimal>,
    /// What someone else wrote, if the last save was refused for changing the same thing.
    pub clash: Option<String>,
    /// The files as this session last saw them.
    last_seen: Change,
    undo: Vec<Change>,
    redo: Vec<Change>,
}

impl Session {
    pub fn open(folder: Folder) -> Self {
        let (calculation, problems) = (Err(Problems::default()), Problems::default());
        let mut session = Self {
            folder,
            library: Arc::default(),
            calculation,
            problems,
            opening_headline: None,
            clash: None,
            last_seen: Change::new(),
            undo: Vec::new(),
            redo: Vec::new(),
        };
        session.reload();
        session
    }

    /// The case as it would be with these files, which are not written.
    pub fn trial(&self, change: &Change) -> Outcome<Calculation> {
        Ok(Calculation::after(self.study(change)?, self.calculation.as_deref().ok()))
    }

    /// Like [`Self::trial`], but only reads the case and calculates nothing.
    pub fn study(&self, change: &Change) -> Outcome<Study> {
        let files: BTreeMap<String, Bytes> =
            change.iter().filter_map(|(path, bytes)| Some((path.clone(), bytes.clone()?))).collect();
        Study::open(&Overlay(&files, &Overlay(&self.folder, &BuiltIn)), self.library.clone())
    }

    /// Fails if the case was moved or removed, since writing would then create a new folder at the old path.
    fn ensure_case_exists(&self) -> Outcome<()> {
        let moved = || error(m::case_is_gone(&self.folder.root)).hint(m::case_is_gone_hint());
        self.folder.locate(CASE_FILE).map(drop).ok_or_else(moved)
    }

    fn reload(&mut self) {
        let case = self.read(CASE_FILE);
        let opened =
            self.ensure_case_exists().and_then(|()| self.trial(&Change::from([(CASE_FILE.into(), case.clone())])));
        self.calculation = opened.map(Arc::new);
        let blockers = |calculation: &Arc<Calculation>| {
            [crate::gate::lacking(calculation, &self.folder), reminders::about_cover(&calculation.study)]
                .into_iter()
                .collect()
        };
        self.problems = self.calculation.as_ref().map_or_else(Clone::clone, blockers);
        self.opening_headline = self.opening_headline.or_else(|| self.calculation.as_ref().ok()?.headline());
        self.last_seen = self.watched_files();
        self.last_seen.insert(CASE_FILE.into(), case);
    }

    pub fn read(&self, path: &str) -> Option<Bytes> {
        self.folder.read(path).ok().flatten()
    }

    fn watched_files(&self) -> Change {
        let studies = self.calculation.iter().map(|calculation| &calculation.study);
        let named = studies.flat_map(|study| {
            study
                .snapshot
                .inputs
                .keys()
                .chain(study.case.data.values().flat_map(|data| &data.files).map(|(path, _)| path))
        });
        let texts = self
            .folder
            .list("text")
            .into_iter()
            .filter(|name| name.ends_with(".md"))
            .map(|name| format!("text/{name}"));
        named.cloned().chain(texts).chain([CASE_FILE.into()]).map(|path| (path.clone(), self.read(&path))).collect()
    }

    /// Reloads the case if another program changed its files, and returns whether it did. The undo history is then
    /// cleared, because undoing would overwrite those changes.
    pub fn reload_if_changed(&mut self) -> bool {
        type File<'a> = (&'a String, &'a Option<Bytes>);
        let same = |(now, then): (File<'_>, File<'_>)| {
            now.0 == then.0
                && (now.1.as_ref().zip(then.1.as_ref()).is_some_and(|(now, then)| Arc::ptr_eq(now, then))
                    || now.1 == then.1)
        };
        let now = self.watched_files();
        let changed = now.len() != self.last_seen.len() || !now.iter().zip(&self.last_seen).all(same);
        if changed {
            self.undo.clear();
            self.redo.clear();
            self.reload();
        }
        changed
    }

    /// `case.toml` after an edit, not yet saved.
    pub fn edited(&self, edit: impl FnOnce(&mut CaseText)) -> Outcome<Change> {
        let mut case = CaseText::parse(self.last_seen.get(CASE_FILE).and_then(Option::as_deref).unwrap_or_default())?;
        let before = case.to_bytes();
        edit(&mut case);
        let after = case.to_bytes();
        Ok((after != before).then(|| (CASE_FILE.into(), Some(after.into()))).into_iter().collect())
    }

    /// Merges a change, made against the files in `seen`, with what someone else has saved since. It fails if both
    /// changed the same thing.
    fn over_outside_changes(&mut self, change: &Change, seen: &Change) -> Outcome<Change> {
        let side = |bytes: &dyn Fn(&String) -> Option<Bytes>| -> Contents {
            change.keys().filter_map(|path| Some((path.clone(), bytes(path)?))).collect()
        };
        let base = side(&|path| seen.get(path).cloned().flatten());
        let (found, merged) =
            merge([&base, &side(&|path| self.read(path)), &side(&|path| change[path].clone())], &|_, _| true);
        let Some(first) = found.iter().find(|difference| difference.ours.is_some()) else { return Ok(merged) };
        // Saving again replaces the whole field, so all of the other person's text is kept, not only the part that
        // clashed.
        let theirs = written_at(&base, &side(&|path| self.read(path)), first);
        self.clash = Some(theirs.clone());
        Err(error(m::colleague_saved_too(first.place(), theirs)))
    }

    /// Writes the files, and returns the change that would undo the write.
    fn write(&mut self, mut change: Change) -> Outcome<Change> {
        self.ensure_case_exists()?;
        let (_lock, seen) = (Lock::acquire(&self.folder.root)?, self.last_seen.clone());
        if self.reload_if_changed() {
            change = self.over_outside_changes(&change, &seen)?;
        }
        change.retain(|path, bytes| self.read(path) != *bytes);
        let reverse: Change = change.keys().map(|path| (path.clone(), self.read(path))).collect();
        let written = self.folder.write_all(&change);
        self.reload();
        written.map(|()| reverse)
    }

    /// Writes a change that can be undone, and returns whether any file changed.
    pub fn apply(&mut self, change: Change) -> Outcome<bool> {
        let reverse = self.write(change)?;
        let changed = !reverse.is_empty();
        if changed {
            self.undo.push(reverse);
            self.redo.clear();
        }
        Ok(changed)
    }

    /// Undoes the last change, or does again the last one undone. Returns whether there was one.
    pub fn undo_or_redo(&mut self, back: bool) -> Outcome<bool> {
        if self.reload_if_changed() {
            return Err(error(m::changed_outside_refused()));
        }
        let Some(change) = (if back { &self.undo } else { &self.redo }).last().cloned() else { return Ok(false) };
        let reverse = self.write(change)?;
        let (from, to) = if back { (&mut self.undo, &mut self.redo) } else { (&mut self.redo, &mut self.undo) };
        from.pop();
        to.push(reverse);
        Ok(true)
    }

    /// A path under `folder` for a file with this name and content. The name is kept, since it can name a series.
    pub fn free_path(&self, folder: &str, name: &str, bytes: Option<&Bytes>) -> Outcome<String> {
        let candidates = std::iter::once(format!("{folder}/{name}"))
            .chain((2..1000).map(|number| format!("{folder}/{number}/{name}")));
        let mut paths = candidates.map(|path| case_path(&path));
        let free = paths.find(|path| {
            path.as_ref().map_or(true, |path| {
                self.folder.locate(path).is_none() || (bytes.is_some() && self.read(path).as_ref() == bytes)
            })
        });
        free.unwrap_or_else(|| Err(error(m::already_exists(name))))
    }

    /// A file's path in the case, and the copy to make if it lies outside. The original is never touched.
    pub fn import_file(&self, file: &Path, folder: &str) -> Outcome<(String, Change)> {
        let real = dunce::canonicalize(file).map_err(|cause| error(m::cannot_open(file, cause)))?;
        if let Some(inside) =
            real.strip_prefix(&self.folder.root).ok().and_then(|inside| case_path(&inside.to_string_lossy()).ok())
        {
            return Ok((inside, Change::new()));
        }
        let (bytes, name) = (read_file(file)?, compose(&file.file_name().unwrap_or_default().to_string_lossy()));
        let path = self.free_path(folder, &name.replace([':', '\\'], "-"), Some(&bytes))?;
        Ok((path.clone(), Change::from([(path, Some(bytes))])))
    }
}
