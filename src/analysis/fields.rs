//! The columns of tables that a value rests on, as inputs that can be moved.

use std::sync::Arc;

use rust_decimal::Decimal;

use crate::engine::Calculation;
use crate::formula::{Expr, Node, Panel, Scalar, Value};
use crate::profile::ColumnSpec;

#[derive(Clone, Copy)]
pub(super) struct TableField<'a> {
    pub table: &'a str,
    pub name: &'a str,
    pub spec: &'a ColumnSpec,
}

impl TableField<'_> {
    /// The table with each of this column's numbers changed by its row, unless a change fails.
    pub fn changed(&self, table: &Value, change: &dyn Fn(usize, Decimal) -> Option<Decimal>) -> Option<Value> {
        let Value::Panel(panel) = table else { return None };
        let mut panel = Panel::clone(panel);
        let (_, column) = panel.columns.iter_mut().find(|(name, _)| **name == *self.name)?;
        let cell = |(row, cell): (usize, &Scalar)| {
            cell.number().map_or(Some(cell.clone()), |number| change(row, number).map(Scalar::Number))
        };
        *column = Arc::new(column.with_cells(column.cells.iter().enumerate().map(cell).collect::<Option<_>>()?));
        Some(panel.into())
    }
}

/// The columns of measurements that `name` rests on, in tables whose rows are not hidden.
pub(super) fn fields_under<'a>(calculation: &'a Calculation, name: &str) -> Vec<TableField<'a>> {
    let (profile, under) = (calculation.profile(), calculation.also_computing(name).rests_on(name));
    let formulas: Vec<_> = under.iter().filter_map(|name| calculation.rule(name)?.formula().cloned()).collect();
    let tables =
        profile.data.values().filter(|table| under.contains(&table.name) && !calculation.study.hides_rows(&table.name));
    let fields = tables.flat_map(|table| {
        let measured = table.columns.iter().filter(|(name, spec)| {
            spec.format.unit.is_numeric() && !spec.format.unit.is_whole() && !spec.exact && !table.key.contains(name)
        });
        measured.map(|(name, spec)| TableField { table: &table.name, name, spec })
    });
    let is_read = |field: &TableField<'_>| {
        let is_it = |part: &Expr| {
            matches!(part.node, Node::Field(_))
                && profile.column(part).is_some_and(|column| std::ptr::eq(column, field.spec))
        };
        formulas.iter().any(|formula| formula.tree.contains(&is_it))
    };
    fields.filter(is_read).collect()
}
