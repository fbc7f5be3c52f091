//! Evaluating a tree, keeping every intermediate value.

use rust_decimal::Decimal;

use super::binding::Binding;
use super::frame::{Formula, place_of};
use super::functions::{Fault, Kind, Reply, field, find_root, item, member};
use super::note::Note;
use super::scalar::Scalar;
use super::syntax::{Expr, Node};
use super::trace::Trace;
use super::value::Value;
use super::{broadcast, operators};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages as m;
use crate::text::names::fold;

/// Where a formula's names come from.
pub(crate) trait Scope {
    fn get(&mut self, name: &str) -> Outcome<Value>;

    /// Where the user set `name`, which is a better place for a fault than the formula.
    fn place(&self, _name: &str) -> Option<Span> {
        None
    }

    /// Where the user set the nearest value or data that `name` depends on.
    fn origin(&self, name: &str) -> Option<Span> {
        self.place(name)
    }

    /// Counts steps that an index is about to take, and gives the total of every formula in this scope.
    fn spend(&mut self, _steps: u64) -> u64 {
        0
    }
}

/// The inputs that a formula read can serve as a scope to evaluate it again.
impl Scope for &[(String, Value)] {
    fn get(&mut self, name: &str) -> Outcome<Value> {
        let found = self.iter().find(|(input, _)| input == name);
        found.map(|(_, value)| value.clone()).ok_or_else(|| error(m::unknown_value(name)))
    }
}

impl Formula {
    /// `subject` names what is being computed, for messages.
    pub fn evaluate(&self, subject: &str, scope: &mut dyn Scope) -> Outcome<Trace> {
        Evaluator { framing: &self.framing, ..Evaluator::new(&self.place, subject, scope) }.trace(&self.tree)
    }
}

impl Expr {
    /// Traces part of a formula at one row of each enclosing index, using the inputs that the formula read. Both
    /// branches are traced for a condition on numbers or one that varies by row. A step that cannot be computed is
    /// blank.
    pub fn trace_at_row(&self, mut inputs: &[(String, Value)], bound: &[Binding]) -> Trace {
        let nowhere = Span::file("");
        let mut evaluator = Evaluator { is_sketch: true, ..Evaluator::new(&nowhere, "", &mut inputs) };
        bound.iter().for_each(|binding| evaluator.bind(binding.clone()));
        evaluator.trace(self).unwrap_or_else(|_| Trace::leaf(Scalar::Blank))
    }
}

pub(super) struct Evaluator<'a> {
    place: &'a Span,
    framing: &'a [Span],
    subject: &'a str,
    pub scope: &'a mut dyn Scope,
    /// The indices and the unknown in scope, outermost first, each with a turn number that is unique to its current
    /// row.
    pub bound: Vec<(Binding, u64)>,
    pub turns: u64,
    pub steps: u64,
    is_sketch: bool,
}

impl<'a> Evaluator<'a> {
    fn new(place: &'a Span, subject: &'a str, scope: &'a mut dyn Scope) -> Self {
        Self { place, framing: &[], subject, scope, bound: Vec::new(), turns: 0, steps: 0, is_sketch: false }
    }

    pub fn bind(&mut self, binding: Binding) {
        self.turns += 1;
        self.bound.push((binding, self.turns));
    }

    /// The binding that a node stands for, if it is an index or an unknown.
    fn binding(&self, tree: &Expr) -> Option<&Binding> {
        self.bound.iter().map(|(binding, _)| binding).rfind(|binding| binding.is_named_by(tree))
    }

    fn trace(&mut self, tree: &Expr) -> Outcome<Trace> {
        match self.step(tree) {
            Err(_) if self.is_sketch => Ok(Trace::blank(tree)),
            outcome => outcome,
        }
    }

    fn step(&mut self, tree: &Expr) -> Outcome<Trace> {
        let mut notes = Vec::new();
        match &tree.node {
            _ if tree.args.is_empty() => return self.leaf(tree).map(Trace::leaf),
            Node::Each(_) => {
                let rows = self.trace(&tree.args[0])?;
                let value = self.run_index(tree, rows.value.clone(), &mut notes)?;
                return Ok(Trace { value, args: vec![rows], notes });
            }
            Node::Call(_) if tree.unknown().is_some() => return self.solve(tree),
            Node::Call(function) if function.is_if() => {
                if let Some(chosen) = self.trace_taken_branch(tree)? {
                    return Ok(chosen);
                }
            }
            _ => {}
        }
        // Every argument is evaluated even if one fails, so that all that is missing is reported at once.
        let tried: Vec<Outcome<Trace>> = tree.args.iter().map(|arg| self.trace(arg)).collect();
        if let [Err(problems), Ok(condition), Ok(refusal)] = &tried[..]
            && tree.is_call("require")
            && !problems.only_missing()
        {
            // If the value failed and its requirement is broken too, the requirement's message is the clearer one.
            let values = [Scalar::Blank.into(), condition.value.clone(), refusal.value.clone()];
            self.apply(tree, &values, &mut notes).map_err(|fault| self.report(fault, tree))?;
        }
        let args = Problems::gather(tried)?;
        let values: Vec<Value> = args.iter().map(|trace| trace.value.clone()).collect();
        match self.apply(tree, &values, &mut notes) {
            Ok(value) => Ok(Trace { value, args, notes }),
            Err(_) if self.is_sketch => Ok(Trace { args, ..Trace::leaf(Scalar::Blank) }),
            Err(fault) => Err(self.report(fault, tree)),
        }
    }

    pub fn leaf(&mut self, tree: &Expr) -> Outcome<Value> {
        match (&tree.node, self.binding(tree)) {
            (_, Some(binding)) => Ok(binding.value()),
            (Node::Number(digits, scale), _) => Ok(scale.apply(*digits).into()),
            (Node::Date(date), _) => Ok((*date).into()),
            (Node::Text(text), _) => Ok(Scalar::Text(text.as_str().into()).into()),
            (Node::Name(name), _) => self.scope.get(name).map_err(|problems| problems.at(&self.place_of(tree))),
            _ => Err(error(m::unknown_value(tree.to_string())).at(&self.place_of(tree))),
        }
    }

    /// A field, an item, an operator or a call, on the values of its arguments.
    pub fn apply(&self, tree: &Expr, values: &[Value], notes: &mut Vec<Note>) -> Reply {
        match &tree.node {
            Node::Field(name) => match self.binding(&tree.args[0]).and_then(|binding| binding.field(name)) {
                Some(reply) => reply,
                None => field(&values[0], name),
            },
            Node::Item => {
                let key = |(arg, value): (&Expr, &Value)| self.binding(arg).map_or_else(|| value.clone(), Binding::key);
                item(&values[0], &tree.args.iter().zip(values).skip(1).map(key).collect::<Vec<_>>())
            }
            Node::Operator(operator) => {
                broadcast::apply(&[Kind::Scalar; 2], values, notes, &|args| operators::apply(*operator, args))
            }
            Node::Call(function) => {
                if let Some(reply) = tree.is_call("lookup").then(|| member(&values[0], &values[1])).flatten() {
                    return reply;
                }
                if let Some(row) = self.binding(&tree.args[0]).filter(|_| function.name == "is_row") {
                    let name = values[1].scalar().map(|name| fold(&name.to_string()));
                    return Ok((row.row_name().map(|row_name| fold(&row_name)) == name).into());
                }
                let kinds: Vec<Kind> = function.parameters.iter().map(|(_, kind)| *kind).collect();
                broadcast::apply(&kinds, values, notes, &function.run)
            }
            _ => Err(m::unknown_value(tree.to_string()).into()),
        }
    }

    /// With a single condition only the branch taken is evaluated, so the other needs no data.
    fn trace_taken_branch(&mut self, tree: &Expr) -> Outcome<Option<Trace>> {
        let condition = self.trace(&tree.args[0])?;
        let Some(truth) = condition.value.number() else { return Ok(None) };
        let taken = if truth.is_zero() { 2 } else { 1 };
        let mut args = vec![condition, Trace::leaf(Scalar::Blank), Trace::leaf(Scalar::Blank)];
        args[taken] = self.trace(&tree.args[taken])?;
        if self.is_sketch
            && (tree.args[0].reads_outer_index() || !tree.args[0].contains(&|part| matches!(part.node, Node::Text(_))))
        {
            args[3 - taken] = self.trace(&tree.args[3 - taken])?;
        }
        Ok(Some(Trace { value: args[taken].value.clone(), args, notes: Vec::new() }))
    }

    fn solve(&mut self, tree: &Expr) -> Outcome<Trace> {
        self.refuse_nested_search(tree)?;
        let bounds = Problems::gather(tree.args[2..].iter().map(|bound| self.trace(bound)))?;
        let mut last = Trace::leaf(Scalar::Blank);
        let root = self.search(tree, [&bounds[0].value, &bounds[1].value], &mut |evaluator| {
            last = evaluator.trace(&tree.args[1])?;
            Ok(last.value.clone())
        })?;
        let args = [Trace::leaf(root), last].into_iter().chain(bounds).collect();
        Ok(Trace { value: root.into(), args, notes: Vec::new() })
    }

    /// Searches do not nest, which keeps the work bounded.
    pub fn refuse_nested_search(&self, tree: &Expr) -> Outcome<()> {
        let is_nested = self.bound.iter().any(|(binding, _)| binding.is_unknown());
        if is_nested { Err(self.report(m::nested_solve().into(), tree)) } else { Ok(()) }
    }

    /// Runs `solve(x, expression, low, high)`. `residual` evaluates the expression, and its last call is at the root.
    pub fn search(
        &mut self,
        tree: &Expr,
        bounds: [&Value; 2],
        residual: &mut dyn FnMut(&mut Self) -> Outcome<Value>,
    ) -> Outcome<Decimal> {
        let (Some(low), Some(high), Some(unknown)) = (bounds[0].number(), bounds[1].number(), tree.unknown()) else {
            return Err(self.report(m::expected_kind(m::a_number(), m::something_else()).into(), tree));
        };
        let mut at = |tried: Decimal| {
            self.bind(Binding::unknown(unknown, tried));
            let value = residual(self);
            self.bound.pop();
            let value = value?;
            value.number().ok_or_else(|| self.report(m::expected_kind(m::a_number(), value.describe()).into(), tree))
        };
        match find_root(low, high, &mut at)? {
            Some(root) => at(root).map(|_| root),
            None => {
                let fault = Fault::from(m::no_root(tree.args[2].to_string(), tree.args[3].to_string()));
                Err(self.report(fault.hint(m::no_root_hint()), tree))
            }
        }
    }

    fn place_of(&self, tree: &Expr) -> Span {
        place_of(self.place, self.framing, &tree.range)
    }

    pub fn report(&self, fault: Fault, tree: &Expr) -> Problems {
        let rows = self.bound.iter().rev().filter_map(|(binding, _)| binding.row_name());
        self.report_without_row(rows.fold(fault, |fault, row| fault.at_key(&row)), tree)
    }

    /// Reports a fault without naming the rows that the indices have reached.
    pub fn report_without_row(&self, fault: Fault, tree: &Expr) -> Problems {
        // A requirement says in its own words what is wrong with what the user gave.
        if tree.is_call("require") && fault.argument.is_none() {
            let names: Vec<&str> = tree.args[1].names().into_iter().map(|(name, _)| name).collect();
            let given = names.iter().find_map(|name| self.scope.origin(name));
            let place = given.unwrap_or_else(|| self.place_of(&tree.args[1]));
            return error(m::cannot_compute(self.subject, fault.message)).involving(&names).at(&place).hint(fault.hint);
        }
        let culprit = fault.argument.and_then(|index| tree.args.get(index)).unwrap_or(tree);
        // A fault that comes with a remedy lies in what the user gave, and not in the formula.
        let given = || {
            let is_theirs = fault.hint.is_some() && !matches!(tree.node, Node::Each(_));
            let involved = std::iter::once(culprit).chain(fault.rival.and_then(|index| tree.args.get(index)));
            involved.flat_map(Expr::names).find_map(|(name, _)| self.scope.place(name)).filter(|_| is_theirs)
        };
        let set_at = culprit.name().and_then(|name| self.scope.place(name)).or_else(given);
        let place = set_at.unwrap_or_else(|| self.place_of(culprit));
        let message = match (&tree.node, tree.args.first().and_then(Expr::name)) {
            (Node::Call(_) | Node::Item, Some(series)) if tree.unknown().is_none() && !tree.is_call("range") => {
                m::cannot_compute_from(self.subject, series, fault.message)
            }
            _ => m::cannot_compute(self.subject, fault.message),
        };
        let names: Vec<&str> = tree.names().into_iter().map(|(name, _)| name).collect();
        error(message).in_step(&tree.to_string()).involving(&names).at(&place).hint(fault.hint)
    }
}
