//! What prose can call to make a table of formulas. A table that would show confidential rows is left out, and the
//! macro that asked for it says so.

use std::sync::Arc;

use minijinja::value::{Kwargs, ValueKind};
use minijinja::{Environment, Error, Value, context};
use rust_decimal::Decimal;

use super::prose_context::{ProseContext, Reply, add_functions};
use crate::document::pieces::Piece;
use crate::document::table::{Row, RowKind, Table};
use crate::document::{Block, Inline};
use crate::messages as m;
use crate::number::{Format, Unit};

/// A table that may be continued has at most this many columns of figures.
const MOST_COLUMNS: usize = 6;

pub(super) fn install(environment: &mut Environment<'_>, context: &Arc<ProseContext>) {
    add_functions! { environment, context:
        formula_table(columns: Value, options: Kwargs), disclosed(columns: Value), nonzero(columns: Value),
        summed(columns: Value, options: Kwargs), intervals(formula: &str, cuts: Vec<String>, options: Kwargs),
    }
}

/// One column of a table. `formula` may also be `[formula, unit, decimals]`.
struct FormulaColumn {
    header: Value,
    formula: Value,
    footer: Value,
}

impl FormulaColumn {
    /// Reads `{header: formula}`, a list of `[header, formula, shown, footer]` whose last two are optional, or the
    /// columns that `members` and `data.NAME.columns` give. It leaves out those not shown and those with no formula.
    fn all(columns: &Value) -> Result<Vec<Self>, Error> {
        let mut found = Vec::new();
        for entry in columns.try_iter()? {
            let part = |key: Value| entry.get_item(&key).ok().filter(|part| !part.is_undefined());
            let [header, formula, shown, footer] = match (columns.kind(), entry.kind()) {
                (ValueKind::Map, _) => [Some(entry.clone()), Some(columns.get_item(&entry)?), None, None],
                (_, ValueKind::Map) => {
                    [part("label".into()).or(part("name".into())), part("formula".into()), None, None]
                }
                _ => [0, 1, 2, 3].map(|index| part(index.into())),
            };
            let formula = formula.filter(|formula| formula.is_true() && shown.is_none_or(|shown| shown.is_true()));
            let [header, footer] = [header, footer].map(|cell| cell.unwrap_or_else(|| "".into()));
            found.extend(formula.map(|formula| Self { header, formula, footer }));
        }
        Ok(found)
    }

    fn into_value(self) -> Value {
        Value::from(vec![self.header, self.formula, true.into(), self.footer])
    }
}

/// A table's cells before they are laid out. The first cell of the header and of each row is its key.
struct Cells {
    header: Vec<Value>,
    rows: Vec<(RowKind, Vec<Value>)>,
}

impl Cells {
    fn by_column(key: Value, columns: &[FormulaColumn], body: Vec<(String, Vec<String>)>) -> Self {
        let header = [key].into_iter().chain(columns.iter().map(|column| column.header.clone())).collect();
        let row = |(key, cells): (String, Vec<String>)| [key].into_iter().chain(cells).map(Value::from).collect();
        Self { header, rows: body.into_iter().map(|line| (RowKind::Plain, row(line))).collect() }
    }

    /// Gives each formula a row. One whose label starts with `=` is a total.
    fn by_row(key: Value, columns: &[FormulaColumn], body: Vec<(String, Vec<String>)>) -> Self {
        let row = |(index, column): (usize, &FormulaColumn)| {
            let label = column.header.to_string();
            let kind = if label.starts_with('=') { RowKind::Strong } else { RowKind::Plain };
            let cells = body.iter().map(|(_, cells)| cells[index].as_str());
            (kind, [label.trim_matches(['=', ' '])].into_iter().chain(cells).map(Value::from).collect())
        };
        let header = [key].into_iter().chain(body.iter().map(|(key, _)| key.into())).collect();
        Self { header, rows: columns.iter().enumerate().map(row).collect() }
    }
}

/// Writes a year as one that runs into the next: "2026/27".
fn split_year(year: &str) -> String {
    year.parse::<u16>().map_or_else(|_| year.into(), |year| format!("{year}/{:02}", (year % 100 + 1) % 100))
}

impl ProseContext {
    /// `docs/prose.md` describes the options.
    fn formula_table(&self, columns: Value, options: Kwargs) -> Reply {
        let given = |name: &str| options.get::<Option<Value>>(name).map(|value| value.filter(Value::is_true));
        let (key, total, footer) = (given("key")?, given("total")?, given("footer")?);
        let (is_across, is_split, continued) =
            (given("across")?.is_some(), given("split")?.is_some(), given("continued")?);
        let (shares, caption): (Option<Vec<f64>>, _) = (options.get("widths")?, self.caption(&options)?);
        let columns = FormulaColumn::all(&columns)?;
        let mut body = self.printed_rows(&columns.iter().map(|column| column.formula.clone()).collect::<Vec<_>>())?;
        if body.is_empty() {
            return Ok("".into());
        }
        body.iter_mut().filter(|_| is_split).for_each(|(year, _)| *year = split_year(year));
        let arrange = if is_across { Cells::by_row } else { Cells::by_column };
        let mut cells = arrange(key.clone().unwrap_or_default(), &columns, body);
        if let Some(total) = total.filter(|_| columns.iter().any(|column| column.footer.is_true())) {
            let footers = columns.iter().map(|column| column.footer.clone());
            cells.rows.push((RowKind::Strong, [total].into_iter().chain(footers).collect()));
        }
        if let Some(footer) = footer {
            let no_key = key.is_none().then(Value::default);
            cells.rows.push((RowKind::Strong, no_key.into_iter().chain(footer.try_iter()?).collect()));
        }
        if cells.rows.iter().any(|(_, row)| row.len() > cells.header.len()) {
            return Err(self.fail(m::row_too_long(cells.header.len() - usize::from(key.is_none()))));
        }

        let figures: Vec<usize> = (1..cells.header.len()).collect();
        let mut blocks = Vec::new();
        for part in figures.chunks(if continued.is_some() { MOST_COLUMNS } else { figures.len() }) {
            let pick = |row: &[Value]| -> Result<Vec<Vec<Inline>>, Error> {
                let wanted = key.iter().map(|_| &0).chain(part);
                wanted.filter_map(|index| row.get(*index)).map(|cell| self.words(cell)).collect()
            };
            let rows = cells.rows.iter().map(|(kind, row)| Ok(Row::new(*kind, pick(row)?)));
            let table = Table::new(pick(&cells.header)?, rows.collect::<Result<_, Error>>()?, shares.clone());
            let mut caption = caption.clone();
            if let Some(suffix) = continued.as_ref().filter(|_| !blocks.is_empty()) {
                caption.title.extend(self.words(suffix)?);
            }
            blocks.push(Block::Table { caption, table });
        }
        Ok(self.mark(Piece::Blocks(blocks)))
    }

    /// The columns whose rows may be printed.
    fn disclosed(&self, columns: Value) -> Reply {
        let mut kept = Vec::new();
        for column in FormulaColumn::all(&columns)? {
            if !self.printed_rows(std::slice::from_ref(&column.formula))?.is_empty() {
                kept.push(column.into_value());
            }
        }
        Ok(kept.into())
    }

    /// The columns that are not all zero, with a dash in place of each zero.
    fn nonzero(&self, columns: Value) -> Reply {
        let mut kept = Vec::new();
        for FormulaColumn { header, formula, footer } in FormulaColumn::all(&columns)? {
            if !self.decimal(&format!("max({formula} != 0)"))?.is_zero() {
                let formula = format!("filter({formula}, {formula} != 0)").into();
                kept.push(FormulaColumn { header, formula, footer }.into_value());
            }
        }
        Ok(kept.into())
    }

    /// The columns, each with its sum as its footer. With `by`, rows that have the same value of that formula are added.
    fn summed(&self, columns: Value, options: Kwargs) -> Reply {
        let (unit, by): (Option<&str>, Option<&str>) = (options.get("unit")?, options.get("by")?);
        let (unit, decimals) = (unit.unwrap_or("number"), options.get::<Option<u32>>("decimals")?.unwrap_or(0));
        options.assert_all_used()?;
        let with_sum = |FormulaColumn { header, formula, .. }: FormulaColumn| {
            let footer = self.figure_of(&format!("sum({formula})"), (Some(unit), Some(decimals)), false)?.into();
            let rows = by.map_or_else(|| formula.to_string(), |by| format!("group_sum({formula}, {by})"));
            let formula = Value::from(vec![Value::from(rows), unit.into(), decimals.into()]);
            Ok(FormulaColumn { header, formula, footer }.into_value())
        };
        FormulaColumn::all(&columns)?.into_iter().map(with_sum).collect()
    }

    /// Divides a column at `cuts`. A cut is passed over unless the interval that it closes and all that lies above it
    /// each weigh at least `least`, so that no interval points to a few people. Each interval has its share of the
    /// sum of each formula in `shares`.
    fn intervals(&self, formula: &str, cuts: Vec<String>, options: Kwargs) -> Reply {
        let (weights, least): (&str, &str) = (options.get("weights")?, options.get("least")?);
        let shared: Option<Vec<String>> = options.get("shares")?;
        options.assert_all_used()?;
        let weight = |condition: &str| self.decimal(&format!("sum({weights} * ({condition}))"));
        // A row with no value is in no interval.
        let any = format!("{formula} == {formula}");
        let (least, all) = (self.decimal(least)?, weight(&any)?);
        let (mut found, mut low, mut below) = (Vec::new(), "", Decimal::ZERO);
        for high in cuts.iter().map(String::as_str).chain([""]) {
            let under = if high.is_empty() { all } else { weight(&format!("{formula} < {high}"))? };
            if !high.is_empty() && (under.saturating_sub(below) < least || all.saturating_sub(under) < least) {
                continue;
            }
            let limits = [(">=", low), ("<", high)].into_iter().filter(|(_, limit)| !limit.is_empty());
            let limits: Vec<String> = limits.map(|(sign, limit)| format!("{formula} {sign} {limit}")).collect();
            let condition = if limits.is_empty() { any.clone() } else { limits.join(" and ") };
            let share = |of: &String| {
                let share = format!("if(sum({of}) > 0, round(sum({of} * ({condition})) / sum({of}), 3), 0)");
                self.figure_of(&share, (Some("percent"), Some(1)), false)
            };
            let shares = shared.iter().flatten().map(share).collect::<Result<Vec<_>, _>>()?;
            let weight = Format::new(Unit::Integer).show(under.saturating_sub(below), self.calculation.rounding.ties);
            found.push(context! { low => low.replace('-', "−"), high => high.replace('-', "−"), weight, shares });
            (low, below) = (high, under);
        }
        Ok(found.into())
    }
}
