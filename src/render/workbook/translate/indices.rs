//! Values with an index. The body is traced at each row, and written as one formula for that row.

use super::{At, MOST_CHARACTERS, Step, Translator, Written, atom, literal};
use crate::formula::functions::Function;
use crate::formula::{Binding, Expr, Index, Keys, Node, Scalar, Trace, Value};
use crate::render::workbook::layout::Mark;

/// A step is written as a constant if its index has more than `MOST_ROWS` rows, or if the indices around it together
/// make more than `MOST_CELLS` cells.
const MOST_ROWS: usize = 5000;
const MOST_CELLS: usize = 50_000;
/// A sum is written out in one cell if its terms have at most this many nodes in all. Inside a search the limit is
/// higher.
const MOST_INLINE: usize = 100;
const MOST_INLINE_IN_SEARCH: usize = 200;

fn row_at(keys: &Keys, name: Option<&str>, at: &At) -> Option<usize> {
    match (keys, name) {
        (Keys::Names(names), _) => names.row(name?),
        (Keys::Dates(..), Some(name)) => (0..keys.len()).find(|row| keys.show(*row) == name),
        (Keys::Dates(dates, _), None) => dates.binary_search(&at.date?).ok(),
    }
}

impl Translator<'_> {
    /// Does `work` on a part of the owner's formula, traced at the rows now in reach.
    pub(super) fn with_trace_at_rows<T>(
        &mut self,
        tree: &Expr,
        owner: &str,
        work: impl FnOnce(&mut Self, Step<'_>) -> Option<T>,
    ) -> Option<T> {
        let trace: Trace =
            tree.trace_at_row(&self.calculation.get_or_compute(owner).ok()?.inputs, &self.enclosing.bound);
        work(self, Step { tree, trace: &trace, owner })
    }

    /// One row of the column that an index makes.
    pub(super) fn row_of_index(&mut self, step: Step<'_>, at: &At) -> Written {
        let (Node::Each(index), rows) = (&step.tree.node, &step.trace.args.first()?.value) else { return None };
        let keys = rows.rows().filter(|keys| keys.len() <= MOST_ROWS)?;
        let around = self.enclosing.bound.iter().filter_map(|outer| outer.rows.rows()).map(|outer| outer.len());
        if around.fold(keys.len(), usize::saturating_mul) > MOST_CELLS {
            return None;
        }
        let (row, inner) = match (&step.trace.value, &at.member) {
            (Value::Panel(_), Some(member)) => (row_at(&keys, Some(member), at)?, At { member: None, ..at.clone() }),
            (Value::Panel(_), None) => (row_at(&keys, at.name.as_deref(), at)?, At { name: None, ..at.clone() }),
            _ => {
                let name = at.name.as_deref().filter(|_| matches!(keys, Keys::Names(_)));
                (row_at(&keys, name, at)?, At::default())
            }
        };
        self.freeze_rows(step.tree);
        self.enclosing.has_frozen_unknown |=
            step.tree.args.get(2).is_some_and(|condition| condition.contains(&|part| self.is_unknown(part)));
        self.enclosing.bound.push(Binding::new(index, rows.clone(), row));
        let written =
            self.with_trace_at_rows(&step.tree.args[1], step.owner, |translator, body| translator.live(body, &inner));
        self.enclosing.bound.pop();
        written
    }

    fn binding(&self, tree: &Expr) -> Option<Binding> {
        self.enclosing.bound.iter().rfind(|binding| binding.is_named_by(tree)).cloned()
    }

    /// Translates an index. A year or a count is written as a number, and any other row as a reference to its cell.
    pub(super) fn index(&mut self, index: &Index, step: Step<'_>, at: &At) -> Written {
        let binding = self.binding(step.tree)?;
        let keys = binding.rows.rows()?;
        let is_whole = self.calculation.profile().format_of(step.tree).unit.is_whole() || index.rows.is_call("range");
        match step.trace.value.scalar() {
            Some(value) if is_whole || binding.rows.column().is_none() => {
                self.freeze(step.tree);
                literal(value)
            }
            _ => self.with_trace_at_rows(&index.rows, step.owner, |translator, rows| {
                translator.cell(rows, &at.on(&keys, binding.row))
            }),
        }
    }

    /// Translates a cell of an index's row, such as `a.gross`.
    pub(super) fn cell_of_row(&mut self, step: Step<'_>, at: &At) -> Written {
        let binding = self.binding(&step.tree.args[0])?;
        let there = at.on(&binding.rows.rows()?, binding.row);
        step.trace.value.number()?;
        self.table_cell(step, &there)
    }

    /// Translates an item picked by its keys, such as `volume[t]`.
    pub(super) fn item(&mut self, step: Step<'_>, at: &At) -> Written {
        let mut keys = Vec::new();
        for key in (1..step.tree.args.len()).map(|position| step.arg(position)) {
            let key_value = self.binding(key.tree).map_or_else(|| key.trace.value.clone(), |binding| binding.key());
            self.freeze(key.tree);
            keys.push(key_value.scalar()?.clone());
        }
        let (owner, mut there) = (step.arg(0), At { member: None, ..at.clone() });
        if let Value::Panel(_) = owner.trace.value {
            there.member = Some(keys.remove(0).to_string().into());
        }
        if let [first, rest @ ..] = &keys[..] {
            let joined = || Scalar::Text(keys.iter().map(Scalar::to_string).collect::<Vec<_>>().join(" ").into());
            let column = owner.column(&there)?;
            let row = column.row(&if rest.is_empty() { first.clone() } else { joined() })?;
            column.cells[row].number()?;
            there = there.on(&column.keys, row);
        }
        self.cell(owner, &there)
    }

    /// Writes a short sum, or a similar aggregate, with its terms in the formula. Returns `None` for a long one, which
    /// takes a column of terms.
    pub(super) fn inline_aggregate(&mut self, function: &Function, step: Step<'_>, at: &At) -> Written {
        let terms = step.arg(0);
        let takes_a_list = matches!(function.name, "sum" | "product" | "mean" | "median" | "min" | "max" | "count");
        let (Node::Each(_), true, Some(column)) = (&terms.tree.node, takes_a_list, terms.trace.value.column()) else {
            return None;
        };
        let (body, most) =
            (&terms.tree.args[1], if self.enclosing.tried.is_some() { MOST_INLINE_IN_SEARCH } else { MOST_INLINE });
        let only_refers = matches!(body.node, Node::Item | Node::Field(_));
        if column.len() == 0 {
            self.freeze_rows(terms.tree);
            return literal(step.trace.value.scalar()?);
        }
        if !only_refers && column.len() * body.size() > most {
            return None;
        }
        let term = |row: usize| Some(self.row_of_index(terms, &At { member: None, ..at.on(&column.keys, row) })?.0);
        let listed = Mark::in_runs((0..column.len()).map(term).collect::<Option<_>>()?).join(",");
        atom(format!("{}({listed})", function.excel)).filter(|_| Mark::longest(&listed) <= 3 * MOST_CHARACTERS)
    }
}
