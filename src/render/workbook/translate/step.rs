//! Where a translation stands: at which node of a formula, and at which cell of its result.

use std::sync::Arc;

use jiff::civil::Date;

use crate::formula::{Column, Expr, Keys, Node, Scalar, Trace, Value};

/// A node with its value, and the value or data on whose sheet its columns go.
#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    pub tree: &'a Expr,
    pub trace: &'a Trace,
    pub owner: &'a str,
}

impl<'a> Step<'a> {
    pub fn arg(self, index: usize) -> Self {
        Self { tree: &self.tree.args[index], trace: &self.trace.args[index], ..self }
    }

    /// Whether the step takes one series of a panel by its name.
    pub fn picks_a_series(self) -> bool {
        (self.tree.node == Node::Item || self.tree.is_call("lookup"))
            && matches!(self.trace.args.first(), Some(Trace { value: Value::Panel(_), .. }))
            && self.trace.value.column().is_some_and(|column| column.dates().is_some())
    }

    /// The member that `at` names, if this step is a panel.
    pub fn member(self, at: &At) -> Option<Arc<str>> {
        at.member.clone().or(at.name.clone()).filter(|_| matches!(self.trace.value, Value::Panel(_)))
    }

    /// Returns the step's column or, if the step is a panel, the member that `at` names.
    pub fn column(self, at: &At) -> Option<&'a Arc<Column>> {
        match &self.trace.value {
            Value::Panel(panel) => panel.get(at.member.as_ref().or(at.name.as_ref())?),
            value => value.column(),
        }
    }
}

/// One cell of a result.
#[derive(Clone, Default)]
pub(super) struct At {
    pub name: Option<Arc<str>>,
    /// In a value with two indices, `member` is the first key and `name` is the second.
    pub member: Option<Arc<str>>,
    pub date: Option<Date>,
}

impl At {
    pub fn row_in(&self, column: &Column) -> Option<usize> {
        column.row(&if column.dates().is_some() { Scalar::Date(self.date?) } else { Scalar::Text(self.name.clone()?) })
    }

    pub fn on(&self, keys: &Keys, row: usize) -> Self {
        match keys.get(row) {
            Scalar::Text(name) => Self { name: Some(name), ..self.clone() },
            key => Self { date: key.date(), ..self.clone() },
        }
    }
}
