//! The syntax tree.

use std::ops::Range;
use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::functions::{Function, Kind};
use crate::number::Scale;

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub node: Node,
    pub args: Vec<Expr>,
    /// Counted from the start of the formula.
    pub range: Range<usize>,
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node && self.args == other.args
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    /// The digits as written and their scale.
    Number(Decimal, Scale),
    Date(Date),
    Text(String),
    Name(String),
    /// One column of the only argument.
    Field(String),
    Operator(Operator),
    Call(&'static Function),
    /// A column that evaluates the second argument at each row of the first. An optional third argument filters the
    /// rows.
    Each(Arc<Index>),
    /// The row that an enclosing index has reached.
    Bound(Arc<Index>),
    /// What the first argument has at the keys that follow.
    Item,
}

/// The `t` of `t in years`, and what it runs over.
#[derive(Debug)]
pub(crate) struct Index {
    pub name: String,
    pub rows: Expr,
}

impl PartialEq for Index {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Or,
    And,
    Not,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

impl Operator {
    pub const BINARY: [Self; 13] = {
        use Operator::*;
        [Or, And, Equal, Unequal, Less, AtMost, Greater, AtLeast, Add, Subtract, Multiply, Divide, Power]
    };

    pub fn sign(self) -> &'static str {
        match self {
            Self::Or => "or",
            Self::And => "and",
            Self::Not => "not",
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::Add => "+",
            Self::Subtract | Self::Negate => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Power => "^",
        }
    }

    pub fn precedence(self) -> Precedence {
        match self {
            Self::Or => Precedence::Or,
            Self::And => Precedence::And,
            Self::Not => Precedence::Not,
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply | Self::Divide => Precedence::Product,
            Self::Negate => Precedence::Sign,
            Self::Power => Precedence::Power,
            _ => Precedence::Comparison,
        }
    }

    /// Returns the lowest precedence that the operand at `index` may have without brackets. Parser and printers share
    /// it.
    pub fn operand(self, index: usize) -> Precedence {
        use Precedence::*;
        match (self.precedence(), index) {
            (Comparison, _) => Sum,
            (Power, 0) => Atom,
            (Power | Product, 1) => Sign,
            (Or, 1) => And,
            (And, 1) => Not,
            (Sum, 1) => Product,
            (same, _) => same,
        }
    }
}

pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(|letter: char| letter.is_alphabetic() || letter == '_')
        && text.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
        && !matches!(text, "and" | "or" | "not")
}

impl Expr {
    pub fn precedence(&self) -> Precedence {
        match self.node {
            Node::Operator(operator) => operator.precedence(),
            _ => Precedence::Atom,
        }
    }

    pub fn name(&self) -> Option<&str> {
        match &self.node {
            Node::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The unknown that this call solves for, which is no name of the profile.
    pub fn unknown(&self) -> Option<&str> {
        match self.node {
            Node::Call(function) if function.parameters[0].1 == Kind::Unknown => self.args[0].name(),
            _ => None,
        }
    }

    /// Each use of a name that the formula expects from outside, left to right.
    pub fn names(&self) -> Vec<(&str, &Range<usize>)> {
        let inner = self.args.iter().flat_map(Expr::names).filter(|(name, _)| Some(*name) != self.unknown());
        self.name().map(|name| (name, &self.range)).into_iter().chain(inner).collect()
    }

    pub fn is_call(&self, name: &str) -> bool {
        matches!(self.node, Node::Call(function) if function.name == name)
    }

    /// Whether it, or any part of it, passes a test.
    pub fn contains(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.args.iter().any(|arg| arg.contains(test))
    }

    pub fn has_index(&self) -> bool {
        self.contains(&|part| matches!(part.node, Node::Each(_)))
    }

    /// Whether it reads an index that is set outside it.
    pub fn reads_outer_index(&self) -> bool {
        self.reads_index_beyond(&mut Vec::new())
    }

    fn reads_index_beyond<'a>(&'a self, inner_indices: &mut Vec<&'a str>) -> bool {
        match &self.node {
            Node::Bound(index) => !inner_indices.contains(&index.name.as_str()),
            Node::Each(index) => {
                let in_rows = self.args[0].reads_index_beyond(inner_indices);
                inner_indices.push(&index.name);
                let inside = self.args[1..].iter().any(|arg| arg.reads_index_beyond(inner_indices));
                inner_indices.pop();
                in_rows || inside
            }
            _ => self.args.iter().any(|arg| arg.reads_index_beyond(inner_indices)),
        }
    }

    /// Returns the expression without the `require` calls around it.
    pub fn without_requirements(&self) -> &Self {
        if self.is_call("require") { self.args[0].without_requirements() } else { self }
    }

    pub(super) fn height(&self) -> usize {
        1 + self.args.iter().map(Self::height).max().unwrap_or(0)
    }

    pub fn size(&self) -> usize {
        1 + self.args.iter().map(Self::size).sum::<usize>()
    }
}
