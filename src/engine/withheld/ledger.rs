//! What is known of withheld files from manifests, and what a study has taken from them so far.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Mutex;

use crate::diagnostic::Problems;
use crate::snapshot::manifest::Manifest;
use crate::snapshot::{Bytes, Gives, Stated, Statement, sha256};
use crate::support::locking::lock;

#[derive(Debug, Default)]
pub(crate) struct Ledger {
    known: Stated,
    /// The results of a manifest that states nothing else, which answer for any statement that is not known.
    assumed: Option<BTreeMap<String, String>>,
    values: Mutex<BTreeSet<Statement>>,
    printed: Mutex<BTreeMap<String, serde_json::Value>>,
    /// Prose shows a trial that fails as a dash. One that fails only for lack of a file must stop the document.
    unanswered: Mutex<Problems>,
    hashes: Mutex<BTreeMap<String, String>>,
}

impl Ledger {
    pub fn new(known: Stated) -> Self {
        Self { known, ..Self::default() }
    }

    pub(super) fn assuming_results_of(&self, manifest: &Manifest) -> Self {
        let results = manifest.results.iter().map(|(name, figure)| (name.clone(), figure.value.clone()));
        Self { assumed: Some(results.collect()), ..Self::new(self.known.clone()) }
    }

    pub fn known(&self) -> &Stated {
        &self.known
    }

    /// What a value is assumed to give. A manifest's results are all of its single values.
    pub(super) fn assumption(&self, name: &str) -> Option<Gives> {
        self.assumed.as_ref().map(|results| results.get(name).cloned().map_or(Gives::Rows, Gives::Value))
    }

    pub(super) fn record_value(&self, statement: Statement) {
        lock(&self.values).insert(statement);
    }

    pub(super) fn record_printed(&self, question: String, answer: serde_json::Value) {
        lock(&self.printed).insert(question, answer);
    }

    pub(super) fn record_unanswered(&self, problems: &Problems) {
        lock(&self.unanswered).add(problems.clone());
    }

    pub(super) fn recorded(&self) -> Stated {
        Stated { values: lock(&self.values).iter().cloned().collect(), printed: lock(&self.printed).clone() }
    }

    pub(super) fn unanswered(&self) -> Problems {
        lock(&self.unanswered).clone()
    }

    /// Each file is hashed once, since one of customers can be very large.
    pub(super) fn hash(&self, path: &str, bytes: Option<&Bytes>) -> String {
        let mut hashes = lock(&self.hashes);
        hashes.entry(path.into()).or_insert_with(|| bytes.map(|bytes| sha256(bytes)).unwrap_or_default()).clone()
    }
}
