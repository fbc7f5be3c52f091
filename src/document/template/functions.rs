//! What prose can call to compute, and to place equations and tables.

use std::sync::Arc;

use indexmap::IndexMap;
use minijinja::value::{Kwargs, Rest};
use minijinja::{Environment, Error, Value, context};

use super::Desk;
use super::subjects::has_equation;
use crate::analysis::{self, Sample};
use crate::case::Choice;
use crate::document::blocks::Caption;
use crate::document::math::{Equation, symbol};
use crate::document::numbering::section_id;
use crate::document::pieces::Piece;
use crate::document::table::{Row, RowKind, Table};
use crate::document::{Block, Inline};
use crate::engine::Calculation;
use crate::formula::{Column, Expr, Scalar};
use crate::locking::lock;
use crate::messages as m;
use crate::names::{fold, suggest};
use crate::number::{Format, Unit};

pub(super) type Reply = Result<Value, Error>;

/// Adds methods of [`Desk`] as functions of the same name.
macro_rules! offer {
    ($environment:ident, $desk:ident: $($name:ident($($argument:ident: $kind:ty),*)),+ $(,)?) => {$(
        let desk = $desk.clone();
        $environment.add_function(stringify!($name), move |$($argument: $kind),*| desk.$name($($argument),*));
    )+};
}
pub(super) use offer;

pub(super) fn install(environment: &mut Environment<'_>, desk: &Arc<Desk>) {
    offer! { environment, desk:
        calc(formula: &str, options: Kwargs), number(formula: &str), what_if(name: &str, settings: Value),
        alternatives(name: &str), sensitivities(), statistics(target: &str, options: Kwargs), rows(columns: Vec<Value>),
        equation(name: &str), unshown_equations(), by_lines(name: &str, lines: Vec<String>), symbol(text: &str),
        markdown(text: &str), section(name: &str), code(text: Value), row(cells: Rest<Value>, options: Kwargs),
        grid(header: Vec<Value>, body: Value, options: Kwargs), highlight(label: Value, value: Value, note: Option<Value>), signatures(),
    }
}

/// The headline of `other`, and how it differs from that of `base`.
fn against(base: &Calculation, other: Option<rust_decimal::Decimal>) -> Value {
    let (format, ties) = (&base.profile().headline().format, base.rounding.ties);
    let change = other.zip(base.headline()).and_then(|(other, own)| other.checked_sub(own));
    let dash = || "–".to_owned();
    context! { result => other.map_or_else(dash, |other| format.show(other, ties)), change => change.map_or_else(dash, |change| format.show_change(change, ties)) }
}

impl Desk {
    /// The format of a formula's result, or the one asked for.
    pub(super) fn format(&self, tree: &Expr, unit: Option<&str>, decimals: Option<u32>) -> Result<Format, Error> {
        let mut format = self.calculation.profile().format_of(tree);
        if let Some(unit) = unit {
            let known = Unit::NAMES
                .iter()
                .find(|(name, _)| *name == unit)
                .ok_or_else(|| self.fail(m::unknown_word("unit", unit)))?;
            format = Format::new(known.1);
        }
        Ok(decimals.map_or_else(|| format.clone(), |decimals| format.with_decimals(decimals.min(18))))
    }

    fn known(&self, name: &str) -> Result<(), Error> {
        let values = &self.calculation.profile().values;
        if values.contains_key(name) {
            Ok(())
        } else {
            Err(self.fail(crate::diagnostic::error(m::unknown_value(name)).hint(suggest(name, values.keys()))))
        }
    }

    fn calc(&self, formula: &str, options: Kwargs) -> Reply {
        let (formula, trace) = self.evaluate(formula)?;
        let format = self.format(&formula.tree, options.get("unit")?, options.get("decimals")?)?;
        let signed = options.get::<Option<bool>>("change")?.unwrap_or(false);
        options.assert_all_used()?;
        let ties = self.calculation.rounding.ties;
        match trace.value.scalar() {
            Some(Scalar::Number(number)) if signed => Ok(format.show_change(*number, ties).into()),
            Some(scalar) => Ok(scalar.show(&format, ties).into()),
            None => Err(self.fail(m::column_in_prose(formula.place.text()))),
        }
    }

    pub(super) fn decimal(&self, formula: &str) -> Result<rust_decimal::Decimal, Error> {
        let value = self.evaluate(formula)?.1.value;
        value.number().ok_or_else(|| self.fail(m::expected_kind(m::a_number(), value.describe())))
    }

    fn number(&self, formula: &str) -> Reply {
        Ok(f64::try_from(self.decimal(formula)?).unwrap_or_default().into())
    }

    fn what_if(&self, name: &str, settings: Value) -> Reply {
        self.known(name)?;
        let mut changes = Vec::new();
        for key in settings.try_iter()? {
            let setting = format!("{key}={}", settings.get_item(&key)?);
            changes.push(
                Choice::parse_setting(self.calculation.profile(), &setting).map_err(|problems| self.fail(problems))?,
            );
        }
        Ok(self.calculation.vary(changes).show(name).unwrap_or_default().into())
    }

    fn alternatives(&self, name: &str) -> Reply {
        self.known(name)?;
        let own = &self.calculation;
        let (spec, chosen) = (&own.profile().values[name], own.get(name).and_then(|computed| computed.rule.method()));
        let feasible = analysis::alternatives(own, name)
            .into_iter()
            .filter(|(_, other)| other.headline().is_some() && other.get(name).is_some());
        let describe = |(method, other): (String, Calculation)| {
            let facts = context! { label => &spec.methods[&method].label, value => other.show(name), chosen => chosen == Some(&method), method };
            minijinja::value::merge_maps([facts, against(own, other.headline())])
        };
        Ok(feasible.map(describe).collect())
    }

    fn sensitivities(&self) -> Reply {
        let own = &self.calculation;
        let describe = |row: analysis::Sensitivity| {
            let format = &own.profile().values[&row.name].format;
            let shock = format.fitting(row.shock).show_distance(row.shock, own.rounding.ties);
            context! { name => row.name, shock, down => against(own, row.down), up => against(own, row.up) }
        };
        Ok(analysis::sensitivities(own).into_iter().map(describe).collect())
    }

    /// The observations of a value's sample or of a formula, their format, and whether they are confidential.
    pub(super) fn observations(&self, target: &str, kept: bool) -> Result<(Arc<Column>, Format, bool), Error> {
        if let Some(sample) = Sample::of(&self.calculation, target) {
            return Ok((if kept { sample.kept } else { sample.offered }, sample.format, sample.confidential));
        }
        let (formula, trace) = self.evaluate(target)?;
        let column =
            trace.value.column().ok_or_else(|| self.fail(m::expected_kind(m::a_column(), trace.value.describe())))?;
        Ok((column.clone(), self.format(&formula.tree, None, None)?, self.calculation.reveals(&formula.tree, column)))
    }

    fn statistics(&self, target: &str, options: Kwargs) -> Reply {
        let (column, format, _) = self.observations(target, options.get::<Option<bool>>("kept")?.unwrap_or(false))?;
        options.assert_all_used()?;
        let rows = analysis::statistics(&column, &format, self.calculation.rounding.ties);
        Ok(rows.into_iter().map(|(label, value)| context! { label => label.pt(), value }).collect())
    }

    /// Columns side by side, each a formula or `[formula, unit, decimals]`. None if they are confidential.
    fn rows(&self, columns: Vec<Value>) -> Reply {
        let mut rows: IndexMap<String, (String, Vec<String>)> = IndexMap::new();
        for (index, wanted) in columns.iter().enumerate() {
            let part = |index: usize| {
                wanted
                    .get_item_by_index(index)
                    .ok()
                    .filter(|part| wanted.as_str().is_none() && !part.is_undefined() && !part.is_none())
            };
            let (formula, trace) = self.evaluate(&part(0).unwrap_or_else(|| wanted.clone()).to_string())?;
            let decimals = part(2).map(u32::try_from).transpose()?;
            let format = self.format(&formula.tree, part(1).as_ref().and_then(Value::as_str), decimals)?.bare();
            let column = trace
                .value
                .column()
                .ok_or_else(|| self.fail(m::expected_kind(m::a_column(), trace.value.describe())))?;
            if self.calculation.reveals(&formula.tree, column) {
                return Ok(Vec::<Value>::new().into());
            }
            for (row, cell) in column.cells.iter().enumerate() {
                let key = column.keys.show(row);
                rows.entry(fold(&key)).or_insert_with(|| (key, vec!["–".into(); columns.len()])).1[index] =
                    cell.show(&format, self.calculation.rounding.ties);
            }
        }
        Ok(rows.into_values().map(|(key, cells)| context! { key, cells }).collect())
    }

    /// A value's equation, after those of any columns it is made from that have not been shown.
    fn equations(&self, name: &str, blocks: &mut Vec<Block>) {
        let Some(computed) = self.calculation.get(name).filter(|_| has_equation(&self.calculation, name)) else {
            return;
        };
        lock(&self.shown).insert(name.into());
        for (used, _) in computed.inputs.iter().filter(|(_, value)| value.scalar().is_none()) {
            if !lock(&self.shown).contains(used) {
                self.equations(used, blocks);
            }
        }
        blocks.extend(Equation::of(&self.calculation, name).map(Block::Equation));
    }

    fn equation(&self, name: &str) -> Reply {
        self.known(name)?;
        let mut blocks = Vec::new();
        self.equations(name, &mut blocks);
        Ok(self.mark(Piece::Blocks(blocks)))
    }

    fn unshown_equations(&self) -> Reply {
        let shown = lock(&self.shown);
        Ok(self
            .calculation
            .values()
            .map(|(name, _)| name)
            .filter(|name| has_equation(&self.calculation, name) && !shown.contains(*name))
            .collect())
    }

    fn by_lines(&self, name: &str, lines: Vec<String>) -> Reply {
        Ok(Equation::by_lines(&self.calculation, name, &lines).unwrap_or_default().into())
    }

    fn symbol(&self, text: &str) -> Reply {
        Ok(self.inline(Inline::math(symbol(text))))
    }

    fn section(&self, name: &str) -> Reply {
        Ok(self.inline(Inline::Reference { target: section_id(name), text: String::new() }))
    }

    /// Someone's Markdown. Its placeholders are not run, since it may come from another party.
    fn markdown(&self, text: &str) -> Reply {
        let blocks = crate::document::markdown::blocks(text, &Default::default(), 2);
        Ok(self.mark(Piece::Blocks(blocks.map_err(|message| self.fail(message))?)))
    }

    fn code(&self, text: Value) -> Reply {
        Ok(self.inline(Inline::Code { text: Inline::plain(&self.words(&text)?) }))
    }

    /// A list among the cells gives a cell for each item.
    fn row(&self, cells: Rest<Value>, options: Kwargs) -> Reply {
        let asks = |key| options.get::<Option<bool>>(key).map(|flag| flag.unwrap_or(false));
        let kind = match (asks("group")?, asks("strong")?) {
            (true, _) => RowKind::Group,
            (_, true) => RowKind::Strong,
            _ => RowKind::Plain,
        };
        options.assert_all_used()?;
        let is_list = |cell: &Value| {
            matches!(cell.kind(), minijinja::value::ValueKind::Seq | minijinja::value::ValueKind::Iterable)
        };
        let spread = |cell: &Value| {
            cell.try_iter().ok().filter(|_| is_list(cell)).map_or_else(|| vec![cell.clone()], Iterator::collect)
        };
        let cells = cells.iter().flat_map(spread).map(|cell| self.words(&cell)).collect::<Result<_, _>>()?;
        Ok(self.mark(Piece::Row(Row::new(kind, cells))))
    }

    /// Takes `title`, `source` and `note`, and refuses any option still unread.
    pub(super) fn caption(&self, options: &Kwargs) -> Result<Caption, Error> {
        let line = |key| options.get::<Option<Value>>(key)?.map_or(Ok(Vec::new()), |text| self.words(&text));
        let caption = Caption { number: 0, title: line("title")?, source: line("source")?, note: line("note")? };
        options.assert_all_used().map(|()| caption)
    }

    fn grid(&self, header: Vec<Value>, body: Value, options: Kwargs) -> Reply {
        let shares: Option<Vec<f64>> = options.get("widths")?;
        let pieces = lock(&self.pieces).split(&body.to_string());
        let rows: Vec<Row> =
            pieces.into_iter().filter_map(|piece| if let Piece::Row(row) = piece { Some(row) } else { None }).collect();
        if header.is_empty() || rows.iter().any(|row| row.cells.len() > header.len() || row.cells.is_empty()) {
            return Err(self.fail(m::row_too_long(header.len())));
        }
        let header = header.iter().map(|cell| self.words(cell)).collect::<Result<_, _>>()?;
        Ok(self.block(Block::Table { caption: self.caption(&options)?, table: Table::new(header, rows, shares) }))
    }

    fn highlight(&self, label: Value, value: Value, note: Option<Value>) -> Reply {
        let note = note.map_or(Ok(Vec::new()), |note| self.words(&note))?;
        Ok(self.block(Block::Highlight { label: self.words(&label)?, value: self.words(&value)?, note }))
    }

    fn signatures(&self) -> Reply {
        Ok(self.block(Block::Signatures))
    }
}
