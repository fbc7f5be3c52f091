//! The choices in which the formulas of one kind of workbook differ from those of another.

use super::frozen::Frozen;
use super::{At, MOST_CHARACTERS, Step, Translator, Written};
use crate::engine::Calculation;
use crate::formula::functions::Function;
use crate::formula::{Column, Expr, Node};
use crate::render::workbook::layout::Mark;

/// How a column is given its cells.
pub(super) struct Placement<'t> {
    /// If the column is data as it was read, this names the data on whose sheet it goes.
    pub data: Option<&'t str>,
    /// Whether a table's column is headed by its own label.
    pub takes_field_label: bool,
    /// The position of each of the column's rows is built from this one.
    pub at: At,
}

pub(super) trait Dialect {
    /// Records that `tree`, a part of the formula of `owner`, was written as a constant.
    fn freeze(&self, frozen: &mut Frozen<'_>, owner: &str, tree: &Expr);

    /// Freezes the inputs that decide which rows a column has.
    fn freeze_rows(&self, translator: &mut Translator<'_>, tree: &Expr);

    /// Whether none of a formula's steps may be shown.
    fn is_secret(&self, calculation: &Calculation, tree: &Expr) -> bool;

    /// Whether a part of a formula needs a cell of its own.
    fn is_too_long(&self, formula: &str) -> bool;

    /// Whether a step is headed as the terms of a sum, and not described.
    fn is_list_of_terms(&self, step: Step<'_>) -> bool;

    /// `is_value` says that the step is the whole formula of a value.
    fn placement<'t>(
        &self,
        translator: &Translator<'_>,
        step: Step<'t>,
        is_value: bool,
        column: &Column,
        at: &At,
    ) -> Placement<'t>;

    fn call(&self, translator: &mut Translator<'_>, function: &Function, step: Step<'_>, at: &At) -> Written;
}

pub(super) struct WorkingModel;

impl Dialect for WorkingModel {
    fn freeze(&self, frozen: &mut Frozen<'_>, owner: &str, tree: &Expr) {
        frozen.add(owner, tree);
    }

    fn freeze_rows(&self, translator: &mut Translator<'_>, tree: &Expr) {
        translator.frozen.add_rows(&translator.enclosing.owner, tree);
    }

    fn is_secret(&self, calculation: &Calculation, tree: &Expr) -> bool {
        calculation.reads_customers(tree)
    }

    fn is_too_long(&self, formula: &str) -> bool {
        Mark::longest(formula) > MOST_CHARACTERS
    }

    fn is_list_of_terms(&self, step: Step<'_>) -> bool {
        let value = &step.trace.value;
        match step.tree.node {
            Node::Each(_) => true,
            Node::Operator(_) => value.column().is_some() && value.rows().is_some_and(|keys| keys.names().is_some()),
            _ => false,
        }
    }

    fn placement<'t>(
        &self,
        translator: &Translator<'_>,
        step: Step<'t>,
        is_value: bool,
        column: &Column,
        at: &At,
    ) -> Placement<'t> {
        let (data, member) = (translator.raw_data(step).filter(|_| !is_value), step.member(at));
        let at = match column.dates() {
            Some(_) => At { name: member.or(at.name.clone()), ..At::default() },
            None => At { member, ..At::default() },
        };
        Placement { data, takes_field_label: data.is_some(), at }
    }

    fn call(&self, translator: &mut Translator<'_>, function: &Function, step: Step<'_>, at: &At) -> Written {
        translator.call(function, step, at)
    }
}
