//! Values that many trials of one calculation have in common.
//!
//! Sharing a change among its causes computes every subset of them, but a costly value depends on only a few.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use super::Computed;
use crate::support::locking::lock;

/// Variants of one value that are kept. Each holds the columns that it was computed from.
const MOST_VARIANTS: usize = 16;

#[derive(Debug, Default)]
pub(super) struct Trials(Mutex<BTreeMap<String, Vec<Arc<Computed>>>>);

impl Trials {
    pub fn variants(&self, name: &str) -> Vec<Arc<Computed>> {
        lock(&self.0).get(name).cloned().unwrap_or_default()
    }

    /// Keeps a value for other trials, unless it reads only single numbers and so is as quick to compute as to find.
    pub fn remember(&self, name: &str, computed: &Arc<Computed>) {
        if computed.reads_rows() {
            let mut all = lock(&self.0);
            let variants = all.entry(name.into()).or_default();
            variants.extend((variants.len() < MOST_VARIANTS).then(|| computed.clone()));
        }
    }
}
