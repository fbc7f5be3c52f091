//! Printing a tree back, with the brackets that it needs. Manifests hold hashes of this form, so it never changes.

use std::fmt;

use super::functions::{Function, Kind};
use super::syntax::{Expr, Node, Operator, Precedence};
use crate::number::Scale;

fn joined<'a>(args: impl IntoIterator<Item = &'a Expr>) -> String {
    args.into_iter().map(Expr::to_string).collect::<Vec<_>>().join(", ")
}

impl Expr {
    fn write(&self, out: &mut fmt::Formatter<'_>, least: Precedence) -> fmt::Result {
        if self.precedence() < least { write!(out, "({self})") } else { write!(out, "{self}") }
    }

    /// The `a in assets where …` of an index.
    fn heading(&self) -> Option<String> {
        let Node::Each(index) = &self.node else { return None };
        let condition = self.args.get(2).map(|condition| format!(" where {condition}")).unwrap_or_default();
        Some(format!("{} in {}{condition}", index.name, self.args[0]))
    }

    /// The arguments of a call, with the index written once if every column runs over the same one.
    fn arguments(&self, function: &Function) -> String {
        let is_column = |index: usize| function.parameters[index].1 == Kind::Column;
        let shared = self.args[0].heading().filter(|first| {
            let mut columns = self.args.iter().enumerate().filter(|(index, _)| is_column(*index));
            function.takes_index() && columns.all(|(_, arg)| arg.heading().as_ref() == Some(first))
        });
        match shared {
            Some(heading) => {
                let bodies =
                    self.args.iter().enumerate().map(|(at, arg)| if is_column(at) { &arg.args[1] } else { arg });
                format!("{heading}, {}", joined(bodies))
            }
            None => joined(&self.args),
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.node {
            Node::Number(digits, Scale::Percent) => write!(out, "{digits}%"),
            Node::Number(digits, Scale::BasisPoints) => write!(out, "{digits}bp"),
            Node::Number(digits, _) => write!(out, "{digits}"),
            Node::Date(date) => write!(out, "{date}"),
            Node::Text(text) => write!(out, "\"{}\"", text.replace('"', "\"\"")),
            Node::Name(name) => write!(out, "{name}"),
            Node::Bound(index) => write!(out, "{}", index.name),
            Node::Field(field) => {
                self.args[0].write(out, Precedence::Atom)?;
                write!(out, ".{field}")
            }
            Node::Item => {
                self.args[0].write(out, Precedence::Atom)?;
                write!(out, "[{}]", joined(&self.args[1..]))
            }
            Node::Operator(operator) => {
                if let [left, _] = &self.args[..] {
                    left.write(out, operator.operand(0))?;
                    write!(out, " ")?;
                }
                write!(out, "{}{}", operator.sign(), if *operator == Operator::Negate { "" } else { " " })?;
                self.args[self.args.len() - 1].write(out, operator.operand(self.args.len() - 1))
            }
            Node::Each(_) => write!(out, "each({}, {})", self.heading().unwrap_or_default(), self.args[1]),
            Node::Call(function) => write!(out, "{}({})", function.name, self.arguments(function)),
        }
    }
}
