//! How to show the result of a part of a formula, which has no declared unit of its own.

use super::{ColumnSpec, DataSpec, Profile};
use crate::formula::functions::Yields;
use crate::formula::{Expr, Node, Operator};
use crate::number::{Format, Scale, Unit};
use crate::support::limits::CHAIN_LENGTH;

impl Profile {
    /// The declared table that an expression is, however it was filtered on the way.
    pub fn table_under<'a>(&'a self, mut tree: &'a Expr) -> Option<&'a DataSpec> {
        for _ in 0..CHAIN_LENGTH {
            tree = match tree.name() {
                Some(name) if self.data.contains_key(name) => return self.data.get(name),
                Some(name) => &self.values.get(name)?.formulas().next()?.tree,
                None => tree.args.first()?,
            };
        }
        None
    }

    /// The declared column that `table.column` names.
    pub fn column<'a>(&'a self, tree: &'a Expr) -> Option<&'a ColumnSpec> {
        let Node::Field(field) = &tree.node else { return None };
        self.table_under(&tree.args[0])?.columns.get(field)
    }

    pub fn format_of(&self, tree: &Expr) -> Format {
        let of = |index: usize| self.format_of(&tree.args[index]);
        let number = || Format::new(Unit::Number).with_decimals(4);
        let is_plain =
            |format: &Format| matches!(format.unit, Unit::Number | Unit::Integer) && format.suffix.is_empty();
        match &tree.node {
            Node::Number(digits, Scale::Number) => number().with_decimals(digits.scale()),
            Node::Number(digits, Scale::BasisPoints) => Format::new(Unit::BasisPoints).with_decimals(digits.scale()),
            Node::Number(digits, _) => Format::new(Unit::Percent).with_decimals(digits.scale()),
            Node::Date(_) => Format::new(Unit::Date),
            Node::Text(_) => Format::new(Unit::Text),
            Node::Name(name) => {
                let value = self.values.get(name).map(|value| &value.format);
                value.or(self.data.get(name).map(|data| &data.format)).cloned().unwrap_or_else(number)
            }
            Node::Field(_) => self.column(tree).map_or_else(|| of(0), |column| column.format.clone()),
            Node::Operator(Operator::Negate) => of(0),
            Node::Operator(operator @ (Operator::Add | Operator::Subtract | Operator::Multiply | Operator::Divide)) => {
                let (left, right) = (of(0), of(1));
                let is_literal = |index: usize| matches!(tree.args[index].node, Node::Number(..));
                match operator {
                    Operator::Subtract if left.unit.is_date() && right.unit.is_date() => Format::new(Unit::Integer),
                    Operator::Divide
                        if left.unit == right.unit && !is_literal(1)
                            || is_plain(&left) && !is_plain(&right) && *operator == Operator::Divide =>
                    {
                        number()
                    }
                    Operator::Multiply if left.unit.is_rate() && !is_plain(&right) => right,
                    _ if is_plain(&left) && (!is_plain(&right) || is_literal(0) || left.unit == Unit::Integer) => right,
                    _ => left,
                }
            }
            Node::Operator(Operator::Power) => number(),
            Node::Operator(_) => Format::new(Unit::Integer),
            Node::Call(function) => match function.yields {
                Yields::Like(index) => of(index),
                Yields::Rate => Format::new(Unit::Percent),
                Yields::Number => number(),
                Yields::Integer => Format::new(Unit::Integer),
                Yields::Year => Format::new(Unit::Year),
                Yields::Date => Format::new(Unit::Date),
                Yields::Text => Format::new(Unit::Text),
            },
        }
    }
}
