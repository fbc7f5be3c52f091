//! `lastro eval`

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::json;

use super::{Console, Exit, say};
use crate::data::{Book, Options, read_series};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::formula::{Column, Formula, Panel, Scope, Value, functions};
use crate::messages as m;
use crate::release::Release;
use crate::snapshot::read_file;
use crate::text::names::suggest;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(allow_hyphen_values = true, required_unless_present = "functions", help = say(m::help_formula()))]
    formula: Option<String>,
    #[arg(long, value_name = "NAME=FILE[#COLUMN]", help = say(m::help_data()))]
    data: Vec<String>,
    #[command(flatten)]
    reading: super::reading::ReadingFlags,
    #[arg(long, help = say(m::help_json()))]
    json: bool,
    #[arg(long, conflicts_with = "formula", help = say(m::help_functions()))]
    functions: bool,
}

struct Files(BTreeMap<String, Value>);

impl Scope for Files {
    fn get(&mut self, name: &str) -> Outcome<Value> {
        self.0.get(name).cloned().ok_or_else(|| error(m::name_has_no_file(name)).hint(suggest(name, self.0.keys())))
    }
}

fn load(binding: &str, options: &Options, console: &Console) -> Outcome<(String, Value)> {
    let (name, target) = binding
        .split_once('=')
        .ok_or_else(|| error(m::expected_shape("NAME=FILE[#COLUMN]")).at(&Span::whole("--data", binding)))?;
    // A file's own name may have a `#` in it.
    let split = target
        .match_indices('#')
        .map(|(at, _)| (&target[..at], &target[at + 1..]))
        .find(|(path, _)| Path::new(path).is_file());
    let (path, column) = split
        .filter(|_| !Path::new(target).is_file())
        .map_or((target, None), |(path, column)| (path, Some(column.to_owned())));
    let options = Options { column: column.or_else(|| options.column.clone()), ..options.clone() };
    let (mut series, readings) =
        read_series(&Book::parse(path, &read_file(Path::new(path))?, Release::CURRENT)?, &options)?;
    readings.iter().for_each(|reading| console.report(&reading.warnings));
    let value = match options.series_by {
        None => series.remove(0).into_column().into(),
        Some(_) => {
            let columns = series
                .into_iter()
                .map(|series| (series.name.clone().unwrap_or_default().into(), series.into_column().into()))
                .collect();
            Panel { columns, filtered: Vec::new() }.into()
        }
    };
    Ok((name.trim().into(), value))
}

fn rows(column: &Column) -> impl Iterator<Item = (String, String)> {
    column.cells.iter().enumerate().map(|(row, cell)| (column.keys.get(row).to_string(), cell.to_string()))
}

fn to_json(value: &Value) -> serde_json::Value {
    match value {
        Value::Scalar(scalar) => json!(scalar.to_string()),
        Value::Column(column) => rows(column).collect(),
        Value::Panel(panel) => panel
            .columns
            .iter()
            .map(|(name, column)| (name.to_string(), rows(column).collect::<serde_json::Value>()))
            .collect(),
    }
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let Some(text) = &arguments.formula else {
        console.line(functions::reference(console.language).trim_end());
        return Ok(Exit::Done);
    };
    let formula = Formula::parse(text, &Span::whole("formula", text))?;
    let options = arguments.reading.options()?;
    let mut files = Files(
        Problems::gather(arguments.data.iter().map(|binding| load(binding, &options, console)))?.into_iter().collect(),
    );
    let trace = formula.evaluate(text, &mut files)?;
    console.report(&trace.holes(&formula.tree));
    match &trace.value {
        value if arguments.json => console.json(&json!({ "value": to_json(value) })),
        Value::Scalar(scalar) => console.line(scalar.to_string()),
        Value::Column(column) => rows(column).for_each(|(key, cell)| console.line(format!("{key}\t{cell}"))),
        Value::Panel(panel) => {
            panel.columns.iter().for_each(|(name, column)| {
                rows(column).for_each(|(key, cell)| console.line(format!("{name}\t{key}\t{cell}")))
            });
        }
    }
    Ok(Exit::Done)
}
