//! The names of a column's rows.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use indexmap::IndexMap;

use crate::text::names::fold;

/// Shared by every column computed from the same rows, so that a long table is neither copied nor searched.
#[derive(Clone, Debug)]
pub(crate) struct RowNames(Arc<NamesAndIndex>);

#[derive(Debug)]
struct NamesAndIndex {
    names: Vec<Arc<str>>,
    rows: OnceLock<IndexMap<String, usize>>,
}

impl RowNames {
    pub fn new(names: Vec<Arc<str>>) -> Self {
        Self(Arc::new(NamesAndIndex { names, rows: OnceLock::new() }))
    }

    /// The first row with this name, ignoring case, accents and spaces.
    pub fn row(&self, name: &str) -> Option<usize> {
        let index = || self.iter().enumerate().rev().map(|(row, name)| (fold(name), row)).collect();
        self.0.rows.get_or_init(index).get(&fold(name)).copied()
    }
}

impl Deref for RowNames {
    type Target = [Arc<str>];

    fn deref(&self) -> &Self::Target {
        &self.0.names
    }
}

impl PartialEq for RowNames {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.names == other.0.names
    }
}
