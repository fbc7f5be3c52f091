//! Evaluated trees as spreadsheet formulas.
//!
//! Arithmetic on columns becomes one formula in each row. A column gets cells of its own where it has a name or a
//! function needs it as a range. Which observations fall in a window is Lastro's choice and is not live; a step
//! with no sensible spreadsheet form is written as its value. Whatever such steps rest on is *frozen*: changing it
//! in the workbook would not be the same as changing it in the case, so it is not offered as an input.

mod calls;
mod columns;
mod dialect;
mod frozen;
mod indices;
mod search;
mod step;
mod v0_1;

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::IndexSet;

use self::dialect::{Dialect, WorkingModel};
use self::frozen::Frozen;
use self::step::{At, Step};
use super::layout::{Cell, Content, Layout, Mark, Place, SheetColumn};
use crate::document::math::describe;
use crate::engine::Calculation;
use crate::formula::functions::Function;
use crate::formula::{Binding, Column, Expr, Formula, Node, Operator, Precedence, Scalar, Trace};
use crate::number::{Format, Ties, plain};

/// A longer part of a formula gets a cell of its own, so that no function of three or four such parts passes the
/// 8,192 characters that a spreadsheet takes.
const MOST_CHARACTERS: usize = 2000;

/// This holds a formula's text and its precedence, which says whether it needs brackets as an operand. It is `None` for
/// a step that cannot be written, such as one that needs confidential rows.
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
    dialect: &'static dyn Dialect,
    scalars: IndexSet<&'a str>,
    pub layout: Layout,
    pub frozen: Frozen<'a>,
    /// This holds the value, the indices and the unknown that enclose the step being written.
    enclosing: Enclosing,
    searches: usize,
    /// Each column that has cells, by its address in memory, with the column whose rows those cells follow.
    placed: BTreeMap<*const Column, (Place, Arc<Column>)>,
    /// These references keep alive the columns whose addresses are the keys of `placed`.
    held: Vec<Arc<Column>>,
}

/// The value whose formula is being written, and the indices and the unknown around the step.
#[derive(Default)]
struct Enclosing {
    owner: String,
    bound: Vec<Binding>,
    /// During a search, this is the address of the cell with the value being tried.
    tried: Option<String>,
    /// Something that depends on the search's unknown could only be written as a constant.
    has_frozen_unknown: bool,
}

impl<'a> Translator<'a> {
    /// Translates a calculation for a working model. It also gives the cells of the single values, in order.
    pub fn working_model(calculation: &'a Calculation) -> (Self, Vec<(&'a str, Cell)>) {
        let mut translator = Self::new(calculation, &WorkingModel);
        let cells = translator.values();
        translator.place_remaining_columns();
        (translator, cells)
    }

    fn new(calculation: &'a Calculation, dialect: &'static dyn Dialect) -> Self {
        let scalars = calculation
            .values()
            .filter(|(_, computed)| computed.value.scalar().is_some())
            .map(|(name, _)| name)
            .collect();
        Self {
            calculation,
            dialect,
            scalars,
            layout: Layout::default(),
            frozen: Frozen::new(calculation),
            enclosing: Enclosing::default(),
            searches: 0,
            placed: BTreeMap::new(),
            held: Vec::new(),
        }
    }

    /// The main sheet's cells, in order.
    fn values(&mut self) -> Vec<(&'a str, Cell)> {
        let (calculation, names) = (self.calculation, self.scalars.clone());
        let cell = |name: &'a str| {
            let computed = calculation.get(name)?;
            self.enclosing.owner = name.into();
            let step = computed.rule.formula().map(|formula| Step {
                tree: &formula.tree,
                trace: &computed.trace,
                owner: name,
            });
            let live = step
                .filter(|_| computed.value.number().is_some() && !computed.is_stated)
                .filter(|step| !self.dialect.is_secret(calculation, step.tree))
                .and_then(|step| self.live(step, &At::default()));
            step.iter().filter(|_| live.is_none()).for_each(|step| self.freeze(step.tree));
            let content =
                live.map_or(Content::Constant, |(text, _)| Content::Formula(self.rounded(text, &computed.format)));
            Some((name, Cell { content, value: computed.value.scalar()?.clone() }))
        };
        names.into_iter().filter_map(cell).collect()
    }

    /// Wraps a rate's formula in the case's rounding. The inner rounding keeps a float's last bit from deciding a tie.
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

    fn is_unknown(&self, tree: &Expr) -> bool {
        self.enclosing.bound.iter().any(|binding| binding.is_unknown() && binding.is_named_by(tree))
    }

    fn freeze(&mut self, tree: &Expr) {
        self.enclosing.has_frozen_unknown |= tree.contains(&|part| self.is_unknown(part));
        self.dialect.freeze(&mut self.frozen, &self.enclosing.owner, tree);
    }

    /// Freezes only the inputs that decide which rows a column has.
    fn freeze_rows(&mut self, tree: &Expr) {
        self.dialect.freeze_rows(self, tree);
    }

    /// A step in words, with the rows that the indices around it have reached.
    fn describe(&self, step: Step<'_>) -> String {
        let computed = self.calculation.get_or_compute(step.owner).ok();
        let inputs = computed.as_ref().map_or(&[][..], |computed| &computed.inputs);
        self.with_row_names(match self.dialect.is_list_of_terms(step) {
            true => "Parcelas".into(),
            false => describe(self.calculation, step.tree, step.trace, (inputs, &self.enclosing.bound)),
        })
    }

    fn with_row_names(&self, header: String) -> String {
        let rows: Vec<String> = self.enclosing.bound.iter().filter_map(Binding::row_name).collect();
        if rows.is_empty() { header } else { format!("{header} ({})", rows.join(", ")) }
    }

    /// Gives a single step a cell of its own.
    fn give_own_cell(&mut self, step: Step<'_>, cell: Cell) -> Written {
        let (sheet, is_fixed) = (self.sheet(step.owner), matches!(cell.content, Content::Constant));
        let header = format!("{}{}", self.describe(step), if is_fixed { " (calculado pelo Lastro)" } else { "" });
        let column = SheetColumn::step(header, self.calculation.profile().format_of(step.tree), vec![cell]);
        let place = self.layout.add(sheet, None, SheetColumn { is_fixed, ..column });
        atom(place.address(0, 0))
    }

    /// A step's formula, or failing that the address of its value.
    fn formula(&mut self, step: Step<'_>, at: &At) -> Written {
        match (self.live(step, at), step.trace.value.scalar()) {
            (Some((text, _)), single) if self.dialect.is_too_long(&text) => match single {
                Some(value) => self.give_own_cell(step, Cell { content: Content::Formula(text), value: value.clone() }),
                None => self.cell(step, at),
            },
            (Some(written), _) => Some(written),
            (None, None) => self.cell(step, at),
            (None, Some(value)) => {
                self.freeze(step.tree);
                // Under an index, a count or a comparison of names would otherwise take a cell for each row.
                let is_plain =
                    !self.enclosing.bound.is_empty() && value.number().is_some_and(|number| number.is_integer());
                if is_plain { literal(value) } else { self.give_own_cell(step, Cell::constant(value.clone())) }
            }
        }
    }

    fn operand(&mut self, step: Step<'_>, at: &At, least: Precedence) -> Option<String> {
        self.formula(step, at).map(|(text, precedence)| if precedence < least { format!("({text})") } else { text })
    }

    /// A step's own formula, if it has one.
    fn live(&mut self, step: Step<'_>, at: &At) -> Written {
        match &step.tree.node {
            Node::Number(..) => literal(step.trace.value.scalar()?),
            Node::Name(_) if self.is_unknown(step.tree) => atom(self.enclosing.tried.clone()?),
            Node::Each(_) => self.row_of_index(step, at),
            Node::Bound(_) | Node::Item if self.raw_data(step).is_some() => self.cell(step, at),
            Node::Bound(index) => self.index(index, step, at),
            Node::Item => self.item(step, at),
            Node::Field(_) if matches!(step.tree.args[0].node, Node::Bound(_)) => self.cell_of_row(step, at),
            Node::Name(name) => match (self.scalars.get_index_of(name.as_str()), step.trace.value.scalar()) {
                (Some(index), _) => atom(Mark::Value(index).text()),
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
            Node::Call(function) => self.dialect.call(self, function, step, at),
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
        self.freeze_rows(&step.tree.args[0]);
        let trace = calculation.evaluate(&Formula::of(tree.clone(), table.place.clone())).ok()?;
        // A table computed from another has the same columns but may have other cells, so the cell is compared before
        // it is used.
        let is_its_own =
            |cell: &Scalar| trace.value.column().and_then(|column| column.cells.get(at.row_in(column)?)) == Some(cell);
        step.trace.value.scalar().is_none_or(is_its_own).then_some(())?;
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
fn picks_by_date(function: &Function) -> bool {
    matches!(function.name, "window" | "until" | "weekdays" | "full_years" | "week_end" | "month_end" | "year_end")
}
