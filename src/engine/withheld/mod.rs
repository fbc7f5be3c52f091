//! Calculating without a withheld file, from what a manifest states of it.
//!
//! A value is *sealed* if its formula reads withheld rows: a withheld file's, or those of another sealed value. With
//! the file, the value is computed and its result is noted in the study's [`Ledger`]. Without it, the result is looked
//! up there, and holds only if all that the formula read is unchanged. Prose asks its own questions in the same way.

mod calculation;
mod copies;
mod ledger;
mod statements;

use std::collections::BTreeSet;
use std::sync::Arc;

pub(crate) use self::ledger::Ledger;
use super::{Calculation, Study};
use crate::case::consultation::NOTE_FOLDER;
use crate::diagnostic::{Problems, error};
use crate::formula::Value;
use crate::messages as m;
use crate::snapshot::manifest::Manifest;
use crate::snapshot::{Role, Stated, file_name, sha256};
use crate::text::names::list;

/// Marks a problem that only a withheld file would settle.
pub(crate) const NEEDS_FILE: &str = "withheld";

/// The first 128 bits of a SHA-256.
fn short_hash(text: &str) -> String {
    sha256(text.as_bytes())[..32].into()
}

/// Returns the text that represents a value in a statement: a single value itself, or else a hash of every cell.
fn digest(value: &Value) -> String {
    let mut text = String::new();
    if let Value::Panel(panel) = value {
        text += &panel.names().join("\t");
    }
    for column in value.columns() {
        let rows = column.cells.iter().enumerate().map(|(row, cell)| format!("\n{}\t{cell}", column.keys.get(row)));
        text.extend(rows.chain(column.filtered.iter().map(|name| format!("\n{name}"))).chain(["\n".into()]));
    }
    value.scalar().map_or_else(|| short_hash(&text), ToString::to_string)
}

impl Study {
    /// Whether the PDF leaves out any file, be that file at hand or not.
    pub fn withholds(&self) -> bool {
        !self.snapshot.withheld.is_empty() || self.snapshot.inputs.values().any(|input| !input.embed)
    }

    fn files_of(&self, name: &str) -> impl Iterator<Item = &String> {
        self.case.data.get(name).into_iter().flat_map(|data| &data.files).map(|(path, _)| path)
    }

    /// Whether any file of this data is withheld from the PDF.
    pub fn is_confidential(&self, name: &str) -> bool {
        self.lacks_withheld_file(name)
            || self.files_of(name).filter_map(|path| self.snapshot.inputs.get(path)).any(|one| !one.embed)
    }

    /// Whether any file of this data is withheld and not at hand.
    pub fn lacks_withheld_file(&self, name: &str) -> bool {
        self.files_of(name).any(|path| self.snapshot.withheld.contains_key(path))
    }

    /// The SHA-256 of each file of this data, whether or not it is at hand.
    pub fn hashes_of(&self, name: &str) -> Vec<(&String, String)> {
        let hash = |path: &String| match self.snapshot.withheld.get(path) {
            Some(withheld) => withheld.sha256.clone(),
            None => self.ledger.hash(path, self.snapshot.bytes(path)),
        };
        self.files_of(name).map(|path| (path, hash(path))).collect()
    }

    /// What stands for withheld data in a statement: its files, wherever they are kept, and how they are read.
    fn data_digest(&self, name: &str) -> String {
        let files = self.hashes_of(name).into_iter().map(|(path, hash)| format!("{hash} {}\n", file_name(path)));
        let keys = self.case.data.get(name).map(|data| data.options.canonical()).unwrap_or_default();
        short_hash(&files.chain([keys]).collect::<String>())
    }

    /// Returns the withheld files of these data that are absent.
    fn lacking_files<'a>(&self, data: impl IntoIterator<Item = &'a String>) -> BTreeSet<&String> {
        let paths = data.into_iter().flat_map(|name| self.files_of(name));
        paths.filter(|path| self.snapshot.withheld.contains_key(*path)).collect()
    }

    /// Makes the error which says that `subject` needs the absent files of these data.
    pub(super) fn needs_files_error<'a>(&self, subject: &str, data: impl IntoIterator<Item = &'a String>) -> Problems {
        let message = m::needs_withheld_file(subject, list(self.lacking_files(data)));
        error(message).hint(m::supply_or_type()).settled_by(NEEDS_FILE)
    }

    /// Whether its document says more of a withheld file than the single values that come from it.
    pub fn describes_withheld_files(&self) -> bool {
        !self.release.answers_without_withheld_files() || self.consultation.is_none()
    }

    /// Takes statements from the results of a manifest that has none, if the inputs are still those that it lists.
    /// `folder` is where that document's files are: in this case itself, or in that of the note that it answers.
    pub(super) fn adopt_results(&mut self, manifest: &Manifest, folder: &str) {
        let decides = |role: Role, path: &str| matches!(role, Role::Case | Role::Data) || path.ends_with(".toml");
        let mut inputs = manifest.inputs.iter().filter(|input| decides(input.role, &input.path));
        let is_unchanged = inputs.all(|input| {
            let path = if folder.is_empty() { input.path.clone() } else { format!("{folder}/{}", input.path) };
            self.snapshot.withheld.contains_key(&path)
                || self.snapshot.bytes(&path).is_some_and(|bytes| sha256(bytes) == input.sha256)
        });
        if is_unchanged {
            let mut study = Self { ledger: Arc::new(self.ledger.assuming_results_of(manifest)), ..self.clone() };
            if let Some(consultation) = self.consultation.as_ref().filter(|_| folder == NOTE_FOLDER) {
                (study.case.choices, study.case.data) = consultation.choices_and_data_with([]);
            }
            self.add_statements(Calculation::of(study).study.ledger.recorded());
        }
    }

    /// Adds statements to the ledger. Those already known take precedence.
    pub(super) fn add_statements(&mut self, stated: Stated) {
        let mut known = self.ledger.known().clone();
        known.append(stated);
        self.ledger = Arc::new(Ledger::new(known));
    }
}
