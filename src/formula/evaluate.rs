//! Evaluating a tree, keeping every intermediate value.

use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::functions::{Fault, Kind, Reply, find_root};
use super::syntax::{Expr, Formula, Node};
use super::value::{Scalar, Value};
use super::{broadcast, operators};
use crate::diagnostic::{Outcome, Problems, Span, error, warning};
use crate::messages as m;
use crate::text::names::suggest;

/// Where a formula's names come from.
pub(crate) trait Scope {
    fn get(&mut self, name: &str) -> Outcome<Value>;

    /// Where the user set `name`, which is a better place for a fault than the formula.
    fn place(&self, _name: &str) -> Option<Span> {
        None
    }

    /// The same for the nearest thing under `name` that the user gave.
    fn origin(&self, name: &str) -> Option<Span> {
        self.place(name)
    }
}

/// What a step did that its result does not show.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Note {
    /// How many dates only one side had.
    Unpaired(usize),
    /// Values outside these bounds were dropped.
    Bounds(Decimal, Decimal),
    /// Nothing was observed between two dates of a window, in the named series of a panel.
    Hole(Option<Arc<str>>, Date, Date),
}

/// The value of each node, in the shape of the tree. A branch not taken is blank and has no arguments.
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
            let found = trace.notes.iter().filter_map(|note| {
                if let Note::Hole(member, before, after) = note { Some((member, before, after)) } else { None }
            });
            for (member, before, after) in found.take(MOST) {
                let series = step.names().first().map_or("", |(series, _)| series);
                let series = member.as_ref().map_or_else(|| series.into(), |member| format!("{series}: {member}"));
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

    /// The bounds outside which this step dropped values.
    pub fn bounds(&self) -> Option<(Decimal, Decimal)> {
        self.notes.iter().find_map(|note| if let Note::Bounds(low, high) = note { Some((*low, *high)) } else { None })
    }

    /// How many dates this step dropped because only one side had them.
    pub fn unpaired(&self) -> usize {
        self.notes.iter().map(|note| if let Note::Unpaired(count) = note { *count } else { 0 }).sum()
    }
}

impl Formula {
    /// `subject` names what is being computed, for messages.
    pub fn evaluate(&self, subject: &str, scope: &mut dyn Scope) -> Outcome<Trace> {
        Evaluator { place: &self.place, subject, scope, unknown: None }.trace(&self.tree)
    }
}

struct Evaluator<'a> {
    place: &'a Span,
    subject: &'a str,
    scope: &'a mut dyn Scope,
    /// The unknown being solved for, and the value being tried.
    unknown: Option<(&'a str, Decimal)>,
}

impl<'a> Evaluator<'a> {
    fn trace(&mut self, tree: &'a Expr) -> Outcome<Trace> {
        let mut notes = Vec::new();
        let (reply, args) = match &tree.node {
            Node::Number(digits, scale) => return Ok(Trace::leaf(scale.apply(*digits))),
            Node::Date(date) => return Ok(Trace::leaf(*date)),
            Node::Text(text) => return Ok(Trace::leaf(Scalar::Text(text.as_str().into()))),
            Node::Name(name) => return self.name(name, tree).map(Trace::leaf),
            Node::Field(name) => {
                let owner = self.trace(&tree.args[0])?;
                (field(&owner.value, name), vec![owner])
            }
            Node::Operator(operator) => {
                let (args, values) = self.arguments(&tree.args)?;
                (
                    broadcast::apply(&[Kind::Scalar; 2], &values, &mut notes, &|args| {
                        operators::apply(*operator, args)
                    }),
                    args,
                )
            }
            Node::Call(_) if tree.unknown().is_some() => return self.solve(tree),
            Node::Call(function) => {
                if function.is_choice()
                    && let Some(chosen) = self.choose(tree)?
                {
                    return Ok(chosen);
                }
                let (args, values) = self.arguments(&tree.args)?;
                let kinds: Vec<Kind> = function.parameters.iter().map(|(_, kind)| *kind).collect();
                (broadcast::apply(&kinds, &values, &mut notes, &function.run), args)
            }
        };
        Ok(Trace { value: reply.map_err(|fault| self.report(fault, tree))?, args, notes })
    }

    fn name(&mut self, name: &str, tree: &Expr) -> Outcome<Value> {
        match self.unknown {
            Some((unknown, tried)) if unknown == name => Ok(tried.into()),
            _ => self.scope.get(name).map_err(|problems| problems.at(&self.place.part(tree.range.clone()))),
        }
    }

    /// Evaluates every argument even if one fails, so that all that is missing is reported at once.
    fn arguments(&mut self, trees: &'a [Expr]) -> Outcome<(Vec<Trace>, Vec<Value>)> {
        let traces = Problems::gather(trees.iter().map(|tree| self.trace(tree)))?;
        let values = traces.iter().map(|trace| trace.value.clone()).collect();
        Ok((traces, values))
    }

    /// With a single condition only the branch taken is evaluated, so the other needs no data.
    fn choose(&mut self, tree: &'a Expr) -> Outcome<Option<Trace>> {
        let condition = self.trace(&tree.args[0])?;
        let Some(truth) = condition.value.number() else { return Ok(None) };
        let taken = if truth.is_zero() { 2 } else { 1 };
        let mut args = vec![condition, Trace::leaf(Scalar::Blank), Trace::leaf(Scalar::Blank)];
        args[taken] = self.trace(&tree.args[taken])?;
        Ok(Some(Trace { value: args[taken].value.clone(), args, notes: Vec::new() }))
    }

    /// `solve(x, expression, low, high)`. Searches do not nest, which keeps the work bounded.
    fn solve(&mut self, tree: &'a Expr) -> Outcome<Trace> {
        let (None, Some(unknown)) = (self.unknown, tree.unknown()) else {
            return Err(self.report(m::nested_solve().into(), tree));
        };
        let (bounds, values) = self.arguments(&tree.args[2..])?;
        let (Some(low), Some(high)) = (values[0].number(), values[1].number()) else {
            return Err(self.report(m::expected_kind(m::a_number(), m::something_else()).into(), tree));
        };
        let mut residual = |tried: Decimal| {
            self.unknown = Some((unknown, tried));
            let trace = self.trace(&tree.args[1]);
            self.unknown = None;
            let trace = trace?;
            match trace.value.number() {
                Some(number) => Ok((number, trace)),
                None => Err(self.report(m::expected_kind(m::a_number(), trace.value.describe()).into(), tree)),
            }
        };
        let Some(root) = find_root(low, high, |tried| Ok(residual(tried)?.0))? else {
            let fault = Fault::from(m::no_root(tree.args[2].to_string(), tree.args[3].to_string()));
            return Err(self.report(fault.hint(m::no_root_hint()), tree));
        };
        let args = [Trace::leaf(root), residual(root)?.1].into_iter().chain(bounds).collect();
        Ok(Trace { value: root.into(), args, notes: Vec::new() })
    }

    fn report(&self, fault: Fault, tree: &Expr) -> Problems {
        // A requirement says in its own words what is wrong with what the user gave.
        if matches!(tree.node, Node::Call(function) if function.name == "require") && fault.argument.is_none() {
            let given = tree.args[1].names().into_iter().find_map(|(name, _)| self.scope.origin(name));
            let place = given.unwrap_or_else(|| self.place.part(tree.args[1].range.clone()));
            return error(m::cannot_compute(self.subject, fault.message)).at(&place).hint(fault.hint);
        }
        let culprit = fault.argument.and_then(|index| tree.args.get(index)).unwrap_or(tree);
        // A fault that comes with a remedy lies in what the user gave, and not in the formula.
        let given = || {
            culprit.names().into_iter().find_map(|(name, _)| self.scope.place(name)).filter(|_| fault.hint.is_some())
        };
        let set_at = culprit.name().and_then(|name| self.scope.place(name)).or_else(given);
        let place = set_at.unwrap_or_else(|| self.place.part(culprit.range.clone()));
        let message = match (&tree.node, tree.args.first().and_then(Expr::name)) {
            (Node::Call(_), Some(series)) if tree.unknown().is_none() => {
                m::cannot_compute_from(self.subject, series, fault.message)
            }
            _ => m::cannot_compute(self.subject, fault.message),
        };
        error(message).in_step(&tree.to_string()).at(&place).hint(fault.hint)
    }
}

fn field(owner: &Value, name: &str) -> Reply {
    match owner {
        Value::Panel(panel) => match panel.get(name) {
            Some(column) => Ok(Value::Column(column.clone())),
            None => Err(Fault::from(m::no_such_column(name)).hint(suggest(name, panel.names()))),
        },
        Value::Column(column) if column.dates().is_none() => match column.row(&Scalar::Text(name.into())) {
            Some(row) => Ok(column.cells[row].clone().into()),
            None => Err(Fault::from(m::no_such_key(name)).hint(suggest(name, column.names()))),
        },
        other => Err(m::expected_kind(m::a_panel(), other.describe()).into()),
    }
}
