//! `lastro inspect`

use std::path::PathBuf;

use jiff::civil::Date;
use rust_decimal::Decimal;
use serde_json::json;

use super::reading::ReadingFlags;
use super::{Console, Exit, say};
use crate::data::{Book, Outline, Reading, Series, Survey, has_dates, outline, read_series, survey};
use crate::diagnostic::Outcome;
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::number::{Mark, Unit, plain};
use crate::release::Release;
use crate::snapshot::read_file;
use crate::support::paths;
use crate::text::names::word_for;

/// The preview shows this many rows at each end (twice as many at the top of a table), and lists this many gaps.
const PREVIEW: usize = 4;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(help = say(m::help_file()))]
    file: PathBuf,
    #[command(flatten)]
    reading: ReadingFlags,
    #[arg(long, help = say(m::help_json()))]
    json: bool,
    #[arg(long, conflicts_with = "json", help = say(m::help_csv()))]
    csv: bool,
    #[arg(long, conflicts_with = "csv", help = say(m::help_table()))]
    table: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let book = Book::parse(&paths::shown(&arguments.file), &read_file(&arguments.file)?, Release::CURRENT)?;
    let options = arguments.reading.options()?;
    let wants_series =
        arguments.csv || options.column.is_some() || options.date_column.is_some() || options.series_by.is_some();
    if arguments.table || (!wants_series && book.has_rows() && !has_dates(&book, &options)) {
        describe_table(&book, &outline(&book, &options)?, arguments.json, console);
        return Ok(Exit::Done);
    }
    let offered = survey(&book, &options).unwrap_or_default();
    let read = read_series(&book, &options).inspect_err(|_| {
        if !arguments.json && !arguments.csv && !offered.columns.is_empty() {
            console.table(&file_facts(&book, &offered, &offered.reading, console), &[]);
            console.line("");
        }
    });
    // A file that cannot be read as a series may still be a valid table, such as one by year or by maturity.
    let may_be_table = !wants_series
        && outline(&book, &options).is_ok_and(|table| table.columns.iter().any(|(_, kind)| *kind == Unit::Text));
    let (series, readings) = read.map_err(|problems| problems.hint(may_be_table.then(m::try_as_table)))?;
    readings.iter().for_each(|reading| console.report(&reading.warnings));
    if arguments.json {
        console.json(&to_json(&book, &offered, &readings[0], &series));
    } else if arguments.csv {
        console.line(to_csv(&series).trim_end());
    } else {
        console.table(&file_facts(&book, &offered, &readings[0], console), &[]);
        series.iter().for_each(|series| describe(series, console));
    }
    Ok(Exit::Done)
}

fn file_facts(book: &Book, offered: &Survey, reading: &Reading, console: &Console) -> Vec<Vec<String>> {
    let lists = [(m::fact_sheets(), book.sheets().join(", ")), (m::fact_columns(), offered.columns.join(", "))];
    let lists =
        lists.into_iter().filter(|(_, names)| !names.is_empty()).map(|(name, names)| (name, Text::verbatim(names)));
    reading.facts().into_iter().chain(lists).map(|(name, fact)| vec![console.text(name), console.text(fact)]).collect()
}

fn describe_table(book: &Book, table: &Outline, json: bool, console: &Console) {
    let (reading, headers) = (&table.reading, table.columns.iter().map(|(header, _)| header.clone()));
    let offered = Survey { columns: headers.collect(), ..Survey::default() };
    if json {
        let kinds: Vec<&str> = table.columns.iter().map(|(_, kind)| word_for(Unit::NAMES, *kind)).collect();
        let mut facts = facts_json(book, &offered, reading);
        (facts["kind"], facts["count"], facts["column_kinds"]) =
            ("table".into(), table.rows.len().into(), kinds.into());
        return console.json(&facts);
    }
    let mut facts = file_facts(book, &offered, reading, console);
    facts.push(vec![console.text(m::fact_rows()), table.rows.len().to_string()]);
    console.table(&facts, &[]);
    console.line("");
    let row = |(index, (line, cells)): (usize, &(usize, Vec<String>))| match index {
        _ if index < 2 * PREVIEW || index + PREVIEW >= table.rows.len() => {
            Some([&[line.to_string()], &cells[..]].concat())
        }
        _ => (index == 2 * PREVIEW).then(|| vec!["…".into()]),
    };
    let header = std::iter::once(String::new()).chain(offered.columns.iter().cloned()).collect();
    let numeric =
        table.columns.iter().zip(1..).filter(|((_, kind), _)| *kind == Unit::Number).map(|(_, column)| column);
    let rows: Vec<Vec<String>> = std::iter::once(header).chain(table.rows.iter().enumerate().filter_map(row)).collect();
    console.table(&rows, &numeric.chain([0]).collect::<Vec<_>>());
    console.line(format!("\n{}", console.text(m::table_not_series())));
}

fn mean<'a>(series: impl IntoIterator<Item = &'a Series>) -> Option<Decimal> {
    let mut numbers = series.into_iter().flat_map(|series| &series.points);
    let (total, count) = numbers.try_fold((Decimal::ZERO, 0_usize), |(total, count), (_, number)| {
        Some((total.checked_add(*number)?, count + 1))
    })?;
    total.checked_div(count.into())
}

fn gaps(series: &Series) -> Vec<(Date, Date)> {
    series.period.holes(&series.points.iter().map(|(date, _)| *date).collect::<Vec<_>>())
}

fn describe(series: &Series, console: &Console) {
    let (points, gaps) = (&series.points, gaps(series));
    let listed = gaps
        .iter()
        .take(PREVIEW)
        .map(|(before, after)| format!("{before} → {after}"))
        .chain((gaps.len() > PREVIEW).then(|| "…".into()));
    let facts = [
        (m::fact_frequency(), console.text(series.period.describe())),
        (m::fact_count(), points.len().to_string()),
        (m::fact_first(), points[0].0.to_string()),
        (m::fact_last(), points[points.len() - 1].0.to_string()),
        (m::fact_mean(), mean([series]).and_then(|mean| mean.round_sf(12)).map(plain).unwrap_or_default()),
        (m::fact_gaps(), std::iter::once(gaps.len().to_string()).chain(listed).collect::<Vec<_>>().join("  ")),
    ];
    console.line(series.name.as_ref().map(|name| format!("\n{name}")).unwrap_or_default());
    console.table(&facts.map(|(name, fact)| vec![console.text(name), fact]), &[]);
    let row = |(index, (date, number)): (usize, &(Date, Decimal))| match index {
        _ if index < PREVIEW || index + PREVIEW >= points.len() => Some(vec![format!("  {date}"), plain(*number)]),
        PREVIEW => Some(vec!["  …".into()]),
        _ => None,
    };
    console.table(&points.iter().enumerate().filter_map(row).collect::<Vec<_>>(), &[1]);
}

fn summary(series: &[Series]) -> serde_json::Value {
    let dates = || series.iter().flat_map(|series| &series.points).map(|(date, _)| *date);
    let period = series.iter().map(|series| series.period).min();
    json!({
        "count": dates().count(),
        "first": dates().min().map(|date| date.to_string()),
        "last": dates().max().map(|date| date.to_string()),
        "mean": mean(series).map(plain),
        "frequency": period.map(|period| word_for(Period::NAMES, period)),
        "gaps": series.iter().flat_map(gaps).map(|(before, after)| [before.to_string(), after.to_string()]).collect::<Vec<_>>(),
    })
}

fn facts_json(book: &Book, offered: &Survey, reading: &Reading) -> serde_json::Value {
    json!({
        "kind": "series", "format": reading.format, "encoding": reading.encoding, "separator": reading.separator,
        "decimal": reading.decimal.map(Mark::sign), "sheets": book.sheets(), "sheet": reading.sheet,
        "header_line": reading.header_line, "columns": offered.columns, "date_column": reading.date_column,
        "column": reading.columns.first(), "empty_rows": reading.empty, "ignored_lines": reading.ignored,
    })
}

fn to_json(book: &Book, offered: &Survey, reading: &Reading, series: &[Series]) -> serde_json::Value {
    let mut all = summary(series);
    let named: serde_json::Value =
        series.iter().filter_map(|one| Some((one.name.clone()?, summary(std::slice::from_ref(one))))).collect();
    let mut facts = facts_json(book, offered, reading);
    facts["series"] = named;
    all.as_object_mut().into_iter().for_each(|all| all.extend(facts.as_object().cloned().unwrap_or_default()));
    all
}

fn to_csv(series: &[Series]) -> String {
    let header = if series[0].name.is_some() { "series,date,value\n" } else { "date,value\n" };
    let lines = series.iter().flat_map(|series| {
        let name = series.name.as_ref().map(|name| format!("\"{}\",", name.replace('"', "\"\""))).unwrap_or_default();
        series.points.iter().map(move |(date, number)| format!("{name}{date},{}\n", plain(*number)))
    });
    std::iter::once(header.to_owned()).chain(lines).collect()
}
