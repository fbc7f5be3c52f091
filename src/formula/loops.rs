//! Running an index over its rows. No trace is kept, and a step is done again only when an index that it reads moves.

use std::sync::Arc;

use super::binding::Binding;
use super::column::{Column, Keys, Panel};
use super::evaluate::Evaluator;
use super::functions::Fault;
use super::note::Note;
use super::operators;
use super::scalar::Scalar;
use super::syntax::{Expr, Node};
use super::value::Value;
use crate::diagnostic::Outcome;
use crate::messages as m;
use crate::support::limits::{CALCULATION_STEPS, FORMULA_STEPS, INDEXED_CELLS};

/// What a step on a whole column costs for each of its cells.
const STEPS_PER_CELL: usize = 4;
/// The most holes that are remembered across all the windows under one index.
const MOST_HOLES: usize = 3;

/// A node, with what it last gave.
struct CachedStep<'t> {
    tree: &'t Expr,
    args: Vec<CachedStep<'t>>,
    /// A bit for each binding that it reads, the outermost lowest.
    reads: u128,
    /// The cached value, with the turn of the innermost binding that the node reads.
    kept: Option<(u64, Value)>,
    /// For `row.field`: the column, and the table that it was found in.
    column: Option<(Arc<Column>, Value)>,
}

impl<'t> CachedStep<'t> {
    /// `reach` has the bindings around the node, outermost first.
    fn of(tree: &'t Expr, reach: &mut Vec<Binding>) -> Self {
        let bound_here = match &tree.node {
            Node::Each(index) => Some((1..tree.args.len(), Binding::new(index, Scalar::Blank.into(), 0))),
            _ => tree.unknown().map(|name| (0..2, Binding::unknown(name, Default::default()))),
        };
        let mut args = Vec::new();
        for (position, arg) in tree.args.iter().enumerate() {
            let outer = reach.len();
            reach.extend(
                bound_here.iter().filter(|(inside, _)| inside.contains(&position)).map(|(_, binding)| binding.clone()),
            );
            args.push(Self::of(arg, reach));
            reach.truncate(outer);
        }
        let named = reach.iter().rposition(|binding| binding.is_named_by(tree)).map_or(0, |slot| 1 << slot);
        let reads = args.iter().fold(named, |reads, arg| reads | arg.reads) & ((1 << reach.len()) - 1);
        Self { tree, args, reads, kept: None, column: None }
    }

    /// Returns how many of the outermost bindings determine the node's value.
    fn level(&self) -> usize {
        (u128::BITS - self.reads.leading_zeros()) as usize
    }

    fn is_index(&self) -> bool {
        matches!(self.tree.node, Node::Bound(_)) && self.reads != 0
    }

    /// Counts the nodes, leaving out the bodies of inner indices, which count their own.
    fn size(&self) -> usize {
        let counted = if matches!(self.tree.node, Node::Each(_)) { &self.args[..1] } else { &self.args[..] };
        1 + counted.iter().map(Self::size).sum::<usize>()
    }
}

fn cells(values: &[Value]) -> usize {
    values.iter().map(Value::cell_count).sum()
}

/// Keeps, from one step's notes, only those that hold for the index as a whole: its holes and its windows.
fn keep_index_notes(tree: &Expr, values: &[Value], step_notes: Vec<Note>, notes: &mut Vec<Note>) {
    for note in step_notes {
        let holes = notes.iter().filter(|note| matches!(note, Note::HoleWithin(..))).count();
        if let Note::Hole(member, before, after) = note {
            let hole = Note::HoleWithin(tree.series_name(member.as_deref()).into(), before, after);
            notes.extend((holes < MOST_HOLES && !notes.contains(&hole)).then_some(hole));
        }
    }
    if let (true, [_, from, to]) = (tree.is_call("window"), values)
        && let (Some(from), Some(to)) = (from.date(), to.date())
    {
        match notes.iter_mut().find(|note| matches!(note, Note::Windows(..))) {
            Some(Note::Windows(first, last)) => (*first, *last) = (from.min(*first), to.max(*last)),
            _ => notes.push(Note::Windows(from, to)),
        }
    }
}

impl Evaluator<'_> {
    /// The column, or the panel, that an index makes of these rows.
    pub(super) fn run_index(&mut self, tree: &Expr, rows: Value, notes: &mut Vec<Note>) -> Outcome<Value> {
        if tree.args[0].is_call("range") && self.bound.is_empty() && rows.cell_count() == 0 {
            return Err(self.report(Fault::from(m::range_backwards()).at_argument(0), tree));
        }
        let mut reach = self.bound.iter().map(|(binding, _)| binding.clone()).collect();
        self.run_over_rows(&mut CachedStep::of(tree, &mut reach), rows, notes)
    }

    /// How many times a step runs, if no condition skips it.
    fn repeats(&self, step: &CachedStep<'_>) -> u64 {
        self.bound[..step.level()]
            .iter()
            .fold(1, |count, (binding, _)| count.saturating_mul(binding.row_count() as u64))
    }

    /// Counts steps, and fails as soon as it can foresee that the limit will be passed.
    fn count_steps(&mut self, step: &CachedStep<'_>, count: usize) -> Outcome<()> {
        self.steps += count as u64;
        let foreseen = self.repeats(step).saturating_mul(count as u64).max(self.steps);
        let message = match self.scope.spend(count as u64) {
            _ if foreseen > FORMULA_STEPS => m::too_many_steps(FORMULA_STEPS / 1_000_000),
            all if all > CALCULATION_STEPS => m::too_many_steps_in_all(CALCULATION_STEPS / 1_000_000),
            _ => return Ok(()),
        };
        Err(self.report_without_row(Fault::from(message).hint(m::too_many_steps_hint()), step.tree))
    }

    fn run_over_rows(&mut self, step: &mut CachedStep<'_>, rows: Value, notes: &mut Vec<Note>) -> Outcome<Value> {
        let (Node::Each(index), Some(keys)) = (&step.tree.node, rows.rows()) else {
            return Err(
                self.report(Fault::from(m::expected_kind(m::some_rows(), rows.describe())).at_argument(0), step.tree)
            );
        };
        self.count_steps(step, keys.len() * step.args[1..].iter().map(CachedStep::size).sum::<usize>())?;
        let (mut filtered, is_outermost) = (rows.filtered_rows(), self.bound.is_empty());
        self.bind(Binding::new(index, rows, 0));
        let found = self.each_row(step, keys.len(), notes);
        self.bound.pop();
        let (kept, values) = found?;
        if is_outermost && let Keys::Names(names) = &keys {
            filtered
                .extend((0..names.len()).filter(|row| kept.binary_search(row).is_err()).map(|row| names[row].clone()));
        }
        let keys = if kept.len() == keys.len() { keys } else { keys.pick(&kept) };
        if values.iter().all(|value| value.scalar().is_some()) {
            let cells = values.iter().filter_map(Value::scalar).cloned().collect();
            return Ok(Column { keys, cells, filtered }.into());
        }
        // A named column that no inner index made nearly always means that an index was forgotten, so it is refused.
        let is_nested = matches!(step.tree.args[1].node, Node::Each(_));
        let member = |(row, value): (usize, &Value)| {
            let column = value.column().filter(|column| is_nested || column.dates().is_some());
            column.map(|column| (keys.show(row).into(), column.clone())).ok_or_else(|| value.describe())
        };
        match values.iter().enumerate().map(member).collect() {
            Ok(columns) => Ok(Panel { columns, filtered }.into()),
            Err(found) => {
                let fault = Fault::from(m::row_gives_more(&index.name, found)).hint(m::pick_its_row(&index.name));
                Err(self.report(fault.at_argument(1), step.tree))
            }
        }
    }

    /// The rows of the innermost binding that meet the condition, and the body at each.
    fn each_row(
        &mut self,
        step: &mut CachedStep<'_>,
        count: usize,
        notes: &mut Vec<Note>,
    ) -> Outcome<(Vec<usize>, Vec<Value>)> {
        let (mut kept, mut values, mut held, slot) = (Vec::new(), Vec::new(), 0, self.bound.len() - 1);
        for row in 0..count {
            self.turns += 1;
            (self.bound[slot].0.row, self.bound[slot].1) = (row, self.turns);
            if let Some(condition) = step.args.get_mut(2) {
                let value = self.run(condition, notes)?;
                let wrong = || Fault::from(m::expected_kind(m::a_number(), value.describe())).at_argument(2);
                if value.number().ok_or_else(|| self.report(wrong(), step.tree))?.is_zero() {
                    continue;
                }
            }
            let value = self.run(&mut step.args[1], notes)?;
            if let Value::Column(column) = &value {
                held += column.len();
                if held.max(column.len() * count) > INDEXED_CELLS {
                    let fault = Fault::from(m::too_many_indexed_cells(INDEXED_CELLS / 1_000_000));
                    return Err(self.report_without_row(fault.hint(m::too_many_steps_hint()), step.tree));
                }
            }
            kept.push(row);
            values.push(value);
        }
        Ok((kept, values))
    }

    fn run(&mut self, step: &mut CachedStep<'_>, notes: &mut Vec<Note>) -> Outcome<Value> {
        let level = step.level();
        if level == self.bound.len() {
            return self.compute(step, notes);
        }
        let turn = level.checked_sub(1).map_or(0, |slot| self.bound[slot].1);
        match &step.kept {
            Some((then, value)) if *then == turn => Ok(value.clone()),
            _ => self.compute(step, notes).inspect(|value| step.kept = Some((turn, value.clone()))),
        }
    }

    fn compute(&mut self, step: &mut CachedStep<'_>, notes: &mut Vec<Note>) -> Outcome<Value> {
        let tree = step.tree;
        match (&tree.node, &mut step.args[..]) {
            (_, []) => return self.leaf(tree),
            (Node::Operator(operator), [left, right]) => {
                let values = [self.run(left, notes)?, self.run(right, notes)?];
                return match operators::apply_to_numbers(*operator, &values) {
                    Some(number) => Ok(number.into()),
                    None => self.apply_counting(step, &values, notes),
                };
            }
            (Node::Field(name), [row]) if row.is_index() => {
                let binding = &self.bound[row.level() - 1].0;
                if !step.column.as_ref().is_some_and(|(_, table)| table.is_identical(&binding.rows)) {
                    let found = binding.column(name).and_then(|found| found.ok()?.column().cloned());
                    step.column = found.map(|column| (column, binding.rows.clone()));
                }
                if let Some(cell) = step.column.as_ref().and_then(|(column, _)| column.cells.get(binding.row)) {
                    return Ok(cell.clone().into());
                }
            }
            (Node::Item, [owner, row]) if row.is_index() => {
                let (owner, binding) = (self.run(owner, notes)?, &self.bound[row.level() - 1].0);
                if let (Value::Column(column), Some(keys)) = (&owner, binding.table_keys())
                    && column.keys.is_identical(keys)
                {
                    return Ok(column.cells[binding.row].clone().into());
                }
                let values = [owner, binding.key()];
                return self.apply_counting(step, &values, notes);
            }
            (Node::Each(_), [rows, ..]) => {
                let rows = self.run(rows, notes)?;
                return self.run_over_rows(step, rows, notes);
            }
            (Node::Call(_), [_, residual, low, high]) if tree.unknown().is_some() => {
                self.refuse_nested_search(tree)?;
                let bounds = [self.run(low, notes)?, self.run(high, notes)?];
                let mut at_trial = |evaluator: &mut Self| {
                    evaluator.count_steps(residual, residual.size())?;
                    evaluator.run(residual, notes)
                };
                return self.search(tree, [&bounds[0], &bounds[1]], &mut at_trial).map(Value::from);
            }
            (Node::Call(function), [condition, then, otherwise]) if function.is_if() => {
                if let Some(truth) = self.run(condition, notes)?.number() {
                    return self.run(if truth.is_zero() { otherwise } else { then }, notes);
                }
            }
            _ => {}
        }
        let values = step.args.iter_mut().map(|arg| self.run(arg, notes)).collect::<Outcome<Vec<_>>>()?;
        self.apply_counting(step, &values, notes)
    }

    /// A step that goes through whole columns counts for each of their cells.
    fn apply_counting(&mut self, step: &CachedStep<'_>, values: &[Value], notes: &mut Vec<Note>) -> Outcome<Value> {
        let tree = step.tree;
        let picks = matches!(tree.node, Node::Item | Node::Field(_)) || tree.is_call("lookup") || tree.is_call("has");
        let mut step_notes = Vec::new();
        let value = self.apply(tree, values, &mut step_notes).map_err(|fault| self.report(fault, tree))?;
        let read = if picks { cells(&values[1..]) } else { cells(values).max(value.cell_count()) };
        // The cells that an index has just made were already counted when it made them.
        if read > 0 && !matches!(tree.args[0].node, Node::Each(_)) {
            self.count_steps(step, read * STEPS_PER_CELL)?;
        }
        keep_index_notes(tree, values, step_notes, notes);
        Ok(value)
    }
}
