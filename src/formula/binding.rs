//! An index at one of its rows, or an unknown at the value being tried.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::column::{Column, Keys};
use super::functions::{Reply, field};
use super::scalar::Scalar;
use super::syntax::{Expr, Index, Node};
use super::value::Value;

/// About as many values as a search tries.
const SEARCH_TRIALS: usize = 80;

#[derive(Clone, Debug)]
pub(crate) struct Binding {
    name: Arc<str>,
    /// A column, a table or a panel of series; for an unknown, its value.
    pub rows: Value,
    pub row: usize,
}

impl Value {
    /// The first column of a table, which has the keys of all.
    fn table_column(&self) -> Option<&Arc<Column>> {
        match self {
            Self::Panel(panel) => panel.columns.first().map(|(_, first)| first).filter(|first| first.dates().is_none()),
            _ => None,
        }
    }

    /// What an index runs over: the rows of a column or a table, or the series of a panel.
    pub fn rows(&self) -> Option<Keys> {
        match (self, self.table_column()) {
            (Self::Column(column), _) | (_, Some(column)) => Some(column.keys.clone()),
            (Self::Panel(panel), _) => Some(Keys::named(panel.names())),
            (Self::Scalar(_), _) => None,
        }
    }

    /// The names that a filter took from those rows.
    pub(super) fn filtered_rows(&self) -> Vec<Arc<str>> {
        match (self, self.table_column()) {
            (Self::Column(column), _) | (_, Some(column)) => column.filtered.clone(),
            (Self::Panel(panel), _) => panel.filtered.clone(),
            (Self::Scalar(_), _) => Vec::new(),
        }
    }
}

impl Binding {
    pub fn new(index: &Index, rows: Value, row: usize) -> Self {
        Self { name: index.name.as_str().into(), rows, row }
    }

    pub fn unknown(name: &str, tried: Decimal) -> Self {
        Self { name: name.into(), rows: tried.into(), row: 0 }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn is_unknown(&self) -> bool {
        self.rows.number().is_some()
    }

    pub fn is_named_by(&self, tree: &Expr) -> bool {
        match &tree.node {
            Node::Bound(index) => *self.name == index.name && !self.is_unknown(),
            Node::Name(name) => *self.name == **name && self.is_unknown(),
            _ => false,
        }
    }

    /// How many rows it goes through.
    pub(super) fn row_count(&self) -> usize {
        match (&self.rows, self.rows.table_column()) {
            (Value::Column(column), _) | (_, Some(column)) => column.len(),
            (Value::Panel(panel), _) => panel.columns.len(),
            (Value::Scalar(_), _) => SEARCH_TRIALS,
        }
    }

    /// The keys of the table whose row it is.
    pub(super) fn table_keys(&self) -> Option<&Keys> {
        self.rows.table_column().map(|column| &column.keys)
    }

    /// The row as a message names it.
    pub fn row_name(&self) -> Option<String> {
        self.rows.rows().filter(|keys| self.row < keys.len()).map(|keys| keys.show(self.row))
    }

    /// Returns the current value: a column's cell, a panel's series, or a table row's key in the type of its column.
    pub fn value(&self) -> Value {
        match (&self.rows, self.table_keys()) {
            (Value::Scalar(_), _) => self.rows.clone(),
            _ if self.row >= self.row_count() => Scalar::Blank.into(),
            (Value::Column(column), _) => column.cells[self.row].clone().into(),
            (Value::Panel(panel), None) => Value::Column(panel.columns[self.row].1.clone()),
            (Value::Panel(panel), Some(keys)) => {
                let (key, cells) =
                    (keys.get(self.row), panel.columns.iter().map(|(_, column)| column.cells.get(self.row)));
                let mut cells = cells.flatten();
                let same = cells.clone().find(|cell| **cell == key);
                same.or_else(|| cells.find(|cell| cell.to_string() == key.to_string())).unwrap_or(&key).clone().into()
            }
        }
    }

    /// Returns the key that the binding looks up when it stands between square brackets.
    pub fn key(&self) -> Value {
        match &self.rows {
            Value::Panel(_) => self.row_name().map_or(Scalar::Blank, |name| Scalar::Text(name.into())).into(),
            _ => self.value(),
        }
    }

    /// The column with this name, if its rows are a table's.
    pub(super) fn column(&self, name: &str) -> Option<Reply> {
        self.table_keys().map(|_| field(&self.rows, name))
    }

    /// Returns the current row's cell in the column with this name.
    pub(super) fn field(&self, name: &str) -> Option<Reply> {
        let cell = |column: Value| column.column().and_then(|cells| cells.cells.get(self.row).cloned());
        Some(self.column(name)?.map(|column| cell(column).unwrap_or(Scalar::Blank).into()))
    }
}
