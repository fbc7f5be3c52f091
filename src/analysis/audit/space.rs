//! The printed inputs under some figures, each free to move within half of its last digit.

use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;

use crate::analysis::fields::{TableField, fields_under};
use crate::case::{Choice, Entry, Published};
use crate::engine::{Calculation, Rule};
use crate::formula::{Scalar, Value};

/// With more cells than this, tables are data and not figures that someone printed.
const MOST_CELLS: usize = 200;

pub(super) fn half_digit(typed: Decimal) -> Decimal {
    Decimal::try_new(5, typed.scale() + 1).unwrap_or_default()
}

#[derive(Clone)]
enum Input<'a> {
    Value(String, Decimal),
    Cell(TableField<'a>, usize),
}

/// A point gives each input's place in its interval, from −1 to 1.
pub(super) struct InputSpace<'a> {
    calculation: &'a Calculation,
    inputs: Vec<Input<'a>>,
}

/// Returns the table cells that count as printed inputs. They count only if a figure is a row or depends on an index.
fn printed_cells<'a>(calculation: &'a Calculation, figures: &[&Published], under: &IndexSet<String>) -> Vec<Input<'a>> {
    let has_index = |name: &String| {
        calculation.rule(name).is_some_and(|rule| rule.formula().is_some_and(|formula| formula.tree.has_index()))
    };
    let goes_by_row = figures.iter().any(|figure| !figure.keys.is_empty()) || under.iter().any(has_index);
    let fields = figures.iter().filter(|_| goes_by_row).flat_map(|figure| fields_under(calculation, &figure.name));
    let fields: IndexMap<_, _> = fields.map(|field| ((field.table, field.name), field)).collect();
    let rows = |field: TableField<'a>| {
        let column =
            calculation.study.dataset(field.table).ok().and_then(|dataset| dataset.value.at(&[field.name.into()]));
        let cells = column.and_then(|value| Some(value.column()?.cells.clone())).unwrap_or_default();
        let filled = cells.into_iter().enumerate().filter(|(_, cell)| cell.number().is_some());
        filled.map(move |(row, _)| Input::Cell(field, row))
    };
    let cells: Vec<Input<'a>> = fields.into_values().flat_map(rows).take(MOST_CELLS + 1).collect();
    if cells.len() > MOST_CELLS { Vec::new() } else { cells }
}

impl<'a> InputSpace<'a> {
    pub fn under(calculation: &'a Calculation, figures: &[&Published]) -> Self {
        let under: IndexSet<String> =
            figures.iter().flat_map(|figure| calculation.also_computing(&figure.name).rests_on(&figure.name)).collect();
        let typed = under.iter().filter_map(|input| {
            let (spec, computed) = (calculation.profile().values.get(input)?, calculation.get_or_compute(input).ok()?);
            let free = matches!(computed.rule, Rule::Typed(_)) && !spec.exact && !spec.format.unit.is_whole();
            computed.value.number().filter(|_| free).map(|value| Input::Value(input.clone(), value))
        });
        // Only cells that move the figures are kept. They are tested without rounding, which could hide their effect.
        let exact = calculation.unrounded();
        let at_rest = InputSpace { calculation: &exact, inputs: Vec::new() }.at(&[], figures);
        let matters = |cell: &Input<'a>| {
            let alone = InputSpace { calculation: &exact, inputs: vec![cell.clone()] };
            [Decimal::ONE, Decimal::NEGATIVE_ONE].into_iter().any(|end| alone.at(&[end], figures) != at_rest)
        };
        let inputs = typed.chain(printed_cells(calculation, figures, &under).into_iter().filter(matters)).collect();
        Self { calculation, inputs }
    }

    /// The same inputs in another calculation of the same case.
    pub fn within<'b>(&self, calculation: &'b Calculation) -> InputSpace<'b>
    where
        'a: 'b,
    {
        InputSpace { calculation, inputs: self.inputs.clone() }
    }

    pub fn size(&self) -> usize {
        self.inputs.len()
    }

    /// The figures at a point, if all can be computed there.
    pub fn at(&self, point: &[Decimal], figures: &[&Published]) -> Option<Vec<Decimal>> {
        let (mut choices, mut tables) = (Vec::new(), IndexMap::<String, Value>::new());
        for (input, place) in self.inputs.iter().zip(point) {
            let moved = |number: Decimal| number.saturating_add(half_digit(number) * place);
            match input {
                Input::Value(name, number) => {
                    choices.push((name.clone(), Choice::trial(Entry::Typed(Scalar::Number(moved(*number))))));
                }
                Input::Cell(field, row) => {
                    let read = || Some(self.calculation.study.dataset(field.table).ok()?.value.clone());
                    let table = tables.get(field.table).cloned().or_else(read)?;
                    let change = |at: usize, number| Some(if at == *row { moved(number) } else { number });
                    tables.insert(field.table.into(), field.changed(&table, &change)?);
                }
            }
        }
        let there = self.calculation.vary_data(tables.into_iter().collect(), choices);
        figures.iter().map(|figure| figure.computed(&there).ok()).collect()
    }
}
