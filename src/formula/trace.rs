//! What evaluating a tree leaves: each step's value, and what it did on the way.

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::note::Note;
use super::scalar::Scalar;
use super::syntax::{Expr, Node};
use super::value::Value;
use crate::diagnostic::{Problems, warning};
use crate::messages as m;

/// The value of each node, in the shape of the tree. A branch not taken is blank and has no arguments. An index
/// has only the trace of its rows: [`Expr::trace_at_row`] gives that of its body at any of them.
#[derive(Clone, Debug)]
pub(crate) struct Trace {
    pub value: Value,
    pub args: Vec<Trace>,
    pub notes: Vec<Note>,
}

impl Trace {
    pub fn leaf(value: impl Into<Value>) -> Self {
        Self { value: value.into(), args: Vec::new(), notes: Vec::new() }
    }

    /// The shape of a tree, with no value anywhere.
    pub(super) fn blank(tree: &Expr) -> Self {
        let traced = if matches!(tree.node, Node::Each(_)) { 1 } else { tree.args.len() };
        Self { args: tree.args[..traced].iter().map(Self::blank).collect(), ..Self::leaf(Scalar::Blank) }
    }

    pub fn is_skipped(&self) -> bool {
        self.args.is_empty() && self.value == Value::Scalar(Scalar::Blank)
    }

    /// Each evaluated node with its expression, innermost first.
    pub fn steps<'a>(&'a self, tree: &'a Expr) -> Vec<(&'a Expr, &'a Trace)> {
        let inner = self.args.iter().zip(&tree.args).flat_map(|(trace, tree)| trace.steps(tree));
        inner.chain((!self.is_skipped()).then_some((tree, self))).collect()
    }

    /// A warning for each of the first holes in each window.
    pub fn holes(&self, tree: &Expr) -> Problems {
        const MOST: usize = 3;
        let mut warnings = Problems::default();
        for (step, trace) in self.steps(tree) {
            let found = trace.notes.iter().filter_map(|note| match note {
                Note::Hole(member, before, after) => Some((step.series_name(member.as_deref()), before, after)),
                Note::HoleWithin(series, before, after) => Some((series.to_string(), before, after)),
                _ => None,
            });
            for (series, before, after) in found.take(MOST) {
                warnings.add(warning(m::hole_in_window(series, before, after)).hint(m::hole_hint()));
            }
        }
        warnings
    }

    /// The two dates, if this step is a window.
    pub fn window(&self, tree: &Expr) -> Option<(Date, Date)> {
        match tree.node {
            Node::Call(function) if function.name == "window" => {
                Some((self.args[1].value.date()?, self.args[2].value.date()?))
            }
            _ => None,
        }
    }

    /// Returns the two dates of a window or, if this step is an index, the span of all its windows.
    pub fn span(&self, tree: &Expr) -> Option<(Date, Date)> {
        let within = |note: &Note| if let Note::Windows(from, to) = note { Some((*from, *to)) } else { None };
        self.window(tree).or_else(|| self.notes.iter().find_map(within))
    }

    /// The bounds outside which this step dropped values.
    pub fn bounds(&self) -> Option<(Decimal, Decimal)> {
        self.notes.iter().find_map(|note| if let Note::Bounds(low, high) = note { Some((*low, *high)) } else { None })
    }

    /// How many dates this step dropped because only one side had them.
    pub fn unpaired(&self) -> usize {
        self.notes.iter().map(|note| if let Note::Unpaired(count) = note { *count } else { 0 }).sum()
    }
}

impl Expr {
    /// The series that a window is taken of, for a message.
    pub(super) fn series_name(&self, member: Option<&str>) -> String {
        let series = self.names().first().map_or("", |(series, _)| series);
        member.map_or_else(|| series.into(), |member| format!("{series}: {member}"))
    }
}
