//! Giving a column cells of its own on a sheet.

use std::sync::Arc;

use super::{At, Step, Translator, Written, atom, picks};
use crate::document::math::describe;
use crate::formula::functions::Function;
use crate::formula::{Column, Keys, Node, Precedence, Scalar, Value};
use crate::render::workbook::layout::{Cell, Content, Place, SheetColumn};

const MOST_ROWS: usize = 100_000;

impl Translator<'_> {
    pub(super) fn sheet(&mut self, owner: &str) -> usize {
        let (calculation, profile) = (self.calculation, self.calculation.profile());
        let source = profile.values.get(owner).map_or_else(
            || calculation.study.data_source(owner).unwrap_or_default().into(),
            |_| calculation.source(owner),
        );
        let source = if source.is_empty() { source } else { format!("Fonte: {source}") };
        self.layout.sheet(owner, profile.short(owner), profile.label(owner), &source)
    }

    /// The address of one cell of a column.
    pub(super) fn cell(&mut self, step: Step<'_>, at: &At) -> Written {
        let (place, rows) = self.place(step, at)?;
        let row = at.row_in(&rows)?;
        atom(self.layout.address(place, row, row, at.sheet))
    }

    pub(super) fn range(&mut self, step: Step<'_>, at: &At) -> Option<String> {
        let (place, rows) = self.place(step, at)?;
        Some(self.layout.address(place, 0, rows.len().checked_sub(1)?, at.sheet))
    }

    /// Gives a column its cells, once.
    pub(super) fn place(&mut self, step: Step<'_>, at: &At) -> Option<(Place, Arc<Column>)> {
        let column = step.column(at)?;
        if let Some(known) = self.placed.get(&Arc::as_ptr(column)) {
            return Some(known.clone());
        }
        let calculation = self.calculation;
        if column.len() > MOST_ROWS || calculation.reveals(step.tree, column) {
            return None;
        }
        let named = step.tree.name().and_then(|name| Some((name, calculation.demand(name).ok()?)));
        let found = match &named {
            Some((name, computed)) => self.fill(
                Step { tree: &computed.rule.formula()?.tree, trace: &computed.trace, owner: name },
                at,
                Some(calculation.profile().label(name)),
            )?,
            None => self.fill(step, at, None)?,
        };
        self.held.push(column.clone());
        self.placed.insert(Arc::as_ptr(column), found.clone());
        Some(found)
    }

    fn fill(&mut self, step: Step<'_>, at: &At, label: Option<&str>) -> Option<(Place, Arc<Column>)> {
        let (profile, column) = (self.calculation.profile(), step.column(at)?.clone());
        let data = self.raw_data(step);
        let sheet = self.sheet(data.unwrap_or(step.owner));
        let mut header = label.map_or_else(|| describe(self.calculation, step.tree, step.trace), String::from);
        if let (Value::Panel(_), Some(member)) = (&step.trace.value, &at.name) {
            header = format!("{member}: {header}");
        }
        let at = At { sheet: Some(sheet), ..at.clone() };
        let masked = if data.is_none() { self.masked(step, &at, sheet) } else { None };
        let (rows, formulas) = masked.map_or_else(
            || {
                let formulas = (0..column.len())
                    .map(|row| Some(self.live(step, &at.on(&column.keys, row)).filter(|_| data.is_none())?.0));
                (column.clone(), if data.is_some() { None } else { formulas.collect::<Option<Vec<_>>>() })
            },
            |(rows, formulas)| (rows, Some(formulas)),
        );
        let is_fixed = formulas.is_none() && data.is_none();
        if formulas.is_none() {
            self.freeze(step.tree);
        }
        let value = |row: usize| column.row(&rows.keys.get(row)).map_or(Scalar::Blank, |own| column.cells[own].clone());
        let cells = match formulas {
            Some(formulas) => formulas
                .into_iter()
                .enumerate()
                .map(|(row, text)| Cell { content: Content::Formula(text), value: value(row) })
                .collect(),
            None => column.cells.iter().cloned().map(Cell::constant).collect(),
        };
        let header = if is_fixed { format!("{header} (calculado pelo Lastro)") } else { header };
        let format = label
            .and_then(|_| profile.values.get(step.owner))
            .map_or_else(|| profile.format_of(step.tree), |spec| spec.format.clone());
        Some((self.layout.add(sheet, Some(&rows.keys), SheetColumn { header, format, cells, is_fixed }), rows))
    }

    /// The data whose observations a step only picks from, if that is all it does.
    pub(super) fn raw_data<'t>(&self, step: Step<'t>) -> Option<&'t str> {
        match &step.tree.node {
            Node::Name(name) => self.calculation.profile().data.contains_key(name).then_some(name),
            Node::Field(_) => step.tree.args[0].name().and_then(|_| self.raw_data(step.arg(0))),
            Node::Call(function)
                if picks(function) && step.trace.value.columns().iter().all(|column| column.dates().is_some()) =>
            {
                self.raw_data(step.arg(0))
            }
            _ => None,
        }
    }

    /// Dropping outliers stays live: every offered row has a formula that gives its value or an empty text.
    fn masked(&mut self, step: Step<'_>, at: &At, sheet: usize) -> Option<(Arc<Column>, Vec<String>)> {
        let Node::Call(function @ Function { name: "drop_sigma" | "drop_iqr", .. }) = step.tree.node else {
            return None;
        };
        let (place, rows) = self.place(step.arg(0), at)?;
        let (sample, factor) = (
            self.range(step.arg(if step.tree.args.len() == 3 { 2 } else { 0 }), at)?,
            self.operand(step.arg(1), at, Precedence::Atom)?,
        );
        let bound = |sign: &str, quartile: u8| match function.name {
            "drop_sigma" => format!("AVERAGE({sample}){sign}{factor}*STDEV({sample})"),
            _ => format!("QUARTILE({sample},{quartile}){sign}{factor}*(QUARTILE({sample},3)-QUARTILE({sample},1))"),
        };
        let known = <[_; 2]>::from(step.trace.bounds()?);
        let cells = [bound("-", 1), bound("+", 3)]
            .into_iter()
            .zip(known)
            .map(|(text, value)| Cell { content: Content::Formula(text), value: Scalar::Number(value) });
        let column = SheetColumn {
            header: "Limite de exclusão".into(),
            format: self.calculation.profile().format_of(step.tree),
            cells: cells.collect(),
            is_fixed: false,
        };
        let bounds = self.layout.add(sheet, Some(&Keys::named(vec!["inferior".into(), "superior".into()])), column);
        let [low, high] = [0, 1].map(|row| self.layout.address(bounds, row, row, at.sheet));
        let keep = |row: usize| {
            let own = self.layout.address(place, row, row, at.sheet);
            format!("IF(AND({own}>={low},{own}<={high}),{own},\"\")")
        };
        Some((rows.clone(), (0..rows.len()).map(keep).collect()))
    }
}
