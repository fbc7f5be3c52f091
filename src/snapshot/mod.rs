//! Every input of a case, read once. The same buffers are parsed, hashed, attached and committed.

pub(crate) mod built_in;
#[cfg(feature = "system")]
mod file;
#[cfg(feature = "system")]
mod folder;
#[cfg(feature = "system")]
mod journal;
pub(crate) mod manifest;
mod path;
pub(crate) mod pixels;
mod stated;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

#[cfg(feature = "system")]
pub(crate) use file::{Staged, read_file};
#[cfg(feature = "system")]
pub(crate) use folder::Folder;
#[cfg(feature = "system")]
pub(crate) use journal::{Change, WORKING_PREFIX, stays_in_case};
pub(crate) use path::{case_path, file_name, stem};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
pub(crate) use stated::{Gives, Stated, Statement, Withheld};

use crate::diagnostic::{Outcome, Span, error};
use crate::messages as m;
use crate::text::encoding;
use crate::text::names::suggest;

pub(crate) const CASE_FILE: &str = "case.toml";
pub(crate) const OUTPUTS: &str = "outputs";
pub(crate) const WORKBOOK: &str = "memoria.xlsx";

pub(crate) type Bytes = Arc<[u8]>;

/// The path, within a case, of the output with this name.
pub(crate) fn output(name: &str) -> String {
    format!("{OUTPUTS}/{name}")
}

pub(crate) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The one door through which inputs enter. Paths are those of [`case_path`].
pub(crate) trait Store: Send + Sync {
    /// `None` if there is no such file.
    fn read(&self, path: &str) -> Outcome<Option<Bytes>>;

    /// The names of the files directly inside a folder, sorted.
    fn list(&self, folder: &str) -> Vec<String>;
}

/// Files held in memory, such as the attachments of a PDF.
impl Store for BTreeMap<String, Bytes> {
    fn read(&self, path: &str) -> Outcome<Option<Bytes>> {
        Ok(self.get(path).cloned())
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let inside = self.keys().filter_map(|path| path.strip_prefix(folder)?.strip_prefix('/'));
        inside.filter(|name| !name.contains('/')).map(String::from).collect()
    }
}

/// The files of the first store, and those of the second where the first has none.
pub(crate) struct Overlay<'a>(pub &'a dyn Store, pub &'a dyn Store);

impl Store for Overlay<'_> {
    fn read(&self, path: &str) -> Outcome<Option<Bytes>> {
        self.0.read(path)?.map_or_else(|| self.1.read(path), |bytes| Ok(Some(bytes)))
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let names: BTreeSet<String> = self.0.list(folder).into_iter().chain(self.1.list(folder)).collect();
        names.into_iter().collect()
    }
}

/// The files of one folder of a store.
pub(crate) struct Inside<'a>(pub &'a dyn Store, pub &'a str);

impl Store for Inside<'_> {
    fn read(&self, path: &str) -> Outcome<Option<Bytes>> {
        self.0.read(&format!("{}/{path}", self.1))
    }

    fn list(&self, folder: &str) -> Vec<String> {
        self.0.list(&format!("{}/{folder}", self.1))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Role {
    Case,
    Data,
    Text,
    Logo,
    /// A figure in a text.
    Image,
    /// The house style.
    Style,
    /// A file of a document that this one answers.
    Basis,
    Profile,
    Template,
}

#[derive(Clone, Debug)]
pub(crate) struct Input {
    pub bytes: Bytes,
    pub role: Role,
    /// False for licensed or confidential data, which is hashed but neither attached nor committed.
    pub embed: bool,
    pub source: Option<String>,
    /// The path of a withheld file with the same bytes, if the case does not itself withhold this input.
    pub copy_of: Option<String>,
}

impl Input {
    fn new(bytes: Bytes, role: Role) -> Self {
        Self { bytes, role, embed: true, source: None, copy_of: None }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Snapshot {
    pub inputs: BTreeMap<String, Input>,
    /// Withheld files that are not at hand, and that a manifest stands for.
    pub withheld: BTreeMap<String, Withheld>,
    /// The paths that were looked for in vain, since the absence of a file can change a document too.
    pub missed: BTreeSet<String>,
}

impl Snapshot {
    pub fn bytes(&self, path: &str) -> Option<&Bytes> {
        self.inputs.get(path).map(|input| &input.bytes)
    }
}

/// Reads from a store, recording each file as an input.
pub(crate) struct Recorder<'a> {
    pub store: &'a dyn Store,
    pub snapshot: Snapshot,
    /// What the manifests met so far say of withheld files.
    pub listed: BTreeMap<String, Withheld>,
    pub stated: Stated,
}

impl<'a> Recorder<'a> {
    pub fn new(store: &'a dyn Store) -> Self {
        Self { store, snapshot: Snapshot::default(), listed: BTreeMap::new(), stated: Stated::default() }
    }

    /// Lets a manifest stand for the files that it withholds. `folder` holds that document's files, and ends in `/`.
    pub fn list_withheld(&mut self, manifest: &manifest::Manifest, folder: &str) {
        for input in manifest.withheld() {
            let withheld = Withheld { size: input.size, sha256: input.sha256.clone(), source: None };
            self.listed.entry(format!("{folder}{}", input.path)).or_insert(withheld);
        }
    }

    /// Records an absent file as withheld, if a manifest stands for it.
    pub fn take_withheld(&mut self, path: &str) -> Option<&mut Withheld> {
        let listed = self.listed.get(path)?;
        Some(self.snapshot.withheld.entry(path.into()).or_insert_with(|| listed.clone()))
    }

    pub fn take(&mut self, path: &str, role: Role) -> Outcome<Option<&mut Input>> {
        if !self.snapshot.inputs.contains_key(path) {
            match self.store.read(path)? {
                Some(bytes) => drop(self.snapshot.inputs.insert(path.into(), Input::new(bytes, role))),
                None => drop(self.snapshot.missed.insert(path.into())),
            }
        }
        Ok(self.snapshot.inputs.get_mut(path))
    }

    /// Reads the files in parallel, skipping any that fail. [`Self::take`] later reports what is wrong with those.
    pub fn take_all<'p>(&mut self, paths: impl Iterator<Item = &'p str>, role: Role) {
        let (store, inputs) = (self.store, &mut self.snapshot.inputs);
        let new: BTreeSet<&str> = paths.filter(|path| !inputs.contains_key(*path)).collect();
        let read = |path: &str| Some((path.into(), Input::new(store.read(path).ok()??, role)));
        inputs.par_extend(new.into_par_iter().filter_map(read));
    }

    /// A file that must exist.
    pub fn require(&mut self, path: &str, role: Role) -> Outcome<&mut Input> {
        let store = self.store;
        self.take(path, role)?.ok_or_else(|| {
            let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
            error(m::no_such_file(path)).hint(suggest(name, store.list(folder)).unwrap_or_else(m::copy_file_in))
        })
    }

    /// A text file, if there is one.
    pub fn text(&mut self, path: &str, role: Role) -> Outcome<Option<Span>> {
        self.take(path, role)?.map(|input| encoding::source(path, &input.bytes)).transpose()
    }
}
