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
    /// The results from a manifest that has no statements. They stand in for any statement that is not known.
    assumed: Option<BTreeMap<String, String>>,
    values: Mutex<BTreeSet<Statement>>,
    printed: Mutex<BTreeMap<String, serde_json::Value>>,
    /// The failures caused only by an absent file. These must stop the document, whereas prose shows others as a dash.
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

    /// Returns what a value is assumed to give. The results list every single value, so any other name must have rows.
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

    /// Hashes a file and caches the hash, since a file of customers can be very large.
    pub(super) fn hash(&self, path: &str, bytes: Option<&Bytes>) -> String {
        let mut hashes = lock(&self.hashes);
        hashes.entry(path.into()).or_insert_with(|| bytes.map(|bytes| sha256(bytes)).unwrap_or_default()).clone()
    }
}
