//! Giving a column cells of its own on a sheet.

use std::sync::Arc;

use super::dialect::Placement;
use super::{At, Enclosing, Step, Translator, Written, atom, picks_by_date};
use crate::analysis::source_of;
use crate::diagnostic::Span;
use crate::formula::functions::Function;
use crate::formula::{Column, Expr, Formula, Keys, Node, Precedence, Scalar, Trace, Value};
use crate::render::workbook::layout::{Cell, Content, Place, Role, SheetColumn};

const MOST_ROWS: usize = 100_000;
/// A column that no formula needs is shown only if it has at most this many rows.
const MOST_DISPLAYED_ROWS: usize = 5000;

impl Translator<'_> {
    pub(super) fn sheet(&mut self, owner: &str) -> usize {
        let (calculation, profile) = (self.calculation, self.calculation.profile());
        let source = profile.values.get(owner).map_or_else(
            || calculation.study.data_source(owner).unwrap_or_default().into(),
            |_| source_of(calculation, owner),
        );
        let source = if source.is_empty() { source } else { format!("Fonte: {source}") };
        self.layout.sheet(owner, profile.short(owner), profile.label(owner), &source)
    }

    /// The address of one cell of a column.
    pub(super) fn cell(&mut self, step: Step<'_>, at: &At) -> Written {
        let (place, rows) = self.place(step, at)?;
        let row = at.row_in(&rows)?;
        atom(place.address(row, row))
    }

    pub(super) fn range(&mut self, step: Step<'_>, at: &At) -> Option<String> {
        let (place, rows) = self.place(step, at)?;
        Some(place.address(0, rows.len().checked_sub(1)?))
    }

    /// Gives a column its cells on a sheet, or returns the place that it was already given.
    pub(super) fn place(&mut self, step: Step<'_>, at: &At) -> Option<(Place, Arc<Column>)> {
        let column = step.column(at)?;
        if let Some(known) = self.placed.get(&Arc::as_ptr(column)) {
            return Some(known.clone());
        }
        let calculation = self.calculation;
        if column.len() > MOST_ROWS || calculation.reveals_hidden_rows(step.tree, column) {
            return None;
        }
        let named = step.tree.name().and_then(|name| Some((name, calculation.get_or_compute(name).ok()?)));
        if named.is_none() && self.dialect.is_secret(calculation, step.tree) {
            return None;
        }
        let found = match &named {
            Some((name, computed)) => {
                let definition = Step { tree: &computed.rule.formula()?.tree, trace: &computed.trace, owner: name };
                let outer =
                    std::mem::replace(&mut self.enclosing, Enclosing { owner: (*name).into(), ..Enclosing::default() });
                let found = self.add_column(definition, at, Some(computed.value.clone()));
                self.enclosing = outer;
                found?
            }
            None => self.add_column(step, at, None)?,
        };
        self.held.push(column.clone());
        self.placed.insert(Arc::as_ptr(column), found.clone());
        Some(found)
    }

    /// Adds a step's column to a sheet. If the step is a value's whole formula, `named` is that value, which may have
    /// been rounded.
    fn add_column(&mut self, step: Step<'_>, at: &At, named: Option<Value>) -> Option<(Place, Arc<Column>)> {
        let profile = self.calculation.profile();
        let (spec, rounded) = (profile.values.get(step.owner).filter(|_| named.is_some()), named.map(Trace::leaf));
        let column = Step { trace: rounded.as_ref().unwrap_or(step.trace), ..step }.column(at)?.clone();
        let member = step.member(at);
        let Placement { data, takes_field_label, at } = self.dialect.placement(self, step, spec.is_some(), &column, at);
        let (sheet, field) =
            (self.sheet(data.unwrap_or(step.owner)), profile.column(step.tree).filter(|_| takes_field_label));
        let label = spec.map(|spec| &spec.label).or(field.map(|field| &field.label));
        let mut header = label.map_or_else(|| self.describe(step), String::clone);
        if let Some(member) = &member {
            header = format!("{member}: {header}");
        }
        let masked = if data.is_none() { self.without_outliers(step, &at, sheet) } else { None };
        let (rows, formulas) = match masked.or_else(|| self.conditional_terms(step, &at).filter(|_| spec.is_none())) {
            Some((rows, formulas)) => (rows, Some(formulas)),
            None => {
                let is_secret = self.dialect.is_secret(self.calculation, step.tree);
                let formulas = (0..column.len()).map(|row| Some(self.live(step, &at.on(&column.keys, row))?.0));
                (column.clone(), if data.is_some() || is_secret { None } else { formulas.collect::<Option<Vec<_>>>() })
            }
        };
        let is_fixed = formulas.is_none() && data.is_none();
        if is_fixed {
            self.freeze(step.tree);
        } else if data.is_some() {
            self.freeze_rows(step.tree);
        }
        let value =
            |row: usize| column.row(&rows.keys.get(row)).map_or(Scalar::Blank, |index| column.cells[index].clone());
        let cell = |(row, text): (usize, String)| match spec.filter(|spec| spec.is_rounded_by_row()) {
            _ if text.is_empty() => Cell::constant(Scalar::Blank),
            Some(spec) => Cell { content: Content::Formula(self.rounded(text, &spec.format)), value: value(row) },
            None => Cell { content: Content::Formula(text), value: value(row) },
        };
        let cells = match formulas {
            Some(formulas) => formulas.into_iter().enumerate().map(cell).collect(),
            None => column.cells.iter().cloned().map(Cell::constant).collect(),
        };
        let header = if is_fixed { format!("{header} (calculado pelo Lastro)") } else { header };
        let format = spec.map_or_else(|| profile.format_of(step.tree), |spec| spec.format.clone());
        let role = match (data, &step.tree.node) {
            (Some(_), Node::Field(name)) if field.is_some() => Role::Data(Some(name.clone())),
            (Some(_), _) => Role::Data(None),
            _ => spec.map_or(Role::Step, |_| Role::Value),
        };
        let column = SheetColumn { is_fixed, role, ..SheetColumn::step(header, format, cells) };
        Some((self.layout.add(sheet, Some(&rows.keys), column), rows))
    }

    /// Writes the terms of an index that has a condition. Every row of the index gets a cell, which is empty where the
    /// condition fails.
    fn conditional_terms(&mut self, step: Step<'_>, at: &At) -> Option<(Arc<Column>, Vec<String>)> {
        let kept = step
            .trace
            .value
            .column()
            .filter(|_| matches!(step.tree.node, Node::Each(_)) && step.tree.args.len() > 2)?;
        let keys = step.trace.args[0].value.rows().filter(|keys| keys.len() <= MOST_DISPLAYED_ROWS)?;
        let term = |row: usize| match kept.row(&keys.get(row)) {
            Some(_) => Some(self.live(step, &at.on(&keys, row))?.0),
            None => Some(String::new()),
        };
        let formulas = (0..keys.len()).map(term).collect::<Option<_>>()?;
        Some((Arc::new(Column { cells: vec![Scalar::Blank; keys.len()], keys, filtered: Vec::new() }), formulas))
    }

    /// Gives cells to what no formula has asked for: every column of a table, and each value with named rows.
    pub(super) fn place_remaining_columns(&mut self) {
        let (calculation, profile) = (self.calculation, self.calculation.profile());
        let leaf = |node: Node, args: Vec<Expr>| Expr { node, args, range: 0..0 };
        let name_of = |name: &str| leaf(Node::Name(name.into()), Vec::new());
        let tables = profile.data.values().filter(|table| calculation.is_used(&table.name));
        let fields = tables.flat_map(|table| {
            let fields =
                table.columns.keys().filter(|field| !table.key.contains(field) && table.naming_column() != Some(field));
            fields.map(|field| (table.name.as_str(), leaf(Node::Field(field.clone()), vec![name_of(&table.name)])))
        });
        let values = calculation.values().filter(|(name, computed)| {
            let is_named = computed.value.columns().iter().all(|column| column.dates().is_none());
            let is_result = profile.results.iter().chain(&profile.extras).any(|result| result == name);
            computed.format.unit.is_numeric()
                && !computed.is_stated
                && (is_named || is_result)
                && profile.values[*name].replaced_by.is_none()
        });
        for (owner, tree) in fields.chain(values.map(|(name, _)| (name, name_of(name)))).collect::<Vec<_>>() {
            let Ok(trace) = calculation.evaluate(&Formula::of(tree.clone(), Span::file(owner))) else { continue };
            let members = match &trace.value {
                Value::Panel(panel) => panel.names().into_iter().map(Some).collect(),
                _ => vec![None],
            };
            let is_shown = |column: &&Arc<Column>| {
                column.len() <= MOST_DISPLAYED_ROWS && column.cells.iter().any(|cell| *cell != Scalar::Blank)
            };
            self.enclosing.owner = owner.into();
            for member in
                members.into_iter().filter(|_| trace.value.columns().iter().any(is_shown)).take(MOST_DISPLAYED_ROWS)
            {
                self.place(Step { tree: &tree, trace: &trace, owner }, &At { member, ..At::default() });
            }
        }
    }

    /// If a step only picks observations from some data, returns the name of that data.
    pub(super) fn raw_data<'t>(&self, step: Step<'t>) -> Option<&'t str> {
        match &step.tree.node {
            Node::Name(name) => self.calculation.profile().data.contains_key(name).then_some(name),
            Node::Field(_) => step.tree.args[0].name().and_then(|_| self.raw_data(step.arg(0))),
            Node::Bound(index) if step.trace.value.column().is_some() => {
                index.rows.name().filter(|name| self.calculation.profile().data.contains_key(*name))
            }
            Node::Item | Node::Call(_) if step.picks_a_series() => self.raw_data(step.arg(0)),
            Node::Call(function)
                if picks_by_date(function)
                    && step.trace.value.columns().iter().all(|column| column.dates().is_some()) =>
            {
                self.raw_data(step.arg(0))
            }
            _ => None,
        }
    }

    /// Dropping outliers stays live: every offered row has a formula that gives its value or an empty text.
    fn without_outliers(&mut self, step: Step<'_>, at: &At, sheet: usize) -> Option<(Arc<Column>, Vec<String>)> {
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
        let format = self.calculation.profile().format_of(step.tree);
        let column = SheetColumn::step(self.with_row_names("Limite de exclusão".into()), format, cells.collect());
        let bounds = self.layout.add(sheet, Some(&Keys::named(vec!["inferior".into(), "superior".into()])), column);
        let [low, high] = [0, 1].map(|row| bounds.address(row, row));
        let keep = |row: usize| {
            let offered = place.address(row, row);
            format!("IF(AND({offered}>={low},{offered}<={high}),{offered},\"\")")
        };
        Some((rows.clone(), (0..rows.len()).map(keep).collect()))
    }
}
