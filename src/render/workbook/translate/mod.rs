//! Evaluated trees as spreadsheet formulas.
//!
//! Arithmetic on columns becomes one formula in each row. A column gets cells of its own where it has a name or a
//! function needs it as a range. Which observations fall in a window is Lastro's choice and is not live; a step
//! with no sensible spreadsheet form is written as its value. Whatever such steps rest on is *frozen*: changing it
//! in the workbook would not be the same as changing it in the case, so it is not offered as an input.

mod calls;
mod columns;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use indexmap::IndexSet;
use jiff::civil::Date;

use super::layout::{Cell, Content, Layout, Place, SheetColumn, value_address};
use crate::document::math::describe;
use crate::engine::Calculation;
use crate::formula::functions::Function;
use crate::formula::{Column, Expr, Formula, Keys, Node, Operator, Precedence, Scalar, Trace, Value};
use crate::number::{Format, Ties, plain};

/// The most cells that one function lists one by one.
const MOST_ARGUMENTS: usize = 250;

/// A node with its value, and the value or data on whose sheet its columns go.
#[derive(Clone, Copy)]
struct Step<'a> {
    tree: &'a Expr,
    trace: &'a Trace,
    owner: &'a str,
}

impl<'a> Step<'a> {
    fn arg(self, index: usize) -> Self {
        Self { tree: &self.tree.args[index], trace: &self.trace.args[index], ..self }
    }

    /// The column that this step is, or its member of that name if it is a panel.
    fn column(self, at: &At) -> Option<&'a Arc<Column>> {
        match &self.trace.value {
            Value::Panel(panel) => panel.get(at.name.as_ref()?),
            value => value.column(),
        }
    }
}

/// One cell of a result, and the sheet on which its formula will stand.
#[derive(Clone, Default)]
struct At {
    name: Option<Arc<str>>,
    date: Option<Date>,
    sheet: Option<usize>,
}

impl At {
    fn row_in(&self, column: &Column) -> Option<usize> {
        column.row(&if column.dates().is_some() { Scalar::Date(self.date?) } else { Scalar::Text(self.name.clone()?) })
    }

    fn on(&self, keys: &Keys, row: usize) -> Self {
        match keys.get(row) {
            Scalar::Text(name) => Self { name: Some(name), ..self.clone() },
            key => Self { date: key.date(), ..self.clone() },
        }
    }
}

/// Formula text, and whether it can stand as an operand without brackets. `None` where only confidential rows would do.
type Written = Option<(String, Precedence)>;

fn atom(text: String) -> Written {
    Some((text, Precedence::Atom))
}

fn literal(value: &Scalar) -> Written {
    value
        .number()
        .map(|number| (plain(number), if number.is_sign_negative() { Precedence::Or } else { Precedence::Atom }))
}

pub(super) struct Translator<'a> {
    calculation: &'a Calculation,
    scalars: IndexSet<&'a str>,
    pub layout: Layout,
    pub frozen: BTreeSet<String>,
    /// Each column that has cells, by its address in memory, with the column whose rows those cells follow.
    placed: BTreeMap<*const Column, (Place, Arc<Column>)>,
    /// Keeps alive what `placed` is keyed by.
    held: Vec<Arc<Column>>,
}

impl<'a> Translator<'a> {
    pub fn new(calculation: &'a Calculation) -> Self {
        let scalars = calculation
            .values()
            .filter(|(_, computed)| computed.value.scalar().is_some())
            .map(|(name, _)| name)
            .collect();
        Self {
            calculation,
            scalars,
            layout: Layout::default(),
            frozen: BTreeSet::new(),
            placed: BTreeMap::new(),
            held: Vec::new(),
        }
    }

    /// The main sheet's cells, in order.
    pub fn values(&mut self) -> Vec<(&'a str, Cell)> {
        let calculation = self.calculation;
        let cell = |name: &'a str| {
            let computed = calculation.get(name)?;
            let step = computed.rule.formula().map(|formula| Step {
                tree: &formula.tree,
                trace: &computed.trace,
                owner: name,
            });
            let live = step
                .filter(|_| computed.value.number().is_some() && !computed.is_stated)
                .and_then(|step| self.live(step, &At::default()));
            step.iter().filter(|_| live.is_none()).for_each(|step| self.freeze(step.tree));
            let content =
                live.map_or(Content::Constant, |(text, _)| Content::Formula(self.rounded(text, &computed.format)));
            Some((name, Cell { content, value: computed.value.scalar()?.clone() }))
        };
        let names: Vec<&str> = calculation
            .values()
            .filter(|(_, computed)| computed.value.scalar().is_some())
            .map(|(name, _)| name)
            .collect();
        names.into_iter().filter_map(cell).collect()
    }

    /// The inner rounding keeps a float's last bit from deciding a tie.
    fn rounded(&self, text: String, format: &Format) -> String {
        let (rounding, places) = (self.calculation.rounding, format.decimals + format.unit.places());
        match rounding.ties {
            _ if !rounding.each_step || !format.unit.is_rate() => text,
            Ties::AwayFromZero => format!("ROUND(ROUND({text},13),{places})"),
            Ties::ToEven => format!(
                "IF(MOD(ROUND(({text})*10^{places},9),1)=0.5,2*ROUND(({text})*10^{places}/2,0)/10^{places},ROUND({text},{places}))"
            ),
        }
    }

    fn freeze(&mut self, tree: &Expr) {
        for (name, _) in tree.names() {
            if !self.frozen.contains(name) {
                self.frozen.extend(self.calculation.rests_on(name));
            }
        }
    }

    /// A step's formula, or failing that the address of its value.
    fn formula(&mut self, step: Step<'_>, at: &At) -> Written {
        self.live(step, at).or_else(|| match step.trace.value.scalar() {
            None => self.cell(step, at),
            Some(value) => {
                self.freeze(step.tree);
                let (sheet, header) = (
                    self.sheet(step.owner),
                    format!("{} (calculado pelo Lastro)", describe(self.calculation, step.tree, step.trace)),
                );
                let format = self.calculation.profile().format_of(step.tree);
                let place = self.layout.add(
                    sheet,
                    None,
                    SheetColumn { header, format, cells: vec![Cell::constant(value.clone())], is_fixed: true },
                );
                atom(self.layout.address(place, 0, 0, at.sheet))
            }
        })
    }

    fn operand(&mut self, step: Step<'_>, at: &At, least: Precedence) -> Option<String> {
        self.formula(step, at).map(|(text, own)| if own < least { format!("({text})") } else { text })
    }

    /// A step's own formula, if it has one.
    fn live(&mut self, step: Step<'_>, at: &At) -> Written {
        match &step.tree.node {
            Node::Number(..) => literal(step.trace.value.scalar()?),
            Node::Name(name) => match (self.scalars.get_index_of(name.as_str()), step.trace.value.scalar()) {
                (Some(index), _) => atom(value_address(index, at.sheet)),
                (_, Some(value)) => literal(value),
                _ => self.cell(step, at),
            },
            Node::Field(field) if step.trace.value.scalar().is_some() => {
                self.cell(step.arg(0), &At { name: Some(field.as_str().into()), ..at.clone() })
            }
            Node::Field(_) if self.raw_data(step).is_some() => self.cell(step, at),
            Node::Field(_) => self.table_cell(step, at),
            Node::Operator(operator) => self.operate(*operator, step, at),
            Node::Call(_) if self.raw_data(step).is_some() => self.cell(step, at),
            Node::Call(function) => self.call(function, step, at),
            Node::Date(_) | Node::Text(_) => None,
        }
    }

    /// A cell of a filtered table is the same row's cell in the table as it was read.
    fn table_cell(&mut self, step: Step<'_>, at: &At) -> Written {
        let calculation = self.calculation;
        let table = calculation.profile().table_under(&step.tree.args[0])?;
        let tree = Expr {
            args: vec![Expr { node: Node::Name(table.name.clone()), args: Vec::new(), range: 0..0 }],
            ..step.tree.clone()
        };
        self.freeze(&step.tree.args[0]);
        let trace = calculation.evaluate(&Formula { tree: tree.clone(), place: table.place.clone() }).ok()?;
        self.cell(Step { tree: &tree, trace: &trace, ..step }, at)
    }

    fn operate(&mut self, operator: Operator, step: Step<'_>, at: &At) -> Written {
        let is_numeric = |trace: &Trace| {
            trace.value.number().is_some()
                || trace.value.columns().iter().any(|column| column.cells.first().and_then(Scalar::number).is_some())
        };
        if !step.trace.args.iter().all(is_numeric) {
            return None;
        }
        // A spreadsheet's minus binds tighter than its power, which also groups the other way.
        let least = |index: usize| {
            if operator.precedence() >= Precedence::Sign {
                Precedence::Atom
            } else {
                operator.operand(index).max(Precedence::Sum)
            }
        };
        let operands = (0..step.tree.args.len())
            .map(|index| self.operand(step.arg(index), at, least(index)))
            .collect::<Option<Vec<_>>>()?;
        Some(match operator {
            Operator::And | Operator::Or | Operator::Not => {
                (format!("IF({}({}),1,0)", operator.sign().to_uppercase(), operands.join(",")), Precedence::Atom)
            }
            Operator::Negate => (format!("-{}", operands[0]), Precedence::Sum),
            _ if operator.precedence() == Precedence::Comparison => (
                format!("IF({},1,0)", operands.join(&operator.sign().replace("==", "=").replace("!=", "<>"))),
                Precedence::Atom,
            ),
            _ => (operands.join(operator.sign()), operator.precedence()),
        })
    }
}

/// Whether a function only picks observations by their dates.
fn picks(function: &Function) -> bool {
    matches!(function.name, "window" | "until" | "weekdays" | "full_years" | "week_end" | "month_end" | "year_end")
}
