//! How to show the result of a part of a formula, which has no declared unit of its own.

use super::{ColumnSpec, DataSpec, Profile};
use crate::formula::functions::Yields;
use crate::formula::{Expr, Node, Operator};
use crate::number::{Format, Scale, Unit};
use crate::support::limits::CHAIN_LENGTH;

impl Profile {
    /// Finds the declared table that an expression comes from, through any filters and named values.
    pub fn table_under<'a>(&'a self, mut tree: &'a Expr) -> Option<&'a DataSpec> {
        for _ in 0..CHAIN_LENGTH {
            tree = match tree.name() {
                Some(name) if self.data.contains_key(name) => return self.data.get(name),
                Some(name) => &self.values.get(name)?.formulas().next()?.tree,
                None => match &tree.node {
                    Node::Bound(index) => &index.rows,
                    _ => tree.args.first()?,
                },
            };
        }
        None
    }

    /// The declared column that `table.column` names.
    pub fn column<'a>(&'a self, tree: &'a Expr) -> Option<&'a ColumnSpec> {
        let Node::Field(field) = &tree.node else { return None };
        self.table_under(&tree.args[0])?.columns.get(field)
    }

    /// What each row of an index is, in a word or two.
    pub fn row_label(&self, rows: &Expr) -> String {
        let table = || {
            let table = self.table_under(rows).filter(|_| !rows.is_call("range"))?;
            let keys: Vec<&str> = table.key.iter().filter_map(|key| Some(&*table.columns.get(key)?.label)).collect();
            let words =
                keys.iter().enumerate().map(|(at, key)| if at == 0 { (*key).into() } else { key.to_lowercase() });
            table.per.clone().or(Some(words.collect::<Vec<String>>().join(" e ")).filter(|words| !words.is_empty()))
        };
        let source = if rows.is_call("distinct") || rows.is_call("keys") { &rows.args[0] } else { rows };
        let is_year = |end: &Expr| {
            let is_written =
                matches!(end.node, Node::Number(digits, _) if (1900.into()..2300.into()).contains(&digits));
            is_written || self.format_of(end).unit == Unit::Year
        };
        (self.column(source).filter(|_| !rows.is_call("keys")).map(|column| column.label.clone()))
            .or_else(|| self.values.get(source.name()?)?.per.clone())
            .or_else(|| (rows.is_call("range") && rows.args.iter().all(is_year)).then(|| "Ano".into()))
            .or_else(table)
            .unwrap_or_else(|| "Item".into())
    }

    /// Gives a `per` to each value with an index that declares none.
    pub(super) fn name_rows(&mut self) {
        for position in 0..self.values.len() {
            let value = &self.values[position];
            let mut tree = value.formulas().next().map(|formula| formula.tree.without_requirements());
            for _ in 1..value.frame.indices() {
                tree = tree.and_then(|outer| outer.args.get(1));
            }
            let indexed = tree.filter(|tree| value.per.is_none() && matches!(tree.node, Node::Each(_)));
            if let Some(label) = indexed.map(|tree| self.row_label(&tree.args[0])) {
                self.values[position].per = Some(label);
            }
        }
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
            Node::Operator(Operator::Negate) | Node::Item => of(0),
            Node::Each(_) => of(1),
            Node::Bound(index) => match self.format_of(&index.rows) {
                _ if index.rows.is_call("range") && self.row_label(&index.rows) == "Ano" => Format::new(Unit::Year),
                format => format,
            },
            Node::Operator(operator @ (Operator::Add | Operator::Subtract | Operator::Multiply | Operator::Divide)) => {
                let (left, right) = (of(0), of(1));
                let is_literal = |index: usize| matches!(tree.args[index].node, Node::Number(..));
                match operator {
                    Operator::Subtract if left.unit.is_date() && right.unit.is_date() => Format::new(Unit::Integer),
                    Operator::Divide
                        if left.unit == right.unit && !is_literal(1) || is_plain(&left) && !is_plain(&right) =>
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
