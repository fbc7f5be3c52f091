//! The formulas of release 0.1.0's workbook. That workbook is rebuilt with this, so it is never edited.

use super::calls::{group_function, group_members, quoted_members};
use super::dialect::{Dialect, Placement};
use super::frozen::Frozen;
use super::{At, Step, Translator, Written, atom};
use crate::engine::Calculation;
use crate::formula::functions::Function;
use crate::formula::{Column, Expr, Node};
use crate::render::workbook::layout::Cell;

/// The most cells that one function lists one by one.
const MOST_ARGUMENTS: usize = 250;

impl<'a> Translator<'a> {
    /// Translates a calculation for a sheet per value. It also gives the cells of the single values, in order.
    pub fn sheet_per_value(calculation: &'a Calculation) -> (Self, Vec<(&'a str, Cell)>) {
        let mut translator = Self::new(calculation, &SheetPerValue);
        let cells = translator.values();
        (translator, cells)
    }
}

fn call_on_cells(translator: &mut Translator<'_>, name: &str, step: Step<'_>, cells: &[At]) -> Written {
    let addresses = cells.iter().map(|at| Some(translator.cell(step, at)?.0)).take(MOST_ARGUMENTS);
    let addresses = addresses.collect::<Option<Vec<_>>>()?;
    atom(format!("{name}({})", addresses.join(","))).filter(|_| cells.len() <= MOST_ARGUMENTS)
}

struct SheetPerValue;

impl Dialect for SheetPerValue {
    /// Everything under each name is frozen, whether or not the constant would change with it.
    fn freeze(&self, frozen: &mut Frozen<'_>, owner: &str, tree: &Expr) {
        let found = frozen.held.entry(owner.into()).or_default();
        for (name, _) in tree.names() {
            if !found.contains(name) {
                found.extend(frozen.calculation.rests_on(name));
            }
        }
    }

    fn freeze_rows(&self, translator: &mut Translator<'_>, tree: &Expr) {
        translator.freeze(tree);
    }

    fn is_secret(&self, _: &Calculation, _: &Expr) -> bool {
        false
    }

    fn is_too_long(&self, _: &str) -> bool {
        false
    }

    fn is_list_of_terms(&self, step: Step<'_>) -> bool {
        matches!(step.tree.node, Node::Each(_))
    }

    fn placement<'t>(
        &self,
        translator: &Translator<'_>,
        step: Step<'t>,
        _: bool,
        _: &Column,
        at: &At,
    ) -> Placement<'t> {
        Placement { data: translator.raw_data(step), takes_field_label: false, at: at.clone() }
    }

    fn call(&self, translator: &mut Translator<'_>, function: &Function, step: Step<'_>, at: &At) -> Written {
        let first = step.arg(0);
        match function.name {
            "group_sum" | "group_mean" | "group_max" | "group_count" => {
                if translator.calculation.reveals_hidden_rows(first.tree, first.column(at)?) {
                    return None;
                }
                call_on_cells(translator, group_function(function), first, &group_members(step, at)?)
            }
            "cross_mean" => call_on_cells(translator, "AVERAGE", first, &quoted_members(first, at)?),
            _ => translator.plain_call(function, step, at),
        }
    }
}
