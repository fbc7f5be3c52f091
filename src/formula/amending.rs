//! Formulas that are made from another: one that builds on it, and one with some of its rows typed.

use std::ops::Range;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::frame::Formula;
use super::scalar::Scalar;
use super::syntax::{Expr, Index, Node, Operator};
use super::{functions, parser};
use crate::diagnostic::{Outcome, Span};
use crate::number::Scale;

/// In a formula that replaces a value's rule, the name of that rule.
pub(crate) const STANDARD: &str = "standard";

/// A number that stands in for one row of a value with an index.
#[derive(Clone, Debug)]
pub(crate) struct TypedRow {
    /// The row's name under each index, outermost first.
    pub keys: Vec<String>,
    pub number: Decimal,
    pub place: Span,
}

impl PartialEq for TypedRow {
    fn eq(&self, other: &Self) -> bool {
        self.keys == other.keys && self.number == other.number
    }
}

fn leaf(node: Node) -> Expr {
    Expr { node, args: Vec::new(), range: 0..0 }
}

impl Scalar {
    /// Returns the tree of a formula that is just this value.
    pub fn as_tree(&self, is_rate: bool) -> Expr {
        let number = |number: Decimal| {
            let percent = number.checked_mul(Decimal::ONE_HUNDRED).filter(|_| is_rate);
            match percent.map(|percent| percent.round_dp(number.scale().saturating_sub(2))) {
                Some(digits) => leaf(Node::Number(digits, Scale::Percent)),
                None => leaf(Node::Number(number, Scale::Number)),
            }
        };
        match self {
            Self::Number(value) if *value < Decimal::ZERO => {
                Expr { args: vec![number(value.abs())], ..leaf(Node::Operator(Operator::Negate)) }
            }
            Self::Number(value) => number(*value),
            Self::Date(date) => leaf(Node::Date(*date)),
            other => leaf(Node::Text(other.to_string())),
        }
    }
}

impl Expr {
    /// The same tree with every part placed at `range`, since it was written in another text.
    fn placed_at(&self, range: &Range<usize>) -> Self {
        let args = self.args.iter().map(|arg| arg.placed_at(range)).collect();
        Self { node: self.node.clone(), args, range: range.clone() }
    }

    /// Returns the tree with `other` in place of each use of `name`.
    pub fn with_name_replaced(&self, name: &str, other: &Self) -> Self {
        if self.name() == Some(name) {
            return other.placed_at(&self.range);
        }
        Self { args: self.args.iter().map(|arg| arg.with_name_replaced(name, other)).collect(), ..self.clone() }
    }

    /// Returns the part of the tree that is computed at one row of each of its first `count` indices.
    pub fn under_indices(&self, count: usize) -> &Self {
        let core = self.without_requirements();
        match (&core.node, count) {
            (Node::Each(_), 1..) => core.args[1].under_indices(count - 1),
            _ => core,
        }
    }

    /// The rule that the rows which are not typed follow.
    pub fn without_typed_rows(&self) -> Self {
        match &self.args[..] {
            [condition, _, rule] if self.is_call("if") && condition.contains(&|part| part.is_call("is_row")) => {
                rule.without_typed_rows()
            }
            args if self.is_call("require") || matches!(self.node, Node::Each(_)) => {
                Self { args: args.iter().map(Self::without_typed_rows).collect(), ..self.clone() }
            }
            _ => self.clone(),
        }
    }

    /// The indices that it runs over, outermost first.
    pub fn indices(&self) -> Vec<&Arc<Index>> {
        let core = self.without_requirements();
        let Node::Each(index) = &core.node else { return Vec::new() };
        std::iter::once(index).chain(core.args[1].indices()).collect()
    }

    /// Returns the tree with `typed` giving the value at each of `rows`. `ahead` counts the indices not yet entered.
    fn with_rows(
        &self,
        all: &[&Arc<Index>],
        ahead: usize,
        rows: &[TypedRow],
        typed: &dyn Fn(&TypedRow) -> Expr,
    ) -> Self {
        let mut tree = self.clone();
        match &self.node {
            _ if ahead == 0 => {
                let call = |name: &str, args| Expr { args, ..leaf(Node::Call(functions::named(name))) };
                let is_at = |(index, key): (&&Arc<Index>, &String)| {
                    call("is_row", vec![leaf(Node::Bound((*index).clone())), leaf(Node::Text(key.clone()))])
                };
                let both = |one, other| Expr { args: vec![one, other], ..leaf(Node::Operator(Operator::And)) };
                for row in rows.iter().rev() {
                    let Some(condition) = all.iter().zip(&row.keys).map(is_at).reduce(both) else { continue };
                    let [condition, then] = [condition, typed(row)].map(|part| part.placed_at(&self.range));
                    tree = Expr { range: self.range.clone(), ..call("if", vec![condition, then, tree]) };
                }
            }
            Node::Each(index) if **index == **all[all.len() - ahead] => {
                tree.args[1] = self.args[1].with_rows(all, ahead - 1, rows, typed);
            }
            // A typed row passes its checks, which would otherwise ask for the data that typing the row avoids.
            _ if self.is_call("require") => {
                let holds = |_: &TypedRow| leaf(Node::Number(Decimal::ONE, Scale::Number));
                tree.args[0] = self.args[0].with_rows(all, ahead, rows, typed);
                tree.args[1] = self.args[1].with_rows(all, ahead, rows, &holds);
            }
            _ => {}
        }
        tree
    }
}

impl Formula {
    /// Replaces the name `standard` with the tree of the value's own rule. `indices` is how many indices the value has.
    pub fn with_standard(&self, standard: &Expr, indices: usize) -> Outcome<Self> {
        // A formula that runs over the value's indices needs the rule's body at the current row, not its whole column.
        let runs_over_them =
            standard.indices().iter().zip(self.tree.indices()).take(indices).any(|(one, other)| *one == other);
        let tree = self
            .tree
            .with_name_replaced(STANDARD, if runs_over_them { standard.under_indices(indices) } else { standard });
        parser::check_size(&tree, &self.place)?;
        Ok(self.with_tree(tree))
    }

    /// Returns the formula with these rows typed, so that they need no data, or `None` if their keys do not fit its
    /// indices.
    pub fn with_typed_rows(&self, rows: &[TypedRow], is_rate: bool) -> Option<Self> {
        let (indices, count) = (self.tree.indices(), rows.first()?.keys.len());
        let typed = |row: &TypedRow| Scalar::Number(row.number).as_tree(is_rate);
        (indices.len() == count).then(|| self.with_tree(self.tree.with_rows(&indices, count, rows, &typed)))
    }
}
